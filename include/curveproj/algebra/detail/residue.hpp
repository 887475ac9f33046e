#pragma once

#include <concepts>
#include <memory>
#include <utility>

#include "curveproj/algebra/gcd.hpp"
#include "curveproj/algebra/polynomial.hpp"

namespace curveproj::detail {

/// A polynomial over R modulo a monic one. Constants carry no modulus, and combine with any.
template <Ring R>
class Residue {
 public:
  Residue() = default;
  Residue(R const& constant) : value_(constant) {}
  template <std::integral I>
  Residue(I constant) : value_(constant) {}

  /// The class of the variable.
  [[nodiscard]] static Residue generator(Polynomial<R> monic_modulus) {
    Residue ring;
    ring.modulus_ = std::make_shared<Polynomial<R> const>(std::move(monic_modulus));
    return ring.with(Polynomial<R>::variable());
  }

  /// The class of `value` in the ring of this element.
  [[nodiscard, gnu::noinline]] Residue with(Polynomial<R> value) const {
    Residue result;
    result.modulus_ = modulus_;
    bool const reduced = !modulus_ || value.degree() < modulus_->degree();
    result.value_ = reduced ? std::move(value) : divide(value, *modulus_).remainder;
    return result;
  }

  [[nodiscard]] Polynomial<R> const& value() const { return value_; }
  [[nodiscard]] Polynomial<R> const& modulus() const { return *modulus_; }
  [[nodiscard]] bool is_zero() const { return value_.is_zero(); }

  /// The modulus may be reducible. Meeting a zero divisor is then as unlucky as a bad prime.
  [[nodiscard]] Residue inverse() const requires std::same_as<R, Modular> {
    Polynomial<R> a = modulus_ ? *modulus_ : Polynomial<R>();
    Polynomial<R> b = value_;
    Polynomial<R> u = 0;
    Polynomial<R> v = 1;
    while (b.degree() > 0) {
      auto division = divide(a, b);
      a = std::exchange(b, std::move(division.remainder));
      u = std::exchange(v, u - division.quotient * v);
    }
    return with(v * b[0].inverse());
  }

  friend Residue operator+(Residue const& a, Residue const& b) {
    return ring_of(a, b).with(a.value_ + b.value_);
  }
  friend Residue operator-(Residue const& a, Residue const& b) {
    return ring_of(a, b).with(a.value_ - b.value_);
  }
  friend Residue operator*(Residue const& a, Residue const& b) {
    return ring_of(a, b).with(a.value_ * b.value_);
  }
  friend Residue operator-(Residue const& a) { return a.with(-a.value_); }
  friend Residue operator/(Residue const& a, Residue const& b) requires std::same_as<R, Modular> {
    return a * b.inverse();
  }
  friend bool operator==(Residue const& a, Residue const& b) { return a.value_ == b.value_; }

 private:
  template <Ring>
  friend class DotProduct;

  static Residue const& ring_of(Residue const& a, Residue const& b) { return a.modulus_ ? a : b; }

  std::shared_ptr<Polynomial<R> const> modulus_;
  Polynomial<R> value_;  // Of lower degree than the modulus.
};

/// Divides by the modulus once, at the end.
template <Ring R>
class DotProduct<Residue<R>> {
 public:
  void add(Residue<R> const& a, Residue<R> const& b) {
    if (!ring_.modulus_) ring_.modulus_ = Residue<R>::ring_of(a, b).modulus_;
    sum_.add(a.value_, b.value_);
  }
  [[nodiscard]] Residue<R> value() const { return ring_.with(sum_.value()); }

 private:
  Residue<R> ring_;
  DotProduct<Polynomial<R>> sum_;
};

/// One value at each root of a square-free polynomial modulo the prime, all held at once.
using ModularResidue = Residue<Modular>;

}  // namespace curveproj::detail

template <>
inline constexpr bool curveproj::is_exact_field<curveproj::detail::ModularResidue> = true;
