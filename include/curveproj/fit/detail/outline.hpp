#pragma once

// Noise adds length without bound as samples get denser, so length is measured on an outline instead.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// A path with runs of nearby samples replaced by their means.
template <int N>
struct Outline {
  Path<N> path;
  std::vector<double> origins;  ///< Each point's position among the samples, and then their number

  /// The position among the samples for one on the outline. Both run on past the ends of a closed curve.
  [[nodiscard]] double origin(double position) const {
    double const turns = std::floor(position / path.size());
    double const within = position - turns * path.size();
    int const i = std::min(static_cast<int>(within), path.size() - 1);
    return turns * origins.back() + origins[i] + (within - i) * (origins[i + 1] - origins[i]);
  }
};

/// Appends the distance from each sample to the line through its neighbours.
template <int N>
void add_roughness(Path<N> const& path, std::vector<double>& distances) {
  for (int i = 1; i + 1 < path.size(); ++i) {
    Vec<N> const chord = (path.points[i + 1] - path.points[i - 1]).normalized();
    Vec<N> const offset = path.step(i);
    if (offset.squaredNorm() > 0) distances.push_back((offset - offset.dot(chord) * chord).norm());
  }
}

/// Roughly the standard deviation of the noise, from the median of those. On a clean curve it is far below
/// the spacing.
template <int N>
[[nodiscard]] double roughness(Path<N> const& path) {
  std::vector<double> distances;
  add_roughness(path, distances);
  return quantile(std::move(distances), 0.5) / 0.8;
}

/// Merges each run of samples that stay within `radius` of their running mean. The first and last stay.
template <int N>
[[nodiscard]] Outline<N> merged(Path<N> const& samples, double radius) {
  Outline<N> outline{.path = {.closed = samples.closed}, .origins = {}};
  for (int first = 0, end = 1; first < samples.size(); first = end++) {
    Vec<N> mean = samples.points[first];
    for (; first > 0 && end + 1 < samples.size() && (samples.points[end] - mean).norm() <= radius; ++end)
      mean += (samples.points[end] - mean) / (end - first + 1);
    outline.path.points.push_back(mean);
    outline.origins.push_back((first + end - 1) / 2.0);
  }
  outline.origins.push_back(samples.size());
  return outline;
}

/// At most `most` points, with the noise averaged out. The samples have a radius of about 1.
template <int N>
[[nodiscard]] Outline<N> outline_of(Path<N> const& samples, int most) {
  double radius = std::min(3.5 * roughness(samples), 0.15);
  Outline<N> outline = merged(samples, radius);
  while (outline.path.size() > most) {
    radius = std::max(1.2 * radius, std::min(outline.path.length() / (2 * most), 0.15) + 1e-12);
    outline = merged(samples, radius);
  }
  return outline;
}

}  // namespace curveproj::detail::fitting
