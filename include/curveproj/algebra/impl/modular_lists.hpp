#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "curveproj/algebra/detail/modular_lists.hpp"
#include "curveproj/core/budget.hpp"

namespace curveproj::detail {

CURVEPROJ_API bool transform_pays(std::size_t terms, std::size_t length) {
  return length > 256 && terms > 16 * std::bit_ceil(length) * std::bit_width(length);
}

/// Arithmetic modulo the prime in force on words below twice the prime, which are not reduced further.
struct LazyField {
  std::uint64_t prime = montgomery.prime;
  std::uint64_t inverse = montgomery.inverse;

  /// a b / 2^64, for a b below four times the square of the prime.
  [[nodiscard]] std::uint64_t times(std::uint64_t a, std::uint64_t b) const {
    Wide const value = Wide{a} * b;
    Wide const excess = Wide{static_cast<std::uint64_t>(value) * inverse} * prime;
    return static_cast<std::uint64_t>(value >> 64U) + prime - static_cast<std::uint64_t>(excess >> 64U);
  }
  [[nodiscard]] std::uint64_t lowered(std::uint64_t x) const { return std::min(x, x - 2 * prime); }
};

/// The Fourier transform of a power-of-two length modulo the prime in force, with Harvey's lazy butterflies.
class Transform {
 public:
  using Words = std::vector<std::uint64_t>;

  /// `root` has order 2^40.
  Transform(std::size_t length, Modular root) : twiddles_(length, scaled(1)) {
    std::uint64_t const step = scaled(power(root, (std::uint64_t{1} << 40U) / length));
    for (std::size_t i = length / 2 + 1; i < length; ++i)
      twiddles_[i] = montgomery.reduce(Wide{twiddles_[i - 1]} * step);
    for (std::size_t i = length / 2 - 1; i > 0; --i) twiddles_[i] = twiddles_[2 * i];
  }

  /// Entry -i of the result is coefficient i of the cyclic product. The factors' entries are below 2^62.
  [[nodiscard]] Words product(Words a, Words b) const {
    LazyField const field;
    forward(a);
    forward(b);
    // Each of the two products loses a factor 2^64.
    std::uint64_t const scale = scaled(scaled(Modular(a.size()).inverse()));
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = field.times(field.times(a[i], b[i]), scale);
    backward(a);
    return a;
  }

 private:
  /// x times 2^64.
  static std::uint64_t scaled(Modular x) {
    return montgomery.reduce(Wide{x.value()} * montgomery.radix_squared);
  }

  /// The result is in bit-reversed order.
  void forward(Words& list) const {
    checkpoint();
    LazyField const field;
    list.resize(twiddles_.size());
    for (std::size_t half = list.size() / 2; half > 0; half /= 2) {
      for (std::size_t start = 0; start < list.size(); start += 2 * half) {
        for (std::size_t i = 0; i < half; ++i) {
          std::uint64_t const x = list[start + i];
          std::uint64_t const y = list[start + half + i];
          list[start + i] = field.lowered(x + y);
          list[start + half + i] = field.times(x + 2 * field.prime - y, twiddles_[half + i]);
        }
      }
    }
  }

  /// From bit-reversed order. After `forward`, entry -i is the original entry i times the length.
  void backward(Words& list) const {
    LazyField const field;
    for (std::size_t half = 1; half < list.size(); half *= 2) {
      for (std::size_t start = 0; start < list.size(); start += 2 * half) {
        for (std::size_t i = 0; i < half; ++i) {
          std::uint64_t const x = list[start + i];
          std::uint64_t const y = field.times(list[start + half + i], twiddles_[half + i]);
          list[start + i] = field.lowered(x + y);
          list[start + half + i] = field.lowered(x + 2 * field.prime - y);
        }
      }
    }
  }

  Words twiddles_;  // From each power of two h on, the powers of a root of order 2 h, times 2^64.
};

CURVEPROJ_API std::vector<Modular> transform_product(std::vector<Modular> const& a,
                                                     std::vector<Modular> const& b) {
  constexpr std::array<std::uint64_t, 3> primes{4611615649683210241U, 4611613450659954689U,
                                                4611549678985543681U};
  constexpr std::array<std::uint64_t, 3> roots{4144308868622415747U, 291604889638457747U,
                                               420715521718337062U};
  std::size_t const length = a.size() + b.size() - 1;
  std::size_t const size = std::bit_ceil(length);
  std::array<std::vector<std::uint64_t>, 2> words;
  for (Modular const x : a) words[0].push_back(x.value());
  for (Modular const x : b) words[1].push_back(x.value());
  // Each coefficient of the product over the integers, as three digits with the primes as radices (Garner).
  std::vector<std::array<std::uint64_t, 3>> digits(length);
  for (std::size_t k = 0; k < 3; ++k) {
    OddModulusScope const scope(primes[k]);
    auto const list = Transform(size, roots[k]).product(words[0], words[1]);
    std::array<Modular, 2> inverses;
    for (std::size_t j = 0; j < k; ++j) inverses[j] = Modular(primes[j]).inverse();
    for (std::size_t i = 0; i < length; ++i) {
      Modular digit = list[(size - i) & (size - 1)];
      for (std::size_t j = 0; j < k; ++j) digit = (digit - digits[i][j]) * inverses[j];
      digits[i][k] = digit.value();
    }
  }
  Modular const first = primes[0];
  Modular const second = primes[1];
  std::vector<Modular> result;
  result.reserve(length);
  for (auto const& [low, middle, high] : digits) result.push_back((high * second + middle) * first + low);
  return result;
}

CURVEPROJ_API ModularRatio eliminate(std::vector<Modular> a, std::vector<Modular>& b) {
  ModularRatio resultant;
  for (; b.size() > 1; a.swap(b)) {
    if (b.size() % 256 == 0) checkpoint();
    std::size_t const n = b.size() - 1;
    std::size_t const degree = a.size() - 1;
    Modular const lead = b[n];
    std::size_t scalings = 0;
    while (a.size() > n) {
      // a becomes scale · a + (high · x + low) x^offset b, which has lost its two highest terms if it can.
      bool const two = a.size() > b.size();
      std::size_t const offset = a.size() - b.size() - (two ? 1 : 0);
      Modular const scale = two ? lead * lead : lead;
      Modular const high = two ? -a.back() * lead : Modular();
      Modular const low = two ? a.back() * b[n - 1] - a[offset + n] * lead : -a.back();
      scalings += two ? 2 : 1;
      a.resize(offset + n);
      for (std::size_t i = 0; i < offset; ++i) a[i] = a[i] * scale;
      Modular previous;
      for (std::size_t i = 0; i < n; ++i) {
        DotProduct<Modular> sum;
        sum.add(scale, a[offset + i]);
        sum.add(low, b[i]);
        sum.add(high, std::exchange(previous, b[i]));
        a[offset + i] = sum.few();
      }
      while (!a.empty() && a.back().is_zero()) a.pop_back();
    }
    if (a.empty()) return {0, 1};
    if (degree * n % 2 == 1) resultant.top = -resultant.top;
    resultant.top = resultant.top * power(lead, degree + 1 - a.size());
    resultant.bottom = resultant.bottom * power(lead, scalings * n);
  }
  return {resultant.top * power(b[0], a.size() - 1), resultant.bottom};
}

}  // namespace curveproj::detail
