#pragma once

// Catalogues: one image against many objects.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/detail/photograph_fit.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline FitOptions fit_options(MatchOptions const& options) {
  return {.camera = options.camera,
          .limits = options.limits,
          .calibration = options.calibration,
          .up = options.up,
          .distances = options.distances,
          .region = options.region,
          .threads = options.threads};
}

[[nodiscard]] inline std::string object_name(MatchOptions const& options, std::size_t i) {
  return i < options.names.size() ? "object in " + options.names[i] : "object at index " + std::to_string(i);
}

[[nodiscard]] inline CatalogMatch match_of(CameraFit fit, std::size_t index, std::size_t count) {
  allow_for_searches(fit, count);
  return {index, fit.distance, fit.matrix, fit.found, fit.significance, fit.share_seen, fit.warnings};
}

/// Those that are found first, and then the most significant.
inline void sort_by_verdict(std::vector<CatalogMatch>& matches) {
  std::stable_sort(matches.begin(), matches.end(), [](auto const& a, auto const& b) {
    return std::tie(a.found, a.significance) > std::tie(b.found, b.significance);
  });
}

/// `fit(i)` for each of `count` objects, in the catalogue's order.
[[nodiscard]] inline std::vector<CatalogMatch> fit_each(std::size_t count, MatchOptions const& options,
                                                        std::function<CameraFit(std::size_t)> const& fit) {
  std::vector<CatalogMatch> matches(count);
  std::mutex mutex;
  std::size_t done = 0;
  in_parallel(count, options.threads, [&](std::size_t i) {
    matches[i] = match_of(fit(i), i, count);
    std::scoped_lock const lock(mutex);
    if (options.progress) options.progress(++done);
  });
  return matches;
}

/// Objects that the caller has prepared, or that are prepared one at a time so as to save memory.
struct Catalogue {
  std::vector<Wireframe const*> wireframes{};
  std::vector<Object const*> prepared{};

  [[nodiscard]] static Catalogue of(std::vector<Wireframe> const& objects) {
    Catalogue result;
    for (Wireframe const& object : objects) result.wireframes.push_back(&object);
    return result;
  }

  using Fit = std::function<CameraFit(Object const&, std::size_t)>;

  [[nodiscard]] CameraFit fit_one(std::size_t i, Limits const& limits, Fit const& fit) const {
    return prepared.empty() ? fit(Object(*wireframes[i], limits), i) : fit(*prepared[i], i);
  }

  [[nodiscard]] std::vector<CatalogMatch> rank(MatchOptions const& options, Fit const& fit) const {
    for (std::size_t i = 0; prepared.empty() && i < wireframes.size(); ++i)
      check_object(*wireframes[i], object_name(options, i), options.limits);
    auto matches =
        fit_each(wireframes.size(), options, [&](std::size_t i) { return fit_one(i, options.limits, fit); });
    sort_by_verdict(matches);
    return matches;
  }
};

[[nodiscard]] inline std::vector<CatalogMatch> rank_in_image(Catalogue const& objects, Image const& image,
                                                             MatchOptions const& options) {
  FitOptions const each = fit_options(options);
  static_cast<void>(image.scene(checked_lens(each, ImageKind::partial), each.region));
  return objects.rank(options,
                      [&](Object const& object, std::size_t) { return fit_partial(object, image, each); });
}

/// Each of many solids gets a glance. Then the likeliest get the full search, until two of them are not
/// there.
[[nodiscard]] inline std::vector<CatalogMatch> rank_in_photograph(Catalogue const& objects,
                                                                  SurveyedPhotograph const& photograph,
                                                                  MatchOptions const& options,
                                                                  Feature feature) {
  constexpr int most_failures = 2;
  FitOptions const each = framed(fit_options(options), photograph.size());
  std::size_t const count = objects.wireframes.size();
  auto const solid = [&](Wireframe const* object) { return is_solid(*object, feature); };
  bool const glances = std::ranges::count_if(objects.wireframes, solid) > most_failures + 1;
  std::vector<std::vector<Polyline<2>>> edges(count);  // Of the solids that are found
  auto const with = [&](Care care) {
    return [&, care](Object const& object, std::size_t i) -> CameraFit {
      PhotographFit fit = care == Care::glance && solid(&object.given)
                              ? fit_solid(object, photograph, each, care)
                              : fit_in_photograph(object, photograph, each, feature);
      if (solid(&object.given) && fit.feature == Feature::edges) edges[i] = std::move(fit.curves);
      return std::move(static_cast<CameraFit&>(fit));
    };
  };
  auto matches = objects.rank(options, with(glances ? Care::glance : Care::full));
  for (int failures = 0; CatalogMatch & match : matches) {
    if (!glances || match.found || !solid(objects.wireframes[match.index])) continue;
    match = match_of(objects.fit_one(match.index, options.limits, with(Care::full)), match.index, count);
    if (!match.found && ++failures == most_failures) break;
  }
  sort_by_verdict(matches);
  // A solid that is much like another is also found on its picture, but less significantly. Equals both stay.
  for (auto match = matches.begin(); match != matches.end() && match->found; ++match) {
    match->found = std::none_of(matches.begin(), match, [&](CatalogMatch const& better) {
      return better.found && match->significance < (1 - scatter_of_ratings) * better.significance &&
             shares_edges(edges[match->index], edges[better.index]);
    });
  }
  sort_by_verdict(matches);
  return matches;
}

}  // namespace curveproj::detail::fitting
