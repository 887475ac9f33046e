#pragma once

// Evaluation and interpolation modulo the prime in force, each at the cost of a few products.

#include <functional>
#include <vector>

#include "curveproj/algebra/detail/integer_polynomial.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// Random points in geometric progression.
class Grid {
 public:
  CURVEPROJ_API Grid(int size, Rng& rng);

  [[nodiscard]] std::vector<Modular> const& points() const { return points_; }

  /// Entry i holds the value of each polynomial at point i.
  [[nodiscard]] CURVEPROJ_API std::vector<std::vector<Modular>> values(
      std::vector<ModularPolynomial> const& polynomials) const;

  /// The polynomial with these values, of degree below their number.
  [[nodiscard]] CURVEPROJ_API ModularPolynomial interpolate(std::vector<Modular> values) const;

 private:
  /// Makes the chirps that long.
  CURVEPROJ_API void extend(int length) const;
  /// The values of a polynomial at the first powers of the ratio.
  [[nodiscard]] CURVEPROJ_API std::vector<Modular> at_powers(std::vector<Modular> coefficients) const;

  Modular ratio_;
  std::vector<Modular> points_;
  mutable std::vector<Modular> chirp_;  // The ratio to the powers k (k - 1) / 2.
  mutable std::vector<Modular> inverse_chirp_;
};

/// The polynomial of at most the given degree that has these values.
CURVEPROJ_API ModularPolynomial from_values(int degree, Rng& rng,
                                            std::function<Modular(Modular)> const& value);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/grid.hpp"
#endif
