#pragma once

#include <vector>

#include "curveproj/algebra/series.hpp"
#include "curveproj/model/modular_curve.hpp"

namespace curveproj::detail {

/// The branch of a curve through a smooth point (x0, y0), as power series in x - x0. Over `ModularResidue` it
/// stands for all the points of a set, and x0 is the generator.
template <ExactField F>
class Branch {
 public:
  Branch(ModularCurve const& curve, F const& x0, F const& y0, int terms) : x0_(x0), y_(y0), terms_(terms) {
    for (int correct = 1; correct < terms; correct *= 2) {
      y_ = y_ - series_quotient(expand(curve.equation()), expand(curve.equation().derivative()), terms);
    }
  }

  [[nodiscard]] Polynomial<F> expand(Bivariate f) const {
    std::vector<Polynomial<F>> by_order;  // The Taylor coefficients in x, as polynomials in y.
    for (int k = 1; k <= terms_ && !f.is_zero(); ++k) {
      by_order.push_back(above(f, x0_));
      f = derivative_in_x(f) * ModularPolynomial(Modular(k).inverse());
    }
    auto const by_power = coefficient_matrix(by_order).transposed();
    Polynomial<F> value;
    for (auto row = by_power.rows().rbegin(); row != by_power.rows().rend(); ++row)
      value = series_product(value, y_, terms_) + Polynomial<F>(*row);
    return value;
  }

 private:
  F x0_;
  Polynomial<F> y_;
  int terms_;
};

}  // namespace curveproj::detail
