#pragma once

// Samples of a path, halving each step until its chord is close to the path.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "curveproj/geometry/detail/coordinates.hpp"
#include "curveproj/geometry/detail/subdivision.hpp"
#include "curveproj/printing/detail/notation.hpp"
#include "curveproj/sampling/detail/float_values.hpp"

namespace curveproj::detail::parsing {

using Place = std::array<Real, 3>;  // The last is zero in the plane.
using Places = std::vector<Place>;
using Path = Subdivision<Real, 3>::Path;

/// Of the diagonal of the curve's box. It leaves room for a camera to magnify a part of the curve.
inline constexpr Real chord_tolerance = 1e-6L;

inline Real gap(Place const& a, Place const& b) { return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]); }

inline Real diagonal_of(Places const& places) {
  Place least = places[0];
  Place most = places[0];
  for (Place const& p : places) {
    for (std::size_t k = 0; k < 3; ++k) {
      least[k] = std::min(least[k], p[k]);
      most[k] = std::max(most[k], p[k]);
    }
  }
  return gap(least, most);
}

/// Where a formula such as sin(t)/t has no value, it is taken a little further inside the interval.
inline Places checked_places(Path const& path, Reals const& parameters, Real lower, Real upper) {
  constexpr std::size_t block = 4096;  // Bounds the memory of a deep formula.
  Places places;
  for (std::size_t i = 0; i < parameters.size(); i += block) {
    auto const part = std::span(parameters).subspan(i, std::min(block, parameters.size() - i));
    for (Place const& place : path({part.begin(), part.end()})) places.push_back(place);
  }
  auto const is_undefined = [](Place const& p) {
    return std::isnan(p[0]) || std::isnan(p[1]) || std::isnan(p[2]);
  };
  for (std::size_t i = 0; i < places.size(); ++i) {
    Real const t = parameters[i];
    if (is_undefined(places[i]))
      places[i] = path({t + (upper - lower) * (t - lower < upper - t ? 1e-7L : -1e-7L)})[0];
    if (is_undefined(places[i]))
      throw InputError("the curve has no real point at the parameter " +
                       printing::decimal(static_cast<double>(t)));
    if (!(gap(places[i], {}) < 1e150L)) throw InputError(pole_in_interval);
  }
  return places;
}

/// From the point at `lower` to that at `upper`, halving each step that is long or strays from its chord.
/// With a positive `error`, no chord strays further than that.
inline Places samples_of(Path const& path, Real lower, Real upper, Limits const& limits, Real error) {
  constexpr int first_steps = 64;
  constexpr int most_rounds = 48;
  constexpr Real longest_step = 1.0L / 64;
  // Uneven steps, so that no wave has the same phase at all of them.
  Reals first(first_steps + 1, upper);
  for (int i = 0; i < first_steps; ++i)
    first[i] = lower + (upper - lower) * (i + std::sin(Real(i * i)) / 4) / first_steps;
  Real size = 0;
  auto const measured = [&](Reals const& parameters) {
    Places places = checked_places(path, parameters, lower, upper);
    // Below the last size, what is seen is rounding.
    size = std::max({size, diagonal_of(places), 1e-10L * gap(places[0], {})});
    return places;
  };
  auto const is_coarse = [&](Subdivision<Real, 3>::Step const& step) {
    // The worst point may lie between those tried, and be a little further off.
    return gap(step[0], step[4]) > longest_step * size ||
           Subdivision<Real, 3>::deviation(step) > (error > 0 ? 0.9L * error : chord_tolerance * size);
  };
  Subdivision<Real, 3> line(measured, first);
  for (int round = 0; line.halve(is_coarse); ++round) {
    if (line.points().size() > limits.samples)
      throw LimitError("the curve needs more samples than the limit of " + std::to_string(limits.samples));
    if (round == most_rounds) throw InputError("the curve has a pole or a jump in the interval");
    size = diagonal_of(line.points());
  }
  if (!(diagonal_of(line.points()) > 1e-15L * gap(line.points()[0], {})))
    throw InputError("every coordinate is constant, so this is a point and not a curve");
  return line.points();
}

}  // namespace curveproj::detail::parsing
