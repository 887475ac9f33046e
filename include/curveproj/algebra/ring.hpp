#pragma once

#include <concepts>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "curveproj/core/detail/platform.hpp"

namespace curveproj {

/// A commutative ring with exact equality, into which `int` converts.
template <class R>
concept Ring = !std::floating_point<R> && std::copyable<R> && std::convertible_to<int, R> &&
               requires(R const& a, R const& b) {
  { a + b } -> std::convertible_to<R>;
  { a - b } -> std::convertible_to<R>;
  { (a * b) } -> std::convertible_to<R>;
  { -a } -> std::convertible_to<R>;
  { a == b } -> std::convertible_to<bool>;
};

/// Declares that `/` on R is true division. Syntax cannot tell: integers have a `/` too.
template <class R>
inline constexpr bool is_exact_field = false;

template <class F>
concept ExactField = Ring<F> && is_exact_field<F>;

template <Ring R>
[[nodiscard]] bool is_zero(R const& a) {
  if constexpr (requires { a.is_zero(); }) {
    return a.is_zero();
  } else {
    return a == R(0);
  }
}

template <Ring R>
[[nodiscard]] R square(R const& a) {
  return a * a;
}

template <Ring R>
[[nodiscard]] R cube(R const& a) {
  return a * a * a;
}

template <Ring R>
[[nodiscard]] R power(R base, std::uint64_t exponent) {
  R result(1);
  for (; exponent != 0; exponent >>= 1U) {
    if ((exponent & 1U) != 0) result = result * base;
    if (exponent > 1) base = base * base;
  }
  return result;
}

/// The quotient a / b, where b is known to divide a.
template <ExactField F>
[[nodiscard]] F divide_exact(F const& a, F const& b) {
  return a / b;
}

namespace detail {

/// A running sum of products. Specialised where reductions can be put off until the end.
template <Ring R>
class DotProduct {
 public:
  void add(R const& a, R const& b) {
    if (!is_zero(a) && !is_zero(b)) sum_ = is_zero(sum_) ? R(a * b) : R(sum_ + a * b);
  }
  [[nodiscard]] R const& value() const { return sum_; }

 private:
  R sum_ = 0;
};

template <class Container>
requires requires(Container const& container) { container.size(); }
[[nodiscard]] int count(Container const& container) { return static_cast<int>(container.size()); }

/// The function's value on each member of a list, in order. Polynomials and matrices have their own.
template <std::copyable T, std::invocable<T const&> Function>
[[nodiscard]] auto applied(std::vector<T> const& list, Function const& function) {
  std::vector<std::remove_cvref_t<std::invoke_result_t<Function const&, T const&>>> result;
  result.reserve(list.size());
  for (auto const& member : list) result.push_back(function(member));
  return result;
}

template <Ring S, Ring R>
std::vector<S> convert(std::vector<R> const& values) {
  return applied(values, [](R const& value) { return S(value); });
}

/// The index of the last value that is not zero; -1 if there is none.
template <Ring R>
[[nodiscard]] int last_not_zero(std::vector<R> const& values) {
  int index = count(values) - 1;
  while (index >= 0 && is_zero(values[index])) --index;
  return index;
}

template <Ring R>
[[nodiscard]] bool all_zero(std::vector<R> const& values) {
  return last_not_zero(values) < 0;
}

}  // namespace detail
}  // namespace curveproj
