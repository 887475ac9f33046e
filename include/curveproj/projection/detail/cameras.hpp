#pragma once

// Chooses the method for an object and an image.

#include "curveproj/projection/detail/algorithms.hpp"

namespace curveproj::detail {

/// The degrees tell lines and conics, and only the views from special centres are compared by signature.
inline ReasonForNo shortest_route(Model const& object, Model const& image, Search& search) {
  note_class(image, "The image", search);
  return image.degree() == 1 ? find_cameras_onto_line(object, image, search)
                             : search_centres(object, image, search);
}

inline ReasonForNo find_cameras_by_method(Model const& object, Model const& image, Search& search) {
  bool const by_signature = search.method == Method::signature;
  if (by_signature && search.coefficients)
    note(search, 0, "The coefficients are irrational, so the Möbius system decides in place of signatures.");
  auto if_no = !by_signature || search.coefficients ? shortest_route(object, image, search)
               : search.kind.affine                 ? parallel_algorithm(object, image, search)
                                                    : central_algorithm(object, image, search);
  if (auto const camera = matrix_to_explain(search)) note_camera(object, *camera, image, search);
  return if_no;
}

/// The same with the routes for arcs and for equations.
inline ReasonForNo find_cameras(Model const& object, Model const& image, Search& search) {
  search.between_arcs = find_moebius_on_arcs;
  search.onto_segment = find_onto_line<true>;
  search.on_irrational_object = follow_on_irrational_object;
  return find_cameras_by_method(object, image, search);
}

}  // namespace curveproj::detail
