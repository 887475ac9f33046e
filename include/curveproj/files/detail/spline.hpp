#pragma once

// Rational B-splines, and the other kinds of spline in OBJ files as special cases of them.

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/geometry/detail/space.hpp"

namespace curveproj::detail::space {

/// A point costs the square of the degree, and no modelling program goes higher.
inline constexpr std::size_t highest_spline_degree = 32;

struct Spline {
  using Weighted = std::array<double, 4>;  ///< (w x, w y, w z, w)

  std::size_t degree = 0;
  std::vector<Weighted> controls{};
  std::vector<double> knots{};

  /// By de Boor's algorithm, for t between knots[span] and knots[span + 1].
  [[nodiscard]] Vector at(std::size_t span, double t) const {
    std::array<Weighted, highest_spline_degree + 1> p;
    std::size_t const first = span - degree;
    for (std::size_t j = 0; j <= degree; ++j) p[j] = controls[first + j];
    for (std::size_t round = 1; round <= degree; ++round) {
      for (std::size_t j = degree; j >= round; --j) {
        double const share = (t - knots[first + j]) / (knots[span + 1 + j - round] - knots[first + j]);
        for (std::size_t k = 0; k < 4; ++k) p[j][k] = (1 - share) * p[j - 1][k] + share * p[j][k];
      }
    }
    auto const [x, y, z, w] = p[degree];
    if (w <= 0) throw InputError("the curve's weights do not stay positive");
    return {x / w, y / w, z / w};
  }
};

/// Bézier segments that share their ends, between the parameters `breaks`: 0, 1, 2, ... if there are none.
[[nodiscard]] inline Spline bezier_spline(std::size_t degree, std::vector<Spline::Weighted> controls,
                                          std::vector<double> const& breaks) {
  std::size_t const segments = (controls.size() - 1) / degree;
  if (segments == 0 || segments * degree + 1 != controls.size())
    throw InputError(std::to_string(controls.size()) + " control points make no whole segments of degree " +
                     std::to_string(degree));
  if (!breaks.empty() && breaks.size() != segments + 1)
    throw InputError("the curve needs " + std::to_string(segments + 1) + " parameters, not " +
                     std::to_string(breaks.size()));
  Spline spline{degree, std::move(controls)};
  for (std::size_t i = 0; i <= segments; ++i)
    spline.knots.insert(spline.knots.end(), degree + (i % segments == 0 ? 1 : 0),
                        breaks.empty() ? static_cast<double>(i) : breaks[i]);
  return spline;
}

/// The Catmull-Rom curve through all points but the first and the last. Its tangent at a point is half the
/// step between the neighbours, and a cubic's next control point lies a third of the tangent away.
[[nodiscard]] inline Spline cardinal_spline(std::vector<Spline::Weighted> const& through,
                                            std::vector<double> const& breaks) {
  if (through.size() < 4) throw InputError("a cardinal curve needs four control points or more");
  std::vector<Spline::Weighted> controls;
  for (std::size_t i = 1; i + 1 < through.size(); ++i) {
    for (int side = i == 1 ? 0 : -1; side <= (i + 2 == through.size() ? 0 : 1); ++side) {
      auto& control = controls.emplace_back(through[i]);
      for (std::size_t k = 0; k < 4; ++k) control[k] += side * (through[i + 1][k] - through[i - 1][k]) / 6;
    }
  }
  return bezier_spline(3, std::move(controls), breaks);
}

/// Samples the part between two parameters, span by span, as far as the knots define it.
inline void sample(Spline const& spline, double from, double to, Sampler& sampler) {
  auto const& knots = spline.knots;
  std::size_t const count = spline.controls.size();
  if (count <= spline.degree)
    throw InputError("a curve of degree " + std::to_string(spline.degree) + " needs more than " +
                     std::to_string(count) + " control points");
  if (knots.size() != count + spline.degree + 1)
    throw InputError("the curve needs " + std::to_string(count + spline.degree + 1) + " knots, not " +
                     std::to_string(knots.size()));
  if (!std::is_sorted(knots.begin(), knots.end())) throw InputError("the curve's knots must not decrease");
  std::size_t previous = 0;
  for (std::size_t span = spline.degree; span < count; ++span) {
    double const start = std::max(knots[span], std::min(from, to));
    double const end = std::min(knots[span + 1], std::max(from, to));
    if (start >= end) continue;
    Vector const first = spline.at(span, start);
    if (previous == 0) sampler.add(first);
    if (previous != 0 && span - previous > spline.degree &&
        distance(first, spline.at(previous, start)) > 1e-9 * norm(first))
      throw InputError("the curve jumps at a knot that is repeated more often than its degree");
    sampler.add_span([&](double t) { return spline.at(span, t); }, start, end,
                     static_cast<int>(spline.degree));
    previous = span;
  }
  if (previous == 0) throw InputError("the curve's range of parameters lies outside its knots");
}

}  // namespace curveproj::detail::space
