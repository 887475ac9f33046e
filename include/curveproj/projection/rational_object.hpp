#pragma once

// Cameras from a rational space curve that is not planar to a rational plane curve that is not a line.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "curveproj/equivalence/rational_maps.hpp"
#include "curveproj/model/singular_points.hpp"
#include "curveproj/projection/special_centres.hpp"
#include "curveproj/projection/views.hpp"

namespace curveproj::detail {

/// Compares the image with the view from each centre. `forms` parametrise the object.
inline void try_centres(Model const& object, Forms const& forms, std::vector<Orbit> const& centres,
                        Model const& image, Search& search) {
  auto& draws = search.draws;
  std::optional<Forms> target;
  auto const by_moebius_system = [&](Matrix<Algebraic> const& canonical) {
    if (!target) target = image.forms(search.numbers, draws);
    for (auto const& [own, centres_own] :
         composita(field_of(forms), field_of(flattened(canonical)), search.numbers, draws)) {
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
       search.coefficients ? split_roots(field, search.draws) : std::vector{any_root(field, search.draws)})
    all = united(all, find(at_root(object, root)));
  return all;
}

inline std::vector<Orbit> vertex_centres(Forms const& object, Search& search) {
  auto const vertices = [&](ModularForms const& curve) {
    return cone_vertices([&] { return vertices_on_chords(curve, search.draws); }, search.draws);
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
          object,
          [&](ModularForms const& curve) { return singular_points(curve, multiplicity, search.draws); },
          search);
    }
    prime = Modular::prime();
    return latest.value();
  };
  auto once = search.draws.trusting();
  if (vote(once, [&] { return std::vector{modulo_prime().size()}; })[0] == 0) return {};
  return lift_centres(modulo_prime, search);
}

/// An object of degree n covers an image of degree m some k times, from a centre of multiplicity n - k m on
/// it. True if it is proved that there is no camera.
inline bool find_cameras_of_rational_object(Model const& object, Model const& image, Search& search) {
  int const n = object.degree();
  int const m = image.degree();
  auto const forms = object.forms(search.numbers, search.draws);
  if (n - m <= 1) {
    note(search, 0,
         n == m ? "The degrees are equal, so the centre is off the object. The Möbius system gives the "
                  "candidates."
                : "The image has one degree less, so the centre is a smooth point of the object. The Möbius "
                  "system "
                  "gives the candidates.");
    bool proved = false;
    try_proposals(object, image, search, [&](Search& proposer) {
      proved = find_rational_maps(
          {forms, image.forms(search.numbers, search.draws), Matrix<Algebraic>::identity(4)}, proposer);
    });
    return proved;
  }
  if (2 * m <= n) {
    note(search, 0, "The object may cover the image several times. The centre is then the vertex of a cone.");
    try_centres(object, forms, vertex_centres(forms, search), image, search);
  }
  if (!search.all && search.is_answered()) return false;
  note(search, 0, "If the object covers the image once, the centre is one of its singular points.");
  // In high degrees, the rational ones take a small part of the time of all.
  if (!search.all && n >= 30 && !field_of(forms)) {
    auto centres = rational_singular_points(forms, n - m);
    std::erase_if(centres, [&](Orbit const& centre) { return centre[3].is_zero() != search.kind.affine; });
    if (!centres.empty()) try_centres(object, forms, centres, image, search);
    if (search.is_answered()) return false;
  }
  try_centres(object, forms, singular_centres(forms, n - m, search), image, search);
  return false;
}

}  // namespace curveproj::detail
