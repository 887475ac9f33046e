#pragma once

// Cameras from photographs. A solid, which is an object with a surface, is sought by its creases and
// outlines. For wires and markings, this is `extract_curves` and then `find_camera`.

#include <concepts>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/photograph_fit.hpp"
#include "curveproj/geometry/wireframe.hpp"
#include "curveproj/photo/colour_view.hpp"
#include "curveproj/photo/extraction.hpp"

namespace curveproj {

/// Whether `object` is in the photograph, and from where. Unless the options hold K, the focal length is
/// sought too. With `Feature::automatic`, a wire is followed along edges or lines, whichever gives the closer
/// fit. Throws `InputError` for a blank photograph, and for one of another size than
/// `calibration.image_size`.
[[nodiscard]] CURVEPROJ_FIT_API PhotographFit fit_photograph(Wireframe const& object,
                                                             GreyView const& photograph,
                                                             FitOptions const& options = {},
                                                             Feature feature = Feature::automatic);

/// `match_catalog` for a photograph.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_photograph(
    std::vector<Wireframe> const& objects, GreyView const& photograph, MatchOptions const& options = {},
    Feature feature = Feature::automatic);

namespace detail::fitting {
CURVEPROJ_FIT_API PhotographFit fit_in_colour(Wireframe const& object, ColourView const& photograph,
                                              FitOptions const& options, Feature feature);
CURVEPROJ_FIT_API std::vector<CatalogMatch> match_in_colour(std::vector<Wireframe> const& objects,
                                                            ColourView const& photograph,
                                                            MatchOptions const& options, Feature feature);
}  // namespace detail::fitting

/// The same two in colour, which helps to find solids. They are templates so that a list in braces is always
/// a `GreyView`.
template <std::same_as<ColourView> View>
[[nodiscard]] PhotographFit fit_photograph(Wireframe const& object, View const& photograph,
                                           FitOptions const& options = {},
                                           Feature feature = Feature::automatic) {
  return detail::fitting::fit_in_colour(object, photograph, options, feature);
}

template <std::same_as<ColourView> View>
[[nodiscard]] std::vector<CatalogMatch> match_photograph(std::vector<Wireframe> const& objects,
                                                         View const& photograph,
                                                         MatchOptions const& options = {},
                                                         Feature feature = Feature::automatic) {
  return detail::fitting::match_in_colour(objects, photograph, options, feature);
}

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/photograph.hpp"
#endif
