#pragma once

// With K known, two points and their tangents fix the pose (Fabbri, Giblin and Kimia, ECCV 2012). The chord
// between the points lies in the plane of their two rays, at some slant, and the object rolls about it. Each
// tangent must lie in a known plane through the centre. For a given slant, those two conditions are linear in
// the cosine and sine of the roll, so the poses are the slants at which their squares add up to 1.

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>

#include "curveproj/fit/scene/anchor.hpp"
#include "curveproj/fit/scene/scene_object.hpp"

namespace curveproj::detail::fitting {

class ChordPoses {
 public:
  /// `intrinsics` may hold a mirror.
  ChordPoses(Eigen::Matrix3d const& intrinsics, Anchor const& first, Anchor const& second) {
    Eigen::Matrix3d const inverse = intrinsics.inverse();
    std::array<Vec<3>, 2> rays;
    std::array<Vec<3>, 2> normals;
    for (int i = 0; i < 2; ++i) {
      Anchor const& anchor = i == 0 ? first : second;
      rays[i] = (inverse * Vec<3>(anchor.point[0], anchor.point[1], 1)).normalized();
      normals[i] = rays[i].cross(inverse * Vec<3>(anchor.tangent[0], anchor.tangent[1], 0)).normalized();
    }
    // A frame with z between the rays, and x from the first to the second.
    Eigen::Matrix3d frame;
    frame.col(0) = (rays[1] - rays[0]).normalized();
    frame.col(2) = (rays[1] + rays[0]).normalized();
    frame.col(1) = frame.col(2).cross(frame.col(0));
    to_image_ = intrinsics * frame;
    sine_ = (rays[1] - rays[0]).norm() / 2;
    cosine_ = (rays[1] + rays[0]).norm() / 2;
    first_pixel_ = intrinsics * rays[0];
    double const steepest = 0.94 * std::acos(sine_);
    for (int k = 0; k < slants; ++k) {
      double const slant = steepest * (2.0 * k / (slants - 1) - 1);
      slant_[k] = {std::cos(slant), std::sin(slant)};
    }
    for (int i = 0; i < 2; ++i) {
      Vec<3> const n = frame.transpose() * normals[i];
      upward_[i] = static_cast<float>(n[1]);
      for (int k = 0; k < slants; ++k) {
        along_[i][k] = static_cast<float>(n[0] * slant_[k][0] + n[2] * slant_[k][1]);
        across_[i][k] = static_cast<float>(n[2] * slant_[k][0] - n[0] * slant_[k][1]);
      }
    }
  }

  /// Visits each camera that shows the two stations at the anchors, with the right tangents. The chord's
  /// middle has a depth of about 1.
  template <std::invocable<CameraMatrix const&> Visit>
  void each(Station const& first, Station const& second, Visit const& visit) const {
    // The chord's own frame: e1 along it, and the first tangent in the plane of e1 and e2.
    Vec<3> e1 = second.point - first.point;
    double const length = e1.norm();
    if (length < 1e-6) return;
    e1 *= 1 / length;
    double const slope = e1.dot(first.tangent);
    if (std::abs(slope) > 0.995) return;
    double const rise = std::sqrt(1 - slope * slope);
    Vec<3> const e2 = (first.tangent - slope * e1) * (1 / rise);
    Vec<3> const e3 = e1.cross(e2);
    auto const a1 = static_cast<float>(slope);
    auto const b1 = static_cast<float>(rise);
    auto const a2 = static_cast<float>(e1.dot(second.tangent));
    auto const b2 = static_cast<float>(e2.dot(second.tangent));
    auto const c2 = static_cast<float>(e3.dot(second.tangent));

    // Condition i is p cos + q sin + r = 0; by Cramer's rule, the cosine and the sine are over one
    // determinant.
    Row cosines;
    Row sines;
    Row determinants;
    Row excess;
    std::uint32_t signs = 0;
    for (int k = 0; k < slants; ++k) {
      float const p1 = b1 * upward_[0];
      float const q1 = b1 * across_[0][k];
      float const r1 = a1 * along_[0][k];
      float const p2 = b2 * upward_[1] + c2 * across_[1][k];
      float const q2 = b2 * across_[1][k] - c2 * upward_[1];
      float const r2 = a2 * along_[1][k];
      cosines[k] = r2 * q1 - r1 * q2;
      sines[k] = r1 * p2 - r2 * p1;
      determinants[k] = p1 * q2 - p2 * q1;
      excess[k] = cosines[k] * cosines[k] + sines[k] * sines[k] - determinants[k] * determinants[k];
      signs |= bits[k] & (excess[k] > 0 ? ~0U : 0U);
    }
    for (std::uint32_t changes = (signs ^ (signs >> 1)) & ~bits.back(); changes != 0;
         changes &= changes - 1) {
      int const k = std::countr_zero(changes);
      float const t = excess[k] / (excess[k] - excess[k + 1]);
      auto const between = [&](Row const& row) { return row[k] + t * (row[k + 1] - row[k]); };
      Vec<2> roll(between(cosines), between(sines));
      roll *= std::copysign(1.0F, between(determinants)) / (roll.norm() + 1e-30);
      Vec<2> const slant = slant_[k] + t * (slant_[k + 1] - slant_[k]);
      Vec<3> const inward = roll[1] * e2 + roll[0] * e3;
      Vec<3> const x = slant[0] * e1 - slant[1] * inward;
      Vec<3> const y = roll[0] * e2 - roll[1] * e3;
      Vec<3> const z = slant[1] * e1 + slant[0] * inward;
      // By the law of sines, the points' distances are length/2 · (cos slant/sine ∓ sin slant/cosine).
      double const scale = 2 * sine_ / (length * slant[0]);
      double const distance = 1 - scale * length * slant[1] / (2 * cosine_);
      CameraMatrix camera;
      for (int row = 0; row < 3; ++row) {
        Vec<3> const entries =
            scale * (to_image_(row, 0) * x + to_image_(row, 1) * y + to_image_(row, 2) * z);
        camera.row(row) << entries[0], entries[1], entries[2],
            distance * first_pixel_[row] - entries.dot(first.point);
      }
      visit(camera);
    }
  }

 private:
  static constexpr int slants = 32;
  using Row = std::array<float, slants>;

  // From a table, so that the loop above can be vectorised.
  static constexpr std::array<std::uint32_t, slants> bits = [] {
    std::array<std::uint32_t, slants> result{};
    for (int k = 0; k < slants; ++k) result[k] = 1U << k;
    return result;
  }();

  Eigen::Matrix3d to_image_;
  Vec<3> first_pixel_;
  double sine_;  // Of half the angle between the rays
  double cosine_;
  std::array<Vec<2>, slants> slant_;
  // Each tangent plane's normal: along the chord, across it in the plane of the rays, and out of that plane.
  std::array<Row, 2> along_;
  std::array<Row, 2> across_;
  std::array<float, 2> upward_;
};

}  // namespace curveproj::detail::fitting
