#pragma once

// Central cameras from a space quartic of genus 1 to a smooth cubic. Every isomorphism of the two curves is a
// projection from a point of the quartic, and one is fixed by a pair of points and the ratio u of the two
// invariant parameters, in which both curves are expanded here.

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/series.hpp"
#include "curveproj/equivalence/search.hpp"
#include "curveproj/geometry/plane_equation.hpp"
#include "curveproj/projection/quadric_pencil.hpp"

namespace curveproj::detail {

/// A curve of genus 1 near a point, in the parameter whose differential has no zero or pole.
class EllipticGerm {
 public:
  /// `equations` are one in the plane or two in space; `point` is finite.
  EllipticGerm(std::vector<RationalMultivariate> const& equations, Orbit const& point) {
    int const dimension = count(equations) + 1;
    Matrix<RationalMultivariate> gradients(dimension - 1, dimension);
    for (int i = 0; i < (dimension - 1) * dimension; ++i)
      gradients(i / dimension, i % dimension) = equations[i / dimension].derivative(i % dimension);
    auto const velocity = cross_product(gradients);
    for (auto const& x : point) series_.emplace_back(x / point.back());
    for (int k = 1; k < terms; ++k) {
      auto const known = series_;
      for (int i = 0; i < dimension; ++i) {
        series_[i] = series_[i] +
                     Polynomial<Algebraic>::monomial(convert<Algebraic>(velocity[i]).at(known)[k - 1] / k, k);
      }
    }
  }

  [[nodiscard]] Forms const& series() const { return series_; }

  /// The invariants I and J of the quartic q with t'^2 = q(t), for a function t of degree 2.
  [[nodiscard]] std::array<Rational, 2> invariants() const {
    auto const flag = echelon(coefficient_matrix(series_));
    int const order = flag.pivots()[flag.rank() - 2];
    auto const contact = [&](int index) {
      return shifted_down(Polynomial<Algebraic>(flag.rows()[index]), order);
    };
    auto const t = series_quotient(contact(flag.rank() - 1), contact(flag.rank() - 2), terms - order);
    int const known = terms - order - 1;
    auto rest = series_product(t.derivative(), t.derivative(), known);
    int const t_order = flag.pivots().back() - order;
    std::array<Algebraic, 5> q;
    Polynomial<Algebraic> t_power = 1;
    for (int i = 0; i <= 4; ++i, t_power = series_product(t_power, t, known)) {
      q[i] = rest[i * t_order] / t_power[i * t_order];
      rest = rest - t_power * q[i];
    }
    return {rational_part(12 * q[4] * q[0] - 3 * q[3] * q[1] + square(q[2])),
            rational_part(72 * q[4] * q[2] * q[0] + 9 * q[3] * q[2] * q[1] - 27 * q[4] * square(q[1]) -
                          27 * q[0] * square(q[3]) - 2 * cube(q[2]))};
  }

 private:
  static constexpr int terms = 12;
  Forms series_;  // Homogeneous coordinates, the last one 1.
};

/// The cameras that take object(τ) to image(u τ), for the roots u of `scales` and all conjugates of both
/// points.
inline PointSet cameras_between(EllipticGerm const& object, EllipticGerm const& image,
                                IntegerPolynomial const& scales, Draws& draws) {
  auto const variables = generic_point<Modular>(3, false);
  Ideal ideal(3);
  ideal.require_zero({{modular_minimal(field_of(object.series())), 0},
                      {modular_minimal(field_of(image.series())), 1},
                      {convert<Modular>(scales), 2}});
  auto const field = ideal.points(variables, draws);
  auto const generators = field.residues();
  // P3 · object · image_i - P_i · object has at most 7 poles, so it is zero if 8 coefficients are.
  constexpr int terms = 8;
  auto const expansion = [&](Polynomial<Algebraic> const& f, int index, ModularResidue const& scale) {
    std::vector<ModularResidue> coefficients;
    for (ModularResidue factor = 1; count(coefficients) < terms; factor = factor * scale) {
      coefficients.push_back(modular_image(f[count(coefficients)]).at(generators[index]) * factor);
    }
    return Polynomial<ModularResidue>(std::move(coefficients));
  };
  Matrix<ModularResidue> equations(2 * terms, 12);
  for (int j = 0; j < 4; ++j) {
    auto const source = expansion(object.series()[j], 0, 1);
    for (int i = 0; i < 2; ++i) {
      auto const product = series_product(source, expansion(image.series()[i], 1, generators[2]), terms);
      for (int k = 0; k < terms; ++k) {
        equations(2 * k + i, 4 * i + j) = -source[k];
        equations(2 * k + i, 8 + j) = product[k];
      }
    }
  }
  // Mixed at random, the equations have the same pivots at every conjugate.
  auto const mix = convert<ModularResidue>(random_matrix(12, 12, draws));
  auto const solutions =
      kernel(convert<ModularResidue>(random_matrix(12, 2 * terms, draws)) * equations * mix);
  if (solutions.size() != 1) throw UnluckyPrime();
  return PointSet::of(field.modulus, mix * solutions[0]);
}

/// Calls `visit` with points of the object until it returns true. Rational ones on a few planes come first:
/// the plane model may have its singular points just there.
inline bool visit_points(PlaneModel const& object, Pencil<Rational> const& pencil, Search& search,
                         std::function<bool(Orbit const&)> const& visit) {
  auto const z = generic_point<Rational>(4, false);
  for (int index = 0; index < 9; ++index) {
    for (auto const& point : plane_section(pencil, z[index % 3] - small_integer(index / 3) * z[3], search)) {
      if (!field_of(point) && visit(point)) return true;
    }
  }
  return visit_smooth_points(object.equation, search.numbers, search.draws, [&](Orbit const& on_model) {
    Orbit point;
    for (auto const& x : object.coordinates) point.push_back(x.at(on_model));
    return visit(point);
  });
}

/// If there is one camera there are infinitely many, since the curves' translations move the centre.
inline void find_central_cameras_to_cubic(PlaneModel const& object, Pencil<Rational> const& pencil,
                                          RationalMultivariate const& cubic, Search& search) {
  auto quadrics = forms_of(pencil);
  for (auto& quadric : quadrics) quadric = quadric.at(generic_point<Rational>(4, true));
  bool const settled = visit_points(object, pencil, search, [&](Orbit const& point) {
    if (point[3].is_zero()) return false;
    EllipticGerm const source(quadrics, point);
    auto const [i, j] = source.invariants();
    return visit_smooth_points(cubic, search.numbers, search.draws, [&, i = i, j = j](Orbit const& on_image) {
      EllipticGerm const target({cubic}, on_image);
      auto const [image_i, image_j] = target.invariants();
      auto const scales =
          gcd(Polynomial<Rational>::monomial(image_i, 4) - i, Polynomial<Rational>::monomial(image_j, 6) - j);
      bool is_isomorphic = false;
      for (auto const& factor : irreducible_factors(scales)) {
        if (factor[0].is_zero() || !has_root_in(field_of(root_of(factor)), search.numbers)) continue;
        is_isomorphic = true;
        auto const cameras = [&] {
          return of_kind(cameras_between(source, target, factor, search.draws), false);
        };
        search.found.add({lift_points(search.draws, search.numbers, cameras)});
        if (!search.found.orbits.empty()) return search.found.infinite = true;
      }
      return !is_isomorphic;
    });
  });
  if (!settled) throw Interrupted("every pair of small points on the two curves gives a centre at infinity");
}

}  // namespace curveproj::detail
