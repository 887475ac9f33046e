#pragma once

// An implicit plane curve modulo the prime in force, and the functions on it.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/grid.hpp"
#include "curveproj/algebra/detail/multivariate_lifting.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/point_set.hpp"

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
  return applied(f, [&](ModularPolynomial const& coefficient) { return x.with(coefficient); });
}

/// The curve in random coordinates (x, y). There its equation F is monic in y, it crosses the line at
/// infinity in distinct points, and no two points of interest share their x.
class ModularCurve {
 public:
  using Function = Residue<ModularPolynomial>;
  using Point = std::pair<Modular, Modular>;

  /// From a homogeneous equation.
  ModularCurve(ModularMultivariate const& form, Rng& rng) : to_given_(random_matrix(3, 3, rng)) {
    auto const equation = in_own_coordinates(form);
    if (equation.degree() < form.degree()) throw UnluckyPrime();
    y_ = Function::generator(equation * ModularPolynomial(equation.leading()[0].inverse()));
  }

  /// From an affine one.
  ModularCurve(RationalMultivariate const& equation, Rng& rng)
      : ModularCurve(convert<Modular>(homogenised(equation, 2)), rng) {}

  [[nodiscard]] Bivariate const& equation() const { return y_.modulus(); }
  [[nodiscard]] int degree() const { return equation().degree(); }
  /// The map from (x, y, 1) to the homogeneous coordinates in which the curve was given.
  [[nodiscard]] Matrix<Modular> const& to_given() const { return to_given_; }

  [[nodiscard]] Function function(Bivariate f) const { return y_.with(std::move(f)); }

  /// Polynomials in the given affine coordinates, all times one factor.
  [[nodiscard]] std::vector<Function> functions(std::vector<RationalMultivariate> const& polynomials) const {
    int const degree = degree_of(polynomials);
    return applied(polynomials, [&](RationalMultivariate const& f) {
      return function(in_own_coordinates(convert<Modular>(homogenised(f, 2, degree))));
    });
  }

  /// The derivative along the curve with respect to t, where dt = dx / (∂F/∂y).
  [[nodiscard]] Function derivative(Function const& f) const {
    return function(derivative_in_x(f.value()) * equation().derivative() -
                    f.value().derivative() * derivative_in_x(equation()));
  }

  /// The values of some functions on one fibre.
  using Fibre = std::vector<ModularResidue>;

  /// Calls `visit` with each point of the grid, and the values of the functions above it.
  void visit_fibres(std::vector<Function> const& functions, Grid const& grid,
                    std::function<void(Modular, Fibre const&)> const& visit) const {
    auto polynomials = equation().coefficients();
    for (auto const& f : functions) {
      for (int j = 0; j < degree(); ++j) polynomials.push_back(f.value()[j]);
    }
    auto const table = grid.values(polynomials);
    Fibre values(functions.size());
    for (std::size_t i = 0; i < table.size(); ++i) {
      checkpoint();
      auto next = table[i].begin();
      auto const take = [&next](int length) {
        next += length;
        return ModularPolynomial(std::vector(next - length, next));
      };
      auto const ring = ModularResidue::generator(take(degree() + 1));
      for (auto& value : values) value = ring.with(take(degree()));
      visit(grid.points()[i], values);
    }
  }

  /// The function that has these values above the points of the grid.
  [[nodiscard]] Function from_fibres(Grid const& grid, std::vector<ModularResidue> const& values) const {
    ModularForms coefficients;
    std::vector<Modular> column(values.size());
    for (int j = 0; j < degree(); ++j) {
      for (std::size_t i = 0; i < values.size(); ++i) column[i] = values[i].value()[j];
      coefficients.push_back(grid.interpolate(column));
    }
    return function(Bivariate(std::move(coefficients)));
  }

  /// The function of at most the given degree whose values on each fibre follow from those of others.
  [[nodiscard]] Function from_fibres(std::vector<Function> const& functions, int most, Rng& rng,
                                     std::function<ModularResidue(Modular, Fibre const&)> const& rule) const {
    Grid const grid(most + 1, rng);
    std::vector<ModularResidue> values;
    visit_fibres(functions, grid, [&](Modular x, Fibre const& fibre) { values.push_back(rule(x, fibre)); });
    return from_fibres(grid, values);
  }

  /// The same for a polynomial in x alone, such as a norm.
  [[nodiscard]] ModularPolynomial norm_of(std::vector<Function> const& functions, int most, Rng& rng,
                                          std::function<Modular(Modular, Fibre const&)> const& rule) const {
    Grid const grid(std::max(most, 0) + 1, rng);
    std::vector<Modular> values;
    visit_fibres(functions, grid, [&](Modular x, Fibre const& fibre) { values.push_back(rule(x, fibre)); });
    return grid.interpolate(std::move(values));
  }

  /// The product of the values on a fibre.
  [[nodiscard]] static Modular norm(ModularResidue const& values) {
    return resultant(values.modulus(), values.value());
  }

  /// That product for f, as a polynomial in x.
  [[nodiscard]] ModularPolynomial norm(Function const& f, Rng& rng) const {
    return norm_of({f}, total_degree(f.value()) * degree(), rng,
                   [](Modular, Fibre const& values) { return norm(values[0]); });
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
  [[nodiscard]] Point random_point(Rng& rng) const {
    for (int attempt = 0; attempt < 200; ++attempt) {
      Modular const x = rng.element();
      auto const fibre = above(equation(), x);
      auto const roots = modular_roots(fibre, rng);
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
    return bivariate(form.at(convert<ModularMultivariate>(to_given_) * generic_point<Modular>(3, true)));
  }

  Matrix<Modular> to_given_;
  Function y_;
};

}  // namespace curveproj::detail
