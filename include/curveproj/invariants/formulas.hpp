#pragma once

// The differential invariants of Burdis, Kogan and Hong, "Object-image correspondence for algebraic curves
// under projections", SIGMA 9 (2013) 023, Appendix A. Each is written once, for any ring.

#include <array>

#include "curveproj/algebra/ring.hpp"
#include "curveproj/core/error.hpp"

namespace curveproj {

/// y[k] is the k-th derivative of y with respect to x.
template <Ring R>
using Jet = std::array<R, 9>;

/// A quotient that has not been carried out, so that it makes sense over any ring.
template <Ring R>
struct Ratio {
  R numerator;
  R denominator;

  [[nodiscard]] R value() const requires ExactField<R> {
    if (is_zero(denominator))
      throw InputError("the invariant is not defined here, because its denominator is zero");
    return numerator / denominator;
  }
};

/// The two invariants of a group, as functions on a curve or as their values at a point.
template <Ring R>
struct Signature {
  R k;
  R t;
  friend bool operator==(Signature const&, Signature const&) = default;
};

/// Zero along a curve exactly when it is a line or a parabola.
template <Ring R>
[[nodiscard]] R delta1(Jet<R> const& y) {
  return 3 * y[4] * y[2] - 5 * square(y[3]);
}

/// Zero along a curve exactly when it is a line or a conic.
template <Ring R>
[[nodiscard]] R delta2(Jet<R> const& y) {
  return 9 * y[5] * square(y[2]) - 45 * y[4] * y[3] * y[2] + 40 * cube(y[3]);
}

/// K_A, of order 5.
template <Ring R>
[[nodiscard]] Ratio<R> affine_k(Jet<R> const& y) {
  return {square(delta2(y)), cube(delta1(y))};
}

/// T_A, of order 6.
template <Ring R>
[[nodiscard]] Ratio<R> affine_t(Jet<R> const& y) {
  return {9 * y[6] * cube(y[2]) - 63 * y[5] * y[3] * square(y[2]) - 45 * square(y[4]) * square(y[2]) +
              255 * y[4] * square(y[3]) * y[2] - 160 * power(y[3], 4),
          square(delta1(y))};
}

namespace detail {

/// The jet in the combinations in which the projective formulas are shortest: y_k times y[2]^(k-3). The
/// formulas are homogeneous in degree and in weight, so y[2] occurs in no other way.
template <Ring R>
struct ProjectiveTerms {
  explicit ProjectiveTerms(Jet<R> const& y)
      : y3(y[3]),
        y4(y[4] * y[2]),
        y5(y[5] * square(y[2])),
        y6(y[6] * cube(y[2])),
        y7(y[7] * power(y[2], 4)),
        y8(y[8] * power(y[2], 5)),
        y33(square(y3)),
        y44(square(y4)),
        delta(delta2(y)),
        mixed(9 * y5 * y3 + 15 * y44 - 25 * y4 * y33) {}

  /// The bracket whose cube is the numerator of K_P.
  [[nodiscard]] R k_bracket() const {
    return 18 * y7 * delta - 189 * square(y6) + 126 * y6 * mixed - 189 * square(y5) * (4 * y33 + 15 * y4) +
           210 * y5 * y3 * (63 * y44 - 60 * y4 * y33 + 32 * square(y33)) -
           525 * y4 * (9 * y44 * y4 + 15 * y44 * y33 - 60 * y4 * square(y33) + 64 * cube(y33)) +
           11200 * power(y33, 4);
  }

  /// The bracket in the numerator of T_P, times y[2]^4.
  [[nodiscard]] R t_bracket() const {
    R const y55 = square(y5);
    R const y3333 = square(y33);
    return 2 * y8 * square(delta) -
           8 * y7 * delta * (9 * y6 - 36 * y5 * y3 - 45 * y44 + 120 * y4 * y33 - 40 * y3333) +
           504 * square(y6) * (y6 - mixed) +
           28 * y6 *
               (y55 * (432 * y33 + 243 * y4) + y5 * y3 * (540 * y44 - 1800 * y4 * y33 - 240 * y3333) +
                y4 * y33 * (6600 * y4 * y33 - 2000 * y3333 - 5175 * y44) + 1350 * square(y44)) -
           2835 * square(y55) + 252 * y55 * y5 * y3 * (9 * y4 - 136 * y33) - 35840 * y55 * y3333 * y33 -
           630 * y55 * y4 * (69 * y44 - 160 * y3333 - 153 * y4 * y33) +
           2100 * y5 * y44 * y3 * (72 * y3333 + 63 * y44 - 193 * y4 * y33) -
           7875 * square(y44) * (8 * y44 - 22 * y4 * y33 + 9 * y3333);
  }

  R y3, y4, y5, y6, y7, y8;
  R y33, y44;  // The squares of y3 and y4.
  R delta;
  R mixed;
};

}  // namespace detail

/// K_P, of order 7.
template <Ring R>
[[nodiscard]] Ratio<R> projective_k(Jet<R> const& y) {
  detail::ProjectiveTerms<R> const terms(y);
  return {729 * cube(terms.k_bracket()), 8 * power(terms.delta, 8)};
}

/// T_P, of order 8.
template <Ring R>
[[nodiscard]] Ratio<R> projective_t(Jet<R> const& y) {
  detail::ProjectiveTerms<R> const terms(y);
  return {243 * terms.t_bracket(), 2 * power(terms.delta, 4)};
}

}  // namespace curveproj
