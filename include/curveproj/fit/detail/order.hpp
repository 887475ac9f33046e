#pragma once

// Points that are not in order along their curve, such as shuffled ones or pixels in scan order. Joined up
// they cover an area, and any curve would seem to lie close to them.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/detail/segment_tree.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::fitting {

[[noreturn]] inline void refuse_order(std::string const& name) {
  throw InputError("the points of the " + name +
                   " are not in order along a curve: they jump to and fro across it");
}

/// How many steps of a path of radius 1 are long, and run back against the long step before.
template <int N>
[[nodiscard]] int count_returns(Path<N> const& path) {
  int returns = 0;
  Vec<N> previous = Vec<N>::Zero();
  for (int i = 0; i < path.size(); ++i) {
    if (path.step(i).norm() < 0.5) continue;
    Vec<N> const heading = path.step(i).normalized();
    returns += heading.dot(previous) < -0.7 ? 1 : 0;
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
  if (count_returns(result.path) >= std::max(50, result.path.size() / 20)) refuse_order(name);
  return result;
}

/// Whether one coordinate never falls, or never rises, and takes enough values for that to be no accident.
template <std::size_t N>
[[nodiscard]] bool is_sorted(Polyline<N> const& curve) {
  for (std::size_t k = 0; k < N; ++k) {
    int rises = 0;
    int falls = 0;
    for (std::size_t i = 1; i < curve.points.size(); ++i) {
      rises += curve.points[i][k] > curve.points[i - 1][k] ? 1 : 0;
      falls += curve.points[i][k] < curve.points[i - 1][k] ? 1 : 0;
    }
    if (std::min(rises, falls) == 0 && rises + falls >= 4) return true;
  }
  return false;
}

/// The steps that may be jumps, if the points are sorted or often run back: those that the path turns into
/// one way and out of the other. A zigzag given by its corners looks the same, so only the other curve can
/// tell.
template <std::size_t N>
[[nodiscard]] std::vector<int> suspect_steps(Polyline<N> const& curve) {
  Path<int{N}> const path = centered<int{N}>(curve.points, false, Weighting::by_point).path;
  std::vector<int> steps;
  if (!is_sorted(curve) && count_returns(path) < std::max(10, path.size() / 8)) return steps;
  for (int i = 1; i + 2 < path.size(); ++i) {
    if (path.step(i).norm() < 0.05) continue;
    Vec<int{N}> const in = path.step(i).normalized() - path.step(i - 1).normalized();
    Vec<int{N}> const out = path.step(i + 1).normalized() - path.step(i).normalized();
    if (std::min(in.norm(), out.norm()) > 0.3 && in.dot(out) < 0) steps.push_back(i);
  }
  if (steps.size() < 3) steps.clear();
  return steps;
}

/// How far both ends of an inner step lie from the chords between their neighbours.
[[nodiscard]] inline double swerve(Path<2> const& path, int step) {
  auto const at = [&](int i) {
    Foot foot;
    foot.take_if_nearer({.points = {path.points[i - 1], path.points[i + 1]}}, 0, path.points[i]);
    return std::sqrt(foot.squared_distance);
  };
  return std::min(at(step), at(step + 1));
}

/// Whether `other` runs along a part of the path in both directions.
[[nodiscard]] inline bool doubles_back(Path<2> const& other, Path<2> const& path) {
  SegmentTree const tree(path);
  double forward = 0;
  double backward = 0;
  double previous = -1;
  for (double const position : even_positions(other, 32)) {
    Foot const foot = tree.nearest(other.at(position), 0, 0);
    double const along = foot.segment + foot.fraction;
    if (previous >= 0) (along > previous ? forward : backward) += std::abs(along - previous);
    previous = along;
  }
  return std::min(forward, backward) > 0.05 * path.size();
}

/// Refuses the curve if the fitted `other` does not run along most of its suspect steps. Noise makes a narrow
/// zigzag too, so that counts only if `other` has two branches there for the points to jump between.
inline void check_steps(Path<2> const& path, std::vector<int> const& suspects, Path<2> const& other,
                        std::string const& name) {
  if (suspects.empty()) return;
  std::vector<double> swerves(suspects.size());
  std::transform(suspects.begin(), suspects.end(), swerves.begin(), [&](int i) { return swerve(path, i); });
  if (quantile(std::move(swerves), 0.5) < (doubles_back(other, path) ? 0.04 : 0.12)) return;
  SegmentTree const tree(other);
  std::size_t strays = 0;
  for (int const i : suspects) {
    double farthest = 0;
    for (double const t : {0.25, 0.5, 0.75})
      farthest = std::max(farthest, tree.nearest(path.at(i + t), 0, 0).squared_distance);
    strays += std::sqrt(farthest) > std::max(0.04 * path.step(i).norm(), 0.015) ? 1 : 0;
  }
  if (2 * strays >= suspects.size()) refuse_order(name);
}

}  // namespace curveproj::detail::fitting
