#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// Finds the nearest point of a plane path. Consecutive segments lie close together, so a binary tree of
/// boxes over their indices needs no sorting, and can search any stretch of the path.
class SegmentTree {
 public:
  explicit SegmentTree(Path<2> const& path) : path_(path) {
    while (leaves_ * leaf_size < path.size()) leaves_ *= 2;
    boxes_.resize(2 * static_cast<std::size_t>(leaves_));
    for (int row = leaves_, span = leaf_size; row > 1; row /= 2, span *= 2) {
      for (int first = 0; first < path.size(); first += span)
        boxes_[row + first / span] = TurnedBox(path, first, std::min(first + span, path.size()) - 1);
    }
  }

  /// The search starts at the segment `hint`, and stops early at a squared distance of `enough` or less.
  [[nodiscard]] Foot nearest(Vec<2> const& point, int hint, double enough) const {
    Query query{point, 0, path_.size() - 1, enough, {}};
    // Upwards from the hint's leaf, since the answer is most often close to it.
    int node = leaves_ + hint / leaf_size;
    scan(node, query);
    for (int span = 1; node > 1; node /= 2, span *= 2)
      visit(node ^ 1, span, boxes_[node ^ 1].gap(point), query);
    return query.foot;
  }

  /// Gives `take` the foot of each point of `other`, for a mean squared distance that has reached `cost()`.
  /// Dense noisy samples make a tangle with ever more segments near a point. Settling for one that is close
  /// enough keeps the time linear, and raises the distance by less than two parts in 10,000.
  template <std::invocable Cost, std::invocable<int, Foot> Take>
  void follow(Path<2> const& other, Cost const& cost, Take const& take) const {
    Foot foot;
    for (int i = 0; i < other.size(); ++i) {
      if (i % 4096 == 0) checkpoint();
      foot = nearest(other.points[i], foot.segment, 4e-4 * cost());
      take(i, foot);
    }
  }

  /// Among the segments `first` to `last`, whose indices wrap round.
  [[nodiscard]] Foot nearest_within(Vec<2> const& point, int first, int last) const {
    int const start = wrap(first, path_.size());
    Query query{point, start, start + last - first, 0, {}};
    for (int turn = 0; turn < 2 && query.last >= 0; ++turn) {
      visit(1, leaves_, 0, query);
      query.first -= path_.size();
      query.last -= path_.size();
    }
    return query.foot;
  }

 private:
  static constexpr int leaf_size = 4;

  /// A box about a run of segments, along its chord. An upright box about a slanted run reaches far from it,
  /// so that a point beside a dense path would have to visit ever more of them.
  struct TurnedBox {
    Vec<2> axis{1, 0};
    Box box{};

    TurnedBox() = default;
    TurnedBox(Path<2> const& path, int first, int last) {
      Vec<2> const end = path.points[path.next(last)];
      Vec<2> const chord = end - path.points[first];
      if (double const square = chord.squaredNorm(); std::isnormal(square)) axis = chord / std::sqrt(square);
      Box bounds{turned(end), turned(end)};
      for (int i = first; i <= last; ++i) bounds.include(turned(path.points[i]));
      box = bounds;
    }

    [[nodiscard]] Vec<2> turned(Vec<2> const& point) const {
      return point[0] * Vec<2>(axis[0], -axis[1]) + point[1] * Vec<2>(axis[1], axis[0]);
    }

    [[nodiscard]] double gap(Vec<2> const& point) const { return box.gap(turned(point)); }
  };

  struct Query {
    Vec<2> point;
    int first;
    int last;
    double enough;
    Foot foot;
  };

  void scan(int leaf, Query& query) const {
    int const first = (leaf - leaves_) * leaf_size;
    int const last = std::min({first + leaf_size - 1, query.last, path_.size() - 1});
    for (int i = std::max(first, query.first); i <= last; ++i)
      query.foot.take_if_nearer(path_, i, query.point);
  }

  /// `span` is the number of leaves under the node, and `gap` the squared distance to its box.
  void visit(int node, int span, double gap, Query& query) const {
    if (gap >= query.foot.squared_distance || query.foot.squared_distance <= query.enough) return;
    int const first = (node * span - leaves_) * leaf_size;
    if (first > query.last || first + span * leaf_size <= query.first) return;
    if (span == 1) return scan(node, query);
    double const left = boxes_[2 * node].gap(query.point);
    double const right = boxes_[2 * node + 1].gap(query.point);
    int const nearer = 2 * node + (right < left ? 1 : 0);
    visit(nearer, span / 2, std::min(left, right), query);
    visit(nearer ^ 1, span / 2, std::max(left, right), query);
  }

  Path<2> const& path_;
  int leaves_ = 1;                // A power of two
  std::vector<TurnedBox> boxes_;  // Node 1 is the root; the children of n are 2n and 2n + 1.
};

}  // namespace curveproj::detail::fitting
