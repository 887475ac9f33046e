#pragma once

// The view of the object from one centre, compared with the image by signature.

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/equivalence/detail/explanation.hpp"

namespace curveproj::detail {

/// The camera that gives the paper's ε(c, ·) for a finite centre, and its α, β(b, ·) or δ(a, ·) for one at
/// infinity.
inline Matrix<Algebraic> canonical_camera(Orbit const& centre) {
  int const pivot = last_not_zero(centre);
  Matrix<Algebraic> rows(4, 4);
  for (int i = 0; i < 4; ++i) {
    rows(i, i) = centre[pivot];
    rows(i, pivot) = -centre[i];
  }
  return without(rows, pivot, -1);
}

/// For a centre whose root is chosen.
inline FamilyMember member_at(Model const& object, Orbit centre) {
  using enum FamilyMember::Family;
  int const pivot = last_not_zero(centre);
  FamilyMember member{pivot == 0 ? alpha : pivot == 1 ? beta : pivot == 2 ? delta : epsilon};
  for (int i = 0; i <= pivot; ++i) {
    centre[i] = centre[i] / centre[pivot];
    if (i < 3) member.center[i] = centre[i];
    if (i < pivot) member.constants.push_back(-centre[i]);
  }
  if (object.is_parametrised())
    member.homogeneous = without_common_factor(transformed(canonical_camera(centre), object.given_forms()));
  return member;
}

/// Notes the verdict on a candidate centre, unless it has been noted.
inline void note_centre(Model const& object, Orbit const& centre, Match match, bool accepted,
                        Search& search) {
  if (search.steps == nullptr) return;
  auto member = member_at(object, at_first_root(centre));
  bool const is_rational = !field_of(member.constants);
  for (auto const& step : *search.steps) {
    if (is_rational && step.member && step.member->constants == member.constants) return;
  }
  Group const group = group_of(search.kind);
  std::string text = std::string(accepted ? "Accepted" : "Rejected") +
                     (is_rational ? ". " : ", with its conjugates. ") + "The view " +
                     described(shape_of({object, canonical_camera(centre)}, group, search.rng)) + ", and " +
                     described(match);
  if (!accepted && (match == Match::partners || is_family(match)))
    text += ", but no map of the kind sought takes the one onto the other";
  note(search, {.text = text + '.', .member = std::move(member), .accepted = accepted});
}

/// Notes the member that a camera's centre gives, and where its signature meets the image's.
inline void note_camera(Model const& object, Matrix<Algebraic> const& camera, Model const& image,
                        Search& search) {
  auto const centre = cross_product(camera);
  note(search, {.text = "The camera is this view, followed by a map of the plane.",
                .member = member_at(object, centre)});
  note_meeting({object, canonical_camera(centre)}, without(camera, -1, last_not_zero(centre)), image, search);
}

/// Whether primes that split a field are easy to find.
inline bool splits_often(FieldPointer const& field, Rng& rng) {
  return at_some_prime(rng, [&] { split_roots(field, rng); });
}

/// Finds the cameras with one centre. The moving frames give them, but for a view that is a conic or has a
/// constant signature: then `find_family` does, given the canonical camera. If that `takes_any` view, it also
/// serves where the frames would need rare primes.
inline void try_centre(Model const& object, Orbit const& centre, Model const& image, Search& search,
                       std::function<void(Matrix<Algebraic> const&)> const& find_family, bool takes_any) {
  View const view{object, canonical_camera(centre)};
  if (search.coefficients || (takes_any && !search.use_invariants)) return find_family(view.camera);
  auto const known = search.found.orbits.size();
  bool const is_large = degree_of(view.field()) > 2;
  Match match =
      is_large ? compare_signatures(view, image, group_of(search.kind), search.rng) : Match::partners;
  bool const is_rare =
      match == Match::partners && is_large && takes_any && !splits_often(view.field(), search.rng);
  if (match == Match::partners && !is_rare) match = find_signature_maps(view, image, view.camera, search);
  if (is_rare || is_family(match)) find_family(view.camera);
  note_centre(object, centre, match, search.found.orbits.size() > known, search);
}

/// Runs a route that finds cameras without comparing signatures. Under `Method::signature` it only proposes
/// them: each counts if the view from its centre has the image's signature.
inline void try_proposals(Model const& object, Model const& image, Search& search,
                          std::function<void(Search&)> const& route) {
  if (search.method != Method::signature || search.coefficients) return route(search);
  Search proposer = search;
  proposer.found = {};
  route(proposer);
  if (proposer.found.orbits.empty()) note(search, 0, "There is no such candidate.");
  for (auto const& camera : proposer.found.orbits) {
    auto const centre = cross_product(reshaped(camera, 3));
    Match const match =
        compare_signatures({object, canonical_camera(centre)}, image, group_of(search.kind), search.rng);
    bool const accepted = match == Match::partners || is_family(match);
    note_centre(object, centre, match, accepted, search);
    if (accepted) search.add({{camera}, proposer.found.infinite});
    if (accepted && !search.all) return;
  }
}

}  // namespace curveproj::detail
