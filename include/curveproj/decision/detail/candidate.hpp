#pragma once

// How a matrix is held in an orbit. Conjugates of the input's radicals give other curves, so where there are
// radicals, the orbit also says which conjugate its matrix is for.

#include <utility>
#include <vector>

#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/orbits.hpp"

namespace curveproj::detail {

/// The coordinates of the orbit: with radicals, the entries times their generator come before the entries.
/// That leaves the scale of the matrix free.
template <Ring R>
std::vector<R> orbit_coordinates(std::vector<R> entries, R const& generator) {
  if (is_zero(generator)) return entries;
  auto all = applied(entries, [&](R const& entry) { return entry * generator; });
  all.insert(all.end(), entries.begin(), entries.end());
  return all;
}

struct Candidate {
  Matrix<Algebraic> matrix;
  Algebraic generator{};  ///< Of the input's radicals, in the field of the matrix; zero if there are none

  [[nodiscard]] static Candidate of(Orbit const& orbit, int rows, FieldPointer const& coefficients) {
    if (!coefficients) return {reshaped(orbit, rows)};
    int const half = count(orbit) / 2;
    int const last = std::max(last_not_zero(orbit), half);
    return {reshaped(Orbit(orbit.begin() + half, orbit.end()), rows), orbit[last - half] / orbit[last]};
  }

  [[nodiscard]] Orbit orbit() const { return orbit_coordinates(flattened(matrix), generator); }
  [[nodiscard]] FieldPointer field() const {
    return generator.is_zero() ? field_of(matrix) : field_of(generator);
  }

  /// The same in the field of the radicals, as the user wrote them, if its own is no larger.
  [[nodiscard]] Candidate in_terms_of(FieldPointer const& coefficients) const {
    int const degree = degree_of(coefficients);
    if (!coefficients || degree_of(field()) > degree) return *this;
    std::vector<std::vector<Rational>> powers;
    for (Algebraic x = 1; count(powers) < degree; x = x * generator)
      powers.push_back(padded(x.polynomial(), degree));
    Polynomial<Rational> const own(inverse(Matrix<Rational>(std::move(powers))).rows()[1]);
    return {mapped(matrix, element(coefficients, own)), generator_of(coefficients)};
  }
};

}  // namespace curveproj::detail
