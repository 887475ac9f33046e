#pragma once

// Cameras from photographs: `extract_curves`, and then `find_camera`.

#include <vector>

#include "curveproj/core/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/geometry/wireframe.hpp"
#include "curveproj/photo/extraction.hpp"

namespace curveproj {

struct PhotographFit : CameraFit {
  Feature feature = Feature::edges;   ///< What was followed; never `automatic`
  std::vector<Polyline<2>> curves{};  ///< The photograph's curves, to which `pieces` refers
};

/// Whether `object` is in the photograph, and from where. Unless the options hold K, the focal length is
/// sought too. With `Feature::automatic`, edges and lines are both tried unless the first gives a clear
/// answer. Throws `InputError` for a blank photograph, and for one of another size than
/// `calibration.image_size`.
[[nodiscard]] CURVEPROJ_FIT_API PhotographFit fit_photograph(Wireframe const& object,
                                                             GreyView const& photograph,
                                                             FitOptions const& options = {},
                                                             Feature feature = Feature::automatic);

/// `match_catalog` for a photograph. All objects are matched to the same curves.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_photograph(
    std::vector<Wireframe> const& objects, GreyView const& photograph, MatchOptions const& options = {},
    Feature feature = Feature::automatic);

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/photograph.hpp"
#endif
