#pragma once

#include <algorithm>
#include <vector>

#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/model/detail/modular_curve.hpp"

namespace curveproj::detail {

/// The branch of a curve through a smooth point (x0, y0), as power series in x - x0. Over `ModularResidue` it
/// stands for all the points of a set, and x0 is the generator.
template <ExactField F>
class Branch {
 public:
  Branch(ModularCurve const& curve, F const& x0, F const& y0, int terms) : x0_(x0), y_(y0), terms_(terms) {
    auto const equation = around_x0(curve.equation());
    auto const slope = around_x0(curve.equation().derivative());
    for (int correct = 1; correct < terms; correct *= 2) {
      int const wanted = std::min(2 * correct, terms);
      y_ = y_ - series_quotient(along(equation, wanted), along(slope, wanted - correct), wanted);
    }
  }

  [[nodiscard]] Polynomial<F> expand(Bivariate const& f) const { return along(around_x0(f), terms_); }

 private:
  /// The coefficient of each power of y, as a series.
  [[nodiscard]] FormsOver<F> around_x0(Bivariate f) const {
    FormsOver<F> by_order;
    for (int k = 1; k <= terms_ && !f.is_zero(); ++k) {
      by_order.push_back(above(f, x0_));
      f = derivative_in_x(f) * ModularPolynomial(Modular(k).inverse());
    }
    return forms_of(coefficient_matrix(by_order).transposed());
  }

  /// Only the first `terms` coefficients are right.
  [[nodiscard]] Polynomial<F> along(FormsOver<F> const& by_power, int terms) const {
    Polynomial<F> value;
    for (int j = count(by_power) - 1; j >= 0; --j) value = series_product(value, y_, terms) + by_power[j];
    return value;
  }

  F x0_;
  Polynomial<F> y_;
  int terms_;
};

}  // namespace curveproj::detail
