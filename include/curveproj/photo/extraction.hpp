#pragma once

// The curves in a photograph, to a fraction of a pixel. It needs neither Eigen nor the exact library.

#include <chrono>
#include <optional>
#include <stop_token>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/geometry/polyline.hpp"
#include "curveproj/photo/feature.hpp"
#include "curveproj/photo/grey_view.hpp"

namespace curveproj {

struct ExtractionOptions {
  Feature feature = Feature::automatic;
  /// Past it, or after a stop, `Interrupted` is thrown. None by default.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token stop_token{};
};

/// The most distinct curve comes first; a blank image has none. Smoothing and thresholds are chosen from the
/// image's noise, blur and contrast. Samples are about a pixel apart, and farther in an image that is blurred
/// or has over 4 megapixels. Throws `InputError` for a view with no pixels, or with one that is not finite.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<Polyline<2>> extract_curves(
    GreyView const& image, ExtractionOptions const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/photo/impl/extraction.hpp"
#endif
