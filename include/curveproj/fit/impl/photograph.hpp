#pragma once

#include <vector>

#include "curveproj/fit/detail/ranking.hpp"
#include "curveproj/fit/photograph.hpp"

namespace curveproj {

CURVEPROJ_FIT_API PhotographFit fit_photograph(Wireframe const& object, GreyView const& photograph,
                                               FitOptions const& options, Feature feature) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return fit_in_photograph(Object(object, options.limits), SurveyedPhotograph(photograph, options.limits),
                           options, feature);
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_photograph(std::vector<Wireframe> const& objects,
                                                             GreyView const& photograph,
                                                             MatchOptions const& options, Feature feature) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  return rank_in_photograph(Catalogue::of(objects), SurveyedPhotograph(photograph, options.limits), options,
                            feature);
}

namespace detail::fitting {

CURVEPROJ_FIT_API PhotographFit fit_in_colour(Wireframe const& object, ColourView const& photograph,
                                              FitOptions const& options, Feature feature) {
  Budget const budget(options.time_limit, options.stop_token);
  return fit_in_photograph(Object(object, options.limits), SurveyedPhotograph(photograph, options.limits),
                           options, feature);
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_in_colour(std::vector<Wireframe> const& objects,
                                                            ColourView const& photograph,
                                                            MatchOptions const& options, Feature feature) {
  Budget const budget(options.time_limit, options.stop_token);
  return rank_in_photograph(Catalogue::of(objects), SurveyedPhotograph(photograph, options.limits), options,
                            feature);
}

}  // namespace detail::fitting
}  // namespace curveproj
