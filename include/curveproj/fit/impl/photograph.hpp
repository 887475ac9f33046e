#pragma once

#include <array>
#include <chrono>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/photograph.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "curveproj/photo/survey.hpp"

namespace curveproj {
namespace detail::photo {

inline void set_frame(Calibration& known, GreyView const& photograph, CameraKind camera) {
  std::array const size{static_cast<double>(photograph.width), static_cast<double>(photograph.height)};
  auto const text = [](std::array<double, 2> const& sides) {
    return std::to_string(std::llround(sides[0])) + " x " + std::to_string(std::llround(sides[1]));
  };
  if (known.image_size && *known.image_size != size) {
    bool const turned = *known.image_size == std::array{size[1], size[0]};
    throw InputError("the photograph has " + text(size) + " pixels, but the calibration is for " +
                     text(*known.image_size) + (turned ? "; one of them is turned by a right angle" : ""));
  }
  if (camera == CameraKind::central) known.image_size = size;
}

inline CatalogMatch verdict_of(CameraFit const& fit) {
  return {.distance = fit.distance,
          .found = fit.found,
          .significance = fit.significance,
          .share_seen = fit.share_seen};
}

inline CatalogMatch verdict_of(std::vector<CatalogMatch> const& ranking) {
  return ranking.empty() ? CatalogMatch{} : ranking.front();
}

/// An object of wire is also found along the edges of its strokes, and one of edges along the middles of its
/// grooves, but half a stroke away. So in an image that has both, only a close find ends the search.
inline bool is_final(CatalogMatch const& match, double line_share) {
  bool const mixed = line_share > 0.1 && line_share < 0.7;
  return match.found && (!mixed || (match.distance < 0.5 && match.share_seen > 0.5));
}

inline bool is_better(CatalogMatch const& a, CatalogMatch const& b) {
  return std::pair(a.found, a.significance) > std::pair(b.found, b.significance);
}

/// The best of `search(feature, curves, options)` over the features that are worth trying.
template <class Options, std::invocable<Feature, std::vector<Polyline<2>>, Options const&> Search>
auto best_over_features(GreyView const& photograph, Options options, Feature asked, Search const& search) {
  Budget const budget(options.time_limit, options.stop_token);
  auto const start = std::chrono::steady_clock::now();
  auto const time_limit = options.time_limit;
  set_frame(options.calibration, photograph, options.camera);
  options.partial = true;
  Survey const survey(photograph);
  std::vector<Feature> features{asked};
  if (asked == Feature::automatic) {
    features = {Feature::edges, Feature::lines};
    if (survey.likely_feature() == Feature::lines) std::swap(features[0], features[1]);
  }
  std::optional<decltype(search(asked, {}, options))> best;
  for (Feature const feature : features) {
    if (best && is_final(verdict_of(*best), survey.line_share())) break;
    auto curves = survey.curves(feature);
    if (curves.empty()) continue;
    if (time_limit) options.time_limit = *time_limit - (std::chrono::steady_clock::now() - start);
    auto result = search(feature, std::move(curves), options);
    if (!best || is_better(verdict_of(result), verdict_of(*best))) best = std::move(result);
  }
  if (best) return std::move(*best);
  throw InputError(asked == Feature::automatic || survey.curves(Feature::edges).empty()
                       ? "the photograph is blank: no edge or line stands out of its noise"
                       : "the photograph has edges, but no lines of the kind asked for");
}

}  // namespace detail::photo

CURVEPROJ_FIT_API PhotographFit fit_photograph(Wireframe const& object, GreyView const& photograph,
                                               FitOptions const& options, Feature feature) {
  return detail::photo::best_over_features(
      photograph, options, feature,
      [&](Feature tried, std::vector<Polyline<2>> curves, FitOptions const& framed) {
        return PhotographFit{find_camera(object, curves, framed), tried, std::move(curves)};
      });
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_photograph(std::vector<Wireframe> const& objects,
                                                             GreyView const& photograph,
                                                             MatchOptions const& options, Feature feature) {
  return detail::photo::best_over_features(
      photograph, options, feature,
      [&](Feature, std::vector<Polyline<2>> const& curves, MatchOptions const& framed) {
        return match_catalog(objects, curves, framed);
      });
}

}  // namespace curveproj
