#pragma once

// The cameras of a solid in one scope of a photograph: the cascade proposes them, and each is refined and
// rated on the pixels.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/solid_evidence.hpp"
#include "curveproj/fit/propose/cascade.hpp"
#include "curveproj/fit/propose/look_alikes.hpp"
#include "curveproj/fit/propose/solid_scope.hpp"

namespace curveproj::detail::fitting {

/// By their merits, the best first.
using SolidTrials = std::vector<SolidTrial>;

inline void add_trials(SolidTrials& trials, SolidTrials more) {
  std::move(more.begin(), more.end(), std::back_inserter(trials));
  std::stable_sort(trials.begin(), trials.end(),
                   [](auto const& a, auto const& b) { return a.rating.merit > b.rating.merit; });
}

class SolidSearch {
 public:
  SolidSearch(SolidScene const& scene, PreparedSolid const& solid, SolidImage const& image,
              Breadth const& breadth)
      : scene_(scene),
        intrinsics_(image.scope.intrinsics),
        model_(scene.options, solid.solid.frame, {Vec<2>::Zero(), 1}),
        cascade_(solid, image,
                 {breadth, seeks_focal(scene.options),
                  // The margin is the angle between views.
                  [this](Point const& eye) {
                    return !model_.up || model_.up->dot(eye.normalized().cast<double>()) > -0.2;
                  },
                  scene.options.threads}) {}

  SolidSearch(SolidSearch const&) = delete;
  SolidSearch& operator=(SolidSearch const&) = delete;

  [[nodiscard]] SolidTrials anywhere(std::function<void(double)> const& progress) const {
    return tried(cascade_.anywhere(progress));
  }

  [[nodiscard]] SolidTrials near(CameraMatrix const& start) const {
    return tried(cascade_.from(scattered(pose(start))));
  }

  /// From the poses that are easily taken for those of the cameras, or from their mirror images.
  [[nodiscard]] SolidTrials alike(std::vector<CameraMatrix> const& cameras, bool mirrored) const {
    std::vector<RoughPose> poses;
    for (CameraMatrix const& camera : cameras) add_look_alikes(pose(camera), mirrored, poses);
    poses = cascade_.from(std::move(poses));
    poses.resize(std::min(poses.size(), mirrored ? 2 : 6 + 2 * cameras.size()));
    return tried(poses);
  }

  /// From poses a few pixels away. The two sides of a chamfer, or an edge and its shadow, make minima so
  /// close that the cascade takes them for one.
  [[nodiscard]] SolidTrials shaken(CameraMatrix const& camera) const {
    Dice dice;
    std::vector<RoughPose> poses;
    scatter(pose(camera), 12, 0.15, dice, poses);
    return tried(poses, followed);
  }

 private:
  [[nodiscard]] RoughPose pose(CameraMatrix const& camera) const {
    return pose_of(camera, intrinsics_, seeks_focal(scene_.options));
  }

  [[nodiscard]] SolidTrials tried(std::vector<RoughPose> const& poses,
                                  decltype(&settled) refined = settled) const {
    std::vector<std::optional<SolidTrial>> each(poses.size());
    in_parallel(poses.size(), scene_.options.threads, [&](std::size_t i) {
      each[i].emplace(scene_, refined(scene_, camera_of(poses[i], intrinsics_)));
    });
    SolidTrials admitted;
    for (auto& trial : each)
      if (trial->rating.significance > -infinity && model_.admits(trial->camera))
        admitted.push_back(std::move(*trial));
    SolidTrials trials;
    add_trials(trials, std::move(admitted));
    return trials;
  }

  SolidScene const& scene_;
  Eigen::Matrix3d intrinsics_;
  CameraModel model_;  // Only for the hints
  Cascade cascade_;
};

}  // namespace curveproj::detail::fitting
