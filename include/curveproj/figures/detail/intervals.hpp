#pragma once

// Closed subsets of the real projective line. The point (top : bottom) has the position t / (1 + |t|), for
// t = top / bottom, so infinity is both -1 and 1. Each position may lie in a field of its own.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "curveproj/model/detail/stretch.hpp"

namespace curveproj::detail {

using Intervals = std::vector<Ends>;

inline Algebraic absolute(Algebraic const& x) { return x.sign() < 0 ? -x : x; }

/// Infinity has the position `side`.
inline Algebraic position_of(std::vector<Algebraic> const& point, int side) {
  return point[1].is_zero() ? Algebraic(side)
                            : point[0] * point[1].sign() / (absolute(point[0]) + absolute(point[1]));
}

inline std::vector<Algebraic> point_of(Algebraic const& position) {
  return {position, 1 - absolute(position)};
}

/// Ascending, and apart.
inline Intervals merged(Intervals all) {
  std::sort(all.begin(), all.end(),
            [](Ends const& a, Ends const& b) { return compare(a.lower, b.lower) < 0; });
  Intervals result;
  for (auto& next : all) {
    if (result.empty() || compare(result.back().upper, next.lower) < 0) {
      result.push_back(std::move(next));
    } else if (compare(result.back().upper, next.upper) < 0) {
      result.back().upper = std::move(next.upper);
    }
  }
  return result;
}

/// `outer` is merged.
inline bool is_within(Intervals const& inner, Intervals const& outer) {
  return std::all_of(inner.begin(), inner.end(), [&](Ends const& a) {
    return std::any_of(outer.begin(), outer.end(), [&](Ends const& b) {
      return compare(b.lower, a.lower) <= 0 && compare(a.upper, b.upper) <= 0;
    });
  });
}

/// Where two coprime forms, not constant, take the half line.
inline Intervals intervals_of(Forms const& path) {
  RealField first;
  RealField second;
  auto const from = outermost(path, -1, first);
  if (!from) return {{-1, 1}};
  auto const to = outermost(path, 1, second);
  if (!to) return {{-1, 1}};
  Ends const ends{position_of(*from, -1), position_of(*to, 1)};
  if (compare(ends.lower, ends.upper) < 0) return {ends};
  return merged({{-1, ends.upper}, {ends.lower, 1}});
}

/// The values of some forms at a position strictly inside an interval.
inline std::vector<Algebraic> values_inside(Forms const& forms, Ends const& interval) {
  Algebraic middle = Rational((interval.lower.to_double() + interval.upper.to_double()) / 2);
  RealField field;
  if (compare(interval.lower, middle) >= 0 || compare(middle, interval.upper) >= 0) {
    auto const ends = field(std::vector{interval.lower, interval.upper});
    middle = (ends[0] + ends[1]) / 2;
  }
  auto const own = in_field(field, forms);
  auto const point = point_of(field(middle));
  return point_at(own, point[0] / point[1]);
}

/// The positions on the half line that a path of two coprime forms takes into some intervals, less isolated
/// ones.
inline Intervals preimage(Forms const& path, Intervals const& intervals) {
  std::vector<Algebraic> cuts{0, 1};
  for (auto const& [lower, upper] : intervals) {
    for (auto const& end : {lower, upper}) {
      RealField field;
      field(end);
      auto const own = in_field(field, path);
      auto const point = point_of(field(end));
      for (auto const& root : real_roots_over(own[0] * point[1] - own[1] * point[0])) {
        if (root.root.sign() > 0) cuts.push_back(position_of({root.root, 1}, 1));
      }
    }
  }
  std::sort(cuts.begin(), cuts.end(),
            [](Algebraic const& a, Algebraic const& b) { return compare(a, b) < 0; });
  Intervals result;
  for (int i = 1; i < count(cuts); ++i) {
    Ends const step{cuts[i - 1], cuts[i]};
    if (compare(step.lower, step.upper) == 0) continue;
    Algebraic const seen = position_of(values_inside(path, step), 1);
    if (is_within({{seen, seen}}, intervals)) result.push_back(step);
  }
  return merged(std::move(result));
}

}  // namespace curveproj::detail
