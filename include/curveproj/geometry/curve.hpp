#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/algebra/rational_function.hpp"

namespace curveproj {

/// The dimensions that curves live in.
template <std::size_t N>
concept PlaneOrSpace = N == 2 || N == 3;

/// N coordinates as rational functions of one parameter.
template <ExactField F, std::size_t N>
using Parametrisation = std::array<RationalFunction<F>, N>;

template <std::size_t N>
using Point = std::array<Rational, N>;
using PlanePoints = std::vector<Point<2>>;
using SpacePoints = std::vector<Point<3>>;

/// The closed interval of parameters over which an arc runs.
struct Ends {
  Algebraic lower;
  Algebraic upper;
};

/// An algebraic curve: the Zariski closure of a parametrisation, or the zeros of equations. That equations
/// define one irreducible curve is checked by the functions that take it, under their time limit.
/// A parametrised curve with ends is an arc: its real points over that interval.
template <std::size_t N>
requires PlaneOrSpace<N>
class Curve {
 public:
  Curve(Parametrisation<Rational, N> coordinates);
  template <std::convertible_to<RationalFunction<Rational>>... Coordinates>
  requires(sizeof...(Coordinates) == N) Curve(Coordinates const&... coordinates)
      : Curve(Parametrisation<Rational, N>{RationalFunction<Rational>(coordinates)...}) {}

  /// A parametrisation with real coefficients in one number field. With rational ones it is the ordinary
  /// curve.
  [[nodiscard]] static Curve algebraic(Parametrisation<Algebraic, N> coordinates);
  /// The common zeros of polynomials in which the variables 0, 1 and 2 are x, y and z. A plane curve has one.
  [[nodiscard]] static Curve implicit(std::vector<Multivariate<Rational>> equations);

  [[nodiscard]] bool is_parametrised() const { return equations_.empty(); }
  /// Whether all coefficients are rational numbers, as those of equations are. The ends do not count.
  [[nodiscard]] bool is_rational() const { return irrational_.empty(); }
  /// Throws for an implicit curve, and for one with irrational coefficients.
  [[nodiscard]] Parametrisation<Rational, N> const& parametrisation() const;
  /// For any parametrised curve.
  [[nodiscard]] Parametrisation<Algebraic, N> algebraic_parametrisation() const;
  /// Empty for a parametrised curve.
  [[nodiscard]] std::vector<Multivariate<Rational>> const& equations() const { return equations_; }

  /// The arc of the whole curve between two real parameters. If they and the coefficients lie in different
  /// number fields, all are rewritten in one. Throws for an implicit curve, unless lower < upper, and for a
  /// pole in the closed interval.
  [[nodiscard]] Curve arc(Algebraic lower, Algebraic upper) const;
  [[nodiscard]] bool is_arc() const { return ends_.has_value(); }
  [[nodiscard]] std::optional<Ends> const& ends() const { return ends_; }
  /// The closed arc of all real parameters, infinity included. It has no ends, so `is_arc` is false for it.
  /// Throws for an implicit curve, and for a pole at any of these parameters.
  [[nodiscard]] Curve loop() const;
  [[nodiscard]] bool is_loop() const { return is_loop_; }
  /// The algebraic curve of an arc or a loop.
  [[nodiscard]] Curve whole() const;

  /// Whether the two are written alike, with equal numbers. For the same curve written differently, this is
  /// false.
  friend bool operator==(Curve const& a, Curve const& b) { return a.is_written_like(b); }

 private:
  Curve() = default;

  [[nodiscard]] bool is_written_like(Curve const& other) const;

  Parametrisation<Rational, N> coordinates_;             // Zero if one of the next two is not empty.
  std::vector<RationalFunction<Algebraic>> irrational_;  // The N coordinates, if a coefficient is irrational.
  std::vector<Multivariate<Rational>> equations_;
  std::optional<Ends> ends_;  // In the field of the coefficients, unless those are rational.
  bool is_loop_ = false;
};

#ifdef CURVEPROJ_COMPILED
extern template class Curve<2>;
extern template class Curve<3>;
#endif

using PlaneCurve = Curve<2>;
using SpaceCurve = Curve<3>;

namespace detail {

/// Homogeneous coordinates: the numerators over the least common denominator, and then that denominator.
template <ExactField F, std::size_t N>
std::vector<Polynomial<F>> homogeneous(Parametrisation<F, N> const& curve) {
  Polynomial<F> common = 1;
  for (auto const& x : curve) {
    if (x.denominator() != common)
      common = common * divide_exact(x.denominator(), gcd(common, x.denominator()));
  }
  std::vector<Polynomial<F>> forms;
  forms.reserve(N + 1);
  for (auto const& x : curve) forms.push_back(x.numerator() * divide_exact(common, x.denominator()));
  forms.push_back(common);
  return forms;
}

}  // namespace detail
}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/geometry/impl/curve.hpp"
#endif
