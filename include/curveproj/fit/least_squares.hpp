#pragma once

// Levenberg-Marquardt on a camera's entries, in normalised coordinates.

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <concepts>

#include "curveproj/core/budget.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/path.hpp"

namespace curveproj::detail::fitting {

/// A weighted sum of squared residuals, linearised at one camera. The unknowns are the first 11 entries, row
/// by row. The twelfth is the depth of the object's middle, which stays 1; a parallel camera also keeps the
/// three before it at 0.
class NormalEquations {
 public:
  using Square = Eigen::Matrix<double, 11, 11>;

  /// A residual and its derivative by the 12 entries.
  void add(Vec<12> const& derivative, double residual, double weight) {
    Vec<12> const weighted = weight * derivative;
    for (int k = 0; k < 4; ++k) hessian_.col(k) += weighted[k] * derivative;
    for (int k = 4; k < 8; ++k) hessian_.col(k).tail<8>() += weighted[k] * derivative.tail<8>();
    for (int k = 8; k < 11; ++k) hessian_.col(k).tail<4>() += weighted[k] * derivative.tail<4>();
    gradient_ += residual * weighted;
    cost_ += weight * residual * residual;
  }

  /// How far the image of `point` lies from `target` along the unit vector `direction`.
  void add(CameraMatrix const& camera, Vec<3> const& point, Vec<2> const& target, Vec<2> const& direction,
           double weight) {
    Vec<4> const scaled = Vec<4>(point[0], point[1], point[2], 1) / depth(camera, point);
    Vec<2> const seen = camera.topRows<2>() * scaled;
    Vec<12> derivative;
    derivative << direction[0] * scaled, direction[1] * scaled, -direction.dot(seen) * scaled;
    add(derivative, direction.dot(seen - target), weight);
  }

  [[nodiscard]] double cost() const { return cost_; }

  /// JᵀJ plus `damping` times the identity, factored; an entry that `kind` fixes is cut off from the others.
  [[nodiscard]] Eigen::LDLT<Square> factored(CameraKind kind, double damping) const {
    Square lower = hessian_.topLeftCorner<11, 11>();
    lower.diagonal().array() += damping;
    if (kind == CameraKind::parallel) lower.bottomRows<3>() = Square::Identity().bottomRows<3>();
    return Eigen::LDLT<Square>(lower);
  }

  struct Step {
    CameraMatrix change = CameraMatrix::Zero();
    double gain = 0;  ///< By how much the cost would fall, if the residuals were linear
  };

  [[nodiscard]] Step step(CameraKind kind, double damping) const {
    Vec<11> const downhill = -gradient_.head<11>();
    Vec<11> const change = factored(kind, damping).solve(downhill);
    Step result;
    for (int k = 0; k < (kind == CameraKind::parallel ? 8 : 11); ++k) {
      result.change(k / 4, k % 4) = change[k];
      result.gain += change[k] * (downhill[k] + damping * change[k]);
    }
    return result;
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

/// Lowers the cost, keeping the whole object in front of the camera.
template <Objective Cost>
void refine(Candidate& best, Cost const& objective, CameraKind kind, Effort const& effort) {
  if (double const least = least_depth(best.camera, objective.object()); least < nearest_depth)
    best.camera.row(2).head<3>() *= 0.5 / (1 - least);
  NormalEquations equations = objective(best);
  best.cost = equations.cost();
  double caution = 1;
  for (int step = 0; step < effort.steps && best.cost > 1e-28 && caution < 1e5; ++step) {
    checkpoint();
    // Damping in proportion to the cost is strong while pairings are rough, and vanishes at an exact fit.
    auto const [change, gain] = equations.step(kind, caution * (best.cost + 1e-14));
    if (gain <= effort.tolerance * best.cost) break;
    Candidate trial = best;
    trial.camera += change;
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
