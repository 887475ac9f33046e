#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "curveproj/fit/image/scene_image.hpp"

namespace curveproj::detail::fitting {

/// For each cell of the image and each of 8 directions, the nearest node that has about that direction, and
/// what a unit of the object's picture earns by lying there.
class DirectionMap {
 public:
  static constexpr int directions = 8;

  /// `unit` is `pixel`, or a fraction of it for small objects.
  DirectionMap(SceneImage const& image, double unit)
      : unit_(unit), reach_(14 * unit), cell_(4.5 * unit), density_(static_cast<float>(1 / cell_)) {
    Box const box = image.bounds.grown(reach_ + cell_);
    left_ = static_cast<float>(box.low[0]);
    top_ = static_cast<float>(box.low[1]);
    columns_ = static_cast<int>((box.high[0] - box.low[0]) / cell_) + 2;
    rows_ = static_cast<int>((box.high[1] - box.low[1]) / cell_) + 2;
    nearest_.assign(columns_ * rows_ * directions, -1);
    earnings_.assign(nearest_.size(), 0);
    for (int i = 0, last = -1; i < image.size(); ++i) {
      if (last >= 0 && (image.points[i] - image.points[last]).norm() < 0.6 * cell_) continue;
      spread(image, last = i);
    }
    discount_chance();
  }

  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] double reach() const { return reach_; }

  /// Of a point and a tangent, whose sign and length do not matter. The border's cells are empty, and stand
  /// for everything outside.
  [[nodiscard]] int index(float x, float y, float dx, float dy) const {
    float const column = std::min(std::max(0.0F, (x - left_) * density_), static_cast<float>(columns_ - 1));
    float const row = std::min(std::max(0.0F, (y - top_) * density_), static_cast<float>(rows_ - 1));
    // It grows with the angle, and is far cheaper.
    float const turn = std::copysign(4.0F, dy) * dx / (std::abs(dx) + std::abs(dy) + 1e-30F);
    int const direction = static_cast<int>(std::min(std::max(0.0F, 4.5F - turn), 8.5F)) & (directions - 1);
    return (static_cast<int>(row) * columns_ + static_cast<int>(column)) * directions + direction;
  }

  [[nodiscard]] int nearest(int index) const { return nearest_[index]; }

  /// Up to 1 on a curve, less what chance gives in that part of the image.
  [[nodiscard]] float earning(int index) const { return static_cast<float>(earnings_[index]) / full; }
  [[nodiscard]] float chance(int index) const {
    return static_cast<float>(chances_[index / directions]) / full;
  }

 private:
  static constexpr float full = 120;

  void spread(SceneImage const& image, int node) {
    Vec<2> const& point = image.points[node];
    if (point.cwiseAbs().maxCoeff() > 4) return;
    double const x = (point[0] - left_) / cell_ - 0.5;
    double const y = (point[1] - top_) / cell_ - 0.5;
    double const radius = reach_ / cell_;
    for (int direction = 0; direction < directions; ++direction) {
      double const run = 1 - direction / 4.0;
      double const sine = cross(image.nodes[node].tangent, Vec<2>(run, 1 - std::abs(run)).normalized());
      double const agreement = 1 - squared(sine / 0.6);
      if (agreement <= 0) continue;
      for (int row = std::max(static_cast<int>(y - radius) + 1, 1); row <= y + radius && row < rows_ - 1;
           ++row) {
        for (int column = std::max(static_cast<int>(x - radius) + 1, 1);
             column <= x + radius && column < columns_ - 1; ++column) {
          double const nearness = 1 - (squared(column - x) + squared(row - y)) / squared(radius);
          auto const value = static_cast<std::int8_t>(full * agreement * std::max(nearness, 0.0));
          int const at = (row * columns_ + column) * directions + direction;
          if (value <= earnings_[at]) continue;
          earnings_[at] = value;
          nearest_[at] = node;
        }
      }
    }
  }

  /// Subtracts the mean over the cells round each, so that a tangle attracts nothing.
  void discount_chance() {
    std::vector<int> sums((columns_ + 1) * (rows_ + 1));
    auto const sum = [&](int row, int column) -> int& {
      return sums[std::clamp(row, 0, rows_) * (columns_ + 1) + std::clamp(column, 0, columns_)];
    };
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0, running = 0; column < columns_; ++column) {
        for (int k = 0; k < directions; ++k) running += earnings_[(row * columns_ + column) * directions + k];
        sum(row + 1, column + 1) = sum(row, column + 1) + running;
      }
    }
    constexpr int half = 9;
    chances_.resize(columns_ * rows_);
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) {
        int const total = sum(row + half + 1, column + half + 1) - sum(row - half, column + half + 1) -
                          sum(row + half + 1, column - half) + sum(row - half, column - half);
        int const mean = total / ((2 * half + 1) * (2 * half + 1) * directions);
        int const cell = row * columns_ + column;
        chances_[cell] = static_cast<std::int8_t>(mean);
        for (int k = cell * directions; k < (cell + 1) * directions; ++k)
          earnings_[k] = static_cast<std::int8_t>(earnings_[k] - mean);
      }
    }
  }

  double unit_;
  double reach_;
  double cell_;
  float density_;
  float left_ = 0;
  float top_ = 0;
  int columns_ = 0;
  int rows_ = 0;
  std::vector<int> nearest_;  // −1 where no node is within reach
  std::vector<std::int8_t> earnings_;
  std::vector<std::int8_t> chances_;
};

}  // namespace curveproj::detail::fitting
