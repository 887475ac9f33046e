#pragma once

// Functions on a plane curve modulo the prime in force, as polynomials in y with polynomials in x as
// coefficients.

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/algebra/modular_factor.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/algebra/residue.hpp"
#include "curveproj/algebra/series.hpp"

namespace curveproj::detail {

using Bivariate = Polynomial<ModularPolynomial>;

/// f must be monic in y up to a constant, which is divided out. Skips primes where it is not.
inline Bivariate monic_in_y(ModularMultivariate const& f) {
  auto const in_y = collect(f, 1);
  if (in_y.degree() < f.degree()) throw UnluckyPrime();
  ModularPolynomial const scale = univariate(in_y.leading())[0].inverse();
  std::vector<ModularPolynomial> coefficients;
  for (auto const& coefficient : in_y.coefficients()) coefficients.push_back(univariate(coefficient) * scale);
  return Bivariate(std::move(coefficients));
}

inline ModularMultivariate as_multivariate(Bivariate const& f) {
  ModularMultivariate result;
  for (int j = f.degree(); j >= 0; --j)
    result = result * ModularMultivariate::variable(1) + ModularMultivariate(f[j], 0);
  return result;
}

inline int total_degree(Bivariate const& f) {
  int most = -1;
  for (int j = 0; j <= f.degree(); ++j) most = f[j].is_zero() ? most : std::max(most, f[j].degree() + j);
  return most;
}

inline Bivariate derivative_in_x(Bivariate const& f) {
  auto coefficients = f.coefficients();
  for (auto& coefficient : coefficients) coefficient = coefficient.derivative();
  return Bivariate(std::move(coefficients));
}

/// f at one x, as a polynomial in y.
inline ModularPolynomial above(Bivariate const& f, Modular x) {
  std::vector<Modular> coefficients;
  coefficients.reserve(f.coefficients().size());
  for (auto const& coefficient : f.coefficients()) coefficients.push_back(coefficient(x));
  return ModularPolynomial(std::move(coefficients));
}

/// A random smooth point (x, y) of an absolutely irreducible curve, with a tangent that is not vertical.
inline std::pair<Modular, Modular> random_point(Bivariate const& curve, Draws& draws) {
  for (int attempt = 0; attempt < 200; ++attempt) {
    Modular const x = draws.element();
    auto const fibre = above(curve, x);
    auto const roots = modular_roots(fibre, draws);
    if (!roots.empty() && !fibre.derivative()(roots[0]).is_zero()) return {x, roots[0]};
  }
  throw UnluckyPrime();
}

/// The branch of a curve through a smooth point, as power series in x - x0.
class Branch {
 public:
  Branch(Bivariate const& curve, std::pair<Modular, Modular> point, int terms)
      : x_(linear<Modular>(point.first, 1)), y_(point.second), terms_(terms) {
    for (int correct = 1; correct < terms; correct *= 2) {
      y_ = y_ - series_quotient(expand(curve), expand(curve.derivative()), terms);
    }
  }

  [[nodiscard]] ModularPolynomial expand(Bivariate const& f) const {
    ModularPolynomial value;
    for (int j = f.degree(); j >= 0; --j) value = series_product(value, y_, terms_) + f[j].at(x_);
    return ModularPolynomial(padded(value, terms_));
  }

 private:
  ModularPolynomial x_;
  ModularPolynomial y_;
  int terms_;
};

}  // namespace curveproj::detail
