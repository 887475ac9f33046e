#pragma once

#include "curveproj/model/implicitise.hpp"

namespace curveproj {

/// The curves on which Δ2 vanishes, by their real affine class, and all the others.
enum class CurveClass { line, parabola, ellipse, hyperbola, general };

[[nodiscard]] inline CurveClass classify(PlaneCurve const& curve, Options const& options = {}) {
  auto result = CurveClass::general;
  detail::Computation(options).on(curve).run([&](detail::Draws& draws) {
    auto const model = detail::Model::of(curve, "the curve", options.field, draws);
    if (model.degree() == 1) result = CurveClass::line;
    if (model.degree() != 2) return;
    auto const f = detail::equation_of(model, draws);
    Rational const discriminant = square(f.coefficient(Monomial({1, 1}))) -
                                  4 * f.coefficient(Monomial({2, 0})) * f.coefficient(Monomial({0, 2}));
    result = discriminant == 0  ? CurveClass::parabola
             : discriminant < 0 ? CurveClass::ellipse
                                : CurveClass::hyperbola;
  });
  return result;
}

}  // namespace curveproj
