#pragma once

// Chooses the route for two curves of one dimension.

#include "curveproj/equivalence/plane_maps.hpp"

namespace curveproj::detail {

inline Otherwise find_maps(Model const& from, Model const& to, Search& search) {
  return find_plane_maps(from, to, Matrix<Algebraic>::identity(3), search);
}

}  // namespace curveproj::detail
