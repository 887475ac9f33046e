#pragma once

// Levenberg-Marquardt over a vector of parameters. It knows nothing of cameras: a problem says what the
// residuals are, and in which directions its parameters may move.

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <concepts>
#include <optional>

#include "curveproj/core/budget.hpp"
#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// Unit changes of the parameters, one for each that is free. The parameters hold a homogeneous matrix, whose
/// scale is never free.
template <int Size>
struct Tangents {
  std::array<Vec<Size>, Size - 1> directions;
  int count = 0;

  void add(Vec<Size> const& direction) { directions[count++] = direction.normalized(); }

  [[nodiscard]] Vec<Size - 1> components(Vec<Size> const& gradient) const {
    Vec<Size - 1> result = Vec<Size - 1>::Zero();
    for (int j = 0; j < count; ++j) result[j] = directions[j].dot(gradient);
    return result;
  }
};

/// A weighted sum of squared residuals, linearised at one vector of parameters.
template <int Size>
class NormalEquations {
 public:
  using Square = Eigen::Matrix<double, Size - 1, Size - 1>;

  /// A residual and its derivative by the parameters.
  void add(Vec<Size> const& derivative, double residual, double weight) {
    Vec<Size> const weighted = weight * derivative;
    add_columns<0>(weighted, derivative);
    gradient_ += residual * weighted;
    cost_ += weight * residual * residual;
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
  [[nodiscard]] Eigen::LDLT<Square> factored(Tangents<Size> const& tangents, double damping) const {
    Square lower = Square::Identity();
    for (int j = 0; j < tangents.count; ++j) {
      Vec<Size> const& along = tangents.directions[j];
      Vec<Size> image = damping * along;
      for (int k = 0; k < Size; ++k) {
        if (along[k] == 0) continue;
        for (int i = 0; i < Size; ++i) image[i] += along[k] * hessian_(std::max(i, k), std::min(i, k));
      }
      for (int i = j; i < tangents.count; ++i) lower(i, j) = tangents.directions[i].dot(image);
    }
    return Eigen::LDLT<Square>(lower);
  }

  struct Step {
    Vec<Size> change;
    double gain;  ///< By how much the cost would fall, if the residuals were linear
  };

  [[nodiscard]] Step step(Tangents<Size> const& tangents, double damping) const {
    Vec<Size - 1> const amounts = factored(tangents, damping).solve(tangents.components(-gradient_));
    Vec<Size> change = Vec<Size>::Zero();
    for (int j = 0; j < tangents.count; ++j) change += amounts[j] * tangents.directions[j];
    return {change, change.dot(damping * change - gradient_)};
  }

 private:
  /// Four columns at a time, so that each is a vector operation of a fixed length.
  template <int First>
  [[gnu::always_inline]] void add_columns(Vec<Size> const& weighted, Vec<Size> const& derivative) {
    for (int k = First; k < std::min(First + 4, Size); ++k)
      hessian_.col(k).template tail<Size - First>() += weighted[k] * derivative.template tail<Size - First>();
    if constexpr (First + 4 < Size) add_columns<First + 4>(weighted, derivative);
  }

  Eigen::Matrix<double, Size, Size> hessian_ =
      Eigen::Matrix<double, Size, Size>::Zero();  // Its lower triangle
  Vec<Size> gradient_ = Vec<Size>::Zero();
  double cost_ = 0;
};

/// `equations` may choose new partners, and note them in the state. `moved` gives nothing for a step that
/// leaves the states that are allowed.
template <class P>
concept LeastSquares = requires(P const& problem, typename P::State& state, Vec<P::size> const& change) {
  { problem.equations(state) } -> std::same_as<NormalEquations<P::size>>;
  { problem.tangents(state) } -> std::same_as<Tangents<P::size>>;
  { problem.moved(state, change) } -> std::same_as<std::optional<typename P::State>>;
};

struct Effort {
  int steps;
  double tolerance;  ///< Stop when a step promises to lower the cost by less than this fraction
};

/// Moves the state to a lower cost, and returns that. The data should have a radius of about 1, and the
/// weights sum to about 1.
template <LeastSquares Problem>
double minimise(typename Problem::State& best, Problem const& problem, Effort const& effort) {
  auto equations = problem.equations(best);
  double caution = 1;
  for (int step = 0; step < effort.steps && equations.cost() > 1e-28 && caution < 1e5; ++step) {
    checkpoint();
    // Damping in proportion to the cost is strong while pairings are rough, and vanishes at an exact fit.
    auto const [change, gain] = equations.step(problem.tangents(best), caution * (equations.cost() + 1e-14));
    if (gain <= effort.tolerance * equations.cost()) break;
    auto trial = problem.moved(best, change);
    if (!trial) {
      caution *= 10;
    } else if (auto const next = problem.equations(*trial); next.cost() < equations.cost()) {
      best = *trial;
      equations = next;
      caution = std::max(caution / 4, 1e-3);
    } else {
      caution = std::max(caution * 10, 1.0);
    }
  }
  return equations.cost();
}

}  // namespace curveproj::detail::fitting
