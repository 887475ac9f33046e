#pragma once

#include <cstddef>

namespace curveproj {

/// The largest input accepted. Each is checked before the work is done; past one comes a `LimitError`.
struct Limits {
  int degree = 500;                                ///< Of a curve, and of every part of its formula
  std::size_t digits = 20'000;                     ///< Decimal digits in one number
  int nesting = 200;                               ///< Depth of brackets and powers
  std::size_t line_bytes = std::size_t{64} << 20;  ///< One formula, or one line of a file
  std::size_t samples = 1'000'000;                 ///< Points in one list
  int field_degree = 16;  ///< Of the number field that the radicals, sines and cosines of a formula generate
  std::size_t pixels = 200'000'000;  ///< In one photograph
};

}  // namespace curveproj
