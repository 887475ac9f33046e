#pragma once

// Projection and equivalence of splines and drawings, and of parts of them. docs/splines.md says what is
// decided.

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve_set.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj {

/// How much of the source's picture the target must be.
enum class Extent { whole, part };

namespace detail {
CURVEPROJ_API ProjectionResult set_matrices(SpaceCurves const&, PlaneCurves const&, CameraKind, Extent,
                                            bool all, Options const&);
CURVEPROJ_API EquivalenceResult set_matrices(PlaneCurves const&, PlaneCurves const&, Group, Extent, bool all,
                                             Options const&);
CURVEPROJ_API SpaceEquivalenceResult set_matrices(SpaceCurves const&, SpaceCurves const&, Group, Extent,
                                                  bool all, Options const&);
}  // namespace detail

// These are the deciders of projection.hpp and equivalence.hpp, for sets. A curve and a spline each convert
// to one.

[[nodiscard]] inline ProjectionResult find_projection(SpaceCurves const& object, PlaneCurves const& image,
                                                      CameraKind kind, Options const& options = {}) {
  return detail::set_matrices(object, image, kind, Extent::whole, false, options);
}

[[nodiscard]] inline ProjectionResult central_projection(SpaceCurves const& object, PlaneCurves const& image,
                                                         Options const& options = {}) {
  return detail::set_matrices(object, image, CameraKind::central, Extent::whole, false, options);
}

[[nodiscard]] inline ProjectionResult parallel_projection(SpaceCurves const& object, PlaneCurves const& image,
                                                          Options const& options = {}) {
  return detail::set_matrices(object, image, CameraKind::parallel, Extent::whole, false, options);
}

[[nodiscard]] inline ProjectionResult all_projections(SpaceCurves const& object, PlaneCurves const& image,
                                                      CameraKind kind, Options const& options = {}) {
  return detail::set_matrices(object, image, kind, Extent::whole, true, options);
}

[[nodiscard]] inline EquivalenceResult find_equivalence(PlaneCurves const& from, PlaneCurves const& to,
                                                        Group group, Options const& options = {}) {
  return detail::set_matrices(from, to, group, Extent::whole, false, options);
}

[[nodiscard]] inline EquivalenceResult all_equivalences(PlaneCurves const& from, PlaneCurves const& to,
                                                        Group group, Options const& options = {}) {
  return detail::set_matrices(from, to, group, Extent::whole, true, options);
}

[[nodiscard]] inline SpaceEquivalenceResult find_equivalence(SpaceCurves const& from, SpaceCurves const& to,
                                                             Group group, Options const& options = {}) {
  return detail::set_matrices(from, to, group, Extent::whole, false, options);
}

[[nodiscard]] inline SpaceEquivalenceResult all_equivalences(SpaceCurves const& from, SpaceCurves const& to,
                                                             Group group, Options const& options = {}) {
  return detail::set_matrices(from, to, group, Extent::whole, true, options);
}

[[nodiscard]] inline EquivalenceResult symmetries(PlaneCurves const& set, Group group,
                                                  Options const& options = {}) {
  return all_equivalences(set, set, group, options);
}

[[nodiscard]] inline SpaceEquivalenceResult symmetries(SpaceCurves const& set, Group group,
                                                       Options const& options = {}) {
  return all_equivalences(set, set, group, options);
}

[[nodiscard]] CURVEPROJ_API bool verify_camera(SpaceCurves const& object, PlaneCurves const& image,
                                               Camera const& camera, CameraKind kind,
                                               Options const& options = {}, Extent extent = Extent::whole);

/// Two figures that convert to sets, with the `CameraKind` or the `Group` that suits their dimensions.
template <class Source, class Target, class Kind>
concept SetQuestion = requires(Source const& source, Target const& target, Kind kind) {
  detail::set_matrices(source, target, kind, Extent::part, false, {});
};

/// Is the target a part of the source's picture under some camera or map? `Result::part` says of which
/// parameters. The source may have whole curves where the target has arcs, and the matrix need not be defined
/// on the rest of it.
template <class Source, class Target, class Kind>
requires SetQuestion<Source, Target, Kind>
[[nodiscard]] auto find_part(Source const& source, Target const& target, Kind kind,
                             Options const& options = {}) {
  return detail::set_matrices(source, target, kind, Extent::part, false, options);
}

/// Every such matrix if there are finitely many; otherwise one, and `infinite()` is true.
template <class Source, class Target, class Kind>
requires SetQuestion<Source, Target, Kind>
[[nodiscard]] auto all_parts(Source const& source, Target const& target, Kind kind,
                             Options const& options = {}) {
  return detail::set_matrices(source, target, kind, Extent::part, true, options);
}

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/figures/impl/figures.hpp"
#endif
