#pragma once

// Samples along a parametrised curve, closer together where it bends. They are for drawing only.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/real_roots.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/detail/subdivision.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::drawing {

template <std::size_t N>
using Vector = std::array<double, N>;

template <std::size_t N>
double dot(Vector<N> const& a, Vector<N> const& b) {
  double sum = 0;
  for (std::size_t k = 0; k < N; ++k) sum += a[k] * b[k];
  return sum;
}

/// a + factor * b
template <std::size_t N>
Vector<N> moved(Vector<N> a, double factor, Vector<N> const& b) {
  for (std::size_t k = 0; k < N; ++k) a[k] += factor * b[k];
  return a;
}

template <std::size_t N>
double distance(Vector<N> const& a, Vector<N> const& b) {
  Vector<N> const gap = moved(a, -1, b);
  return std::sqrt(dot(gap, gap));
}

/// The binary logarithm of |q|, to within one. q is not zero.
inline double magnitude(Rational const& q) {
  return static_cast<double>(bits(numerator(q))) - static_cast<double>(bits(denominator(q)));
}

inline Rational power_of_two(double exponent) {
  Rational const scale = Integer(1) << static_cast<std::size_t>(std::lround(std::abs(exponent)));
  return exponent < 0 ? 1 / scale : scale;
}

/// Infinite past the range of a double.
inline double rounded(Rational const& q) {
  if (!q.is_zero() && magnitude(q) > 1000) return q.sign() * std::numeric_limits<double>::infinity();
  return mpq_get_d(q.backend().data());
}

/// The parametrisation, with the generator of its field replaced by a fraction within 2^-200 of it.
template <std::size_t N>
Parametrisation<Rational, N> nearly(Curve<N> const& curve) {
  if (curve.is_rational()) return curve.parametrisation();
  std::optional<Rational> generator;
  auto const rational = [&](Polynomial<Algebraic> const& f) {
    std::vector<Rational> coefficients;
    for (Algebraic const& x : f.coefficients()) {
      if (!generator && !x.is_rational())
        generator = refined(x.generator_polynomial(), *x.generator_interval(), power_of_two(-200)).lower;
      coefficients.push_back(x.polynomial()(generator.value_or(0)));
    }
    return Polynomial<Rational>(std::move(coefficients));
  };
  auto const exact = curve.algebraic_parametrisation();
  Parametrisation<Rational, N> result;
  for (std::size_t k = 0; k < N; ++k)
    result[k] = {rational(exact[k].numerator()), rational(exact[k].denominator())};
  return result;
}

/// Runs once round the projective line, as t = centre + scale * tan(angle).
template <std::size_t N>
class Sampler {
 public:
  explicit Sampler(Parametrisation<Rational, N> const& curve) {
    auto const forms = homogeneous(curve);
    for (auto const& form : forms) {
      forms_.push_back(primitive(form));
      factors_.push_back(form.is_zero() ? Rational() : form.leading() / forms_.back().leading());
    }
    // The curve does what is worth seeing near the complex zeros of its speed, and near its poles.
    IntegerPolynomial speed;
    for (std::size_t k = 0; k < N; ++k)
      speed = speed + square(forms_[k].derivative() * forms_[N] - forms_[k] * forms_[N].derivative());
    focus_on(speed * square(forms_[N]));
  }

  [[nodiscard]] Polyline<N> samples() const {
    constexpr int steps = 512;
    constexpr double step = std::numbers::pi / steps;
    constexpr double first = -std::numbers::pi / 2 + step / std::numbers::e;  // Off every simple parameter.
    constexpr int most_rounds = 13;  // They bring the step below a millionth.
    constexpr std::size_t most_points = 20'000;
    std::vector<double> angles;
    for (int i = 0; i <= steps; ++i) angles.push_back(first + i * step);
    auto const path = [&](std::vector<double> const& some) {
      std::vector<Vector<N>> points(some.size());
      std::transform(some.begin(), some.end(), points.begin(), [&](double angle) { return at(angle); });
      return points;
    };
    // Far from the origin a step is long, so the way through its middle is measured against its own chord.
    auto const bends = [](typename Subdivision<double, N>::Step const& p) {
      return distance(p[0], p[2]) + distance(p[2], p[4]) > 1.0002 * distance(p[0], p[4]);
    };
    Subdivision<double, N> line(path, angles);
    for (int round = 0; round < most_rounds && line.points().size() < most_points; ++round) line.halve(bends);
    return {{line.points().begin(), line.points().end() - 1}, true};
  }

 private:
  /// The mean of the roots of f, and the geometric mean of their distances from it.
  void focus_on(IntegerPolynomial const& f) {
    if (f.degree() < 1) return;
    Rational const mean = fraction(-f[f.degree() - 1], f.leading() * f.degree());
    Rational const grid = power_of_two(32);
    centre_ = floor_of(mean * grid) / grid;
    if (Rational const value = value_at(f, centre_); !value.is_zero())
      scale_ = power_of_two(magnitude(value / f.leading()) / f.degree());
    if (scale_ * power_of_two(16) < 1) scale_ = 1;  // The centre is itself a root.
  }

  /// Exact until the last step, since the terms of a high degree cancel.
  [[nodiscard]] Vector<N> at(double angle) const {
    Rational const t = centre_ + scale_ * Rational(std::tan(angle));
    Rational const bottom = factors_[N] * value_at(forms_[N], t);
    Vector<N> point{};
    for (std::size_t k = 0; k < N; ++k) {
      point[k] = bottom.is_zero() ? std::numeric_limits<double>::infinity()
                                  : rounded(factors_[k] * value_at(forms_[k], t) / bottom);
    }
    return point;
  }

  std::vector<IntegerPolynomial> forms_;  // Times `factors_`, they are homogeneous coordinates.
  std::vector<Rational> factors_;
  Rational centre_ = 0;
  Rational scale_ = 1;
};

}  // namespace curveproj::detail::drawing
