#pragma once

// Algorithm 1 of Burdis, Kogan and Hong, SIGMA 9 (2013) 023, and its counterpart for parallel cameras. Where
// the paper asks "is there a c" by quantifier elimination, `search_centres` lists the candidates and tests
// each.

#include <string>

#include "curveproj/projection/detail/centres.hpp"

namespace curveproj::detail {

/// Step 1, for an image that is a line: det(Γ', Γ'', Γ''') is the Wronskian of the homogeneous coordinates.
inline ReasonForNo decide_line(Model const& object, Model const& image, Search& search) {
  bool const is_coplanar = vote_on(search.rng, [&] {
    return determinant(coefficient_matrix(random_germ(object, search.rng), 4)).is_zero();
  });
  if (image.degree() != 1) throw UnluckyChoice();
  note(search, 1,
       std::string("det(γ', γ'') = 0, so the image is a line. ") +
           (is_coplanar ? "det(Γ', Γ'', Γ''') = 0, so the object is planar."
                        : "det(Γ', Γ'', Γ''') is not 0, so the object is not planar."));
  if (!is_coplanar) return {"the image is a line, but the object lies in no plane", true};
  return find_cameras_onto_line(object, image, search);
}

/// Step 5. A function of (c, s) vanishes identically if it does at a random centre and parameter.
inline bool has_only_lines_and_conics(Model const& object, Search& search) {
  Orbit centre;
  while (centre.size() < 4) centre.emplace_back(Integer(search.rng.word() | 1U));
  if (search.kind.affine) centre[3] = 0;
  return shape_of({object, canonical_camera(centre)}, group_of(search.kind), search.rng) < Shape::constant;
}

inline ReasonForNo no_view_beyond_conics(Model const& object, Search& search) {
  note(search, 5, "Δ2 vanishes on the whole family, so all its members are lines or conics.");
  return {"every view of the object is a line or a conic, and the image is not", object.degree() <= 2};
}

inline ReasonForNo central_algorithm(Model const& object, Model const& image, Search& search) {
  Shape const shape = shape_of({image}, Group::projective, search.rng);

  // 1. If the image is a line, determine whether the object is coplanar.
  if (shape == Shape::line) return decide_line(object, image, search);
  note(search, 1, "det(γ', γ'') is not 0, so the image is not a line.");

  // 2. Describe the family. `canonical_camera` gives its members.
  note(search, 2, "The view from the centre -c is ε(c, s) = ((z1 + c1)/(z3 + c3), (z2 + c2)/(z3 + c3)).");

  // 3. Compute the denominator of the invariants.
  bool const is_conic = shape == Shape::parabola || shape == Shape::conic;
  note(search, 3, is_conic ? "Δ2 vanishes on the image." : "Δ2 does not vanish on the image.");
  note_class(image, "The image", search);

  // 4. If the image is a conic, determine whether some member is.
  if (is_conic) {
    note(search, 4,
         "All conics are projectively equivalent. Is there a c for which ε(c, ·) is not a line, and has Δ2 = "
         "0?");
    return search_centres(object, image, search);
  }

  // 5. If no member has a degree above 2, the answer is no.
  if (has_only_lines_and_conics(object, search)) return no_view_beyond_conics(object, search);
  note(search, 5, "Δ2 does not vanish on the whole family.");

  // 6. Compute the invariants. Each comparison does, modulo primes.
  note(search, 6,
       "The projective invariants K_P and T_P are defined on the image and on the general member.");
  note_signature(image, "The image", search);

  // 7. Determine whether some member has the image's signature.
  note(search, 7, "Is there a c for which ε(c, ·) has the image's signature?");
  return search_centres(object, image, search);
}

/// Corollary 1's first family is the one curve α, so it needs no candidates. If it passes, it comes up again
/// among those of the other two.
inline void note_if_alpha_fails(Model const& object, Model const& image, Search& search) {
  if (search.steps == nullptr || object.degree() == 1) return;
  Orbit const centre{1, 0, 0, 0};
  Match const match =
      compare_signatures({object, canonical_camera(centre)}, image, Group::affine, search.rng);
  if (match != Match::partners && !is_family(match)) note_centre(object, centre, match, false, search);
}

inline ReasonForNo parallel_algorithm(Model const& object, Model const& image, Search& search) {
  Shape const shape = shape_of({image}, Group::affine, search.rng);

  // 1. If the image is a line, determine whether the object is coplanar.
  if (shape == Shape::line) return decide_line(object, image, search);
  note(search, 1, "det(γ', γ'') is not 0, so the image is not a line.");

  // 2. Describe the three families of Corollary 1. `canonical_camera` gives their members.
  note(search, 2,
       "The views are α(s) = (z2, z3), β(b, s) = (z1 + b z2, z3) and δ(a, s) = (z1 + a1 z3, z2 + a2 z3).");

  // 3. Compute the denominator of the invariants, and Δ2.
  note(search, 3,
       shape == Shape::parabola ? "Δ1 and Δ2 vanish on the image."
       : shape == Shape::conic  ? "Δ2 vanishes on the image, and Δ1 does not."
                                : "Neither Δ1 nor Δ2 vanishes on the image.");
  note_class(image, "The image", search);

  // 4. If the image is a conic, determine whether some member is one of its class.
  if (shape == Shape::parabola || shape == Shape::conic) {
    note(search, 4, "Is there a member that is not a line, has Δ2 = 0, and has a Δ1 of the image's sign?");
    note_if_alpha_fails(object, image, search);
    return search_centres(object, image, search);
  }

  // 5. If no member has a degree above 2, the answer is no.
  if (has_only_lines_and_conics(object, search)) return no_view_beyond_conics(object, search);
  note(search, 5, "Δ2 does not vanish on the whole family.");

  // 6. Compute the invariants. Each comparison does, modulo primes.
  note(search, 6, "The affine invariants K_A and T_A are defined on the image and on the general member.");
  note_signature(image, "The image", search);

  // 7. Determine whether some member has the image's signature.
  note(search, 7, "Is there a member with the image's signature?");
  note_if_alpha_fails(object, image, search);
  return search_centres(object, image, search);
}

}  // namespace curveproj::detail
