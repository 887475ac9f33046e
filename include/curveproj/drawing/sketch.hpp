#pragma once

// Exact curves and points in floating point, for the pictures of drawing/svg.hpp.

#include <cstddef>
#include <vector>

#include "curveproj/drawing/svg.hpp"
#include "curveproj/geometry/transformation.hpp"

namespace curveproj {

/// The real branches of a curve, or an arc from end to end. An implicit curve is traced numerically, which
/// can miss a tiny oval.
template <std::size_t N>
[[nodiscard]] Sketch<N> sketch(Curve<N> const& curve);

template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Sketch<N> sketch(std::vector<Point<N>> const& points);

/// The object as a real camera sees it.
[[nodiscard]] inline Sketch<2> sketch(Sketch<3> const& object, Camera const& camera);

}  // namespace curveproj

#include "curveproj/drawing/impl/sketch.hpp"
