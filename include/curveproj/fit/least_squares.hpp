#pragma once

// Levenberg-Marquardt on a camera's free parameters, in normalised coordinates.

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/fit/camera_model.hpp"
#include "curveproj/fit/path.hpp"

namespace curveproj::detail::fitting {

/// The derivative, by the camera's entries, of a point's picture along `direction`.
[[nodiscard]] inline Vec<12> slope_of(CameraMatrix const& camera, Vec<3> const& point,
                                      Vec<2> const& direction) {
  Vec<4> const scaled = Vec<4>(point[0], point[1], point[2], 1) * (1 / depth(camera, point));
  Vec<2> const seen = camera.topRows<2>() * scaled;
  Vec<12> derivative;
  derivative << direction[0] * scaled, direction[1] * scaled, -direction.dot(seen) * scaled;
  return derivative;
}

/// A weighted sum of squared residuals, linearised at one camera in its 12 entries, row by row. A camera
/// model then says in which directions the entries may move.
class NormalEquations {
 public:
  using Square = Eigen::Matrix<double, 11, 11>;

  /// A residual and its derivative by the 12 entries.
  void add(Vec<12> const& derivative, double residual, double weight) {
    Vec<12> const weighted = weight * derivative;
    for (int k = 0; k < 4; ++k) hessian_.col(k) += weighted[k] * derivative;
    for (int k = 4; k < 8; ++k) hessian_.col(k).tail<8>() += weighted[k] * derivative.tail<8>();
    for (int k = 8; k < 12; ++k) hessian_.col(k).tail<4>() += weighted[k] * derivative.tail<4>();
    gradient_ += residual * weighted;
    cost_ += weight * residual * residual;
  }

  /// How far the image of `point` lies from `target` along `direction`.
  void add(CameraMatrix const& camera, Vec<3> const& point, Vec<2> const& target, Vec<2> const& direction,
           double weight) {
    add(slope_of(camera, point, direction), direction.dot(project(camera, point) - target), weight);
  }

  [[nodiscard]] double cost() const { return cost_; }

  /// As if every weight had been multiplied by `factor`.
  void scale(double factor) {
    hessian_ *= factor;
    gradient_ *= factor;
    cost_ *= factor;
  }

  /// JᵀJ plus `damping` times the identity, on the tangents, factored. The rows past their count are those of
  /// the identity.
  [[nodiscard]] Eigen::LDLT<Square> factored(Tangents const& tangents, double damping) const {
    Square lower = Square::Identity();
    for (int j = 0; j < tangents.count; ++j) {
      Vec<12> const& along = tangents.directions[j];
      Vec<12> image = damping * along;
      for (int k = 0; k < 12; ++k) {
        if (along[k] == 0) continue;
        for (int i = 0; i < 12; ++i) image[i] += along[k] * hessian_(std::max(i, k), std::min(i, k));
      }
      for (int i = j; i < tangents.count; ++i) lower(i, j) = tangents.directions[i].dot(image);
    }
    return Eigen::LDLT<Square>(lower);
  }

  struct Step {
    CameraMatrix change = CameraMatrix::Zero();
    double gain = 0;  ///< By how much the cost would fall, if the residuals were linear
  };

  [[nodiscard]] Step step(Tangents const& tangents, double damping) const {
    Vec<11> const amounts = factored(tangents, damping).solve(tangents.components(-gradient_));
    Vec<12> change = Vec<12>::Zero();
    for (int j = 0; j < tangents.count; ++j) change += amounts[j] * tangents.directions[j];
    return {camera_of(change), change.dot(damping * change - gradient_)};
  }

 private:
  Eigen::Matrix<double, 12, 12> hessian_ = Eigen::Matrix<double, 12, 12>::Zero();  // Its lower triangle
  Vec<12> gradient_ = Vec<12>::Zero();
  double cost_ = 0;
};

/// A camera under trial. For curves, it also says how the image runs along the object.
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

/// Linearises its cost at a candidate's camera, and may adjust the candidate's `start`.
template <class T>
concept Objective = requires(T const& objective, Candidate& candidate) {
  { objective(candidate) } -> std::same_as<NormalEquations>;
  { objective.object() } -> std::same_as<Path<3> const&>;
};

/// The nearest that the object may come to the camera's plane, as a fraction of the depth of its middle.
inline constexpr double nearest_depth = 0.01;

struct Effort {
  int steps;
  double tolerance;  ///< Stop when a step promises to lower the cost by less than this fraction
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
  NormalEquations equations = objective(best);
  best.cost = equations.cost();
  double caution = 1;
  for (int step = 0; step < effort.steps && best.cost > 1e-28 && caution < 1e5; ++step) {
    checkpoint();
    // Damping in proportion to the cost is strong while pairings are rough, and vanishes at an exact fit.
    auto const [change, gain] = equations.step(model.tangents(best.camera), caution * (best.cost + 1e-14));
    if (gain <= effort.tolerance * best.cost) break;
    Candidate trial = best;
    trial.camera = model.nearest(best.camera + change);
    trial.camera /= std::max(trial.camera(2, 3), 0.0);
    if (!trial.camera.allFinite() || least_depth(trial.camera, objective.object()) < nearest_depth) {
      caution *= 10;
      continue;
    }
    NormalEquations const next = objective(trial);
    trial.cost = next.cost();
    if (trial.cost < best.cost) {
      best = trial;
      equations = next;
      caution = std::max(caution / 4, 1e-3);
    } else {
      caution = std::max(caution * 10, 1.0);
    }
  }
}

}  // namespace curveproj::detail::fitting
