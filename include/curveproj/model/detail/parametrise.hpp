#pragma once

// From the equation of a plane curve of genus 0 to a proper parametrisation, over the rationals or a
// quadratic field.

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/transvectant.hpp"
#include "curveproj/model/detail/branch.hpp"
#include "curveproj/model/detail/normalisation.hpp"
#include "curveproj/model/detail/plane_equation.hpp"

namespace curveproj::detail {

/// Some proper parametrisation modulo the prime in force. The adjoints of degree d - 2 are all the forms of
/// that degree in the parameter, so the two that vanish most at a point have the parameter as their quotient.
inline ModularForms any_parametrisation(RationalMultivariate const& equation, Rng& rng) {
  ModularCurve const curve(equation, rng);
  Normalisation const normal(curve);
  if (normal.genus() != 0) throw UnluckyPrime();
  int const d = curve.degree();
  int const terms = 2 * d + 1;
  auto const [x0, y0] = curve.random_point(rng);
  Branch<Modular> const branch(curve, x0, y0, terms + d);
  ModularForms series;
  for (auto const& adjoint : normal.adjoints(std::max(d - 2, 1))) series.push_back(branch.expand(adjoint));
  auto const flag = echelon(coefficient_matrix(series));
  int const order = flag.rank() - 2;
  if (order < 0 || flag.pivots().back() != order + 1) throw UnluckyPrime();
  auto const contact = [&](int row) { return shifted_down(ModularPolynomial(flag.rows()[row]), order); };
  auto const t = series_quotient(contact(order + 1), contact(order), terms);

  // The forms satisfy X(t) = x W(t) and Y(t) = y W(t). The first equation fixes W.
  auto const x = linear<Modular>(x0, 1);
  ModularForms powers{1};
  while (count(powers) <= d) powers.push_back(series_product(powers.back(), t, terms));
  series = powers;
  for (auto const& f : powers) series.push_back(series_product(f, x, terms));
  auto const relations = kernel(coefficient_matrix(series).transposed());
  if (relations.size() != 1) throw UnluckyPrime();
  auto const w = dot(ModularForms(relations[0].begin() + d + 1, relations[0].end()), powers);
  ModularForms const local{x * w, branch.expand(Bivariate::variable()) * w, w};
  return forms_of(curve.to_given() * coefficient_matrix(local, d + 1) *
                  inverse(coefficient_matrix(powers, d + 1)));
}

/// One point if the degree is odd, and otherwise two, cut out by covariants of the parametrisation. They do
/// not depend on which parametrisation it is, so they are defined over the rationals. If the pair of an even
/// attempt is not real, that of the next attempt is.
inline PointSet covariant_points(ModularForms const& forms, int attempt) {
  Rng weights(attempt / 2);
  int const d = degree_of(forms);
  int const factors = 1 + attempt / 8;
  Transvectants const transvectant(d * factors);
  auto const product = [&](int length) {
    BinaryForm f{1, d * length};
    for (int i = 0; i < length; ++i) {
      ModularPolynomial sum;
      for (auto const& form : forms) sum = sum + form * weights.integer(1 + attempt / 4);
      f.polynomial = f.polynomial * sum;
    }
    return f;
  };
  auto const quadratic = [&] {
    auto const first = product(factors);
    return transvectant(first, product(factors), d * factors - 1);
  };
  auto const first = quadratic();
  auto zeros = attempt % 2 == 0 ? first : transvectant(first, quadratic(), 1);
  if (d % 2 == 1) {
    auto odd = product(1);
    while (odd.order > 1) odd = transvectant(odd, zeros, 2);
    zeros = odd;
  }
  if (zeros.polynomial.degree() < 1) return {};
  return {monic(square_free_part(zeros.polynomial)), forms};
}

/// A smooth finite point of degree 1 or 2, real if the numbers are.
inline Orbit base_point(RationalMultivariate const& equation, Field numbers, Rng& rng) {
  Orbit base;
  visit_smooth_points(equation, numbers, rng, [&](Orbit const& point) {
    int const degree = degree_of(field_of(point));
    if (degree == 1 || (degree == 2 && equation.degree() % 2 == 0)) base = point;
    return true;
  });
  for (int attempt = 0; base.empty(); ++attempt) {
    auto const points = [&] { return covariant_points(any_parametrisation(equation, rng), attempt); };
    for (auto const& point : lift_points(rng, numbers, points)) {
      if (!point[2].is_zero() &&
          !(equation.derivative(0).at(point).is_zero() && equation.derivative(1).at(point).is_zero())) {
        base = point;
      }
    }
  }
  return base;
}

/// The parametrisation whose parameter is 0 at the point, and agrees there to second order with x, or else y.
inline ModularForms based_at(ModularForms forms, std::vector<Modular> const& point) {
  auto const fibre = common_factor(through(forms, point));
  if (fibre.degree() != 1) throw UnluckyPrime();
  forms = composed<Modular>(forms, linear<Modular>(-fibre[0], 1), 1);
  auto local = series_quotient(forms[0], forms[2], 3);
  if (local[1].is_zero()) local = series_quotient(forms[1], forms[2], 3);
  forms = composed(forms, ModularPolynomial::variable(), linear(local[1], local[2] / local[1]));
  ModularPolynomial const scale = forms[2][0].inverse();
  for (auto& f : forms) f = f * scale;
  return forms;
}

/// The same curve with shorter coefficients, as far as small changes of parameter lead, each the best at its
/// step. Cameras are first sought near the identity on the parameters, so they come out shorter too.
inline Forms shortened(Forms forms) {
  if (field_of(forms)) return forms;
  auto const length = [](Forms const& candidate) {
    return complexity(flattened(coefficient_matrix(candidate))).second;
  };
  auto const t = Polynomial<Algebraic>::variable();
  constexpr int most_steps = 12;
  for (int step = 0; step < most_steps; ++step) {
    Forms const start = forms;
    auto shortest = length(start);
    for (int const scale : {1, 2, 3, 5}) {
      for (int shift = -2; shift <= 2; ++shift) {
        for (auto const& moved : {composed<Algebraic>(start, scale * t + shift, 1),
                                  composed<Algebraic>(start, t, shift * t + scale)}) {
          if (length(moved) < shortest) shortest = length(forms = primitive(moved));
        }
      }
    }
    if (forms == start) break;
  }
  return forms;
}

/// For an absolutely irreducible curve of genus 0, which must have real points if the numbers are real.
inline Forms parametrise(RationalMultivariate const& equation, Field numbers, Rng& rng) {
  auto const base = base_point(equation, numbers, rng);
  auto const field = field_of(base);
  auto const image = [&](ModularResidue const& generator) {
    auto const roots = split_roots(field, rng);
    auto const some = any_parametrisation(equation, rng);
    std::vector<std::vector<Modular>> conjugates;
    for (Modular const root : roots) {
      auto const forms = based_at(some, at_root(base, root));
      conjugates.push_back(flattened(coefficient_matrix(forms)));
    }
    return applied(
        Matrix<Modular>(std::move(conjugates)).transposed().rows(),
        [&](std::vector<Modular> const& values) { return generator.with(interpolate(roots, values)); });
  };
  Forms forms;
  lift_elements(field, rng, image, [&](std::vector<Algebraic> const& coefficients) {
    forms = primitive(forms_of(reshaped(coefficients, 3)));
    return convert<Algebraic>(homogenised(equation, 2)).at(forms).is_zero();
  });
  return forms;
}

}  // namespace curveproj::detail
