#pragma once

#include <cstddef>
#include <string>

#include "curveproj/invariants/impl/jet.hpp"
#include "curveproj/invariants/signature.hpp"

namespace curveproj {
namespace detail {

/// A constant as a constant, and any other quotient with coprime integers in its denominator.
inline CurveFunction tidied(Ratio<CurveFunction> const& ratio) {
  auto const& top = ratio.numerator.numerator();
  auto const& bottom = ratio.denominator.numerator();
  if (top.is_zero()) return 0;
  Rational const factor = top.terms()[0].coefficient / bottom.terms()[0].coefficient;
  if (top.terms().size() == bottom.terms().size() && top == bottom * factor) return factor;
  Rational const scale = primitive(bottom).terms()[0].coefficient / bottom.terms()[0].coefficient;
  return ratio.numerator * scale / (ratio.denominator * scale);
}

inline Signature<CurveFunction> signature(InductiveInvariants<CurveFunction> const& invariants) {
  invariants.require_signature();
  auto const [k, t] = invariants.ratios();
  return {tidied(k), tidied(t)};
}

/// On a curve, the n-th power of a polynomial has about n times as many terms, each n times as long.
inline void require_printable(InductiveInvariants<CurveFunction> const& invariants) {
  constexpr std::size_t most_bits = 330'000'000;
  int const exponent = invariants.is_affine() ? 3 : 8;
  auto const& delta = invariants.delta().numerator();
  std::size_t size = 0;
  for (auto const& term : delta.terms()) size += 2 * exponent * exponent * bits(term.coefficient);
  if (size <= most_bits) return;
  throw Interrupted("K is a quotient of polynomials of degree " + std::to_string(exponent * delta.degree()) +
                    " with about " + std::to_string(size / 3'300'000) +
                    " million digits, and signatures are written out up to 100 million");
}

inline Signature<CurveFunction> signature(PlaneCurve const& curve, Group group, Options const& options) {
  Signature<CurveFunction> result;
  with_model(curve, options, [&](Model const& model, Rng&) {
    if (curve.is_parametrised()) {
      auto const [k, t] = signature(curve.parametrisation(), group);
      result = {CurveFunction(k), CurveFunction(t)};
    } else {
      InductiveInvariants const invariants(with_derivative(model.plane().equation), group);
      require_printable(invariants);
      result = signature(invariants);
    }
  });
  return result;
}

inline Signature<CurveFunction> signature(CurveFamily const& family, Group group, Options const& options) {
  Budget const budget(options.time_limit, options.stop_token);
  return signature(InductiveInvariants(with_derivative(family), group));
}

}  // namespace detail

CURVEPROJ_API Signature<CurveFunction> affine_signature(PlaneCurve const& curve, Options const& options) {
  return detail::signature(curve, Group::affine, options);
}

CURVEPROJ_API Signature<CurveFunction> projective_signature(PlaneCurve const& curve, Options const& options) {
  return detail::signature(curve, Group::projective, options);
}

CURVEPROJ_API Signature<CurveFunction> affine_signature(CurveFamily const& family, Options const& options) {
  return detail::signature(family, Group::affine, options);
}

CURVEPROJ_API Signature<CurveFunction> projective_signature(CurveFamily const& family,
                                                            Options const& options) {
  return detail::signature(family, Group::projective, options);
}

}  // namespace curveproj
