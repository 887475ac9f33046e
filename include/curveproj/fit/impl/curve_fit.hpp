#pragma once

#include <memory>

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/detail/whole_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraFit fit_camera(Polyline<3> const& object, Polyline<2> const& image,
                                       FitOptions const& options) {
  using namespace detail::fitting;
  if (options.partial) return find_camera({.curves = {object}}, {image}, options);
  detail::Budget const budget(options.time_limit, options.stop_token);
  auto const image_for = [&](Lens const& lens) {
    return std::make_unique<WholeImage>(image, lens, options.limits);
  };
  return fit_whole_curve(WholeObject(object, "object", options.limits), image_for, options);
}

}  // namespace curveproj
