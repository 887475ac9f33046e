#pragma once

// Exact curves and points in floating point, for the pictures of io/svg.hpp.

#include <array>
#include <cstddef>
#include <vector>

#include "curveproj/drawing/curve_samples.hpp"
#include "curveproj/drawing/curve_tracing.hpp"
#include "curveproj/drawing/svg.hpp"
#include "curveproj/geometry/transformation.hpp"

namespace curveproj {

/// The real branches of a curve. An implicit curve is traced numerically, which can miss a tiny oval.
template <std::size_t N>
[[nodiscard]] Sketch<N> sketch(Curve<N> const& curve) {
  if (!curve.is_parametrised()) return {.branches = detail::drawing::Tracer<N>(curve.equations()).branches()};
  return {.branches = {detail::drawing::Sampler<N>(curve.parametrisation()).samples()}};
}

template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Sketch<N> sketch(std::vector<Point<N>> const& points) {
  Sketch<N> result;
  for (auto const& point : points) {
    auto& dot = result.points.emplace_back();
    for (std::size_t k = 0; k < N; ++k) dot[k] = detail::drawing::rounded(point[k]);
  }
  return result;
}

/// The object as a real camera sees it.
[[nodiscard]] inline Sketch<2> sketch(Sketch<3> const& object, Camera const& camera) {
  auto const rows = camera.to_double();
  auto const seen = [&](std::vector<std::array<double, 3>> const& points) {
    std::vector<std::array<double, 2>> result;
    result.reserve(points.size());
    for (auto const& [x, y, z] : points) {
      std::array const point{x, y, z, 1.0};
      double const depth = detail::drawing::dot(rows[2], point);
      result.push_back(
          {detail::drawing::dot(rows[0], point) / depth, detail::drawing::dot(rows[1], point) / depth});
    }
    return result;
  };
  Sketch<2> result{.points = seen(object.points)};
  for (auto const& branch : object.branches) result.branches.push_back({seen(branch.points), branch.closed});
  return result;
}

}  // namespace curveproj
