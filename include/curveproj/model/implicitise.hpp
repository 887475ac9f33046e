#pragma once

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj {

/// The irreducible polynomial in (x, y) that vanishes on the curve, with coprime integer coefficients.
[[nodiscard]] CURVEPROJ_API Multivariate<Rational> implicitise(PlaneCurve const& curve,
                                                               Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/model/impl/implicitise.hpp"
#endif
