#pragma once

// The signature of a curve is the map (K, T) of its two invariants. Lines and parabolas have no affine
// signature, and lines and conics no projective one: for them these functions throw.

#include <array>

#include "curveproj/invariants/jet.hpp"

namespace curveproj {

template <Ring R>
struct Signature {
  R k;
  R t;
  friend bool operator==(Signature const&, Signature const&) = default;
};

namespace detail {

/// K and T, each as a numerator and a denominator.
template <Ring R>
std::array<Ratio<R>, 2> invariants_along(Flow<R> const& flow, Group group) {
  auto const y = NormalJet<R>(taylor_coefficients(flow), group).y;
  if (group == Group::affine) {
    if (is_zero(delta1(y))) throw InputError("a parabola has no affine signature");
    return {affine_k(y), affine_t(y)};
  }
  if (is_zero(delta2(y))) throw InputError("a conic has no projective signature");
  return {projective_k(y), projective_t(y)};
}

template <ExactField F>
Signature<RationalFunction<F>> signature(Parametrisation<F, 2> const& curve, Group group) {
  auto const [k, t] = invariants_along(flow_of(curve), group);
  return {{k.numerator, k.denominator}, {t.numerator, t.denominator}};
}

/// A constant as a constant, and any other quotient with coprime integers in its denominator.
inline CurveFunction tidied(Ratio<CurveFunction> const& ratio) {
  auto const& top = ratio.numerator.numerator();
  auto const& bottom = ratio.denominator.numerator();
  if (top.is_zero()) return 0;
  Rational const factor = top.terms()[0].coefficient / bottom.terms()[0].coefficient;
  if (top == bottom * factor) return factor;
  Rational const scale = primitive(bottom).terms()[0].coefficient / bottom.terms()[0].coefficient;
  return ratio.numerator * scale / (ratio.denominator * scale);
}

inline Signature<CurveFunction> signature(Flow<CurveFunction> const& flow, Group group) {
  auto const [k, t] = invariants_along(flow, group);
  return {tidied(k), tidied(t)};
}

inline Signature<CurveFunction> signature(PlaneCurve const& curve, Group group, Options const& options) {
  Signature<CurveFunction> result;
  Computation(options).on(curve).run([&](Draws& draws) {
    if (curve.is_parametrised()) {
      auto const [k, t] = signature(curve.parametrisation(), group);
      result = {CurveFunction(k), CurveFunction(t)};
    } else {
      result =
          signature(flow_of(Model::of(curve, "the curve", options.field, draws).plane().equation), group);
    }
  });
  return result;
}

inline Signature<CurveFunction> signature(CurveFamily const& family, Group group, Options const& options) {
  Budget const budget(options.time_limit, options.stop_token);
  return signature(flow_of(family), group);
}

}  // namespace detail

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

/// As functions of the parameter, variable 0, or of (x, y) on an implicit curve.
[[nodiscard]] inline Signature<CurveFunction> affine_signature(PlaneCurve const& curve,
                                                               Options const& options = {}) {
  return detail::signature(curve, Group::affine, options);
}
[[nodiscard]] inline Signature<CurveFunction> projective_signature(PlaneCurve const& curve,
                                                                   Options const& options = {}) {
  return detail::signature(curve, Group::projective, options);
}

/// As functions of the parameter and the constants. They specialise to those of every member that has them.
[[nodiscard]] inline Signature<CurveFunction> affine_signature(CurveFamily const& family,
                                                               Options const& options = {}) {
  return detail::signature(family, Group::affine, options);
}
[[nodiscard]] inline Signature<CurveFunction> projective_signature(CurveFamily const& family,
                                                                   Options const& options = {}) {
  return detail::signature(family, Group::projective, options);
}

}  // namespace curveproj
