#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"

namespace curveproj {
namespace detail {

/// The sum of values[i] C(n, i) t^i (1 - t)^(n - i). Its coefficient of t^k is C(n, k) times the k-th forward
/// difference of the values.
inline Polynomial<Rational> from_bernstein(std::vector<Rational> const& values) {
  auto [differences, bottom] = common_denominator(values);
  std::vector<Rational> coefficients;
  Integer binomial = 1;
  for (std::size_t k = 0; k < values.size(); ++k) {
    checkpoint();
    coefficients.push_back(fraction(binomial * differences[0], bottom));
    for (std::size_t i = 0; i + k + 1 < values.size(); ++i)
      differences[i] = differences[i + 1] - differences[i];
    binomial = binomial * (values.size() - 1 - k) / (k + 1);
  }
  return Polynomial<Rational>(std::move(coefficients));
}

/// Many long denominators multiply up to a far longer one, so it is sized as it grows.
inline void check_common_denominator(std::vector<Rational> const& values, Limits const& limits) {
  Integer common = 1;
  for (auto const& value : values) {
    common = lcm(common, denominator(value));
    if (mpz_sizeinbase(raw(common), 10) - 1 > limits.digits)
      throw LimitError("the common denominator of the control points has more digits than the limit of " +
                       std::to_string(limits.digits));
  }
}

}  // namespace detail

/// The whole algebraic curve of which the Bézier curve is the arc from t = 0 to 1. With weights it is the
/// rational Bézier curve; the control points are Cartesian, not multiplied by their weights.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Curve<N> bezier(std::vector<Point<N>> const& control_points, std::vector<Rational> weights = {},
                              Limits const& limits = {}) {
  std::size_t const size = control_points.size();
  if (size < 2) throw InputError("a Bézier curve needs at least two control points");
  if (std::cmp_greater(size - 1, limits.degree))
    throw LimitError("the degree of the Bézier curve is above the limit of " + std::to_string(limits.degree));
  if (weights.empty()) weights.assign(size, 1);
  if (weights.size() != size) {
    throw InputError("a Bézier curve has " + std::to_string(size) + " control points but " +
                     std::to_string(weights.size()) + " weights");
  }
  detail::check_common_denominator(weights, limits);
  auto const bottom = detail::from_bernstein(weights);
  if (bottom.is_zero()) throw InputError("every weight of the Bézier curve is zero");
  Parametrisation<Rational, N> coordinates;
  for (std::size_t axis = 0; axis < N; ++axis) {
    std::vector<Rational> values = weights;
    for (std::size_t i = 0; i < size; ++i) values[i] *= control_points[i][axis];
    detail::check_common_denominator(values, limits);
    coordinates[axis] = {detail::from_bernstein(values), bottom};
  }
  return coordinates;
}

}  // namespace curveproj
