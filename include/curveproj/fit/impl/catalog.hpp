#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <exception>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <tuple>
#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/scene/scene_report.hpp"
#include "curveproj/fit/whole_fit.hpp"

namespace curveproj {
namespace detail::fitting {

[[nodiscard]] inline FitOptions fit_options(MatchOptions const& options) {
  return {.camera = options.camera, .limits = options.limits, .calibration = options.calibration};
}

[[nodiscard]] inline std::string object_name(MatchOptions const& options, std::size_t i) {
  return i < options.names.size() ? "object in " + options.names[i] : "object at index " + std::to_string(i);
}

/// `fit(i)` for each of `count` objects, in the catalogue's order.
template <std::invocable<std::size_t> Fit>
[[nodiscard]] std::vector<CatalogMatch> fit_each(std::size_t count, MatchOptions const& options,
                                                 Fit const& fit) {
  auto const start = std::chrono::steady_clock::now();
  std::vector<CatalogMatch> matches(count);
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;  // Guards the two variables below, and the calls to `progress`.
  std::size_t done = 0;
  std::exception_ptr failure;
  auto const work = [&] {
    try {
      auto left = options.time_limit;
      if (left) *left -= std::chrono::steady_clock::now() - start;
      Budget const budget(left, options.stop_token);
      for (std::size_t i = next++; i < count; i = next++) {
        CameraFit const one = fit(i);
        matches[i] = {i, one.distance, one.matrix, one.found, one.significance, one.share_seen};
        std::scoped_lock const lock(mutex);
        if (options.progress) options.progress(++done);
      }
    } catch (...) {
      next = count;
      std::scoped_lock const lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  std::size_t const threads = std::min<std::size_t>(
      options.threads > 0 ? options.threads : std::thread::hardware_concurrency(), count);
  std::vector<std::thread> others;
  others.reserve(threads);
  try {
    while (others.size() + 1 < threads) others.emplace_back(work);
  } catch (std::exception const&) {
    // The system has no more threads to give; those that started share the work.
  }
  work();
  for (auto& other : others) other.join();
  if (failure) std::rethrow_exception(failure);
  return matches;
}

}  // namespace detail::fitting

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Polyline<3>> const& objects,
                                                          Polyline<2> const& image,
                                                          MatchOptions const& options) {
  using namespace detail::fitting;
  if (options.partial) {
    std::vector<Wireframe> wireframes;
    wireframes.reserve(objects.size());
    for (auto const& object : objects) wireframes.push_back({.curves = {object}});
    return match_catalog(wireframes, std::vector{image}, options);
  }
  FitOptions const each = fit_options(options);
  WholeImage const plane(image, each);
  for (std::size_t i = 0; i < objects.size(); ++i)
    static_cast<void>(checked_curve(objects[i], object_name(options, i), options.limits));
  auto const fit = [&](std::size_t i, bool decisive) {
    return fit_whole(objects[i], object_name(options, i), plane, each, decisive);
  };
  auto matches = fit_each(objects.size(), options, [&](std::size_t i) { return fit(i, false); });
  std::stable_sort(matches.begin(), matches.end(),
                   [](auto const& a, auto const& b) { return a.distance < b.distance; });
  // Only the closest object can tell whether the image is out of order.
  if (!plane.suspects.empty() && !matches.empty()) static_cast<void>(fit(matches.front().index, true));
  return matches;
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Wireframe> const& objects,
                                                          std::vector<Polyline<2>> const& image,
                                                          MatchOptions const& options) {
  using namespace detail::fitting;
  FitOptions const each = fit_options(options);
  Lens const lens = checked_lens(each, false);
  SceneImage const pieces(image, lens, options.limits);
  for (std::size_t i = 0; i < objects.size(); ++i)
    static_cast<void>(checked_wireframe(objects[i], object_name(options, i), options.limits));
  auto matches = fit_each(objects.size(), options, [&](std::size_t i) {
    return fit_scene(SceneObject(objects[i], options.limits), pieces, image, each, lens);
  });
  std::stable_sort(matches.begin(), matches.end(), [](auto const& a, auto const& b) {
    return std::tie(a.found, a.significance) > std::tie(b.found, b.significance);
  });
  return matches;
}

}  // namespace curveproj
