#pragma once

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/curve_class.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj {

/// The class of the whole curve, for an arc too. Throws for irrational coefficients.
[[nodiscard]] CURVEPROJ_API CurveClass classify(PlaneCurve const& curve, Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/invariants/impl/classify.hpp"
#endif
