#pragma once

// Maps between two plane curves, however each is given.

#include <string>
#include <utility>
#include <vector>

#include "curveproj/equivalence/lines.hpp"
#include "curveproj/equivalence/rational_maps.hpp"
#include "curveproj/equivalence/signature_maps.hpp"
#include "curveproj/model/model.hpp"

namespace curveproj::detail {

inline std::string both_values(std::string const& what, int first, int second) {
  return what + " " + std::to_string(first) + " and " + std::to_string(second);
}

/// Finds A · `first_step` for the maps A from one plane curve onto another.
inline Otherwise find_plane_maps(Model const& from, Model const& to, Matrix<Algebraic> const& first_step,
                                 Search& search) {
  if (from.degree() != to.degree())
    return {both_values("the curves have the different degrees", from.degree(), to.degree()), true};
  if (from.degree() == 1) return find_maps_onto_line(from, to, search);
  int const genus = from.genus(search.draws);
  if (int const other = to.genus(search.draws); other != genus)
    return {both_values("the curves have the different genera", genus, other)};

  Otherwise none{std::string("no ") + (search.numbers == Field::real ? "real " : "complex ") +
                 (search.kind.affine ? "affine" : "projective") + " map takes the one curve onto the other"};
  if (genus == 0) {
    none.proved = find_rational_maps(
        {from.forms(search.numbers, search.draws), to.forms(search.numbers, search.draws), first_step},
        search);
  } else {
    find_signature_maps(convert<Algebraic>(homogenised(from.plane().equation, 2)),
                        homogenised(to.plane().equation, 2), first_step, search);
  }
  return none;
}

}  // namespace curveproj::detail
