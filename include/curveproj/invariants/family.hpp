#pragma once

// The paper's families of images. Their objects are whole parametrised curves with rational coefficients.

#include <array>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/curve_function.hpp"

namespace curveproj {

/// Plane curves that depend on constants: (X / W, Y / W), in which variable 0 is the parameter s and the
/// further variables are the constants.
struct CurveFamily {
  std::array<Multivariate<Rational>, 3> homogeneous;

  /// The curve with the given constants.
  [[nodiscard]] CURVEPROJ_API PlaneCurve member(std::vector<Rational> const& constants) const;
};

/// ε(c, s) = ((z1 + c1) / (z3 + c3), (z2 + c2) / (z3 + c3)): the images of a parametrised curve from the
/// centres -c. Variables 1 to 3 are c1, c2 and c3.
[[nodiscard]] CURVEPROJ_API CurveFamily central_family(SpaceCurve const& object);

/// (z2, z3), (z1 + b z2, z3) and (z1 + a1 z3, z2 + a2 z3): the parallel images of a parametrised curve, each
/// direction once. Variable 1 is b or a1, and variable 2 is a2.
[[nodiscard]] CURVEPROJ_API std::array<CurveFamily, 3> parallel_families(SpaceCurve const& object);

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/invariants/impl/family.hpp"
#endif
