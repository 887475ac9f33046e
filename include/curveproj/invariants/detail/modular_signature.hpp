#pragma once

// K, T and the moving frame as functions on a whole plane curve, modulo the prime in force.

#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/invariants/detail/along_curve.hpp"
#include "curveproj/invariants/detail/germ.hpp"

namespace curveproj::detail {

/// A parametrised curve counts as the line y = 0 with the parameter x, so both kinds have these functions.
using ModularInvariants = InductiveInvariants<ModularCurve::Function>;

inline ModularInvariants invariants_along(ModularForms const& forms, Group group) {
  using Function = ModularCurve::Function;
  return {{convert<Function>(forms), [](Function const& f) { return Function(f.value()[0].derivative()); }},
          group};
}

/// Evaluates functions at all the points (x, y) of a set at once.
class ValuesAt {
 public:
  explicit ValuesAt(PointSet const& points) : y_(points.residues()[1]) {}

  ModularResidue operator()(ModularCurve::Function const& f) {
    DotProduct<ModularPolynomial> sum;
    for (int j = 0; j <= f.value().degree(); ++j) {
      if (j == count(powers_)) powers_.push_back(powers_.back() * y_);
      sum.add(y_.with(f.value()[j]).value(), powers_[j].value());
    }
    return y_.with(sum.value());
  }

 private:
  ModularResidue y_;
  std::vector<ModularResidue> powers_{1};
};

/// A matrix at each point, with which a map of the group commutes up to a factor. So if one takes a point of
/// one curve to a point of another, it is the quotient of their frames.
///
/// Let Y = g X have Wronskian 1 in the paper's arc length σ, which is α or ρ. The columns are Y, c Y_σ and
/// c^2 Y_σσ, all over g. The invariant c, which is μ / μ_α or η, makes u = c dt / dσ a rational function.
inline Matrix<ModularResidue> moving_frame(ModularInvariants const& invariants, PointSet const& points) {
  using Value = ModularResidue;
  ValuesAt at(points);
  auto const& curve = invariants.curve();
  auto const logarithmic_derivatives = [&](ModularCurve::Function const& f) {
    auto const slope = curve.derive(f);
    Value const inverse = at(f).inverse();
    Value const first = at(slope) * inverse;
    return std::array{inverse, first, at(curve.derive(slope)) * inverse - square(first)};
  };
  // g is 1 / w or (Δ2 / W^4)^(1/3), and dσ = g W^(1/3) dt. `a` is g' / g.
  Modular const third = Modular(3).inverse();
  auto const of_w = logarithmic_derivatives(invariants.wronskian());
  auto const of_g = logarithmic_derivatives(invariants.is_affine() ? curve.point[2] : invariants.delta());
  auto const a = [&](int k) { return invariants.is_affine() ? -of_g[k] : (of_g[k] - 4 * of_w[k]) * third; };
  Value const u =
      at(invariants.wronskian()) *
      (invariants.is_affine() ? at(invariants.delta()) * at(curve.point[2]) / at(invariants.bracket())
                              : at(invariants.bracket()) * cube(of_g[0]));
  Value const uu = square(u);
  Matrix<Value> frame(3, 3);
  for (int i = 0; i < 3; ++i) {
    auto const slope = curve.derive(curve.point[i]);
    Value const x = frame(i, 0) = at(curve.point[i]);
    Value const first = at(slope) + a(1) * x;
    frame(i, 1) = u * first;
    frame(i, 2) = uu * (at(curve.derive(slope)) + a(1) * at(slope) + a(2) * x - of_w[1] * third * first);
  }
  return frame;
}

/// At the point of a germ.
inline Matrix<Modular> moving_frame(ModularForms const& germ, Group group) {
  PointSet const origin{ModularPolynomial::variable(), {0, 0}};
  return applied(moving_frame(invariants_along(germ, group), origin),
                 [](ModularResidue const& entry) { return entry.value()[0]; });
}

/// Finds the points of a curve, not a line or a conic, at which K and T have given values.
class ModularSignature {
 public:
  using Function = ModularCurve::Function;

  /// The forms may have a common factor, and may trace the curve several times.
  ModularSignature(ModularForms const& forms, Group group, Rng& rng)
      : degree_(degree_of(forms)), invariants_(invariants_along(forms, group)), rng_(rng) {}

  ModularSignature(ModularCurve const& curve, Group group, Rng& rng,
                   ImplicitOperations const& operations = {})
      : degree_(curve.degree()),
        curve_(curve),
        operations_(operations),
        invariants_({curve.functions(generic_point<Rational>(3, true)),
                     [curve](Function const& f) { return curve.derivative(f); }},
                    group),
        rng_(rng) {}

  [[nodiscard]] ModularInvariants const& invariants() const { return invariants_; }

  /// The numerators of K - k and of T - t.
  [[nodiscard]] Function k_level(Modular k) const { return level(ratios_[0], k); }
  [[nodiscard]] Function t_level(Modular t) const { return level(ratios_[1], t); }

  /// Its roots are the x of the function's zeros.
  [[nodiscard]] ModularPolynomial norm(Function const& f) const {
    return curve_ ? std::invoke(operations_.value().norm, *curve_, f, rng_) : f.value()[0];
  }

  /// The polynomial without the x of the points at which the denominators vanish.
  [[nodiscard]] ModularPolynomial regular_part(ModularPolynomial const& abscissas) const {
    if (abscissas.is_zero()) throw UnluckyPrime();
    if (poles_.is_zero()) poles_ = norm(invariants_.delta());
    return coprime_part(abscissas, poles_);
  }

  /// The zeros of a function above some of the simple roots of its norm.
  [[nodiscard]] PointSet zeros(Function const& f, ModularPolynomial const& abscissas) const {
    if (curve_) return std::invoke(operations_.value().zeros, *curve_, f, abscissas);
    return {monic(abscissas), {ModularPolynomial::variable(), 0}};
  }

  [[nodiscard]] Signature<Modular> at(ModularCurve::Point const& point) const {
    auto const value = [&](Ratio<Function> const& f) {
      return ModularCurve::value(f.numerator, point) / ModularCurve::value(f.denominator, point);
    };
    return {value(ratios_[0]), value(ratios_[1])};
  }

  [[nodiscard]] ModularResidue k_at(PointSet const& points) const {
    ValuesAt values(points);
    return values(ratios_[0].numerator) / values(ratios_[0].denominator);
  }

  /// The points with the invariants of a random point of a curve whose K is not constant. None, in place of
  /// an empty set, if the two numerators have no common zero at all, even at infinity or at a pole. A common
  /// zero over the complex numbers would leave one modulo every prime, so that proves that there is no such
  /// point.
  [[nodiscard]] std::optional<PointSet> partners(Signature<Modular> const& value) const {
    auto const same_k = k_level(value.k);
    auto const same_t = t_level(value.t);
    auto const t_norm = norm(same_t);
    auto const both = gcd(norm(same_k), t_norm);
    if (both.degree() == 0 && t_norm.degree() == zeros_of_t()) return std::nullopt;
    return zeros(same_t.is_zero() ? same_k : same_t, regular_part(both));
  }

 private:
  static Function level(Ratio<Function> const& f, Modular value) {
    return f.numerator - f.denominator * ModularPolynomial(value);
  }

  /// How many zeros Δ1^2 or Δ2^4 has, with those at infinity. W has degree 3 (n - 2) in the parameter or in
  /// (x, y), and Δ1 / W^(8/3) and Δ2 w^3 / W^4 have degree 0.
  [[nodiscard]] int zeros_of_t() const {
    int const delta =
        invariants_.is_affine() ? 8 * (degree_ - 2) : 12 * (degree_ - 2) - 3 * (curve_ ? 1 : degree_);
    return (invariants_.is_affine() ? 2 : 4) * delta * (curve_ ? degree_ : 1);
  }

  int degree_;
  std::optional<ModularCurve> curve_;  // None for a parametrised curve.
  std::optional<ImplicitOperations> operations_;
  ModularInvariants invariants_;
  std::array<Ratio<Function>, 2> ratios_ = invariants_.ratios();
  Rng& rng_;
  mutable ModularPolynomial poles_;  // The norm of Δ1 or Δ2, once it is needed.
};

}  // namespace curveproj::detail
