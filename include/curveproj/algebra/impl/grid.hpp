#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "curveproj/algebra/detail/grid.hpp"

namespace curveproj::detail {

CURVEPROJ_API Grid::Grid(int size, Rng& rng) : ratio_(rng.element()), points_(size, rng.element()) {
  for (int i = 1; i < size; ++i) points_[i] = points_[i - 1] * ratio_;
}

CURVEPROJ_API void Grid::extend(int length) const {
  if (count(chirp_) >= length) return;
  chirp_.assign(length, 1);
  inverse_chirp_ = chirp_;
  Modular const inverse = ratio_.inverse();
  Modular up = 1;
  Modular down = 1;
  for (int k = 1; k < length; ++k, up = up * ratio_, down = down * inverse) {
    chirp_[k] = chirp_[k - 1] * up;
    inverse_chirp_[k] = inverse_chirp_[k - 1] * down;
  }
}

// Bluestein's identity i k = C(i + k, 2) - C(i, 2) - C(k, 2) makes the values part of a product.
CURVEPROJ_API std::vector<Modular> Grid::at_powers(std::vector<Modular> coefficients) const {
  int const size = count(points_);
  int const length = count(coefficients);
  std::vector<Modular> result(size);
  if (length == 0) return result;
  extend(size + length);
  for (int k = 0; k < length; ++k) coefficients[k] = coefficients[k] * inverse_chirp_[k];
  std::reverse(coefficients.begin(), coefficients.end());
  auto const sums = product(coefficients, std::vector(chirp_.begin(), chirp_.begin() + size + length - 1));
  for (int i = 0; i < size; ++i) result[i] = sums[length - 1 + i] * inverse_chirp_[i];
  return result;
}

CURVEPROJ_API std::vector<std::vector<Modular>> Grid::values(
    std::vector<ModularPolynomial> const& polynomials) const {
  std::vector result(points_.size(), std::vector<Modular>(polynomials.size()));
  for (std::size_t j = 0; j < polynomials.size(); ++j) {
    auto coefficients = polynomials[j].coefficients();
    Modular scale = 1;
    for (auto& coefficient : coefficients)
      coefficient = coefficient * std::exchange(scale, scale * points_[0]);
    auto const column = at_powers(std::move(coefficients));
    for (std::size_t i = 0; i < column.size(); ++i) result[i][j] = column[i];
  }
  return result;
}

// Lagrange's formula at the powers of q, as Bostan and Schost arrange it. With P(k) = (1 - q) ... (1 - q^k),
// the polynomial M with those roots has Gauss's binomials as coefficients, and M' is a product of two P.
CURVEPROJ_API ModularPolynomial Grid::interpolate(std::vector<Modular> values) const {
  int const n = count(points_);
  extend(2 * n);
  auto const sign = [](int exponent, Modular x) { return exponent % 2 == 0 ? x : -x; };
  Modular const shrink = points_[0].inverse();
  auto const factor = [&](int k) { return 1 - points_[k - 1] * shrink * ratio_; };
  Modular all = 1;
  for (int k = 1; k <= n; ++k) all = all * factor(k);
  std::vector<Modular> inverses(n + 1, all.inverse());
  for (int k = n; k > 0; --k) inverses[k - 1] = inverses[k] * factor(k);
  std::vector<Modular> vanishing(n);
  for (int i = 0; i < n; ++i) {
    vanishing[i] = sign(i, chirp_[i] * all * inverses[i] * inverses[n - i]);
    values[i] = sign(i, values[i] * inverses[i] * inverses[n - 1 - i] * chirp_[n - 1 - i]);
  }
  auto result = product(vanishing, at_powers(std::move(values)));
  result.resize(n);
  std::reverse(result.begin(), result.end());
  Modular scale = inverse_chirp_[n - 1];
  for (auto& coefficient : result) coefficient = coefficient * std::exchange(scale, scale * shrink);
  return ModularPolynomial(std::move(result));
}

CURVEPROJ_API ModularPolynomial from_values(int degree, Rng& rng,
                                            std::function<Modular(Modular)> const& value) {
  Grid const grid(std::max(degree, 0) + 1, rng);
  auto values = grid.points();
  for (auto& x : values) {
    checkpoint();
    x = value(x);
  }
  return grid.interpolate(std::move(values));
}

}  // namespace curveproj::detail
