#pragma once

// The signature of a curve is the map (K, T) of its two invariants. Lines and parabolas have no affine
// signature, and lines and conics no projective one: for them these functions throw.

#include "curveproj/invariants/jet.hpp"

namespace curveproj {

/// (K_A, T_A) as functions of the parameter, in lowest terms.
template <ExactField F>
[[nodiscard]] Signature<RationalFunction<F>> affine_signature(Parametrisation<F, 2> const& curve) {
  return detail::signature(curve, Group::affine);
}

/// (K_P, T_P) as functions of the parameter, in lowest terms.
template <ExactField F>
[[nodiscard]] Signature<RationalFunction<F>> projective_signature(Parametrisation<F, 2> const& curve) {
  return detail::signature(curve, Group::projective);
}

/// As functions of the parameter, variable 0, or of (x, y) on an implicit curve. An arc has those of its
/// whole curve. Throws for irrational coefficients, for which `curve.algebraic_parametrisation()` serves
/// above. Throws `Interrupted` at once if K, on an implicit curve, would have more than about 10^8 digits.
[[nodiscard]] CURVEPROJ_API Signature<CurveFunction> affine_signature(PlaneCurve const& curve,
                                                                      Options const& options = {});
[[nodiscard]] CURVEPROJ_API Signature<CurveFunction> projective_signature(PlaneCurve const& curve,
                                                                          Options const& options = {});

/// As functions of the parameter and the constants. They specialise to those of every member that has them.
[[nodiscard]] CURVEPROJ_API Signature<CurveFunction> affine_signature(CurveFamily const& family,
                                                                      Options const& options = {});
[[nodiscard]] CURVEPROJ_API Signature<CurveFunction> projective_signature(CurveFamily const& family,
                                                                          Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/invariants/impl/signature.hpp"
#endif
