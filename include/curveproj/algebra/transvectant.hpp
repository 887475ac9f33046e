#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/algebra/integer_polynomial.hpp"

namespace curveproj::detail {

/// A binary form modulo the prime in force: a polynomial, and the degree at which it is read.
struct BinaryForm {
  ModularPolynomial polynomial;
  int order = 0;
};

/// Transvectants, the bilinear operations on binary forms that commute with Möbius maps.
class Transvectants {
 public:
  explicit Transvectants(int largest_order) : factorials_(largest_order + 1, 1), inverses_(factorials_) {
    for (int i = 1; i <= largest_order; ++i) factorials_[i] = factorials_[i - 1] * i;
    inverses_.back() = factorials_.back().inverse();
    for (int i = largest_order; i > 0; --i) inverses_[i - 1] = inverses_[i] * i;
  }

  /// (f, g)_k = Σ (-1)^l / (l! (k-l)!) ∂x^l ∂y^(k-l) f · ∂x^(k-l) ∂y^l g, for k at most either order.
  BinaryForm operator()(BinaryForm const& f, BinaryForm const& g, int k) const {
    checkpoint();
    int const left_length = f.order - k + 1;
    int const right_length = g.order - k + 1;
    auto const left = partials(f, k, false);
    auto const right = partials(g, k, true);
    std::vector<Modular> result(static_cast<std::size_t>(left_length + right_length - 1));
    for (int sum = 0; sum < count(result); ++sum) {
      // The rows of `right` are stored backwards, so each coefficient is one long scalar product.
      int const first = std::max(0, sum - right_length + 1);
      int const length = (std::min(sum, left_length - 1) - first + 1) * (k + 1);
      Modular const* const a = &left[first * (k + 1)];
      Modular const* const b = &right[(right_length - 1 - sum + first) * (k + 1)];
      DotProduct<Modular> total;
      for (int i = 0; i < length; ++i) total.add(a[i], b[i]);
      result[sum] = total.value();
    }
    return {ModularPolynomial(std::move(result)), f.order + g.order - 2 * k};
  }

 private:
  /// Row r holds the coefficients of x^r in the k + 1 partial derivatives of order k. For the second operand
  /// they come with the weights of the sum, and rows and columns are reversed.
  [[nodiscard]] std::vector<Modular> partials(BinaryForm const& f, int k, bool is_second) const {
    std::vector<Modular> scaled = padded(f.polynomial, f.order + 1);
    for (int i = 0; i <= f.order; ++i) scaled[i] = scaled[i] * factorials_[i] * factorials_[f.order - i];
    std::vector<Modular> weights(is_second ? k + 1 : 0);
    for (int l = 0; l < count(weights); ++l)
      weights[l] = (l % 2 == 0 ? inverses_[l] : -inverses_[l]) * inverses_[k - l];
    std::vector<Modular> table(static_cast<std::size_t>(f.order - k + 1) * (k + 1));
    for (int r = 0, next = 0; r <= f.order - k; ++r) {
      Modular const weight = inverses_[r] * inverses_[f.order - k - r];
      for (int l = 0; l <= k; ++l, ++next) {
        if (is_second) {
          table[table.size() - 1 - next] = scaled[r + l] * weight * weights[k - l];
        } else {
          table[next] = scaled[r + l] * weight;
        }
      }
    }
    return table;
  }

  std::vector<Modular> factorials_;
  std::vector<Modular> inverses_;
};

}  // namespace curveproj::detail
