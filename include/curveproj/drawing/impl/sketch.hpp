#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "curveproj/drawing/detail/curve_samples.hpp"
#include "curveproj/drawing/detail/curve_tracing.hpp"
#include "curveproj/drawing/sketch.hpp"
#include "curveproj/sampling/sample.hpp"

namespace curveproj {

template <std::size_t N>
Sketch<N> sketch(Curve<N> const& curve) {
  if (!curve.is_parametrised()) return {.branches = detail::drawing::Tracer<N>(curve.equations()).branches()};
  if (curve.is_arc()) return {.branches = {sample_curve(curve)}};
  return {.branches = {detail::drawing::Sampler<N>(detail::drawing::nearly(curve)).samples()}};
}

template <std::size_t N>
requires PlaneOrSpace<N> Sketch<N> sketch(std::vector<Point<N>> const& points) {
  Sketch<N> result;
  for (auto const& point : points) {
    auto& dot = result.points.emplace_back();
    for (std::size_t k = 0; k < N; ++k) dot[k] = detail::drawing::rounded(point[k]);
  }
  return result;
}

inline Sketch<2> sketch(Sketch<3> const& object, Camera const& camera) {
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
