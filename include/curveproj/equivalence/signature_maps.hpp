#pragma once

// Projective maps between plane curves of positive genus, by the signature. A random point of the source can
// go only to the points of the target with the same K and T, and each of those fixes one map, through the
// frames in which the two curves have the same jet.

#include <algorithm>
#include <vector>

#include "curveproj/decision/search.hpp"
#include "curveproj/invariants/flow.hpp"
#include "curveproj/model/modular_curve.hpp"

namespace curveproj::detail {

/// The projective invariants and the moving frame as functions on a curve, modulo the prime in force.
class MovingFrame {
 public:
  using Function = ModularCurve::Function;

  /// From a homogeneous equation. With `at_random_point`, every function is just its value at one such point.
  MovingFrame(ModularMultivariate const& equation, bool at_random_point, Draws& draws)
      : curve_(equation, draws), normal_(taylor(at_random_point, draws), Group::projective) {
    ProjectiveTerms<Function> const terms(normal_.y);
    delta_ = terms.delta;
    k_bracket_ = terms.k_bracket();
    t_bracket_ = terms.t_bracket();
  }

  /// The points (x, y) at which K and T have the values that they have at the other curve's random point.
  [[nodiscard]] PointSet partners(MovingFrame const& other, Draws& draws) const {
    Modular const delta = other.delta_.value()[0][0];
    Modular const k = cube(other.k_bracket_.value()[0][0]) / power(delta, 8);
    Modular const t = other.t_bracket_.value()[0][0] / power(delta, 4);
    Function const same_t = t_bracket_ - power(delta_, 4) * ModularPolynomial(t);
    int const k_degree = std::max(3 * total_degree(k_bracket_.value()), 8 * total_degree(delta_.value()));

    auto const k_norm = from_values(k_degree * curve_.degree(), draws, [&](Modular x) {
      return ModularCurve::norm(cube(curve_.on_fibre(k_bracket_, x)) -
                                k * power(curve_.on_fibre(delta_, x), 8));
    });
    auto const both = gcd(k_norm, curve_.norm(same_t, draws));
    if (both.is_zero()) throw UnluckyPrime();
    return curve_.zeros(same_t, coprime_part(square_free_part(both), curve_.norm(delta_, draws)));
  }

  /// The map that brings the curve at a point to y = x^2 + c x^5 + 0 x^6 + c' x^7 + ..., with c^2 / c' fixed.
  [[nodiscard]] Matrix<ModularResidue> at(ModularResidue const& x, ModularResidue const& y) const {
    using Value = ModularResidue;
    auto const value = [&](Function const& f) { return above(f.value(), x)(y); };
    std::vector<Value> entries;
    for (auto const& entry : flattened(normal_.frame)) entries.push_back(value(entry));
    std::vector<Value> a(7);  // The Taylor coefficients of the normal jet.
    for (int k = 3, factorial = 6; k <= 6; factorial *= ++k)
      a[k] = value(normal_.y[k]) * Modular(factorial).inverse();

    Value const step = value(normal_.step);
    Matrix<Value> const scaled{{step, 0, 0}, {0, 1, 0}, {0, 0, square(step)}};
    Value const e = a[4] - square(a[3]);
    Matrix<Value> const osculating{{1, 0, 0}, {0, 1, 0}, {-a[3], -e, 1}};
    Value const b =
        3 * a[3] - (a[6] - a[3] * a[5] - e * (2 * a[4] + square(a[3]))) / (a[5] - a[3] * a[4] - 2 * e * a[3]);
    Matrix<Value> const along_conic{{1, b, 0}, {0, 1, 0}, {2 * b, square(b), 1}};
    Value const unit = cube(value(delta_)) / value(k_bracket_);
    Matrix<Value> const resized{{unit, 0, 0}, {0, square(unit), 0}, {0, 0, 1}};
    return resized * along_conic * osculating * scaled * reshaped(entries, 3) *
           convert<Value>(adjugate(curve_.to_given()));
  }

 private:
  [[nodiscard]] Matrix<Function> taylor(bool at_random_point, Draws& draws) const {
    auto const derive = [&](Function const& f, int k) {
      return curve_.derivative(f) * ModularPolynomial(Modular(k).inverse());
    };
    auto entries = flattened(taylor_coefficients<Function>(
        {{curve_.function(ModularPolynomial::variable()), curve_.function(Bivariate::variable()), 1},
         derive}));
    if (at_random_point) {
      auto const point = curve_.random_point(draws);
      for (auto& entry : entries) entry = ModularPolynomial(ModularCurve::value(entry, point));
    }
    return reshaped(entries, 9);
  }

  ModularCurve curve_;
  NormalJet<Function> normal_;
  Function delta_;
  Function k_bracket_;
  Function t_bracket_;
};

inline ModularMultivariate at_root(Multivariate<Algebraic> const& f, Modular root) {
  std::vector<ModularMultivariate::Term> terms;
  for (auto const& term : f.terms()) terms.push_back({term.monomial, modular_image(term.coefficient)(root)});
  if (terms.front().coefficient.is_zero()) throw UnluckyPrime();
  return ModularMultivariate(std::move(terms));
}

/// Finds A · `first_step` for the maps A between two homogeneous equations of one degree and of positive
/// genus. The source's coefficients lie in the field of `first_step`.
inline void find_signature_maps(Multivariate<Algebraic> const& source, RationalMultivariate const& target,
                                Matrix<Algebraic> const& first_step, Search& search) {
  auto& draws = search.draws;
  auto const field = field_of(flattened(first_step));
  search.add({lift_points(draws, search.numbers, [&] {
    auto const roots = split_roots(field, draws);
    MovingFrame const onto(at_root(convert<Algebraic>(target), 0), false, draws);
    PointSet all;
    for (Modular const root : roots) {
      MovingFrame const from(at_root(source, root), true, draws);
      auto const partners = onto.partners(from, draws);
      if (partners.size() == 0) continue;
      auto const points = partners.residues();
      auto const maps = adjugate(onto.at(points[0], points[1])) *
                        (from.at(0, 0) * convert<ModularResidue>(at_root(first_step, root)));
      all = united(all, of_kind(PointSet::of(partners.modulus, flattened(maps)), search.kind));
    }
    return all;
  })});
}

}  // namespace curveproj::detail
