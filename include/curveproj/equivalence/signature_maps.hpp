#pragma once

// Projective maps between plane curves of positive genus, by the signature. A random point of the source can
// go only to the points of the target with the same K and T, and each of those fixes one map, through the
// frames in which the two curves have the same jet.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/equivalence/search.hpp"
#include "curveproj/geometry/forms.hpp"
#include "curveproj/geometry/function_field.hpp"
#include "curveproj/invariants/flow.hpp"

namespace curveproj::detail {

/// The projective invariants and the moving frame as functions on a curve, modulo the prime in force.
class MovingFrame {
 public:
  using Function = Residue<ModularPolynomial>;

  /// From a homogeneous equation. With `at_random_point`, every function is just its value at one such point.
  MovingFrame(ModularMultivariate const& equation, bool at_random_point, Draws& draws)
      : change_(random_matrix(3, 3, draws)),
        curve_(
            monic_in_y(equation.at(convert<ModularMultivariate>(change_) * generic_point<Modular>(3, true)))),
        normal_(taylor(at_random_point, draws), Group::projective) {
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

    auto const k_norm = norm(k_degree, draws, [&](Modular x) {
      auto const ring = ModularResidue::generator(above(curve_, x));
      return (cube(ring.with(above(k_bracket_.value(), x))) -
              k * power(ring.with(above(delta_.value(), x)), 8))
          .value();
    });
    auto const norm_of = [&](Function const& f) {
      return norm(total_degree(f.value()), draws, [&](Modular x) { return above(f.value(), x); });
    };
    auto const both = gcd(k_norm, norm_of(same_t));
    if (both.is_zero()) throw UnluckyPrime();
    auto const abscissas = PointSet{square_free_part(both)}.where_not_zero(norm_of(delta_)).modulus;
    if (abscissas.degree() == 0) return {};
    auto const x = ModularResidue::generator(abscissas);
    auto const ordinate = gcd(over(curve_, x), over(same_t.value(), x));
    if (ordinate.degree() != 1) throw UnluckyPrime();
    return PointSet::of(abscissas, {x, -ordinate[0]});
  }

  /// The map that brings the curve at a point to y = x^2 + c x^5 + 0 x^6 + c' x^7 + ..., with c^2 / c' fixed.
  [[nodiscard]] Matrix<ModularResidue> at(ModularResidue const& x, ModularResidue const& y) const {
    using Value = ModularResidue;
    auto const value = [&](Function const& f) { return over(f.value(), x)(y); };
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
           convert<Value>(adjugate(change_));
  }

 private:
  [[nodiscard]] Matrix<Function> taylor(bool at_random_point, Draws& draws) const {
    auto const y = Function::generator(curve_);
    auto const along_x = curve_.derivative();
    auto const along_y = -derivative_in_x(curve_);
    auto const derive = [&](Function const& f, int k) {
      return y.with((derivative_in_x(f.value()) * along_x + f.value().derivative() * along_y) *
                    ModularPolynomial(Modular(k).inverse()));
    };
    auto entries =
        flattened(taylor_coefficients<Function>({{y.with(ModularPolynomial::variable()), y, 1}, derive}));
    if (at_random_point) {
      auto const [u, v] = random_point(curve_, draws);
      for (auto& entry : entries) entry = ModularPolynomial(above(entry.value(), u)(v));
    }
    return reshaped(entries, 9);
  }

  /// f above the values of x, as a polynomial in y.
  static Polynomial<ModularResidue> over(Bivariate const& f, ModularResidue const& x) {
    std::vector<ModularResidue> coefficients;
    for (auto const& coefficient : f.coefficients()) coefficients.push_back(x.with(coefficient));
    return Polynomial<ModularResidue>(std::move(coefficients));
  }

  /// The product over the points above x of a function of the given degree, as a polynomial in x.
  [[nodiscard]] ModularPolynomial norm(int degree, Draws& draws,
                                       std::function<ModularPolynomial(Modular)> const& f) const {
    std::vector<Modular> xs(static_cast<std::size_t>(std::max(degree, 0) * curve_.degree() + 1));
    std::vector<Modular> values;
    for (auto& x : xs) {
      checkpoint();
      x = draws.element();
      values.push_back(resultant(above(curve_, x), f(x)));
    }
    return interpolate(xs, values);
  }

  Matrix<Modular> change_;  // From the random coordinates of `curve_` to the given ones.
  Bivariate curve_;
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
  search.found.add({lift_points(draws, search.numbers, [&] {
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
      all = united(all, of_kind(PointSet::of(partners.modulus, flattened(maps)), search.affine));
    }
    return all;
  })});
}

}  // namespace curveproj::detail
