#pragma once

// The derivatives of y with respect to x along a curve, to order 8. Each throws if x is constant.

#include <cstddef>
#include <vector>

#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/invariants/family.hpp"
#include "curveproj/invariants/flow.hpp"
#include "curveproj/model/computation.hpp"
#include "curveproj/model/model.hpp"

namespace curveproj {
namespace detail {

template <ExactField F>
Flow<Polynomial<F>> flow_of(Parametrisation<F, 2> const& curve) {
  return {homogeneous(curve),
          [](Polynomial<F> const& f, int k) { return f.derivative() * Polynomial<F>(F(F(1) / F(k))); }};
}

inline Flow<CurveFunction> flow_of(CurveFamily const& family) {
  if (family.homogeneous[2].is_zero()) throw InputError("the denominator of a family is zero");
  return {std::vector<CurveFunction>(family.homogeneous.begin(), family.homogeneous.end()),
          [](CurveFunction const& f, int k) {
            return CurveFunction(f.numerator().derivative(0) * fraction(1, k));
          }};
}

/// Along the zeros of F, with velocity (∂F/∂y, -∂F/∂x).
inline Flow<CurveFunction> flow_of(RationalMultivariate const& equation) {
  auto const one = CurveFunction(1).on(equation);
  auto const derive = [one, along_x = equation.derivative(1), along_y = -equation.derivative(0)](
                          CurveFunction const& f, int k) {
    return one *
           CurveFunction((f.numerator().derivative(0) * along_x + f.numerator().derivative(1) * along_y) *
                         fraction(1, k));
  };
  auto const point = generic_point<Rational>(2, false);
  return {{one * CurveFunction(point[0]), one * CurveFunction(point[1]), one}, derive};
}

inline Jet<CurveFunction> jet_along(Flow<CurveFunction> const& flow) {
  auto const ratios = jet_ratios(flow);
  Jet<CurveFunction> y;
  for (std::size_t k = 0; k < y.size(); ++k) y[k] = ratios[k].value();
  return y;
}

}  // namespace detail

/// As functions of the parameter.
template <ExactField F>
[[nodiscard]] Jet<RationalFunction<F>> jet(Parametrisation<F, 2> const& curve) {
  auto const ratios = detail::jet_ratios(detail::flow_of(curve));
  Jet<RationalFunction<F>> y;
  for (std::size_t k = 0; k < y.size(); ++k) y[k] = {ratios[k].numerator, ratios[k].denominator};
  return y;
}

/// As functions of the parameter, variable 0, or of (x, y) on an implicit curve.
[[nodiscard]] inline Jet<CurveFunction> jet(PlaneCurve const& curve, Options const& options = {}) {
  Jet<CurveFunction> y;
  detail::Computation(options).on(curve).run([&](detail::Draws& draws) {
    if (curve.is_parametrised()) {
      auto const functions = jet(curve.parametrisation());
      for (std::size_t k = 0; k < y.size(); ++k) y[k] = CurveFunction(functions[k]);
    } else {
      y = detail::jet_along(
          detail::flow_of(detail::Model::of(curve, "the curve", options.field, draws).plane().equation));
    }
  });
  return y;
}

/// As functions of the parameter and the constants.
[[nodiscard]] inline Jet<CurveFunction> jet(CurveFamily const& family, Options const& options = {}) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  return detail::jet_along(detail::flow_of(family));
}

}  // namespace curveproj
