#pragma once

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"

namespace curveproj {

/// The same for every non-zero multiple of the matrix. Throws unless the camera is finite and central.
[[nodiscard]] CURVEPROJ_FIT_API CameraDecomposition decompose_camera(CameraMatrix const& matrix);

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/decomposition.hpp"
#endif
