#pragma once

// Is there a map that takes one curve, or one ordered point list, onto another?

#include <concepts>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj {

/// Is there a map of that group that takes the one curve onto the other?
[[nodiscard]] CURVEPROJ_API EquivalenceResult find_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                               Group group, Options const& options = {});
[[nodiscard]] CURVEPROJ_API EquivalenceResult affine_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                                 Options const& options = {});
[[nodiscard]] CURVEPROJ_API EquivalenceResult projective_equivalence(PlaneCurve const& from,
                                                                     PlaneCurve const& to,
                                                                     Options const& options = {});

/// Every map if there are finitely many; otherwise one, and `infinite()` is true.
[[nodiscard]] CURVEPROJ_API EquivalenceResult all_equivalences(PlaneCurve const& from, PlaneCurve const& to,
                                                               Group group, Options const& options = {});

/// All the maps of a curve onto itself, the identity among them.
[[nodiscard]] CURVEPROJ_API EquivalenceResult symmetries(PlaneCurve const& curve, Group group,
                                                         Options const& options = {});

// The same for ordered point lists, matched by position. No point may be sent to infinity.

[[nodiscard]] CURVEPROJ_API EquivalenceResult find_equivalence(PlanePoints const& from, PlanePoints const& to,
                                                               Group group, Options const& options = {});
[[nodiscard]] CURVEPROJ_API EquivalenceResult affine_equivalence(PlanePoints const& from,
                                                                 PlanePoints const& to,
                                                                 Options const& options = {});
[[nodiscard]] CURVEPROJ_API EquivalenceResult projective_equivalence(PlanePoints const& from,
                                                                     PlanePoints const& to,
                                                                     Options const& options = {});
[[nodiscard]] CURVEPROJ_API EquivalenceResult all_equivalences(PlanePoints const& from, PlanePoints const& to,
                                                               Group group, Options const& options = {});

// The same in space, with 4×4 matrices. They are templates so that a braced list always means a plane figure.

template <class T>
concept SpaceFigure = std::same_as<T, SpaceCurve> || std::same_as<T, SpacePoints>;

namespace detail {
CURVEPROJ_API SpaceEquivalenceResult space_maps(SpaceCurve const&, SpaceCurve const&, Group, bool all,
                                                Options const&);
CURVEPROJ_API SpaceEquivalenceResult space_maps(SpacePoints const&, SpacePoints const&, Group, bool all,
                                                Options const&);
}  // namespace detail

/// Throws for two implicit curves of one positive genus that lie in no plane.
template <SpaceFigure T>
[[nodiscard]] SpaceEquivalenceResult find_equivalence(T const& from, T const& to, Group group,
                                                      Options const& options = {}) {
  return detail::space_maps(from, to, group, false, options);
}

template <SpaceFigure T>
[[nodiscard]] SpaceEquivalenceResult affine_equivalence(T const& from, T const& to,
                                                        Options const& options = {}) {
  return find_equivalence(from, to, Group::affine, options);
}

template <SpaceFigure T>
[[nodiscard]] SpaceEquivalenceResult projective_equivalence(T const& from, T const& to,
                                                            Options const& options = {}) {
  return find_equivalence(from, to, Group::projective, options);
}

template <SpaceFigure T>
[[nodiscard]] SpaceEquivalenceResult all_equivalences(T const& from, T const& to, Group group,
                                                      Options const& options = {}) {
  return detail::space_maps(from, to, group, true, options);
}

/// Of a space curve or a point list. A symmetry of a list leaves each point in its place.
template <class T>
requires SpaceFigure<T> || std::same_as<T, PlanePoints>
[[nodiscard]] auto symmetries(T const& figure, Group group, Options const& options = {}) {
  return all_equivalences(figure, figure, group, options);
}

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/equivalence/impl/equivalence.hpp"
#endif
