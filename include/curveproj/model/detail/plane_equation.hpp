#pragma once

// What one polynomial in (x, y) says about its zeros: repeated factors, irreducibility and real points.

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/grid.hpp"
#include "curveproj/algebra/matrix.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/solve/detail/orbits.hpp"

namespace curveproj::detail {

/// The affine equation of the points that a plane map takes to the zeros of f.
template <Ring R>
Multivariate<R> pulled_back(Multivariate<R> const& f, Matrix<R> const& map) {
  return homogenised(f, 2).at(convert<Multivariate<R>>(map) * generic_point<R>(3, true));
}

/// f on a random line modulo the prime in force, monic. Skips primes that lower the degree.
inline ModularPolynomial on_random_line(RationalMultivariate const& f, Rng& rng) {
  auto const section = convert<Modular>(f).at(
      std::vector{linear(rng.element(), rng.element()), linear(rng.element(), rng.element())});
  if (section.degree() < f.degree()) throw UnluckyPrime();
  return monic(section);
}

/// The line through (x, y) with the given direction, as a parametrisation.
inline std::vector<Polynomial<Rational>> line_through(Rational const& x, Rational const& y,
                                                      Rational const& dx, Rational const& dy) {
  return {linear(x, dx), linear(y, dy)};
}

/// The product of the distinct factors of f.
inline RationalMultivariate without_repeated_factors(RationalMultivariate const& f, Rng& rng) {
  if (vote_on(rng, [&] { return square_free_part(on_random_line(f, rng)).degree(); }) == f.degree())
    return primitive(f);
  // After a shear that makes f monic in y, so is each factor, and the gcd with the derivative is their
  // excess.
  for (int index = 0;; ++index) {
    auto const shear = [&](int sign) {
      return Matrix<Rational>{{1, sign * small_integer(index), 0}, {0, 1, 0}, {0, 0, 1}};
    };
    auto const sheared = pulled_back(f, shear(1));
    if (sheared.degree(1) < f.degree()) continue;
    auto const in_y = collect(sheared, 1);
    auto const common = subresultants(in_y, in_y.derivative()).last;
    auto const excess = divide_exact(common(RationalMultivariate::variable(1)), common.leading());
    return primitive(pulled_back(divide_exact(sheared, excess), shear(-1)));
  }
}

/// Whether the square-free f is irreducible over the complex numbers. It is if it is irreducible modulo a
/// prime and has a smooth point there. Factors on random lines prove both, for an irreducible f within 130
/// lines but for a chance of (2/3)^130 for each degree of a factor.
inline bool is_absolutely_irreducible(RationalMultivariate const& f, Rng& rng) {
  return vote_on(rng, [&] {
    FactorDegrees degrees(f.degree());
    bool has_smooth_point = false;
    for (int line = 0; line < 130; ++line) {
      auto const section = on_random_line(f, rng);
      if (square_free_part(section).degree() < section.degree()) throw UnluckyPrime();
      auto const products = factors_by_degree(section);
      degrees.narrow(products);
      has_smooth_point = has_smooth_point || products[1].degree() > 0;
      if (has_smooth_point && degrees.proves_irreducible()) return true;
    }
    return false;
  });
}

/// Short fractions, the simplest first.
inline std::vector<Rational> small_fractions() {
  std::vector<Rational> values(11);
  for (int index = 0; index < count(values); ++index) values[index] = small_integer(index);
  for (int const top : {1, -1, 3, -3}) values.push_back(fraction(top, 2));
  for (int const top : {1, -1, 2, -2}) values.push_back(fraction(top, 3));
  return values;
}

/// The simple roots of f, as a polynomial.
inline Polynomial<Rational> simple_roots(Polynomial<Rational> const& f) {
  return f.is_zero() ? 1 : coprime_part(f, f.derivative());
}

/// A polynomial between whose roots the number of zeros of the irreducible f above x does not change.
inline Polynomial<Rational> critical_abscissas(RationalMultivariate const& f, Rng& rng) {
  return lift_polynomial(rng, [&] {
    auto const image = convert<Modular>(f);
    auto const discriminant = from_values(square(f.degree()), rng, [&](Modular x) {
      auto const fibre = image.at(std::vector<ModularPolynomial>{x, ModularPolynomial::variable()});
      if (fibre.degree() < f.degree(1)) throw UnluckyPrime();
      return resultant(fibre, fibre.derivative());
    });
    if (discriminant.is_zero()) throw UnluckyPrime();
    return monic(square_free_part(discriminant));
  });
}

/// An x above which the irreducible f has a smooth real point. If there is none, f has finitely many real
/// points.
inline std::optional<Rational> real_abscissa(RationalMultivariate const& f, Rng& rng) {
  auto const among = [&](std::vector<Rational> const& abscissas) -> std::optional<Rational> {
    for (auto const& x : abscissas) {
      if (!isolate_real_roots(simple_roots(f.at(line_through(x, 0, 0, 1)))).empty()) return x;
    }
    return std::nullopt;
  };
  if (auto x = among(small_fractions()); x || f.degree(1) < 1) return x;
  // A small oval far from the origin seldom misses the line on which the means of the roots in y lie.
  if (auto const in_y = collect(f, 1); in_y.degree() == f.degree()) {
    auto const mean =
        univariate(in_y[f.degree() - 1]) * Rational(-1 / (f.degree() * in_y.leading().coefficient({})));
    auto const on_line = f.at(std::vector{Polynomial<Rational>::variable(), mean});
    if (auto x = on_line.is_zero() ? std::nullopt : among(points_between_roots(on_line))) return x;
  }
  return among(points_between_roots(critical_abscissas(f, rng)));
}

/// Lines through the singular points of f that are rational. They meet it elsewhere in points of low degree.
inline std::vector<std::vector<Polynomial<Rational>>> lines_through_singular_points(
    RationalMultivariate const& f, Rng& rng) {
  auto const singular = lift_points(rng, Field::real, [&] {
    auto const form = convert<Modular>(homogenised(f, 2));
    return projective_zeros({form.derivative(0), form.derivative(1), form.derivative(2)}, 3, rng);
  });
  std::vector<std::vector<Polynomial<Rational>>> lines;
  for (auto const& point : singular) {
    if (field_of(point)) continue;
    Rational const x = rational_part(point[0]);
    Rational const y = rational_part(point[1]);
    for (int index = 0; index < 5; ++index) {
      int const k = small_integer(index);
      lines.push_back(point[2].is_zero() ? line_through(y == 0 ? 0 : k, y == 0 ? k : 0, x, y)
                                         : line_through(x, y, k, 1));
    }
  }
  return lines;
}

/// Calls `visit` with smooth points (x, y, 1) of the irreducible f that have an embedding into the numbers,
/// until it returns true: first the rational points on some simple lines, then the others by complexity.
inline bool visit_smooth_points(RationalMultivariate const& f, Field numbers, Rng& rng,
                                std::function<bool(Orbit const&)> const& visit) {
  std::vector<Orbit> irrational;
  auto const try_line = [&](std::vector<Polynomial<Rational>> const& line) {
    for (auto const& factor : irreducible_factors(simple_roots(f.at(line)))) {
      Algebraic const root = root_of(factor);
      Orbit const point{line[0].at(root), line[1].at(root), 1};
      if (factor.degree() == 1 && visit(point)) return true;
      if (factor.degree() > 1 && has_root_in(field_of(point), numbers))
        insert_by_complexity(irrational, point);
    }
    return false;
  };
  for (auto const& value : small_fractions()) {
    if (try_line(line_through(value, 0, 0, 1)) || try_line(line_through(0, value, 1, 0))) return true;
  }
  // Above degree 4, the singular points are costly and seldom rational.
  if (f.degree() == 3 || f.degree() == 4) {
    for (auto const& line : lines_through_singular_points(f, rng)) {
      if (try_line(line)) return true;
    }
  }
  if (auto const x = irrational.empty() ? real_abscissa(f, rng) : std::nullopt;
      x && try_line(line_through(*x, 0, 0, 1)))
    return true;
  for (auto const& point : irrational) {
    if (visit(point)) return true;
  }
  return false;
}

}  // namespace curveproj::detail
