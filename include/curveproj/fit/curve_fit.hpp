#pragma once

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// The camera whose picture of `object` lies closest to `image`. The samples need not correspond: spacing,
/// start and direction are free, and no first guess is needed. The image must show the whole object, and each
/// needs 4 distinct points. There is always a best camera, so judge it by `found` and its warnings. With
/// `options.partial`, this is `find_camera`.
[[nodiscard]] CURVEPROJ_FIT_API CameraFit fit_camera(Polyline<3> const& object, Polyline<2> const& image,
                                                     FitOptions const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/curve_fit.hpp"
#endif
