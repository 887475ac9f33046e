#pragma once

#include <boost/config.hpp>

// Boost 1.74 does not know that libc++ has dropped std::unary_function.
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <boost/multiprecision/gmp.hpp>

#include "curveproj/algebra/ring.hpp"
#include "curveproj/core/error.hpp"

#if !defined(__SIZEOF_INT128__) || GMP_NUMB_BITS != 64
#error "curveproj's exact library needs a 64-bit target, with unsigned __int128 and a GMP of 64-bit limbs."
#endif

namespace curveproj {

// Expression templates are off, so `auto` never holds a dangling expression.
using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// Every rational type of Boost.Multiprecision is a field, `cpp_rational` too.
template <class Backend, boost::multiprecision::expression_template_option option>
inline constexpr bool is_exact_field<boost::multiprecision::number<Backend, option>> =
    boost::multiprecision::number_category<Backend>::value == boost::multiprecision::number_kind_rational;

/// The fraction in lowest terms. Use it in place of Boost's two-argument constructor, which mishandles
/// negative and zero denominators.
[[nodiscard]] inline Rational fraction(Integer const& top, Integer const& bottom);

/// The quotient a / b, where b is known to divide a.
[[nodiscard]] inline Integer divide_exact(Integer const& a, Integer const& b);

}  // namespace curveproj

#include "curveproj/algebra/impl/rational.hpp"
