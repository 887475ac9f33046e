#pragma once

#include <algorithm>
#include <iterator>

#include "curveproj/algebra/detail/field_elements.hpp"

namespace curveproj {

namespace detail {

/// Reduces top / bottom modulo f. Unlike a pseudo-remainder, it scales the two only as far as each step
/// needs.
inline IntegerPolynomial reduced_top(std::vector<Integer> top, Integer& bottom, IntegerPolynomial const& f) {
  for (Integer common; count(top) > f.degree(); top.pop_back()) {
    checkpoint();
    mpz_gcd(raw(common), raw(top.back()), raw(f.leading()));
    mpz_divexact(raw(top.back()), raw(top.back()), raw(common));
    if (common != f.leading()) {
      Integer const scale = divide_exact(f.leading(), common);
      bottom *= scale;
      for (int i = 0; i + 1 < count(top); ++i) top[i] *= scale;
    }
    int const shift = count(top) - 1 - f.degree();
    for (int i = 0; i < f.degree(); ++i) mpz_submul(raw(top[shift + i]), raw(top.back()), raw(f[i]));
  }
  return IntegerPolynomial(std::move(top));
}

}  // namespace detail

CURVEPROJ_API Polynomial<Rational> Algebraic::polynomial() const {
  return detail::convert<Rational>(top_) * fraction(1, bottom_);
}

CURVEPROJ_API Algebraic Algebraic::generator() const { return detail::generator_of(field_); }

CURVEPROJ_API Polynomial<Integer> Algebraic::generator_polynomial() const {
  return field_ ? field_->minimal : Polynomial<Integer>::variable();
}

CURVEPROJ_API std::optional<Interval> Algebraic::generator_interval() const {
  return field_ ? field_->real_root : Interval{};
}

CURVEPROJ_API int Algebraic::sign() const { return field_ ? real_value().sign() : top_[0].sign(); }

CURVEPROJ_API double Algebraic::to_double() const { return mpq_get_d(real_value().backend().data()); }

Algebraic::Algebraic(detail::FieldPointer const& field, Polynomial<Integer> top, Integer bottom)
    : top_(std::move(top)), bottom_(std::move(bottom)) {
  if (field && top_.degree() >= field->minimal.degree())
    top_ = detail::reduced_top(top_.coefficients(), bottom_, field->minimal);
  if (top_.degree() > 0) field_ = field;
  if (bottom_ == 1) return;
  Integer const common = abs(detail::content(top_.coefficients(), bottom_)) * bottom_.sign();
  top_ = detail::divided(top_, common);
  bottom_ = divide_exact(bottom_, common);
}

CURVEPROJ_API detail::FieldPointer const& Algebraic::common_field(Algebraic const& a, Algebraic const& b) {
  if (a.field_ && b.field_ && a.field_ != b.field_ && !detail::same_field(*a.field_, *b.field_)) {
    throw InputError("two algebraic numbers lie in different number fields");
  }
  return a.field_ ? a.field_ : b.field_;
}

Algebraic Algebraic::sum(Algebraic const& a, Polynomial<Integer> const& top, Algebraic const& b) {
  if (a.bottom_ == b.bottom_) return {common_field(a, b), a.top_ + top, a.bottom_};
  return {common_field(a, b), a.top_ * b.bottom_ + top * a.bottom_, a.bottom_ * b.bottom_};
}

Algebraic Algebraic::product(Algebraic const& a, Algebraic const& b) {
  return {common_field(a, b), a.top_ * b.top_, a.bottom_ * b.bottom_};
}

CURVEPROJ_API Rational Algebraic::real_value() const {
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

// Modular, because a quotient is often far shorter than the inverse of its divisor.
CURVEPROJ_API Algebraic Algebraic::quotient(Algebraic const& a, Algebraic const& b) {
  if (b.is_zero()) throw InputError("division by zero");
  if (b.is_rational()) return {a.field_, a.top_ * b.bottom_, a.bottom_ * b.top_[0]};
  auto const image = [&](detail::ModularResidue const& generator) {
    return std::vector{generator.with(detail::modular_image(a)) / generator.with(detail::modular_image(b))};
  };
  auto const is_quotient = [&](std::vector<Algebraic> const& candidate) { return candidate[0] * b == a; };
  return detail::lift_elements(common_field(a, b), detail::fixed_rng(), image, is_quotient)[0];
}

CURVEPROJ_API std::complex<double> Algebraic::to_complex() const {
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

CURVEPROJ_API std::vector<Algebraic> roots(Polynomial<Rational> const& f, Field numbers) {
  std::vector<Algebraic> result;
  for (auto const& factor : irreducible_factors(f)) {
    Algebraic const root = detail::root_of(factor);
    for (auto const& field : detail::embeddings(detail::field_of(root), numbers)) {
      result.push_back(detail::embedded(root, field));
    }
  }
  return result;
}

CURVEPROJ_API Polynomial<Algebraic> gcd(Polynomial<Algebraic> const& a, Polynomial<Algebraic> const& b) {
  if (a.is_zero() || b.is_zero()) return monic(a + b);
  auto const field = detail::field_of((detail::field_of(a.coefficients()) ? a : b).coefficients());
  if (!field) return detail::convert<Algebraic>(gcd(detail::rational_part(a), detail::rational_part(b)));
  auto const image = [&](detail::ModularResidue const& generator) {
    Polynomial const left(detail::modular_image(a.coefficients(), generator));
    if (left.degree() < a.degree()) throw detail::UnluckyPrime();
    return detail::euclid(left, Polynomial(detail::modular_image(b.coefficients(), generator)))
        .coefficients();
  };
  auto const divides_both = [&](std::vector<Algebraic> const& coefficients) {
    Polynomial<Algebraic> const divisor(coefficients);
    return divisor.degree() == 0 ||
           (divide(a, divisor).remainder.is_zero() && divide(b, divisor).remainder.is_zero());
  };
  return Polynomial<Algebraic>(detail::lift_elements(field, detail::fixed_rng(), image, divides_both));
}

}  // namespace curveproj

namespace curveproj::detail {

CURVEPROJ_API Algebraic element(FieldPointer const& field, Polynomial<Rational> const& f) {
  if (!field) return f[0];
  auto common = common_denominator(f.coefficients());
  return AlgebraicAccess::make(field, IntegerPolynomial(std::move(common.numerators)), common.denominator);
}

CURVEPROJ_API Algebraic root_of(IntegerPolynomial const& irreducible) {
  if (irreducible.degree() == 1) return fraction(-irreducible[0], irreducible[1]);
  return generator_of(abstract_field(irreducible));
}

CURVEPROJ_API FieldPointer field_of(std::vector<Algebraic> const& values) {
  for (auto const& value : values) {
    if (!value.is_rational()) return field_of(value);
  }
  return {};
}

CURVEPROJ_API Rational rational_part(Algebraic const& x) {
  return fraction(AlgebraicAccess::top(x)[0], AlgebraicAccess::bottom(x));
}

CURVEPROJ_API Polynomial<Rational> rational_part(Polynomial<Algebraic> const& f) {
  return applied(f, [](Algebraic const& x) { return rational_part(x); });
}

CURVEPROJ_API ModularPolynomial modular_image(Algebraic const& x) {
  auto const top = convert<Modular>(AlgebraicAccess::top(x));
  Integer const& bottom = AlgebraicAccess::bottom(x);
  return bottom == 1 ? top : top * Modular(bottom).inverse();
}

CURVEPROJ_API Algebraic mapped(Algebraic const& x, Algebraic const& generator) {
  return x.is_rational() ? x : x.polynomial().at(generator);
}

CURVEPROJ_API Algebraic embedded(Algebraic const& x, FieldPointer const& field) {
  return AlgebraicAccess::make(field, AlgebraicAccess::top(x), AlgebraicAccess::bottom(x));
}

CURVEPROJ_API std::size_t bits(Algebraic const& x) {
  std::size_t sum = bits(AlgebraicAccess::bottom(x));
  for (auto const& coefficient : AlgebraicAccess::top(x).coefficients()) sum += bits(coefficient);
  return sum;
}

CURVEPROJ_API std::vector<Algebraic> primitive(std::vector<Algebraic> values) {
  Algebraic const scale = primitive_scale(applied(values, [](Algebraic const& x) {
    return fraction(content(AlgebraicAccess::top(x).coefficients()), AlgebraicAccess::bottom(x));
  }));
  if (scale != 1) {
    for (auto& x : values) x = x * scale;
  }
  return values;
}

CURVEPROJ_API std::vector<Algebraic> lift_elements(
    FieldPointer const& field, Rng& rng,
    std::function<std::vector<ModularResidue>(ModularResidue const&)> const& modulo_prime,
    std::function<bool(std::vector<Algebraic> const&)> const& accept) {
  std::vector<Algebraic> elements;
  auto const image = [&] {
    Shaped<Modular> result;
    for (auto const& x : modulo_prime(ModularResidue::generator(modular_minimal(field))))
      write(result, x.value());
    return result;
  };
  lift(rng, image, [&](Shaped<Rational> const& lifted) {
    elements =
        applied(polynomials_of(lifted), [&](Polynomial<Rational> const& f) { return element(field, f); });
    return !accept || accept(elements);
  });
  return elements;
}

template <>
CURVEPROJ_API std::vector<Algebraic> product(std::vector<Algebraic> const& a,
                                             std::vector<Algebraic> const& b) {
  std::size_t const length = a.size() + b.size() - 1;
  if (std::min(a.size(), b.size()) == 1) return convolution(a, b, length);
  Algebraic irrational;
  int slot = 1;
  for (auto const* list : {&a, &b}) {
    int most = 0;
    for (auto const& x : *list) {
      most = std::max(most, AlgebraicAccess::top(x).degree());
      if (!x.is_rational() && field_of(x) != field_of(irrational)) {
        static_cast<void>(x - irrational);  // Throws for a second field.
        irrational = x;
      }
    }
    slot += most;
  }
  Integer bottom = 1;
  auto const packed = [&](std::vector<Algebraic> const& list) {
    Integer common = 1;
    for (auto const& x : list) mpz_lcm(raw(common), raw(common), raw(AlgebraicAccess::bottom(x)));
    bottom *= common;
    std::vector<Integer> tops(list.size() * slot);
    for (std::size_t i = 0; i < list.size(); ++i) {
      auto const& top = AlgebraicAccess::top(list[i]);
      Integer const scale = divide_exact(common, AlgebraicAccess::bottom(list[i]));
      for (int k = 0; k <= top.degree(); ++k) mpz_mul(raw(tops[i * slot + k]), raw(top[k]), raw(scale));
    }
    return tops;
  };
  auto tops = product(packed(a), packed(b));
  std::vector<Algebraic> result;
  result.reserve(length);
  for (auto next = std::make_move_iterator(tops.begin()); result.size() < length; next += slot) {
    checkpoint();
    result.push_back(AlgebraicAccess::make(
        field_of(irrational), IntegerPolynomial(std::vector<Integer>(next, next + slot)), bottom));
  }
  return result;
}

CURVEPROJ_API std::vector<ModularResidue> liftable(std::vector<ModularResidue> point,
                                                   ModularResidue const& generator,
                                                   FieldPointer const& field) {
  int const last = last_not_zero(point);
  if (last < 0) throw UnluckyPrime();
  auto const& minimal = generator.modulus();
  auto const scale =
      generator.with(minimal.degree() > small_field_degree || is_long(field) ? minimal.derivative() : 1) /
      point[last];
  for (auto& coordinate : point) coordinate = coordinate * scale;
  return point;
}

CURVEPROJ_API std::vector<ModularResidue> modular_image(std::vector<Algebraic> const& values,
                                                        ModularResidue const& generator) {
  return applied(values, [&](Algebraic const& x) { return generator.with(modular_image(x)); });
}

}  // namespace curveproj::detail
