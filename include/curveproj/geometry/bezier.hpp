#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/solve/detail/real_field.hpp"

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

/// Rewrites real numbers in one field, which it returns.
inline FieldPointer put_in_one_field(std::vector<Algebraic*> const& numbers, Limits const& limits) {
  RealField field;
  for (int pass = 0; pass < 2; ++pass) {
    for (Algebraic* x : numbers) {
      if (x->is_rational()) continue;
      if (!x->generator_interval()) throw InputError("a number of the curve is not real");
      *x = field(*x);
      if (degree_of(field.pointer()) > limits.field_degree) {
        throw LimitError("the radicals generate a number field whose degree is above the limit of " +
                         std::to_string(limits.field_degree));
      }
    }
  }
  return field.pointer();
}

}  // namespace detail

/// The whole algebraic curve of which the Bézier curve is the arc from t = 0 to 1. With weights it is the
/// rational Bézier curve; the control points are Cartesian, not multiplied by their weights. The numbers are
/// real.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Curve<N> algebraic_bezier(std::vector<std::array<Algebraic, N>> control_points,
                                        std::vector<Algebraic> weights = {}, Limits const& limits = {}) {
  std::size_t const size = control_points.size();
  if (size < 2) throw InputError("a Bézier curve needs at least two control points");
  if (std::cmp_greater(size - 1, limits.degree))
    throw LimitError("the degree of the Bézier curve is above the limit of " + std::to_string(limits.degree));
  if (weights.empty()) weights.assign(size, 1);
  if (weights.size() != size) {
    throw InputError("a Bézier curve has " + std::to_string(size) + " control points but " +
                     std::to_string(weights.size()) + " weights");
  }
  std::vector<Algebraic*> numbers;
  for (std::size_t i = 0; i < size; ++i) {
    numbers.push_back(&weights[i]);
    for (auto& x : control_points[i]) numbers.push_back(&x);
  }
  auto const field = detail::put_in_one_field(numbers, limits);
  // The conversion is linear, so each power of the field's generator is converted by itself.
  auto const polynomial = [&](std::vector<Algebraic> const& values) {
    Polynomial<Algebraic> sum;
    for (int k = 0; k < detail::degree_of(field); ++k) {
      auto const part = detail::applied(values, [k](Algebraic const& x) { return x.polynomial()[k]; });
      detail::check_common_denominator(part, limits);
      sum = sum + detail::convert<Algebraic>(detail::from_bernstein(part)) *
                      detail::element(field, Polynomial<Rational>::monomial(1, k));
    }
    return sum;
  };
  auto const bottom = polynomial(weights);
  if (bottom.is_zero()) throw InputError("every weight of the Bézier curve is zero");
  Parametrisation<Algebraic, N> coordinates;
  for (std::size_t axis = 0; axis < N; ++axis) {
    std::vector<Algebraic> values = weights;
    for (std::size_t i = 0; i < size; ++i) values[i] = values[i] * control_points[i][axis];
    coordinates[axis] = {polynomial(values), bottom};
  }
  return Curve<N>::algebraic(coordinates);
}

/// The same for rational numbers.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Curve<N> bezier(std::vector<Point<N>> const& control_points,
                              std::vector<Rational> const& weights = {}, Limits const& limits = {}) {
  std::vector<std::array<Algebraic, N>> points(control_points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    std::copy_n(control_points[i].begin(), N, points[i].begin());
  return algebraic_bezier(std::move(points), detail::convert<Algebraic>(weights), limits);
}

}  // namespace curveproj
