#pragma once

#include <cstddef>

#include "curveproj/algebra/detail/integer_polynomial.hpp"

namespace curveproj::detail {

CURVEPROJ_API IntegerPolynomial divided(IntegerPolynomial const& f, Integer const& divisor) {
  std::vector<Integer> result = f.coefficients();
  if (divisor != 1) {
    for (auto& n : result) mpz_divexact(raw(n), raw(n), raw(divisor));
  }
  return IntegerPolynomial(std::move(result));
}

CURVEPROJ_API IntegerPolynomial primitive(IntegerPolynomial const& f) {
  return f.is_zero() ? f : divided(f, content(f.coefficients()) * f.leading().sign());
}

CURVEPROJ_API IntegerPolynomial primitive(Polynomial<Rational> const& f) {
  return primitive(IntegerPolynomial(common_denominator(f.coefficients()).numerators));
}

CURVEPROJ_API bool ChineseRemainders::add(std::vector<Modular> const& residues) {
  values_.resize(residues.size());
  Modular const inverse = Modular(modulus_).inverse();
  auto const prime = Modular::prime();
  bool changed = false;
  for (std::size_t i = 0; i < residues.size(); ++i) {
    auto const step = ((residues[i] - Modular(values_[i])) * inverse).value();
    changed = changed || step != 0;
    if (step <= prime / 2) {
      mpz_addmul(raw(values_[i]), raw(modulus_), WordView(step).raw());
    } else {
      mpz_submul(raw(values_[i]), raw(modulus_), WordView(prime - step).raw());
    }
  }
  mpz_mul(raw(modulus_), raw(modulus_), WordView(prime).raw());
  return changed;
}

CURVEPROJ_API IntegerPolynomial primitive_gcd(IntegerPolynomial const& a, IntegerPolynomial const& b) {
  if (a.is_zero() || b.is_zero()) return a + b;
  if (a.degree() == 0 || b.degree() == 0) return 1;
  if (a == b) return a;
  Integer const leading = gcd(a.leading(), b.leading());
  ChineseRemainders lifted;
  int degree = a.degree() + 1;
  for (std::size_t index = 0;; ++index) {
    checkpoint();
    OddModulusScope const scope(fixed_rng().prime(index));
    if (Modular(leading).is_zero()) continue;
    auto const image = euclid(convert<Modular>(a), convert<Modular>(b));
    if (image.degree() == 0) return 1;
    if (image.degree() > degree) continue;  // An unlucky prime only ever raises the degree.
    if (image.degree() < degree) lifted = {};
    degree = image.degree();
    bool const changed = lifted.add((image * Modular(leading)).coefficients());
    if (changed && bits(lifted.values()) + 8 > bits(lifted.modulus())) continue;
    auto candidate = primitive(IntegerPolynomial(lifted.values()));
    if (kronecker_quotient(a.coefficients(), candidate.coefficients()) &&
        kronecker_quotient(b.coefficients(), candidate.coefficients())) {
      return candidate;
    }
  }
}

}  // namespace curveproj::detail
