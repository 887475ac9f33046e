#pragma once

// Truncated power series, held as polynomials with the number of known terms passed beside them.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/algebra/polynomial.hpp"

namespace curveproj::detail {

template <Ring R>
Polynomial<R> series_product(Polynomial<R> const& a, Polynomial<R> const& b, int terms) {
  if (a.is_zero() || b.is_zero()) return {};
  auto const length = static_cast<std::size_t>(std::min(terms, a.degree() + b.degree() + 1));
  return Polynomial<R>(convolution(a.coefficients(), b.coefficients(), length));
}

/// a / b. The constant term of b must be 1, or, over a field, not zero.
template <Ring R>
Polynomial<R> series_quotient(Polynomial<R> const& a, Polynomial<R> const& b, int terms) {
  std::vector<R> result;
  for (int k = 0; k < terms; ++k) {
    DotProduct<R> sum;
    for (int i = std::max(0, k - b.degree()); i < k; ++i) sum.add(result[i], b[k - i]);
    result.push_back(a[k] - sum.value());
    if constexpr (ExactField<R>) {
      if (!(b[0] == R(1))) result.back() = result.back() / b[0];
    }
  }
  return Polynomial<R>(std::move(result));
}

}  // namespace curveproj::detail
