#pragma once

// The poses that show three points along three rays (Grunert, 1841). Let the points be s, us and vs away. The
// law of cosines gives two quadrics in u and v; their difference is linear in u, which leaves a quartic in v.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// The greatest real root of x³ + a x² + b x + c.
[[nodiscard]] inline double greatest_cubic_root(double a, double b, double c) {
  double const q = (a * a - 3 * b) / 9;
  double const r = (2 * a * a * a - 9 * a * b + 27 * c) / 54;
  if (r * r < q * q * q) return 2 * std::sqrt(q) * std::cos(std::acos(-r / std::sqrt(q * q * q)) / 3) - a / 3;
  double const first = -std::copysign(std::cbrt(std::abs(r) + std::sqrt(r * r - q * q * q)), r);
  return first + (first == 0 ? 0 : q / first) - a / 3;
}

/// Visits the real roots of the quartic with these ascending coefficients, by Ferrari's two quadratics.
template <std::invocable<double> Visit>
void each_quartic_root(std::array<double, 5> const& k, Visit const& visit) {
  double const shift = k[3] / (4 * k[4]);
  double const p = k[2] / k[4] - 6 * shift * shift;
  double const q = k[1] / k[4] - 2 * shift * (p + 2 * shift * shift);
  double const r = k[0] / k[4] - shift * (q + shift * (p + shift * shift));
  double const m = greatest_cubic_root(p, p * p / 4 - r, -q * q / 8);
  if (!(m > 0)) return;
  double const slope = std::sqrt(2 * m);
  for (double const sign : {1.0, -1.0}) {
    double const discriminant = -2 * (p + m + sign * q / slope);
    if (!(discriminant >= 0)) continue;
    for (double const side : {1.0, -1.0}) visit((sign * slope + side * std::sqrt(discriminant)) / 2 - shift);
  }
}

/// Orthonormal columns: along a triangle's first side, across it, and out of its plane.
[[nodiscard]] inline Eigen::Matrix3d frame_of(std::array<Vec<3>, 3> const& corners) {
  Eigen::Matrix3d frame;
  frame.col(0) = (corners[1] - corners[0]).normalized();
  frame.col(2) = frame.col(0).cross(corners[2] - corners[0]).normalized();
  frame.col(1) = frame.col(2).cross(frame.col(0));
  return frame;
}

/// Visits up to four matrices [R | t]. The rays are unit vectors.
template <std::invocable<CameraMatrix const&> Visit>
void each_three_point_pose(std::array<Vec<3>, 3> const& points, std::array<Vec<3>, 3> const& rays,
                           Visit const& visit) {
  // Each side is opposite the point of its index, and is measured in units of side 1.
  double const unit = (points[0] - points[2]).squaredNorm();
  double const side0 = (points[1] - points[2]).squaredNorm() / unit;
  double const side2 = (points[0] - points[1]).squaredNorm() / unit;
  double const cos0 = rays[1].dot(rays[2]);
  double const cos1 = rays[0].dot(rays[2]);
  double const cos2 = rays[0].dot(rays[1]);
  // With Q = 1 − 2 cos1 v + v², u is N/D, and N (N − 2 cos2 D) + (1 − side2 Q) D² = 0.
  std::array const n{side0 - side2 + 1, -2 * cos1 * (side0 - side2), side0 - side2 - 1};
  std::array const d{2 * cos2, -2 * cos0};
  std::array const less{n[0] - 2 * cos2 * d[0], n[1] - 2 * cos2 * d[1], n[2]};
  std::array const rest{1 - side2, 2 * cos1 * side2, -side2};
  std::array const d_squared{d[0] * d[0], 2 * d[0] * d[1], d[1] * d[1]};
  std::array<double, 5> quartic{};
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j) quartic[i + j] += n[i] * less[j] + rest[i] * d_squared[j];
  Eigen::Matrix3d const back = frame_of(points).transpose();
  each_quartic_root(quartic, [&](double v) {
    double const u = (n[0] + v * (n[1] + v * n[2])) / (d[0] + v * d[1]);
    if (!(u > 0 && v > 0)) return;
    double const s = std::sqrt(unit / (1 + v * (v - 2 * cos1)));
    CameraMatrix pose;
    pose.leftCols<3>() = frame_of({rays[0], u * rays[1], v * rays[2]}) * back;
    pose.col(3) = s * rays[0] - pose.leftCols<3>() * points[0];
    visit(pose);
  });
}

}  // namespace curveproj::detail::fitting
