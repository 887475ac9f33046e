#pragma once

// Real roots by Descartes's rule of signs and bisection.

#include <cstddef>
#include <vector>

#include "curveproj/algebra/gcd.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj {

/// A closed interval.
struct Interval {
  Rational lower;
  Rational upper;
  friend bool operator==(Interval const&, Interval const&) = default;
};

/// One interval for each distinct real root of f, ascending. Each holds exactly one root.
[[nodiscard]] CURVEPROJ_API std::vector<Interval> isolate_real_roots(Polynomial<Rational> const& f);

}  // namespace curveproj

namespace curveproj::detail {

/// By Descartes's rule, a polynomial with these coefficients has so many positive roots, or fewer by an even
/// number.
template <Ring R>
int sign_changes(std::vector<R> const& coefficients) {
  checkpoint();
  int changes = 0;
  int last = 0;
  for (auto const& coefficient : coefficients) {
    int const sign = coefficient.sign();
    changes += static_cast<int>(sign * last < 0);
    if (sign != 0) last = sign;
  }
  return changes;
}

/// f(x), with one reduction to lowest terms in place of one for each coefficient.
CURVEPROJ_API Rational value_at(IntegerPolynomial const& f, Rational const& x);

/// Ascending intervals with one root each of the square-free f. An end is a root only if both ends are equal.
CURVEPROJ_API std::vector<Interval> isolate(IntegerPolynomial const& f);

/// Narrows an interval from `isolate` to at most `width`. This is Abbott's quadratic refinement: the secant
/// picks one cell of a grid, and each hit squares the number of cells.
CURVEPROJ_API Interval refined(IntegerPolynomial const& f, Interval interval, Rational const& width);

CURVEPROJ_API Integer floor_of(Rational const& x);

/// The fraction with the least denominator in a closed interval.
CURVEPROJ_API Rational simplest_in(Interval const& interval);

/// One short rational in each interval into which the real roots of f cut the line.
CURVEPROJ_API std::vector<Rational> points_between_roots(Polynomial<Rational> const& f);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/real_roots.hpp"
#endif
