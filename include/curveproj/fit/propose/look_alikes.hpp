#pragma once

// Poses near a given one, and others that look like it.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "curveproj/fit/propose/rough_pose.hpp"

namespace curveproj::detail::fitting {

/// Adds the pose, and others ever farther from it: by up to `range` times 14° about each axis, a quarter of
/// the radius across the picture and a seventh of the distance.
inline void scatter(RoughPose const& pose, int count, double range, Dice& dice,
                    std::vector<RoughPose>& poses) {
  for (int i = 0; i < count; ++i) {
    double const reach = range * std::sqrt(1.0 * i / count);
    auto const draw = [&](double most) {
      return static_cast<float>(reach * most * (2 * dice.uniform() - 1));
    };
    Eigen::Quaternionf const turn{2, draw(0.25), draw(0.25), draw(0.25)};
    Point const shift{draw(0.25), draw(0.25), 0};
    poses.push_back(
        {turn.normalized() * pose.rotation, (1 + draw(0.14)) * pose.translation + shift, pose.zoom});
  }
}

/// So many that some are within the cascade's reach of any pose in that range.
[[nodiscard]] inline std::vector<RoughPose> scattered(RoughPose const& pose) {
  Dice dice;
  std::vector<RoughPose> poses;
  scatter(pose, 4000, 1, dice, poses);
  return poses;
}

/// Adds the poses near this one, and those that a near symmetry of the solid would make alike: the quarter
/// turns about its axes, and its mirror images if the picture is reversed in depth too. With `mirrored`, all
/// are poses of a camera that mirrors.
inline void add_look_alikes(RoughPose const& pose, bool mirrored, std::vector<RoughPose>& poses) {
  Dice dice;
  if (!mirrored) scatter(pose, 400, 1, dice, poses);
  Point const ray = pose.translation.normalized();
  Eigen::Matrix3f const reversal = Eigen::Matrix3f::Identity() - 2 * ray * ray.transpose();
  std::array<int, 3> order{0, 1, 2};
  do {
    for (int signs = 0; signs < 8; ++signs) {
      RoughPose other = pose;
      for (int k = 0; k < 3; ++k)
        other.rotation.col(k) = ((signs >> k & 1) != 0 ? -1.0F : 1.0F) * pose.rotation.col(order[k]);
      if ((other.rotation.determinant() < 0) != mirrored) other.rotation = reversal * other.rotation;
      // Those that keep each axis on itself are the likeliest.
      scatter(other, order[0] == 0 && order[1] == 1 ? 40 : 6, 1, dice, poses);
    }
  } while (std::next_permutation(order.begin(), order.end()));
}

}  // namespace curveproj::detail::fitting
