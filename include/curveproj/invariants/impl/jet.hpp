#pragma once

#include <vector>

#include "curveproj/invariants/detail/germ.hpp"
#include "curveproj/invariants/jet.hpp"

namespace curveproj {
namespace detail {

inline CurveWithDerivative<CurveFunction> with_derivative(CurveFamily const& family) {
  if (family.homogeneous[2].is_zero()) throw InputError("the denominator of a family is zero");
  return {std::vector<CurveFunction>(family.homogeneous.begin(), family.homogeneous.end()),
          [](CurveFunction const& f) { return CurveFunction(f.numerator().derivative(0)); }};
}

/// Along the zeros of F, with velocity (∂F/∂y, -∂F/∂x).
inline CurveWithDerivative<CurveFunction> with_derivative(RationalMultivariate const& equation) {
  auto const one = CurveFunction(1).on(equation);
  auto const derive = [along_x = one * CurveFunction(equation.derivative(1)),
                       along_y = one * CurveFunction(-equation.derivative(0))](CurveFunction const& f) {
    return CurveFunction(f.numerator().derivative(0)) * along_x +
           CurveFunction(f.numerator().derivative(1)) * along_y;
  };
  auto const point = generic_point<Rational>(2, false);
  return {{one * CurveFunction(point[0]), one * CurveFunction(point[1]), one}, derive};
}

inline Jet<CurveFunction> jet_along(CurveWithDerivative<CurveFunction> const& curve) {
  auto const ratios = jet_ratios(curve);
  Jet<CurveFunction> y;
  for (int k = 0; k < count(y); ++k) y[k] = ratios[k].value();
  return y;
}

}  // namespace detail

CURVEPROJ_API Jet<CurveFunction> jet(PlaneCurve const& curve, Options const& options) {
  Jet<CurveFunction> y;
  detail::with_model(curve, options, [&](detail::Model const& model, detail::Rng&) {
    if (curve.is_parametrised()) {
      auto const functions = jet(curve.parametrisation());
      for (int k = 0; k < detail::count(y); ++k) y[k] = CurveFunction(functions[k]);
    } else {
      y = detail::jet_along(detail::with_derivative(model.plane().equation));
    }
  });
  return y;
}

CURVEPROJ_API Jet<CurveFunction> jet(CurveFamily const& family, Options const& options) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  return detail::jet_along(detail::with_derivative(family));
}

}  // namespace curveproj
