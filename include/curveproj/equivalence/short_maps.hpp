#pragma once

// Shortcuts for a finite set of plane maps that is known modulo primes, from a member with short integer
// entries.

#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

#include "curveproj/invariants/germ.hpp"

namespace curveproj::detail {

/// The multiple of a point modulo the prime that has integers of at most 28 bits, if there is one. Euclid's
/// algorithm, stopped half way, finds each further denominator.
inline std::vector<int> short_multiple(std::vector<Modular> const& point) {
  constexpr std::int64_t bound = std::int64_t{1} << 28;
  auto const prime = static_cast<std::int64_t>(Modular::prime());
  Modular scale;
  for (Modular const x : point) {
    if (scale.is_zero() && !x.is_zero()) scale = x.inverse();
    std::int64_t factor = 1;
    for (std::int64_t a = prime, b = static_cast<std::int64_t>((x * scale).value()), previous = 0;
         b >= bound;) {
      previous = std::exchange(factor, previous - a / b * factor);
      a = std::exchange(b, a % b);
    }
    scale = scale * std::abs(factor);
  }
  std::vector<int> result;
  for (Modular const x : point) {
    auto const n = static_cast<std::int64_t>((x * scale).value());
    if (n >= bound && prime - n >= bound) return {};
    result.push_back(static_cast<int>(n < bound ? n : n - prime));
  }
  return result;
}

/// Those of the maps, given by their entries one after another, that take a random point of the view to the
/// target.
inline std::vector<int> confirmed(std::vector<int> const& maps, View const& view, Model const& target,
                                  Draws& draws) {
  Draws other_primes(draws.word(), draws.agreement());
  return vote(other_primes, [&] {
    auto const point = point_at(view.germ(0, draws), Modular(0));
    std::vector<int> kept;
    for (auto first = maps.begin(); first != maps.end(); first += 9) {
      auto const image = reshaped(std::vector<Modular>(first, first + 9), 3) * point;
      if (target.is_parametrised()
              ? common_factor(through(at_root(target.given_forms(), 0), image)).degree() > 0
              : convert<Modular>(homogenised(target.plane().equation, 2)).at(image).is_zero())
        kept.insert(kept.end(), first, first + 9);
    }
    return kept;
  });
}

/// A function that takes few values on the maps. They are B g, for any one B of them and the symmetries g of
/// the view. If `base` starts with the entries of a B, it is tr(g)^3 / det(g), which is the same for
/// conjugate g. If that is empty, the maps must be affine, and it is their determinant, since that of g is a
/// root of unity.
inline ModularPolynomial class_function(PointSet const& maps, std::vector<int> const& base) {
  auto const all = reshaped(maps.residues(), 3);
  if (base.empty()) return (expanded_determinant(all) / cube(all(2, 2))).value();
  auto const back = adjugate(reshaped(std::vector<Modular>(base.begin(), base.begin() + 9), 3));
  auto const g = convert<ModularResidue>(back) * all;
  return (cube(g(0, 0) + g(1, 1) + g(2, 2)) / expanded_determinant(g)).value();
}

}  // namespace curveproj::detail
