#pragma once

// A space curve of degree 4 and genus 1 is the intersection of two quadrics. Here: that pencil, and the
// projective maps of space between two such curves.

#include <array>
#include <utility>
#include <vector>

#include "curveproj/equivalence/search.hpp"
#include "curveproj/geometry/plane_model.hpp"
#include "curveproj/solve/orbits.hpp"

namespace curveproj::detail {

/// Two symmetric 4×4 matrices.
template <Ring R>
using Pencil = std::array<Matrix<R>, 2>;

inline Pencil<Rational> quadrics_through(PlaneModel const& curve) {
  std::vector<Monomial> monomials;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j <= i; ++j) monomials.push_back(Monomial::variable(i) * Monomial::variable(j));
  }
  auto const relations = OnModel(curve).relations(monomials);
  if (relations.size() != 2) throw UnluckyDraws();
  Pencil<Rational> pencil{Matrix<Rational>(4, 4), Matrix<Rational>(4, 4)};
  for (int k = 0; k < 2; ++k) {
    Rational const scale = primitive_scale(relations[k]);
    for (int i = 0, next = 0; i < 4; ++i) {
      for (int j = 0; j <= i; ++j)
        pencil[k](i, j) = pencil[k](j, i) = relations[k][next++] * scale * (i == j ? 2 : 1);
    }
  }
  return pencil;
}

template <Ring R>
R quadratic_form(Matrix<R> const& matrix, std::vector<R> const& point) {
  return dot(point, matrix * point);
}

/// The two quadrics as forms.
inline std::vector<RationalMultivariate> forms_of(Pencil<Rational> const& pencil) {
  auto const z = generic_point<Rational>(4, false);
  return {quadratic_form(convert<RationalMultivariate>(pencil[0]), z),
          quadratic_form(convert<RationalMultivariate>(pencil[1]), z)};
}

/// The finitely many common zeros in projective space of some forms.
inline std::vector<Orbit> common_zeros(std::vector<RationalMultivariate> const& forms, Search& search) {
  return lift_points(search.draws, search.numbers, [&] {
    std::vector<ModularMultivariate> images;
    images.reserve(forms.size());
    for (auto const& f : forms) images.push_back(convert<Modular>(f));
    return projective_zeros(std::move(images), 4, search.draws);
  });
}

/// The points of the curve in a plane.
inline std::vector<Orbit> plane_section(Pencil<Rational> const& pencil, RationalMultivariate const& plane,
                                        Search& search) {
  auto forms = forms_of(pencil);
  forms.push_back(plane);
  return common_zeros(forms, search);
}

/// s times the first quadric plus t times the second.
template <Ring S, Ring R>
Matrix<S> pencil_member(Pencil<R> const& pencil, S const& s, S const& t) {
  auto entries = convert<S>(flattened(pencil[0]));
  auto const second = convert<S>(flattened(pencil[1]));
  for (int i = 0; i < count(entries); ++i) entries[i] = s * entries[i] + t * second[i];
  return reshaped(entries, pencil[0].row_count());
}

/// The columns v, A v, A^2 v and A^3 v.
template <Ring R>
Matrix<R> krylov(Matrix<R> const& a, std::vector<R> const& v) {
  std::vector<std::vector<R>> columns{v};
  while (columns.size() < 4) columns.push_back(a * columns.back());
  return Matrix<R>(std::move(columns)).transposed();
}

/// The changes of basis g, up to scale, after which the first pencil has the second's determinant up to
/// scale. Both bases must be random, since g is taken to have last entry 1.
inline PointSet matching_bases(Pencil<Modular> const& from, Pencil<Modular> const& to, Draws& draws) {
  auto const quartic = [](Pencil<Modular> const& pencil) {
    return expanded_determinant(pencil_member<ModularPolynomial>(pencil, ModularPolynomial::variable(), 1));
  };
  auto const g = generic_point<Modular>(4, true);
  auto const wanted = quartic(to);
  auto const moved = composed<ModularMultivariate>({convert<ModularMultivariate>(quartic(from))},
                                                   linear(g[1], g[0]), linear(g[3], g[2]))[0];
  std::vector<ModularMultivariate> equations;
  for (int i = 1; i <= 4; ++i) equations.push_back(moved[i] * wanted[0] - moved[0] * wanted[i]);
  Ideal ideal(3);
  ideal.require_zero(std::move(equations));
  ideal.require_not_zero(g[0] * g[3] - g[1] * g[2]);
  return ideal.points(g, draws);
}

/// The entries of the 4×4 matrices M that take the first curve onto the second, modulo the prime in force.
/// With the bases matched, Mᵀ R_i M = Q_i, so M conjugates B = Q_0⁻¹ Q_1 into A = R_0⁻¹ R_1. It is then fixed
/// by the image z of one vector b, which must satisfy zᵀ R_0 A^k z = bᵀ Q_0 B^k b for k up to 3.
inline PointSet space_maps(Pencil<Rational> const& first, Pencil<Rational> const& second, Draws& draws) {
  auto const in_random_basis = [&](Pencil<Rational> const& pencil) {
    return Pencil<Modular>{pencil_member(pencil, draws.element(), draws.element()),
                           pencil_member(pencil, draws.element(), draws.element())};
  };
  auto const from = in_random_basis(first);
  auto const to = in_random_basis(second);
  auto const bases = matching_bases(from, to, draws);
  if (bases.size() == 0) return {};

  auto const g = bases.residues();
  auto const q = pencil_member(from, g[0], g[2]);
  auto const b = convert<ModularResidue>(random_matrix(1, 4, draws).rows()[0]);
  auto const orbit_of_b = krylov(inverse(q) * pencil_member(from, g[1], g[3]), b);
  auto const z = convert<ModularMultivariate>(random_matrix(4, 4, draws)) * generic_point<Modular>(4, true);
  auto const orbit_of_z = krylov(convert<ModularMultivariate>(inverse(to[0]) * to[1]), z);

  auto const in_variable_3 = [](std::vector<ModularResidue> const& values) {
    std::vector<ModularMultivariate> result;
    result.reserve(values.size());
    for (auto const& value : values) result.emplace_back(value.value(), 3);
    return result;
  };
  auto const wanted = in_variable_3(orbit_of_b.transposed() * (q * b));
  auto const moments = orbit_of_z.transposed() * (convert<ModularMultivariate>(to[0]) * z);
  std::vector<ModularMultivariate> equations{{bases.modulus, 3}};
  for (int k = 1; k < 4; ++k) equations.push_back(moments[k] * wanted[0] - moments[0] * wanted[k]);
  Ideal ideal(4);
  ideal.require_zero(std::move(equations));
  return ideal.points(flattened(orbit_of_z * reshaped(in_variable_3(flattened(adjugate(orbit_of_b))), 4)),
                      draws);
}

}  // namespace curveproj::detail
