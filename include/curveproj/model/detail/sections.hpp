#pragma once

// Exact tests of whether forms vanish on an implicit curve, made on parallel lines of its plane model, where
// the arithmetic has one variable and short numbers.

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/model/detail/plane_model.hpp"

namespace curveproj::detail {

/// The points of a plane model on one line.
struct Section {
  IntegerPolynomial points;        // Its roots, in the line's parameter. It is primitive.
  FormsOver<Integer> coordinates;  // The curve's homogeneous coordinates at those roots.
};

/// So many that, by Bézout's theorem, a form of the given degree that is zero on them is zero on the curve.
/// Lines with a point at which the coordinates fail are left out.
inline std::vector<Section> sections(PlaneModel const& model, int degree) {
  int const along = model.equation.degree(1) >= model.equation.degree(0) ? 1 : 0;
  auto const equation = integral({model.equation})[0];
  auto const functions = integral(model.coordinates);
  std::vector<Section> result;
  for (int index = 0, found = 0; found <= equation.degree() * degree; ++index) {
    checkpoint();
    FormsOver<Integer> line(2, IntegerPolynomial(small_integer(index)));
    line[along] = IntegerPolynomial::variable();
    Section section{primitive(equation.at(line)), {}};
    for (auto const& x : functions) section.coordinates.push_back(x.at(line));
    if (gcd(section.points, section.coordinates.back()).degree() > 0) continue;
    found += result.emplace_back(std::move(section)).points.degree();
  }
  return result;
}

inline bool vanishes(RationalMultivariate const& form, std::vector<Section> const& all) {
  auto const multiple = integral({form})[0];
  return std::all_of(all.begin(), all.end(), [&](Section const& one) {
    auto const value = multiple.at(one.coordinates);
    return value.is_zero() || kronecker_quotient(value.coefficients(), one.points.coefficients());
  });
}

/// Whether the model is the curve of its degree d that the affine equations define. That curve has such a
/// model too, and both have degree at most d in u. So they are equal if they share d + 1 whole sections.
inline bool satisfies(PlaneModel const& model, std::vector<RationalMultivariate> const& equations) {
  auto const all = sections(model, model.equation.degree());
  return std::all_of(equations.begin(), equations.end(),
                     [&](RationalMultivariate const& f) { return vanishes(homogenised(f, 3), all); });
}

/// Whether a form is zero on the curve's image under a matrix. The curve is defined over the rationals, so
/// the part with each power of the field's generator must vanish by itself.
inline bool vanishes(Multivariate<Algebraic> form, Matrix<Algebraic> const& matrix, PlaneModel const& model) {
  auto all = sections(model, form.degree());
  if (field_of(matrix)) {
    form = form.at(convert<Multivariate<Algebraic>>(matrix) *
                   generic_point<Algebraic>(matrix.column_count(), false));
  } else {
    for (auto& one : all) one.coordinates = transformed(integer_matrix(matrix), one.coordinates);
  }
  if (form.is_zero()) return true;
  auto const coefficients = primitive(coefficients_of(form));
  for (int k = 0; k < degree_of(field_of(coefficients)); ++k) {
    std::vector<RationalMultivariate::Term> part;
    part.reserve(coefficients.size());
    for (int i = 0; i < count(coefficients); ++i)
      part.push_back({form.terms()[i].monomial, Rational(AlgebraicAccess::top(coefficients[i])[k])});
    if (!vanishes(RationalMultivariate(std::move(part)), all)) return false;
  }
  return true;
}

/// A basis of the weights with which forms of one degree sum to zero on the curve.
inline std::vector<std::vector<Rational>> relations(std::vector<RationalMultivariate> const& forms,
                                                    PlaneModel const& model) {
  Echelon<Rational> span(count(forms));
  for (auto const& section : sections(model, forms[0].degree())) {
    if (span.rank() == count(forms)) break;
    FormsOver<Rational> values;
    for (auto const& f : integral(forms)) {
      values.push_back(
          divide(convert<Rational>(f.at(section.coordinates)), convert<Rational>(section.points)).remainder);
    }
    for (int k = 0; k < section.points.degree(); ++k) span.add(coefficients_at(values, k));
  }
  return kernel(Matrix<Rational>(span.rows()));
}

}  // namespace curveproj::detail
