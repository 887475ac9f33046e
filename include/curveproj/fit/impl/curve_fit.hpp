#pragma once

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/curve_fitter.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraFit fit_camera(Polyline<3> const& object, Polyline<2> const& image,
                                       FitOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  WhitenedObject const space(checked_curve(object, "object", options.limits));
  Centered<2> const plane = checked_curve(image, "image", options.limits);
  return CurveFitter(space, plane, options.camera).full_fit();
}

}  // namespace curveproj
