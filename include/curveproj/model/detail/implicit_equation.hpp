#pragma once

#include <vector>

#include "curveproj/algebra/detail/multivariate_lifting.hpp"
#include "curveproj/model/detail/computation.hpp"
#include "curveproj/model/detail/model.hpp"

namespace curveproj::detail {

/// The equation of a proper plane parametrisation over the rationals: the resultant in t of x - x(t) and
/// y - y(t), interpolated from a grid.
inline RationalMultivariate implicit_equation(Forms const& forms, Rng& rng) {
  auto const bottom = rational_part(forms[2]);
  RationalFunction<Rational> const x(rational_part(forms[0]), bottom);
  RationalFunction<Rational> const y(rational_part(forms[1]), bottom);
  return primitive(lift_multivariate(rng, [&] {
    auto const pencil = [&](RationalFunction<Rational> const& f, std::vector<Modular>& values) {
      auto const top = convert<Modular>(f.numerator());
      auto const under = convert<Modular>(f.denominator());
      ModularForms members;
      for (auto& value : values) {
        members.push_back(top - under * (value = rng.element()));
        if (members.back().degree() < f.degree()) throw UnluckyPrime();
      }
      return members;
    };
    std::vector<Modular> xs(y.degree() + 1);
    std::vector<Modular> ys(x.degree() + 1);
    auto const across = pencil(y, ys);
    std::vector<ModularPolynomial> slices;
    for (auto const& f : pencil(x, xs)) {
      std::vector<Modular> values;
      for (auto const& g : across) {
        checkpoint();
        values.push_back(resultant(f, g));
      }
      slices.push_back(interpolate(ys, values));
    }
    return std::vector{monic(interpolate_slices(xs, slices))};
  })[0]);
}

/// The irreducible equation of a plane curve.
inline RationalMultivariate equation_of(Model const& curve, Rng& rng) {
  if (!curve.is_parametrised()) return curve.plane().equation;
  auto equation = implicit_equation(curve.given_forms(), rng);
  auto const forms =
      applied(curve.given_forms(), [](Polynomial<Algebraic> const& f) { return rational_part(f); });
  if (equation.degree() != curve.degree() || !homogenised(equation, 2).at(forms).is_zero())
    throw UnluckyChoice();
  return equation;
}

}  // namespace curveproj::detail
