#pragma once

// Planted motions and metric cameras, and checks of a matrix in floating point that share nothing with the
// library's own.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "curves.hpp"

namespace curveproj::testing {

using Doubles = std::vector<double>;

/// A rotation by Cayley's formula, and a translation.
inline Matrix<Rational> rigid_motion(int dimension, Random& random) {
  auto plus = Matrix<Rational>::identity(dimension + 1);
  for (int i = 0; i < dimension; ++i) {
    for (int j = 0; j < i; ++j) plus(j, i) = -(plus(i, j) = random.between(-2, 2));
  }
  auto motion = inverse(plus) * plus.transposed();
  for (int i = 0; i < dimension; ++i) motion(i, dimension) = random.between(-4, 4);
  return motion;
}

/// A member of the group, and almost never of a smaller one.
inline Matrix<Rational> member_of(Group group, int dimension, Random& random) {
  if (group == Group::affine || group == Group::projective)
    return random.invertible(dimension + 1, group == Group::affine);
  auto first = Matrix<Rational>::identity(dimension + 1);
  first(0, 0) = random.not_zero(1);
  if (group == Group::equiaffine) first(0, 1) = random.not_zero(3);
  if (group == Group::similarity) first(dimension, dimension) = random.between(2, 4);
  return rigid_motion(dimension, random) * first;
}

inline Matrix<Rational> const lens{{5, 1, 3}, {0, 6, 2}, {0, 0, 1}};

/// For a central camera, one with `lens` that has the points near the origin in front.
inline Matrix<Rational> metric_camera(CameraKind kind, Random& random) {
  auto motion = rigid_motion(3, random);
  motion(2, 3) += 100;
  if (kind == CameraKind::central) return lens * detail::without(motion, 3, -1);
  if (kind == CameraKind::scaled_orthographic) motion(3, 3) = 3;
  return detail::without(motion, 2, -1);
}

inline Options options_for(CameraKind kind) {
  return kind == CameraKind::central ? Options{.intrinsics = lens} : Options{};
}

template <std::size_t N>
Curve<N> random_polynomial_curve(int degree, Random& random) {
  std::vector<Poly> forms(N + 1, 1);
  for (std::size_t i = 0; i < N; ++i) forms[i] = random.polynomial(degree, 5);
  return curve_of<N>(forms);
}

/// The whole curve under a matrix with M + 1 rows, with radicals or without.
template <std::size_t M, std::size_t N, Ring R>
Curve<M> image_of(Curve<N> const& curve, Matrix<R> const& matrix) {
  auto const forms = detail::convert<Polynomial<Algebraic>>(detail::convert<Algebraic>(matrix)) *
                     detail::homogeneous(curve.algebraic_parametrisation());
  Parametrisation<Algebraic, M> coordinates;
  for (std::size_t i = 0; i < M; ++i) coordinates[i] = {forms[i], forms[M]};
  return Curve<M>::algebraic(coordinates);
}

template <std::size_t N, std::size_t M>
Doubles moved_point(Transformation<N, M> const& map, Doubles point) {
  point.push_back(1);
  Doubles image;
  for (auto const& row : map.to_double()) {
    double& sum = image.emplace_back();
    for (std::size_t j = 0; j <= N; ++j) sum += row[j] * point[j];
  }
  for (double& x : image) x /= image.back();
  image.pop_back();
  return image;
}

inline double distance(Doubles const& a, Doubles const& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum = std::hypot(sum, a[i] - b[i]);
  return sum;
}

template <std::size_t N>
std::vector<Doubles> samples_of(Curve<N> const& arc, int steps) {
  double const lower = arc.ends().value().lower.to_double();
  double const upper = arc.ends().value().upper.to_double();
  std::vector<Doubles> points(steps + 1);
  for (auto const& x : arc.algebraic_parametrisation()) {
    std::array<Doubles, 2> parts;
    for (auto const& c : x.numerator().coefficients()) parts[0].insert(parts[0].begin(), c.to_double());
    for (auto const& c : x.denominator().coefficients()) parts[1].insert(parts[1].begin(), c.to_double());
    for (int i = 0; i <= steps; ++i) {
      std::array<double, 2> values{};
      for (int k = 0; k < 2; ++k) {
        for (double const c : parts[k]) values[k] = values[k] * (lower + (upper - lower) * i / steps) + c;
      }
      points[i].push_back(values[0] / values[1]);
    }
  }
  return points;
}

/// Whether each sample of the mapped arc and of the target lies within the longest step of one of the other.
template <std::size_t N, std::size_t M>
bool takes_arc_onto(Transformation<N, M> const& map, Curve<N> const& source, Curve<M> const& target) {
  std::array sets{samples_of(source, 150), samples_of(target, 150)};
  for (auto& point : sets[0]) point = moved_point(map, point);
  for (int side = 0; side < 2; ++side) {
    auto const& other = sets[1 - side];
    double step = 0;
    for (std::size_t i = 1; i < other.size(); ++i) step = std::max(step, distance(other[i - 1], other[i]));
    for (auto const& point : sets[side]) {
      if (std::none_of(other.begin(), other.end(),
                       [&](auto const& near) { return distance(point, near) <= step; }))
        return false;
    }
  }
  return true;
}

/// Whether the pose is a motion that gives the camera.
inline bool has_true_pose(ProjectionResult const& result, CameraKind kind, std::size_t index = 0) {
  auto const [rotation, translation, scale] = result.pose(index).value();
  auto rows = rotation.rows();
  for (int i = 0; i < 3; ++i) rows[i].push_back(translation[i]);
  if (kind != CameraKind::central) rows[2] = {0, 0, 0, 1 / scale};
  auto const camera = kind == CameraKind::central ? detail::convert<Algebraic>(lens) * Matrix<Algebraic>(rows)
                                                  : Matrix<Algebraic>(rows);
  return rotation * rotation.transposed() == Matrix<Algebraic>::identity(3) && determinant(rotation) == 1 &&
         (kind == CameraKind::scaled_orthographic || scale == 1) &&
         rank(Matrix<Algebraic>{detail::flattened(camera),
                                detail::flattened(result.cameras()[index].matrix())}) == 1;
}

}  // namespace curveproj::testing
