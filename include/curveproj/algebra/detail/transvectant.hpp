#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/integer_polynomial.hpp"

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

  /// Sums of (f, g)_k, up to a factor, for several k and pairs (f, g) of the same two orders m and n. Only
  /// the products H_l = f g^(l) are long: (f, g)_k is Σ (-1)^l C(n-l, k-l) C(m+n-k+1, l) H_l^(k-l), which is
  /// Jacobi's polynomial written in the derivatives of the product.
  [[nodiscard]] std::vector<BinaryForm> sums(std::vector<BinaryForm> const& left,
                                             std::vector<BinaryForm> right,
                                             std::vector<int> const& ks) const {
    int const n = right[0].order;
    int const total = left[0].order + n;
    std::vector<std::vector<Modular>> products;  // Coefficient i is times i!, so derivatives are shifts.
    std::vector<BinaryForm> result;
    for (int const k : ks) {
      while (count(products) <= k) {
        checkpoint();
        DotProduct<ModularPolynomial> sum;
        for (std::size_t i = 0; i < left.size(); ++i) {
          sum.add(left[i].polynomial, right[i].polynomial);
          right[i].polynomial = right[i].polynomial.derivative();
        }
        auto& list = products.emplace_back(padded(sum.value(), total + 1));
        for (int i = 0; i <= total; ++i) list[i] = list[i] * factorials_[i];
      }
      std::vector<Modular> weights(k + 1);
      for (int l = 0; l <= k; ++l)
        weights[l] = binomial(n - l, k - l) * binomial(total - k + 1, l) * (l % 2 == 0 ? 1 : -1);
      std::vector<Modular> coefficients(total - 2 * k + 1);
      for (int i = 0; i < count(coefficients); ++i) {
        DotProduct<Modular> sum;
        for (int l = 0; l <= k; ++l) sum.add(weights[l], products[l][i + k - l]);
        coefficients[i] = sum.value() * inverses_[i];
      }
      result.push_back({ModularPolynomial(std::move(coefficients)), total - 2 * k});
    }
    return result;
  }

 private:
  [[nodiscard]] Modular binomial(int n, int k) const {
    return factorials_[n] * inverses_[k] * inverses_[n - k];
  }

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
