#pragma once

// Chooses the route for two curves of one dimension.

#include <string>

#include "curveproj/equivalence/detail/planar_curves.hpp"

namespace curveproj::detail {

inline ReasonForNo find_space_maps(Model const& from, Model const& to, Search& search) {
  note(search, 0,
       both_values("A map keeps the degree, and the curves have the degrees", from.degree(), to.degree()) +
           '.');
  if (from.degree() != to.degree())
    return {both_values("the curves have the different degrees", from.degree(), to.degree()), true};
  if (from.degree() == 1) return find_maps_onto_line(from, to, search);
  bool const is_planar = !from.hyperplanes().empty();
  if (is_planar == to.hyperplanes().empty()) return {"one curve is planar, and the other is not", true};
  if (is_planar) {
    note(search, 0, "Both curves are planar, so they are compared in their planes.");
    return find_maps_of_planar_curve(from, to, search);
  }

  int const genus = from.genus(search.rng);
  if (int const other = to.genus(search.rng); other != genus)
    return {both_values("the curves have the different genera", genus, other)};
  if (genus > 0) {
    throw InputError("space curves that lie in no plane are compared only in genus 0, and these have genus " +
                     std::to_string(genus));
  }
  note(search, 0,
       "Both curves are rational and lie in no plane, so a map changes the parameter by a Möbius function. "
       "The Möbius system looks for one that gives a matrix of the kind sought.");
  return {std::string(search.numbers == Field::real ? "no real " : "no complex ") + search.kind.name +
              " takes the one curve onto the other",
          find_rational_maps({from.forms(search.numbers, search.rng), to.forms(search.numbers, search.rng),
                              Matrix<Algebraic>::identity(4)},
                             search)};
}

inline ReasonForNo find_maps(Model const& from, Model const& to, Search& search) {
  search.between_arcs = find_moebius_on_arcs;
  search.onto_segment = find_onto_line<true>;
  if (search.kind.rows == 4) return find_space_maps(from, to, search);
  return find_plane_maps(from, to, Matrix<Algebraic>::identity(3), search);
}

}  // namespace curveproj::detail
