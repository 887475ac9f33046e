#pragma once

#include <concepts>
#include <memory>
#include <utility>
#include <vector>

#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/algebra/rational_function.hpp"
#include "curveproj/core/detail/linkage.hpp"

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
  [[nodiscard]] CURVEPROJ_API CurveFunction on(Multivariate<Rational> const& equation) const;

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

  friend CurveFunction operator+(CurveFunction const& a, CurveFunction const& b) { return sum(a, b); }
  friend CurveFunction operator-(CurveFunction a) {
    a.numerator_ = -std::move(a.numerator_);
    return a;
  }
  friend CurveFunction operator-(CurveFunction const& a, CurveFunction const& b) { return a + -b; }
  friend CurveFunction operator*(CurveFunction const& a, CurveFunction const& b) { return product(a, b); }
  friend CurveFunction operator/(CurveFunction const& a, CurveFunction const& b) { return quotient(a, b); }
  friend bool operator==(CurveFunction const& a, CurveFunction const& b) { return (a - b).is_zero(); }

 private:
  using Ideal = std::vector<Multivariate<Rational>>;

  CURVEPROJ_API CurveFunction(std::shared_ptr<Ideal const> ideal, Multivariate<Rational> top,
                              Multivariate<Rational> bottom);

  CURVEPROJ_API static std::shared_ptr<Ideal const> const& ideal_of(CurveFunction const& a,
                                                                    CurveFunction const& b);

  CURVEPROJ_API static CurveFunction sum(CurveFunction const& a, CurveFunction const& b);
  CURVEPROJ_API static CurveFunction product(CurveFunction const& a, CurveFunction const& b);
  CURVEPROJ_API static CurveFunction quotient(CurveFunction const& a, CurveFunction const& b);

  std::shared_ptr<Ideal const> ideal_;  // The curve's equation, if there is one.
  Multivariate<Rational> numerator_;
  Multivariate<Rational> denominator_ = 1;
};

template <>
inline constexpr bool is_exact_field<CurveFunction> = true;

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/geometry/impl/curve_function.hpp"
#endif
