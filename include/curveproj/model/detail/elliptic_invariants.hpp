#pragma once

// The invariants of a curve of genus 1 together with its invariant parameter τ, whose differential has no
// zero or pole.

#include <array>

#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// I and J of the quartic q with t'^2 = q(t), for a function t of degree 2. The series, in τ, are a basis of
/// a complete linear system; the two that vanish most have such a t as their quotient.
template <ExactField F>
std::array<F, 2> elliptic_invariants(FormsOver<F> const& series, int terms) {
  auto const flag = echelon(coefficient_matrix(series));
  int const order = flag.pivots()[flag.rank() - 2];
  auto const contact = [&](int index) { return shifted_down(Polynomial<F>(flag.rows()[index]), order); };
  auto const t = series_quotient(contact(flag.rank() - 1), contact(flag.rank() - 2), terms - order);
  int const known = terms - order - 1;
  auto rest = series_product(t.derivative(), t.derivative(), known);
  int const t_order = flag.pivots().back() - order;
  std::array<F, 5> q;
  Polynomial<F> t_power = 1;
  for (int i = 0; i <= 4; ++i, t_power = series_product(t_power, t, known)) {
    q[i] = rest[i * t_order] / t_power[i * t_order];
    rest = rest - t_power * q[i];
  }
  return {12 * q[4] * q[0] - 3 * q[3] * q[1] + square(q[2]),
          72 * q[4] * q[2] * q[0] + 9 * q[3] * q[2] * q[1] - 27 * q[4] * square(q[1]) -
              27 * q[0] * square(q[3]) - 2 * cube(q[2])};
}

/// The polynomial whose roots are the u for which τ -> u τ + constant takes the one curve onto the other.
template <ExactField F>
Polynomial<F> isomorphism_scales(std::array<F, 2> const& from, std::array<F, 2> const& to) {
  auto const scales =
      gcd(Polynomial<F>::monomial(to[0], 4) - from[0], Polynomial<F>::monomial(to[1], 6) - from[1]);
  return is_zero(scales[0]) ? 1 : scales;
}

}  // namespace curveproj::detail
