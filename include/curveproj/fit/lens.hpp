#pragma once

// Lens distortion, in the model of OpenCV's calib3d. Fits work on the ideal picture, which has none.

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/path.hpp"

namespace curveproj::detail::fitting {

class Lens {
 public:
  /// Without intrinsics, or with coefficients that are all 0, it changes nothing.
  Lens(std::optional<Eigen::Matrix3d> const& intrinsics, std::vector<double> const& coefficients) {
    std::copy_n(coefficients.begin(), std::min(coefficients.size(), c_.size()), c_.begin());
    distorts_ = intrinsics && c_ != decltype(c_){};
    if (!distorts_) return;
    focal_ = intrinsics->topLeftCorner<2, 2>() / (*intrinsics)(2, 2);
    inverse_ = focal_.inverse();
    principal_ = intrinsics->col(2).head<2>() / (*intrinsics)(2, 2);
    auto const bent_radius = [&](double r) { return r * radial(r * r); };
    while (reach_ < 30 && bent_radius(1.01 * reach_) > bent_radius(reach_)) reach_ *= 1.01;
  }

  [[nodiscard]] bool distorts() const { return distorts_; }

  /// Whether the model is still one to one at this point of the ideal picture.
  [[nodiscard]] bool reaches(Vec<2> const& ideal) const { return !distorts_ || ray(ideal).norm() <= reach_; }

  [[nodiscard]] Vec<2> distorted(Vec<2> const& ideal) const {
    return distorts_ ? Vec<2>(focal_ * bent(ray(ideal)) + principal_) : ideal;
  }

  /// The derivative of `distorted`.
  [[nodiscard]] Eigen::Matrix2d stretch(Vec<2> const& ideal) const {
    return focal_ * slope(ray(ideal)) * inverse_;
  }

  /// By Newton's method. Nothing if no point within reach is shown there.
  [[nodiscard]] std::optional<Vec<2>> ideal(Vec<2> const& pixel) const {
    if (!distorts_) return pixel;
    Vec<2> const target = ray(pixel);
    Vec<2> x = Vec<2>::Zero();
    for (int round = 0; round < 60; ++round) {
      Vec<2> const miss = target - bent(x);
      if (miss.norm() < 1e-13 * (1 + target.norm())) return focal_ * x + principal_;
      Vec<2> step = slope(x).inverse() * miss;
      int halvings = 0;
      while (!((x + step).norm() <= reach_ && (target - bent(x + step)).norm() < miss.norm())) {
        if (++halvings > 30) return std::nullopt;
        step /= 2;
      }
      x += step;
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

  [[nodiscard]] double radial(double r2) const {
    return (1 + r2 * (c_[0] + r2 * (c_[1] + r2 * c_[4]))) / (1 + r2 * (c_[5] + r2 * (c_[6] + r2 * c_[7])));
  }

  [[nodiscard]] Vec<2> bent(Vec<2> const& point) const {
    double const x = point[0];
    double const y = point[1];
    double const r2 = x * x + y * y;
    double const factor = radial(r2);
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

  std::array<double, 12> c_{};  // k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4
  bool distorts_ = false;
  Eigen::Matrix2d focal_ = Eigen::Matrix2d::Identity();
  Eigen::Matrix2d inverse_ = Eigen::Matrix2d::Identity();
  Vec<2> principal_ = Vec<2>::Zero();
  double reach_ = 0.01;  // The tangent of the angle from the axis at which the radial part folds back
};

}  // namespace curveproj::detail::fitting
