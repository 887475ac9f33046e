#pragma once

// Do two plane curves have the same signature?

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj {

/// Whether the signatures (K, T) are the same set of real, or complex, points. The group is `affine` or
/// `projective`. Throws for a line, a conic, an arc and irrational coefficients.
[[nodiscard]] CURVEPROJ_API bool signatures_equal(PlaneCurve const& first, PlaneCurve const& second,
                                                  Group group, Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/equivalence/impl/signatures_equal.hpp"
#endif
