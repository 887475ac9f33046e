#pragma once

// Chooses the method for an object and an image.

#include "curveproj/projection/algorithms.hpp"

namespace curveproj::detail {

/// The degrees tell lines and conics, and only the views from special centres are compared by signature.
inline Otherwise shortest_route(Model const& object, Model const& image, Search& search) {
  note_class(image, "The image", search);
  return image.degree() == 1 ? find_cameras_onto_line(object, image, search)
                             : search_centres(object, image, search);
}

inline Otherwise find_cameras(Model const& object, Model const& image, Search& search) {
  bool const by_signature = search.method == Method::signature;
  if (by_signature && search.coefficients)
    note(search, 0, "The coefficients are irrational, so the Möbius system decides in place of signatures.");
  auto otherwise = !by_signature || search.coefficients ? shortest_route(object, image, search)
                   : search.kind.affine                 ? parallel_algorithm(object, image, search)
                                                        : central_algorithm(object, image, search);
  if (auto const camera = matrix_to_explain(search)) note_camera(object, *camera, image, search);
  return otherwise;
}

}  // namespace curveproj::detail
