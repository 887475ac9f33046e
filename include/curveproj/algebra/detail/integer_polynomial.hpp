#pragma once

// Contents and the modular gcd of polynomials over the integers.

#include <cstdlib>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/rng.hpp"
#include "curveproj/algebra/modular.hpp"
#include "curveproj/algebra/polynomial.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

using IntegerPolynomial = Polynomial<Integer>;

using ModularPolynomial = Polynomial<Modular>;

CURVEPROJ_API IntegerPolynomial divided(IntegerPolynomial const& f, Integer const& divisor);

/// The multiple of f with coprime integer coefficients and a positive leading one.
CURVEPROJ_API IntegerPolynomial primitive(IntegerPolynomial const& f);

CURVEPROJ_API IntegerPolynomial primitive(Polynomial<Rational> const& f);

/// The monic gcd by Euclid's algorithm.
template <ExactField F>
Polynomial<F> euclid(Polynomial<F> a, Polynomial<F> b) {
  while (!b.is_zero()) {
    if constexpr (std::same_as<F, Modular>) {
      if (!a.is_zero() && std::abs(a.degree() - b.degree()) <= 4) {
        auto common = b.coefficients();
        eliminate(a.coefficients(), common);
        return monic(Polynomial<F>(std::move(common)));
      }
    }
    a = std::exchange(b, divide(a, b).remainder);
  }
  return monic(a);
}

/// Integers known modulo a growing product of primes, each as its representative nearest zero.
class ChineseRemainders {
 public:
  /// Takes in the residues modulo the prime in force, and says whether any representative changed.
  CURVEPROJ_API bool add(std::vector<Modular> const& residues);

  [[nodiscard]] std::vector<Integer> const& values() const { return values_; }
  [[nodiscard]] Integer const& modulus() const { return modulus_; }

 private:
  std::vector<Integer> values_;
  Integer modulus_ = 1;
};

/// The primitive gcd of two primitive polynomials: gcds modulo primes, lifted until they divide both.
CURVEPROJ_API IntegerPolynomial primitive_gcd(IntegerPolynomial const& a, IntegerPolynomial const& b);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/integer_polynomial.hpp"
#endif
