#pragma once

#include "curveproj/model/implicit_equation.hpp"

namespace curveproj {

/// The irreducible polynomial in (x, y) that vanishes on the curve, with coprime integer coefficients.
[[nodiscard]] inline Multivariate<Rational> implicitise(PlaneCurve const& curve,
                                                        Options const& options = {}) {
  Multivariate<Rational> equation;
  detail::Computation(options).on(curve).run([&](detail::Draws& draws) {
    equation = detail::equation_of(detail::Model::of(curve, "the curve", options.field, draws), draws);
  });
  return equation;
}

}  // namespace curveproj
