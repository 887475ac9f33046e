#pragma once

// Points that are not in order along their curve, such as shuffled ones or pixels in scan order. Joined up
// they cover an area, and any curve would seem to lie close to them.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "curveproj/fit/normalization.hpp"
#include "curveproj/fit/segment_tree.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::fitting {

[[noreturn]] inline void refuse_order(std::string const& name) {
  throw InputError("the points of the " + name +
                   " are not in order along a curve: they jump to and fro across it");
}

/// The steps of at least `shortest` that turn from the last such step by an angle whose cosine is under
/// `cosine`.
template <int N>
[[nodiscard]] std::vector<int> returns_of(Path<N> const& path, double shortest, double cosine) {
  std::vector<int> returns;
  Vec<N> previous = Vec<N>::Zero();
  for (int i = 0; i < path.size(); ++i) {
    if (path.step(i).norm() < shortest) continue;
    Vec<N> const heading = path.step(i).normalized();
    if (heading.dot(previous) < cosine) returns.push_back(i);
    previous = heading;
  }
  return returns;
}

/// Refuses a curve that jumps too often for any doubt.
template <std::size_t N>
[[nodiscard]] Centered<int{N}> checked_curve(Polyline<N> const& curve, std::string const& name,
                                             Limits const& limits) {
  check_points(curve.points, name, 4, limits);
  auto result = centered<int{N}>(curve.points, curve.closed, Weighting::by_length);
  if (std::ssize(returns_of(result.path, 0.5, -0.7)) >= std::max(50, result.path.size() / 20))
    refuse_order(name);
  return result;
}

/// The steps that may be jumps: those that turn back, if the points are sorted by a coordinate or if many do.
/// A zigzag given by its corners looks the same, so only the other curve can tell.
template <std::size_t N>
[[nodiscard]] std::vector<int> suspect_steps(Polyline<N> const& curve) {
  Path<int{N}> const path = centered<int{N}>(curve.points, false, Weighting::by_point).path;
  bool sorted = false;
  for (std::size_t k = 0; k < N; ++k) {
    auto const coordinate = [k](auto const& point) { return point[k]; };
    sorted = sorted || (curve.points.front()[k] != curve.points.back()[k] &&
                        (std::ranges::is_sorted(curve.points, std::less{}, coordinate) ||
                         std::ranges::is_sorted(curve.points, std::greater{}, coordinate)));
  }
  std::vector<int> steps = sorted ? returns_of(path, 0.05, -0.1) : returns_of(path, 0.5, -0.5);
  if (std::ssize(steps) < (sorted ? 2 : std::max(8, path.size() / 4))) steps.clear();
  return steps;
}

/// Refuses the curve if the fitted `other` does not run along most of its suspect steps.
inline void check_steps(Path<2> const& path, std::vector<int> const& suspects, Path<2> const& other,
                        std::string const& name) {
  if (suspects.empty()) return;
  SegmentTree const tree(other);
  std::size_t strays = 0;
  for (int const i : suspects) {
    double farthest = 0;
    for (double const t : {0.25, 0.5, 0.75})
      farthest = std::max(farthest, tree.nearest(path.at(i + t), 0, 0).squared_distance);
    strays += farthest > squared(0.06) * path.step(i).squaredNorm() ? 1 : 0;
  }
  if (2 * strays >= suspects.size()) refuse_order(name);
}

}  // namespace curveproj::detail::fitting
