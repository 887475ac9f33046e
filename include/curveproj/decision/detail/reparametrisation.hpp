#pragma once

// The change of parameter between two parametrisations of one curve.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/geometry/transformation.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/orbits.hpp"

namespace curveproj::detail {

/// The coefficients, numerator then denominator, of the φ of degree at most `bound` with seen = target∘φ,
/// from its values at random parameters. Nothing if one of those points is not on the target.
template <ExactField F>
std::vector<F> sampled_reparametrisation(FormsOver<F> const& seen, FormsOver<F> const& target, int bound,
                                         Rng& rng) {
  std::vector<F> parameters;
  std::vector<F> values;
  while (count(parameters) <= 2 * bound) {
    auto const s = parameters.emplace_back(rng.element());
    auto const fibre = common_factor(through(target, point_at(seen, s)));
    if (fibre.degree() != 1) return {};
    values.push_back(-fibre[0]);
  }
  return flattened(coefficient_matrix(interpolate_quotient(parameters, values, bound)));
}

/// The forms over the residues of `generator`. Skips primes that lower a degree.
inline FormsOver<ModularResidue> modular_forms(Forms const& forms, ModularResidue const& generator) {
  auto result = modular_image(forms, generator);
  for (int i = 0; i < count(forms); ++i) {
    if (result[i].degree() < forms[i].degree()) throw UnluckyPrime();
  }
  return result;
}

/// Whether seen = target∘map up to a factor.
template <Ring R>
bool is_composition(FormsOver<R> const& seen, FormsOver<R> const& target, FormsOver<R> const& map) {
  auto const along = composed(target, map[0], map[1]);
  if (along.back().is_zero() || seen.back().is_zero()) return false;
  // Where the degrees make the factor constant, it is the ratio of two coefficients.
  bool const is_constant = degree_of(seen) == degree_of(target) * degree_of(map);
  auto const top = is_constant ? Polynomial<R>(seen.back().leading()) : seen.back();
  auto const bottom = is_constant ? Polynomial<R>(along.back()[seen.back().degree()]) : along.back();
  for (int i = 0; i < count(target); ++i) {
    if (seen[i] * bottom != along[i] * top) return false;
  }
  return true;
}

/// The same in a long field, with minimal polynomial f of degree n, for forms with integer coefficients. Each
/// identity is H(a) = 0 for an integer polynomial H. If it holds modulo M, then M^n divides the resultant of
/// f and H, which by Hadamard's bound is below |H|^n |f|^deg H. So enough primes prove it.
inline bool is_composition_by_primes(Forms const& seen, Forms const& target, Forms const& map,
                                     FieldPointer const& field) {
  auto const n = static_cast<std::size_t>(degree_of(field));
  // Bits of the sum of all absolute values, and each factor's share of |f|^(deg H / n).
  auto const weight = [&](Forms const& forms) {
    Integer sum = 0;
    for (auto const& x : flattened(coefficient_matrix(forms))) {
      for (auto const& coefficient : AlgebraicAccess::top(x).coefficients()) sum += abs(coefficient);
    }
    return bits(sum) + (field_of(forms) ? bits(field->minimal.coefficients()) + bits(Integer(n)) : 0);
  };
  std::size_t const needed = weight(seen) + weight(target) + degree_of(target) * weight(map) + 1;
  for (std::size_t index = 0, known = 0; known < needed; ++index) {
    checkpoint();
    try {
      OddModulusScope const scope(fixed_rng().prime(index));
      auto const generator = ModularResidue::generator(modular_minimal(field));
      if (!is_composition(modular_forms(seen, generator), modular_forms(target, generator),
                          modular_forms(map, generator)))
        return false;
      known += 61;
    } catch (UnluckyPrime const&) {
      continue;
    }
  }
  return true;
}

/// The factor that suits a lift in a large field may be a needless one, which a composition would raise to a
/// high power.
inline std::vector<Algebraic> shortest_multiple(std::vector<Algebraic> const& values) {
  auto given = primitive(values);
  if (degree_of(field_of(values)) <= small_field_degree || is_long(field_of(values))) return given;
  return std::min(given, primitive(with_last_one(values)),
                  [](Orbit const& a, Orbit const& b) { return complexity(a) < complexity(b); });
}

/// The φ, not constant, with seen = target∘φ up to a factor, checked exactly. The target is proper.
inline std::optional<Reparametrisation> reparametrisation(Forms const& seen, Forms const& target, Rng& rng) {
  if (seen == target) return Reparametrisation{Polynomial<Algebraic>::variable(), 1};
  int const bound = degree_of(seen) / degree_of(target);
  if (bound < 1) return std::nullopt;
  auto const field = field_of(field_of(seen) ? seen : target);
  auto const image = [&](ModularResidue const& generator) {
    auto coefficients = field ? sampled_reparametrisation(modular_forms(seen, generator),
                                                          modular_forms(target, generator), bound, rng)
                              : convert<ModularResidue>(sampled_reparametrisation(
                                    at_root(seen, 0), at_root(target, 0), bound, rng));
    if (coefficients.size() <= 2) return std::vector<ModularResidue>();
    if (!is_long(field)) return liftable(coefficients, generator);
    // The generator tends to be φ(0), and then the denominator's constant term is the best one to fix.
    coefficients.push_back(coefficients[coefficients.size() / 2]);
    coefficients = liftable(coefficients, generator, field);
    coefficients.pop_back();
    return coefficients;
  };
  std::optional<Reparametrisation> result;
  auto const check = [&](std::vector<Algebraic> const& coefficients) {
    if (coefficients.empty()) return true;
    auto const map = forms_of(reshaped(shortest_multiple(coefficients), 2));
    if (is_long(field) ? is_composition_by_primes(primitive(seen), primitive(target), map, field)
                       : is_composition(seen, target, map))
      result = {map[0], map[1]};
    return result.has_value();
  };
  // What is found is checked, so only the finding that there is no φ needs the primes to agree.
  auto trusting = rng.trusting();
  lift_elements(field, trusting, image, check);
  if (!result) lift_elements(field, rng, image, check);
  return result;
}

}  // namespace curveproj::detail
