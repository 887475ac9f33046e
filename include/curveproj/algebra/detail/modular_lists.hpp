#pragma once

// The inner loops of polynomial arithmetic modulo the prime in force, on ascending lists of coefficients.

#include <cstddef>
#include <vector>

#include "curveproj/algebra/modular.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// Whether a product of that length, which has so many terms, is quicker by `transform_product`.
CURVEPROJ_API bool transform_pays(std::size_t terms, std::size_t length);

/// The product, by number-theoretic transforms modulo three fixed primes.
CURVEPROJ_API std::vector<Modular> transform_product(std::vector<Modular> const& a,
                                                     std::vector<Modular> const& b);

/// A quotient that has not been carried out.
struct ModularRatio {
  Modular top = 1;
  Modular bottom = 1;
};

/// Euclid's algorithm without divisions, for lists whose last entries are not zero. It leaves a multiple of
/// the gcd in b, and returns the resultant.
CURVEPROJ_API ModularRatio eliminate(std::vector<Modular> a, std::vector<Modular>& b);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/modular_lists.hpp"
#endif
