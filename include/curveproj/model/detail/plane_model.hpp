#pragma once

// An implicit space curve as a plane curve, with its third coordinate as a function on that.

#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/multivariate_lifting.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/ideal.hpp"

namespace curveproj::detail {

/// Gives up on an implicit curve whose degree is past the stated limit.
inline void require_tractable(int degree) {
  constexpr int largest = 20;
  if (degree > largest) {
    throw Interrupted("implicit curves are decided up to degree " + std::to_string(largest) +
                      ", and this one has degree " + std::to_string(degree));
  }
}

struct PlaneModel {
  RationalMultivariate equation;  // Of the curve's own degree, in (u, v).
  Matrix<Rational> projection;    // An affine map that takes the curve to that one, one to one.
  std::vector<RationalMultivariate>
      coordinates;  // The curve's homogeneous coordinates, as functions of (u, v).
};

/// The zeros of equations in space, modulo the prime in force.
class SpaceZeros {
 public:
  SpaceZeros(std::vector<RationalMultivariate> const& equations, Rng& rng) : ideal_(3), rng_(rng) {
    ideal_.require_zero(
        applied(equations, [](RationalMultivariate const& f) { return convert<Modular>(f); }));
  }

  /// -1 if there are no zeros.
  [[nodiscard]] int dimension() const { return ideal_.is_empty() ? -1 : count(ideal_.free_variables()); }

  /// The number of points in a random plane.
  [[nodiscard]] int degree() const {
    return section(frame(random_matrix(3, 3, rng_)), rng_.element()).size();
  }

  /// In the coordinates (u, v, w) given by the rows: F(u, v), monic in v, and w ∂F/∂v on the curve. Nothing
  /// if those coordinates are special.
  [[nodiscard]] std::vector<ModularMultivariate> model(Matrix<Modular> const& rows, int degree) const {
    auto const coordinates = frame(rows);
    std::vector<Modular> abscissas;
    std::vector<ModularPolynomial> equations;
    std::vector<ModularPolynomial> heights;
    while (count(abscissas) <= degree) {
      auto const points = section(coordinates, abscissas.emplace_back(rng_.element()));
      if (points.size() != degree) return {};
      auto const values = points.residues();
      auto const by_v = indexed_by(values[0], {values[1]});
      if (!by_v || by_v->size() != degree) return {};
      equations.push_back(by_v->modulus);
      heights.push_back(divide(by_v->coordinates[0] * by_v->modulus.derivative(), by_v->modulus).remainder);
    }
    return {interpolate_slices(abscissas, equations), interpolate_slices(abscissas, heights)};
  }

  /// Whether some zeros lie off the part of dimension 1: a random projection then takes them off its image.
  [[nodiscard]] bool has_isolated_points(int degree) const {
    auto const rows = random_matrix(3, 3, rng_);
    auto const image = model(rows, degree);
    if (image.empty()) throw UnluckyPrime();
    Ideal rest = ideal_;
    rest.require_not_zero(image[0].at(frame(rows)));
    return !rest.is_empty();
  }

 private:
  static std::vector<ModularMultivariate> frame(Matrix<Modular> const& rows) {
    return convert<ModularMultivariate>(rows) * generic_point<Modular>(3, false);
  }

  /// (v, w) at the zeros with the given u.
  [[nodiscard]] PointSet section(std::vector<ModularMultivariate> const& coordinates, Modular u) const {
    Ideal slice = ideal_;
    slice.require_zero({coordinates[0] - u});
    if (constexpr int most = 1000; slice.solution_count() > most) {
      throw Interrupted("equations in space are decided up to degree " + std::to_string(most) +
                        ", counting repeated factors");
    }
    return slice.points({coordinates[1], coordinates[2]}, rng_);
  }

  Ideal ideal_;
  Rng& rng_;
};

/// The degree of the curve that the equations define. Throws unless every component of their zeros is a
/// curve.
inline int checked_degree(std::vector<RationalMultivariate> const& equations, std::string const& name,
                          Rng& rng) {
  auto const facts = vote(rng, [&] {
    SpaceZeros const zeros(equations, rng);
    if (zeros.dimension() != 1) return std::vector{zeros.dimension()};
    int const degree = zeros.degree();
    require_tractable(degree);
    return std::vector{1, degree, static_cast<int>(zeros.has_isolated_points(degree))};
  });
  std::string const start = "the equations of " + name + " do not define one irreducible curve: ";
  if (facts[0] < 0) throw InputError(start + "they have no common solution");
  if (facts[0] == 0) throw InputError(start + "they have only finitely many solutions");
  if (facts[0] > 1) throw InputError(start + "their solutions contain a surface");
  if (facts[2] != 0) throw InputError(start + "their solutions contain isolated points besides a curve");
  return facts[1];
}

/// A sequence of coordinate frames: the permutations first, for the shortest numbers, then random ones.
inline Matrix<Rational> candidate_frame(int attempt) {
  Matrix<Rational> rows(3, 3);
  if (attempt < 6) {
    for (int i = 0; i < 3; ++i) rows(i, (attempt / 2 + (attempt % 2 == 0 ? i : 3 - i)) % 3) = 1;
    return rows;
  }
  Rng entries(attempt);
  for (int i = 0; i < 9; ++i) rows(i / 3, i % 3) = entries.integer(attempt / 6);
  return rows;
}

/// For equations whose zeros are a curve of the given degree.
inline PlaneModel plane_model(std::vector<RationalMultivariate> const& equations, int degree, Rng& rng) {
  for (int attempt = 0;; ++attempt) {
    auto const rows = candidate_frame(attempt);
    if (rank(rows) < 3) continue;
    auto const lifted = lift_multivariate(
        rng, [&] { return SpaceZeros(equations, rng).model(convert<Modular>(rows), degree); });
    if (lifted.empty()) continue;
    auto const slope = lifted[0].derivative(1);
    auto const plane = generic_point<Rational>(2, false);
    PlaneModel model{primitive(lifted[0]), Matrix<Rational>(3, 4),
                     convert<RationalMultivariate>(inverse(rows)) *
                         std::vector{plane[0] * slope, plane[1] * slope, lifted[1]}};
    model.coordinates.push_back(slope);
    for (int i = 0; i < 6; ++i) model.projection(i / 3, i % 3) = rows(i / 3, i % 3);
    model.projection(2, 3) = 1;
    return model;
  }
}

}  // namespace curveproj::detail
