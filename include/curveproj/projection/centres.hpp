#pragma once

// Chooses where to look for the centre, by the degrees and genera of the object and the image.

#include <string>
#include <vector>

#include "curveproj/equivalence/planar_curves.hpp"
#include "curveproj/projection/birational.hpp"
#include "curveproj/projection/cones.hpp"
#include "curveproj/projection/elliptic_cubic.hpp"
#include "curveproj/projection/rational_object.hpp"

namespace curveproj::detail {

/// Whether two sheets or more satisfy the formulas for the degree and, by Riemann and Hurwitz, the genus.
inline bool may_cover_several_times(int degree, int genus, int image_degree, int image_genus) {
  return 2 * image_degree <= degree && genus - 1 >= 2 * (image_genus - 1);
}

/// For an object of positive genus that lies in no plane.
inline void find_cameras_of_irrational_object(Model const& object, int genus, Model const& image,
                                              int image_genus, Search& search) {
  int const n = object.degree();
  int const m = image.degree();
  bool const complete =
      !may_cover_several_times(n, genus, m, image_genus) || find_cameras_at_vertices(object, image, search);
  if (genus == image_genus && !search.is_done()) {
    note(search, 0,
         "If the object covers the image once, the isomorphisms of the two curves give the candidates.");
    try_proposals(object, image, search, [&](Search& proposer) {
      if (n == 4 && m == 3 && !search.kind.affine) {
        find_central_cameras_to_cubic(object, image, proposer);
      } else {
        find_birational_cameras(object, image, genus, proposer);
      }
    });
  }
  if (!complete && !search.is_answered()) {
    throw Interrupted(
        "the object has positive genus and lies on a cone over a curve with the image's constant signature; "
        "with an irrational vertex, that is decided only for conics");
  }
}

inline Otherwise find_cameras_onto_line(Model const& object, Model const& line, Search& search) {
  if (!object.hyperplanes().empty()) return find_maps_onto_line(object, line, search);
  return {"the image is a line, but the object lies in no plane", true};
}

/// Tries every centre that may give the image, which is not a line.
inline Otherwise search_centres(Model const& object, Model const& image, Search& search) {
  if (image.degree() > object.degree()) {
    return {both_values("a projection cannot raise the degree, and the curves have degrees", object.degree(),
                        image.degree()),
            true};
  }
  if (!object.hyperplanes().empty()) {
    note(search, 0,
         "The object is planar, so its views from all centres off its plane are equivalent. One of them is "
         "compared with the image.");
    Unexplained const quiet(search);
    return find_maps_of_planar_curve(object, image, search);
  }

  int const genus = object.genus(search.draws);
  int const image_genus = image.genus(search.draws);
  note(search, 0,
       both_values("The object and the image have the degrees", object.degree(), image.degree()) +
           both_values(", and the genera", genus, image_genus) + '.');
  if (genus != image_genus && !may_cover_several_times(object.degree(), genus, image.degree(), image_genus)) {
    return {
        both_values("no projection between curves of these degrees relates the genera", genus, image_genus)};
  }
  Otherwise none{std::string("no ") + (search.numbers == Field::real ? "real " : "complex ") +
                 (search.kind.affine ? "direction" : "finite centre") +
                 " gives a view of the object that is equivalent to the image"};
  if (genus == 0) {
    none.proved = find_cameras_of_rational_object(object, image, search);
  } else {
    find_cameras_of_irrational_object(object, genus, image, image_genus, search);
  }
  return none;
}

}  // namespace curveproj::detail
