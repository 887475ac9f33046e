#pragma once

#include <array>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"

namespace curveproj {

/// The camera with the least reprojection error on matched lists: `image[i]` is the picture of `object[i]`.
/// A free central camera needs 6 points, or 4 in a plane, and a calibrated one 4; a parallel one needs 4, or
/// 3 in a plane. With `options.robust`, the wrong matches are named in `outliers` and left out.
[[nodiscard]] CURVEPROJ_FIT_API CameraFit
fit_camera_to_points(std::vector<std::array<double, 3>> const& object,
                     std::vector<std::array<double, 2>> const& image, FitOptions const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/point_fit.hpp"
#endif
