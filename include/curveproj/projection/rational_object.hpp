#pragma once

// Cameras from a rational space curve that is not planar to a rational plane curve that is not a line.

#include <functional>
#include <optional>
#include <vector>

#include "curveproj/equivalence/rational_maps.hpp"
#include "curveproj/projection/special_centres.hpp"
#include "curveproj/projection/views.hpp"

namespace curveproj::detail {

/// Compares the image with the view from each centre of the right kind. `forms` parametrise the object.
inline void try_centres(Model const& object, Forms const& forms, Model const& image,
                        std::function<PointSet(ModularForms const&)> const& centres_modulo_prime,
                        Search& search) {
  auto& draws = search.draws;
  auto const field = field_of(forms);
  // The conjugates of an object with radicals have centres of their own.
  auto const modulo_prime = [&] {
    PointSet all;
    for (Modular const root :
         search.coefficients ? split_roots(field, draws) : std::vector{any_root(field, draws)})
      all = united(all, centres_modulo_prime(at_root(forms, root)));
    return all;
  };
  std::optional<Forms> target;
  auto const by_moebius_system = [&](Matrix<Algebraic> const& canonical) {
    if (!target) target = image.forms(search.numbers, draws);
    for (auto const& [own, centres_own] :
         composita(field, field_of(flattened(canonical)), search.numbers, draws)) {
      if (search.is_done()) return;
      auto const camera = mapped(canonical, centres_own);
      auto const view = proper(without_common_factor(transformed(camera, mapped(forms, own))));
      if (degree_of(view) == image.degree()) find_rational_maps({view, *target, camera}, search);
    }
  };
  auto const centres = lift_centres(modulo_prime, search);
  if (centres.empty()) note(search, 0, "There is no such candidate.");
  for (auto const& centre : centres) {
    if (!search.is_done()) try_centre(object, centre, image, search, by_moebius_system, true);
  }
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
    auto const vertices = [&](ModularForms const& curve) {
      return cone_vertices([&] { return vertices_on_chords(curve, search.draws); }, search.draws);
    };
    try_centres(object, forms, image, vertices, search);
  }
  if (search.all || !search.is_answered()) {
    note(search, 0, "If the object covers the image once, the centre is one of its singular points.");
    auto const singular = [&](ModularForms const& curve) {
      return singular_points(curve, n - m, search.draws);
    };
    try_centres(object, forms, image, singular, search);
  }
  return false;
}

}  // namespace curveproj::detail
