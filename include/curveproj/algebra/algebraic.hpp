#pragma once

#include <complex>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/lifting.hpp"
#include "curveproj/algebra/number_field.hpp"
#include "curveproj/algebra/residue.hpp"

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
  [[nodiscard]] Polynomial<Rational> polynomial() const {
    return detail::convert<Rational>(top_) * fraction(1, bottom_);
  }
  /// The generator a; zero for a rational number.
  [[nodiscard]] Algebraic generator() const {
    return field_ ? Algebraic(field_, Polynomial<Integer>::variable(), 1) : Algebraic();
  }
  /// The minimal polynomial of a.
  [[nodiscard]] Polynomial<Integer> generator_polynomial() const {
    return field_ ? field_->minimal : Polynomial<Integer>::variable();
  }
  /// An interval that holds a and no other root of its polynomial; none if a is not real.
  [[nodiscard]] std::optional<Interval> generator_interval() const {
    return field_ ? field_->real_root : Interval{};
  }

  /// The exact sign. Throws if a is not real.
  [[nodiscard]] int sign() const { return real_value().sign(); }
  /// The value, good to the last place or two of a double. Throws if a is not real.
  [[nodiscard]] double to_double() const { return mpq_get_d(real_value().backend().data()); }
  [[nodiscard]] std::complex<double> to_complex() const;

  friend Algebraic operator+(Algebraic const& a, Algebraic const& b) { return sum(a, b.top_, b); }
  friend Algebraic operator-(Algebraic const& a, Algebraic const& b) { return sum(a, -b.top_, b); }
  friend Algebraic operator-(Algebraic a) {
    a.top_ = -a.top_;
    return a;
  }
  [[gnu::noinline]] friend Algebraic operator*(Algebraic const& a, Algebraic const& b) {
    return {common_field(a, b), a.top_ * b.top_, a.bottom_ * b.bottom_};
  }
  friend Algebraic operator/(Algebraic const& a, Algebraic const& b) { return quotient(a, b); }
  friend bool operator==(Algebraic const& a, Algebraic const& b) {
    return a.top_ == b.top_ && a.bottom_ == b.bottom_ && (!a.field_ || common_field(a, b));
  }

 private:
  friend struct detail::AlgebraicAccess;

  [[gnu::noinline]] Algebraic(detail::FieldPointer const& field, Polynomial<Integer> top, Integer bottom)
      : top_(std::move(top)), bottom_(std::move(bottom)) {
    if (field && top_.degree() >= field->minimal.degree()) {
      bottom_ *= power(field->minimal.leading(), top_.degree() - field->minimal.degree() + 1);
      top_ = pseudo_remainder(top_, field->minimal);
    }
    if (top_.degree() > 0) field_ = field;
    if (bottom_ == 1) return;
    Integer const common = abs(detail::content(top_.coefficients(), bottom_)) * bottom_.sign();
    top_ = detail::divided(top_, common);
    bottom_ = divide_exact(bottom_, common);
  }

  static detail::FieldPointer const& common_field(Algebraic const& a, Algebraic const& b) {
    if (a.field_ && b.field_ && a.field_ != b.field_ && !detail::same_field(*a.field_, *b.field_)) {
      throw InputError("two algebraic numbers lie in different number fields");
    }
    return a.field_ ? a.field_ : b.field_;
  }

  /// a plus `top` over the denominator of b.
  [[gnu::noinline]] static Algebraic sum(Algebraic const& a, Polynomial<Integer> const& top,
                                         Algebraic const& b) {
    if (a.bottom_ == b.bottom_) return {common_field(a, b), a.top_ + top, a.bottom_};
    return {common_field(a, b), a.top_ * b.bottom_ + top * a.bottom_, a.bottom_ * b.bottom_};
  }

  static Algebraic quotient(Algebraic const& a, Algebraic const& b);

  /// The value with relative error below 2^-64.
  [[nodiscard]] Rational real_value() const {
    if (!field_) return fraction(top_[0], bottom_);
    if (!field_->real_root)
      throw InputError("an algebraic number that is not real has no sign and no real value");
    Interval root = *field_->real_root;
    auto slope = top_.derivative().coefficients();
    for (auto& coefficient : slope) coefficient = abs(coefficient);
    Rational const reach = detail::floor_of(abs(root.lower) + abs(root.upper)) + 1;
    Rational const steepest =
        detail::value_at(Polynomial<Integer>(std::move(slope)), reach) * (Integer(1) << 64U);
    for (std::size_t precision = 128;; precision *= 2) {
      root = detail::refined(field_->minimal, root, fraction(1, Integer(1) << precision));
      Rational const value = detail::value_at(top_, root.lower);
      if (abs(value) > steepest * (root.upper - root.lower)) return value / bottom_;
    }
  }

  detail::FieldPointer field_;  // Null exactly when the number is rational.
  Polynomial<Integer> top_;     // Of lower degree than the field.
  Integer bottom_ = 1;          // Positive, and coprime to the content of `top_`.
};

template <>
inline constexpr bool is_exact_field<Algebraic> = true;

namespace detail {

struct AlgebraicAccess {
  static FieldPointer const& field(Algebraic const& x) { return x.field_; }
  static IntegerPolynomial const& top(Algebraic const& x) { return x.top_; }
  static Integer const& bottom(Algebraic const& x) { return x.bottom_; }
  static Algebraic make(FieldPointer const& field, IntegerPolynomial top, Integer bottom) {
    return {field, std::move(top), std::move(bottom)};
  }
};

inline constexpr int small_field_degree = 8;

/// f(a), for the generator a of the field.
inline Algebraic element(FieldPointer const& field, Polynomial<Rational> const& f) {
  if (!field) return f[0];
  auto common = common_denominator(f.coefficients());
  return AlgebraicAccess::make(field, IntegerPolynomial(std::move(common.numerators)), common.denominator);
}

/// A root of an irreducible polynomial, as the generator of its own field.
inline Algebraic root_of(IntegerPolynomial const& irreducible) {
  if (irreducible.degree() == 1) return fraction(-irreducible[0], irreducible[1]);
  return element(abstract_field(irreducible), Polynomial<Rational>::variable());
}

inline FieldPointer const& field_of(Algebraic const& x) { return AlgebraicAccess::field(x); }

/// The field in which all the values lie.
inline FieldPointer field_of(std::vector<Algebraic> const& values) {
  for (auto const& value : values) {
    if (!value.is_rational()) return field_of(value);
  }
  return {};
}

/// The constant term of x as a polynomial in its generator: x itself, if it is rational.
inline Rational rational_part(Algebraic const& x) {
  return fraction(AlgebraicAccess::top(x)[0], AlgebraicAccess::bottom(x));
}

inline Polynomial<Rational> rational_part(Polynomial<Algebraic> const& f) {
  std::vector<Rational> coefficients;
  coefficients.reserve(f.coefficients().size());
  for (auto const& x : f.coefficients()) coefficients.push_back(rational_part(x));
  return Polynomial<Rational>(std::move(coefficients));
}

/// x as a polynomial in its generator, modulo the prime in force.
inline ModularPolynomial modular_image(Algebraic const& x) {
  auto const top = convert<Modular>(AlgebraicAccess::top(x));
  Integer const& bottom = AlgebraicAccess::bottom(x);
  return bottom == 1 ? top : top * Modular(bottom).inverse();
}

/// x with `generator` in place of its own.
inline Algebraic mapped(Algebraic const& x, Algebraic const& generator) {
  return x.is_rational() ? x : x.polynomial().at(generator);
}

/// x in another copy of its field.
inline Algebraic embedded(Algebraic const& x, FieldPointer const& field) {
  return AlgebraicAccess::make(field, AlgebraicAccess::top(x), AlgebraicAccess::bottom(x));
}

inline std::size_t bits(Algebraic const& x) {
  std::size_t sum = bits(AlgebraicAccess::bottom(x));
  for (auto const& coefficient : AlgebraicAccess::top(x).coefficients()) sum += bits(coefficient);
  return sum;
}

/// The values, not all zero, times the positive rational that makes their coefficients coprime integers.
inline std::vector<Algebraic> primitive(std::vector<Algebraic> values) {
  std::vector<Rational> contents;
  contents.reserve(values.size());
  for (auto const& x : values) {
    contents.push_back(fraction(content(AlgebraicAccess::top(x).coefficients()), AlgebraicAccess::bottom(x)));
  }
  Algebraic const scale = primitive_scale(contents);
  if (scale != 1) {
    for (auto& x : values) x = x * scale;
  }
  return values;
}

/// The elements of a field that `modulo_prime` computes, given the generator modulo each prime.
inline std::vector<Algebraic> lift_elements(
    FieldPointer const& field, Draws& draws,
    std::function<std::vector<ModularResidue>(ModularResidue const&)> const& modulo_prime,
    std::function<bool(std::vector<Algebraic> const&)> const& accept = {}) {
  std::vector<Algebraic> elements;
  auto const image = [&] {
    Shaped<Modular> result;
    for (auto const& x : modulo_prime(ModularResidue::generator(modular_minimal(field))))
      write(result, x.value());
    return result;
  };
  lift(draws, image, [&](Shaped<Rational> const& lifted) {
    elements.clear();
    for (auto const& f : polynomials_of(lifted)) elements.push_back(element(field, f));
    return !accept || accept(elements);
  });
  return elements;
}

/// A point of projective space over the residues of `generator`, scaled so that it lifts to short numbers.
/// In a small field its last coordinate that is not zero becomes 1. In a large one it becomes the derivative
/// of the minimal polynomial, which keeps the discriminant out of the denominators.
inline std::vector<ModularResidue> liftable(std::vector<ModularResidue> point,
                                            ModularResidue const& generator) {
  auto last = point.rbegin();
  while (last != point.rend() && last->is_zero()) ++last;
  if (last == point.rend()) throw UnluckyPrime();
  auto const& minimal = generator.modulus();
  auto const scale = generator.with(minimal.degree() > small_field_degree ? minimal.derivative() : 1) / *last;
  for (auto& coordinate : point) coordinate = coordinate * scale;
  return point;
}

/// f over the residues of `generator`.
inline Polynomial<ModularResidue> modular_image(Polynomial<Algebraic> const& f,
                                                ModularResidue const& generator) {
  std::vector<ModularResidue> coefficients;
  coefficients.reserve(f.coefficients().size());
  for (auto const& x : f.coefficients()) coefficients.push_back(generator.with(modular_image(x)));
  return Polynomial<ModularResidue>(std::move(coefficients));
}

}  // namespace detail

// Modular, because a quotient is often far shorter than the inverse of its divisor.
inline Algebraic Algebraic::quotient(Algebraic const& a, Algebraic const& b) {
  if (b.is_zero()) throw InputError("division by zero");
  if (b.is_rational()) return {a.field_, a.top_ * b.bottom_, a.bottom_ * b.top_[0]};
  auto const image = [&](detail::ModularResidue const& generator) {
    return std::vector{generator.with(detail::modular_image(a)) / generator.with(detail::modular_image(b))};
  };
  auto const is_quotient = [&](std::vector<Algebraic> const& candidate) { return candidate[0] * b == a; };
  return detail::lift_elements(common_field(a, b), detail::fixed_draws(), image, is_quotient)[0];
}

inline std::complex<double> Algebraic::to_complex() const {
  if (!field_ || !field_->complex_root) return to_double();
  auto root = *field_->complex_root;
  for (auto value = detail::value_at(top_, root);;) {
    root = detail::refined(field_->minimal, root, 2 * root.precision);
    auto const previous = std::exchange(value, detail::value_at(top_, root));
    if ((value - previous.with_precision(value.precision)).size() + 64 > value.size()) continue;
    auto const part = [&](Integer const& n) {
      return detail::bits(n) + 64 < value.size()
                 ? 0.0
                 : Algebraic(fraction(n, bottom_ << value.precision)).to_double();
    };
    return {part(value.real), part(value.imaginary)};
  }
}

/// The distinct roots of f among the real or the complex numbers, each the generator of its own field.
[[nodiscard]] inline std::vector<Algebraic> roots(Polynomial<Rational> const& f,
                                                  Field numbers = Field::real) {
  std::vector<Algebraic> result;
  for (auto const& factor : irreducible_factors(f)) {
    Algebraic const root = detail::root_of(factor);
    for (auto const& field : detail::embeddings(detail::field_of(root), numbers)) {
      result.push_back(detail::embedded(root, field));
    }
  }
  return result;
}

/// The monic greatest common divisor, found modulo primes and checked by division.
[[nodiscard]] inline Polynomial<Algebraic> gcd(Polynomial<Algebraic> const& a,
                                               Polynomial<Algebraic> const& b) {
  if (a.is_zero() || b.is_zero()) return monic(a + b);
  auto const field = detail::field_of((detail::field_of(a.coefficients()) ? a : b).coefficients());
  if (!field) return detail::convert<Algebraic>(gcd(detail::rational_part(a), detail::rational_part(b)));
  auto const image = [&](detail::ModularResidue const& generator) {
    auto const left = detail::modular_image(a, generator);
    if (left.degree() < a.degree()) throw detail::UnluckyPrime();
    return detail::euclid(left, detail::modular_image(b, generator)).coefficients();
  };
  auto const divides_both = [&](std::vector<Algebraic> const& coefficients) {
    Polynomial<Algebraic> const divisor(coefficients);
    return divisor.degree() == 0 ||
           (divide(a, divisor).remainder.is_zero() && divide(b, divisor).remainder.is_zero());
  };
  return Polynomial<Algebraic>(detail::lift_elements(field, detail::fixed_draws(), image, divides_both));
}

}  // namespace curveproj
