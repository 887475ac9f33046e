#pragma once

// The homogeneous equation of a plane curve over a number field, as the relation between the products of its
// coordinates.

#include <concepts>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/field_elements.hpp"
#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// The form of a degree that vanishes on three power series, to so many terms. It is zero unless there is
/// just one, up to a factor. `series` computes them from the field's generator, modulo each prime.
inline Multivariate<Algebraic> vanishing_form(
    int degree, int terms, FieldPointer const& field, Rng& rng,
    std::function<FormsOver<ModularResidue>(ModularResidue const&)> const& series) {
  std::vector<Monomial> monomials;
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; i + j <= degree; ++j) monomials.push_back(Monomial({i, j, degree - i - j}));
  }
  auto const coefficients = lift_elements(field, rng, [&](ModularResidue const& generator) {
    FormsOver<ModularResidue> const point = series(generator);
    std::vector<FormsOver<ModularResidue>> powers{{1, 1, 1}};
    while (count(powers) <= degree) {
      auto next = powers.back();
      for (int i = 0; i < 3; ++i) next[i] = series_product(next[i], point[i], terms);
      powers.push_back(std::move(next));
    }
    FormsOver<ModularResidue> values;
    for (Monomial const m : monomials) {
      values.push_back(
          series_product(series_product(powers[m[0]][0], powers[m[1]][1], terms), powers[m[2]][2], terms));
    }
    auto const relations = kernel(coefficient_matrix(values).transposed());
    return relations.size() == 1 ? liftable(relations[0], generator) : std::vector<ModularResidue>();
  });
  Multivariate<Algebraic> form;
  for (int i = 0; i < count(coefficients); ++i)
    form = std::move(form) + Multivariate<Algebraic>(coefficients[i], monomials[i]);
  return form;
}

/// The equation of a proper parametrisation, checked exactly.
inline Multivariate<Algebraic> homogeneous_equation(Forms const& curve, Rng& rng) {
  int const degree = degree_of(curve);
  auto const reduced = [&](ModularResidue const& generator) { return modular_image(curve, generator); };
  auto equation = vanishing_form(degree, degree * degree + 1, field_of(curve), rng, reduced);
  if (equation.is_zero() || !equation.at(curve).is_zero()) throw UnluckyChoice();
  return equation;
}

}  // namespace curveproj::detail
