#pragma once

// Chooses where to look for the centre, by the degrees and genera of the object and the image.

#include <string>
#include <vector>

#include "curveproj/equivalence/detail/planar_curves.hpp"
#include "curveproj/projection/detail/birational.hpp"
#include "curveproj/projection/detail/cones.hpp"
#include "curveproj/projection/detail/elliptic_cubic.hpp"
#include "curveproj/projection/detail/rational_object.hpp"

namespace curveproj::detail {

/// Follows one of the `centre_routes` of an object of positive genus. False if it met the limit of the
/// vertices.
inline bool follow_on_irrational_object(CentreRoute route, Model const& object, int genus, Model const& image,
                                        Search& search) {
  if (route == CentreRoute::vertices) return find_cameras_at_vertices(object, image, search);
  note(search, 0,
       "If the object covers the image once, the isomorphisms of the two curves give the candidates.");
  try_proposals(object, image, search, [&](Search& proposer) {
    if (route == CentreRoute::quartic_to_cubic) return find_central_cameras_to_cubic(object, image, proposer);
    find_birational_cameras(object, image, genus, proposer);
  });
  return true;
}

inline ReasonForNo find_cameras_onto_line(Model const& object, Model const& line, Search& search) {
  if (!object.hyperplanes().empty()) return find_maps_onto_line(object, line, search);
  return {"the image is a line, but the object lies in no plane", true};
}

/// Tries every centre that may give the image, which is not a line.
inline ReasonForNo search_centres(Model const& object, Model const& image, Search& search) {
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

  int const genus = object.genus(search.rng);
  int const image_genus = image.genus(search.rng);
  note(search, 0,
       both_values("The object and the image have the degrees", object.degree(), image.degree()) +
           both_values(", and the genera", genus, image_genus) + '.');
  auto const routes = centre_routes(object.degree(), genus, image.degree(), image_genus, search);
  if (routes.empty()) {
    return {
        both_values("no projection between curves of these degrees relates the genera", genus, image_genus)};
  }
  ReasonForNo none{std::string("no ") + (search.numbers == Field::real ? "real " : "complex ") +
                   (search.kind.affine ? "direction" : "finite centre") +
                   " gives a view of the object that is equivalent to the image"};
  auto const forms = genus == 0 ? object.forms(search.numbers, search.rng) : Forms();
  bool complete = true;
  for (CentreRoute const route : routes) {
    if (genus == 0 ? !search.all && search.is_answered() : search.is_done()) break;
    if (route == CentreRoute::vertices)
      note(search, 0,
           "The object may cover the image several times. The centre is then the vertex of a cone.");
    if (genus == 0) none.proved = follow_on_rational_object(route, object, forms, image, search);
    if (genus > 0) complete = search.on_irrational_object(route, object, genus, image, search) && complete;
  }
  if (!complete && !search.is_answered()) {
    throw Interrupted(
        "the object has positive genus and lies on a cone over a curve with the image's constant signature; "
        "with an irrational vertex, that is decided only for conics");
  }
  return none;
}

}  // namespace curveproj::detail
