#pragma once

#include <string>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::cli {

/// What a real similarity of the plane or of space does, in words: "a rotation by 90° about (1, 0)". Empty
/// for any other matrix.
[[nodiscard]] std::string describe_motion(Matrix<Algebraic> const& map);

}  // namespace curveproj::cli
