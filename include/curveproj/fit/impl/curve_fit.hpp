#pragma once

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "curveproj/fit/whole_fit.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraFit fit_camera(Polyline<3> const& object, Polyline<2> const& image,
                                       FitOptions const& options) {
  using namespace detail::fitting;
  if (options.partial) return find_camera({.curves = {object}}, {image}, options);
  detail::Budget const budget(options.time_limit, options.stop_token);
  check_points(object.points, "object", 4, options.limits);
  return fit_whole(object, "object", WholeImage(image, options), options, true);
}

}  // namespace curveproj
