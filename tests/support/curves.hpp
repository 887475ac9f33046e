#pragma once

// Planted problems, and a check of witnesses that shares nothing with the library's own.

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "curveproj/curveproj.hpp"
#include "curveproj/model/detail/model.hpp"
#include "random.hpp"

namespace curveproj::testing {

template <std::size_t N>
Curve<N> curve_of(std::vector<Poly> const& forms) {
  Parametrisation<Rational, N> coordinates;
  for (std::size_t i = 0; i < N; ++i) coordinates[i] = {forms[i], forms[N]};
  return coordinates;
}

/// The image of a curve under an invertible matrix, traced with a new parameter.
template <std::size_t N>
Curve<N> moved(Curve<N> const& curve, Matrix<Rational> const& map,
               Function const& parameter = Function::variable()) {
  if (!curve.is_parametrised()) {
    auto const point =
        detail::convert<Multivariate<Rational>>(inverse(map)) * detail::generic_point<Rational>(N + 1, true);
    auto equations = curve.equations();
    for (auto& f : equations) f = detail::homogenised(f, N).at(point);
    return Curve<N>::implicit(equations);
  }
  auto coordinates = curve.parametrisation();
  for (auto& x : coordinates) x = x.at(parameter);
  return curve_of<N>(detail::convert<Poly>(map) * detail::homogeneous(coordinates));
}

/// Under a random map, which is affine if asked, and always in space.
template <std::size_t N>
Curve<N> moved(Curve<N> const& curve, bool affine, Random& random) {
  for (;;) {
    auto const map = random.invertible(N + 1, affine || N == 3);
    auto const parameter = random.moebius();
    try {
      return moved(curve, map, parameter);
    } catch (InputError const&) {
      continue;  // The map sent a line to infinity.
    }
  }
}

/// A dense equation, which almost always has a smooth curve.
inline PlaneCurve random_equation(int degree, Random& random) {
  Multivariate<Rational> equation;
  for (int j = 0; j <= degree; ++j) {
    equation =
        equation * Multivariate<Rational>::variable(1) + Multivariate<Rational>(random.polynomial(j, 5), 0);
  }
  return PlaneCurve::implicit({equation});
}

inline PlaneCurve by_equation(PlaneCurve const& curve) { return PlaneCurve::implicit({implicitise(curve)}); }

inline ProjectionResult project(SpaceCurve const& object, PlaneCurve const& image, bool parallel,
                                Options const& options = {}) {
  return parallel ? parallel_projection(object, image, options) : central_projection(object, image, options);
}

inline CameraKind kind_of(bool parallel) { return parallel ? CameraKind::parallel : CameraKind::central; }

/// Whether the matrix has the right kind, and the identity matrix(source(s)) = target(φ(s)) holds at more
/// values of s than its degree allows otherwise.
template <std::size_t N>
bool holds(Curve<N> const& source, PlaneCurve const& target, Transformation<N> const& map,
           Reparametrisation const& phi, bool affine) {
  auto const& matrix = map.matrix();
  if (affine ? !map.is_affine() || rank(matrix) < 3
             : is_zero(detail::expanded_determinant(N == 3 ? detail::without(matrix, -1, 3) : matrix))) {
    return false;
  }
  auto const from = detail::homogeneous(source.parametrisation());
  auto const to = detail::homogeneous(proper(target).parametrisation());
  int const m = detail::degree_of(to);
  if ((phi.numerator.derivative() * phi.denominator - phi.numerator * phi.denominator.derivative()).is_zero())
    return false;
  bool visible = false;
  for (int s = 0; s <= 2 * detail::degree_of(from); ++s) {
    auto const seen = matrix * detail::point_at(from, Algebraic(s));
    Algebraic const top = phi.numerator(s);
    Algebraic const bottom = phi.denominator(s);
    std::array<Algebraic, 3> expected;
    for (int i = 0; i <= m; ++i) {
      Algebraic const weight = power(top, i) * power(bottom, m - i);
      for (int j = 0; j < 3; ++j) expected[j] = expected[j] + weight * to[j][i];
    }
    if (seen[0] * expected[2] != seen[2] * expected[0] || seen[1] * expected[2] != seen[2] * expected[1])
      return false;
    visible = visible || !seen[2].is_zero();
  }
  return visible;
}

inline bool is_verified_yes(ProjectionResult const& result, SpaceCurve const& object, PlaneCurve const& image,
                            bool parallel) {
  return result.yes() && holds(object, image, result.camera(), result.reparametrisation().value(), parallel);
}

/// Whether a rational matrix is, up to a factor, among those of a result.
template <std::size_t N, std::size_t M>
bool is_listed(Matrix<Rational> const& wanted, std::vector<Transformation<N, M>> const& found) {
  for (auto const& map : found) {
    auto const entries = detail::convert<Algebraic>(detail::flattened(wanted));
    if (map.is_rational() && rank(Matrix<Algebraic>{entries, detail::flattened(map.matrix())}) == 1)
      return true;
  }
  return false;
}

/// Whether a camera cannot move and keep its picture v of the object, to first order. A change D must move
/// each point along the picture: det(D Γ, v, v') = 0. The camera's own multiples always do.
inline bool is_isolated(Matrix<Rational> const& camera, SpaceCurve const& object, bool parallel) {
  auto const forms = detail::homogeneous(object.parametrisation());
  auto const v = detail::convert<Poly>(camera) * forms;
  auto const tangent = detail::cross_product(Matrix<Poly>{v, detail::derivatives(v)});
  std::vector<Poly> changes;
  for (int i = 0; i < 12; ++i) {
    if (!parallel || i < 8 || i == 11) changes.push_back(tangent[i / 4] * forms[i % 4]);
  }
  return rank(detail::coefficient_matrix(changes)) + 1 == detail::count(changes);
}

enum class Centre { off_curve, on_curve, node, cusp, isolated_point, triple_point, cone, cone_on_curve };
inline constexpr int centre_kinds = 8;

struct Planted {
  SpaceCurve object;
  PlaneCurve image;
  Matrix<Rational> camera;
};

/// An object of degree at most n, and its image from a centre of the given kind. Nothing if n is too small
/// for that kind, or if the random forms make no curve.
inline std::optional<Planted> plant(Centre centre, int n, bool parallel, bool sparse, Random& random) {
  auto const s = Poly::variable();
  std::array<Poly, centre_kinds> const at_centre{1, s, s * (s - 1), s * s, s * s + 1, s * (s * s - 1), 1, s};
  auto const& lambda = at_centre[static_cast<int>(centre)];
  int const sheets = centre < Centre::cone ? 1 : n >= 7 ? random.between(2, 3) : 2;
  int const m = (n - lambda.degree()) / sheets;
  if (m < 2) return std::nullopt;
  auto const form = [&](int degree) { return sparse ? random.sparse(degree) : random.polynomial(degree, 3); };
  std::vector<Poly> const image{form(m), form(m), form(m)};
  auto const top = sparse ? Poly::monomial(1, sheets) : random.polynomial(sheets, 2);
  auto object = detail::composed(image, top, sparse ? Poly(1) : random.polynomial(sheets - 1, 2));
  for (auto& f : object) f = f * lambda;
  object.insert(object.begin() + (parallel ? 2 : 3), form(m * sheets + lambda.degree()));
  if (object[3].is_zero()) return std::nullopt;
  auto const view = detail::without(Matrix<Rational>::identity(4), parallel ? 2 : 3, -1);
  if (rank(detail::coefficient_matrix(detail::convert<Poly>(view) * object)) < 3) return std::nullopt;
  if (sparse && random.between(0, 1) == 0) return Planted{curve_of<3>(object), curve_of<2>(image), view};
  auto const space = random.invertible(4, true);
  auto const plane = random.invertible(3, parallel);
  auto const parameter = random.moebius();
  return Planted{moved(curve_of<3>(object), space, random.moebius()),
                 moved(curve_of<2>(image), plane, parameter), plane * view * inverse(space)};
}

}  // namespace curveproj::testing
