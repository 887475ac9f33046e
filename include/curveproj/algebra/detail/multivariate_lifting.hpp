#pragma once

// Polynomials in several variables, from their values and from their images modulo primes.

#include <functional>
#include <vector>

#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// The polynomial in (x, y) that is `slices[i]` at x = `xs[i]`.
CURVEPROJ_API ModularMultivariate interpolate_slices(std::vector<Modular> const& xs,
                                                     std::vector<ModularPolynomial> const& slices);

/// Lifts a list of polynomials in several variables.
CURVEPROJ_API std::vector<RationalMultivariate> lift_multivariate(
    Rng& rng, std::function<std::vector<ModularMultivariate>()> const& modulo_prime);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/multivariate_lifting.hpp"
#endif
