#pragma once

// The fit of wires and markings to a photograph's curves: the middles of its strokes, or its edges.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/partial_fit.hpp"
#include "curveproj/fit/image/surveyed_photograph.hpp"
#include "curveproj/fit/photograph_fit.hpp"

namespace curveproj::detail::fitting {

/// Those that are worth a search, the likelier first. Throws if there is none.
[[nodiscard]] inline std::vector<Feature> features_to_try(Object const& object,
                                                          SurveyedPhotograph const& photograph,
                                                          Feature asked) {
  std::vector<Feature> features{asked};
  if (asked == Feature::automatic) {
    // Markings are a small part of a busy scene.
    bool const strokes = photograph.survey().line_share() > (object.has_surface() ? 0.55 : 0.1);
    features = {strokes ? Feature::lines : Feature::edges, strokes ? Feature::edges : Feature::lines};
  }
  auto const blank = [&](Feature feature) { return photograph.image(feature).given.empty(); };
  if (std::ranges::all_of(features, blank))
    throw BlankImage(blank(Feature::edges)
                         ? "the photograph is blank: no edge or line stands out of its noise"
                         : "the photograph has edges, but no lines of the kind asked for");
  return features;
}

/// A wire is also found along the edges of its strokes, and a solid along the middles of its grooves, but
/// half a stroke away. So the closer fit is the better one, unless it sees far less of the object.
[[nodiscard]] inline bool follows_better(CameraFit const& a, CameraFit const& b) {
  if (!a.found || !b.found) return is_better(a, b);
  return a.distance * b.share_seen < b.distance * a.share_seen;
}

/// Nothing if the photograph has no such curves, or none in the region. With `lead`, the fit along the other
/// feature, it looks only from there.
[[nodiscard]] inline std::optional<PhotographFit> fit_along(Feature feature, Object const& object,
                                                            SurveyedPhotograph const& photograph,
                                                            FitOptions options, Care care,
                                                            CameraFit const* lead = nullptr) {
  Image const& image = photograph.image(feature);
  if (image.given.empty()) return std::nullopt;
  if (lead) options.start = lead->matrix;
  try {
    double const vouched = lead && lead->found ? lead->significance * std::numbers::ln10 : -infinity;
    PhotographFit fit{fit_partial(object, image, options, {care, vouched}), feature, image.given};
    // A search from a start does not meet the rivals.
    if (lead && fit.found && fit.rivals.empty() && !lead->rivals.empty()) {
      fit.rivals = lead->rivals;
      if (!fit.has(FitWarning::ambiguous)) fit.warnings.push_back(FitWarning::ambiguous);
    }
    return fit;
  } catch (BlankImage const&) {
    return std::nullopt;
  }
}

/// Searches one feature after the other until the object is found, and tries each result on the other feature
/// too.
[[nodiscard]] inline PhotographFit fit_along_curves(Object const& object,
                                                    SurveyedPhotograph const& photograph,
                                                    FitOptions const& options, Feature asked, Care care) {
  constexpr double promising =
      -4;  // Both edges of a stroke may lift a significance like this over the threshold.
  std::vector<Feature> const features = features_to_try(object, photograph, asked);
  std::optional<PhotographFit> best;
  for (std::size_t i = 0; i < features.size() && !(best && best->found); ++i) {
    auto fit = fit_along(features[i], object, photograph, options, care);
    if (fit && features.size() > 1 && fit->significance > promising) {
      auto other = fit_along(features[1 - i], object, photograph, options, care, &*fit);
      // What only the second has found is then tried on the first again.
      if (other && other->found && !fit->found)
        fit = fit_along(features[i], object, photograph, options, care, &*other);
      if (other && follows_better(*other, *fit)) fit = std::move(other);
    }
    if (fit && (!best || follows_better(*fit, *best))) best = std::move(fit);
  }
  if (!best) throw BlankImage("the region is blank: it holds no edge or line of the photograph");
  return std::move(*best);
}

}  // namespace curveproj::detail::fitting
