#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cstddef>
#include <vector>

#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// The mean squared distance from each projected point to its partner.
struct Reprojection {
  Path<3> points{};
  std::vector<Vec<2>> targets{};
  /// For each target, or for none: the lens's derivative, which takes a small error back to the real image.
  std::vector<Eigen::Matrix2d> stretches{};

  [[nodiscard]] Path<3> const& object() const { return points; }
  [[nodiscard]] int size() const { return points.size(); }

  /// Coordinate k of match i.
  [[nodiscard]] Sighting sighting(int i, int k) const {
    return {points.points[i], targets[i], stretch(i).row(k), 1.0 / size()};
  }

  [[nodiscard]] CameraEquations operator()(Candidate const& candidate) const {
    CameraEquations equations;
    for (int i = 0; i < size(); ++i)
      for (int k = 0; k < 2; ++k) sighting(i, k).add_to(equations, candidate.camera);
    return equations;
  }

  /// Squared, and infinite for a point behind the camera.
  [[nodiscard]] std::vector<double> errors(CameraMatrix const& camera) const {
    std::vector<double> result(size(), infinity);
    for (int i = 0; i < size(); ++i) {
      if (!(depth(camera, points.points[i]) > 0)) continue;
      Vec<2> const miss = project(camera, points.points[i]) - targets[i];
      result[i] =
          std::min(infinity, stretches.empty() ? miss.squaredNorm() : (stretches[i] * miss).squaredNorm());
    }
    return result;
  }

  [[nodiscard]] Reprojection subset(std::vector<int> const& indices) const {
    Reprojection result;
    result.points.points.reserve(indices.size());
    result.targets.reserve(indices.size());
    for (int const i : indices) {
      result.points.points.push_back(points.points[i]);
      result.targets.push_back(targets[i]);
      if (!stretches.empty()) result.stretches.push_back(stretches[i]);
    }
    return result;
  }

  /// At most `most` matches, spread over the list.
  [[nodiscard]] Reprojection thinned(int most) const {
    std::vector<int> indices(std::min(most, size()));
    for (std::size_t i = 0; i < indices.size(); ++i)
      indices[i] = static_cast<int>(i * targets.size() / indices.size());
    return subset(indices);
  }

 private:
  [[nodiscard]] Eigen::Matrix2d stretch(int i) const {
    return stretches.empty() ? Eigen::Matrix2d::Identity() : stretches[i];
  }
};

}  // namespace curveproj::detail::fitting
