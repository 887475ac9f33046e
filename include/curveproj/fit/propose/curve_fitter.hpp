#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/outline.hpp"
#include "curveproj/fit/propose/point_starts.hpp"
#include "curveproj/fit/propose/viewpoint_search.hpp"
#include "curveproj/fit/refine/alignment.hpp"
#include "curveproj/fit/refine/curve_distance.hpp"

namespace curveproj::detail::fitting {

/// Searches for the camera between two whole, normalised curves: many guesses on coarse curves, and fewer on
/// finer. It searches among all the matrices of the camera's kind, and then imposes the model on the best.
class CurveFitter {
 public:
  CurveFitter(WhitenedObject const& object, Path<2> const& image, CameraModel const& model,
              std::optional<CameraMatrix> const& start)
      : object_(object), image_(image), model_(model), relaxed_(model.relaxed()) {
    // A closed curve can start anywhere, whichever of the two is the closed one.
    bool const cyclic = object.path.closed || image.closed;
    double const length = outline_of(object.path, 2048).path.length();
    nodes_ = 2 * static_cast<int>(std::clamp(1.5 * length, 48.0, 256.0));
    object_outline_ = outline_of(object.path, 4 * nodes_);
    image_outline_ = outline_of(image, 8 * nodes_);
    object_outline_.path.closed = image_outline_.path.closed = cyclic;
    constexpr int many = 2000;
    close_object_ = object.path.size() > many ? outline_of(object.path, many).path : object.path;
    close_image_ = image.size() > many ? outline_of(image, many).path : image;

    settled_ = finalists(start);
    compete(settled_, CurveDistance(close_object_, close_image_), settling, settled_.size());
    free_ = settled_.front();
    if (model.linear()) return;
    for (Candidate const& candidate : std::exchange(settled_, {})) impose(picture_by(candidate), candidate);
  }

  [[nodiscard]] double free_cost() const { return free_.cost; }

  /// Whether the model's best camera so far is clearly worse than the best matrix.
  [[nodiscard]] bool model_lags() const {
    return settled_.empty() || settled_.front().cost > 1.3 * free_.cost + 1e-12;
  }

  /// Adds the model's cameras for these matches to the choice.
  void try_matches(Reprojection const& matches) {
    std::vector<Candidate> const cameras = cameras_for(matches, model_, settling);
    if (!cameras.empty()) impose(matches, oriented(cameras.front().camera));
  }

  /// Chooses the camera, and refines it on all the samples.
  [[nodiscard]] Candidate finish() {
    if (settled_.empty()) throw InputError("the curves do not fix a camera of this model");
    auto const misplaced = [&](Candidate const& candidate) { return !model_.admits(candidate.camera); };
    if (!std::ranges::all_of(settled_, misplaced)) std::erase_if(settled_, misplaced);
    double const tie = 1.1 * settled_.front().cost + 1e-10;
    std::erase_if(settled_, [&](Candidate const& candidate) { return candidate.cost > tie; });
    best_ = settled_.front();
    // An object with a mirror symmetry has two cameras that fit alike, and only one of them is physical.
    auto const physical = std::find_if(settled_.begin(), settled_.end(), [&](Candidate const& candidate) {
      return !mirrors(candidate.camera) && candidate.cost <= 1.02 * best_.cost + 1e-20;
    });
    if (physical != settled_.end() && !object_.nearly_planar()) best_ = *physical;
    if (close_object_.size() < object_.path.size() || close_image_.size() < image_.size())
      refine(best_, CurveDistance(object_.path, image_), model_, {.steps = 3, .tolerance = 1e-3});
    return best_;
  }

  /// After `finish`, like the two below.
  [[nodiscard]] std::vector<Candidate> rivals() const {
    std::vector<Candidate> result;
    for (Candidate const& candidate : settled_) {
      auto const same = [&](Candidate const& other) {
        return !(separation(candidate, other) > std::max(0.05, 3 * std::sqrt(best_.cost)) ||
                 (model_.rigid() && model_.turn_between(candidate.camera, other.camera) > 0.15));
      };
      if (!same(best_) && std::ranges::none_of(result, same)) result.push_back(candidate);
    }
    return result;
  }

  /// The best camera that mirrors, if the model has none and the best matrix is clearly better than its own.
  [[nodiscard]] std::optional<Candidate> mirror_image() const {
    if (!model_.rigid() || !model_.central() || !model_lags()) return std::nullopt;
    auto const others = cameras_for(picture_by(free_), model_.mirrored(), settling);
    if (others.empty()) return std::nullopt;
    Candidate mirror = free_;
    mirror.camera = others.front().camera;
    refine(mirror, CurveDistance(close_object_, close_image_), model_.mirrored(), settling);
    return mirror;
  }

  /// Each image sample's nearest point on the strand that it belongs to, which at a crossing need not be the
  /// nearest strand.
  [[nodiscard]] std::vector<Foot> feet_in_order(Candidate const& candidate, Path<2> const& seen) const {
    Alignment const alignment(object_outline_.path, image_outline_.path, 2 * nodes_);
    auto const stretches = alignment.stretches(candidate);
    SegmentTree const tree(seen);
    std::vector<Foot> feet;
    feet.reserve(image_.size());
    auto stretch = stretches.begin();
    auto const segment = [&](double position) {
      return static_cast<int>(std::floor(object_outline_.origin(position)));
    };
    for (int i = 0; i < image_.size(); ++i) {
      while (stretch + 1 != stretches.end() && image_outline_.origin(stretch[1].image_start) <= i) ++stretch;
      feet.push_back(tree.nearest_within(image_.points[i], segment(stretch->first), segment(stretch->last)));
    }
    return feet;
  }

 private:
  static constexpr Effort settling{.steps = 20, .tolerance = 1e-4};

  /// The RMS distance between the two pictures of each point of the object.
  [[nodiscard]] double separation(Candidate const& a, Candidate const& b) const {
    Path<3> const& path = object_outline_.path;
    int const stride = 1 + path.size() / 32;
    double sum = 0;
    for (int i = 0; i < path.size(); i += stride)
      sum += (project(a.camera, path.points[i]) - project(b.camera, path.points[i])).squaredNorm();
    return std::sqrt(sum * stride / path.size());
  }

  /// Refines every candidate, and keeps the best `most` that have not run into each other.
  template <Objective Cost>
  void compete(std::vector<Candidate>& candidates, Cost const& objective, Effort const& effort,
               std::size_t most) const {
    for (auto& candidate : candidates) refine(candidate, objective, relaxed_, effort);
    sort_by_cost(candidates);
    std::vector<Candidate> kept;
    for (auto const& candidate : candidates) {
      auto const same = [&](Candidate const& other) { return separation(candidate, other) < 0.02; };
      if (kept.size() < most && std::none_of(kept.begin(), kept.end(), same)) kept.push_back(candidate);
    }
    candidates = std::move(kept);
  }

  /// With where the image starts on the object, and which way it runs.
  [[nodiscard]] Candidate oriented(CameraMatrix const& camera) const {
    Candidate forward{camera};
    Path<2> const seen = project(camera, object_outline_.path);
    if (seen.closed) forward.start = SegmentTree(seen).nearest(image_.points.front(), 0, 0).segment;
    Candidate backward = forward;
    backward.reversed = true;
    Alignment const alignment(object_outline_.path, image_outline_.path, nodes_);
    return alignment(backward).cost() < alignment(forward).cost() ? backward : forward;
  }

  [[nodiscard]] std::vector<Candidate> finalists(std::optional<CameraMatrix> const& start) const {
    Path<3> const& object = object_outline_.path;
    Path<2> const& image = image_outline_.path;
    ViewpointSearch const search(object, image, std::min(roughness(image_), 0.05), nodes_ / 2);
    std::vector<Candidate> candidates =
        search.best(start ? viewpoints_near(*start) : viewpoints(object, object_.scale, model_.central()),
                    start ? 4 : 32);
    if (candidates.empty()) throw InputError("the curves do not fix a camera of this model");
    Alignment const coarse(object, image, nodes_);
    compete(candidates, coarse, {.steps = 4, .tolerance = 1e-2}, 12);
    compete(candidates, coarse, {.steps = 10, .tolerance = 1e-2}, 6);
    compete(candidates, Alignment(object, image, 2 * nodes_), {.steps = 12, .tolerance = 3e-3}, 4);
    double const cutoff = 9 * candidates.front().cost;
    std::erase_if(candidates, [&](Candidate const& candidate) { return candidate.cost > cutoff; });
    return candidates;
  }

  [[nodiscard]] Reprojection picture_by(Candidate const& candidate) const {
    Path<3> const points = object_outline_.path.resampled(even_positions(object_outline_.path, 48));
    return {points, project(candidate.camera, points).points};
  }

  /// Settles the model's two best cameras for the matches. The image runs along the object as for `like`.
  void impose(Reprojection const& matches, Candidate const& like) {
    std::vector<Candidate> cameras = cameras_for(matches, model_, settling);
    CurveDistance const distance(close_object_, close_image_);
    for (int taken = 0; taken < 2 && !cameras.empty(); ++taken) {
      Candidate candidate = like;
      candidate.camera = cameras.front().camera;
      std::erase_if(cameras, [&](auto const& other) {
        return !(model_.turn_between(other.camera, candidate.camera) > 0.05);
      });
      refine(candidate, distance, model_, {.steps = 60, .tolerance = 1e-5});
      settled_.push_back(candidate);
    }
    sort_by_cost(settled_);
  }

  WhitenedObject const& object_;
  Path<2> const& image_;
  CameraModel const& model_;
  CameraModel relaxed_;
  int nodes_;  // How many points follow the object's bends
  Outline<3> object_outline_;
  Outline<2> image_outline_;
  Path<3> close_object_;  // The samples themselves, or close outlines of very many
  Path<2> close_image_;
  std::vector<Candidate> settled_;  // Cameras of the model, the best first
  Candidate free_;                  // The best matrix of any model
  Candidate best_;
};

}  // namespace curveproj::detail::fitting
