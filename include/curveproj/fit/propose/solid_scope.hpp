#pragma once

// Where to look for a solid, from the hints; and poses as cameras.

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "curveproj/fit/image/solid_image.hpp"
#include "curveproj/fit/propose/rough_pose.hpp"
#include "curveproj/fit/refine/edge_terms.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline CameraMatrix camera_of(RoughPose const& pose, Eigen::Matrix3d const& intrinsics) {
  CameraMatrix camera;
  camera.leftCols<3>() = pose.rotation.cast<double>();
  camera.col(3) = pose.translation.cast<double>();
  camera.topRows<2>() *= pose.zoom;
  return intrinsics * camera;
}

/// The pose that shows the solid nearly as the camera does.
[[nodiscard]] inline RoughPose pose_of(CameraMatrix const& camera, Eigen::Matrix3d const& intrinsics,
                                       bool zooms) {
  CameraMatrix const bare = Eigen::Matrix3d(intrinsics.inverse() / camera(2, 3)) * camera;
  Eigen::Matrix3d rotation;
  rotation.row(0) = axis(bare, 0).normalized();
  rotation.row(2) = axis(bare, 0).cross(axis(bare, 1)).normalized();
  rotation.row(1) = rotation.row(2).cross(rotation.row(0));
  double const size = axis(bare, 0).norm();
  double const zoom =
      zooms ? std::clamp<double>(size / axis(bare, 2).norm(), RoughPose::least_zoom, RoughPose::most_zoom)
            : 1;
  return {rotation.cast<float>(), (Vec<3>(bare(0, 3), bare(1, 3), zoom) / size).cast<float>(),
          static_cast<float>(zoom)};
}

[[nodiscard]] inline bool seeks_focal(FitOptions const& options) {
  return options.camera == CameraKind::central && !known_intrinsics(options.calibration);
}

/// The scopes of one search after another. `start` is on the solid's own coordinates.
[[nodiscard]] inline std::vector<Scope> scopes_of(SolidScene const& scene,
                                                  std::optional<CameraMatrix> const& start) {
  constexpr double least_radius = 20;  // In pixels. Below it the sweep has too few
  constexpr double closest = 1.5;      // In radii
  FitOptions const& options = scene.options;
  Eigen::AlignedBox2d const frame(Vec<2>(0, 0), Vec<2>(scene.pixels.width() - 1, scene.pixels.height() - 1));
  double const side = frame.sizes().maxCoeff() + 1;

  // The part of the photograph, and the radii of the solid's picture.
  Eigen::AlignedBox2d window = frame;
  std::array radii{side / 16, 0.6 * side};
  if (options.region) {
    auto const [left, top, width, height] = *options.region;
    window = frame.intersection({Vec<2>(left, top), Vec<2>(left + width, top + height)});
    if (window.isEmpty()) throw InputError("the region lies outside the photograph");
    // A long solid that is seen from its end has a radius larger than its picture.
    radii = {window.sizes().maxCoeff() / 12, window.sizes().maxCoeff()};
  }
  if (start) {
    auto const [middle, radius] = frame_of(*start);
    Vec<2> const real = scene.lens.reaches(middle) ? scene.lens.distorted(middle) : middle;
    window = window.intersection({Vec<2>(real.array() - 1.8 * radius), Vec<2>(real.array() + 1.8 * radius)});
    radii = {radius / 1.2, 1.2 * radius};
  } else if (options.camera == CameraKind::orthographic) {
    radii.fill(scene.solid.frame.radius);
  }
  if (!(window.sizes().minCoeff() >= least_radius)) return {};

  auto const scope = [&](Eigen::Matrix3d const& intrinsics, double smallest) {
    double const focal = std::sqrt(intrinsics.determinant());
    std::array distances{focal / radii[1], focal / smallest};
    if (options.distances && !start) {
      // With K, a range of distances may reach sizes that are not searched otherwise.
      double const slack = seeks_focal(options) ? 2 : 1.1;
      double const farthest = slack * (*options.distances)[1] / scene.solid.frame.radius;
      distances[0] = std::max(distances[0], (*options.distances)[0] / scene.solid.frame.radius / slack);
      distances[1] =
          seeks_focal(options) ? std::min(farthest, distances[1]) : std::min(farthest, 2.5 * distances[1]);
    }
    distances[1] = std::max(closest, std::min(distances[1], focal / least_radius));
    return Scope{intrinsics, window.cast<int>(),
                 static_cast<float>(std::clamp(distances[0], closest, distances[1])),
                 static_cast<float>(distances[1])};
  };
  if (auto const known = known_intrinsics(options.calibration))
    return {scope(*known / (*known)(2, 2), radii[0])};
  auto const supposing = [&](double focal) {
    return central_intrinsics(focal, {frame.max()[0] + 1, frame.max()[1] + 1});
  };
  if (options.camera != CameraKind::central) return {scope(supposing(30 * side), radii[0])};
  if (start)
    return {scope(supposing(std::clamp(frame_of(*start).radius * eye_of(*start).norm(), side / 4, 10 * side)),
                  radii[0])};
  if (auto const guess = options.calibration.focal_length_guess) return {scope(supposing(*guess), radii[0])};
  // Only the picture of a large solid depends much on the focal length.
  double const large = std::max(radii[0], side / 6);
  std::vector scopes{scope(supposing(1.1 * side), radii[0])};
  for (double const focal : {0.55, 3.0})
    if (large < radii[1]) scopes.push_back(scope(supposing(focal * side), large));
  return scopes;
}

}  // namespace curveproj::detail::fitting
