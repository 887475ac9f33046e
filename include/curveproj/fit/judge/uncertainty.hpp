#pragma once

// How well the measurements fix a camera.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/restoration.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// How many independent values a sequence of residuals is worth. Errors of the model run on for many samples,
/// and then the means of blocks vary more than those of noise would.
[[nodiscard]] inline double independent_count(std::vector<double> const& residuals) {
  std::size_t const block = std::max<std::size_t>(residuals.size() / 24, 1);
  double squares = 0;
  double block_squares = 0;
  double sum = 0;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    squares += squared(residuals[i]);
    sum += residuals[i];
    if ((i + 1) % block == 0) block_squares += squared(std::exchange(sum, 0));
  }
  return static_cast<double>(residuals.size()) *
         (block_squares > 1.5 * squares ? squares / block_squares : 1);
}

/// By how much a standard deviation that was estimated from so many spare residuals must grow, so that two of
/// them still cover 95.45%: half the quantile of Student's t, by the expansion of Cornish and Fisher, which
/// falls short for a single one.
[[nodiscard]] inline double student_factor(double spare) {
  constexpr double for_one = 13.97 / 2;
  return spare < 1.5 ? for_one : 1 + (1.25 + (1.53 + (1.4 + 1.2 / spare) / spare) / spare) / spare;
}

/// The covariance of the free parameters.
template <int Size>
class Covariance {
 public:
  /// The equations' weights sum to about 1, and they hold so many independent `residuals`.
  Covariance(NormalEquations<Size> const& equations, Tangents<Size> const& tangents, double residuals)
      : tangents_(tangents),
        factored_(equations.factored(tangents_, 1e-14)),
        spare_(std::max(residuals - tangents_.count, 1.0)),
        // The floor stands for rounding, on data without noise.
        variance_(std::max(equations.cost() / spare_, 1e-16)) {}

  /// The standard deviation of a function of the leading parameters.
  template <int Leading>
  [[nodiscard]] double of(Vec<Leading> const& gradient) const {
    Vec<Size> whole = Vec<Size>::Zero();
    whole.template head<Leading>() = gradient;
    Vec<Size - 1> const components = tangents_.components(whole);
    Vec<Size - 1> const solved = factored_.solve(components);
    return std::sqrt(variance_ * std::abs(components.dot(solved)));
  }

  /// The same if the residuals' variance is known to be this.
  void assume(double variance) { variance_ = variance; }

  /// What the caller's deviations are multiplied by.
  [[nodiscard]] double widening() const { return student_factor(spare_); }

 private:
  Tangents<Size> tangents_;
  Eigen::LDLT<typename NormalEquations<Size>::Square> factored_;
  double spare_;
  double variance_;
};

using Uncertainty = Covariance<12>;

/// The focal lengths, the principal point and the skew of a camera on whitened coordinates, from K Kᵀ = M Mᵀ
/// for its left block M.
[[nodiscard]] inline std::array<double, 5> intrinsics_of(CameraMatrix const& camera, Vec<3> const& scale) {
  double const unit = axis(camera, 2).cwiseQuotient(scale).norm();
  Vec<3> const a = axis(camera, 0).cwiseQuotient(scale) / unit;
  Vec<3> const b = axis(camera, 1).cwiseQuotient(scale) / unit;
  Vec<3> const c = axis(camera, 2).cwiseQuotient(scale) / unit;
  double const fy = b.cross(c).norm();
  return {std::abs(a.dot(b.cross(c))) / fy, fy, a.dot(c), b.dot(c), a.cross(c).dot(b.cross(c)) / fy};
}

/// The standard deviations of those five.
template <int Size>
[[nodiscard]] std::array<double, 5> intrinsics_deviations(CameraMatrix const& camera, Vec<3> const& scale,
                                                          Covariance<Size> const& uncertainty) {
  std::array<Vec<12>, 5> gradients;
  auto const values = intrinsics_of(camera, scale);
  for (int k = 0; k < 12; ++k) {
    double const step = 1e-7 * axis(camera, k / 4).norm();
    auto const moved = intrinsics_of(camera + camera_of(step * Vec<12>::Unit(k)), scale);
    for (int i = 0; i < 5; ++i) gradients[i][k] = (moved[i] - values[i]) / step;
  }
  std::array<double, 5> result{};
  for (int i = 0; i < 5; ++i) result[i] = uncertainty.of(gradients[i]);
  return result;
}

/// P (c, 1) = 0, so a change dP moves the centre c by −M⁻¹ dP (c, 1).
template <int Size>
[[nodiscard]] Vec<3> center_deviations(CameraMatrix const& camera, WhitenedObject const& object,
                                       Covariance<Size> const& uncertainty) {
  Eigen::Matrix3d const inverse = Eigen::Matrix3d(camera.leftCols<3>()).inverse();
  Vec<3> const center = -inverse * camera.col(3);
  Eigen::Matrix3d const outward = object.axes * Eigen::Matrix3d(object.scale.asDiagonal() * inverse);
  Vec<3> result;
  for (int i = 0; i < 3; ++i) {
    Vec<12> gradient;
    for (int k = 0; k < 12; ++k) gradient[k] = outward(i, k / 4) * (k % 4 < 3 ? center[k % 4] : 1);
    result[i] = object.radius * uncertainty.of(gradient);
  }
  return result;
}

/// In the caller's units; nothing if the measurements do not fix them.
template <int Size>
[[nodiscard]] std::optional<CameraDeviations> deviations_of(CameraMatrix const& camera,
                                                            Setting const& setting,
                                                            Covariance<Size> const& uncertainty) {
  CameraDeviations result{uncertainty.widening() * center_deviations(camera, setting.object, uncertainty)};
  if (setting.model.freedom != Freedom::pose)
    result.focal_length = uncertainty.widening() * setting.image.radius *
                          intrinsics_deviations(camera, setting.object.scale, uncertainty)[0];
  return result.center.allFinite() && std::isfinite(result.focal_length) ? std::optional(result)
                                                                         : std::nullopt;
}

/// The distance to the centre is inversely proportional to the determinant of the left block. Perspective is
/// weak when the standard deviation of that determinant is over a tenth of its size.
[[nodiscard]] inline bool weak_perspective(CameraMatrix const& camera, Uncertainty const& uncertainty) {
  Vec<12> gradient = Vec<12>::Zero();
  for (int row = 0; row < 3; ++row)
    gradient.segment<3>(4 * row) = axis(camera, (row + 1) % 3).cross(axis(camera, (row + 2) % 3));
  return uncertainty.of(gradient) >= 0.1 * std::abs(determinant(camera));
}

/// Skewed or oblong pixels, or an image, of radius 1 about the origin, that reaches 60° from the axis.
[[nodiscard]] inline bool implausible(std::array<double, 5> const& intrinsics) {
  auto const [fx, fy, x, y, skew] = intrinsics;
  return std::abs(skew) > 0.1 * fx || std::max(fx, fy) > 1.4 * std::min(fx, fy) ||
         std::hypot(x, y) + 1 > 1.75 * std::min(fx, fy);
}

/// How many of the model's parameters move the object's picture.
[[nodiscard]] inline int effective_parameters(Setting const& setting) {
  CameraModel const& model = setting.model;
  return model.parameters() -
         (model.rigid() ? 0 : (3 - setting.object.dimension) * (model.central() ? 3 : 2));
}

/// Whether the camera can change, within the object's span, and leave the cost as it is.
[[nodiscard]] inline bool underdetermined(CameraMatrix const& camera, CameraEquations const& equations,
                                          Setting const& setting) {
  CameraModel const& model = setting.model;
  int const unseen = model.parameters() - effective_parameters(setting);
  return (equations.factored(model.tangents(camera), 0).vectorD().array() < 1e-11).count() > unseen;
}

/// The RMS of the standard deviation of the picture at these places.
[[nodiscard]] inline double picture_deviation(CameraMatrix const& camera, std::vector<Sighting> const& places,
                                              Uncertainty const& uncertainty) {
  double squares = 0;
  for (Sighting const& place : places)
    squares += squared(uncertainty.of(slope_of(camera, place.point, place.direction)));
  return std::sqrt(squares / std::max<double>(static_cast<double>(places.size()), 1));
}

}  // namespace curveproj::detail::fitting
