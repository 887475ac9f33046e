#pragma once

#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/geometry/polyline.hpp"
#include "curveproj/photo/feature.hpp"

namespace curveproj {

struct PhotographFit : CameraFit {
  Feature feature = Feature::edges;  ///< What was followed; never `automatic`
  /// The photograph's curves, to which `pieces` refers. For a solid, only the edges that were matched, and
  /// each piece's `object_curve` is 0.
  std::vector<Polyline<2>> curves{};
};

}  // namespace curveproj
