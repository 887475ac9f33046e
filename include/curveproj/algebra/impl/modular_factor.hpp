#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "curveproj/algebra/detail/modular_factor.hpp"

namespace curveproj::detail {

/// The map g -> g^p on residues modulo a monic polynomial, which is linear.
class Frobenius {
 public:
  explicit Frobenius(ModularPolynomial const& f) {
    auto const image = power(ModularResidue::generator(f), Modular::prime());
    std::vector<std::vector<Modular>> columns;
    for (ModularResidue column = 1; count(columns) < f.degree(); column = column * image) {
      checkpoint();
      columns.push_back(padded(column.value(), f.degree()));
    }
    matrix_ = Matrix<Modular>(std::move(columns)).transposed();
  }

  ModularPolynomial operator()(ModularPolynomial const& g) const {
    return ModularPolynomial(matrix_ * padded(g, matrix_.row_count()));
  }

 private:
  Matrix<Modular> matrix_;
};

CURVEPROJ_API std::vector<ModularPolynomial> factors_by_degree(ModularPolynomial f) {
  std::vector<ModularPolynomial> products(f.coefficients().size(), 1);
  Frobenius const frobenius(f);
  auto const x = ModularPolynomial::variable();
  auto iterate = x;
  for (int degree = 1; 2 * degree <= f.degree(); ++degree) {
    checkpoint();
    iterate = frobenius(iterate);
    products[degree] = gcd(f, iterate - x);
    f = divide_exact(f, products[degree]);
  }
  if (f.degree() > 0) products[f.degree()] = f;
  return products;
}

/// Appends the factors of the monic, square-free f, which all have the given degree.
inline void split_equal_degree(ModularPolynomial const& f, int degree, Rng& rng,
                               std::vector<ModularPolynomial>& factors) {
  if (f.degree() == degree) factors.push_back(f);
  if (f.degree() <= degree) return;
  auto const ring = ModularResidue::generator(f);
  std::optional<Frobenius> frobenius;
  if (degree > 1) frobenius.emplace(f);
  for (;;) {
    checkpoint();
    // The trace of a random element lies in the prime field at each factor, and is a square at about half.
    std::vector<Modular> random(static_cast<std::size_t>(f.degree()));
    for (auto& coefficient : random) coefficient = rng.element();
    ModularPolynomial conjugate(std::move(random));
    ModularPolynomial trace = conjugate;
    for (int i = 1; i < degree; ++i) trace = trace + (conjugate = (*frobenius)(conjugate));
    auto const half = gcd(f, power(ring.with(trace), Modular::prime() / 2).value() - 1);
    if (half.degree() == 0 || half.degree() == f.degree()) continue;
    split_equal_degree(half, degree, rng, factors);
    split_equal_degree(divide_exact(f, half), degree, rng, factors);
    return;
  }
}

CURVEPROJ_API std::vector<ModularPolynomial> modular_factors(std::vector<ModularPolynomial> const& products,
                                                             Rng& rng) {
  std::vector<ModularPolynomial> factors;
  for (int degree = 1; degree < count(products); ++degree)
    split_equal_degree(products[degree], degree, rng, factors);
  return factors;
}

CURVEPROJ_API ModularPolynomial split_part(ModularPolynomial const& f) {
  if (f.degree() == 1) return monic(f);
  auto const x = ModularResidue::generator(monic(f));
  return gcd(f, (power(x, Modular::prime()) - x).value());
}

CURVEPROJ_API std::vector<Modular> modular_roots(ModularPolynomial const& f, Rng& rng) {
  if (f.degree() < 1) return {};
  std::vector<ModularPolynomial> factors;
  split_equal_degree(split_part(f), 1, rng, factors);
  return applied(factors, [](ModularPolynomial const& factor) { return -factor[0]; });
}

CURVEPROJ_API int FactorDegrees::narrow(std::vector<ModularPolynomial> const& products) {
  std::vector<bool> sums(possible_.size(), false);
  sums[0] = true;
  int factors = 0;
  for (int degree = 1; degree < count(products); ++degree) {
    for (int copies = products[degree].degree() / degree; copies > 0; --copies, ++factors) {
      for (int sum = count(sums) - 1; sum >= degree; --sum) sums[sum] = sums[sum] || sums[sum - degree];
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) possible_[i] = possible_[i] && sums[i];
  return factors;
}

CURVEPROJ_API bool FactorDegrees::proves_irreducible() const {
  return std::find(possible_.begin() + 1, possible_.end(), true) == possible_.end() - 1;
}

}  // namespace curveproj::detail
