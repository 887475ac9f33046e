#pragma once

#include <vector>

#include "curveproj/equivalence/plane_maps.hpp"

namespace curveproj::detail {

/// From every centre off its plane, a planar object looks the same up to a map of the image. So one view
/// decides, and if there is a camera there are infinitely many.
inline Otherwise find_cameras_of_planar_object(Model const& object, Model const& image, Search& search) {
  auto const plane = object.hyperplanes()[0];
  int dropped = 2;
  while (plane[dropped].is_zero()) --dropped;
  auto view = object.is_parametrised() ? without(Matrix<Rational>::identity(4), dropped, -1)
                                       : object.plane().projection;
  auto const flat = object.is_parametrised()
                        ? Model(transformed(convert<Algebraic>(view), object.given_forms()))
                        : Model(object.plane().equation);
  // Adding the plane's equation to the depth changes nothing on the object, and brings the centre in from
  // infinity.
  for (int j = 0; j < 4 && !search.kind.affine; ++j) view(2, j) += plane[j];
  Search one = search;
  one.all = false;
  auto otherwise = find_plane_maps(flat, image, convert<Algebraic>(view), one);
  search.found = {one.found.orbits, true};
  otherwise.reason = "the object is planar, and " + otherwise.reason;
  return otherwise;
}

}  // namespace curveproj::detail
