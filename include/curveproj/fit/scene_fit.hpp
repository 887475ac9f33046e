#pragma once

// Cameras from images that show only a part of the object, among other things.

#include <array>
#include <optional>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/geometry/polyline.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj {

/// Whether `object` is in the image, and from where; see `found` in the result. No first guess is needed.
/// The image's curves come in any order and direction, and each breaks into pieces at jumps and at points
/// with a NaN. Parts of the object may be hidden, out of the frame or behind the camera, and the image may
/// hold clutter, whatever `options.partial` says.
[[nodiscard]] CURVEPROJ_FIT_API CameraFit find_camera(Wireframe const& object,
                                                      std::vector<Polyline<2>> const& image,
                                                      FitOptions const& options = {});

/// Where the fitted camera shows a point, distortion included. Nothing for a point that is behind the camera,
/// or so far from its axis that the distortion folds back.
[[nodiscard]] CURVEPROJ_FIT_API std::optional<std::array<double, 2>> picture_of(
    CameraFit const& fit, std::array<double, 3> const& point);

/// The same for the object's curves and the outlines of its surface, without the parts that its surface
/// hides.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<Polyline<2>> visible_curves(CameraFit const& fit,
                                                                        Wireframe const& object);

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/scene_fit.hpp"
#endif
