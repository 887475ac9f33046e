#pragma once

// From a formula or an exact curve to the samples that the fitting takes. Chords stay within a millionth of
// the curve's size, and the line is closed if its ends meet. `Limits::samples` bounds the number of points.

#include <cstddef>
#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// Any parametrisation in elementary functions, algebraic or not: "(cos t, sin t, t/5), 0 <= t <= 20". One
/// that is periodic, or rational and bounded, needs no interval. Throws where the curve is not real or not
/// bounded.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_formula(std::string_view formula, Limits const& limits = {});

/// The same, for a formula whose interval is given apart from it.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_formula(std::string_view formula, std::string_view lower,
                                         std::string_view upper, Limits const& limits = {});

/// An arc, from its lower end to its upper, or a whole parametrised curve that is bounded.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_curve(Curve<N> const& curve, Limits const& limits = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/formula/impl/sample.hpp"
#endif
