#pragma once

// Segments in space, in any order, and distances to them. The plane is z = 0, and every map or camera is a
// 4×4 matrix.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

using Map = Eigen::Matrix4d;
using Points = std::vector<Vec<3>>;

[[nodiscard]] inline Vec<4> lifted(Vec<3> const& point) { return {point[0], point[1], point[2], 1}; }

[[nodiscard]] inline Vec<3> mapped(Map const& map, Vec<3> const& point) {
  Vec<4> const image = map * lifted(point);
  return image.head<3>() / image[3];
}

/// The map with only the first `count` coordinates of its pictures.
[[nodiscard]] inline Map with_axes(Map map, int count) {
  map.middleRows(count, 3 - count).setZero();
  return map;
}

[[nodiscard]] inline Foot foot_between(Vec<3> const& from, Vec<3> const& to, Vec<3> const& point,
                                       int segment = 0) {
  Vec<3> const step = to - from;
  Vec<3> const offset = point - from;
  double const along = offset.dot(step);
  double const share = along <= 0 ? 0 : std::min(along / step.squaredNorm(), 1.0);
  return {segment, share, (offset - share * step).squaredNorm()};
}

/// With a binary tree of boxes, whose shape a map leaves as it is.
class Wire {
 public:
  using Segment = std::array<int, 2>;  ///< Indices of points, which are equal for a lone point

  Wire() = default;
  Wire(Points points, std::vector<Segment> segments)
      : points_(std::move(points)), segments_(std::move(segments)) {
    boxes_.resize(2 * std::bit_ceil(segments_.size() / leaf_size + 1));
    sort(0, size());
    enclose(1, 0, size());
  }

  [[nodiscard]] Points const& points() const { return points_; }
  [[nodiscard]] std::vector<Segment> const& segments() const { return segments_; }

  /// Nothing if a point of a segment goes to infinity.
  [[nodiscard]] std::optional<Points> points_under(Map const& map) const {
    auto const depth = [&](int i) { return map.row(3).dot(lifted(points_[i])); };
    if (!map.allFinite()) return std::nullopt;
    for (auto const& [from, to] : segments_)
      if (!(depth(from) * depth(to) > 1e-20)) return std::nullopt;
    Points result = points_;
    for (Vec<3>& point : result) point = mapped(map, point);
    return result;
  }

  [[nodiscard]] std::optional<Wire> under(Map const& map) const {
    auto points = points_under(map);
    if (!points) return std::nullopt;
    Wire result = *this;
    result.points_ = std::move(*points);
    result.enclose(1, 0, size());
    return result;
  }

  [[nodiscard]] Foot foot_on(int segment, Vec<3> const& point) const {
    return foot_between(points_[segments_[segment][0]], points_[segments_[segment][1]], point, segment);
  }

  /// It is quicker if the segment `hint` is close.
  [[nodiscard]] Foot nearest(Vec<3> const& point, int hint = 0) const {
    Foot foot = foot_on(hint, point);
    visit(1, 0, size(), point, foot);
    return foot;
  }

  /// A bound on the distance from any point of `other` to this wire, which exceeds the largest by at most
  /// `slack` and a 500th. Infinite if that is over `give_up`.
  [[nodiscard]] double reach_of(Wire const& other, double slack, double give_up) const {
    std::vector<Foot> feet;
    Reach reach{.slack = slack};
    for (Vec<3> const& point : other.points_) {
      if (feet.size() % 4096 == 0) checkpoint();
      feet.push_back(nearest(point, feet.empty() ? 0 : feet.back().segment));
      reach.met = std::max(reach.met, feet.back().squared_distance);
      if (reach.met > squared(give_up)) return infinity;
    }
    for (auto const& [from, to] : other.segments_)
      bound(other.points_[from], feet[from], other.points_[to], feet[to], reach);
    return reach.bound;
  }

 private:
  static constexpr int leaf_size = 4;

  struct Reach {
    double slack;
    double met = 0;  ///< Squared
    double bound = 0;
  };

  [[nodiscard]] int size() const { return static_cast<int>(segments_.size()); }

  /// The distance to one segment is convex, so between a and b it is greatest at an end.
  void bound(Vec<3> const& a, Foot const& at_a, Vec<3> const& b, Foot const& at_b, Reach& reach) const {
    double const most =
        std::sqrt(std::min(std::max(at_a.squared_distance, foot_on(at_a.segment, b).squared_distance),
                           std::max(at_b.squared_distance, foot_on(at_b.segment, a).squared_distance)));
    Vec<3> const middle = (a + b) / 2;
    if (most <= 1.002 * std::sqrt(reach.met) + reach.slack || middle == a || middle == b) {
      reach.bound = std::max(reach.bound, most);
      return;
    }
    Foot const foot = nearest(middle, at_a.segment);
    reach.met = std::max(reach.met, foot.squared_distance);
    bound(a, at_a, middle, foot, reach);
    bound(middle, foot, b, at_b, reach);
  }

  void sort(int first, int end) {
    if (end - first <= leaf_size) return;
    if (end - first > 4096) checkpoint();
    Eigen::AlignedBox3d box;
    for (int i = first; i < end; ++i) box.extend(points_[segments_[i][0]]);
    int longest = 0;
    box.sizes().maxCoeff(&longest);
    int const middle = (first + end) / 2;
    std::nth_element(
        segments_.begin() + first, segments_.begin() + middle, segments_.begin() + end,
        [&](Segment const& a, Segment const& b) { return points_[a[0]][longest] < points_[b[0]][longest]; });
    sort(first, middle);
    sort(middle, end);
  }

  Eigen::AlignedBox3d const& enclose(int node, int first, int end) {
    int const middle = (first + end) / 2;
    if (end - first > leaf_size)
      return boxes_[node] = enclose(2 * node, first, middle).merged(enclose(2 * node + 1, middle, end));
    boxes_[node].setEmpty();
    for (int i = first; i < end; ++i)
      boxes_[node].extend(points_[segments_[i][0]]).extend(points_[segments_[i][1]]);
    return boxes_[node];
  }

  void visit(int node, int first, int end, Vec<3> const& point, Foot& foot) const {
    if (end - first <= leaf_size) {
      for (int i = first; i < end; ++i)
        if (Foot const other = foot_on(i, point); other.squared_distance < foot.squared_distance)
          foot = other;
      return;
    }
    auto const gap = [&](Eigen::AlignedBox3d const& box) {
      return (box.min() - point).cwiseMax(point - box.max()).cwiseMax(0.0).squaredNorm();
    };
    std::array const gaps{gap(boxes_[2 * node]), gap(boxes_[2 * node + 1])};
    std::array const cuts{first, (first + end) / 2, end};
    int const nearer = gaps[1] < gaps[0] ? 1 : 0;
    for (int const side : {nearer, 1 - nearer})
      if (gaps[side] < foot.squared_distance) visit(2 * node + side, cuts[side], cuts[side + 1], point, foot);
  }

  Points points_;
  std::vector<Segment> segments_;
  std::vector<Eigen::AlignedBox3d> boxes_;  // Node 1 is the root; the children of n are 2n and 2n + 1.
};

}  // namespace curveproj::detail::fitting
