#pragma once

// The values of an expression in floating point, at many parameters at once.

#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <numbers>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/expression.hpp"

namespace curveproj::detail::parsing {

using Real = long double;
using Reals = std::vector<Real>;

/// Infinite past the range of a double.
inline Real real_of(Rational const& q) {
  if (bits(numerator(q)) > bits(denominator(q)) + 1000) return q.sign() * HUGE_VALL;
  double const head = mpq_get_d(q.backend().data());
  return static_cast<Real>(head) + mpq_get_d(Rational(q - Rational(head)).backend().data());
}

/// The least q up to `most` that makes qx whole, but for rounding; 0 if there is none.
inline int denominator_of(Real x, int most) {
  for (int q = 1; q <= most; ++q) {
    if (std::abs(x * q - std::round(x * q)) <= 1e-12L * std::abs(x * q)) return q;
  }
  return 0;
}

/// An odd root of a negative number is real, and one that is negative only by rounding is zero.
inline Real real_power(Real base, Real exponent) {
  constexpr int largest_index = 99;
  if (exponent == 2) return base * base;
  if (!(base < 0) || exponent == std::round(exponent)) return std::pow(base, exponent);
  int const index = denominator_of(exponent, largest_index);
  if (index % 2 == 1) return std::pow(-base, exponent) * std::pow(-1.0L, std::round(exponent * index));
  return std::pow(base > -1e-15L ? 0 : base, exponent);
}

inline Real real_function(Function function, Real x) {
  using enum Function;
  switch (function) {
    case sin:
      return std::sin(x);
    case cos:
      return std::cos(x);
    case tan:
      return std::tan(x);
    case csc:
      return 1 / std::sin(x);
    case sec:
      return 1 / std::cos(x);
    case cot:
      return 1 / std::tan(x);
    case sinh:
      return std::sinh(x);
    case cosh:
      return std::cosh(x);
    case tanh:
      return std::tanh(x);
    case csch:
      return 1 / std::sinh(x);
    case sech:
      return 1 / std::cosh(x);
    case coth:
      return 1 / std::tanh(x);
    case exp:
      return std::exp(x);
    case log:
      return std::log(x);
    case asin:
      return std::asin(x);
    case acos:
      return std::acos(x);
    case atan:
      return std::atan(x);
    case asinh:
      return std::asinh(x);
    case acosh:
      return std::acosh(x);
    case atanh:
      return std::atanh(x);
    default:
      return std::abs(x);
  }
}

class FloatValues {
 public:
  using Value = Reals;  // One number for each parameter, or a single one for a constant.
  struct Sum {
    Reals value{0};
  };

  FloatValues(Arithmetic& math, Reals parameters) : math_(math), parameters_(std::move(parameters)) {}

  [[nodiscard]] Arithmetic& math() { return math_; }
  /// The factors of the parameter in the circular functions so far, where their arguments look linear.
  [[nodiscard]] Reals const& frequencies() const { return frequencies_; }
  /// Whether a function or a root has been applied to something that varies.
  [[nodiscard]] bool has_functions() const { return has_functions_; }

  [[nodiscard]] static Reals number(Rational const& q) { return {real_of(q)}; }
  [[nodiscard]] static Reals root(Algebraic const& a) { return {a.to_double()}; }
  [[nodiscard]] static Reals pi() { return {std::numbers::pi_v<Real>}; }
  [[nodiscard]] Reals variable(int /*index*/) const { return parameters_; }

  [[nodiscard]] static Reals negated(Reals a) { return product(std::move(a), {-1}); }
  [[nodiscard]] static Reals product(Reals a, Reals const& b) {
    return each(std::move(a), b, std::multiplies());
  }
  [[nodiscard]] static Reals quotient(Reals a, Reals const& b) {
    return each(std::move(a), b, std::divides());
  }
  [[nodiscard]] Reals power(Reals a, Reals const& b) {
    has_functions_ = has_functions_ || b.size() > 1 || (a.size() > 1 && b[0] != std::round(b[0]));
    return each(std::move(a), b, real_power);
  }
  [[nodiscard]] static Reals total(Sum&& sum) { return std::move(sum.value); }
  static void add(Sum& sum, Reals const& term, bool subtract) {
    sum.value = each(std::move(sum.value), term, [&](Real x, Real y) { return subtract ? x - y : x + y; });
  }

  [[nodiscard]] Reals apply(Function function, Reals a) {
    checkpoint();
    has_functions_ = has_functions_ || a.size() > 1;
    if (is_circular(function) && a.size() > 2) {
      auto const slope = [&](std::size_t i) {
        return std::abs((a[i] - a[0]) / (parameters_[i] - parameters_[0]));
      };
      if (slope(1) > 0 && std::abs(slope(2) / slope(1) - 1) < 1e-12L) frequencies_.push_back(slope(2));
    }
    for (Real& x : a) x = real_function(function, x);
    return a;
  }

 private:
  template <std::invocable<Real, Real> Operation>
  static Reals each(Reals a, Reals const& b, Operation const& operation) {
    checkpoint();
    if (a.size() < b.size()) a.assign(b.size(), Real(a[0]));
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = operation(a[i], b[b.size() == 1 ? 0 : i]);
    return a;
  }

  Arithmetic& math_;
  Reals parameters_;
  Reals frequencies_;
  bool has_functions_ = false;
};

}  // namespace curveproj::detail::parsing
