#pragma once

// Exact tests of whether forms vanish on an implicit curve, made on parallel lines of its plane model, where
// the arithmetic has one variable and short numbers.

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/model/plane_model.hpp"

namespace curveproj::detail {

/// The points of a plane model on one line.
struct Section {
  Polynomial<Rational> points;      // Its roots, in the line's parameter.
  FormsOver<Rational> coordinates;  // The curve's homogeneous coordinates at those roots.
};

/// So many that, by Bézout's theorem, a form of the given degree that is zero on them is zero on the curve,
/// if that has at most `curve_degree`.
inline std::vector<Section> sections(PlaneModel const& model, int curve_degree, int degree) {
  int const along = model.equation.degree(1) >= model.equation.degree(0) ? 1 : 0;
  std::vector<Section> result;
  for (int found = 0; found <= curve_degree * degree; found += result.back().points.degree()) {
    checkpoint();
    FormsOver<Rational> line(2, Polynomial<Rational>(small_integer(count(result))));
    line[along] = Polynomial<Rational>::variable();
    FormsOver<Rational> coordinates;
    for (auto const& x : model.coordinates) coordinates.push_back(x.at(line));
    auto points = coprime_part(model.equation.at(line), coordinates.back());
    result.push_back({std::move(points), std::move(coordinates)});
  }
  return result;
}

inline Polynomial<Rational> value_on(Section const& section, RationalMultivariate const& form) {
  return divide(form.at(section.coordinates), section.points).remainder;
}

inline bool vanishes(RationalMultivariate const& form, std::vector<Section> const& all) {
  return std::all_of(all.begin(), all.end(),
                     [&](Section const& one) { return value_on(one, form).is_zero(); });
}

/// Whether the model lies in the zeros of an affine equation. This does not trust its degree: the equation is
/// a polynomial on the model once it is multiplied by the last coordinate as often as its degree along the
/// direction of projection.
inline bool satisfies(PlaneModel const& model, RationalMultivariate const& equation) {
  auto const direction = cross_product(model.projection);
  int degree = equation.degree();
  for (auto rest = equation; rest.degree() > 0;) {
    RationalMultivariate slope;
    for (int i = 0; i < 3; ++i) slope = std::move(slope) + rest.derivative(i) * direction[i];
    rest = std::move(slope);
    if (!rest.is_zero()) degree += degree_of(model.coordinates) - 1;
  }
  return vanishes(homogenised(equation, 3), sections(model, model.equation.degree(), degree));
}

/// The curve is defined over the rationals, so the part with each power of the field's generator must vanish
/// by itself.
inline bool vanishes(Multivariate<Algebraic> const& form, PlaneModel const& model) {
  if (form.is_zero()) return true;
  std::vector<Algebraic> coefficients;
  for (auto const& term : form.terms()) coefficients.push_back(term.coefficient);
  coefficients = primitive(coefficients);
  auto const all = sections(model, model.equation.degree(), form.degree());
  for (int k = 0; k < degree_of(field_of(coefficients)); ++k) {
    RationalMultivariate part;
    for (int i = 0; i < count(coefficients); ++i) {
      part = std::move(part) + RationalMultivariate(Rational(AlgebraicAccess::top(coefficients[i])[k]),
                                                    form.terms()[i].monomial);
    }
    if (!vanishes(part, all)) return false;
  }
  return true;
}

/// A basis of the weights with which forms of one degree sum to zero on the curve.
inline std::vector<std::vector<Rational>> relations(std::vector<RationalMultivariate> const& forms,
                                                    PlaneModel const& model) {
  Echelon<Rational> span(count(forms));
  for (auto const& section : sections(model, model.equation.degree(), forms[0].degree())) {
    if (span.rank() == count(forms)) break;
    FormsOver<Rational> values;
    for (auto const& f : forms) values.push_back(value_on(section, f));
    for (int k = 0; k < section.points.degree(); ++k) {
      std::vector<Rational> row;
      for (auto const& value : values) row.push_back(value[k]);
      span.add(std::move(row));
    }
  }
  return kernel(Matrix<Rational>(span.rows()));
}

}  // namespace curveproj::detail
