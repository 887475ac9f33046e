#pragma once

// Makes GMP behave as it does where `long` has 32 bits. The build routes each `_ui` and `_si` function of
// gmp.h through `with_narrow_long`, after this header. Boost is read before that, since it minds the width
// itself.

#include <boost/multiprecision/gmp.hpp>
#include <concepts>
#include <cstdint>

namespace curveproj::testing {

template <class T>
T narrowed(T value) {
  if constexpr (std::same_as<T, unsigned long>) return static_cast<std::uint32_t>(value);
  if constexpr (std::same_as<T, long>) return static_cast<std::int32_t>(value);
  return value;
}

template <class Result, class... Parameters>
auto with_narrow_long(Result (*function)(Parameters...)) {
  return [function](Parameters... arguments) {
    if constexpr (std::same_as<Result, void>) {
      function(narrowed(arguments)...);
    } else {
      return narrowed(function(narrowed(arguments)...));
    }
  };
}

}  // namespace curveproj::testing
