#pragma once

// Kronecker substitution: an integer polynomial is its value at 2^slot, so GMP's fast arithmetic on
// integers serves for polynomials. Coefficient lists are ascending, and their last entry is not zero.

#include <cstddef>
#include <optional>
#include <vector>

#include "curveproj/algebra/rational.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

CURVEPROJ_API std::size_t bits(std::vector<Integer> const& values);

CURVEPROJ_API std::vector<Integer> kronecker_product(std::vector<Integer> const& a,
                                                     std::vector<Integer> const& b);

/// The quotient a / b, if it is a polynomial with integer coefficients.
CURVEPROJ_API std::optional<std::vector<Integer>> kronecker_quotient(std::vector<Integer> const& a,
                                                                     std::vector<Integer> const& b);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/kronecker.hpp"
#endif
