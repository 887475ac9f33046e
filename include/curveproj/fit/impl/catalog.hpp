#pragma once

#include <algorithm>
#include <atomic>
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
#include "curveproj/fit/curve_fitter.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace curveproj {
namespace detail::fitting {

[[nodiscard]] inline FitOptions fit_options(MatchOptions const& options) {
  return {.camera = options.camera, .limits = options.limits, .calibration = options.calibration};
}

[[nodiscard]] inline std::string object_name(MatchOptions const& options, std::size_t i) {
  return i < options.names.size() ? "object in " + options.names[i] : "object at index " + std::to_string(i);
}

/// `fit(i)` for each of `count` objects, in the catalogue's order. `budget` is enforced on every thread.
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
  Centered<2> const plane = checked_curve(image, "image", options.limits);
  auto const checked_object = [&](std::size_t i) {
    return checked_curve(objects[i], object_name(options, i), options.limits);
  };
  for (std::size_t i = 0; i < objects.size(); ++i) static_cast<void>(checked_object(i));
  auto matches = fit_each(objects.size(), options, [&](std::size_t i) {
    WhitenedObject const space(checked_object(i));
    return CurveFitter(space, plane, options.camera).fit();
  });
  std::stable_sort(matches.begin(), matches.end(),
                   [](auto const& a, auto const& b) { return a.distance < b.distance; });
  return matches;
}

CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Wireframe> const& objects,
                                                          std::vector<Polyline<2>> const& image,
                                                          MatchOptions const& options) {
  using namespace detail::fitting;
  auto matches = fit_each(objects.size(), options, [&](std::size_t i) {
    return find_camera(objects[i], image, fit_options(options));
  });
  std::stable_sort(matches.begin(), matches.end(), [](auto const& a, auto const& b) {
    return std::tie(a.found, a.significance) > std::tie(b.found, b.significance);
  });
  return matches;
}

}  // namespace curveproj
