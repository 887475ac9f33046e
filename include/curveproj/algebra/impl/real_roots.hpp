#pragma once

#include <algorithm>
#include <tuple>
#include <utility>

#include "curveproj/algebra/real_roots.hpp"

namespace curveproj::detail {

CURVEPROJ_API Rational value_at(IntegerPolynomial const& f, Rational const& x) {
  checkpoint();
  Integer const top = numerator(x);
  Integer const bottom = denominator(x);
  Integer value = f.leading();
  Integer scale = 1;
  for (int i = f.degree() - 1; i >= 0; --i) {
    scale *= bottom;
    value = value * top + f[i] * scale;
  }
  return fraction(value, scale);
}

/// The coefficients of f(x + 1).
inline std::vector<Integer> shifted_by_one(std::vector<Integer> f) {
  for (std::size_t i = 0; i + 1 < f.size(); ++i) {
    checkpoint();
    for (std::size_t j = f.size() - 1; j-- > i;) f[j] += f[j + 1];
  }
  return f;
}

/// At least the number of roots between 0 and 1, and equal to it when that is 0 or 1.
inline int descartes_bound(std::vector<Integer> const& f) {
  return sign_changes(shifted_by_one({f.rbegin(), f.rend()}));
}

/// Every complex root of f is below 2 to this power in absolute value (Fujiwara's bound).
inline std::size_t root_bound_bits(IntegerPolynomial const& f) {
  std::size_t most = 0;
  for (int i = 0; i < f.degree(); ++i) {
    if (bits(f[i]) >= bits(f.leading()))
      most = std::max(most, (bits(f[i]) - bits(f.leading())) / (f.degree() - i) + 1);
  }
  return most + 1;
}

CURVEPROJ_API std::vector<Interval> isolate(IntegerPolynomial const& f) {
  struct Task {
    std::vector<Integer> rescaled;  // f on the interval, as a polynomial on [0, 1]; empty for an exact root.
    Interval interval;
  };
  auto const bound = root_bound_bits(f);
  Rational const reach = Integer(1) << bound;
  Integer const edge = numerator(reach);
  std::vector<Task> tasks;
  tasks.push_back({f.at(linear<Integer>(-edge, 2 * edge)).coefficients(), {-reach, reach}});
  std::vector<Interval> roots;
  while (!tasks.empty()) {
    auto [g, interval] = std::move(tasks.back());
    tasks.pop_back();
    int const inside = g.empty() ? 1 : descartes_bound(g);
    if (inside == 0) continue;
    if (g.empty() || (inside == 1 && !g[0].is_zero() && !IntegerPolynomial(g)(1).is_zero())) {
      roots.push_back(interval);
      continue;
    }
    Rational const middle = (interval.lower + interval.upper) / 2;
    for (std::size_t i = 0; i < g.size(); ++i) g[i] <<= g.size() - 1 - i;
    g = primitive(IntegerPolynomial(std::move(g))).coefficients();
    tasks.push_back({shifted_by_one(g), {middle, interval.upper}});
    if (tasks.back().rescaled[0].is_zero()) tasks.push_back({{}, {middle, middle}});
    tasks.push_back({std::move(g), {interval.lower, middle}});
  }
  return roots;
}

CURVEPROJ_API Interval refined(IntegerPolynomial const& f, Interval interval, Rational const& width) {
  Rational low = value_at(f, interval.lower);
  Rational high = value_at(f, interval.upper);
  auto const cut_at = [&](Rational const& x) {
    if (x <= interval.lower || x >= interval.upper) return;
    Rational const value = value_at(f, x);
    bool const above = value.sign() == high.sign();
    if (above || value.is_zero()) std::tie(interval.upper, high) = std::pair(x, value);
    if (!above) std::tie(interval.lower, low) = std::pair(x, value);
  };
  for (std::size_t grid_bits = 1; interval.upper - interval.lower > width;) {
    Integer const cells = Integer(1) << grid_bits;
    Rational const cell = (interval.upper - interval.lower) / cells;
    Rational const guess = low / (low - high) * cells;
    Rational const start = interval.lower + cell * Integer(numerator(guess) / denominator(guess));
    cut_at(start);
    cut_at(start + cell);
    grid_bits = interval.upper - interval.lower <= cell ? 2 * grid_bits : (grid_bits + 1) / 2;
  }
  return interval;
}

CURVEPROJ_API Integer floor_of(Rational const& x) {
  Integer result;
  mpz_fdiv_q(raw(result), mpq_numref(x.backend().data()), mpq_denref(x.backend().data()));
  return result;
}

CURVEPROJ_API Rational simplest_in(Interval const& interval) {
  if (interval.upper < 0) return -simplest_in({-interval.upper, -interval.lower});
  if (interval.lower <= 0) return 0;
  Rational const whole = floor_of(interval.lower);
  if (whole == interval.lower) return interval.lower;
  if (whole + 1 <= interval.upper) return whole + 1;
  return whole + 1 / simplest_in({1 / (interval.upper - whole), 1 / (interval.lower - whole)});
}

}  // namespace curveproj::detail

namespace curveproj {

CURVEPROJ_API std::vector<Interval> isolate_real_roots(Polynomial<Rational> const& f) {
  if (f.is_zero()) throw InputError("every number is a root of the zero polynomial");
  return detail::isolate(square_free_part(detail::primitive(f)));
}

}  // namespace curveproj

namespace curveproj::detail {

CURVEPROJ_API std::vector<Rational> points_between_roots(Polynomial<Rational> const& f) {
  auto const roots = isolate_real_roots(f);
  if (roots.empty()) return {Rational(0)};
  std::vector<Rational> points{Rational(floor_of(roots.front().lower) - 1)};
  for (std::size_t i = 0; i + 1 < roots.size(); ++i) {
    Rational const margin = (roots[i + 1].lower - roots[i].upper) / 4;
    points.push_back(simplest_in({roots[i].upper + margin, roots[i + 1].lower - margin}));
  }
  points.emplace_back(floor_of(roots.back().upper) + 1);
  return points;
}

}  // namespace curveproj::detail
