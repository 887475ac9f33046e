#pragma once

#include <vector>

#include "curveproj/invariants/signature.hpp"

namespace curveproj {

/// The closure of the signature, in the variables K and T, numbered 0 and 1: its irreducible equation, or two
/// linear ones if it is a point. The group is `affine` or `projective`, and the coefficients are rational. An
/// arc has the equation of its whole curve. For an implicit curve, an equation of degree above 100 in K or T
/// is refused at once with `Interrupted`, which gives the degrees.
[[nodiscard]] CURVEPROJ_API std::vector<Multivariate<Rational>> signature_equation(
    PlaneCurve const& curve, Group group, Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/invariants/impl/signature_equation.hpp"
#endif
