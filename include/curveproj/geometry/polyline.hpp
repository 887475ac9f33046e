#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace curveproj {

/// Samples in order along a curve in N dimensions, joined by straight segments.
template <std::size_t N>
requires(N == 2 || N == 3) struct Polyline {
  std::vector<std::array<double, N>> points{};
  bool closed = false;  ///< Whether a segment joins the last point to the first

  friend bool operator==(Polyline const&, Polyline const&) = default;
};

}  // namespace curveproj
