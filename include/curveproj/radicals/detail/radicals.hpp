#pragma once

// Real algebraic numbers as sums of roots of rational numbers, where that is easy to see.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/field_elements.hpp"

namespace curveproj::detail {

/// coefficient * base^(power/index), with a positive base and 0 <= power < index in lowest terms.
struct Radical {
  Rational coefficient;
  Rational base = 1;
  int power = 0;
  int index = 1;
};

/// base^(exponent/index) with a short base: 1/2*sqrt(2) for the square root of 1/2.
inline Radical radical(Rational const& base, int exponent, int index) {
  int const common = std::gcd(exponent, index);
  exponent /= common;
  index /= common;
  Integer top = numerator(base);
  Integer bottom = denominator(base);
  Integer const above = extract_power(top, index);
  Rational const outside = power(fraction(above, extract_power(bottom, index)), exponent);
  if (bottom != 1 && index == 2) return {outside / bottom, top * bottom, 1, 2};
  if (bottom != 1 && top == 1) return {outside / bottom, bottom, index - exponent, index};
  return top == bottom ? Radical{outside} : Radical{outside, fraction(top, bottom), exponent, index};
}

/// f(b), for the real b with the given sign whose index-th power is `value`; none if the radicand is long.
inline std::optional<std::vector<Radical>> radicals_of(Polynomial<Rational> const& f, Rational const& value,
                                                       int index, int sign) {
  constexpr std::size_t longest = 100;
  std::vector<Radical> sum;
  for (int i = 0; i <= f.degree(); ++i) {
    if (f[i].is_zero()) continue;
    sum.push_back(i == 0 ? Radical{1} : radical(abs(value), i, index));
    sum.back().coefficient *= i % 2 == 1 ? f[i] * sign : f[i];
    if (bits(sum.back().base) > longest) return std::nullopt;
  }
  return sum;
}

/// The sum of f over the roots of the monic g: the coefficient of 1/x in f g'/g.
inline Rational root_sum(Polynomial<Rational> const& f, Polynomial<Rational> const& g) {
  return divide(f * g.derivative(), g).remainder[g.degree() - 1];
}

/// The irrational x as a sum of radicals. That is found if x or the generator of its field is quadratic, or a
/// root of a rational number.
inline std::optional<std::vector<Radical>> as_radicals(Algebraic const& x) {
  if (x.is_rational() || !x.generator_interval()) return std::nullopt;
  auto const minimal = monic(convert<Rational>(x.generator_polynomial()));
  int const degree = minimal.degree();
  auto const& all = minimal.coefficients();
  if (degree == 2 || std::all_of(all.begin() + 1, all.end() - 1, [](auto const& c) { return c.is_zero(); })) {
    Rational const centre = -minimal[degree - 1] / degree;
    return radicals_of(x.polynomial().at(linear<Rational>(centre, 1)), -minimal(centre), degree,
                       (x.generator() - centre).sign());
  }
  constexpr int largest_field = 32;
  if (degree > largest_field || is_long(field_of(x))) return std::nullopt;
  // If x^2 = 2cx + r, their leading coefficients as polynomials in the generator give c.
  Rational const centre = square(x).polynomial()[x.polynomial().degree()] / x.polynomial().leading() / 2;
  if (Algebraic const value = square(x - centre); value.is_rational())
    return radicals_of(linear<Rational>(centre, 1), rational_part(value), 2, (x - centre).sign());
  // A root of a rational number has trace 0, which spares nearly all other numbers the powers.
  if (!root_sum(x.polynomial(), minimal).is_zero()) return std::nullopt;
  for (int index = 3; index <= degree; ++index) {
    if (degree % index != 0) continue;
    if (Algebraic const value = power(x, index); value.is_rational())
      return radicals_of(Polynomial<Rational>::variable(), rational_part(value), index, x.sign());
  }
  return std::nullopt;
}

}  // namespace curveproj::detail
