#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/algebra/monomial.hpp"
#include "curveproj/algebra/polynomial.hpp"

namespace curveproj {

/// A sparse polynomial over the ring R in the variables numbered 0 to 7.
template <Ring R>
class Multivariate {
 public:
  struct Term {
    Monomial monomial;
    R coefficient;
    friend bool operator==(Term const&, Term const&) = default;
  };

  Multivariate() = default;
  Multivariate(R const& constant) : Multivariate(constant, Monomial()) {}
  template <std::integral I>
  Multivariate(I constant) : Multivariate(R(constant)) {}
  Multivariate(R const& coefficient, Monomial monomial) {
    if (!curveproj::is_zero(coefficient)) terms_.push_back({monomial, coefficient});
  }

  /// The sum of the terms, given in any order.
  explicit Multivariate(std::vector<Term> terms);

  /// The polynomial f in the given variable.
  Multivariate(Polynomial<R> const& f, int variable);

  [[nodiscard]] static Multivariate variable(int index) { return {R(1), Monomial::variable(index)}; }

  /// Descending, with no zero coefficient.
  [[nodiscard]] std::vector<Term> const& terms() const { return terms_; }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }
  /// The total degree; -1 for zero.
  [[nodiscard]] int degree() const { return is_zero() ? -1 : terms_.front().monomial.degree(); }
  /// The degree in one variable; -1 for zero.
  [[nodiscard]] int degree(int variable) const;
  [[nodiscard]] R coefficient(Monomial monomial) const;

  /// The value at a point, whose coordinates may lie in a larger ring: polynomials give the composition.
  template <Ring S>
  requires std::constructible_from<S, R>
  [[nodiscard]] S at(std::vector<S> const& point) const {
    std::vector<S> last_powers;
    return horner(detail::applied(terms_, [](Term const& term) { return &term; }), point, 0, 0, last_powers);
  }

  [[nodiscard]] Multivariate derivative(int variable) const;

  friend Multivariate operator+(Multivariate a, Multivariate b) { return sum(std::move(a), std::move(b)); }
  friend Multivariate operator-(Multivariate a) {
    for (auto& term : a.terms_) term.coefficient = -std::move(term.coefficient);
    return a;
  }
  friend Multivariate operator-(Multivariate a, Multivariate b) { return sum(std::move(a), -std::move(b)); }
  friend Multivariate operator*(Multivariate const& a, Multivariate const& b) {
    return a.terms_.size() <= b.terms_.size() ? b.times(a, 0, a.terms_.size())
                                              : a.times(b, 0, b.terms_.size());
  }
  friend bool operator==(Multivariate const&, Multivariate const&) = default;

 private:
  /// Adds a term whose monomial is at most the last one.
  void append(Term term);

  [[gnu::noinline]] static Multivariate sum(Multivariate a, Multivariate b);

  /// The product with some terms of `other`. Halving keeps the partial sums balanced.
  [[nodiscard, gnu::noinline]] Multivariate times(Multivariate const& other, std::size_t begin,
                                                  std::size_t end) const;

  /// The terms agree in the variables before `variable`, where their degree is `degree_so_far`. All terms
  /// of a form share `last_powers`, the powers of the last coordinate from the first on.
  template <Ring S>
  static S horner(std::vector<Term const*> const& terms, std::vector<S> const& point, int variable,
                  int degree_so_far, std::vector<S>& last_powers);

  std::vector<Term> terms_;
};

/// The quotient a / b. Throws unless b divides a.
template <ExactField F>
[[nodiscard]] Multivariate<F> divide_exact(Multivariate<F> const& a, Multivariate<F> const& b);

}  // namespace curveproj

#include "curveproj/algebra/impl/multivariate.hpp"
