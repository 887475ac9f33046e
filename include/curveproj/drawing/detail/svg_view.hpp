#pragma once

// What part of a plane curve a picture shows, and where its line breaks.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::svg {

using Point = std::array<double, 2>;

/// False also for a point so far away that differences would overflow.
[[nodiscard]] inline bool drawable(Point const& p) {
  return std::abs(p[0]) < 1e300 && std::abs(p[1]) < 1e300;
}

/// A square of the plane.
struct View {
  Point middle{};
  double half_side = 1;

  /// In coordinates in which the view is [-1, 1]², capped so that products stay finite.
  [[nodiscard]] Point local(Point const& p) const {
    Point const offset{p[0] - middle[0], p[1] - middle[1]};
    double const unit = std::max({half_side, std::abs(offset[0]) / 1e9, std::abs(offset[1]) / 1e9});
    return {offset[0] / unit, offset[1] / unit};
  }
};

[[nodiscard]] inline bool in_view(Point const& local) {
  return std::abs(local[0]) <= 1 && std::abs(local[1]) <= 1;
}

/// The square around the points that are left when the fraction `tail` is dropped on each of the four sides.
[[nodiscard]] inline View trimmed_view(std::vector<Point> points, double tail) {
  View view{.half_side = 0};
  auto const dropped = static_cast<std::ptrdiff_t>(tail * static_cast<double>(points.size()));
  for (std::size_t axis = 0; axis < 2; ++axis) {
    auto const ranked = [&](auto at) {
      std::nth_element(points.begin(), at, points.end(),
                       [&](Point const& a, Point const& b) { return a[axis] < b[axis]; });
      return (*at)[axis];
    };
    double const low = ranked(points.begin() + dropped);
    double const high = ranked(points.end() - 1 - dropped);
    view.middle[axis] = (low + high) / 2;
    view.half_side = std::max(view.half_side, (high - low) / 2);
  }
  return view;
}

/// All of the points, or, with `crop`, only their bulk when a few lie very far out, as they do near a pole.
[[nodiscard]] inline View choose_view(std::vector<Point> points, bool crop) {
  std::erase_if(points, [](Point const& p) { return !drawable(p); });
  if (points.empty()) return {};
  View view = trimmed_view(points, 0);
  View const bulk = trimmed_view(std::move(points), 0.15);
  if (crop && bulk.half_side > 0 && view.half_side > 6 * bulk.half_side)
    view = {.middle = bulk.middle, .half_side = 2 * bulk.half_side};
  view.half_side = view.half_side > 0 ? 1.08 * view.half_side : 1;
  return view;
}

/// Whether a curve goes from `a` to `b` through infinity: it leaves the view in one direction, and comes back
/// from the opposite one, so that this step runs against the steps on both sides of it.
[[nodiscard]] inline bool jumps(Point const& before, Point const& a, Point const& b, Point const& after) {
  auto const along = [&](Point const& from, Point const& to) {
    return (to[0] - from[0]) * (b[0] - a[0]) + (to[1] - from[1]) * (b[1] - a[1]);
  };
  if (in_view(a) && in_view(b)) return false;
  return along(before, a) <= 0 && along(b, after) <= 0 && along(before, a) + along(b, after) < 0;
}

/// The part of a segment inside [-1, 1]² (Liang and Barsky's method).
[[nodiscard]] inline std::optional<std::array<Point, 2>> clip(Point const& a, Point const& b) {
  double enter = 0;
  double leave = 1;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    double const step = b[axis] - a[axis];
    if (step == 0 && std::abs(a[axis]) > 1) return std::nullopt;
    if (step == 0) continue;
    enter = std::max(enter, (-std::copysign(1.0, step) - a[axis]) / step);
    leave = std::min(leave, (std::copysign(1.0, step) - a[axis]) / step);
  }
  if (enter > leave) return std::nullopt;
  auto const at = [&](double t) { return Point{std::lerp(a[0], b[0], t), std::lerp(a[1], b[1], t)}; };
  return std::array{at(enter), at(leave)};
}

/// The unbroken pieces of a branch that lie in the view, in its local coordinates.
[[nodiscard]] inline std::vector<std::vector<Point>> visible_pieces(Polyline<2> const& branch,
                                                                    View const& view) {
  std::vector<std::vector<Point>> pieces;
  auto const count = static_cast<std::ptrdiff_t>(branch.points.size());
  auto const vertex = [&](std::ptrdiff_t i) -> std::optional<Point> {
    if (!branch.closed && (i < 0 || i >= count)) return std::nullopt;
    Point const& p = branch.points[(i + count) % count];
    return drawable(p) ? std::optional(view.local(p)) : std::nullopt;
  };
  bool joined = false;
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    auto const a = vertex(i);
    auto const b = vertex(i + 1);
    bool const continues = std::exchange(joined, false);
    if (!a || !b || jumps(vertex(i - 1).value_or(*a), *a, *b, vertex(i + 2).value_or(*b))) continue;
    auto const part = clip(*a, *b);
    if (!part) continue;
    if (!continues) pieces.push_back({part->front()});
    pieces.back().push_back(part->back());
    joined = in_view(*b);
  }
  return pieces;
}

}  // namespace curveproj::detail::svg
