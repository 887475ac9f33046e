#pragma once

#include "curveproj/decision/detail/decide.hpp"
#include "curveproj/decision/detail/point_lists.hpp"
#include "curveproj/equivalence/detail/maps.hpp"
#include "curveproj/equivalence/equivalence.hpp"

namespace curveproj {

CURVEPROJ_API EquivalenceResult find_equivalence(PlaneCurve const& from, PlaneCurve const& to, Group group,
                                                 Options const& options) {
  return detail::decide(from, to, {.kind = detail::kind_of(group, 2, options)}, options, detail::find_maps);
}

CURVEPROJ_API EquivalenceResult affine_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                   Options const& options) {
  return find_equivalence(from, to, Group::affine, options);
}

CURVEPROJ_API EquivalenceResult projective_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                       Options const& options) {
  return find_equivalence(from, to, Group::projective, options);
}

CURVEPROJ_API EquivalenceResult all_equivalences(PlaneCurve const& from, PlaneCurve const& to, Group group,
                                                 Options const& options) {
  return detail::decide(from, to, {.kind = detail::kind_of(group, 2, options), .all = true}, options,
                        detail::find_maps);
}

CURVEPROJ_API EquivalenceResult symmetries(PlaneCurve const& curve, Group group, Options const& options) {
  return all_equivalences(curve, curve, group, options);
}

CURVEPROJ_API EquivalenceResult find_equivalence(PlanePoints const& from, PlanePoints const& to, Group group,
                                                 Options const& options) {
  return detail::decide(from, to, {.kind = detail::kind_of(group, 2, options)}, options);
}

CURVEPROJ_API EquivalenceResult affine_equivalence(PlanePoints const& from, PlanePoints const& to,
                                                   Options const& options) {
  return find_equivalence(from, to, Group::affine, options);
}

CURVEPROJ_API EquivalenceResult projective_equivalence(PlanePoints const& from, PlanePoints const& to,
                                                       Options const& options) {
  return find_equivalence(from, to, Group::projective, options);
}

CURVEPROJ_API EquivalenceResult all_equivalences(PlanePoints const& from, PlanePoints const& to, Group group,
                                                 Options const& options) {
  return detail::decide(from, to, {.kind = detail::kind_of(group, 2, options), .all = true}, options);
}

CURVEPROJ_API SpaceEquivalenceResult detail::space_maps(SpaceCurve const& from, SpaceCurve const& to,
                                                        Group group, bool all, Options const& options) {
  return decide(from, to, {.kind = kind_of(group, 3, options), .all = all}, options, find_maps);
}

CURVEPROJ_API SpaceEquivalenceResult detail::space_maps(SpacePoints const& from, SpacePoints const& to,
                                                        Group group, bool all, Options const& options) {
  return decide(from, to, {.kind = kind_of(group, 3, options), .all = all}, options);
}

}  // namespace curveproj
