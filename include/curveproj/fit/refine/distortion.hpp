#pragma once

// The refinement of a camera together with the radial distortion of its lens.

#include <optional>
#include <vector>

#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// The parameters are the camera's 12 entries and two coefficients. Those are for the image's normalised
/// units, so that they do not change with the focal length.
struct DistortionProblem {
  static constexpr int size = 14;

  struct State {
    CameraMatrix camera;
    Vec<2> coefficients;
  };

  std::vector<Sighting> const& sightings;  ///< In the real image, with weights that sum to 1
  CameraModel const& model;

  [[nodiscard]] NormalEquations<size> equations(State const& at) const {
    Vec<2> const principal = model.sensor.col(2).head<2>();
    Eigen::Matrix2d const unskew = Eigen::Matrix2d(model.sensor.topLeftCorner<2, 2>()).inverse();
    NormalEquations<size> result;
    for (auto const& [point, target, direction, weight] : sightings) {
      Vec<2> const offset = project(at.camera, point) - principal;
      double const r2 = (unskew * offset).squaredNorm();
      double const factor = 1 + r2 * (at.coefficients[0] + r2 * at.coefficients[1]);
      double const outward = direction.dot(offset);
      Vec<2> const growth =
          2 * (at.coefficients[0] + 2 * r2 * at.coefficients[1]) * unskew.transpose() * (unskew * offset);
      Vec<size> derivative;
      derivative << slope_of(at.camera, point, factor * direction + outward * growth), outward * r2,
          outward * r2 * r2;
      result.add(derivative, direction.dot(principal + factor * offset - target), weight);
    }
    return result;
  }

  [[nodiscard]] Tangents<size> tangents(State const& at) const {
    Tangents<12> const of_camera = model.tangents(at.camera);
    Tangents<size> result;
    for (int j = 0; j < of_camera.count; ++j)
      result.add((Vec<size>() << of_camera.directions[j], 0, 0).finished());
    for (int k = 12; k < size; ++k) result.add(Vec<size>::Unit(k));
    return result;
  }

  [[nodiscard]] std::optional<State> moved(State const& from, Vec<size> const& change) const {
    State const next{model.nearest(from.camera + camera_of(change.head<12>())),
                     from.coefficients + change.tail<2>()};
    return next.camera.allFinite() ? std::optional(next) : std::nullopt;
  }
};

}  // namespace curveproj::detail::fitting
