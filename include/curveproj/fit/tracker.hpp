#pragma once

// Follows an object through the frames of a video.

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <optional>
#include <utility>

#include "curveproj/fit/prepared.hpp"

namespace curveproj {

/// Each frame is fitted from where the last ones lead, with the verdict of any other fit. The whole frame is
/// searched at first and after a loss. It keeps two poses, and nothing of the frames.
class Tracker {
 public:
  /// The options' start is for the first frame, and their time limit for each.
  explicit Tracker(PreparedObject object, FitOptions options = {}, Feature feature = Feature::automatic)
      : object_(std::move(object)), options_(std::move(options)), feature_(feature), last_(options_.start) {
    if (options_.all) throw InputError("a tracker follows one copy of the object, so it does not take all");
  }

  [[nodiscard]] PreparedObject const& object() const { return object_; }

  /// The next frame; see `found` in the result. After an exception, the tracker is as it was.
  [[nodiscard]] PhotographFit track(PreparedPhotograph const& frame) {
    detail::Budget const budget(options_.time_limit, options_.stop_token);
    std::optional<PhotographFit> best;
    auto const attempt = [&](std::optional<CameraMatrix> const& start) {
      PhotographFit fit = fit_from(frame, start);
      if (!best || std::pair(fit.found, fit.significance) > std::pair(best->found, best->significance))
        best = std::move(fit);
    };
    // A match that is far weaker than of late may be a neighbouring pose that fits in part.
    auto const holds = [&] { return best && best->found && best->significance > 0.5 * recent_; };
    if (predicted_) attempt(predicted_);
    if (last_ && !holds()) attempt(last_);
    if (!holds()) {
      PhotographFit anew = fit_from(frame, std::nullopt);
      if (anew.found && pose_) keep_to_pose(anew, frame);
      // Only a clear gain is worth a leap, which might be to another pose of a symmetric object.
      if (!best || !best->found || (anew.found && anew.significance > 1.2 * best->significance))
        best = std::move(anew);
    }
    remember(*best);
    return std::move(*best);
  }

  /// Forgets the frames so far, as after a cut.
  void reset(std::optional<CameraMatrix> const& start = std::nullopt) {
    last_ = start;
    predicted_.reset();
    pose_.reset();
    following_ = false;
    recent_ = 0;
  }

 private:
  [[nodiscard]] PhotographFit fit_from(PreparedPhotograph const& frame,
                                       std::optional<CameraMatrix> const& start) const {
    FitOptions options = options_;
    options.start = start;
    try {
      return fit_prepared(object_, frame, options, start && followed_ ? *followed_ : feature_);
    } catch (detail::BlankImage const&) {
      return {{.matrix = last_.value_or(CameraMatrix::Zero()), .warnings = {FitWarning::poor_fit}}};
    }
  }

  /// Of a symmetric object's poses, takes the one that is turned least from the last.
  void keep_to_pose(PhotographFit& fit, PreparedPhotograph const& frame) const {
    auto const likeness = [&](CameraMatrix const& camera) {
      return (pose_->intrinsics.inverse() * camera.leftCols<3>())
          .normalized()
          .cwiseProduct(pose_->rotation)
          .sum();
    };
    CameraMatrix const* nearest = &fit.matrix;
    for (RivalCamera const& rival : fit.rivals)
      if (rival.symmetry && likeness(rival.matrix) > likeness(*nearest)) nearest = &rival.matrix;
    if (nearest == &fit.matrix) return;
    if (PhotographFit other = fit_from(frame, *nearest); other.found) fit = std::move(other);
  }

  void remember(PhotographFit const& fit) {
    constexpr double fading = 0.9;  // In a frame
    bool const followed = std::exchange(following_, fit.found);
    predicted_.reset();
    if (!fit.found) return;
    recent_ = std::max(fit.significance, fading * recent_);
    if (followed && pose_ && fit.parts) {
      // The same motion again.
      Eigen::Matrix3d const turn = fit.parts->rotation * pose_->rotation.transpose();
      CameraMatrix next;
      next << turn * fit.parts->rotation,
          fit.parts->translation + turn * (fit.parts->translation - pose_->translation);
      predicted_ = fit.parts->intrinsics * next;
    }
    last_ = fit.matrix;
    pose_ = fit.parts;
    if (object_.wireframe().surface.triangles.empty()) followed_ = fit.feature;
  }

  PreparedObject object_;
  FitOptions options_;
  Feature feature_;
  std::optional<Feature> followed_;          // Along which a wire was last found
  std::optional<CameraMatrix> last_;         // The last camera that was found
  std::optional<CameraDecomposition> pose_;  // Its parts
  std::optional<CameraMatrix> predicted_;    // If the last two frames were found
  bool following_ = false;                   // The object was found in the last frame
  double recent_ = 0;                        // The highest significance of late
};

}  // namespace curveproj
