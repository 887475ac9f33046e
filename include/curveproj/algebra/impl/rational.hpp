#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "curveproj/algebra/rational.hpp"

namespace curveproj::detail {

inline mpz_ptr raw(Integer& n) { return n.backend().data(); }

inline mpz_srcptr raw(Integer const& n) { return n.backend().data(); }

/// A word as a read-only GMP integer. GMP's `_ui` functions would cut it where `unsigned long` has 32 bits.
class WordView {
 public:
  explicit WordView(std::uint64_t word) : limb_(word) { mpz_roinit_n(integer_, &limb_, 1); }
  WordView(WordView const&) = delete;
  WordView& operator=(WordView const&) = delete;
  [[nodiscard]] mpz_srcptr raw() const { return integer_; }

 private:
  mp_limb_t limb_;
  mpz_t integer_;
};

/// n modulo a word that is not zero; never negative.
inline std::uint64_t modulo_word(mpz_srcptr n, std::uint64_t modulus) {
  auto const limbs = static_cast<mp_size_t>(mpz_size(n));
  if (limbs == 0) return 0;
  std::uint64_t const rest = mpn_mod_1(mpz_limbs_read(n), limbs, modulus);
  return mpz_sgn(n) < 0 && rest != 0 ? modulus - rest : rest;
}

/// The length of |n| in binary; 0 for zero.
inline std::size_t bits(Integer const& n) { return n.is_zero() ? 0 : mpz_sizeinbase(raw(n), 2); }

inline std::size_t bits(Rational const& q) { return bits(numerator(q)) + bits(denominator(q)); }

/// Rationals as integers over their least common denominator.
struct CommonDenominator {
  std::vector<Integer> numerators;
  Integer denominator = 1;
};

inline CommonDenominator common_denominator(std::vector<Rational> const& values) {
  CommonDenominator result;
  mpz_ptr common = raw(result.denominator);
  for (auto const& value : values) mpz_lcm(common, common, mpq_denref(value.backend().data()));
  result.numerators.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    mpz_ptr top = raw(result.numerators[i]);
    mpz_divexact(top, common, mpq_denref(values[i].backend().data()));
    mpz_mul(top, top, mpq_numref(values[i].backend().data()));
  }
  return result;
}

/// The greatest common divisor of `start` and all the values; never negative.
inline Integer content(std::vector<Integer> const& values, Integer start = 0) {
  for (auto const& value : values) {
    if (start == 1) break;
    mpz_gcd(raw(start), raw(start), raw(value));
  }
  return start;
}

/// The positive factor that turns the values, not all zero, into coprime integers.
inline Rational primitive_scale(std::vector<Rational> const& values) {
  auto const common = common_denominator(values);
  return fraction(common.denominator, content(common.numerators));
}

/// Divides the positive n by a power with that exponent, as far as one is easy to find, and returns its root.
inline Integer extract_power(Integer& n, unsigned exponent) {
  Integer root = 1;
  Integer rest = n;
  for (unsigned small = 2; small < 1000 && rest > 1; ++small) {
    for (unsigned times = 1; modulo_word(raw(rest), small) == 0; ++times, rest /= small) {
      if (times % exponent == 0) root *= small;
    }
  }
  if (Integer large; mpz_root(raw(large), raw(rest), exponent) != 0) root *= large;
  n /= power(root, exponent);
  return root;
}

/// 0, 1, -1, 2, -2, ...
inline int small_integer(int index) { return index % 2 == 0 ? -index / 2 : (index + 1) / 2; }

template <>
class DotProduct<Integer> {
 public:
  void add(Integer const& a, Integer const& b) { mpz_addmul(raw(sum_), raw(a), raw(b)); }
  [[nodiscard]] Integer const& value() const { return sum_; }

 private:
  Integer sum_;
};

}  // namespace curveproj::detail

namespace curveproj {

inline Rational fraction(Integer const& top, Integer const& bottom) {
  if (bottom.is_zero()) throw InputError("a fraction has denominator zero");
  Rational result;
  mpz_set(mpq_numref(result.backend().data()), detail::raw(top));
  mpz_set(mpq_denref(result.backend().data()), detail::raw(bottom));
  mpq_canonicalize(result.backend().data());
  return result;
}

inline Integer divide_exact(Integer const& a, Integer const& b) {
  if (b.is_zero()) throw InputError("division by zero");
  Integer quotient;
  mpz_divexact(detail::raw(quotient), detail::raw(a), detail::raw(b));
  return quotient;
}

}  // namespace curveproj
