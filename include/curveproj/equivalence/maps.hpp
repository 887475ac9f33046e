#pragma once

// Chooses the route for two curves of one dimension.

#include <string>

#include "curveproj/equivalence/planar_curves.hpp"

namespace curveproj::detail {

inline Otherwise find_space_maps(Model const& from, Model const& to, Search& search) {
  if (from.degree() != to.degree())
    return {both_values("the curves have the different degrees", from.degree(), to.degree()), true};
  if (from.degree() == 1) return find_maps_onto_line(from, to, search);
  bool const is_planar = !from.hyperplanes().empty();
  if (is_planar == to.hyperplanes().empty()) return {"one curve is planar, and the other is not", true};
  if (is_planar) return find_maps_of_planar_curve(from, to, search);

  int const genus = from.genus(search.draws);
  if (int const other = to.genus(search.draws); other != genus)
    return {both_values("the curves have the different genera", genus, other)};
  if (genus > 0) {
    throw InputError("space curves that lie in no plane are compared only in genus 0, and these have genus " +
                     std::to_string(genus));
  }
  return {std::string(search.numbers == Field::real ? "no real " : "no complex ") + search.kind.name +
              " takes the one curve onto the other",
          find_rational_maps({from.forms(search.numbers, search.draws),
                              to.forms(search.numbers, search.draws), Matrix<Algebraic>::identity(4)},
                             search)};
}

inline Otherwise find_maps(Model const& from, Model const& to, Search& search) {
  if (search.kind.rows == 4) return find_space_maps(from, to, search);
  return find_plane_maps(from, to, Matrix<Algebraic>::identity(3), search);
}

}  // namespace curveproj::detail
