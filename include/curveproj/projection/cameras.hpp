#pragma once

// Chooses the route for an object and an image, by their degrees and genera.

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
  bool const complete = !may_cover_several_times(n, genus, m, image_genus) ||
                        find_cameras_at_vertices(object.plane(), image, image_genus, search);
  if (genus == image_genus && !search.is_done()) {
    if (n == 4 && m == 3 && !search.kind.affine) {
      find_central_cameras_to_cubic(object.plane(), image.plane().equation, search);
    } else {
      find_birational_cameras(object.plane(), image.plane().equation, genus, search);
    }
  }
  if (!complete && !search.is_answered()) {
    throw Interrupted(
        "the object has positive genus and lies on a cone over a rational curve of the image's degree; "
        "with an irrational vertex, that is decided only for conics");
  }
}

inline Otherwise find_cameras(Model const& object, Model const& image, Search& search) {
  if (image.degree() > object.degree()) {
    return {both_values("a projection cannot raise the degree, and the curves have degrees", object.degree(),
                        image.degree()),
            true};
  }
  auto const planes = object.hyperplanes();
  if (image.degree() == 1) {
    if (!planes.empty()) return find_maps_onto_line(object, image, search);
    return {"the image is a line, but the object lies in no plane", true};
  }
  if (!planes.empty()) return find_maps_of_planar_curve(object, image, search);

  int const genus = object.genus(search.draws);
  int const image_genus = image.genus(search.draws);
  if (genus != image_genus && !may_cover_several_times(object.degree(), genus, image.degree(), image_genus)) {
    return {
        both_values("no projection between curves of these degrees relates the genera", genus, image_genus)};
  }
  Otherwise none{std::string("no ") + (search.numbers == Field::real ? "real " : "complex ") +
                 (search.kind.affine ? "direction" : "finite centre") +
                 " gives a view of the object that is equivalent to the image"};
  if (genus == 0) {
    auto const source = object.forms(search.numbers, search.draws);
    none.proved = find_cameras_of_rational_object(source, image.forms(search.numbers, search.draws), search);
  } else {
    find_cameras_of_irrational_object(object, genus, image, image_genus, search);
  }
  return none;
}

}  // namespace curveproj::detail
