#pragma once

#include <array>
#include <string>
#include <vector>

#include "curveproj/fit/detail/matched_fit.hpp"
#include "curveproj/fit/point_fit.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraFit fit_camera_to_points(std::vector<std::array<double, 3>> const& object,
                                                 std::vector<std::array<double, 2>> const& image,
                                                 FitOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  check_points(object, "object", options.camera == CameraKind::central ? 4 : 3, options.limits);
  check_points(image, "image", 3, options.limits);
  if (object.size() != image.size())
    throw InputError("matched lists must have one length, but the object has " +
                     std::to_string(object.size()) + " points and the image has " +
                     std::to_string(image.size()));
  return fit_through_lens(options, ImageKind::matched_points, [&](FitOptions const& asked, Lens const& lens) {
    return fit_matches(object, image, asked, lens);
  });
}

}  // namespace curveproj
