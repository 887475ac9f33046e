#pragma once

// Roots and signs on the half line 0 ≤ u ≤ ∞ of a polynomial with real algebraic coefficients.

#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/gcd.hpp"

namespace curveproj::detail {

/// u → 1 + 2u takes the half line onto its upper half, and u → 1/u swaps the two halves.
inline bool has_positive_root(Polynomial<Algebraic> const& f) {
  if (int const changes = sign_changes(f.coefficients()); changes == 0 || changes % 2 == 1)
    return changes > 0;
  for (std::vector pending{square_free_part(f)}; !pending.empty();) {
    auto const g = std::move(pending.back());
    pending.pop_back();
    int const changes = sign_changes(g.coefficients());
    if (changes == 0) continue;
    if (changes % 2 == 1 || g(1).is_zero()) return true;
    for (auto const& half : {g, reversed(g, g.degree())}) pending.push_back(half.at(linear<Algebraic>(1, 2)));
  }
  return false;
}

/// For f read as a binary form of the given degree.
inline bool has_root_on_half_line(Polynomial<Algebraic> const& f, int degree) {
  return f.degree() < degree || f[0].is_zero() || has_positive_root(f);
}

/// The product of the factors that divide f an odd number of times.
inline Polynomial<Algebraic> odd_part(Polynomial<Algebraic> const& f) {
  if (f.degree() < 1) return 1;
  auto const repeated = gcd(f, f.derivative());
  return divide_exact(divide_exact(f, repeated), odd_part(repeated));
}

/// The sign that f, not zero, has on the half line off its roots; 0 if it has both.
inline int sign_on_half_line(Polynomial<Algebraic> const& f) {
  int const changes = sign_changes(f.coefficients());
  return changes % 2 == 1 || (changes > 0 && has_positive_root(odd_part(f))) ? 0 : f.leading().sign();
}

}  // namespace curveproj::detail
