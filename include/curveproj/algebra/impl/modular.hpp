#pragma once

#include <string>
#include <utility>

#include "curveproj/algebra/modular.hpp"

namespace curveproj::detail {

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
      high = montgomery.reduce(Wide{montgomery.reduce(Wide{overflows_} << 64U | high)} *
                               montgomery.radix_squared);
    }
    return Modular::of_scaled(montgomery.reduce(Wide{high} << 64U | static_cast<std::uint64_t>(sum_)));
  }
  /// The same, for a sum of at most four products.
  [[nodiscard]] Modular few() const { return Modular::of_scaled(montgomery.reduce(sum_)); }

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

}  // namespace curveproj::detail

namespace curveproj {

[[gnu::noinline]] inline Modular Modular::inverse() const {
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

inline std::uint64_t PrimeScope::checked(std::uint64_t prime) {
  if (prime >> 62U != 0 || !detail::is_odd_prime(prime)) {
    throw InputError(std::to_string(prime) + " is not an odd prime below 2^62");
  }
  return prime;
}

}  // namespace curveproj
