#pragma once

#include <concepts>
#include <cstdint>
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

  RationalFunction(Polynomial<F> const& top, Polynomial<F> const& bottom) {
    if (bottom.is_zero()) throw InputError("division by zero");
    auto const common = gcd(top, bottom);
    *this = of_coprime(divide_exact(top, common), divide_exact(bottom, common));
  }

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

  [[nodiscard]] RationalFunction derivative() const {
    return {numerator_.derivative() * denominator_ - numerator_ * denominator_.derivative(),
            square(denominator_)};
  }

  friend RationalFunction operator+(RationalFunction const& a, RationalFunction const& b) {
    if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
    return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_, a.denominator_ * b.denominator_};
  }
  friend RationalFunction operator-(RationalFunction const& a) {
    return of_coprime(-a.numerator_, a.denominator_);
  }
  friend RationalFunction operator-(RationalFunction const& a, RationalFunction const& b) { return a + -b; }
  friend RationalFunction operator*(RationalFunction const& a, RationalFunction const& b) {
    RationalFunction const left(a.numerator_, b.denominator_);
    RationalFunction const right(b.numerator_, a.denominator_);
    return of_coprime(left.numerator_ * right.numerator_, left.denominator_ * right.denominator_);
  }
  friend RationalFunction operator/(RationalFunction const& a, RationalFunction const& b) {
    if (b.is_zero()) throw InputError("division by zero");
    return a * of_coprime(b.denominator_, b.numerator_);
  }
  friend bool operator==(RationalFunction const&, RationalFunction const&) = default;

 private:
  static RationalFunction of_coprime(Polynomial<F> top, Polynomial<F> const& bottom) {
    RationalFunction result;
    if (top.is_zero()) return result;
    result.numerator_ =
        bottom.leading() == F(1) ? std::move(top) : top * Polynomial<F>(F(F(1) / bottom.leading()));
    result.denominator_ = monic(bottom);
    return result;
  }

  Polynomial<F> numerator_;
  Polynomial<F> denominator_ = 1;  // Monic, and coprime to the numerator.
};

template <ExactField F>
inline constexpr bool is_exact_field<RationalFunction<F>> = true;

}  // namespace curveproj
