#pragma once

// An implicit plane curve modulo the prime in force, and the functions on it.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/multivariate_lifting.hpp"
#include "curveproj/model/forms.hpp"
#include "curveproj/solve/point_set.hpp"

namespace curveproj::detail {

/// A polynomial in y, with polynomials in x as coefficients.
using Bivariate = Polynomial<ModularPolynomial>;

inline int total_degree(Bivariate const& f) {
  int most = -1;
  for (int j = 0; j <= f.degree(); ++j) most = f[j].is_zero() ? most : std::max(most, f[j].degree() + j);
  return most;
}

inline Bivariate derivative_in_x(Bivariate const& f) { return Bivariate(derivatives(f.coefficients())); }

/// f at one x, as a polynomial in y.
inline ModularPolynomial above(Bivariate const& f, Modular x) {
  return ModularPolynomial(point_at(f.coefficients(), x));
}

/// The same at every value of x at once, where x is the generator of its ring.
inline Polynomial<ModularResidue> above(Bivariate const& f, ModularResidue const& x) {
  std::vector<ModularResidue> coefficients;
  coefficients.reserve(f.coefficients().size());
  for (auto const& coefficient : f.coefficients()) coefficients.push_back(x.with(coefficient));
  return Polynomial<ModularResidue>(std::move(coefficients));
}

/// The polynomial of at most the given degree that has these values.
inline ModularPolynomial from_values(int degree, Draws& draws, std::function<Modular(Modular)> const& value) {
  std::vector<Modular> xs(static_cast<std::size_t>(std::max(degree, 0) + 1));
  std::vector<Modular> values;
  for (auto& x : xs) {
    checkpoint();
    values.push_back(value(x = draws.element()));
  }
  return interpolate(xs, values);
}

/// The curve in random coordinates (x, y). There its equation F is monic in y, it crosses the line at
/// infinity in distinct points, and no two points of interest share their x.
class ModularCurve {
 public:
  using Function = Residue<ModularPolynomial>;
  using Point = std::pair<Modular, Modular>;

  /// From a homogeneous equation.
  ModularCurve(ModularMultivariate const& form, Draws& draws) : to_given_(random_matrix(3, 3, draws)) {
    auto const equation = in_own_coordinates(form);
    if (equation.degree() < form.degree()) throw UnluckyPrime();
    y_ = Function::generator(equation * ModularPolynomial(equation.leading()[0].inverse()));
  }

  /// From an affine one.
  ModularCurve(RationalMultivariate const& equation, Draws& draws)
      : ModularCurve(convert<Modular>(homogenised(equation, 2)), draws) {}

  [[nodiscard]] Bivariate const& equation() const { return y_.modulus(); }
  [[nodiscard]] int degree() const { return equation().degree(); }
  /// The map from (x, y, 1) to the homogeneous coordinates in which the curve was given.
  [[nodiscard]] Matrix<Modular> const& to_given() const { return to_given_; }

  [[nodiscard]] Function function(Bivariate f) const { return y_.with(std::move(f)); }

  /// Polynomials in the given affine coordinates, all times one factor.
  [[nodiscard]] std::vector<Function> functions(std::vector<RationalMultivariate> const& polynomials) const {
    int const degree = degree_of(polynomials);
    std::vector<Function> result;
    result.reserve(polynomials.size());
    for (auto const& f : polynomials)
      result.push_back(function(in_own_coordinates(convert<Modular>(homogenised(f, 2, degree)))));
    return result;
  }

  /// The derivative along the curve with respect to t, where dt = dx / (∂F/∂y).
  [[nodiscard]] Function derivative(Function const& f) const {
    return function(derivative_in_x(f.value()) * equation().derivative() -
                    f.value().derivative() * derivative_in_x(equation()));
  }

  /// The values of f at all the points above x.
  [[nodiscard]] ModularResidue on_fibre(Function const& f, Modular x) const {
    return ModularResidue::generator(above(equation(), x)).with(above(f.value(), x));
  }

  /// The function of at most the given degree that has these values on the fibres.
  [[nodiscard]] Function from_fibres(int most, Draws& draws,
                                     std::function<ModularResidue(Modular)> const& values) const {
    std::vector<Modular> xs(static_cast<std::size_t>(most + 1));
    ModularForms slices;
    slices.reserve(xs.size());
    for (auto& x : xs) slices.push_back(values(x = draws.element()).value());
    return function(interpolate_coefficients(xs, slices));
  }

  /// The product of the values on a fibre.
  [[nodiscard]] static Modular norm(ModularResidue const& values) {
    return resultant(values.modulus(), values.value());
  }

  /// That product for f, as a polynomial in x.
  [[nodiscard]] ModularPolynomial norm(Function const& f, Draws& draws) const {
    return from_values(total_degree(f.value()) * degree(), draws,
                       [&](Modular x) { return norm(on_fibre(f, x)); });
  }

  /// The points (x, y) where f vanishes above the roots of a square-free polynomial: one above each.
  [[nodiscard]] PointSet zeros(Function const& f, ModularPolynomial const& abscissas) const {
    if (abscissas.degree() == 0) return {};
    auto const x = ModularResidue::generator(monic(abscissas));
    auto const ordinate = gcd(above(equation(), x), above(f.value(), x));
    if (ordinate.degree() != 1) throw UnluckyPrime();
    return PointSet::of(x.modulus(), {x, -ordinate[0]});
  }

  /// A random smooth point, with a tangent that is not vertical. The curve must be absolutely irreducible.
  [[nodiscard]] Point random_point(Draws& draws) const {
    for (int attempt = 0; attempt < 200; ++attempt) {
      Modular const x = draws.element();
      auto const fibre = above(equation(), x);
      auto const roots = modular_roots(fibre, draws);
      if (!roots.empty() && !fibre.derivative()(roots[0]).is_zero()) return {x, roots[0]};
    }
    throw UnluckyPrime();
  }

  [[nodiscard]] static Modular value(Function const& f, Point const& point) {
    return above(f.value(), point.first)(point.second);
  }

  /// At each of the points that `zeros` gives.
  [[nodiscard]] static ModularResidue value(Function const& f, PointSet const& points) {
    auto const coordinates = points.residues();
    return above(f.value(), coordinates[0])(coordinates[1]);
  }

 private:
  [[nodiscard]] Bivariate in_own_coordinates(ModularMultivariate const& form) const {
    auto const in_y =
        collect(form.at(convert<ModularMultivariate>(to_given_) * generic_point<Modular>(3, true)), 1);
    ModularForms coefficients;
    for (auto const& coefficient : in_y.coefficients()) coefficients.push_back(univariate(coefficient));
    return Bivariate(std::move(coefficients));
  }

  Matrix<Modular> to_given_;
  Function y_;
};

}  // namespace curveproj::detail
