#pragma once

// The derivatives of y with respect to x along a curve, to order 8. Each throws if x is constant.

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/invariants/detail/along_curve.hpp"
#include "curveproj/invariants/family.hpp"

namespace curveproj {

/// As functions of the parameter.
template <ExactField F>
[[nodiscard]] Jet<RationalFunction<F>> jet(Parametrisation<F, 2> const& curve) {
  return detail::parametrised_jet(curve);
}

/// As functions of the parameter, variable 0, or of (x, y) on an implicit curve. An arc has those of its
/// whole curve. Throws for irrational coefficients, for which `jet(curve.algebraic_parametrisation())`
/// serves.
[[nodiscard]] CURVEPROJ_API Jet<CurveFunction> jet(PlaneCurve const& curve, Options const& options = {});

/// As functions of the parameter and the constants.
[[nodiscard]] CURVEPROJ_API Jet<CurveFunction> jet(CurveFamily const& family, Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/invariants/impl/jet.hpp"
#endif
