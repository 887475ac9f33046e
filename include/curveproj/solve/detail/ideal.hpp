#pragma once

#include <algorithm>
#include <bit>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/rng.hpp"
#include "curveproj/solve/detail/groebner.hpp"
#include "curveproj/solve/detail/point_set.hpp"

namespace curveproj::detail {

/// Equations and inequations in a few unknowns, modulo the prime in force.
class Ideal {
 public:
  explicit Ideal(int unknowns) : unknowns_(unknowns), variables_(unknowns) {}

  void require_zero(std::vector<ModularMultivariate> equations) {
    if (is_empty()) return;
    std::erase_if(equations, [](auto const& f) { return f.is_zero(); });
    if (equations.empty()) return;
    std::vector<int> all(variables_);
    for (int i = 0; i < variables_; ++i) all[i] = i;
    auto const basis = Groebner({all}, terms_of(basis_)).with(terms_of(equations));
    basis_ = std::vector<ModularMultivariate>(basis.begin(), basis.end());
  }

  /// Takes a further variable for the inverse of f, so the solutions stay a closed set.
  void require_not_zero(ModularMultivariate const& f) {
    auto const rest = reduce(f);
    if (rest.degree() < 0) require_zero({1});
    if (rest.degree() > 0) require_zero({rest * ModularMultivariate::variable(variables_++) - 1});
  }

  /// Whether there is no solution in any extension of the prime field.
  [[nodiscard]] bool is_empty() const { return !basis_.empty() && basis_[0].degree() == 0; }
  [[nodiscard]] ModularMultivariate reduce(ModularMultivariate const& f) const {
    return normal_form(f, basis_);
  }
  [[nodiscard]] std::vector<ModularMultivariate> const& basis() const { return basis_; }
  [[nodiscard]] int unknowns() const { return unknowns_; }
  [[nodiscard]] int variables() const { return variables_; }

  /// A largest set of variables that satisfy no equation among themselves. Its size is the dimension.
  [[nodiscard]] std::vector<int> free_variables() const {
    std::vector<unsigned> supports;
    for (auto const& f : basis_) {
      unsigned support = 0;
      for (int i = 0; i < variables_; ++i)
        support |= static_cast<unsigned>(f.terms()[0].monomial[i] > 0) << i;
      supports.push_back(support);
    }
    unsigned best = 0;
    for (unsigned set = 1; set < 1U << variables_; ++set) {
      bool is_free = std::popcount(set) > std::popcount(best);
      for (unsigned const support : supports) is_free = is_free && (support & ~set) != 0;
      if (is_free) best = set;
    }
    std::vector<int> result;
    for (int i = 0; i < variables_; ++i) {
      if ((best >> i & 1U) != 0) result.push_back(i);
    }
    return result;
  }

  /// With multiplicity. There must be finitely many.
  [[nodiscard]] int solution_count() const { return is_empty() ? 0 : count(standard_monomials()); }

  /// The values of some functions at the solutions, of which there must be finitely many.
  [[nodiscard]] PointSet points(std::vector<ModularMultivariate> const& functions, Rng& rng) const {
    // Each round removes some multiplicity, until a random u generates a reduced algebra.
    for (Ideal ideal = *this; !ideal.is_empty();) {
      ModularMultivariate u;
      for (int i = 0; i < variables_; ++i) u = u + rng.element() * ModularMultivariate::variable(i);
      auto const monomials = ideal.standard_monomials();
      std::vector<std::vector<Modular>> columns(monomials.size());
      for (auto const& [monomial, index] : monomials) {
        columns[index] = ideal.coordinates(u * ModularMultivariate(1, monomial), monomials);
      }
      auto const times_u = Matrix<Modular>(std::move(columns)).transposed();
      PowerBasis const powers(count(monomials), [&](auto const& vector) { return times_u * vector; });
      PointSet set{square_free_part(powers.minimal_polynomial())};
      if (set.size() < powers.minimal_polynomial().degree()) {
        ModularMultivariate value;
        for (int i = set.size(); i >= 0; --i) value = ideal.reduce(value * u + set.modulus[i]);
        ideal.require_zero({value});
        continue;
      }
      for (auto const& f : functions) {
        auto expression = powers.express(ideal.coordinates(f, monomials));
        if (!expression) throw UnluckyPrime();
        set.coordinates.push_back(std::move(*expression));
      }
      return set;
    }
    return {};
  }

 private:
  /// A numbered basis of the quotient algebra, starting with 1.
  [[nodiscard]] std::map<Monomial, int> standard_monomials() const {
    if (!free_variables().empty()) throw UnluckyPrime();
    std::map<Monomial, int> found{{Monomial(), 0}};
    // Multiples are larger, so the walk reaches what it inserts.
    for (auto next = found.begin(); next != found.end(); ++next) {
      checkpoint();
      for (int i = 0; i < variables_; ++i) {
        Monomial const multiple = next->first * Monomial::variable(i);
        bool standard = true;
        for (auto const& f : basis_) standard = standard && !f.terms()[0].monomial.divides(multiple);
        if (standard) found.try_emplace(multiple, count(found));
      }
    }
    return found;
  }

  [[nodiscard]] std::vector<Modular> coordinates(ModularMultivariate const& f,
                                                 std::map<Monomial, int> const& monomials) const {
    std::vector<Modular> result(monomials.size());
    auto const rest = reduce(f);
    for (auto const& term : rest.terms()) result[monomials.at(term.monomial)] = term.coefficient;
    return result;
  }

  int unknowns_;
  int variables_;                           // The unknowns, then one for each inequation.
  std::vector<ModularMultivariate> basis_;  // The reduced Gröbner basis, ascending.
};

/// The pairs of a root of f and a root of a field's polynomial, and then 1. The coefficients of f are
/// polynomials in the field's generator.
inline PointSet roots_over(ModularPolynomial const& minimal, Polynomial<ModularPolynomial> const& f,
                           Rng& rng) {
  auto const point = generic_point<Modular>(3, true);
  ModularMultivariate equation;
  for (int i = f.degree(); i >= 0; --i) equation = equation * point[0] + ModularMultivariate(f[i], 1);
  Ideal ideal(2);
  ideal.require_zero({equation, ModularMultivariate(minimal, 1)});
  return ideal.points(point, rng);
}

/// The finitely many common zeros of forms in the given number of variables, found in a random chart.
inline PointSet projective_zeros(std::vector<ModularMultivariate> forms, int variables, Rng& rng) {
  auto const point = generic_point<Modular>(variables, false);
  ModularMultivariate chart = -1;
  for (auto const& x : point) chart = chart + rng.element() * x;
  forms.push_back(chart);
  Ideal ideal(variables);
  ideal.require_zero(std::move(forms));
  return ideal.points(point, rng);
}

}  // namespace curveproj::detail
