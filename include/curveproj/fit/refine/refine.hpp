#pragma once

// The refinement of a camera. Its parameters are its 12 entries, row by row, in normalised coordinates.

#include <algorithm>
#include <concepts>
#include <optional>
#include <vector>

#include "curveproj/fit/camera/camera_model.hpp"
#include "curveproj/fit/refine/least_squares.hpp"

namespace curveproj::detail::fitting {

using CameraEquations = NormalEquations<12>;

/// The derivative, by the camera's entries, of a point's picture along `direction`.
[[nodiscard]] inline Vec<12> slope_of(CameraMatrix const& camera, Vec<3> const& point,
                                      Vec<2> const& direction) {
  Vec<4> const scaled = Vec<4>(point[0], point[1], point[2], 1) * (1 / depth(camera, point));
  Vec<2> const seen = camera.topRows<2>() * scaled;
  Vec<12> derivative;
  derivative << direction[0] * scaled, direction[1] * scaled, -direction.dot(seen) * scaled;
  return derivative;
}

/// One measurement: along `direction`, the picture of `point` should lie at `target`. A point of a curve or
/// an edge gives one, across it, and a matched point two.
struct Sighting {
  Vec<3> point;
  Vec<2> target;
  Vec<2> direction;
  double weight = 1;

  [[nodiscard]] double residual(CameraMatrix const& camera) const {
    return direction.dot(project(camera, point) - target);
  }

  void add_to(CameraEquations& equations, CameraMatrix const& camera) const {
    equations.add(slope_of(camera, point, direction), residual(camera), weight);
  }
};

/// With the weights scaled to sum to 1.
[[nodiscard]] inline CameraEquations equations_of(std::vector<Sighting> const& sightings,
                                                  CameraMatrix const& camera) {
  CameraEquations equations;
  double total = 1e-300;
  for (Sighting const& sighting : sightings) {
    sighting.add_to(equations, camera);
    total += sighting.weight;
  }
  equations.scale(1 / total);
  return equations;
}

/// One step of the refinement, for a search that chooses new partners and judges the result itself. The
/// damping is `caution` times the cost.
[[nodiscard]] inline CameraMatrix stepped(CameraMatrix const& camera, CameraEquations const& equations,
                                          CameraModel const& model, double caution) {
  auto const step = equations.step(model.tangents(camera), caution * equations.cost() + 1e-14);
  CameraMatrix const next = model.nearest(camera + camera_of(step.change));
  return next.allFinite() ? next : camera;
}

/// A camera under trial. For whole curves, it also says how the image runs along the object.
struct Candidate {
  CameraMatrix camera = CameraMatrix::Zero();
  double cost = infinity;  ///< A mean squared distance
  bool reversed = false;   ///< The image runs against the object's order
  double start = 0;        ///< On a closed object's outline, the position where the image starts
};

inline void sort_by_cost(std::vector<Candidate>& candidates) {
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](auto const& a, auto const& b) { return a.cost < b.cost; });
}

/// Linearises its cost at a candidate's camera, and may adjust the candidate's `start`. `object` holds the
/// points that must stay in front of the camera.
template <class T>
concept Objective = requires(T const& objective, Candidate& candidate) {
  { objective(candidate) } -> std::same_as<CameraEquations>;
  { objective.object() } -> std::same_as<Path<3> const&>;
};

/// The nearest that the object may come to the camera's plane, as a fraction of the depth of its middle.
inline constexpr double nearest_depth = 0.01;

template <Objective Cost>
struct CameraProblem {
  static constexpr int size = 12;
  using State = Candidate;

  Cost const& objective;
  CameraModel const& model;

  [[nodiscard]] CameraEquations equations(Candidate& at) const { return objective(at); }
  [[nodiscard]] Tangents<12> tangents(Candidate const& at) const { return model.tangents(at.camera); }

  [[nodiscard]] std::optional<Candidate> moved(Candidate next, Vec<12> const& change) const {
    next.camera = model.nearest(next.camera + camera_of(change));
    next.camera /= std::max(next.camera(2, 3), 0.0);
    if (!next.camera.allFinite() || least_depth(next.camera, objective.object()) < nearest_depth)
      return std::nullopt;
    return next;
  }
};

/// Lowers the cost, keeping the whole object in front of the camera, and its middle at depth 1. The camera
/// must be one of the model's.
template <Objective Cost>
void refine(Candidate& best, Cost const& objective, CameraModel const& model, Effort const& effort) {
  if (double const least = least_depth(best.camera, objective.object()); least < nearest_depth) {
    best.camera.row(2).head<3>() *= 0.5 / (1 - least);
    if (model.freedom == Freedom::pose) best.camera.topLeftCorner<2, 3>() *= 0.5 / (1 - least);
    best.camera = model.nearest(best.camera);
  }
  best.cost = minimise(best, CameraProblem<Cost>{objective, model}, effort);
}

}  // namespace curveproj::detail::fitting
