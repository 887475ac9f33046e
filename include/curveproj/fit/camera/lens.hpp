#pragma once

// Lens distortion, in the models of OpenCV's calib3d. Fits work on the ideal picture, which has none.

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

class Lens {
 public:
  Lens() = default;

  /// Without intrinsics, or with standard coefficients that are all 0, it changes nothing.
  Lens(std::optional<Eigen::Matrix3d> const& intrinsics, std::vector<double> const& coefficients,
       DistortionModel model)
      : fisheye_(model == DistortionModel::fisheye) {
    std::copy_n(coefficients.begin(), std::min(coefficients.size(), c_.size()), c_.begin());
    distorts_ = intrinsics && (fisheye_ || c_ != decltype(c_){});
    if (!distorts_) return;
    focal_ = intrinsics->topLeftCorner<2, 2>() / (*intrinsics)(2, 2);
    inverse_ = focal_.inverse();
    principal_ = intrinsics->col(2).head<2>() / (*intrinsics)(2, 2);
    tabulate();
  }

  friend bool operator==(Lens const&, Lens const&) = default;

  [[nodiscard]] bool distorts() const { return distorts_; }

  /// Whether the model is still one to one at this point of the ideal picture.
  [[nodiscard]] bool reaches(Vec<2> const& ideal) const { return !distorts_ || ray(ideal).norm() <= reach(); }

  [[nodiscard]] Vec<2> distorted(Vec<2> const& ideal) const {
    return distorts_ ? Vec<2>(focal_ * bent(ray(ideal)) + principal_) : ideal;
  }

  /// The derivative of `distorted`.
  [[nodiscard]] Eigen::Matrix2d stretch(Vec<2> const& ideal) const {
    if (!distorts_) return Eigen::Matrix2d::Identity();
    return focal_ * slope(ray(ideal)) * inverse_;
  }

  /// Nothing if no point within reach is shown there.
  [[nodiscard]] std::optional<Vec<2>> ideal(Vec<2> const& pixel) const {
    if (!distorts_) return pixel;
    Vec<2> const target = ray(pixel);
    auto const above = std::lower_bound(bent_radii_.begin(), bent_radii_.end() - 1, target.norm());
    // Beside a pole of the rational model, a start on its other side may do better.
    for (int const offset : {0, -1, 1, -2, 2}) {
      auto const i =
          std::clamp<std::ptrdiff_t>(above - bent_radii_.begin() + offset, 0, std::ssize(radii_) - 1);
      double const radius = std::min(radii_[i], radii_[i] / bent_radii_[i] * target.norm());
      if (auto const x = unbent(target, radius * target.normalized())) return focal_ * *x + principal_;
    }
    return std::nullopt;
  }

  /// The same for a list, all of whose points must have one.
  [[nodiscard]] std::vector<std::array<double, 2>> ideal(std::vector<std::array<double, 2>> points) const {
    for (std::size_t i = 0; distorts_ && i < points.size(); ++i) {
      if (i % 4096 == 0) checkpoint();
      auto const point = ideal(Vec<2>(points[i].data()));
      if (!point)
        throw InputError("point " + std::to_string(i + 1) +
                         " of the image lies outside what a lens with this distortion can show");
      points[i] = {point->x(), point->y()};
    }
    return points;
  }

 private:
  [[nodiscard]] Vec<2> ray(Vec<2> const& pixel) const { return inverse_ * (pixel - principal_); }

  /// The tangent of the angle from the axis at which the radial part folds back.
  [[nodiscard]] double reach() const { return radii_.back(); }

  /// Lists the radii at which the radial part rises to a new height. A calibration of the rational model
  /// often has a pole that a zero all but cancels, so a short setback is no fold.
  void tabulate() {
    constexpr double ratio = 1.01;
    constexpr double longest_setback = 1.1;
    constexpr double widest = 30;  // 88° from the axis
    auto const bent_radius = [&](double r) { return r * radial(r * r); };
    radii_ = {0.01};
    bent_radii_ = {std::max(bent_radius(reach()), 1e-9)};
    for (double r = ratio * reach(); r < std::min(widest, longest_setback * reach()); r *= ratio) {
      double const height = bent_radius(r);
      if (!(height > bent_radii_.back() && height < bent_radius(ratio * r))) continue;
      radii_.push_back(r);
      bent_radii_.push_back(height);
    }
  }

  /// By Newton's method.
  [[nodiscard]] std::optional<Vec<2>> unbent(Vec<2> const& target, Vec<2> x) const {
    for (int round = 0; round < 60; ++round) {
      Vec<2> const miss = target - bent(x);
      if (miss.norm() < 1e-13 * (1 + target.norm())) return x;
      Vec<2> step = slope(x).inverse() * miss;
      int halvings = 0;
      while (!((x + step).norm() <= reach() && (target - bent(x + step)).norm() < miss.norm())) {
        if (++halvings > 30) return std::nullopt;
        step /= 2;
      }
      x += step;
    }
    return std::nullopt;
  }

  /// By what factor a point at the squared radius r2 is moved outwards.
  [[nodiscard]] double radial(double r2) const {
    if (!fisheye_)
      return (1 + r2 * (c_[0] + r2 * (c_[1] + r2 * c_[4]))) / (1 + r2 * (c_[5] + r2 * (c_[6] + r2 * c_[7])));
    if (r2 == 0) return 1;
    double const angle = std::atan(std::sqrt(r2));
    double const a2 = angle * angle;
    return angle / std::sqrt(r2) * (1 + a2 * (c_[0] + a2 * (c_[1] + a2 * (c_[2] + a2 * c_[3]))));
  }

  [[nodiscard]] Vec<2> bent(Vec<2> const& point) const {
    double const x = point[0];
    double const y = point[1];
    double const r2 = x * x + y * y;
    double const factor = radial(r2);
    if (fisheye_) return factor * point;
    return {x * factor + 2 * c_[2] * x * y + c_[3] * (r2 + 2 * x * x) + r2 * (c_[8] + r2 * c_[9]),
            y * factor + c_[2] * (r2 + 2 * y * y) + 2 * c_[3] * x * y + r2 * (c_[10] + r2 * c_[11])};
  }

  [[nodiscard]] Eigen::Matrix2d slope(Vec<2> const& point) const {
    constexpr double h = 1e-6;
    Eigen::Matrix2d result;
    for (int k = 0; k < 2; ++k) {
      Vec<2> const step = h * Vec<2>::Unit(k);
      result.col(k) = (bent(point + step) - bent(point - step)) / (2 * h);
    }
    return result;
  }

  std::array<double, 12> c_{};  // In the order of `DistortionModel`
  bool fisheye_ = false;
  bool distorts_ = false;
  Eigen::Matrix2d focal_ = Eigen::Matrix2d::Identity();
  Eigen::Matrix2d inverse_ = Eigen::Matrix2d::Identity();
  Vec<2> principal_ = Vec<2>::Zero();
  std::vector<double> radii_;
  std::vector<double> bent_radii_;
};

}  // namespace curveproj::detail::fitting
