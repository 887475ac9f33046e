#pragma once

// Dots, coins, wheels and lids are everywhere. A match that lies on one conic is five numbers, however many
// edges confirm it.

#include <Eigen/Core>
#include <Eigen/LU>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// Which of the places lie within `tolerance` of a conic that holds over `share` of their weight; none if no
/// such conic is met. The places are in order along curves, and have a radius of about 1.
[[nodiscard]] inline std::vector<bool> on_common_conic(std::span<Vec<2> const> places,
                                                       std::span<float const> weights, double tolerance,
                                                       double share) {
  constexpr int draws = 24;  // Each succeeds at least about once in five times, if there is such a conic
  // The conic is x² + y² + c · terms = 0, which leaves out only the rectangular hyperbolas.
  auto const terms = [](Vec<2> const& p) {
    return Vec<5>(p[0] * p[0] - p[1] * p[1], p[0] * p[1], p[0], p[1], 1);
  };
  auto const is_on = [&](Vec<5> const& c, Vec<2> const& p) {
    Vec<2> const gradient(2 * (1 + c[0]) * p[0] + c[1] * p[1] + c[2],
                          c[1] * p[0] + 2 * (1 - c[0]) * p[1] + c[3]);
    return squared(p.squaredNorm() + c.dot(terms(p))) < squared(tolerance) * gradient.squaredNorm();
  };
  std::vector<std::size_t> weighty;
  double total = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (weights[i] > 0) weighty.push_back(i);
    total += weights[i];
  }
  std::vector<bool> on(places.size());
  Dice dice;
  for (int draw = 0; draw < draws && weighty.size() > 5; ++draw) {
    // Five places far apart, since the facets of a mesh would mislead close ones.
    double const first = dice.uniform();
    double const stride = (1 + dice.uniform()) / 10;
    Eigen::Matrix<double, 5, 5> rows;
    Vec<5> squares;
    for (int k = 0; k < 5; ++k) {
      auto const turn = static_cast<std::size_t>((first + k * stride) * static_cast<double>(weighty.size()));
      Vec<2> const& place = places[weighty[turn % weighty.size()]];
      rows.row(k) = terms(place);
      squares[k] = -place.squaredNorm();
    }
    Vec<5> const conic = rows.partialPivLu().solve(squares);
    double held = total;
    for (auto i = weighty.begin(); i != weighty.end() && held > share * total; ++i)
      held -= is_on(conic, places[*i]) ? 0 : weights[*i];
    if (held <= share * total) continue;
    share = held / total;
    for (std::size_t i = 0; i < places.size(); ++i) on[i] = is_on(conic, places[i]);
  }
  return on;
}

}  // namespace curveproj::detail::fitting
