#pragma once

#include "curveproj/fit/scene_fit.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraFit find_camera(Wireframe const&, std::vector<Polyline<2>> const&,
                                        FitOptions const&) {
  throw InputError("partial images are not supported");
}

CURVEPROJ_FIT_API std::optional<std::array<double, 2>> picture_of(CameraFit const& fit,
                                                                  std::array<double, 3> const& point) {
  Eigen::Vector3d const ray = fit.matrix * Eigen::Vector4d(point[0], point[1], point[2], 1);
  if (ray[2] <= 0) return std::nullopt;
  return std::array{ray[0] / ray[2], ray[1] / ray[2]};
}

CURVEPROJ_FIT_API std::vector<Polyline<2>> visible_curves(CameraFit const& fit, Wireframe const& object) {
  std::vector<Polyline<2>> curves;
  for (auto const& curve : object.curves) {
    curves.push_back({.closed = curve.closed});
    for (auto const& point : curve.points)
      if (auto const seen = picture_of(fit, point)) curves.back().points.push_back(*seen);
  }
  return curves;
}

}  // namespace curveproj
