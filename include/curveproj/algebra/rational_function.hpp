#pragma once

#include <algorithm>
#include <concepts>
#include <utility>

#include "curveproj/algebra/gcd.hpp"
#include "curveproj/algebra/polynomial.hpp"

namespace curveproj {

/// A quotient of polynomials in one variable over the field F.
template <ExactField F>
class RationalFunction {
 public:
  RationalFunction() = default;
  RationalFunction(Polynomial<F> polynomial) : numerator_(std::move(polynomial)) {}
  RationalFunction(F const& constant) : numerator_(constant) {}
  template <std::integral I>
  RationalFunction(I constant) : numerator_(constant) {}

  RationalFunction(Polynomial<F> const& top, Polynomial<F> const& bottom);

  [[nodiscard]] static RationalFunction variable() { return Polynomial<F>::variable(); }

  [[nodiscard]] Polynomial<F> const& numerator() const { return numerator_; }
  [[nodiscard]] Polynomial<F> const& denominator() const { return denominator_; }
  [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
  /// The larger degree of numerator and denominator; 0 for a constant.
  [[nodiscard]] int degree() const { return std::max(numerator_.degree(), denominator_.degree()); }

  /// The value at x, which may lie in a larger field: a rational function gives the composition.
  template <ExactField S>
  [[nodiscard]] S at(S const& x) const {
    S const bottom = denominator_.at(x);
    if (curveproj::is_zero(bottom)) throw InputError("a rational function is evaluated at a pole");
    return numerator_.at(x) / bottom;
  }
  [[nodiscard]] F operator()(F const& x) const { return at<F>(x); }

  [[nodiscard]] RationalFunction derivative() const;

  friend RationalFunction operator+(RationalFunction const& a, RationalFunction const& b) {
    return sum(a, b);
  }
  friend RationalFunction operator-(RationalFunction const& a) {
    return of_coprime(-a.numerator_, a.denominator_);
  }
  friend RationalFunction operator-(RationalFunction const& a, RationalFunction const& b) { return a + -b; }
  friend RationalFunction operator*(RationalFunction const& a, RationalFunction const& b) {
    return product(a, b);
  }
  friend RationalFunction operator/(RationalFunction const& a, RationalFunction const& b) {
    return a * b.reciprocal();
  }
  friend bool operator==(RationalFunction const&, RationalFunction const&) = default;

 private:
  static RationalFunction sum(RationalFunction const& a, RationalFunction const& b);
  static RationalFunction product(RationalFunction const& a, RationalFunction const& b);
  [[nodiscard]] RationalFunction reciprocal() const;
  static RationalFunction of_coprime(Polynomial<F> top, Polynomial<F> const& bottom);

  Polynomial<F> numerator_;
  Polynomial<F> denominator_ = 1;  // Monic, and coprime to the numerator.
};

template <ExactField F>
inline constexpr bool is_exact_field<RationalFunction<F>> = true;

}  // namespace curveproj

#include "curveproj/algebra/impl/rational_function.hpp"
