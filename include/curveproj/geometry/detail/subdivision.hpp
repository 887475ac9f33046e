#pragma once

// Adaptive sampling of a path, for formulas, files and sketches. Each has its own rule for when to halve a
// step.

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace curveproj::detail {

template <std::floating_point Real, std::size_t N>
class Subdivision {
 public:
  using Point = std::array<Real, N>;
  /// The points at some parameters. A formula is far cheaper to evaluate at many at once.
  using Path = std::function<std::vector<Point>(std::vector<Real> const&)>;
  /// The points at the start of a step, at its three quarter marks, and at its end.
  using Step = std::array<Point, 5>;

  Subdivision(Path path, std::vector<Real> first)
      : path_(std::move(path)),
        parameters_(std::move(first)),
        points_(path_(parameters_)),
        open_(points_.size() - 1, true) {}

  [[nodiscard]] std::vector<Point> const& points() const { return points_; }

  /// Halves each step that is too coarse, among those that the last call made. False if none is.
  bool halve(std::function<bool(Step const&)> const& is_coarse) {
    std::vector<Real> inner;
    for (std::size_t i = 0; i < open_.size(); ++i) {
      for (int quarter = 1; quarter < 4 && open_[i]; ++quarter)
        inner.push_back(std::lerp(parameters_[i], parameters_[i + 1], quarter / Real(4)));
    }
    auto const probes = path_(inner);
    auto const parameters = std::exchange(parameters_, {parameters_[0]});
    auto const points = std::exchange(points_, {points_[0]});
    auto const open = std::exchange(open_, {});
    for (std::size_t i = 0, next = 0; i < open.size(); next += open[i++] ? 3 : 0) {
      bool const splits =
          open[i] && is_coarse({points[i], probes[next], probes[next + 1], probes[next + 2], points[i + 1]});
      if (splits) {
        parameters_.push_back(inner[next + 1]);
        points_.push_back(probes[next + 1]);
      }
      parameters_.push_back(parameters[i + 1]);
      points_.push_back(points[i + 1]);
      open_.resize(points_.size() - 1, splits);
    }
    return points_.size() > points.size();
  }

  /// The greatest distance from the chord of a step to one of its inner points.
  [[nodiscard]] static Real deviation(Step const& step) {
    Real most = 0;
    for (std::size_t i = 1; i < 4; ++i) {
      Real along = 0;
      Real length = 0;
      for (std::size_t k = 0; k < N; ++k) {
        along += (step[i][k] - step[0][k]) * (step[4][k] - step[0][k]);
        length += (step[4][k] - step[0][k]) * (step[4][k] - step[0][k]);
      }
      Real const share = along > 0 ? std::fmin(along / length, Real(1)) : 0;
      Real gap = 0;
      for (std::size_t k = 0; k < N; ++k)
        gap = std::hypot(gap, step[i][k] - std::lerp(step[0][k], step[4][k], share));
      most = std::fmax(most, gap);
    }
    return most;
  }

 private:
  Path path_;
  std::vector<Real> parameters_;
  std::vector<Point> points_;
  std::vector<bool> open_;  // For each step: whether it is still to be tested.
};

}  // namespace curveproj::detail
