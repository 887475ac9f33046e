#pragma once

#include "curveproj/photo/detail/survey.hpp"
#include "curveproj/photo/extraction.hpp"

namespace curveproj {

CURVEPROJ_FIT_API std::vector<Polyline<2>> extract_curves(GreyView const& image,
                                                          ExtractionOptions const& options) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  detail::photo::Survey const survey(image);
  return survey.curves(options.feature == Feature::automatic ? survey.likely_feature() : options.feature);
}

}  // namespace curveproj
