#pragma once

#include <cstddef>

#include "curveproj/geometry/curve.hpp"

namespace curveproj {

/// A parametrisation of the same curve that passes through almost every point once: the given one if it does.
/// Another one has no ends. An implicit curve is returned as it is.
template <std::size_t N>
[[nodiscard]] Curve<N> proper(Curve<N> const& curve);

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/model/impl/proper.hpp"
#endif
