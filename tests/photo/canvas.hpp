#pragma once

// Renders photographs whose curves are known exactly.

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

#include "curveproj/geometry/polyline.hpp"
#include "curveproj/photo/grey_view.hpp"

namespace curveproj::testing {

/// `count` samples of a function of an angle, once round.
template <std::size_t N, std::invocable<double> Function>
Polyline<N> loop(int count, Function const& function) {
  Polyline<N> curve{.closed = true};
  for (int i = 0; i < count; ++i) curve.points.push_back(function(2 * std::numbers::pi * i / count));
  return curve;
}

class Canvas {
 public:
  /// The light falls off to the left by 30 levels.
  Canvas(int width, int height, double level) : width_(width), height_(height) {
    for (int i = 0; i < width * height; ++i) levels_.push_back(level - 15 + 30.0 * (i % width) / width);
  }

  /// Paints where `distance(x, y)` is negative, with a border that fades over `blur` pixels.
  template <std::invocable<double, double> Distance>
  Canvas& fill(Distance const& distance, double level, double blur = 1) {
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        double const cover =
            (1 - std::sin(std::clamp(distance(x, y) / blur, -1.0, 1.0) * std::numbers::pi / 2)) / 2;
        levels_[y * width_ + x] = std::lerp(levels_[y * width_ + x], level, cover);
      }
    }
    return *this;
  }

  Canvas& stroke(Polyline<2> const& curve, double width, double level) {
    std::vector<double> nearest(levels_.size(), HUGE_VAL);
    for (std::size_t i = 0; i + (curve.closed ? 0 : 1) < curve.points.size(); ++i) {
      auto const [ax, ay] = curve.points[i];
      auto const [bx, by] = curve.points[(i + 1) % curve.points.size()];
      auto const span = [&](double a, double b, int size) {
        return std::array{std::max(0, static_cast<int>(std::min(a, b) - width - 2)),
                          std::min(size, static_cast<int>(std::max(a, b) + width + 3))};
      };
      for (int y = span(ay, by, height_)[0]; y < span(ay, by, height_)[1]; ++y) {
        for (int x = span(ax, bx, width_)[0]; x < span(ax, bx, width_)[1]; ++x) {
          double const along =
              ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / std::pow(std::hypot(bx - ax, by - ay), 2);
          double const t = std::clamp(along, 0.0, 1.0);
          double& least = nearest[y * width_ + x];
          least = std::min(least, std::hypot(x - std::lerp(ax, bx, t), y - std::lerp(ay, by, t)));
        }
      }
    }
    return fill([&](double x, double y) { return nearest[static_cast<int>(y * width_ + x)] - width / 2; },
                level);
  }

  /// With about normal noise of that standard deviation, the same on every platform.
  [[nodiscard]] std::vector<std::uint8_t> pixels(double noise = 0, unsigned seed = 1) const {
    std::mt19937 engine(seed);
    std::vector<std::uint8_t> result;
    for (double const level : levels_) {
      auto const bits = engine();
      double sum = -510;
      for (unsigned k = 0; k < 4; ++k) sum += static_cast<double>(bits >> (8 * k) & 255U);
      result.push_back(static_cast<std::uint8_t>(std::clamp(level + noise * sum / 147.8 + 0.5, 0.0, 255.0)));
    }
    return result;
  }

  [[nodiscard]] GreyView view(std::vector<std::uint8_t> const& pixels) const {
    return {pixels.data(), static_cast<std::size_t>(width_), static_cast<std::size_t>(height_)};
  }

 private:
  int width_;
  int height_;
  std::vector<double> levels_;
};

}  // namespace curveproj::testing
