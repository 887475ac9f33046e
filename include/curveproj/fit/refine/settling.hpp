#pragma once

// Draws a camera onto a partial image. The partners change at every step, and so a step is judged by the
// significance that it leads to, and not by its cost.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/runs.hpp"

namespace curveproj::detail::fitting {

struct Settler {
  SceneObject const& object;
  SceneImage const& image;
  CameraModel model;

  /// Steps under a gate that shrinks to the noise, and keeps the most significant stage.
  [[nodiscard]] Overlay settle(CameraMatrix camera, double gate) const {
    constexpr double shrinkage = 0.65;
    std::vector<bool> const hidden = hidden_from(camera);
    std::optional<Overlay> best;
    for (int setbacks = 0, at_least = 0; setbacks < 2 && at_least < 2; gate *= shrinkage) {
      at_least += gate <= least_gate() ? 1 : 0;
      Overlay overlay = overlay_at(camera, hidden, std::max(gate, least_gate()));
      camera = step(overlay, {.doubtful_weight = 0.3, .caution = 0.3});
      setbacks = !best || overlay.significance > best->significance ? 0 : setbacks + 1;
      if (setbacks == 0) best = std::move(overlay);
    }
    return std::move(*best);
  }

  /// Settles again from a wide gate while that helps, since what already matches brings the rest within
  /// reach.
  [[nodiscard]] Overlay grown(Overlay overlay) const {
    for (int attempt = 0; attempt < 8; ++attempt) {
      Overlay next =
          settle(step(overlay, {.caution = 0.01}), std::clamp(2 * overlay.gate, wide_gate, 2 * wide_gate));
      double const gain = next.significance - overlay.significance;
      if (gain > 0) overlay = std::move(next);
      if (gain < 2 + 0.02 * std::abs(overlay.significance)) break;
    }
    return overlay;
  }

  /// Both, for a camera that is about right.
  [[nodiscard]] Overlay from(CameraMatrix const& camera) const { return grown(settle(camera, wide_gate)); }

  /// Converges on the runs that count, under a gate that suits their residuals.
  [[nodiscard]] Overlay polished(Overlay overlay) const {
    std::vector<bool> const hidden = hidden_from(overlay.camera);
    double const widest = 1.5 * overlay.gate;
    double const least_significant = overlay.significance - 0.2 * std::abs(overlay.significance);
    for (int round = 0; round < 8; ++round) {
      double const gate = std::max(least_gate(), std::min(4.5 * overlay.error, widest));
      Overlay next = overlay_at(step(overlay, {.caution = 1e-3}), hidden, gate);
      if (next.significance < least_significant) break;
      overlay = std::move(next);
    }
    return overlay;
  }

  /// Reflects the object along the ray to the middle of what matches, so that what is near shows as far. For
  /// an overlay of this model's handedness, it is first reflected in the best plane of that part: what is
  /// nearly flat looks much the same when it tilts the other way.
  [[nodiscard]] Overlay reversed_in_depth(Overlay const& overlay) const {
    std::vector<Sighting> const matched = overlay.sightings(0);
    if (matched.empty()) return overlay;
    Vec<3> middle = Vec<3>::Zero();
    for (auto const& one : matched) middle += one.point / static_cast<double>(matched.size());
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (auto const& one : matched) spread += (one.point - middle) * (one.point - middle).transpose();
    auto const reflection = [](Vec<3> const& n) -> Eigen::Matrix3d {
      return Eigen::Matrix3d::Identity() - 2 * n * n.transpose();
    };
    Eigen::Matrix3d map = reflection(ray_through(overlay.camera, project(overlay.camera, middle)));
    if (!model.rigid() || !model.central() || mirrors(overlay.camera) == (model.handedness < 0))
      map = map * reflection(svd(spread).matrixU().col(2));
    CameraMatrix camera = overlay.camera;
    camera.col(3) += camera.leftCols<3>() * Vec<3>(middle - map * middle);
    camera.leftCols<3>() = Eigen::Matrix3d(overlay.camera.leftCols<3>()) * map;
    return from(model.nearest(camera));
  }

 private:
  static constexpr double wide_gate = 12 * pixel;

  struct Stride {
    double doubtful_weight = 0;  ///< Of the runs that do not count
    double caution = 0;          ///< The damping, as a multiple of the cost
  };

  [[nodiscard]] CameraMatrix step(Overlay const& overlay, Stride const& stride) const {
    return stepped(overlay.camera, equations_of(overlay.sightings(stride.doubtful_weight), overlay.camera),
                   model, stride.caution);
  }

  [[nodiscard]] Overlay overlay_at(CameraMatrix const& camera, std::vector<bool> const& hidden,
                                   double gate) const {
    checkpoint();
    Overlay overlay(object, image, camera, hidden, gate);
    weigh(overlay, object.segments, image, model.parameters());
    return overlay;
  }

  [[nodiscard]] std::vector<bool> hidden_from(CameraMatrix const& camera) const {
    return object.surface.hides(camera, object.segments.vertices);
  }

  [[nodiscard]] double least_gate() const { return std::max(3.5 * image.noise, 0.8 * pixel); }
};

}  // namespace curveproj::detail::fitting
