#pragma once

#include <algorithm>
#include <map>

#include "curveproj/algebra/multivariate.hpp"

namespace curveproj::detail {

using RationalMultivariate = Multivariate<Rational>;

using ModularMultivariate = Multivariate<Modular>;

template <Ring S, Ring R>
Multivariate<S> convert(Multivariate<R> const& f) {
  return Multivariate<S>(applied(f.terms(), [](auto const& term) {
    return typename Multivariate<S>::Term{term.monomial, S(term.coefficient)};
  }));
}

/// In the order of the terms.
template <Ring R>
std::vector<R> coefficients_of(Multivariate<R> const& f) {
  return applied(f.terms(), [](auto const& term) { return term.coefficient; });
}

/// f as a polynomial in one variable, with the others in its coefficients.
template <Ring R>
Polynomial<Multivariate<R>> collect(Multivariate<R> const& f, int variable) {
  std::vector<std::vector<typename Multivariate<R>::Term>> by_power(
      static_cast<std::size_t>(f.degree(variable) + 1));
  for (auto const& [monomial, coefficient] : f.terms()) {
    by_power[monomial[variable]].push_back(
        {monomial / Monomial::variable(variable, monomial[variable]), coefficient});
  }
  return Polynomial<Multivariate<R>>(std::vector<Multivariate<R>>(by_power.begin(), by_power.end()));
}

/// f, which has at most one variable, as a dense polynomial.
template <Ring R>
Polynomial<R> univariate(Multivariate<R> const& f) {
  std::vector<R> coefficients(static_cast<std::size_t>(f.degree() + 1), R(0));
  for (auto const& term : f.terms()) coefficients[term.monomial.degree()] = term.coefficient;
  return Polynomial<R>(std::move(coefficients));
}

/// f, in the variables 0 and 1, as a dense polynomial in the second with coefficients in the first.
template <Ring R>
Polynomial<Polynomial<R>> bivariate(Multivariate<R> const& f) {
  return applied(collect(f, 1), univariate<R>);
}

/// f made homogeneous, of at least the given degree, by powers of a variable that it does not contain.
template <Ring R>
Multivariate<R> homogenised(Multivariate<R> const& f, int variable, int degree = 0) {
  degree = std::max(degree, f.degree());
  auto terms = f.terms();
  for (auto& term : terms)
    term.monomial = term.monomial * Monomial::variable(variable, degree - term.monomial.degree());
  return Multivariate<R>(std::move(terms));
}

/// The first variables, followed by 1 if `affine`.
template <Ring R>
std::vector<Multivariate<R>> generic_point(int length, bool affine) {
  std::vector<Multivariate<R>> point(static_cast<std::size_t>(length), 1);
  for (int i = 0; i < length - static_cast<int>(affine); ++i) point[i] = Multivariate<R>::variable(i);
  return point;
}

/// The multiple of f with coprime integer coefficients and a positive leading one.
inline RationalMultivariate primitive(RationalMultivariate const& f) {
  if (f.is_zero()) return f;
  auto const coefficients = coefficients_of(f);
  return f * Rational(primitive_scale(coefficients) * coefficients.front().sign());
}

/// The polynomials times the least common denominator of all their coefficients.
inline std::vector<Multivariate<Integer>> integral(std::vector<RationalMultivariate> const& polynomials) {
  std::vector<Rational> coefficients;
  for (auto const& f : polynomials) {
    for (auto const& term : f.terms()) coefficients.push_back(term.coefficient);
  }
  auto numerators = common_denominator(coefficients).numerators;
  auto next = numerators.begin();
  std::vector<Multivariate<Integer>> result;
  for (auto const& f : polynomials) {
    std::vector<Multivariate<Integer>::Term> terms;
    for (auto const& term : f.terms()) terms.push_back({term.monomial, std::move(*next++)});
    result.emplace_back(std::move(terms));
  }
  return result;
}

template <ExactField F>
Multivariate<F> monic(Multivariate<F> const& f) {
  return f.is_zero() ? f : f * F(F(1) / f.terms().front().coefficient);
}

/// The remainder of f by the divisors, none of them zero. With one divisor, `quotient` receives the quotient.
template <ExactField F>
Multivariate<F> normal_form(Multivariate<F> const& f, std::vector<Multivariate<F>> const& divisors,
                            std::vector<typename Multivariate<F>::Term>* quotient = nullptr) {
  auto const divisor_of = [&](Monomial monomial) -> Multivariate<F> const* {
    for (auto const& divisor : divisors) {
      if (divisor.terms().front().monomial.divides(monomial)) return &divisor;
    }
    return nullptr;
  };
  bool reducible = false;
  for (auto const& term : f.terms()) reducible = reducible || divisor_of(term.monomial) != nullptr;
  if (!reducible) return f;

  std::map<Monomial, F> pending;
  for (auto const& term : f.terms()) pending.emplace_hint(pending.begin(), term.monomial, term.coefficient);
  std::vector<typename Multivariate<F>::Term> rest;
  while (!pending.empty()) {
    auto top = pending.extract(std::prev(pending.end()));
    if (is_zero(top.mapped())) continue;
    auto const* const divisor = divisor_of(top.key());
    if (divisor == nullptr) {
      rest.push_back({top.key(), std::move(top.mapped())});
      continue;
    }
    checkpoint();
    auto const& terms = divisor->terms();
    Monomial const shift = top.key() / terms[0].monomial;
    F const factor = terms[0].coefficient == F(1) ? top.mapped() : F(top.mapped() / terms[0].coefficient);
    if (quotient != nullptr) quotient->push_back({shift, factor});
    for (std::size_t i = 1; i < terms.size(); ++i) {
      F& target = pending[terms[i].monomial * shift];
      target = std::move(target) - factor * terms[i].coefficient;
    }
  }
  return Multivariate<F>(std::move(rest));
}

}  // namespace curveproj::detail

namespace curveproj {

template <Ring R>
Multivariate<R>::Multivariate(std::vector<Term> terms) {
  std::vector<std::pair<Monomial, std::size_t>> order;
  order.reserve(terms.size());
  for (auto const& term : terms) order.emplace_back(term.monomial, order.size());
  std::sort(order.rbegin(), order.rend());
  for (auto const& entry : order) append(std::move(terms[entry.second]));
}

template <Ring R>
Multivariate<R>::Multivariate(Polynomial<R> const& f, int variable) {
  for (int i = f.degree(); i >= 0; --i) append({Monomial::variable(variable, i), f[i]});
}

template <Ring R>
int Multivariate<R>::degree(int variable) const {
  int most = -1;
  for (auto const& term : terms_) most = std::max(most, term.monomial[variable]);
  return most;
}

template <Ring R>
R Multivariate<R>::coefficient(Monomial monomial) const {
  for (auto const& term : terms_) {
    if (term.monomial == monomial) return term.coefficient;
  }
  return R(0);
}

template <Ring R>
Multivariate<R> Multivariate<R>::derivative(int variable) const {
  Multivariate result;
  Monomial const divisor = Monomial::variable(variable);
  for (auto const& [monomial, coefficient] : terms_) {
    if (monomial[variable] > 0) result.append({monomial / divisor, R(coefficient * R(monomial[variable]))});
  }
  return result;
}

template <Ring R>
void Multivariate<R>::append(Term term) {
  if (!terms_.empty() && terms_.back().monomial == term.monomial) {
    term.coefficient = std::move(terms_.back().coefficient) + term.coefficient;
    terms_.pop_back();
  }
  if (!curveproj::is_zero(term.coefficient)) terms_.push_back(std::move(term));
}

template <Ring R>
Multivariate<R> Multivariate<R>::sum(Multivariate a, Multivariate b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  Multivariate result;
  result.terms_.reserve(a.terms_.size() + b.terms_.size());
  auto left = a.terms_.begin();
  auto right = b.terms_.begin();
  while (left != a.terms_.end() || right != b.terms_.end()) {
    bool const take_left =
        right == b.terms_.end() || (left != a.terms_.end() && right->monomial < left->monomial);
    result.append(std::move(take_left ? *left++ : *right++));
  }
  return result;
}

template <Ring R>
Multivariate<R> Multivariate<R>::times(Multivariate const& other, std::size_t begin, std::size_t end) const {
  if (end - begin > 1) {
    if (end - begin > 4) detail::checkpoint();
    auto const middle = (begin + end) / 2;
    return sum(times(other, begin, middle), times(other, middle, end));
  }
  Multivariate result;
  if (begin == end) return result;
  auto const& factor = other.terms_[begin];
  result.terms_.reserve(terms_.size());
  for (auto const& term : terms_) {
    result.append({term.monomial * factor.monomial, R(term.coefficient * factor.coefficient)});
  }
  return result;
}

template <Ring R>
template <Ring S>
S Multivariate<R>::horner(std::vector<Term const*> const& terms, std::vector<S> const& point, int variable,
                          int degree_so_far, std::vector<S>& last_powers) {
  if (terms.empty()) return S(0);
  if (terms.front()->monomial.degree() == degree_so_far) return S(terms.front()->coefficient);
  if (variable >= detail::count(point))
    throw InputError("a point has fewer coordinates than there are variables");
  if (variable > 0 && variable + 1 == detail::count(point) && terms.size() == 1 &&
      terms[0]->monomial.degree() == degree_so_far + terms[0]->monomial[variable]) {
    int const exponent = terms[0]->monomial[variable];
    while (detail::count(last_powers) < exponent)
      last_powers.push_back(last_powers.empty() ? point.back() : S(last_powers.back() * point.back()));
    return last_powers[exponent - 1] * S(terms[0]->coefficient);
  }
  std::vector<std::vector<Term const*>> by_power;
  for (Term const* term : terms) {
    auto const exponent = static_cast<std::size_t>(term->monomial[variable]);
    if (exponent >= by_power.size()) by_power.resize(exponent + 1);
    by_power[exponent].push_back(term);
  }
  S value(0);
  for (int i = detail::count(by_power) - 1; i >= 0; --i) {
    value =
        value * point[variable] + horner(by_power[i], point, variable + 1, degree_so_far + i, last_powers);
  }
  return value;
}

template <ExactField F>
Multivariate<F> divide_exact(Multivariate<F> const& a, Multivariate<F> const& b) {
  std::vector<typename Multivariate<F>::Term> quotient;
  if (b.is_zero() || !detail::normal_form(a, {b}, &quotient).is_zero()) {
    throw InputError("an exact division of polynomials leaves a remainder");
  }
  return Multivariate<F>(std::move(quotient));
}

}  // namespace curveproj

#ifdef CURVEPROJ_COMPILED
namespace curveproj {
extern template class Multivariate<Rational>;
extern template class Multivariate<Modular>;
extern template Multivariate<Rational> detail::normal_form(Multivariate<Rational> const&,
                                                           std::vector<Multivariate<Rational>> const&,
                                                           std::vector<Multivariate<Rational>::Term>*);
}  // namespace curveproj
#endif
