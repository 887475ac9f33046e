#pragma once

// Objects and images that are prepared once, for any number of fits. Each does its work when a fit first
// needs it, and keeps the result. Copies are cheap and share that, and any number of threads may use one at
// once.

#include <memory>
#include <optional>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/photograph.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj {
namespace detail::fitting {
class Object;
class Image;
class SurveyedPhotograph;
struct PreparedAccess;
}  // namespace detail::fitting

class PreparedObject {
 public:
  /// Throws `InputError` for an object that no fit would take.
  CURVEPROJ_FIT_API explicit PreparedObject(Wireframe object, Limits const& limits = {});
  [[nodiscard]] Wireframe const& wireframe() const { return *wireframe_; }

 private:
  friend detail::fitting::PreparedAccess;
  std::shared_ptr<Wireframe const> wireframe_;
  std::shared_ptr<detail::fitting::Object const> prepared_;
};

/// Measured curves. What depends on the distortion or the region is kept for the last that was used.
class PreparedImage {
 public:
  CURVEPROJ_FIT_API explicit PreparedImage(std::vector<Polyline<2>> curves, Limits const& limits = {});
  [[nodiscard]] std::vector<Polyline<2>> const& curves() const { return *curves_; }

 private:
  friend detail::fitting::PreparedAccess;
  std::shared_ptr<std::vector<Polyline<2>> const> curves_;
  std::shared_ptr<detail::fitting::Image const> prepared_;
};

/// It copies no pixels: they must stay as they are for as long as it is used.
class PreparedPhotograph {
 public:
  CURVEPROJ_FIT_API explicit PreparedPhotograph(GreyView const& photograph, Limits const& limits = {});
  /// Wires and markings are traced in `brightness`, which is made from the colours unless it is given.
  CURVEPROJ_FIT_API explicit PreparedPhotograph(ColourView const& photograph, Limits const& limits = {},
                                                std::optional<GreyView> const& brightness = {});

 private:
  friend detail::fitting::PreparedAccess;
  std::shared_ptr<detail::fitting::SurveyedPhotograph const> prepared_;
};

/// What `fit_camera` gives if each side is one curve and there is no surface, and otherwise `find_camera`.
[[nodiscard]] CURVEPROJ_FIT_API CameraFit fit_prepared(PreparedObject const& object,
                                                       PreparedImage const& image,
                                                       FitOptions const& options = {});

/// What `fit_photograph` gives.
[[nodiscard]] CURVEPROJ_FIT_API PhotographFit fit_prepared(PreparedObject const& object,
                                                           PreparedPhotograph const& photograph,
                                                           FitOptions const& options = {},
                                                           Feature feature = Feature::automatic);

/// What `match_catalog` gives: for whole curves if all are such, and otherwise for a partial image.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_prepared(
    std::vector<PreparedObject> const& objects, PreparedImage const& image, MatchOptions const& options = {});

/// What `match_photograph` gives.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<CatalogMatch> match_prepared(
    std::vector<PreparedObject> const& objects, PreparedPhotograph const& photograph,
    MatchOptions const& options = {}, Feature feature = Feature::automatic);

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/prepared.hpp"
#endif
