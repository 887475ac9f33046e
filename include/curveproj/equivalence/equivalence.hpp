#pragma once

// Is there a map that takes one curve, or one ordered point list, onto another?

#include "curveproj/core/linkage.hpp"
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

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/equivalence/impl/equivalence.hpp"
#endif
