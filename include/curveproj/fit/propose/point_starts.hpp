#pragma once

// Cameras of every model from matched points, with no first guess.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/refine/reprojection.hpp"

namespace curveproj::detail::fitting {

/// The direct linear transformation: least squares on P₁X − u·P₃X and P₂X − v·P₃X. Its scale is fixed by the
/// depth of the object's middle, which cannot be 0. Entries that a planar object leaves free come out as 0.
[[nodiscard]] inline CameraMatrix linear_estimate(Reprojection const& matches, CameraModel const& linear) {
  CameraEquations equations;
  for (int i = 0; i < matches.size(); ++i) {
    Vec<4> const point = matches.points.points[i].homogeneous();
    for (int k = 0; k < 2; ++k) {
      Vec<12> derivative = Vec<12>::Zero();
      derivative.segment<4>(4 * k) = point;
      derivative.tail<4>() = -matches.targets[i][k] * point;
      equations.add(derivative, -matches.targets[i][k], 1.0 / matches.size());
    }
  }
  CameraMatrix camera = camera_of(equations.step(linear.tangents(CameraMatrix::Zero()), 1e-13).change);
  camera(2, 3) = 1;
  return camera;
}

/// Appends the two poses that show the points' best plane as the matches do, if perspective is weak about
/// their mean ray. The map from the plane, with rows a and b, extends to rows that are orthogonal and equally
/// long by the column (x, y) with (x + iy)² = b·b − a·a − 2i a·b.
inline void add_plane_poses(std::vector<CameraMatrix>& cameras, Reprojection const& matches,
                            CameraModel const& model, double focal) {
  int const count = matches.size();
  Eigen::Matrix3d const to_ray =
      Eigen::Matrix3d(model.sensor * Vec<3>(focal, focal, 1).asDiagonal()).inverse();
  auto const ray = [&](int i) -> Vec<3> {
    return (to_ray * Vec<3>(matches.targets[i].homogeneous())).normalized();
  };
  auto const point = [&](int i) -> Vec<3> { return matches.points.points[i].cwiseProduct(model.scale); };
  Vec<3> middle = Vec<3>::Zero();
  Vec<3> forward = Vec<3>::Zero();
  for (int i = 0; i < count; ++i) {
    middle += point(i) / count;
    forward += ray(i);
  }
  Eigen::Matrix3d view;
  view.row(2) = forward.normalized();
  view.row(0) = Vec<3>::UnitY().cross(forward).normalized();
  view.row(1) = view.row(2).cross(view.row(0));
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  for (int i = 0; i < count; ++i) {
    Vec<3> const offset = point(i) - middle;
    spread += offset * offset.transpose();
    moments += Vec<3>(view * ray(i)) * offset.transpose();
  }
  auto const principal = svd(spread);
  Eigen::Matrix3d const& axes = principal.matrixU();
  Eigen::Matrix3d map = moments * axes;
  for (int k = 0; k < 2; ++k) map.col(k) /= principal.singularValues()[k] + 1e-14;
  Vec<2> const a = map.row(0).head<2>();
  Vec<2> const b = map.row(1).head<2>();
  auto const column = std::sqrt(std::complex(b.squaredNorm() - a.squaredNorm(), -2 * a.dot(b)));
  for (double const sign : {1.0, -1.0}) {
    Vec<3> const right = axes * Vec<3>(a[0], a[1], sign * column.real());
    Vec<3> const down = axes * Vec<3>(b[0], b[1], sign * column.imag());
    CameraMatrix pose;
    pose.row(0).head<3>() = right;
    pose.row(1).head<3>() = down;
    pose.row(2).head<3>() = model.handedness * right.cross(down) / right.norm();
    pose.col(3) = Vec<3>::UnitZ() - pose.leftCols<3>() * middle;
    pose = Eigen::Matrix3d(Vec<3>(focal, focal, 1).asDiagonal() * view.transpose()) * pose;
    cameras.push_back(model.dressed(pose));
  }
}

/// The cameras that refinement reaches from several starts, the best first; none if every start is
/// degenerate. `thorough` adds starts that a minimal sample can do without.
[[nodiscard]] inline std::vector<Candidate> cameras_for(Reprojection const& matches, CameraModel const& model,
                                                        Effort const& effort, bool thorough = true) {
  std::vector<CameraMatrix> starts;
  if (thorough || !model.rigid()) starts.push_back(linear_estimate(matches, model.relaxed()));
  // With few points and much noise, the linear perspective can be wild enough to start in the wrong basin.
  if (thorough && model.central()) starts.push_back(linear_estimate(matches, model.with(Freedom::affine)));
  if (model.freedom == Freedom::zero_skew) {
    starts.resize(1);
    if (auto const square = cameras_for(matches, model.with(Freedom::focal), effort, thorough);
        !square.empty())
      starts.push_back(square.front().camera);
  } else if (model.rigid()) {
    add_plane_poses(starts, matches, model, model.focal);
    if (thorough && model.freedom == Freedom::focal)
      for (double const factor : {0.3, 5.0}) add_plane_poses(starts, matches, model, factor * model.focal);
    for (int i = 0, n = matches.size(); thorough && i < std::min(n, 6); ++i)
      add_plane_poses(starts, matches.subset({i, (i + n / 3) % n, (i + 2 * n / 3) % n}), model, model.focal);
  }
  std::vector<Candidate> candidates;
  for (auto const& start : starts) {
    Candidate candidate{.camera = model.nearest(start / std::max(start(2, 3), 0.0))};
    if (!candidate.camera.allFinite()) continue;
    refine(candidate, matches, model, effort);
    // Rows that vanish or coincide have no nearest rotation.
    if (std::isfinite(candidate.cost) &&
        (model.linear() || axis(candidate.camera, 0).cross(axis(candidate.camera, 1)).norm() > 0))
      candidates.push_back(candidate);
  }
  sort_by_cost(candidates);
  return candidates;
}

}  // namespace curveproj::detail::fitting
