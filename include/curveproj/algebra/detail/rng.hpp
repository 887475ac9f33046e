#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "curveproj/algebra/modular.hpp"

namespace curveproj::detail {

/// The random choices of one computation: a sequence of 62-bit primes, and field elements. Both follow from
/// the seed, so runs repeat.
class Rng {
 public:
  /// `agreement` is the number of primes that must agree on a result that is not checked exactly.
  /// `first_primes` come before the drawn ones.
  explicit Rng(std::uint64_t seed, int agreement = 1, std::vector<std::uint64_t> first_primes = {})
      : state_(seed), agreement_(agreement), primes_(std::move(first_primes)) {}

  /// Steele, Lea and Flood's SplitMix64 output function.
  [[nodiscard]] static std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27U)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31U);
  }

  std::uint64_t word() { return mix(state_ += 0x9e3779b97f4a7c15U); }
  Modular element() { return word(); }
  /// An integer in [-bound, bound].
  int integer(int bound) { return static_cast<int>(word() % static_cast<unsigned>(2 * bound + 1)) - bound; }

  std::uint64_t prime(std::size_t index) {
    while (primes_.size() <= index) {
      std::uint64_t const candidate = word() >> 3U | std::uint64_t{1} << 61U | 1U;
      if (is_odd_prime(candidate)) primes_.push_back(candidate);
    }
    return primes_[index];
  }

  [[nodiscard]] int agreement() const { return agreement_; }

  /// The same generator, for a search whose result counts only if it is checked exactly.
  [[nodiscard]] Rng trusting() const { return Rng(state_, 1, primes_); }

  /// Discards the primes used so far, after they led to a result that failed its exact check.
  void start_again() {
    primes_.clear();
    ++agreement_;
  }

 private:
  std::uint64_t state_;
  int agreement_;
  std::vector<std::uint64_t> primes_;
};

/// For results that are checked exactly, where an unlucky draw costs only time: primes found once a thread.
inline Rng& fixed_rng() {
  thread_local Rng rng(1);
  return rng;
}

}  // namespace curveproj::detail
