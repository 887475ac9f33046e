#pragma once

// The rational points of a finite set take a few primes, where the whole set may take thousands.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/lifting.hpp"
#include "curveproj/algebra/modular_factor.hpp"
#include "curveproj/solve/point_set.hpp"

namespace curveproj::detail {

/// Combines the points in the prime field in every way, while the ways are few. A guess counts once a further
/// prime confirms it. Some rational points may be missed.
class RationalPoints {
 public:
  /// Takes in the set modulo the prime in force, and returns the points that it confirms, if it is the first
  /// to confirm any.
  std::vector<std::vector<Algebraic>> add(PointSet const& set, Draws& draws) {
    constexpr std::size_t most_ways = 1024;
    constexpr std::size_t margin = 12;
    if (--primes_left_ < 0) return {};
    std::vector<std::vector<Modular>> points;
    for (Modular const root : modular_roots(set.modulus, draws)) {
      auto& point = points.emplace_back();
      Modular last = 0;
      for (auto const& x : set.coordinates)
        last = point.emplace_back(x(root)).is_zero() ? last : point.back();
      Modular const scale = last.inverse();
      for (auto& x : point) x = x * scale;
    }
    std::vector<std::vector<Algebraic>> confirmed;
    for (auto const& guess : guesses_) {
      if (std::find(points.begin(), points.end(), convert<Modular>(guess)) != points.end())
        confirmed.push_back(convert<Algebraic>(guess));
    }
    if (points.empty() || !confirmed.empty()) primes_left_ = 0;
    if (primes_left_ == 0 || ways_.size() * points.size() > most_ways) return confirmed;
    guesses_.clear();
    for (auto const& way : std::exchange(ways_, {})) {
      for (auto const& point : points) {
        auto& longer = ways_.emplace_back(way);
        longer.add(point);
        if (auto guess = reconstruct(longer.values(), longer.modulus(), margin))
          guesses_.push_back(std::move(*guess));
      }
    }
    return {};
  }

 private:
  int primes_left_ = 40;
  std::vector<ChineseRemainders> ways_{ChineseRemainders()};
  std::vector<std::vector<Rational>> guesses_;
};

}  // namespace curveproj::detail
