#pragma once

// Jets and invariants along a curve that is given by homogeneous coordinates in some ring, with a derivation
// of that ring. That covers parametrisations, equations and families alike, and needs no division.

#include <array>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/core/group.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/invariants/formulas.hpp"

namespace curveproj::detail {

template <Ring R>
struct CurveWithDerivative {
  std::vector<R> point;  // X = (x, y, w)
  std::function<R(R const&)> derive;
};

template <ExactField F>
CurveWithDerivative<Polynomial<F>> with_derivative(Parametrisation<F, 2> const& curve) {
  return {homogeneous(curve), [](Polynomial<F> const& f) { return f.derivative(); }};
}

/// The curve's own jet, by y[k+1] = y[k]' / x', as a numerator and a denominator for each order.
template <Ring R>
std::array<Ratio<R>, 9> jet_ratios(CurveWithDerivative<R> const& curve) {
  auto const& [x, y, w] = std::tie(curve.point[0], curve.point[1], curve.point[2]);
  auto const& d = curve.derive;
  R const speed = d(x) * w - x * d(w);  // x' times w^2
  if (is_zero(speed))
    throw InputError(
        "x is constant on the curve, so y has no derivatives with respect to it; exchange x and y");
  R const acceleration = d(speed);
  std::array<Ratio<R>, 9> jet{Ratio<R>{y, w}, Ratio<R>{d(y) * w - y * d(w), speed}};
  for (int k = 1; k < 8; ++k) {
    R const& top = jet[k].numerator;
    jet[k + 1] = {square(w) * (d(top) * speed - (2 * k - 1) * top * acceleration),
                  jet[k].denominator * square(speed)};
  }
  return jet;
}

/// Throws for the curves on which the denominators of K and T vanish.
inline void require_signature(bool is_line, bool delta_vanishes, bool affine) {
  if (is_line) throw InputError("a line has no signature");
  if (delta_vanishes)
    throw InputError(affine ? "a parabola has no affine signature" : "a conic has no projective signature");
}

/// K and T on a whole curve, by the paper's inductive formulas in the equi-affine curvature μ and arc length
/// α. They take a tenth of the work of the explicit ones. docs/method.md derives their form for any
/// parameter.
template <Ring R>
class InductiveInvariants {
 public:
  /// `group` is affine or projective.
  InductiveInvariants(CurveWithDerivative<R> curve, Group group)
      : curve_(std::move(curve)), affine_(group == Group::affine) {
    auto const& d = curve_.derive;
    std::array<std::vector<R>, 4> x{curve_.point};
    for (int i = 0; i < 9; ++i) x[1 + i / 3].push_back(d(x[i / 3][i % 3]));
    // The coordinates solve W X''' = W' X'' - V X' + U X. For X = (x, y(x), 1), W is y[2] and U = V = 0, so
    // these are the curve's jet; for any other X they take its place in Δ1 and Δ2.
    R const v = volume(x[0], x[2], x[3]);
    Jet<R> y;
    y.fill(R(0));
    y[2] = wronskian_ = volume(x[0], x[1], x[2]);
    y[3] = slope_ = d(wronskian_);
    y[4] = d(y[3]) + v;
    y[5] = d(y[4] + 2 * v) + 6 * volume(x[1], x[2], x[3]);
    if (affine_) {
      // μ = delta / (9 W^(8/3)), dα = W^(1/3) dt / w and μ_α = bracket / (27 W^4).
      R const& w = x[0][2];
      delta_ = square(w) * (delta1(y) + 6 * v * y[2]) +
               3 * y[2] * (3 * y[2] * (2 * w * x[2][2] - square(x[1][2])) - 2 * y[3] * w * x[1][2]);
      bracket_ = cube(w) * delta2(y);
    } else {
      // With θ = delta / (27 W^3), the projective arc length is θ^(1/3) dt, and the curvature η is
      // (6 θ θ'' - 7 θ'^2 - 27 P θ^2) / (6 θ^(8/3)), where 9 W^2 P = 3 y[4] y[2] - 4 y[3]^2.
      delta_ = delta2(y);
      R const rate = derivative_over(delta_, 3);
      bracket_ = delta_ * (6 * derivative_over(rate, 4) - 3 * (delta1(y) + square(y[3])) * delta_) -
                 7 * square(rate);
    }
  }

  [[nodiscard]] CurveWithDerivative<R> const& curve() const { return curve_; }
  [[nodiscard]] bool is_affine() const { return affine_; }
  /// W = det(X, X', X''), which is zero for a line.
  [[nodiscard]] R const& wronskian() const { return wronskian_; }
  /// Δ1 for the affine group and Δ2 for the projective one: the denominators are its powers.
  [[nodiscard]] R const& delta() const { return delta_; }
  /// The numerator of K is a power of this.
  [[nodiscard]] R const& bracket() const { return bracket_; }

  /// K_A = μ_α^2 / μ^3 and T_A = μ_αα / (3 μ^2), or K_P = η^3 and T_P = η_ρ.
  [[nodiscard]] std::array<Ratio<R>, 2> ratios() const {
    R const second = square(delta_);
    if (affine_) {
      return {Ratio<R>{square(bracket_), second * delta_},
              Ratio<R>{curve_.point[2] * derivative_over(bracket_, 4), second}};
    }
    R const fourth = square(second);
    return {Ratio<R>{27 * cube(bracket_), 8 * square(fourth)},
            Ratio<R>{3 * wronskian_ *
                         (3 * delta_ * curve_.derive(bracket_) - 8 * curve_.derive(delta_) * bracket_),
                     2 * fourth}};
  }

  void require_signature() const { detail::require_signature(is_zero(wronskian_), is_zero(delta_), affine_); }

 private:
  static R volume(std::vector<R> const& a, std::vector<R> const& b, std::vector<R> const& c) {
    R sum(0);
    for (int i = 0; i < 3; ++i) sum = sum + (a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]) * c[(i + 2) % 3];
    return sum;
  }

  /// (f / W^k)' times W^(k+1).
  [[nodiscard]] R derivative_over(R const& f, int k) const {
    return wronskian_ * curve_.derive(f) - k * slope_ * f;
  }

  CurveWithDerivative<R> curve_;
  bool affine_;
  R wronskian_ = 0;
  R slope_ = 0;  // W'
  R delta_ = 0;
  R bracket_ = 0;
};

/// K and T as functions of the parameter, in lowest terms.
template <ExactField F>
Signature<RationalFunction<F>> signature(Parametrisation<F, 2> const& curve, Group group) {
  InductiveInvariants const invariants(with_derivative(curve), group);
  invariants.require_signature();
  auto const [k, t] = invariants.ratios();
  return {{k.numerator, k.denominator}, {t.numerator, t.denominator}};
}

template <ExactField F>
Jet<RationalFunction<F>> parametrised_jet(Parametrisation<F, 2> const& curve) {
  auto const ratios = jet_ratios(with_derivative(curve));
  Jet<RationalFunction<F>> y;
  for (int k = 0; k < count(y); ++k) y[k] = {ratios[k].numerator, ratios[k].denominator};
  return y;
}

}  // namespace curveproj::detail
