#pragma once

// The modulus in force on a thread, and multiplication modulo it.

#include <cstdint>

#include "curveproj/algebra/rational.hpp"

namespace curveproj::detail {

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

}  // namespace curveproj::detail
