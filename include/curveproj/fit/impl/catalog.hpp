#pragma once

#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/detail/curve_ranking.hpp"

namespace curveproj {

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Polyline<3>> const& objects,
                                                          Polyline<2> const& image,
                                                          MatchOptions const& options) {
  using namespace detail::fitting;
  std::vector const curves{image};
  if (options.partial) {
    std::vector<Wireframe> wireframes;
    wireframes.reserve(objects.size());
    for (auto const& object : objects) wireframes.push_back({.curves = {object}});
    return match_catalog(wireframes, curves, options);
  }
  detail::Budget const budget(options.time_limit, options.stop_token);
  std::vector<Polyline<3> const*> listed;
  listed.reserve(objects.size());
  for (auto const& object : objects) listed.push_back(&object);
  return CurveRanking(listed, Image(curves, options.limits), options).run();
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Wireframe> const& objects,
                                                          std::vector<Polyline<2>> const& image,
                                                          MatchOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return rank_in_image(Catalogue::of(objects), Image(image, options.limits), options);
}

}  // namespace curveproj
