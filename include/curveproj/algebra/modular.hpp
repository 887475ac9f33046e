#pragma once

#include <concepts>
#include <cstdint>

#include "curveproj/algebra/detail/montgomery.hpp"
#include "curveproj/algebra/rational.hpp"

namespace curveproj {

/// An element of the prime field chosen by this thread's innermost `PrimeScope`. It is one machine word,
/// and has a meaning only while that prime is in force.
class Modular {
 public:
  Modular() = default;

  template <std::integral I>
  Modular(I n) {
    if (n == 0) return;
    auto const word = static_cast<std::uint64_t>(n);
    *this = n > 0 ? of_word(word) : -of_word(-word);
  }
  explicit Modular(Integer const& n) : Modular(of_integer(detail::raw(n))) {}
  explicit Modular(Rational const& q) : Modular(of_integer(mpq_numref(q.backend().data()))) {
    mpz_srcptr const bottom = mpq_denref(q.backend().data());
    if (mpz_cmp_ui(bottom, 1) != 0) *this = *this / of_integer(bottom);
  }

  [[nodiscard]] static std::uint64_t prime() {
    if (detail::montgomery.prime == 0) refuse();
    return detail::montgomery.prime;
  }
  /// The representative in [0, prime).
  [[nodiscard]] std::uint64_t value() const { return detail::montgomery.reduce(scaled_); }
  [[nodiscard]] bool is_zero() const { return scaled_ == 0; }

  [[nodiscard]] Modular inverse() const;

  friend Modular operator-(Modular a, Modular b) {
    return of_scaled(a.scaled_ - b.scaled_ + (a.scaled_ < b.scaled_ ? detail::montgomery.prime : 0));
  }
  friend Modular operator+(Modular a, Modular b) {
    return a - of_scaled(detail::montgomery.prime - b.scaled_);
  }
  friend Modular operator-(Modular a) { return Modular() - a; }
  friend Modular operator*(Modular a, Modular b) {
    return of_scaled(detail::montgomery.reduce(detail::Wide{a.scaled_} * b.scaled_));
  }
  friend Modular operator/(Modular a, Modular b) { return a * b.inverse(); }
  friend bool operator==(Modular, Modular) = default;

 private:
  template <Ring>
  friend class detail::DotProduct;

  static Modular of_scaled(std::uint64_t scaled) {
    Modular result;
    result.scaled_ = scaled;
    return result;
  }
  [[noreturn, gnu::noinline]] static void refuse() {
    throw InputError("a Modular is used outside any PrimeScope");
  }
  [[gnu::noinline]] static Modular of_word(std::uint64_t word) {
    static_cast<void>(prime());
    return of_scaled(detail::montgomery.reduce(detail::Wide{word} * detail::montgomery.radix_squared));
  }
  static Modular of_integer(mpz_srcptr n) { return of_word(detail::modulo_word(n, prime())); }

  std::uint64_t scaled_ = 0;  // The value times 2^64, in [0, prime).
};

template <>
inline constexpr bool is_exact_field<Modular> = true;

/// Chooses the field of `Modular` on this thread until it is destroyed. Scopes nest.
class PrimeScope {
 public:
  explicit PrimeScope(std::uint64_t prime) : scope_(checked(prime)) {}

 private:
  static std::uint64_t checked(std::uint64_t prime);

  detail::OddModulusScope scope_;
};

}  // namespace curveproj

#include "curveproj/algebra/impl/modular.hpp"
