#pragma once

// The finitely many centres from which a space curve loses two degrees or more: its singular points, and the
// vertices of cones on which it lies several times. Both are found from the object alone.

#include <array>
#include <functional>
#include <vector>

#include "curveproj/decision/detail/search.hpp"
#include "curveproj/model/detail/modular_curve.hpp"
#include "curveproj/model/detail/singular_points.hpp"

namespace curveproj::detail {

/// If the chord from a point A to B is a ruling of a cone, the tangents at A and B lie in one plane, which
/// leaves finitely many B; and the cone has the same curvature at both, which places the vertex on the chord.
template <Ring R>
struct Chords {
  R coplanar;
  R degenerate;  // Zero where B is A, or the formula says nothing.
  std::vector<R> vertex;

  /// The curve's point and its first two derivatives, as functions of B; `at_a` gives the value at A.
  Chords(std::array<std::vector<R>, 3> const& b, std::function<R(R const&)> const& at_a, Rng& rng) {
    auto a = b;
    for (auto& point : a) {
      for (auto& x : point) x = at_a(x);
    }
    auto const plane = cross_product(Matrix<R>{a[0], a[1], b[0]});
    auto const random = convert<R>(convert<ModularPolynomial>(random_matrix(1, 4, rng).rows()[0]));
    auto const across = cross_product(Matrix<R>{a[0], random, b[0]});
    coplanar = dot(plane, b[1]);
    if (coplanar.is_zero()) throw UnluckyPrime();
    auto const bend_at_a = dot(plane, a[2]) * square(dot(across, b[1]));
    auto const bend_at_b = dot(plane, b[2]) * square(dot(across, a[1]));
    degenerate = bend_at_a * bend_at_b;
    for (int i = 0; i < 4; ++i) vertex.push_back(bend_at_b * b[0][i] - bend_at_a * a[0][i]);
  }
};

/// A finite set that holds every vertex, from the chords through a random point.
inline PointSet vertices_on_chords(ModularForms const& curve, Rng& rng) {
  auto const forms = with_random_parameter(curve, rng);
  Modular const s = rng.element();
  Chords<ModularPolynomial> const chords(
      {forms, derivatives(forms), derivatives(derivatives(forms))},
      [&](ModularPolynomial const& f) { return f(s); }, rng);
  return PointSet{monic(square_free_part(chords.coplanar)), chords.vertex}.where_not_zero(chords.degenerate);
}

/// The same for a space curve whose coordinates are functions on a plane one.
inline PointSet vertices_on_chords(ModularCurve const& curve,
                                   std::vector<ModularCurve::Function> const& point, Rng& rng) {
  using Function = ModularCurve::Function;
  std::array<std::vector<Function>, 3> jet{point, point, point};
  for (int i = 0; i < 8; ++i) jet[1 + i / 4][i % 4] = curve.derivative(jet[i / 4][i % 4]);
  auto const a = curve.random_point(rng);
  Chords<Function> const chords(
      jet, [&](Function const& f) { return ModularPolynomial(ModularCurve::value(f, a)); }, rng);
  // A root of the norm at a singular point has no single zero above it, but there the velocity vanishes.
  auto const ends = curve.zeros(
      chords.coplanar,
      coprime_part(square_free_part(curve.norm(chords.coplanar, rng)), curve.norm(jet[1][0], rng)));
  if (ends.size() == 0) return {};
  PointSet set{ends.modulus};
  for (auto const& x : chords.vertex) set.coordinates.push_back(ModularCurve::value(x, ends).value());
  return set.where_not_zero(ModularCurve::value(chords.degenerate, ends).value());
}

/// The vertices of the cones whose rulings each meet the curve more than once, the vertex apart: what two
/// random sets that hold them have in common.
inline PointSet cone_vertices(std::function<PointSet()> const& on_chords, Rng& rng) {
  auto const first = on_chords();
  auto const second = on_chords();
  if (first.size() == 0 || second.size() == 0) return {};
  auto const linear_forms = convert<ModularResidue>(random_matrix(2, 4, rng));
  auto const coordinate = [&](PointSet const& set) {
    auto const values = linear_forms * set.residues();
    return values[0] / values[1];
  };
  auto const on_first = coordinate(first);
  auto const shared = gcd(minimal_polynomial(on_first), minimal_polynomial(coordinate(second)));
  return first.where_zero(shared.at(on_first).value());
}

/// Those of the centres that cameras of the kind sought may have.
inline std::vector<Orbit> lift_centres(std::function<PointSet()> const& modulo_prime, Search& search) {
  return lift_points(search.rng, search.numbers, [&] {
    auto set = modulo_prime();
    if (set.size() == 0) return set;
    return search.kind.affine ? set.where_zero(set.coordinates[3]) : set.where_not_zero(set.coordinates[3]);
  });
}

}  // namespace curveproj::detail
