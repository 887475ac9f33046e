#pragma once

#include <array>
#include <utility>
#include <vector>

#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/curve_function.hpp"

namespace curveproj {

/// Plane curves that depend on constants: (X / W, Y / W), in which variable 0 is the parameter s and the
/// further variables are the constants.
struct CurveFamily {
  std::array<Multivariate<Rational>, 3> homogeneous;

  /// The curve with the given constants.
  [[nodiscard]] PlaneCurve member(std::vector<Rational> const& constants) const {
    std::vector point{Polynomial<Rational>::variable()};
    point.insert(point.end(), constants.begin(), constants.end());
    auto const bottom = homogeneous[2].at(point);
    return {RationalFunction(homogeneous[0].at(point), bottom),
            RationalFunction(homogeneous[1].at(point), bottom)};
  }
};

namespace detail {

inline std::vector<RationalMultivariate> in_variable_zero(SpaceCurve const& object) {
  std::vector<RationalMultivariate> forms;
  for (auto const& f : homogeneous(object.parametrisation())) forms.emplace_back(f, 0);
  return forms;
}

}  // namespace detail

/// ε(c, s) = ((z1 + c1) / (z3 + c3), (z2 + c2) / (z3 + c3)): the images of a parametrised curve from the
/// centres -c. Variables 1 to 3 are c1, c2 and c3.
[[nodiscard]] inline CurveFamily central_family(SpaceCurve const& object) {
  auto const z = detail::in_variable_zero(object);
  auto const c = detail::generic_point<Rational>(4, false);
  return {{z[0] + c[1] * z[3], z[1] + c[2] * z[3], z[2] + c[3] * z[3]}};
}

/// (z2, z3), (z1 + b z2, z3) and (z1 + a1 z3, z2 + a2 z3): the parallel images of a parametrised curve, each
/// direction once. Variable 1 is b or a1, and variable 2 is a2.
[[nodiscard]] inline std::array<CurveFamily, 3> parallel_families(SpaceCurve const& object) {
  auto const z = detail::in_variable_zero(object);
  auto const a = detail::generic_point<Rational>(3, false);
  return {CurveFamily{{z[1], z[2], z[3]}}, CurveFamily{{z[0] + a[1] * z[1], z[2], z[3]}},
          CurveFamily{{z[0] + a[1] * z[2], z[1] + a[2] * z[2], z[3]}}};
}

}  // namespace curveproj
