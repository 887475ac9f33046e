#pragma once

#include <concepts>
#include <memory>
#include <utility>
#include <vector>

#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/algebra/rational_function.hpp"

namespace curveproj {

/// A quotient of polynomials in several variables, not necessarily in lowest terms. On an implicit curve it
/// is a function of (x, y), taken modulo the curve's equation.
class CurveFunction {
 public:
  CurveFunction() = default;
  template <std::integral I>
  CurveFunction(I constant) : numerator_(constant) {}
  CurveFunction(Rational const& constant) : numerator_(constant) {}
  explicit CurveFunction(Multivariate<Rational> top, Multivariate<Rational> bottom = 1)
      : CurveFunction(nullptr, std::move(top), std::move(bottom)) {}
  /// The function of variable 0.
  explicit CurveFunction(RationalFunction<Rational> const& f)
      : numerator_(f.numerator(), 0), denominator_(f.denominator(), 0) {}

  /// The same quotient as a function on the zeros of an irreducible polynomial.
  [[nodiscard]] CurveFunction on(Multivariate<Rational> const& equation) const {
    if (equation.degree() < 1) throw InputError("a constant is not the equation of a curve");
    return {std::make_shared<Ideal const>(Ideal{detail::monic(equation)}), numerator_, denominator_};
  }

  [[nodiscard]] Multivariate<Rational> const& numerator() const { return numerator_; }
  [[nodiscard]] Multivariate<Rational> const& denominator() const { return denominator_; }
  [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }

  /// The value at a point. Throws where the denominator vanishes.
  template <ExactField F>
  [[nodiscard]] F at(std::vector<F> const& point) const {
    F const bottom = denominator_.at(point);
    if (curveproj::is_zero(bottom))
      throw InputError("a function is evaluated where its denominator vanishes");
    return numerator_.at(point) / bottom;
  }

  friend CurveFunction operator+(CurveFunction const& a, CurveFunction const& b) {
    if (a.is_zero() || b.is_zero() || a.denominator_ == b.denominator_) {
      return {ideal_of(a, b), a.numerator_ + b.numerator_, a.is_zero() ? b.denominator_ : a.denominator_};
    }
    return {ideal_of(a, b), a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_,
            a.denominator_ * b.denominator_};
  }
  friend CurveFunction operator-(CurveFunction a) {
    a.numerator_ = -std::move(a.numerator_);
    return a;
  }
  friend CurveFunction operator-(CurveFunction const& a, CurveFunction const& b) { return a + -b; }
  friend CurveFunction operator*(CurveFunction const& a, CurveFunction const& b) {
    return {ideal_of(a, b), a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
  }
  friend CurveFunction operator/(CurveFunction const& a, CurveFunction const& b) {
    if (a.denominator_ == b.denominator_) return {ideal_of(a, b), a.numerator_, b.numerator_};
    return {ideal_of(a, b), a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
  }
  friend bool operator==(CurveFunction const& a, CurveFunction const& b) { return (a - b).is_zero(); }

 private:
  using Ideal = std::vector<Multivariate<Rational>>;

  CurveFunction(std::shared_ptr<Ideal const> ideal, Multivariate<Rational> top, Multivariate<Rational> bottom)
      : ideal_(std::move(ideal)),
        numerator_(ideal_ ? detail::normal_form(top, *ideal_) : std::move(top)),
        denominator_(ideal_ ? detail::normal_form(bottom, *ideal_) : std::move(bottom)) {
    if (denominator_.is_zero()) throw InputError("division by zero");
  }

  static std::shared_ptr<Ideal const> const& ideal_of(CurveFunction const& a, CurveFunction const& b) {
    if (a.ideal_ && b.ideal_ && a.ideal_ != b.ideal_ && *a.ideal_ != *b.ideal_) {
      throw InputError("two functions live on different curves");
    }
    return a.ideal_ ? a.ideal_ : b.ideal_;
  }

  std::shared_ptr<Ideal const> ideal_;  // The curve's equation, if there is one.
  Multivariate<Rational> numerator_;
  Multivariate<Rational> denominator_ = 1;
};

template <>
inline constexpr bool is_exact_field<CurveFunction> = true;

}  // namespace curveproj
