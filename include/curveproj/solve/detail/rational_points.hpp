#pragma once

// The rational points of a finite set take a few primes, where the whole set may take thousands.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/algebra/detail/modular_factor.hpp"
#include "curveproj/solve/detail/point_set.hpp"

namespace curveproj::detail {

/// Combines the points in the prime field in every way, for those primes that have the fewest. That may miss
/// rational points, and once in millions of times it finds a false one, so they need an exact check.
class RationalPoints {
 public:
  /// Takes in the set modulo the prime in force. Returns points at most once.
  std::vector<std::vector<Algebraic>> add(PointSet const& set, Rng& rng) {
    constexpr std::size_t most_ways = 1024;
    constexpr std::size_t margin = 32;
    if (--primes_left_ < 0) return {};
    std::vector<std::vector<Modular>> points;
    for (Modular const root : modular_roots(set.modulus, rng)) {
      auto& point =
          points.emplace_back(applied(set.coordinates, [&](ModularPolynomial const& x) { return x(root); }));
      Modular const scale = point[std::max(last_not_zero(point), 0)].inverse();
      for (auto& x : point) x = x * scale;
    }
    auto const place = std::partition_point(images_.begin(), images_.end(), [&](Image const& other) {
      return other.points.size() <= points.size();
    });
    auto const added = place - images_.begin();
    images_.insert(place, {Modular::prime(), std::move(points)});
    std::size_t combinations = 1;
    auto end = images_.begin();
    while (end != images_.end() && (combinations *= end->points.size()) <= most_ways) ++end;
    if (end - images_.begin() <= added) return {};
    std::vector<ChineseRemainders> ways(1);
    for (auto image = images_.begin(); image != end; ++image) {
      OddModulusScope const scope(image->prime);
      for (auto const& way : std::exchange(ways, {})) {
        for (auto const& point : image->points) ways.emplace_back(way).add(point);
      }
    }
    std::vector<std::vector<Algebraic>> found;
    for (auto const& way : ways) {
      if (auto const point = reconstruct(way.values(), way.modulus(), margin))
        found.push_back(convert<Algebraic>(*point));
    }
    if (ways.empty() || !found.empty()) primes_left_ = 0;
    return found;
  }

 private:
  struct Image {
    std::uint64_t prime;
    std::vector<std::vector<Modular>> points;
  };

  int primes_left_ = 60;
  std::vector<Image> images_;  // Those with the fewest points first.
};

}  // namespace curveproj::detail
