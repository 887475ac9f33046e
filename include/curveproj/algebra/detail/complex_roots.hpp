#pragma once

// Approximations to the roots off the real line. They name a root and give its decimal value; no decision
// rests on them.

#include <algorithm>
#include <cstddef>
#include <vector>

#include "curveproj/algebra/real_roots.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// The complex number (real + i imaginary) / 2^precision.
struct FixedComplex {
  Integer real;
  Integer imaginary;
  std::size_t precision = 0;

  [[nodiscard]] FixedComplex with_precision(std::size_t finer) const {
    return {real << (finer - precision), imaginary << (finer - precision), finer};
  }
  /// The length in binary of the larger part, counted in units of the last place.
  [[nodiscard]] std::size_t size() const { return std::max(bits(real), bits(imaginary)); }

  friend FixedComplex operator-(FixedComplex const& a, FixedComplex const& b) {
    return {a.real - b.real, a.imaginary - b.imaginary, a.precision};
  }
  friend FixedComplex operator*(FixedComplex const& a, FixedComplex const& b) {
    return {(a.real * b.real - a.imaginary * b.imaginary) >> a.precision,
            (a.real * b.imaginary + a.imaginary * b.real) >> a.precision, a.precision};
  }
  friend FixedComplex operator/(FixedComplex const& a, FixedComplex const& b) {
    Integer const norm = b.real * b.real + b.imaginary * b.imaginary + 1;
    return {((a.real * b.real + a.imaginary * b.imaginary) << a.precision) / norm,
            ((a.imaginary * b.real - a.real * b.imaginary) << a.precision) / norm, a.precision};
  }
};

CURVEPROJ_API FixedComplex value_at(IntegerPolynomial const& f, FixedComplex const& z);

/// The roots of the square-free f that are not real.
CURVEPROJ_API std::vector<FixedComplex> non_real_roots(IntegerPolynomial const& f);

/// A root from `non_real_roots`, to a finer precision.
CURVEPROJ_API FixedComplex refined(IntegerPolynomial const& f, FixedComplex z, std::size_t precision);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/complex_roots.hpp"
#endif
