#pragma once

// Cameras from a rational space curve that is not planar to a rational plane curve that is not a line.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/equivalence/detail/rational_maps.hpp"
#include "curveproj/model/detail/singular_points.hpp"
#include "curveproj/projection/detail/special_centres.hpp"
#include "curveproj/projection/detail/views.hpp"

namespace curveproj::detail {

/// Compares the image with the view from each centre. `forms` parametrise the object.
inline void try_centres(Model const& object, Forms const& forms, std::vector<Orbit> const& centres,
                        Model const& image, Search& search) {
  auto& rng = search.rng;
  std::optional<Forms> target;
  auto const by_moebius_system = [&](Matrix<Algebraic> const& canonical) {
    if (!target) target = image.forms(search.numbers, rng);
    for (auto const& [own, centres_own] :
         composita(field_of(forms), field_of(canonical), search.numbers, rng)) {
      if (search.is_done()) return;
      auto const camera = mapped(canonical, centres_own);
      auto const view = proper(without_common_factor(transformed(camera, mapped(forms, own))));
      if (degree_of(view) == image.degree()) find_rational_maps({view, *target, camera}, search);
    }
  };
  if (centres.empty()) note(search, 0, "There is no such candidate.");
  for (auto const& centre : centres) {
    if (!search.is_done()) try_centre(object, centre, image, search, by_moebius_system, true);
  }
}

/// The centres that `find` gives modulo the prime in force. The conjugates of an object with radicals have
/// their own.
inline PointSet centres_of(Forms const& object, std::function<PointSet(ModularForms const&)> const& find,
                           Search& search) {
  auto const field = field_of(object);
  PointSet all;
  for (Modular const root :
       search.coefficients ? split_roots(field, search.rng) : std::vector{any_root(field, search.rng)})
    all = united(all, find(at_root(object, root)));
  return all;
}

inline std::vector<Orbit> vertex_centres(Forms const& object, Search& search) {
  auto const vertices = [&](ModularForms const& curve) {
    return cone_vertices([&] { return vertices_on_chords(curve, search.rng); }, search.rng);
  };
  return lift_centres([&] { return centres_of(object, vertices, search); }, search);
}

/// A singular point stays singular modulo every prime, so one prime without any shows that there are none.
inline std::vector<Orbit> singular_centres(Forms const& object, int multiplicity, Search& search) {
  std::uint64_t prime = 0;
  std::optional<PointSet> latest;
  auto const modulo_prime = [&] {
    if (prime != Modular::prime()) {
      latest = centres_of(
          object, [&](ModularForms const& curve) { return singular_points(curve, multiplicity, search.rng); },
          search);
    }
    prime = Modular::prime();
    return latest.value();
  };
  auto once = search.rng.trusting();
  if (vote_on(once, [&] { return modulo_prime().size(); }) == 0) return {};
  return lift_centres(modulo_prime, search);
}

/// A plane cubic's forms are those that some functional b annihilates. This is positive if the cubic has a
/// node with real branches, negative for an isolated point, and zero for a cusp.
template <Ring R>
R node_type(std::vector<R> const& b) {
  return square(b[0] * b[3] - b[1] * b[2]) - 4 * (b[0] * b[2] - square(b[1])) * (b[1] * b[3] - square(b[2]));
}

/// Real nodal cubics of one type are all equivalent. So a quartic has the image as its view from all of its
/// points at which that type is right, and one of those is tried. False, with nothing done, if the image has
/// a cusp.
inline bool find_cameras_by_node(Model const& object, Forms const& forms, Model const& image,
                                 Forms const& cubic, Search& search) {
  int const wanted = node_type(kernel(coefficient_matrix(cubic))[0]).sign();
  if (wanted == 0) return false;
  note(search, 0,
       "The centre is a smooth point of the object, from which the view has the image's type of node.");
  auto const a = primitive(kernel(coefficient_matrix(forms))[0]);
  Forms from_point;  // With the parameter u of the centre, the view's forms times t - u are the quartic's.
  for (int k = 0; k < 4; ++k) from_point.push_back(linear(a[k + 1], -a[k]));
  auto const type = rational_part(node_type(from_point));
  if (type.is_zero()) return true;
  for (auto const& u : points_between_roots(type * rational_part(forms[3]))) {
    if (type(u).sign() != wanted || !search.found.orbits.empty()) continue;
    try_centres(object, forms, {point_at(forms, Algebraic(u))}, image, search);
    if (search.found.orbits.empty()) throw UnluckyChoice();
    search.found.infinite = true;
  }
  return true;
}

/// Follows one of the `centre_routes` of a rational object. True if it proves that there is no camera.
inline bool follow_on_rational_object(CentreRoute route, Model const& object, Forms const& forms,
                                      Model const& image, Search& search) {
  int const loss = object.degree() - image.degree();
  bool proved = false;
  if (route == CentreRoute::moebius_system) {
    auto const target = image.forms(search.numbers, search.rng);
    if (compares_nodes(forms, target, search) && find_cameras_by_node(object, forms, image, target, search))
      return false;
    note(search, 0,
         std::string(loss == 0
                         ? "The degrees are equal, so the centre is off the object."
                         : "The image has one degree less, so the centre is a smooth point of the object.") +
             " The Möbius system gives the candidates.");
    try_proposals(object, image, search, [&](Search& proposer) {
      proved = find_rational_maps({forms, target, Matrix<Algebraic>::identity(4)}, proposer);
    });
  } else if (route == CentreRoute::vertices) {
    try_centres(object, forms, vertex_centres(forms, search), image, search);
  } else if (route == CentreRoute::singular_points) {
    note(search, 0, "If the object covers the image once, the centre is one of its singular points.");
    try_centres(object, forms, singular_centres(forms, loss, search), image, search);
  } else if (!field_of(forms)) {
    auto centres = rational_singular_points(forms, loss);
    std::erase_if(centres, [&](Orbit const& centre) { return centre[3].is_zero() != search.kind.affine; });
    if (!centres.empty()) note(search, 0, "The object has rational singular points, which are tried first.");
    if (!centres.empty()) try_centres(object, forms, centres, image, search);
  }
  return proved;
}

}  // namespace curveproj::detail
