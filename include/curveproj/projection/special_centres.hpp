#pragma once

// The finitely many centres from which a rational space curve loses two degrees or more: its singular points,
// and the vertices of cones on which it lies several times. Both are found from the object alone.

#include <utility>
#include <vector>

#include "curveproj/geometry/forms.hpp"
#include "curveproj/solve/point_set.hpp"

namespace curveproj::detail {

/// The same curve, with nothing special at the parameter ∞.
inline ModularForms with_random_parameter(ModularForms const& forms, Draws& draws) {
  return composed(forms, linear(draws.element(), draws.element()), linear(draws.element(), draws.element()));
}

/// Whether some combination of the forms, with coefficients of at most the given degree, is zero.
inline bool has_syzygy(ModularForms const& forms, int degree) {
  int const length = degree_of(forms) + degree + 1;
  Echelon<Modular> multiples(length);
  for (int i = 0; i <= degree; ++i) {
    for (auto const& f : forms) {
      if (!multiples.add(padded(f * ModularPolynomial::monomial(1, i), length))) return true;
    }
  }
  return false;
}

/// The points of the proper curve that may have at least the given multiplicity, which is 2 or more.
inline PointSet singular_points(ModularForms const& curve, int multiplicity, Draws& draws) {
  // The view from such a point has degree n - r, so it has a syzygy of at most half that degree.
  if (!has_syzygy(curve, (degree_of(curve) - multiplicity) / 2)) return {};
  auto const forms = with_random_parameter(curve, draws);
  auto const mixed = transformed(random_matrix(4, 4, draws), forms);
  int const n = degree_of(forms);
  // Two random plane images share only the curve's own singular parameters. Those of one image are the s for
  // which two lines through its point s meet it again at one parameter.
  std::vector<Modular> parameters;
  std::vector<Modular> first;
  std::vector<Modular> second;
  while (count(parameters) <= (n - 1) * (n - 2)) {
    checkpoint();
    Modular const s = parameters.emplace_back(draws.element());
    auto const point = point_at(mixed, s);
    auto chords = through(mixed, point);
    for (auto& f : chords) f = divide(f, linear<Modular>(-s, 1)).quotient;
    Modular const scale = power(point[3].inverse(), n - 1);
    first.push_back(resultant(chords[0], chords[1]) * scale);
    second.push_back(resultant(chords[0], chords[2]) * scale);
  }
  auto singular = gcd(interpolate(parameters, first), interpolate(parameters, second));
  if (singular.is_zero()) throw UnluckyPrime();
  // Each parameter of a point of multiplicity r is a root at least r - 1 times.
  for (int i = 2; i < multiplicity; ++i) singular = gcd(singular, singular.derivative());
  return {square_free_part(singular), forms};
}

/// A finite set that holds every vertex. If the chord from a random point A to B is a ruling of a cone, the
/// tangents at A and B lie in one plane, which leaves finitely many B; and the cone has the same curvature at
/// both, which places the vertex on the chord.
inline PointSet vertices_on_chords(ModularForms const& forms, Draws& draws) {
  Modular const s = draws.element();
  auto const velocity = derivatives(forms);
  auto const acceleration = derivatives(velocity);
  auto const constant = [&](ModularForms const& f) { return convert<ModularPolynomial>(point_at(f, s)); };
  auto const a = constant(forms);
  auto const plane = cross_product(Matrix<ModularPolynomial>{a, constant(velocity), forms});
  auto const random = convert<ModularPolynomial>(random_matrix(1, 4, draws).rows()[0]);
  auto const across = cross_product(Matrix<ModularPolynomial>{a, random, forms});

  auto const coplanar = dot(plane, velocity);
  if (coplanar.is_zero()) throw UnluckyPrime();
  auto const at_a = dot(plane, constant(acceleration)) * square(dot(across, velocity));
  auto const at_b = dot(plane, acceleration) * square(dot(across, constant(velocity)));
  PointSet set{monic(square_free_part(coplanar))};
  for (int i = 0; i < 4; ++i) set.coordinates.push_back(at_b * forms[i] - at_a * a[i]);
  return set.where_not_zero(at_a * at_b);
}

/// The vertices of the cones whose rulings each meet the proper curve more than once, the vertex apart.
inline PointSet cone_vertices(ModularForms const& curve, Draws& draws) {
  auto const forms = with_random_parameter(curve, draws);
  auto const first = vertices_on_chords(forms, draws);
  auto const second = vertices_on_chords(forms, draws);
  if (first.size() == 0 || second.size() == 0) return {};
  auto const linear_forms = convert<ModularResidue>(random_matrix(2, 4, draws));
  auto const coordinate = [&](PointSet const& set) {
    auto const values = linear_forms * set.residues();
    return values[0] / values[1];
  };
  auto const on_second = PowerBasis(second.size(), coordinate(second)).minimal_polynomial();
  return first.where_zero(on_second.at(coordinate(first)).value());
}

}  // namespace curveproj::detail
