#pragma once

// Cameras from a rational space curve that is not planar to a rational plane curve that is not a line.

#include <functional>
#include <vector>

#include "curveproj/equivalence/rational_maps.hpp"
#include "curveproj/model/luroth.hpp"
#include "curveproj/projection/special_centres.hpp"

namespace curveproj::detail {

/// Solves the equivalence problem between the image and the view from each centre of the right kind.
inline void try_centres(Forms const& object, Forms const& image,
                        std::function<PointSet(ModularForms const&)> const& centres_modulo_prime,
                        Search& search) {
  auto const field = field_of(object);
  auto const centres = lift_centres(
      [&] { return centres_modulo_prime(at_root(object, any_root(field, search.draws))); }, search);
  for (auto const& centre : centres) {
    for (auto const& [own, centres_own] : composita(field, field_of(centre), search.numbers, search.draws)) {
      if (search.is_done()) return;
      auto const camera = mapped(camera_at(centre), centres_own);
      auto const view = proper(without_common_factor(transformed(camera, mapped(object, own))));
      if (degree_of(view) == degree_of(image)) find_rational_maps({view, image, camera}, search);
    }
  }
}

/// An object of degree n covers an image of degree m some k times, from a centre of multiplicity n - k m on
/// it. True if it is proved that there is no camera.
inline bool find_cameras_of_rational_object(Forms const& object, Forms const& image, Search& search) {
  int const n = degree_of(object);
  int const m = degree_of(image);
  if (n - m <= 1) return find_rational_maps({object, image, Matrix<Algebraic>::identity(4)}, search);
  if (2 * m <= n) {
    auto const vertices = [&](ModularForms const& forms) {
      return cone_vertices([&] { return vertices_on_chords(forms, search.draws); }, search.draws);
    };
    try_centres(object, image, vertices, search);
  }
  if (!search.is_answered()) {
    try_centres(
        object, image, [&](ModularForms const& forms) { return singular_points(forms, n - m, search.draws); },
        search);
  }
  return false;
}

}  // namespace curveproj::detail
