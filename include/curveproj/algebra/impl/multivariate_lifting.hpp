#pragma once

#include <algorithm>
#include <utility>

#include "curveproj/algebra/detail/multivariate_lifting.hpp"

namespace curveproj::detail {

CURVEPROJ_API ModularMultivariate interpolate_slices(std::vector<Modular> const& xs,
                                                     std::vector<ModularPolynomial> const& slices) {
  int degree = -1;
  for (auto const& slice : slices) degree = std::max(degree, slice.degree());
  ModularMultivariate result;
  for (int j = degree; j >= 0; --j) {
    auto const values = applied(slices, [j](ModularPolynomial const& slice) { return slice[j]; });
    result = result * ModularMultivariate::variable(1) + ModularMultivariate(interpolate(xs, values), 0);
  }
  return result;
}

CURVEPROJ_API std::vector<RationalMultivariate> lift_multivariate(
    Rng& rng, std::function<std::vector<ModularMultivariate>()> const& modulo_prime) {
  auto const lifted = lift(rng, [&] {
    Shaped<Modular> result;
    for (auto const& f : modulo_prime()) {
      result.shape.push_back(count(f.terms()));
      for (auto const& term : f.terms()) {
        for (int const exponent : term.monomial.exponents()) result.shape.push_back(exponent);
        result.values.push_back(term.coefficient);
      }
    }
    return result;
  });
  std::vector<RationalMultivariate> polynomials;
  auto value = lifted.values.begin();
  for (auto next = lifted.shape.begin(); next != lifted.shape.end();) {
    std::vector<RationalMultivariate::Term> terms;
    for (int left = *next++; left > 0; --left) {
      Monomial::Exponents exponents{};
      for (int& exponent : exponents) exponent = *next++;
      terms.push_back({Monomial(exponents), *value++});
    }
    polynomials.emplace_back(std::move(terms));
  }
  return polynomials;
}

}  // namespace curveproj::detail
