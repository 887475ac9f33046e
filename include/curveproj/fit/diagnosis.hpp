#pragma once

// Warnings and standard deviations.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/fit/least_squares.hpp"
#include "curveproj/fit/restoration.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline bool mirrors(CameraMatrix const& camera) { return determinant(camera) < 0; }

/// What the measurements say about the camera that fits them best.
struct Evidence {
  NormalEquations equations{};  ///< With weights that sum to about 1
  double residuals = 0;         ///< How many independent ones the equations hold
  bool has_rival = false;       ///< A different camera was found that fits as well
  bool poor = false;            ///< The distance is far above the noise
  bool mirror_fits_better = false;
};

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

/// The covariance of a camera's free parameters.
class Uncertainty {
 public:
  Uncertainty(CameraMatrix const& camera, CameraModel const& model, Evidence const& evidence)
      : tangents_(model.tangents(camera)),
        factored_(evidence.equations.factored(tangents_, 1e-14)),
        // The floor stands for rounding, on data without noise.
        variance_(std::max(evidence.equations.cost() / std::max(evidence.residuals - tangents_.count, 1.0),
                           1e-16)) {}

  /// The standard deviation of a function of the entries.
  [[nodiscard]] double of(Vec<12> const& gradient) const {
    Vec<11> const components = tangents_.components(gradient);
    Vec<11> const solved = factored_.solve(components);
    return std::sqrt(variance_ * std::abs(components.dot(solved)));
  }

 private:
  Tangents tangents_;
  Eigen::LDLT<NormalEquations::Square> factored_;
  double variance_;
};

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
[[nodiscard]] inline std::array<double, 5> intrinsics_deviations(CameraMatrix const& camera,
                                                                 Vec<3> const& scale,
                                                                 Uncertainty const& uncertainty) {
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
[[nodiscard]] inline Vec<3> center_deviations(CameraMatrix const& camera, WhitenedObject const& object,
                                              Uncertainty const& uncertainty) {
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

/// Whether the camera can change, within the object's span, and leave the cost as it is.
[[nodiscard]] inline bool underdetermined(CameraMatrix const& camera, NormalEquations const& equations,
                                          Setting const& setting) {
  CameraModel const& model = setting.model;
  int const unseen = model.rigid() ? 0 : (3 - setting.object.dimension) * (model.central() ? 3 : 2);
  return (equations.factored(model.tangents(camera), 0).vectorD().array() < 1e-11).count() > unseen;
}

/// Adds the warnings and the deviations to the fit that `restored` made of `camera`.
inline void diagnose(CameraFit& fit, CameraMatrix const& camera, Setting const& setting,
                     Evidence const& evidence) {
  auto const& [options, object, image, model] = setting;
  Uncertainty const uncertainty(camera, model, evidence);
  bool const planar = object.nearly_planar() && !model.rigid();
  bool const has_center = model.central() && !planar;
  bool const seeks_k = has_center && model.freedom != Freedom::pose;
  auto const k = intrinsics_of(camera, object.scale);
  auto const spread = intrinsics_deviations(camera, object.scale, uncertainty);
  bool const weak =
      seeks_k && (model.rigid() ? !(spread[0] < 0.1 * k[0]) : weak_perspective(camera, uncertainty));
  auto const warn_if = [&](bool condition, FitWarning warning) {
    if (condition) fit.warnings.push_back(warning);
  };
  warn_if(planar, FitWarning::planar_object);
  warn_if(weak, FitWarning::weak_perspective);
  warn_if(evidence.has_rival || underdetermined(camera, evidence.equations, setting), FitWarning::ambiguous);
  warn_if(evidence.mirror_fits_better || (has_center && !weak && mirrors(camera)), FitWarning::mirrored);
  warn_if(evidence.poor, FitWarning::poor_fit);
  // Weak perspective already says that K means little.
  warn_if(seeks_k && !weak && implausible(k), FitWarning::implausible_intrinsics);
  warn_if(seeks_k && !weak && *std::max_element(spread.begin(), spread.begin() + 4) > 0.1 * k[0],
          FitWarning::uncertain_intrinsics);
  if (!fit.parts) return;
  CameraDeviations const deviations{center_deviations(camera, object, uncertainty),
                                    model.freedom == Freedom::pose ? 0 : image.radius * spread[0]};
  if (deviations.center.allFinite() && std::isfinite(deviations.focal_length)) fit.deviations = deviations;
}

}  // namespace curveproj::detail::fitting
