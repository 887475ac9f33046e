#pragma once

// Maps between two plane curves, however each is given.

#include <string>

#include "curveproj/equivalence/detail/explanation.hpp"
#include "curveproj/equivalence/detail/lines.hpp"
#include "curveproj/equivalence/detail/rational_maps.hpp"

namespace curveproj::detail {

inline std::string both_values(std::string const& what, int first, int second) {
  return what + " " + std::to_string(first) + " and " + std::to_string(second);
}

/// Compares two curves of one degree and genus, and finds their maps. True if it is proved that there are
/// none.
inline bool compare_plane_curves(Model const& from, Model const& to, int genus,
                                 Matrix<Algebraic> const& first_step, Search& search) {
  auto const pair = [&] {
    if (genus != 0) throw UnluckyChoice();
    return RationalPair{from.forms(search.numbers, search.rng), to.forms(search.numbers, search.rng),
                        first_step};
  };
  if (!search.coefficients && (search.use_invariants || genus > 0)) {
    Match const match = find_signature_maps({from}, to, first_step, search);
    note(search, 0,
         (search.kind.affine ? "By Δ1, Δ2, K_A and T_A, " : "By Δ2, K_P and T_P, ") + described(match) + '.');
    if (match == Match::disjoint) return true;
    if (match == Match::partners || match == Match::no_map) return false;
    // A singular point is a common zero modulo every prime, so it spoils the signature's proof. The
    // covariants have one of their own.
    if (!is_family(match)) {
      if (genus > 0 || !uses_covariants(from.degree(), search)) return false;
      auto const forms = pair();
      return !field_of(forms.source) && !field_of(forms.target) &&
             MoebiusSystem(forms, search).use_covariants();
    }
  }
  note(search, 0, "The Möbius system looks for a map.");
  return find_rational_maps(pair(), search);
}

/// Finds A · `first_step` for the maps A from one plane curve onto another.
inline ReasonForNo find_plane_maps(Model const& from, Model const& to, Matrix<Algebraic> const& first_step,
                                   Search& search) {
  note_class(from, "The first curve", search);
  note_class(to, "The second curve", search);
  if (from.degree() != to.degree())
    return {both_values("the curves have the different degrees", from.degree(), to.degree()), true};
  if (from.degree() == 1) return find_maps_onto_line(from, to, search);
  int const genus = from.genus(search.rng);
  if (int const other = to.genus(search.rng); other != genus)
    return {both_values("the curves have the different genera", genus, other)};
  note_signature(from, "The first curve", search);
  note_signature(to, "The second curve", search);
  bool const proved = compare_plane_curves(from, to, genus, first_step, search);
  if (auto const map = matrix_to_explain(search); map && first_step.column_count() == 3)
    note_meeting({from}, *map, to, search);
  return {std::string("no ") + (search.numbers == Field::real ? "real " : "complex ") +
              (search.kind.affine ? "affine" : "projective") + " map takes the one curve onto the other",
          proved};
}

}  // namespace curveproj::detail
