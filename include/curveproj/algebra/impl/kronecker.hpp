#pragma once

#include <algorithm>
#include <bit>

#include "curveproj/algebra/detail/kronecker.hpp"
#include "curveproj/core/budget.hpp"

namespace curveproj::detail {

CURVEPROJ_API std::size_t bits(std::vector<Integer> const& values) {
  std::size_t most = 0;
  for (auto const& value : values) most = std::max(most, bits(value));
  return most;
}

/// The value at 2^slot. Each coefficient must be shorter than the slot.
inline Integer pack(std::vector<Integer> const& coefficients, std::size_t slot) {
  auto const length = static_cast<mp_size_t>(coefficients.size() * slot / GMP_NUMB_BITS + 2);
  Integer positive;
  Integer negative;
  mp_ptr const positive_limbs = mpz_limbs_write(raw(positive), length);
  mp_ptr const negative_limbs = mpz_limbs_write(raw(negative), length);
  std::fill_n(positive_limbs, length, 0);
  std::fill_n(negative_limbs, length, 0);
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    mpz_srcptr const n = raw(coefficients[i]);
    mp_ptr const target = (mpz_sgn(n) < 0 ? negative_limbs : positive_limbs) + i * slot / GMP_NUMB_BITS;
    auto const shift = i * slot % GMP_NUMB_BITS;
    for (std::size_t j = 0; j < mpz_size(n); ++j) {
      mp_limb_t const limb = mpz_getlimbn(n, static_cast<mp_size_t>(j));
      target[j] |= limb << shift;
      if (shift != 0) target[j + 1] |= limb >> (GMP_NUMB_BITS - shift);
    }
  }
  mpz_limbs_finish(raw(positive), length);
  mpz_limbs_finish(raw(negative), length);
  positive -= negative;
  return positive;
}

/// The lowest `length` digits of `value` in base 2^slot, each between -2^(slot-1) and 2^(slot-1).
inline std::vector<Integer> unpack(Integer const& value, std::size_t slot, std::size_t length) {
  std::vector<Integer> digits(length);
  Integer const base = Integer(1) << slot;
  auto const limbs = static_cast<mp_size_t>(slot / GMP_NUMB_BITS + 1);
  bool carry = false;
  for (std::size_t i = 0; i < length; ++i) {
    mpz_ptr const digit = raw(digits[i]);
    mp_ptr const target = mpz_limbs_write(digit, limbs + 1);
    auto const first = static_cast<mp_size_t>(i * slot / GMP_NUMB_BITS);
    auto const shift = i * slot % GMP_NUMB_BITS;
    for (mp_size_t j = 0; j < limbs; ++j) {
      target[j] = mpz_getlimbn(raw(value), first + j) >> shift;
      if (shift != 0) target[j] |= mpz_getlimbn(raw(value), first + j + 1) << (GMP_NUMB_BITS - shift);
    }
    target[limbs - 1] &= (mp_limb_t{1} << slot % GMP_NUMB_BITS) - 1;
    mpz_limbs_finish(digit, limbs);
    if (carry) mpz_add_ui(digit, digit, 1);
    carry = bits(digits[i]) >= slot;
    if (carry) mpz_sub(digit, digit, raw(base));
    if (value.sign() < 0) mpz_neg(digit, digit);
  }
  return digits;
}

/// A slot that holds every coefficient of the product, with its sign.
inline std::size_t product_slot(std::vector<Integer> const& a, std::vector<Integer> const& b) {
  return bits(a) + bits(b) + std::bit_width(std::min(a.size(), b.size())) + 1;
}

CURVEPROJ_API std::vector<Integer> kronecker_product(std::vector<Integer> const& a,
                                                     std::vector<Integer> const& b) {
  auto const slot = product_slot(a, b);
  Integer const left = pack(a, slot);
  return unpack(&a == &b ? left * left : left * pack(b, slot), slot, a.size() + b.size() - 1);
}

CURVEPROJ_API std::optional<std::vector<Integer>> kronecker_quotient(std::vector<Integer> const& a,
                                                                     std::vector<Integer> const& b) {
  if (a.size() < b.size()) return std::nullopt;
  auto const length = a.size() - b.size() + 1;
  // By Mignotte's bound, a slot this wide holds the product of b and any true quotient.
  auto const widest = bits(a) + bits(b) + length + 2 * std::bit_width(a.size()) + 2;
  for (auto slot = std::max(bits(a), bits(b)) + std::bit_width(a.size()) + 8;; slot *= 2) {
    checkpoint();
    Integer const dividend = pack(a, slot);
    Integer quotient;
    Integer remainder;
    mpz_tdiv_qr(raw(quotient), raw(remainder), raw(dividend), raw(pack(b, slot)));
    if (!remainder.is_zero()) return std::nullopt;
    auto digits = unpack(quotient, slot, length);
    if (product_slot(digits, b) <= slot && pack(digits, slot) == quotient) return digits;
    if (slot >= widest) return std::nullopt;
  }
}

}  // namespace curveproj::detail
