#pragma once

// Central cameras from a space quartic of genus 1 to a smooth cubic. Every isomorphism of the two curves is a
// projection from a point of the quartic, and one is fixed by a pair of points and the ratio u of the two
// invariant parameters, in which both curves are expanded here.

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/search.hpp"
#include "curveproj/model/detail/elliptic_invariants.hpp"
#include "curveproj/model/detail/plane_equation.hpp"
#include "curveproj/model/detail/sections.hpp"
#include "curveproj/projection/detail/birational.hpp"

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

  [[nodiscard]] std::array<Rational, 2> invariants() const {
    auto const [i, j] = elliptic_invariants(series_, terms);
    return {rational_part(i), rational_part(j)};
  }

 private:
  static constexpr int terms = 12;
  Forms series_;  // Homogeneous coordinates, the last one 1.
};

/// The cameras that take object(τ) to image(u τ), for the roots u of `scales` and all conjugates of both
/// points.
inline PointSet cameras_between(EllipticGerm const& object, EllipticGerm const& image,
                                IntegerPolynomial const& scales, Rng& rng) {
  auto const variables = generic_point<Modular>(3, false);
  Ideal ideal(3);
  ideal.require_zero({{modular_minimal(field_of(object.series())), 0},
                      {modular_minimal(field_of(image.series())), 1},
                      {convert<Modular>(scales), 2}});
  auto const field = ideal.points(variables, rng);
  auto const generators = field.residues();
  constexpr int terms = 8;
  auto const expansion = [&](Forms const& series, ModularResidue const& generator) {
    return forms_of(applied(coefficient_matrix(series, terms),
                            [&](Algebraic const& x) { return modular_image(x).at(generator); }));
  };
  return GermMatch(expansion(object.series(), generators[0]), terms, false, rng)
      .cameras(rescaled(expansion(image.series(), generators[1]), generators[2]), field.modulus);
}

/// The two quadrics that meet in the curve, as affine equations.
inline std::vector<RationalMultivariate> quadrics_through(PlaneModel const& curve) {
  std::vector<RationalMultivariate> terms;
  auto const z = generic_point<Rational>(4, false);
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j <= i; ++j) terms.push_back(z[i] * z[j]);
  }
  std::vector<RationalMultivariate> quadrics;
  for (auto const& weights : relations(terms, curve)) {
    quadrics.push_back(
        primitive(dot(convert<RationalMultivariate>(weights), terms).at(generic_point<Rational>(4, true))));
  }
  if (quadrics.size() != 2) throw UnluckyChoice();
  return quadrics;
}

/// Calls `visit` with points of the object until it returns true. Rational ones on a few planes come first:
/// the plane model may have its singular points just there.
inline bool visit_points(PlaneModel const& object, std::vector<RationalMultivariate> const& quadrics,
                         Search& search, std::function<bool(Orbit const&)> const& visit) {
  for (int index = 0; index < 9; ++index) {
    auto const section = [&] {
      auto const z = generic_point<Modular>(4, true);
      Ideal ideal(3);
      ideal.require_zero({convert<Modular>(quadrics[0]), convert<Modular>(quadrics[1]),
                          z[index % 3] - small_integer(index / 3)});
      return ideal.points(z, search.rng);
    };
    for (auto const& point : lift_points(search.rng, search.numbers, section)) {
      if (!field_of(point) && visit(point)) return true;
    }
  }
  return visit_smooth_points(object.equation, search.numbers, search.rng, [&](Orbit const& on_model) {
    return visit(applied(object.coordinates, [&](RationalMultivariate const& x) { return x.at(on_model); }));
  });
}

/// If there is one camera there are infinitely many, since the curves' translations move the centre.
/// Only finitely many of them are calibrated.
inline void find_central_cameras_to_cubic(Model const& quartic, Model const& image, Search& search) {
  if (search.kind.is_metric()) return find_birational_cameras(quartic, image, 1, search);
  auto const& object = quartic.plane();
  auto const& cubic = image.plane().equation;
  auto const quadrics = quadrics_through(object);
  bool const settled = visit_points(object, quadrics, search, [&](Orbit const& point) {
    if (point[3].is_zero()) return false;
    EllipticGerm const source(quadrics, point);
    auto const invariants = source.invariants();
    return visit_smooth_points(cubic, search.numbers, search.rng, [&](Orbit const& on_image) {
      EllipticGerm const target({cubic}, on_image);
      bool is_isomorphic = false;
      for (auto const& factor : irreducible_factors(isomorphism_scales(invariants, target.invariants()))) {
        if (!has_root_in(field_of(root_of(factor)), search.numbers)) continue;
        is_isomorphic = true;
        auto const cameras = [&] {
          return of_kind(cameras_between(source, target, factor, search.rng), search.kind);
        };
        search.add({lift_points(search.rng, search.numbers, cameras)});
        if (!search.found.orbits.empty()) return search.found.infinite = true;
      }
      return !is_isomorphic;
    });
  });
  if (!settled) throw Interrupted("every pair of small points on the two curves gives a centre at infinity");
}

}  // namespace curveproj::detail
