#pragma once

#include <complex>
#include <concepts>
#include <optional>
#include <vector>

#include "curveproj/algebra/detail/number_field.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj {

namespace detail {
struct AlgebraicAccess;
}

/// An exact algebraic number: an element of a number field Q(a), held as a polynomial in the generator a.
/// Rationals combine with any field; other numbers only with numbers of the same generator.
class Algebraic {
 public:
  Algebraic() = default;
  Algebraic(Rational const& q) : top_(numerator(q)), bottom_(denominator(q)) {}
  Algebraic(Integer const& n) : top_(n) {}
  template <std::integral I>
  Algebraic(I n) : top_(n) {}

  [[nodiscard]] bool is_zero() const { return top_.is_zero(); }
  [[nodiscard]] bool is_rational() const { return !field_; }

  /// The number as a polynomial in a, of lower degree than a's; a constant for a rational number.
  [[nodiscard]] CURVEPROJ_API Polynomial<Rational> polynomial() const;
  /// The generator a; zero for a rational number.
  [[nodiscard]] CURVEPROJ_API Algebraic generator() const;
  /// The minimal polynomial of a.
  [[nodiscard]] CURVEPROJ_API Polynomial<Integer> generator_polynomial() const;
  /// An interval that holds a and no other root of its polynomial; none if a is not real.
  [[nodiscard]] CURVEPROJ_API std::optional<Interval> generator_interval() const;

  /// The exact sign. Throws if a is not real.
  [[nodiscard]] CURVEPROJ_API int sign() const;
  /// The value, good to the last place or two of a double. Throws if a is not real.
  [[nodiscard]] CURVEPROJ_API double to_double() const;
  [[nodiscard]] CURVEPROJ_API std::complex<double> to_complex() const;

  friend Algebraic operator+(Algebraic const& a, Algebraic const& b) { return sum(a, b.top_, b); }
  friend Algebraic operator-(Algebraic const& a, Algebraic const& b) { return sum(a, -b.top_, b); }
  friend Algebraic operator-(Algebraic a) {
    a.top_ = -a.top_;
    return a;
  }
  friend Algebraic operator*(Algebraic const& a, Algebraic const& b) { return product(a, b); }
  friend Algebraic operator/(Algebraic const& a, Algebraic const& b) { return quotient(a, b); }
  friend bool operator==(Algebraic const& a, Algebraic const& b) {
    return a.top_ == b.top_ && a.bottom_ == b.bottom_ && (!a.field_ || common_field(a, b));
  }

 private:
  friend struct detail::AlgebraicAccess;

  [[gnu::noinline]] CURVEPROJ_API Algebraic(detail::FieldPointer const& field, Polynomial<Integer> top,
                                            Integer bottom);

  CURVEPROJ_API static detail::FieldPointer const& common_field(Algebraic const& a, Algebraic const& b);

  /// a plus `top` over the denominator of b.
  [[gnu::noinline]] CURVEPROJ_API static Algebraic sum(Algebraic const& a, Polynomial<Integer> const& top,
                                                       Algebraic const& b);
  [[gnu::noinline]] CURVEPROJ_API static Algebraic product(Algebraic const& a, Algebraic const& b);
  CURVEPROJ_API static Algebraic quotient(Algebraic const& a, Algebraic const& b);

  /// The value with relative error below 2^-64.
  [[nodiscard]] CURVEPROJ_API Rational real_value() const;

  detail::FieldPointer field_;  // Null exactly when the number is rational.
  Polynomial<Integer> top_;     // Of lower degree than the field.
  Integer bottom_ = 1;          // Positive, and coprime to the content of `top_`.
};

template <>
inline constexpr bool is_exact_field<Algebraic> = true;

/// The distinct roots of f among the real or the complex numbers, each the generator of its own field.
[[nodiscard]] CURVEPROJ_API std::vector<Algebraic> roots(Polynomial<Rational> const& f,
                                                         Field numbers = Field::real);

/// The monic greatest common divisor, found modulo primes and checked by division.
[[nodiscard]] CURVEPROJ_API Polynomial<Algebraic> gcd(Polynomial<Algebraic> const& a,
                                                      Polynomial<Algebraic> const& b);

}  // namespace curveproj

#include "curveproj/algebra/detail/field_elements.hpp"
