#pragma once

// Exact tests of whether forms vanish on an implicit curve, made on parallel lines of its plane model, where
// the arithmetic has one variable and short numbers.

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/geometry/plane_model.hpp"

namespace curveproj::detail {

/// The points of a plane model on one line.
struct Section {
  Polynomial<Rational> points;      // Its roots, in the line's parameter.
  FormsOver<Rational> coordinates;  // The curve's homogeneous coordinates at those roots.
};

/// So many that, by Bézout's theorem, a form of the given degree that is zero on them is zero on the curve.
inline std::vector<Section> sections(PlaneModel const& model, int degree) {
  int const along = model.equation.degree(1) >= model.equation.degree(0) ? 1 : 0;
  int missing = model.equation.degree() * model.coordinate_degree() * degree + 1;
  std::vector<Section> result;
  while (missing > 0) {
    checkpoint();
    FormsOver<Rational> line(2, Polynomial<Rational>(small_integer(count(result))));
    line[along] = Polynomial<Rational>::variable();
    Section section{model.equation.at(line), {}};
    for (auto const& x : model.coordinates) section.coordinates.push_back(x.at(line));
    missing -= section.points.degree();
    result.push_back(std::move(section));
  }
  return result;
}

/// Whether a form is zero on the image of the curve under a matrix.
inline bool vanishes(Multivariate<Algebraic> const& form, Matrix<Algebraic> const& matrix,
                     PlaneModel const& model) {
  auto const all = sections(model, std::max(form.degree(), 0));
  return std::all_of(all.begin(), all.end(), [&](Section const& section) {
    Forms point;
    for (auto const& x : section.coordinates) point.push_back(convert<Algebraic>(x));
    return divide(form.at(transformed(matrix, point)), convert<Algebraic>(section.points))
        .remainder.is_zero();
  });
}

/// A basis of the weights with which forms of one degree sum to zero on the curve.
inline std::vector<std::vector<Rational>> relations(std::vector<RationalMultivariate> const& forms,
                                                    PlaneModel const& model) {
  Echelon<Rational> span(count(forms));
  for (auto const& [points, coordinates] : sections(model, forms[0].degree())) {
    if (span.rank() == count(forms)) break;
    FormsOver<Rational> values;
    for (auto const& f : forms) values.push_back(divide(f.at(coordinates), points).remainder);
    for (int k = 0; k < points.degree(); ++k) {
      std::vector<Rational> row;
      for (auto const& value : values) row.push_back(value[k]);
      span.add(std::move(row));
    }
  }
  return kernel(Matrix<Rational>(span.rows()));
}

}  // namespace curveproj::detail
