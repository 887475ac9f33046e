#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/invariants/detail/modular_signature.hpp"
#include "curveproj/invariants/signature_equation.hpp"
#include "curveproj/model/detail/implicit_equation.hpp"

namespace curveproj {
namespace detail {

inline Signature<Rational> constant_invariants(Model const& curve, Group group, Rng& rng) {
  auto const lifted = lift(rng, [&] {
    auto const value = invariants_at(View{curve}.germ(0, rng), group);
    return Shaped<Modular>{{}, {value.k, value.t}};
  });
  return {lifted.values[0], lifted.values[1]};
}

/// The degrees in K and in T of the equation of a signature that is not a point: the numbers of points with
/// one value of T and with one of K, each over the number with one value of both. That number comes third.
inline std::vector<int> equation_degrees(Model const& curve, Group group, Rng& rng) {
  ModularSignature const signature(ModularCurve(curve.plane().equation, rng), group, rng);
  auto const value = invariants_at(View{curve}.germ(0, rng), group);
  if (signature.t_level(value.t).is_zero()) return {0, 1, 1};
  auto const with_k = signature.regular_part(signature.norm(signature.k_level(value.k)));
  auto const with_t = signature.regular_part(signature.norm(signature.t_level(value.t)));
  int const sheets = gcd(with_k, with_t).degree();
  if (sheets < 1) throw UnluckyPrime();
  return {with_t.degree() / sheets, with_k.degree() / sheets, sheets};
}

/// That equation modulo the prime in force, in (T, K), from random points, by Kötter's interpolation. For
/// each power of K it keeps the lightest polynomial that has that power in its heaviest term and is zero at
/// the points so far. K and T weigh as much as they have poles. The work depends on the degrees alone.
inline ModularMultivariate equation_by_points(ModularCurve const& curve, ModularSignature const& signature,
                                              std::vector<int> const& degrees, Rng& rng) {
  struct Member {
    std::vector<std::vector<Modular>> rows;  // The coefficient of each power of K.
    int weight;
    Modular value{};
  };
  std::vector<Member> basis;
  for (int j = 0; j <= degrees[0]; ++j) {
    basis.push_back({std::vector<std::vector<Modular>>(degrees[0] + 1), j * degrees[1]});
    basis.back().rows[j] = {1};
  }
  for (;;) {
    checkpoint();
    auto const [k, t] = signature.at(curve.random_point(rng));
    std::vector<Modular> powers{1};
    for (auto& member : basis) {
      member.value = 0;
      for (auto row = member.rows.rbegin(); row != member.rows.rend(); ++row) {
        while (powers.size() < row->size()) powers.push_back(powers.back() * t);
        member.value = member.value * k + dot(*row, powers);
      }
      if (!member.value.is_zero()) continue;
      ModularMultivariate equation;
      for (int j = 0; j <= degrees[0]; ++j) {
        equation = std::move(equation) + ModularMultivariate(ModularPolynomial(member.rows[j]), 0) *
                                             ModularMultivariate(1, Monomial::variable(1, j));
      }
      if (equation.degree(0) != degrees[1] || equation.degree(1) != degrees[0]) throw UnluckyChoice();
      return monic(equation);
    }
    auto& lightest = *std::min_element(basis.begin(), basis.end(),
                                       [](Member const& a, Member const& b) { return a.weight < b.weight; });
    if (lightest.weight > 2 * degrees[0] * degrees[1]) throw UnluckyChoice();
    Modular const inverse = lightest.value.inverse();
    for (auto& member : basis) {
      Modular const factor = member.value * inverse;
      for (int j = 0; j <= degrees[0] && &member != &lightest; ++j) {
        auto const& from = lightest.rows[j];
        auto& row = member.rows[j];
        row.resize(std::max(row.size(), from.size()));
        for (std::size_t i = 0; i < from.size(); ++i) row[i] = row[i] - factor * from[i];
      }
    }
    for (auto& row : lightest.rows) row = (ModularPolynomial(row) * linear<Modular>(-t, 1)).coefficients();
    lightest.weight += degrees[0];
  }
}

/// The same, for high degrees on a simple curve. Above each value of T, it is the minimal polynomial of K on
/// the points with that value, times a leading coefficient that clears the denominators.
inline ModularMultivariate equation_by_fibres(ModularSignature const& signature, int degree_in_t, Rng& rng) {
  Modular const mixing = rng.element();
  std::vector<Modular> ts;
  std::vector<Modular> mixed;
  ModularForms slices;
  auto const extend = [&](int size) {
    while (count(ts) < size) {
      auto const level = signature.t_level(ts.emplace_back(rng.element()));
      auto const points = signature.zeros(level, signature.regular_part(signature.norm(level)));
      if (points.size() == 0) throw UnluckyPrime();
      slices.push_back(minimal_polynomial(signature.k_at(points)));
      mixed.push_back(slices.back()(mixing));
    }
  };
  extend(degree_in_t + 2);
  if (interpolate(ts, mixed).degree() > degree_in_t) {
    extend(2 * degree_in_t + 2);
    auto const leading = monic(interpolate_quotient(ts, mixed, degree_in_t)[1]);
    for (int i = 0; i < count(ts); ++i) slices[i] = slices[i] * leading(ts[i]);
  }
  auto equation = interpolate_slices(ts, slices);
  if (equation.degree(0) != degree_in_t) throw UnluckyChoice();
  return equation;
}

/// For an implicit curve whose signature is not a point.
inline RationalMultivariate implicit_signature_equation(Model const& curve, Group group, Rng& rng) {
  constexpr int largest = 100;
  require_tractable(curve.degree());
  // One prime gives the degrees. Wrong ones would leave no equation, which starts the computation again.
  auto once = rng.trusting();
  auto const degrees = vote(once, [&] { return equation_degrees(curve, group, rng); });
  if (std::max(degrees[0], degrees[1]) > largest) {
    throw Interrupted("the signature's equation has degree " + std::to_string(degrees[0]) + " in K and " +
                      std::to_string(degrees[1]) +
                      " in T, and that of an implicit curve is found up to degree " +
                      std::to_string(largest));
  }
  // Rough counts of the word operations that each method takes, over the degree in T.
  long long const in_k = degrees[0];
  long long const size = square(curve.degree());
  bool const by_points = cube(in_k) * degrees[1] / 4 <= 2 * size * (square(in_k * degrees[2]) + 500 * size);
  auto const modulo_prime = [&] {
    ModularCurve const plane(curve.plane().equation, rng);
    ModularSignature const signature(plane, group, rng);
    return std::vector{by_points ? equation_by_points(plane, signature, degrees, rng)
                                 : equation_by_fibres(signature, degrees[1], rng)};
  };
  auto terms = lift_multivariate(rng, modulo_prime)[0].terms();
  for (auto& term : terms) term.monomial = Monomial({term.monomial[1], term.monomial[0]});
  return RationalMultivariate(std::move(terms));
}

}  // namespace detail

CURVEPROJ_API std::vector<Multivariate<Rational>> signature_equation(PlaneCurve const& curve, Group group,
                                                                     Options const& options) {
  using namespace detail;
  require_signature_group(group);
  std::vector<Multivariate<Rational>> equations;
  with_model(curve, options, [&](Model const& model, Rng& rng) {
    bool const affine = group == Group::affine;
    Shape const shape = shape_of(View{model}, group, rng);
    require_signature(shape == Shape::line, shape == Shape::parabola || (shape == Shape::conic && !affine),
                      affine);
    if (shape != Shape::varying) {
      auto const [k, t] = constant_invariants(model, group, rng);
      equations = {RationalMultivariate::variable(0) - k, RationalMultivariate::variable(1) - t};
    } else if (curve.is_parametrised()) {
      auto const [k, t] = signature(curve.parametrisation(), group);
      equations = {implicit_equation(proper(forms_of(Parametrisation<Rational, 2>{k, t})), rng)};
    } else {
      equations = {implicit_signature_equation(model, group, rng)};
    }
  });
  for (auto& equation : equations) equation = primitive(equation);
  return equations;
}

}  // namespace curveproj
