#pragma once

// Zassenhaus's factorisation over the rationals: factor modulo a prime, lift by Hensel's lemma, recombine.

#include <vector>

#include "curveproj/algebra/detail/modular_factor.hpp"
#include "curveproj/algebra/gcd.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj {

/// The distinct irreducible factors of f over the rationals, by ascending degree. Each has coprime integer
/// coefficients and a positive leading one.
[[nodiscard]] CURVEPROJ_API std::vector<Polynomial<Integer>> irreducible_factors(
    Polynomial<Rational> const& f);

}  // namespace curveproj

namespace curveproj::detail {

/// f with each coefficient replaced by its representative nearest zero.
CURVEPROJ_API IntegerPolynomial reduced(IntegerPolynomial const& f, Integer const& modulus);

CURVEPROJ_API IntegerPolynomial representative(ModularPolynomial const& f);

/// The monic factor of f modulo p^(2^steps) that reduces to `factor` modulo the prime p in force. This is
/// Newton's iteration g += (f / cofactor) mod g, with the inverse of the cofactor lifted alongside.
CURVEPROJ_API IntegerPolynomial hensel_lift(IntegerPolynomial const& f, ModularPolynomial const& factor,
                                            int steps);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/factor.hpp"
#endif
