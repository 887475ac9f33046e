#pragma once

// The change of parameter between two parametrisations of one curve.

#include <optional>
#include <vector>

#include "curveproj/algebra/lifting.hpp"
#include "curveproj/geometry/transformation.hpp"
#include "curveproj/model/forms.hpp"

namespace curveproj::detail {

/// The coefficients, numerator then denominator, of the φ of degree at most `bound` with seen = target∘φ,
/// from its values at random parameters. Nothing if one of those points is not on the target.
inline std::vector<ModularResidue> sampled_reparametrisation(FormsOver<ModularResidue> const& seen,
                                                             FormsOver<ModularResidue> const& target, int bound,
                                                             Draws& draws) {
  std::vector<ModularResidue> parameters;
  std::vector<ModularResidue> values;
  while (count(parameters) <= 2 * bound) {
    auto const s = parameters.emplace_back(draws.element());
    auto const fibre = common_factor(through(target, point_at(seen, s)));
    if (fibre.degree() != 1) return {};
    values.push_back(-fibre[0]);
  }
  return flattened(coefficient_matrix(interpolate_quotient(parameters, values, bound)));
}

/// The φ, not constant, with seen = target∘φ up to a factor, checked exactly. The target is proper.
inline std::optional<Reparametrisation> reparametrisation(Forms const& seen, Forms const& target,
                                                          Draws& draws) {
  if (seen == target) return Reparametrisation{Polynomial<Algebraic>::variable(), 1};
  int const bound = degree_of(seen) / degree_of(target);
  if (bound < 1) return std::nullopt;
  auto const image = [&](ModularResidue const& generator) {
    auto const reduced = [&](Forms const& forms) {
      FormsOver<ModularResidue> result;
      for (auto const& f : forms) result.push_back(modular_image(f, generator));
      if (degree_of(result) < degree_of(forms)) throw UnluckyPrime();
      return result;
    };
    auto const coefficients = sampled_reparametrisation(reduced(seen), reduced(target), bound, draws);
    return coefficients.size() <= 2 ? std::vector<ModularResidue>() : liftable(coefficients, generator);
  };
  std::optional<Reparametrisation> result;
  auto const field = field_of(field_of(seen) ? seen : target);
  lift_elements(field, draws, image, [&](std::vector<Algebraic> const& coefficients) {
    if (coefficients.empty()) return true;
    auto const map = forms_of(reshaped(primitive(coefficients), 2));
    auto const along = composed(target, map[0], map[1]);
    for (int i = 0; i + 1 < count(target); ++i) {
      if (along.back().is_zero() || seen[i] * along.back() != seen.back() * along[i]) return false;
    }
    result = {map[0], map[1]};
    return true;
  });
  return result;
}

}  // namespace curveproj::detail
