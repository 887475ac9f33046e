#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/alignment.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/curve_distance.hpp"
#include "curveproj/fit/diagnosis.hpp"
#include "curveproj/fit/least_squares.hpp"
#include "curveproj/fit/normalization.hpp"
#include "curveproj/fit/outline.hpp"
#include "curveproj/fit/viewpoint_search.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::fitting {

/// Whether many steps of a path of radius 1 are long, and run back against the long step before. Shuffled
/// points and pixels in scan order do that. Joined up they cover an area, and any curve would seem to lie
/// close to them.
template <int N>
[[nodiscard]] bool scribbles(Path<N> const& path) {
  int returns = 0;
  Vec<N> previous = Vec<N>::Zero();
  for (int i = 0; i < path.size(); ++i) {
    if (path.step(i).norm() < 0.5) continue;
    Vec<N> const heading = path.step(i).normalized();
    returns += heading.dot(previous) < -0.7 ? 1 : 0;
    previous = heading;
  }
  return returns >= std::max(50, path.size() / 20);
}

template <std::size_t N>
[[nodiscard]] Centered<int{N}> checked_curve(Polyline<N> const& curve, std::string const& name,
                                             Limits const& limits) {
  check_points(curve.points, name, 4, limits);
  auto result = centered<int{N}>(curve.points, curve.closed, Weighting::by_length);
  if (scribbles(result.path))
    throw InputError("the points of the " + name +
                     " are not in order along a curve: they jump to and fro across it");
  return result;
}

/// Searches for the camera between two normalised curves: many guesses on coarse curves, and fewer on finer.
class CurveFitter {
 public:
  CurveFitter(WhitenedObject const& object, Centered<2> const& image, CameraKind kind)
      : object_(object), image_(image), kind_(kind) {
    // A closed curve can start anywhere, whichever of the two is the closed one.
    bool const cyclic = object.path.closed || image.path.closed;
    double const length = outline_of(object.path, 2048).path.length();
    nodes_ = 2 * static_cast<int>(std::clamp(1.5 * length, 48.0, 256.0));
    object_outline_ = outline_of(object.path, 4 * nodes_);
    image_outline_ = outline_of(image.path, 8 * nodes_);
    object_outline_.path.closed = image_outline_.path.closed = cyclic;
    choose(finalists());
  }

  /// The matrix and the distance.
  [[nodiscard]] CameraFit fit() const { return restored(best_.camera, best_.cost, kind_, object_, image_); }

  /// With positions and warnings too.
  [[nodiscard]] CameraFit full_fit() const {
    CameraFit result = fit();
    Path<2> const seen = project(best_.camera, object_.path);
    CurveResiduals residuals{best_.camera, object_.path, seen, image_.path};
    std::vector<Foot> const feet = feet_in_order(seen);
    result.positions.reserve(feet.size());
    for (int i = 0; i < image_.path.size(); ++i) {
      residuals.add_image_point(i, feet[i]);
      double const position = position_in_space(best_.camera, object_.path, feet[i]);
      result.positions.push_back(position < seen.size() ? position : 0);
    }
    result.warnings =
        diagnose(best_.camera, kind_, object_, {residuals.equations, image_.path.size(), has_rival_});
    return result;
  }

 private:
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
    for (auto& candidate : candidates) refine(candidate, objective, kind_, effort);
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](auto const& a, auto const& b) { return a.cost < b.cost; });
    std::vector<Candidate> kept;
    for (auto const& candidate : candidates) {
      auto const same = [&](Candidate const& other) { return separation(candidate, other) < 0.02; };
      if (kept.size() < most && std::none_of(kept.begin(), kept.end(), same)) kept.push_back(candidate);
    }
    candidates = std::move(kept);
  }

  [[nodiscard]] std::vector<Candidate> finalists() const {
    Path<3> const& object = object_outline_.path;
    Path<2> const& image = image_outline_.path;
    ViewpointSearch const search(object, image, std::min(roughness(image_.path), 0.05), nodes_ / 2);
    std::vector<Candidate> candidates = search.best(viewpoints(object, object_.scale, kind_), 32);
    Alignment const coarse(object, image, nodes_);
    compete(candidates, coarse, {.steps = 4, .tolerance = 1e-2}, 12);
    compete(candidates, coarse, {.steps = 10, .tolerance = 1e-2}, 6);
    compete(candidates, Alignment(object, image, 2 * nodes_), {.steps = 12, .tolerance = 3e-3}, 4);
    double const cutoff = 9 * candidates.front().cost;
    std::erase_if(candidates, [&](Candidate const& candidate) { return candidate.cost > cutoff; });
    return candidates;
  }

  /// Settles the finalists on the samples themselves, or on close outlines of very many.
  void choose(std::vector<Candidate> candidates) {
    constexpr int many = 2000;
    Path<3> const object = object_.path.size() > many ? outline_of(object_.path, many).path : object_.path;
    Path<2> const image = image_.path.size() > many ? outline_of(image_.path, many).path : image_.path;
    compete(candidates, CurveDistance(object, image), {.steps = 20, .tolerance = 1e-4}, candidates.size());

    double const tie = 1.1 * candidates.front().cost + 1e-10;
    std::erase_if(candidates, [&](Candidate const& candidate) { return candidate.cost > tie; });
    best_ = candidates.front();
    // An object with a mirror symmetry has two cameras that fit alike, and only one of them is physical.
    auto const physical = std::find_if(candidates.begin(), candidates.end(), [&](Candidate const& candidate) {
      return !mirrors(candidate.camera) && candidate.cost <= 1.02 * best_.cost + 1e-20;
    });
    if (physical != candidates.end() && !object_.nearly_planar()) best_ = *physical;
    has_rival_ = std::any_of(candidates.begin(), candidates.end(), [&](Candidate const& candidate) {
      return separation(candidate, best_) > std::max(0.05, 3 * std::sqrt(best_.cost));
    });
    if (object.size() < object_.path.size() || image.size() < image_.path.size())
      refine(best_, CurveDistance(object_.path, image_.path), kind_, {.steps = 3, .tolerance = 1e-3});
  }

  /// Each image sample's nearest point on the strand that it belongs to, which at a crossing need not be the
  /// nearest strand.
  [[nodiscard]] std::vector<Foot> feet_in_order(Path<2> const& seen) const {
    Alignment const alignment(object_outline_.path, image_outline_.path, 2 * nodes_);
    auto const stretches = alignment.stretches(best_);
    SegmentTree const tree(seen);
    std::vector<Foot> feet;
    feet.reserve(image_.path.size());
    auto stretch = stretches.begin();
    auto const segment = [&](double position) {
      return static_cast<int>(std::floor(object_outline_.origin(position)));
    };
    for (int i = 0; i < image_.path.size(); ++i) {
      while (stretch + 1 != stretches.end() && image_outline_.origin(stretch[1].image_start) <= i) ++stretch;
      feet.push_back(
          tree.nearest_within(image_.path.points[i], segment(stretch->first), segment(stretch->last)));
    }
    return feet;
  }

  WhitenedObject const& object_;
  Centered<2> const& image_;
  CameraKind kind_;
  int nodes_;  // How many points follow the object's bends
  Outline<3> object_outline_;
  Outline<2> image_outline_;
  Candidate best_;
  bool has_rival_ = false;
};

}  // namespace curveproj::detail::fitting
