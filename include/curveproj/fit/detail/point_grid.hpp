#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <numeric>
#include <vector>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// Finds the points of the plane that lie in a box.
class PointGrid {
 public:
  PointGrid() = default;

  /// The cells cover `bounds`; points outside it count as in the nearest cell.
  PointGrid(std::vector<Vec<2>> const& points, Box const& bounds, double cell)
      : low_(bounds.low), density_(1 / cell) {
    for (int k = 0; k < 2; ++k) cells_[k] = static_cast<int>((bounds.high[k] - low_[k]) * density_) + 1;
    starts_.assign(cells_[0] * cells_[1] + 1, 0);
    auto const cell_of = [&](Vec<2> const& point) { return place(point, 1) * cells_[0] + place(point, 0); };
    for (auto const& point : points) ++starts_[cell_of(point)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(points.size());
    for (int i = static_cast<int>(points.size()) - 1; i >= 0; --i)
      members_[--starts_[cell_of(points[i])]] = i;
  }

  /// Visits the index of every point in the box, and of some near it.
  template <std::invocable<int> Visit>
  void within(Box const& box, Visit const& visit) const {
    int const left = place(box.low, 0);
    int const right = place(box.high, 0);
    for (int row = place(box.low, 1), last = place(box.high, 1); row <= last; ++row) {
      for (int i = starts_[row * cells_[0] + left], end = starts_[row * cells_[0] + right + 1]; i < end; ++i)
        visit(members_[i]);
    }
  }

 private:
  [[nodiscard]] int place(Vec<2> const& point, int k) const {
    // In this order, NaN comes out as 0.
    return static_cast<int>(std::min(std::max(0.0, (point[k] - low_[k]) * density_), cells_[k] - 1.0));
  }

  Vec<2> low_ = Vec<2>::Zero();
  double density_ = 1;
  std::array<int, 2> cells_{};
  std::vector<int> starts_;  // Of each cell's members, row by row
  std::vector<int> members_;
};

}  // namespace curveproj::detail::fitting
