#pragma once

// A curve near one point: its jet, the paper's explicit formulas there, and what they say of the whole curve.

#include <functional>
#include <optional>
#include <vector>

#include "curveproj/core/group.hpp"
#include "curveproj/geometry/curve_class.hpp"
#include "curveproj/invariants/formulas.hpp"
#include "curveproj/model/detail/computation.hpp"
#include "curveproj/model/detail/model.hpp"

namespace curveproj::detail {

/// A germ is the homogeneous coordinates of a curve as power series of this many terms.
inline constexpr int germ_terms = 9;

/// The Taylor series of some polynomials at s.
template <ExactField F>
FormsOver<F> germ_at(FormsOver<F> const& forms, F const& s) {
  FormsOver<F> germ;
  for (auto const& f : forms) {
    std::vector<F> series(germ_terms, F(0));
    for (int i = f.degree(); i >= 0; --i) {
      for (int k = germ_terms - 1; k >= 0; --k) series[k] = series[k] * s + (k > 0 ? series[k - 1] : f[i]);
    }
    germ.emplace_back(std::move(series));
  }
  return germ;
}

/// At a random point of a curve over the rationals, modulo the prime in force.
inline ModularForms random_germ(Model const& curve, Rng& rng) {
  if (curve.is_parametrised()) return germ_at(at_root(curve.given_forms(), 0), rng.element());
  return curve.operations().germ(curve.plane(), germ_terms, rng);
}

/// By y[k+1] = y[k]' / x'. Nothing at infinity, or where the tangent is vertical.
template <ExactField F>
std::optional<Jet<F>> jet_at(FormsOver<F> const& germ) {
  if (is_zero(germ[2][0])) return std::nullopt;
  auto const over = [](Polynomial<F> const& f) {
    Polynomial<F> const unit = F(F(1) / f[0]);
    return series_quotient(unit, f * unit, germ_terms);
  };
  auto const over_w = over(germ[2]);
  auto const speed = series_product(germ[0], over_w, germ_terms).derivative();
  if (is_zero(speed[0])) return std::nullopt;
  auto const over_speed = over(speed);
  auto y = series_product(germ[1], over_w, germ_terms);
  Jet<F> jet;
  for (int k = 0; k < germ_terms; ++k) {
    jet[k] = y[0];
    y = series_product(y.derivative(), over_speed, germ_terms - 1 - k);
  }
  return jet;
}

/// Nothing where the denominators vanish.
template <ExactField F>
std::optional<Signature<F>> invariants_of(Jet<F> const& y, Group group) {
  bool const affine = group == Group::affine;
  auto const k = affine ? affine_k(y) : projective_k(y);
  if (is_zero(y[2]) || is_zero(k.denominator)) return std::nullopt;
  return Signature<F>{k.value(), (affine ? affine_t(y) : projective_t(y)).value()};
}

/// At a random point of a curve that has them.
inline Signature<Modular> invariants_at(ModularForms const& germ, Group group) {
  auto const y = jet_at(germ);
  auto const value = y ? invariants_of(*y, group) : std::nullopt;
  if (!value) throw UnluckyPrime();
  return *value;
}

/// `conic` is an ellipse or a hyperbola. The last two are all other curves, by their signature.
enum class Shape { line, parabola, conic, constant, varying };

/// From the germ at a random point, where a function vanishes only if it does on the whole curve.
inline Shape shape_at(ModularForms const& germ, Group group) {
  auto const y = jet_at(germ);
  if (!y || (*y)[2].is_zero()) return Shape::line;  // y[2] is det(γ', γ'') / x'^3.
  if (delta2(*y).is_zero()) return delta1(*y).is_zero() ? Shape::parabola : Shape::conic;
  auto const value = invariants_of(*y, group);
  if (!value) throw UnluckyPrime();
  // By their inductive formulas, K_P' is a multiple of T_P, and K_A' one of 2 T_A - K_A.
  return (group == Group::affine ? 2 * value->t - value->k : value->t).is_zero() ? Shape::constant
                                                                                 : Shape::varying;
}

/// A plane curve: one over the rationals, or the image of a space curve under a camera over a number field.
struct View {
  Model const& curve;
  Matrix<Algebraic> camera = Matrix<Algebraic>::identity(3);

  [[nodiscard]] FieldPointer field() const { return field_of(camera); }

  /// At a random point, with `root` for the generator of the field.
  [[nodiscard]] ModularForms germ(Modular root, Rng& rng) const {
    return transformed(at_root(camera, root), random_germ(curve, rng));
  }
};

inline Shape shape_of(View const& view, Group group, Rng& rng) {
  return vote_on(rng, [&] { return shape_at(view.germ(any_root(view.field(), rng), rng), group); });
}

/// The real class of a plane curve. On a conic, Δ1 has the opposite sign to the
/// discriminant.
inline CurveClass class_of(Model const& curve) {
  if (curve.degree() != 2) return curve.degree() == 1 ? CurveClass::line : CurveClass::general;
  // The coefficients of a binary form whose zeros are the points at infinity.
  auto const c = [&](int i) {
    return curve.is_parametrised() ? curve.given_forms()[2][i]
                                   : Algebraic(curve.plane().equation.coefficient(Monomial({i, 2 - i})));
  };
  int const discriminant = (square(c(1)) - 4 * c(0) * c(2)).sign();
  return discriminant == 0  ? CurveClass::parabola
         : discriminant < 0 ? CurveClass::ellipse
                            : CurveClass::hyperbola;
}

inline void require_signature_group(Group group) {
  if (group != Group::affine && group != Group::projective)
    throw InputError("signatures are defined only for the affine and the projective group");
}

inline void require_rational(PlaneCurve const& curve) {
  if (!curve.is_rational())
    throw InputError("signatures and classes need rational coefficients, and a curve has irrational ones");
}

/// Runs `task` on the model of a whole curve, within the limits of the options.
inline void with_model(PlaneCurve const& curve, Options const& options,
                       std::function<void(Model const&, Rng&)> const& task) {
  require_rational(curve);
  auto const whole = curve.whole();
  Computation(options).on(whole).run(
      [&](Rng& rng) { task(Model::of(whole, "the curve", options.field, rng), rng); });
}

}  // namespace curveproj::detail
