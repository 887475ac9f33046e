#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "curveproj/fit/judge/evidence.hpp"

namespace curveproj::detail::fitting {

/// The stretches of one curve where the image stays on one side of the picture, farther from it than
/// `tolerance`. `points` are those of the object at the residuals. Least squares spreads a local fault over
/// the whole curve, so only those that reach half the worst are named.
[[nodiscard]] inline std::vector<ObjectPart> strays_of(std::vector<double> const& residuals,
                                                       std::vector<Vec<3>> const& points, std::size_t curve,
                                                       double tolerance) {
  int const count = static_cast<int>(residuals.size());
  int const half = std::max(count / 64, 2);
  std::vector<double> means(count);
  for (int i = half; i + half < count; ++i)
    for (int j = i - half; j <= i + half; ++j) means[i] += residuals[j] / (2 * half + 1);
  double worst = 0;
  for (double const mean : means) worst = std::max(worst, std::abs(mean));
  std::vector<ObjectPart> parts;
  bool goes_on = false;
  for (int i = 0; i < count; ++i) {
    bool const strays = std::abs(means[i]) > std::max(tolerance, worst / 2);
    if (strays && !goes_on) parts.push_back({curve, {points[i - 1]}});
    if (strays || goes_on) parts.back().points.push_back(points[i]);
    goes_on = strays;
  }
  return parts;
}

}  // namespace curveproj::detail::fitting
