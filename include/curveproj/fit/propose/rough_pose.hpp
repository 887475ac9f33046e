#pragma once

// A solid's pose in single precision, and the step that draws it towards the crests of a map.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "curveproj/fit/image/crest_map.hpp"
#include "curveproj/fit/object/solid_views.hpp"

namespace curveproj::detail::fitting {

/// The point X of the solid lies on the ray `zoom` (x, y) / z, for (x, y, z) = rotation X + translation.
struct RoughPose {
  static constexpr float least_zoom = 0.25F;
  static constexpr float most_zoom = 8;

  Eigen::Matrix3f rotation;
  Point translation;
  float zoom = 1;  ///< The focal length, as a multiple of the supposed one
  float score = 0;

  [[nodiscard]] Point eye() const { return -rotation.transpose() * translation; }
  [[nodiscard]] Eigen::Vector2f middle() const { return zoom * translation.hnormalized(); }
  /// From which a solid would look as large with no zoom.
  [[nodiscard]] float distance() const { return translation[2] / zoom; }
};

/// The partners that a contour's points find in a map.
class CrestPairing {
 public:
  /// A partner counts less the farther it is, and nothing beyond `tolerance` cells.
  CrestPairing(CrestMap const& map, float tolerance) : map_(map), tolerance_(tolerance) {}

  /// The mean gain of the partners, with less for those in the two commonest directions.
  [[nodiscard]] float score(RoughPose const& pose, std::span<ContourBlock const> blocks) const {
    constexpr float plain_share = 0.4F;  // Found by trial, on parts beside boards and buildings
    DirectionTally tally;
    for (ContourBlock const& block : blocks) {
      Pairs const pairs = paired(pose, block);
      for (int i = 0; i < block_size; ++i) tally.add(pairs.angle[i], pairs.weight[i]);
    }
    return std::lerp(tally.uncommon(), tally.total(), plain_share) /
           static_cast<float>(blocks.size() * block_size);
  }

  /// One damped Gauss–Newton step: a turn about the solid's middle, a shift across the picture and one
  /// along the ray, and with `Free` = 7 a zoom that keeps the picture's size.
  template <int Free>
  void step(RoughPose& pose, std::span<ContourBlock const> blocks) const {
    // Holds the turn about a long line, and lets the others converge in three steps.
    constexpr float damping = 0.004F;
    std::array<std::array<float, Free + 1>, Free> system{};
    float total = 1e-3F;
    for (ContourBlock const& block : blocks) {
      auto const [p, nearness, x, y, nx, ny, angle, residual, weight] = paired(pose, block);
      Lanes const gx = nx * nearness * pose.translation[2];
      Lanes const gy = ny * nearness * pose.translation[2];
      Lanes const gz = -(gx * x + gy * y);
      std::array<Lanes, Free + 1> slopes;
      slopes[0] = p[1] * gz - p[2] * gy;
      slopes[1] = p[2] * gx - p[0] * gz;
      slopes[2] = p[0] * gy - p[1] * gx;
      slopes[3] = gx;
      slopes[4] = gy;
      slopes[5] = -(gx * p[0] + gy * p[1] + gz * p[2]);
      if constexpr (Free == 7) slopes[6] = -gz * p[2];
      slopes[Free] = residual * (pose.distance() / map_.scale);
      for (int i = 0; i < Free; ++i) {
        Lanes const weighted = weight * slopes[i];
        for (int j = i; j <= Free; ++j) system[i][j] += (weighted * slopes[j]).sum();
      }
      total += weight.sum();
    }
    for (int i = 0; i < Free; ++i) system[i][i] += (i < 6 ? damping : damping / 10) * total;
    auto const change = solved<Free>(system);
    if (!std::isfinite(std::accumulate(change.begin(), change.end(), 0.0F))) return;
    Eigen::Quaternionf const turn(2, change[0], change[1], change[2]);
    pose.rotation = turn.normalized().toRotationMatrix() * pose.rotation;
    pose.translation =
        pose.translation * (1 + std::clamp(change[5], -0.2F, 0.2F)) + Point(change[3], change[4], 0);
    if constexpr (Free == 7) {
      float const zoom = std::clamp(pose.zoom * (1 + std::clamp(change[6], -0.3F, 0.3F)),
                                    RoughPose::least_zoom, RoughPose::most_zoom);
      pose.translation[2] *= zoom / std::exchange(pose.zoom, zoom);
    }
  }

 private:
  struct Pairs {
    std::array<Lanes, 3> turned;  // The points, rotated
    Lanes nearness, x, y;         // 1/z, x/z and y/z
    Lanes nx, ny;                 // The normal in the picture
    Lanes angle;                  // Its direction, in half turns
    Lanes residual;               // Along it to the partner, in cells
    Lanes weight;
  };

  [[nodiscard]] Pairs paired(RoughPose const& pose, ContourBlock const& block) const {
    constexpr float widest_turn = 26;  // 18°, in the entries' units
    Pairs pairs;
    auto& [p, nearness, x, y, nx, ny, angle, residual, weight] = pairs;
    for (int k = 0; k < 3; ++k) p[k] = mapped(pose.rotation, k, block.point);
    nearness = (p[2] + pose.translation[2]).max(0.01F).inverse();
    x = (p[0] + pose.translation[0]) * nearness;
    y = (p[1] + pose.translation[1]) * nearness;
    Lanes const recession = mapped(pose.rotation, 2, block.tangent);
    nx = y * recession - mapped(pose.rotation, 1, block.tangent);
    ny = mapped(pose.rotation, 0, block.tangent) - x * recession + 1e-9F;
    Lanes const downward = ny / ((nx * nx + ny * ny) * ny * ny + 1e-37F).sqrt();
    nx *= downward;
    ny *= downward;
    // The rim of the map is empty, and stands for all that is outside.
    Lanes const u =
        ((pose.zoom * x - map_.corner[0]) * map_.scale).max(0.0F).min(static_cast<float>(map_.width - 1));
    Lanes const v =
        ((pose.zoom * y - map_.corner[1]) * map_.scale).max(0.0F).min(static_cast<float>(map_.height - 1));
    using Whole = Eigen::Array<int, block_size, 1>;
    Whole const column = (u + 0.5F).cast<int>();
    Whole const row = (v + 0.5F).cast<int>();
    angle = half_turns(nx, ny);
    Whole const code = (256 * angle).max(0.0F).min(255.0F).cast<int>();
    std::array<CrestMap::Entry, block_size>
        entries;  // Read in a loop of their own, so that the misses overlap
    for (int i = 0; i < block_size; ++i)
      entries[i] = map_.at(column[i], row[i], code[i] / (256 / directions));
    Lanes turn;
    for (int i = 0; i < block_size; ++i) {
      residual[i] = entries[i].offset;
      turn[i] = static_cast<std::int8_t>(entries[i].angle - code[i]);
      weight[i] = entries[i].gain;
    }
    residual =
        CrestMap::offset_unit * residual + (column.cast<float>() - u) * nx + (row.cast<float>() - v) * ny;
    weight *= CrestMap::gain_unit * (1 - (residual * (1 / tolerance_)).square()).max(0.0F).square() *
              (1 - (turn * (1 / widest_turn)).square()).max(0.0F);
    return pairs;
  }

  /// Gaussian elimination on the upper triangle of a positive definite system, with its right side.
  template <int N>
  [[nodiscard]] static std::array<float, N> solved(std::array<std::array<float, N + 1>, N> rows) {
    for (int i = 0; i < N; ++i) {
      for (int j = i + 1; j < N; ++j) {
        float const factor = rows[i][j] / rows[i][i];
        for (int k = j; k <= N; ++k) rows[j][k] -= factor * rows[i][k];
      }
    }
    std::array<float, N> x{};
    for (int i = N - 1; i >= 0; --i) {
      for (int j = i + 1; j < N; ++j) rows[i][N] -= rows[i][j] * x[j];
      x[i] = rows[i][N] / rows[i][i];
    }
    return x;
  }

  CrestMap const& map_;
  float tolerance_;
};

}  // namespace curveproj::detail::fitting
