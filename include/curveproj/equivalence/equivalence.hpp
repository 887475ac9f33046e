#pragma once

// Is there an affine or a projective map of the plane that takes one curve, or one ordered point list, onto
// another?

#include "curveproj/equivalence/decide.hpp"
#include "curveproj/equivalence/plane_maps.hpp"
#include "curveproj/invariants/classify.hpp"

namespace curveproj {
namespace detail {

inline EquivalenceResult equivalence(PlaneCurve const& from, PlaneCurve const& to, Question const& question,
                                     Options const& options) {
  return decide(from, to, question, options, [](Model const& first, Model const& second, Search& search) {
    return find_plane_maps(first, second, Matrix<Algebraic>::identity(3), search);
  });
}

}  // namespace detail

[[nodiscard]] inline EquivalenceResult affine_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                          Options const& options = {}) {
  return detail::equivalence(from, to, {.affine = true}, options);
}

[[nodiscard]] inline EquivalenceResult projective_equivalence(PlaneCurve const& from, PlaneCurve const& to,
                                                              Options const& options = {}) {
  return detail::equivalence(from, to, {.affine = false}, options);
}

/// Every map if there are finitely many; otherwise one, and `infinite()` is true.
[[nodiscard]] inline EquivalenceResult all_equivalences(PlaneCurve const& from, PlaneCurve const& to,
                                                        Group group, Options const& options = {}) {
  return detail::equivalence(from, to, {.affine = group == Group::affine, .all = true}, options);
}

/// All the maps of a curve onto itself, the identity among them.
[[nodiscard]] inline EquivalenceResult symmetries(PlaneCurve const& curve, Group group,
                                                  Options const& options = {}) {
  return all_equivalences(curve, curve, group, options);
}

[[nodiscard]] inline EquivalenceResult affine_equivalence(PlanePoints const& from, PlanePoints const& to,
                                                          Options const& options = {}) {
  return detail::decide(from, to, {.affine = true}, options);
}

/// No point may be sent to infinity.
[[nodiscard]] inline EquivalenceResult projective_equivalence(PlanePoints const& from, PlanePoints const& to,
                                                              Options const& options = {}) {
  return detail::decide(from, to, {.affine = false}, options);
}

[[nodiscard]] inline EquivalenceResult all_equivalences(PlanePoints const& from, PlanePoints const& to,
                                                        Group group, Options const& options = {}) {
  return detail::decide(from, to, {.affine = group == Group::affine, .all = true}, options);
}

/// Whether the signatures are the same set of real, or complex, points. By the paper's Theorem 3 that holds
/// exactly when the curves are equivalent, which is how it is decided. Throws for a line or a conic, to which
/// the theorem does not apply.
[[nodiscard]] inline bool signatures_equal(PlaneCurve const& first, PlaneCurve const& second, Group group,
                                           Options const& options = {}) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  if (classify(first, options) != CurveClass::general || classify(second, options) != CurveClass::general) {
    throw InputError("signatures do not classify lines and conics; ask for their equivalence instead");
  }
  auto const result = detail::equivalence(first, second, {.affine = group == Group::affine}, options);
  if (result.undecided()) throw Interrupted(result.reason());
  return result.yes();
}

}  // namespace curveproj
