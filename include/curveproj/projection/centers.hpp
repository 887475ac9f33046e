#pragma once

// From where can the object be seen as the image? This is the set of c in step 7 of the paper's Algorithm 1.

#include <vector>

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj {

/// The common zeros of some polynomials in x, y and z. For directions they are forms, and the dimension is
/// projective.
struct Locus {
  int dimension = -1;  ///< -1 if it is empty
  std::vector<Multivariate<Rational>> equations{};
};

/// The closure of the complex centres of all central cameras, or of the directions of all parallel ones.
/// Throws for a metric kind, for arcs and for radicals.
[[nodiscard]] CURVEPROJ_API Locus camera_centers(SpaceCurve const& object, PlaneCurve const& image,
                                                 CameraKind kind, Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/projection/impl/centers.hpp"
#endif
