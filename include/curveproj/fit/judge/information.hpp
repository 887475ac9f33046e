#pragma once

// How much of a curve's shape a match explains. Chance gives a smooth curve the right height at one more
// place with a probability of about the error there over the height's spread. So the evidence is a sum of
// logarithms over the curve's details, coarse and fine, that stand out from the error.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// The RMS of the residuals' running means over `window`, which keep the error of the shape and little of the
/// noise.
[[nodiscard]] inline double shape_error(std::span<double const> residuals, int window) {
  int const count = static_cast<int>(residuals.size());
  window = std::min(window, count);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < count; ++i) {
    sum += residuals[i] - (i >= window ? residuals[i - window] : 0);
    if (i + 1 >= window) squares += squared(sum / window);
  }
  return std::sqrt(squares / (count - window + 1));
}

/// A detail counts as far as it is over this multiple of the error.
inline constexpr double detail_margin = 1.5;

/// In nats, beyond the two ends. The points are about evenly spaced. A detail is a point's distance from
/// where the next coarser level puts it, by the four-point rule of Dubuc and Deslauriers.
/// `error_over(n)` is the error of a mean over n points, and the finest details are `finest` points apart.
template <std::invocable<int> Error>
[[nodiscard]] double shape_information(std::span<Vec<2> const> points, Error const& error_over,
                                       int finest = 3) {
  int const last = static_cast<int>(points.size()) - 1;
  double total = 0;
  for (int parts = 1; 2 * finest * parts <= last; parts *= 2) {
    auto const at = [&](int half) -> Vec<2> const& {
      return points[static_cast<std::size_t>(half) * last / (2 * parts)];
    };
    double const error = error_over(last / (2 * parts));
    for (int i = 1; i < 2 * parts; i += 2) {
      Vec<2> const middle = (at(i - 1) + at(i + 1)) / 2;
      Vec<2> expected = middle;
      if (i > 1 && i + 1 < 2 * parts) {
        expected += (middle - (at(i - 3) + at(i + 3)) / 2) / 8;
      } else if (parts > 1) {
        int const inward = i == 1 ? 1 : -1;
        expected -= (at(i - inward) - 2 * at(i + inward) + at(i + 3 * inward)) / 8;
      }
      double const detail = std::abs(cross((at(i + 1) - at(i - 1)).normalized(), at(i) - expected));
      if (detail > detail_margin * error) total += std::log(detail / (detail_margin * error));
    }
  }
  return total;
}

/// What a search can explain by choosing its parameters, for a picture of this radius.
[[nodiscard]] inline double search_information(int parameters, double radius, double error) {
  return parameters * std::log(std::max(radius / error, 20.0));
}

}  // namespace curveproj::detail::fitting
