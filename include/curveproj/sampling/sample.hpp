#pragma once

// From a formula or an exact curve to the samples that the fitting takes. Chords stay within a millionth of
// the curve's size, or within `error` if that is positive, and the line is closed if its ends meet.
// `Limits::samples` bounds the number of points.

#include <cstddef>
#include <string_view>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/curve_set.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// Any parametrisation in elementary functions, algebraic or not: "(cos t, sin t, t/5), 0 <= t <= 20". One
/// that is periodic, or rational and bounded, needs no interval. Throws where the curve is not real or not
/// bounded.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_formula(std::string_view formula, Limits const& limits = {},
                                         double error = 0);

/// The same, for a formula whose interval is given apart from it.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_formula(std::string_view formula, std::string_view lower,
                                         std::string_view upper, Limits const& limits = {}, double error = 0);

/// An arc, from its lower end to its upper, or a whole parametrised curve that is bounded.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Polyline<N> sample_curve(Curve<N> const& curve, Limits const& limits = {}, double error = 0);

/// A line for each member, and another wherever a spline jumps.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] std::vector<Polyline<N>> sample_curves(CurveSet<N> const& curves, Limits const& limits = {},
                                                     double error = 0);

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/sampling/impl/sample.hpp"
#endif
