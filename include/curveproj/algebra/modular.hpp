#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <utility>

#include "curveproj/algebra/rational.hpp"

namespace curveproj {
namespace detail {

__extension__ using Wide = unsigned __int128;

/// A value that is not zero over the rationals vanished modulo the prime in force.
class UnluckyPrime : public InputError {
 public:
  UnluckyPrime() : InputError("division by zero modulo the prime") {}
};

/// The constants of Montgomery's multiplication with radix 2^64.
struct Montgomery {
  std::uint64_t prime = 0;
  std::uint64_t inverse = 0;        // 1 / prime modulo 2^64
  std::uint64_t radix_squared = 0;  // 2^128 modulo prime

  /// value / 2^64 modulo the prime, for value < prime * 2^64.
  [[nodiscard]] std::uint64_t reduce(Wide value) const {
    auto const high = static_cast<std::uint64_t>(value >> 64U);
    auto const multiple = static_cast<std::uint64_t>(value) * inverse;
    auto const excess = static_cast<std::uint64_t>((Wide{multiple} * prime) >> 64U);
    return high - excess + (high < excess ? prime : 0);
  }
};

inline constinit thread_local Montgomery montgomery;

/// Puts any odd modulus below 2^62 in force on this thread, unchecked.
class OddModulusScope {
 public:
  explicit OddModulusScope(std::uint64_t modulus) : outer_(montgomery) {
    std::uint64_t inverse = modulus;
    for (int step = 0; step < 5; ++step) inverse *= 2 - modulus * inverse;
    montgomery = {modulus, inverse, static_cast<std::uint64_t>(-Wide{modulus} % modulus)};
  }
  ~OddModulusScope() { montgomery = outer_; }
  OddModulusScope(OddModulusScope const&) = delete;
  OddModulusScope& operator=(OddModulusScope const&) = delete;

 private:
  Montgomery outer_;
};

}  // namespace detail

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
    if (detail::montgomery.prime == 0) throw InputError("a Modular is used outside any PrimeScope");
    return detail::montgomery.prime;
  }
  /// The representative in [0, prime).
  [[nodiscard]] std::uint64_t value() const { return detail::montgomery.reduce(scaled_); }
  [[nodiscard]] bool is_zero() const { return scaled_ == 0; }

  [[nodiscard, gnu::noinline]] Modular inverse() const {
    auto a = prime();
    auto b = value();
    std::int64_t u = 0;
    std::int64_t v = 1;
    while (b > 1) {
      auto const quotient = a / b;
      a = std::exchange(b, a - quotient * b);
      u = std::exchange(v, u - static_cast<std::int64_t>(quotient) * v);
    }
    if (b == 0) throw detail::UnluckyPrime();
    return v;
  }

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
  [[gnu::noinline]] static Modular of_word(std::uint64_t word) {
    static_cast<void>(prime());
    return of_scaled(detail::montgomery.reduce(detail::Wide{word} * detail::montgomery.radix_squared));
  }
  static Modular of_integer(mpz_srcptr n) { return of_word(mpz_fdiv_ui(n, prime())); }

  std::uint64_t scaled_ = 0;  // The value times 2^64, in [0, prime).
};

template <>
inline constexpr bool is_exact_field<Modular> = true;

namespace detail {

template <>
class DotProduct<Modular> {
 public:
  void add(Modular a, Modular b) {
    Wide const product = Wide{a.scaled_} * b.scaled_;
    sum_ += product;
    overflows_ += static_cast<std::uint64_t>(sum_ < product);
  }
  [[nodiscard]] Modular value() const {
    auto high = static_cast<std::uint64_t>(sum_ >> 64U);
    if (overflows_ != 0 || high >= montgomery.prime) {
      high = Modular::of_word(montgomery.reduce(Wide{overflows_} << 64U | high)).scaled_;
    }
    return Modular::of_scaled(montgomery.reduce(Wide{high} << 64U | static_cast<std::uint64_t>(sum_)));
  }

 private:
  Wide sum_ = 0;
  std::uint64_t overflows_ = 0;
};

/// Miller and Rabin's test, for n < 2^62, with bases that make it exact in that range.
inline bool is_odd_prime(std::uint64_t n) {
  if (n < 3 || n % 2 == 0) return false;
  for (std::uint64_t const small : {3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}) {
    if (n % small == 0) return n == small;
  }
  OddModulusScope const scope(n);
  int const twos = __builtin_ctzll(n - 1);
  for (int const base : {2, 325, 9375, 28178, 450775, 9780504, 1795265022}) {
    Modular x = power(Modular(base), (n - 1) >> twos);
    if (Modular(base).is_zero() || x == 1) continue;
    for (int i = 1; i < twos && x != -1; ++i) x = x * x;
    if (x != -1) return false;
  }
  return true;
}

}  // namespace detail

/// Chooses the field of `Modular` on this thread until it is destroyed. Scopes nest.
class PrimeScope {
 public:
  explicit PrimeScope(std::uint64_t prime) : scope_(checked(prime)) {}

 private:
  static std::uint64_t checked(std::uint64_t prime) {
    if (prime >> 62U != 0 || !detail::is_odd_prime(prime)) {
      throw InputError(std::to_string(prime) + " is not an odd prime below 2^62");
    }
    return prime;
  }

  detail::OddModulusScope scope_;
};

}  // namespace curveproj
