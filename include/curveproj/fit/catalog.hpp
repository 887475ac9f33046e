#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/geometry/polyline.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj {

/// The fields that `FitOptions` has too mean the same.
struct MatchOptions {
  CameraKind camera = CameraKind::central;
  Limits limits{};
  unsigned threads = 0;  ///< 0 for one on each core
  /// Told how many objects are done, after each. Calls come from any thread but never overlap. An exception
  /// from it stops the work and reaches the caller.
  std::function<void(std::size_t)> progress{};
  Calibration calibration{};
  bool partial = false;
  std::optional<std::chrono::duration<double>> time_limit{};  ///< For the whole catalogue
  std::stop_token stop_token{};
  std::vector<std::string> names{};  ///< What an error calls each object, in place of its index
  std::optional<std::array<double, 3>> up{};
  std::optional<std::array<double, 2>> distances{};
  std::optional<std::array<double, 4>> region{};
};

/// `fit_camera` or `find_camera` gives the same camera for that object, and the rest of the fit. A catalogue
/// of n objects is n searches, so the significance here is less by log₁₀ n.
struct CatalogMatch {
  std::size_t index = 0;  ///< In the catalogue
  double distance = 0;
  CameraMatrix matrix = CameraMatrix::Zero();
  bool found = false;
  double significance = 0;
  double share_seen = 0;
  std::vector<FitWarning> warnings{};
};

/// Every object: those that are found first, and then the one whose picture can come closest to `image`; with
/// `partial`, as below. The result does not depend on the number of threads. All the curves are checked
/// before any is fitted.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(
    std::vector<Polyline<3>> const& objects, Polyline<2> const& image, MatchOptions const& options = {});

/// The same for an image as `find_camera` takes it. The objects that are found come first, and among those
/// and the rest, the most significant.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_catalog(std::vector<Wireframe> const& objects,
                                                                        std::vector<Polyline<2>> const& image,
                                                                        MatchOptions const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/catalog.hpp"
#endif
