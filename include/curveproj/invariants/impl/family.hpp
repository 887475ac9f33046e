#pragma once

#include "curveproj/invariants/family.hpp"

namespace curveproj {
namespace detail {

inline std::vector<RationalMultivariate> in_variable_zero(SpaceCurve const& object) {
  std::vector<RationalMultivariate> forms;
  for (auto const& f : homogeneous(object.parametrisation())) forms.emplace_back(f, 0);
  return forms;
}

}  // namespace detail

CURVEPROJ_API PlaneCurve CurveFamily::member(std::vector<Rational> const& constants) const {
  std::vector point{Polynomial<Rational>::variable()};
  point.insert(point.end(), constants.begin(), constants.end());
  auto const bottom = homogeneous[2].at(point);
  return {RationalFunction(homogeneous[0].at(point), bottom),
          RationalFunction(homogeneous[1].at(point), bottom)};
}

CURVEPROJ_API CurveFamily central_family(SpaceCurve const& object) {
  auto const z = detail::in_variable_zero(object);
  auto const c = detail::generic_point<Rational>(4, false);
  return {{z[0] + c[1] * z[3], z[1] + c[2] * z[3], z[2] + c[3] * z[3]}};
}

CURVEPROJ_API std::array<CurveFamily, 3> parallel_families(SpaceCurve const& object) {
  auto const z = detail::in_variable_zero(object);
  auto const a = detail::generic_point<Rational>(3, false);
  return {CurveFamily{{z[1], z[2], z[3]}}, CurveFamily{{z[0] + a[1] * z[1], z[2], z[3]}},
          CurveFamily{{z[0] + a[1] * z[2], z[1] + a[2] * z[2], z[3]}}};
}

}  // namespace curveproj
