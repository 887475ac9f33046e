#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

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

/// An algebraic curve: the Zariski closure of a parametrisation, or the zeros of equations. That equations
/// define one irreducible curve is checked by the functions that take it, under their time limit.
template <std::size_t N>
requires PlaneOrSpace<N>
class Curve {
 public:
  Curve(Parametrisation<Rational, N> coordinates) : coordinates_(std::move(coordinates)) {
    if (formula_degree() == 0)
      throw InputError("every coordinate is constant, so this is a point and not a curve");
  }
  template <std::convertible_to<RationalFunction<Rational>>... Coordinates>
  requires(sizeof...(Coordinates) == N) Curve(Coordinates const&... coordinates)
      : Curve(Parametrisation<Rational, N>{RationalFunction<Rational>(coordinates)...}) {}

  /// The common zeros of polynomials in which the variables 0, 1 and 2 are x, y and z. A plane curve has one.
  [[nodiscard]] static Curve implicit(std::vector<Multivariate<Rational>> equations) {
    std::erase_if(equations, [](auto const& equation) { return equation.is_zero(); });
    for (auto const& equation : equations) {
      if (equation.degree() == 0) throw InputError("an equation has no solution, so there is no curve");
      for (int variable = N; variable < Monomial::variables; ++variable) {
        if (equation.degree(variable) > 0)
          throw InputError("an equation has more variables than there are coordinates");
      }
    }
    if (N == 2 && equations.size() != 1)
      throw InputError("a plane curve needs exactly one equation that is not 0 = 0");
    if (N == 3 && equations.size() < 2) throw InputError("a space curve needs at least two equations");
    Curve curve;
    curve.equations_ = std::move(equations);
    return curve;
  }

  [[nodiscard]] bool is_parametrised() const { return equations_.empty(); }
  /// Throws for an implicit curve.
  [[nodiscard]] Parametrisation<Rational, N> const& parametrisation() const {
    if (!is_parametrised()) throw InputError("the curve is given by equations, not by a parametrisation");
    return coordinates_;
  }
  /// Empty for a parametrised curve.
  [[nodiscard]] std::vector<Multivariate<Rational>> const& equations() const { return equations_; }

  /// Whether the two are written alike. For the same curve written differently, this is false.
  friend bool operator==(Curve const&, Curve const&) = default;

 private:
  Curve() = default;

  [[nodiscard]] int formula_degree() const {
    int most = 0;
    for (auto const& coordinate : coordinates_) most = std::max(most, coordinate.degree());
    return most;
  }

  Parametrisation<Rational, N> coordinates_;  // Zero for an implicit curve.
  std::vector<Multivariate<Rational>> equations_;
};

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
