#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/partial_fit.hpp"
#include "curveproj/fit/detail/solid_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace curveproj {
namespace detail::fitting {

[[nodiscard]] inline Lens lens_of(CameraFit const& fit) {
  return {fit.parts ? std::optional(fit.parts->intrinsics) : std::nullopt, fit.distortion,
          fit.distortion_model};
}

[[nodiscard]] inline std::optional<std::array<double, 2>> picture_of(CameraMatrix const& camera,
                                                                     Lens const& lens, Vec<3> const& point) {
  Vec<2> const ideal = project(camera, point);
  if (!(depth(camera, point) > 0) || !ideal.allFinite() || !lens.reaches(ideal)) return std::nullopt;
  Vec<2> const real = lens.distorted(ideal);
  return std::array{real[0], real[1]};
}

}  // namespace detail::fitting

CURVEPROJ_FIT_API CameraFit find_camera(Wireframe const& object, std::vector<Polyline<2>> const& image,
                                        FitOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return fit_partial(Object(object, options.limits), Image(image, options.limits), options);
}

CURVEPROJ_FIT_API std::optional<std::array<double, 2>> picture_of(CameraFit const& fit,
                                                                  std::array<double, 3> const& point) {
  using namespace detail::fitting;
  return detail::fitting::picture_of(fit.matrix, lens_of(fit), Vec<3>(point.data()));
}

CURVEPROJ_FIT_API std::vector<Polyline<2>> visible_curves(CameraFit const& fit, Wireframe const& given) {
  using namespace detail::fitting;
  Wireframe object = given;
  if (!given.surface.triangles.empty())
    for (Polyline<3>& line : lines_of_surface(given, fit.matrix)) object.curves.push_back(std::move(line));
  if (object.curves.empty() && !given.surface.triangles.empty()) return {};
  Lens const lens = lens_of(fit);
  WhitenedObject frame(checked_wireframe(object, "object", {.samples = SIZE_MAX}));
  frame.restore_proportions();
  CameraMatrix camera;
  camera.leftCols<3>() = Eigen::Matrix3d(frame.radius * fit.matrix.leftCols<3>()) * frame.axes;
  camera.col(3) = fit.matrix.leftCols<3>() * frame.middle + fit.matrix.col(3);
  // Long steps are cut, since the lens bends them and the surface may hide a part.
  Segments segments;
  for (std::size_t c = 0; c < object.curves.size(); ++c) {
    Path<3> const path = frame.normalised(object.curves[c]);
    if (path.size() > 0) segments.add(path, static_cast<int>(c), std::max(0.02, path.length() / 1e4));
  }
  std::vector<bool> const hidden = Surface(object.surface, frame).hides(camera, segments.vertices);
  std::vector<Polyline<2>> curves;
  bool goes_on = false;
  for (int i = 0; i < segments.size(); ++i) {
    auto const point =
        hidden[i] ? std::nullopt : detail::fitting::picture_of(camera, lens, segments.vertices[i]);
    if (point && !goes_on) curves.emplace_back();
    if (point) curves.back().points.push_back(*point);
    goes_on = point && segments.exists(i);
  }
  std::erase_if(curves, [](auto const& curve) { return curve.points.size() < 2; });
  return curves;
}

}  // namespace curveproj
