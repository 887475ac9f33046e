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
#include <span>
#include <vector>

#include "curveproj/fit/image/anchor.hpp"
#include "curveproj/fit/object/scene_object.hpp"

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

  /// Visits each camera that shows the first station and one of the others at the anchors, with the right
  /// tangents, and that other's index. The chord's middle has a depth of about 1. Each stage runs over all
  /// the chords, so that the processor can overlap their roots and divisions.
  template <std::invocable<RoughCamera const&, int> Visit>
  void each(SceneObject const& object, int first, std::span<int const> others, Visit const& visit) {
    Station const& start = object.stations[first];
    chords_.clear();
    for (int const other : others) add_chord(start, object.stations[other], other);
    turns_.clear();
    for (Chord const& chord : chords_) add_turns(chord);
    for (Turn& turn : turns_) {
      float const norm =
          std::copysign(std::sqrt(turn.cos_roll * turn.cos_roll + turn.sin_roll * turn.sin_roll) + 1e-30F,
                        turn.determinant);
      turn.cos_roll /= norm;
      turn.sin_roll /= norm;
    }
    for (Turn const& turn : turns_) visit(camera_at(turn, start.point), turn.chord->end);
  }

 private:
  static constexpr int slants = 32;
  using Row = std::array<float, slants>;

  /// A frame with e1 along the chord. In it, the tangents are (a1, b1, 0) and (a2, b2, c2).
  struct Chord {
    Rough e1, e2, e3;
    float length, a1, b1, a2, b2, c2;
    int end;
  };

  /// How a chord lies before the camera. The roll's cosine and sine start as multiples of the determinant.
  struct Turn {
    Chord const* chord;
    float cos_roll, sin_roll, determinant, cos_slant, sin_slant;
  };

  void add_chord(Station const& first, Station const& second, int end) {
    Rough const chord = second.point - first.point;
    float const length = std::sqrt(chord.dot(chord));
    if (length < 1e-5F) return;
    Rough const e1 = 1 / length * chord;
    float const a1 = e1.dot(first.tangent);
    if (std::abs(a1) > 0.995F) return;
    float const b1 = std::sqrt(1 - a1 * a1);
    Rough const e2 = 1 / b1 * (first.tangent - a1 * e1);
    Rough const e3 = e1.cross(e2);
    chords_.emplace_back() = {
        e1, e2, e3, length, a1, b1, e1.dot(second.tangent), e2.dot(second.tangent), e3.dot(second.tangent),
        end};
  }

  void add_turns(Chord const& chord) {
    // Condition i is p cos + q sin + r = 0; by Cramer's rule, the cosine and the sine are over one
    // determinant.
    Row cosines;
    Row sines;
    Row determinants;
    Row excess;
    std::uint32_t signs = 0;
    for (int k = 0; k < slants; ++k) {
      float const p1 = chord.b1 * upward_[0];
      float const q1 = chord.b1 * across_[0][k];
      float const r1 = chord.a1 * along_[0][k];
      float const p2 = chord.b2 * upward_[1] + chord.c2 * across_[1][k];
      float const q2 = chord.b2 * across_[1][k] - chord.c2 * upward_[1];
      float const r2 = chord.a2 * along_[1][k];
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
      turns_.emplace_back() = {&chord,
                               between(cosines),
                               between(sines),
                               between(determinants),
                               between(slant_cosines_),
                               between(slant_sines_)};
    }
  }

  [[nodiscard]] RoughCamera camera_at(Turn const& turn, Rough const& start) const {
    Chord const& chord = *turn.chord;
    Rough const inward = turn.sin_roll * chord.e2 + turn.cos_roll * chord.e3;
    // By the law of sines, the points' distances are length/2 · (cos slant/sine ∓ sin slant/cosine).
    float const scale = 2 * sine_ / (chord.length * turn.cos_slant);
    float const distance = 1 - scale * chord.length * turn.sin_slant / (2 * cosine_);
    Rough const x = scale * (turn.cos_slant * chord.e1 - turn.sin_slant * inward);
    Rough const y = scale * (turn.cos_roll * chord.e2 - turn.sin_roll * chord.e3);
    Rough const z = scale * (turn.sin_slant * chord.e1 + turn.cos_slant * inward);
    auto const row = [&](Rough const& weights) { return weights.x * x + weights.y * y + weights.z * z; };
    std::array const rows{row(to_image_[0]), row(to_image_[1]), row(to_image_[2])};
    return {rows,
            distance * first_pixel_ - Rough{rows[0].dot(start), rows[1].dot(start), rows[2].dot(start)}};
  }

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
  std::vector<Chord> chords_;
  std::vector<Turn> turns_;
};

}  // namespace curveproj::detail::fitting
