#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

struct MatchOptions {
  CameraKind camera = CameraKind::central;
  Limits limits{};
  unsigned threads = 0;  ///< 0 for one on each core
  /// Told how many objects are done, after each. Calls come from any thread but never overlap. An exception
  /// from it stops the work and reaches the caller.
  std::function<void(std::size_t)> progress{};
};

/// `fit_camera` gives the same distance and matrix for that object, and the rest of the fit.
struct CatalogMatch {
  std::size_t index = 0;  ///< In the catalogue
  double distance = 0;
  CameraMatrix matrix = CameraMatrix::Zero();
};

/// Every object, the one whose picture can come closest to `image` first. The result does not depend on the
/// number of threads. All the curves are checked before any is fitted.
[[nodiscard]] inline std::vector<CatalogMatch> match_catalog(std::vector<Polyline<3>> const& objects,
                                                             Polyline<2> const& image,
                                                             MatchOptions const& options = {}) {
  using namespace detail::fitting;
  Centered<2> const plane = checked_curve(image, "image", options.limits);
  auto const checked_object = [&](std::size_t i) {
    return checked_curve(objects[i], "object at index " + std::to_string(i), options.limits);
  };
  for (std::size_t i = 0; i < objects.size(); ++i) static_cast<void>(checked_object(i));

  std::vector<CatalogMatch> matches(objects.size());
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;  // Guards the two variables below, and the calls to `progress`.
  std::size_t done = 0;
  std::exception_ptr failure;
  auto const work = [&] {
    try {
      for (std::size_t i = next++; i < objects.size(); i = next++) {
        WhitenedObject const space(checked_object(i));
        CameraFit const fit = CurveFitter(space, plane, options.camera).fit();
        matches[i] = {i, fit.distance, fit.matrix};
        std::scoped_lock const lock(mutex);
        if (options.progress) options.progress(++done);
      }
    } catch (...) {
      next = objects.size();
      std::scoped_lock const lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  {
    std::size_t const threads = options.threads > 0 ? options.threads : std::thread::hardware_concurrency();
    std::vector<std::jthread> others;
    try {
      while (others.size() + 1 < std::min(threads, objects.size())) others.emplace_back(work);
    } catch (std::system_error const&) {
      // The system has no more threads to give; those that started share the work.
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
  std::stable_sort(matches.begin(), matches.end(),
                   [](auto const& a, auto const& b) { return a.distance < b.distance; });
  return matches;
}

}  // namespace curveproj
