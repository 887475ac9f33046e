#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstddef>
#include <vector>

#include "curveproj/algebra/ring.hpp"
#include "curveproj/core/error.hpp"

namespace curveproj {

// Expression templates are off, so `auto` never holds a dangling expression.
using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// Every rational type of Boost.Multiprecision is a field, `cpp_rational` too.
template <class Backend, boost::multiprecision::expression_template_option option>
inline constexpr bool is_exact_field<boost::multiprecision::number<Backend, option>> =
    boost::multiprecision::number_category<Backend>::value == boost::multiprecision::number_kind_rational;

namespace detail {

inline mpz_ptr raw(Integer& n) { return n.backend().data(); }
inline mpz_srcptr raw(Integer const& n) { return n.backend().data(); }

/// The length of |n| in binary; 0 for zero.
inline std::size_t bits(Integer const& n) { return n.is_zero() ? 0 : mpz_sizeinbase(raw(n), 2); }

}  // namespace detail

/// The fraction in lowest terms. Use it in place of Boost's two-argument constructor, which mishandles
/// negative and zero denominators.
[[nodiscard]] inline Rational fraction(Integer const& top, Integer const& bottom) {
  if (bottom.is_zero()) throw InputError("a fraction has denominator zero");
  Rational result;
  mpz_set(mpq_numref(result.backend().data()), detail::raw(top));
  mpz_set(mpq_denref(result.backend().data()), detail::raw(bottom));
  mpq_canonicalize(result.backend().data());
  return result;
}

[[nodiscard]] inline Integer divide_exact(Integer const& a, Integer const& b) {
  if (b.is_zero()) throw InputError("division by zero");
  Integer quotient;
  mpz_divexact(detail::raw(quotient), detail::raw(a), detail::raw(b));
  return quotient;
}

namespace detail {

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

}  // namespace detail
}  // namespace curveproj
