#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/least_squares.hpp"
#include "curveproj/fit/normalization.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline bool mirrors(CameraMatrix const& camera) {
  return camera.leftCols<3>().determinant() < 0;
}

/// What the measurements say about the camera that fits them best.
struct Evidence {
  NormalEquations equations;
  int residuals;           ///< How many independent ones the equations hold, all of one weight
  bool has_rival = false;  ///< A different camera was found that fits as well
};

/// The distance to the centre is inversely proportional to the determinant of the left block. Perspective is
/// weak when the standard deviation of that determinant is over a tenth of its size.
[[nodiscard]] inline bool weak_perspective(CameraMatrix const& camera, Evidence const& evidence) {
  Eigen::Matrix3d const block = camera.leftCols<3>();
  Vec<11> gradient = Vec<11>::Zero();
  for (int row = 0; row < 3; ++row)
    gradient.segment<3>(4 * row) = block.row((row + 1) % 3).cross(block.row((row + 2) % 3));
  // The floor stands for rounding, on data without noise.
  double const variance = std::max(evidence.equations.cost() / std::max(evidence.residuals - 11, 1), 1e-16);
  Vec<11> const solved = evidence.equations.factored(CameraKind::central, 1e-14).solve(gradient);
  return std::sqrt(variance * gradient.dot(solved)) >= 0.1 * std::abs(block.determinant());
}

/// Whether the camera can change, within the object's span, and leave the cost as it is.
[[nodiscard]] inline bool underdetermined(NormalEquations const& equations, CameraKind kind, int dimension) {
  int const unseen = (3 - dimension) * (kind == CameraKind::central ? 3 : 2);
  return (equations.factored(kind, 0).vectorD().array() < 1e-11).count() > unseen;
}

[[nodiscard]] inline std::vector<FitWarning> diagnose(CameraMatrix const& camera, CameraKind kind,
                                                      WhitenedObject const& object,
                                                      Evidence const& evidence) {
  std::vector<FitWarning> warnings;
  bool const planar = object.nearly_planar();
  bool const has_center = kind == CameraKind::central && !planar;
  bool const weak = has_center && weak_perspective(camera, evidence);
  if (planar) warnings.push_back(FitWarning::planar_object);
  if (weak) warnings.push_back(FitWarning::weak_perspective);
  if (evidence.has_rival || underdetermined(evidence.equations, kind, object.dimension))
    warnings.push_back(FitWarning::ambiguous);
  if (has_center && !weak && mirrors(camera)) warnings.push_back(FitWarning::mirrored);
  return warnings;
}

}  // namespace curveproj::detail::fitting
