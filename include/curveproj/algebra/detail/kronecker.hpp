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

/// The value at 2^slot. Each coefficient must be shorter than the slot.
CURVEPROJ_API Integer pack(std::vector<Integer> const& coefficients, std::size_t slot);

/// The lowest `length` digits of `value` in base 2^slot, each between -2^(slot-1) and 2^(slot-1).
CURVEPROJ_API std::vector<Integer> unpack(Integer const& value, std::size_t slot, std::size_t length);

CURVEPROJ_API std::vector<Integer> kronecker_product(std::vector<Integer> const& a,
                                                     std::vector<Integer> const& b);

/// The quotient a / b, if it is a polynomial with integer coefficients.
CURVEPROJ_API std::optional<std::vector<Integer>> kronecker_quotient(std::vector<Integer> const& a,
                                                                     std::vector<Integer> const& b);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/kronecker.hpp"
#endif
