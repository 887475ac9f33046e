#pragma once

// The fit of a solid to a photograph. Its body is a compiled unit of its own.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/fit/detail/care.hpp"
#include "curveproj/fit/image/surveyed_photograph.hpp"
#include "curveproj/fit/object/object.hpp"
#include "curveproj/fit/photograph_fit.hpp"

namespace curveproj::detail::fitting {

/// Two readings of one pose differ in merit and in significance by up to this share.
inline constexpr double scatter_of_ratings = 0.1;

/// The options hold the photograph's size. The fit's curves are the edges that were matched.
[[nodiscard]] CURVEPROJ_FIT_API PhotographFit fit_solid(Object const& object,
                                                        SurveyedPhotograph const& photograph,
                                                        FitOptions const& options, Care care);

/// What a solid shows from this camera besides its own curves, hidden parts too: its outlines, and its
/// creases if it has no curves.
[[nodiscard]] CURVEPROJ_FIT_API std::vector<Polyline<3>> lines_of_surface(Wireframe const& object,
                                                                          CameraMatrix const& camera);

/// Whether a quarter of the matched edges of `fit` are among `taken`. No edge belongs to two objects.
[[nodiscard]] inline bool shares_edges(std::vector<Polyline<2>> const& fit,
                                       std::vector<Polyline<2>> const& taken) {
  std::size_t count = 0;
  std::size_t shared = 0;
  for (auto const& curve : fit) {
    checkpoint();
    Vec<2> const step = Vec<2>(curve.points[1].data()) - Vec<2>(curve.points[0].data());
    for (auto const& point : curve.points) {
      auto const near = [&](auto const& other) {
        return squared(other[0] - point[0]) + squared(other[1] - point[1]) < step.squaredNorm() / 2;
      };
      shared += std::ranges::any_of(
                    taken, [&](auto const& other) { return std::ranges::any_of(other.points, near); })
                    ? 1
                    : 0;
      ++count;
    }
  }
  return 4 * shared > count;
}

}  // namespace curveproj::detail::fitting

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/solid_fit.hpp"
#endif
