#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "curveproj/algebra/rational.hpp"
#include "curveproj/algebra/ring.hpp"

namespace curveproj {

/// A polynomial in one variable over the ring R.
template <Ring R>
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(std::vector<R> ascending) : coefficients_(std::move(ascending)) { trim(); }
  explicit Polynomial(std::initializer_list<R> ascending) : coefficients_(ascending) { trim(); }
  Polynomial(R const& constant) {
    if (!curveproj::is_zero(constant)) coefficients_.push_back(constant);
  }
  template <std::integral I>
  Polynomial(I constant) : Polynomial(R(constant)) {}

  /// coefficient * x^degree
  [[nodiscard]] static Polynomial monomial(R const& coefficient, int degree);
  [[nodiscard]] static Polynomial variable() { return monomial(R(1), 1); }

  [[nodiscard]] int degree() const { return detail::count(coefficients_) - 1; }  ///< -1 for zero
  [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
  [[nodiscard]] std::vector<R> const& coefficients() const { return coefficients_; }  ///< Ascending

  /// The coefficient of x^i, for any i.
  [[nodiscard]] R const& operator[](int i) const {
    static R const zero(0);
    return i < 0 || i > degree() ? zero : coefficients_[static_cast<std::size_t>(i)];
  }
  [[nodiscard]] R const& leading() const { return (*this)[degree()]; }

  /// The value at x, which may lie in a larger ring: a polynomial gives the composition.
  template <Ring S>
  requires std::constructible_from<S, R>
  [[nodiscard]] S at(S const& x) const {
    S value(0);
    for (int i = degree(); i >= 0; --i) value = value * x + S((*this)[i]);
    return value;
  }
  [[nodiscard]] R operator()(R const& x) const { return at<R>(x); }

  [[nodiscard]] Polynomial derivative() const;

  friend Polynomial operator+(Polynomial a, Polynomial const& b) {
    a.add(b, false);
    return a;
  }
  friend Polynomial operator-(Polynomial a, Polynomial const& b) {
    a.add(b, true);
    return a;
  }
  friend Polynomial operator-(Polynomial const& a) { return Polynomial() - a; }
  friend Polynomial operator*(Polynomial const& a, Polynomial const& b) { return product(a, b); }
  friend bool operator==(Polynomial const&, Polynomial const&) = default;

 private:
  void trim() {
    while (!coefficients_.empty() && curveproj::is_zero(coefficients_.back())) coefficients_.pop_back();
  }

  [[gnu::noinline]] void add(Polynomial const& other, bool subtract);

  [[gnu::noinline]] static Polynomial product(Polynomial const& a, Polynomial const& b);

  std::vector<R> coefficients_;  // Empty, or the last one is not zero.
};

template <Ring R>
struct Division {
  Polynomial<R> quotient;
  Polynomial<R> remainder;
};

/// Division with remainder. Over a ring that is not a field, b must be monic.
template <Ring R>
[[nodiscard]] Division<R> divide(Polynomial<R> const& a, Polynomial<R> const& b);

/// The remainder of leading(b)^(deg a - deg b + 1) * a by b, which needs no fractions.
template <Ring R>
[[nodiscard]] Polynomial<R> pseudo_remainder(Polynomial<R> const& a, Polynomial<R> const& b);

template <ExactField F>
[[nodiscard]] Polynomial<F> monic(Polynomial<F> const& f);

/// The polynomial through the points (xs[i], ys[i]), of degree below their number.
template <ExactField F>
[[nodiscard]] Polynomial<F> interpolate(std::vector<F> const& xs, std::vector<F> const& ys);

}  // namespace curveproj

#include "curveproj/algebra/impl/polynomial.hpp"
