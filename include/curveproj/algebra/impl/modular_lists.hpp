#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "curveproj/algebra/modular_lists.hpp"
#include "curveproj/core/budget.hpp"

namespace curveproj::detail {

CURVEPROJ_API bool transform_pays(std::size_t terms, std::size_t length) {
  return length > 256 && terms > 22 * std::bit_ceil(length) * std::bit_width(length);
}

/// The Fourier transform of a power-of-two length modulo the prime in force.
class Transform {
 public:
  /// `root` has order 2^40.
  Transform(std::size_t length, Modular root) : twiddles_(length, 1) {
    root = power(root, (std::uint64_t{1} << 40U) / length);
    for (std::size_t i = length / 2 + 1; i < length; ++i) twiddles_[i] = twiddles_[i - 1] * root;
    for (std::size_t i = length / 2 - 1; i > 0; --i) twiddles_[i] = twiddles_[2 * i];
  }

  /// The result is in bit-reversed order.
  [[nodiscard]] std::vector<Modular> forward(std::vector<std::uint64_t> const& words) const {
    checkpoint();
    std::vector<Modular> list(words.begin(), words.end());
    list.resize(twiddles_.size());
    for (std::size_t half = list.size() / 2; half > 0; half /= 2) {
      for (std::size_t start = 0; start < list.size(); start += 2 * half) {
        for (std::size_t i = 0; i < half; ++i) {
          Modular const x = list[start + i];
          Modular const y = list[start + half + i];
          list[start + i] = x + y;
          list[start + half + i] = (x - y) * twiddles_[half + i];
        }
      }
    }
    return list;
  }

  /// From bit-reversed order. After `forward`, entry -i is the original entry i times the length.
  void backward(std::vector<Modular>& list) const {
    for (std::size_t half = 1; half < list.size(); half *= 2) {
      for (std::size_t start = 0; start < list.size(); start += 2 * half) {
        for (std::size_t i = 0; i < half; ++i) {
          Modular const x = list[start + i];
          Modular const y = list[start + half + i] * twiddles_[half + i];
          list[start + i] = x + y;
          list[start + half + i] = x - y;
        }
      }
    }
  }

 private:
  std::vector<Modular> twiddles_;  // From each power of two h on, the powers of a root of order 2 h.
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
    Transform const transform(size, roots[k]);
    auto list = transform.forward(words[0]);
    auto const other = transform.forward(words[1]);
    Modular const scale = Modular(size).inverse();
    for (std::size_t i = 0; i < size; ++i) list[i] = list[i] * other[i] * scale;
    transform.backward(list);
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
