#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <vector>

#include "curveproj/fit/path.hpp"

namespace curveproj::detail::fitting {

/// Finds the nearest point of a plane path. Consecutive segments lie close together, so a binary tree of
/// boxes over their indices needs no sorting, and can search any stretch of the path.
class SegmentTree {
 public:
  explicit SegmentTree(Path<2> const& path) : path_(path) {
    while (leaves_ * leaf_size < path.size()) leaves_ *= 2;
    boxes_.resize(2 * static_cast<std::size_t>(leaves_));
    for (int i = 0; i < path.size(); ++i) {
      Box& box = boxes_[leaves_ + i / leaf_size];
      for (int const end : {i, path.next(i)}) box.include(path.points[end]);
    }
    for (int node = 2 * leaves_ - 1; node > 1; --node) boxes_[node / 2].include(boxes_[node]);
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
  int leaves_ = 1;          // A power of two
  std::vector<Box> boxes_;  // Node 1 is the root; the children of n are 2n and 2n + 1.
};

}  // namespace curveproj::detail::fitting
