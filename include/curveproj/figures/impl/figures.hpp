#pragma once

#include "curveproj/equivalence/detail/maps.hpp"
#include "curveproj/figures/detail/decide_sets.hpp"
#include "curveproj/figures/figures.hpp"
#include "curveproj/projection/detail/cameras.hpp"

namespace curveproj {

CURVEPROJ_API ProjectionResult detail::set_matrices(SpaceCurves const& object, PlaneCurves const& image,
                                                    CameraKind kind, Extent extent, bool all,
                                                    Options const& options) {
  return decide_sets(object, image, {kind_of(kind, options.intrinsics), all}, extent == Extent::part, options,
                     find_cameras);
}

CURVEPROJ_API EquivalenceResult detail::set_matrices(PlaneCurves const& from, PlaneCurves const& to,
                                                     Group group, Extent extent, bool all,
                                                     Options const& options) {
  return decide_sets(from, to, {kind_of(group, 2, options), all}, extent == Extent::part, options, find_maps);
}

CURVEPROJ_API SpaceEquivalenceResult detail::set_matrices(SpaceCurves const& from, SpaceCurves const& to,
                                                          Group group, Extent extent, bool all,
                                                          Options const& options) {
  return decide_sets(from, to, {kind_of(group, 3, options), all}, extent == Extent::part, options, find_maps);
}

CURVEPROJ_API bool verify_camera(SpaceCurves const& object, PlaneCurves const& image, Camera const& camera,
                                 CameraKind kind, Options const& options, Extent extent) {
  return detail::SetDecider(object, image, {detail::kind_of(kind, options.intrinsics)},
                            extent == Extent::part, options)
      .verify(camera.matrix());
}

}  // namespace curveproj
