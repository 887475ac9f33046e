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
    for (int i = 0; i < 3; ++i) to_image_[i] = Rough::from(frame.transpose() * intrinsics.row(i).transpose());
    sine_ = static_cast<float>((rays[1] - rays[0]).norm() / 2);
    cosine_ = static_cast<float>((rays[1] + rays[0]).norm() / 2);
    first_pixel_ = Rough::from(intrinsics * rays[0]);
    double const steepest = 0.94 * std::acos(sine_);
    for (int k = 0; k < slants; ++k) {
      double const slant = steepest * (2.0 * k / (slants - 1) - 1);
      slant_cosines_[k] = static_cast<float>(std::cos(slant));
      slant_sines_[k] = static_cast<float>(std::sin(slant));
    }
    for (int i = 0; i < 2; ++i) {
      Vec<3> const n = frame.transpose() * normals[i];
      upward_[i] = static_cast<float>(n[1]);
      for (int k = 0; k < slants; ++k) {
        along_[i][k] = static_cast<float>(n[0] * slant_cosines_[k] + n[2] * slant_sines_[k]);
        across_[i][k] = static_cast<float>(n[2] * slant_cosines_[k] - n[0] * slant_sines_[k]);
      }
    }
  }

  /// Visits each camera that shows the two stations at the anchors, with the right tangents. The chord's
  /// middle has a depth of about 1.
  template <std::invocable<RoughCamera const&> Visit>
  void each(Station const& first, Station const& second, Visit const& visit) const {
    // The chord's own frame: e1 along it, and the first tangent in the plane of e1 and e2.
    Rough const chord = second.point - first.point;
    float const length = std::sqrt(chord.dot(chord));
    if (length < 1e-5F) return;
    Rough const e1 = 1 / length * chord;
    float const a1 = e1.dot(first.tangent);
    if (std::abs(a1) > 0.995F) return;
    float const b1 = std::sqrt(1 - a1 * a1);
    Rough const e2 = 1 / b1 * (first.tangent - a1 * e1);
    Rough const e3 = e1.cross(e2);
    float const a2 = e1.dot(second.tangent);
    float const b2 = e2.dot(second.tangent);
    float const c2 = e3.dot(second.tangent);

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
      float const norm = std::copysign(
          std::sqrt(between(cosines) * between(cosines) + between(sines) * between(sines)) + 1e-30F,
          between(determinants));
      float const cos_roll = between(cosines) / norm;
      float const sin_roll = between(sines) / norm;
      float const cos_slant = between(slant_cosines_);
      float const sin_slant = between(slant_sines_);
      Rough const inward = sin_roll * e2 + cos_roll * e3;
      // By the law of sines, the points' distances are length/2 · (cos slant/sine ∓ sin slant/cosine).
      float const scale = 2 * sine_ / (length * cos_slant);
      float const distance = 1 - scale * length * sin_slant / (2 * cosine_);
      Rough const x = scale * (cos_slant * e1 - sin_slant * inward);
      Rough const y = scale * (cos_roll * e2 - sin_roll * e3);
      Rough const z = scale * (sin_slant * e1 + cos_slant * inward);
      auto const row = [&](Rough const& weights) { return weights.x * x + weights.y * y + weights.z * z; };
      std::array const rows{row(to_image_[0]), row(to_image_[1]), row(to_image_[2])};
      visit(RoughCamera{
          rows, distance * first_pixel_ -
                    Rough{rows[0].dot(first.point), rows[1].dot(first.point), rows[2].dot(first.point)}});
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

  std::array<Rough, 3> to_image_;
  Rough first_pixel_;
  float sine_;  // Of half the angle between the rays
  float cosine_;
  Row slant_cosines_;
  Row slant_sines_;
  // Each tangent plane's normal: along the chord, across it in the plane of the rays, and out of that plane.
  std::array<Row, 2> along_;
  std::array<Row, 2> across_;
  std::array<float, 2> upward_;
};

}  // namespace curveproj::detail::fitting
