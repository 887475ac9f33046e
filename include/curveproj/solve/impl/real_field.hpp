#pragma once

#include <vector>

#include "curveproj/solve/detail/orbits.hpp"
#include "curveproj/solve/detail/real_field.hpp"

namespace curveproj::detail {

CURVEPROJ_API std::vector<Extension> extensions(FieldPointer const& field, Polynomial<Algebraic> const& f,
                                                Field numbers, Rng& rng) {
  auto const roots = [&] {
    return roots_over(modular_minimal(field), applied(f, [](Algebraic const& x) { return modular_image(x); }),
                      rng);
  };
  return applied(lift_points(rng, numbers, roots), [](Orbit const& point) {
    return Extension{point[1] / point[2], point[0] / point[2]};
  });
}

}  // namespace curveproj::detail
