#pragma once

// The edges that cross one short line of a photograph. Only the pixels near that line are read.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "curveproj/fit/image/pixels.hpp"

namespace curveproj::detail::fitting {

/// Lengths are in steps along the line.
class EdgeProfile {
 public:
  static constexpr int longest_reach = 10;

  struct Edge {
    float offset;
    float strength;  ///< The gradient along the line
    float slant;     ///< The tangent of the angle by which it does not cross squarely
  };

  float quiet = 0;  ///< The median gradient

  EdgeProfile() = default;

  /// Up to `reach` steps either way from `middle`.
  EdgeProfile(Pixels const& pixels, Eigen::Vector2f const& middle, Eigen::Vector2f const& step, int reach) {
    // Three lines side by side average the noise, and give the direction.
    constexpr float apart = 1.5F;
    constexpr std::size_t longest = 2 * longest_reach + 5;
    auto const count = 2 * static_cast<std::size_t>(reach) + 5;
    std::array<std::array<Pixels::Colour, longest>, 3> lines;
    for (int k = 0; k < 3; ++k) {
      Eigen::Vector2f const aside = apart * static_cast<float>(k - 1) * Eigen::Vector2f(-step[1], step[0]);
      pixels.sample(middle + aside - static_cast<float>(reach + 2) * step, step, {lines[k].data(), count});
    }
    auto const& left = lines[0];
    auto const& centre = lines[1];
    auto const& right = lines[2];
    std::array<Pixels::Colour, longest> gradients;
    std::array<float, longest> strengths{};
    for (std::size_t i = 1; i + 1 < count; ++i) {
      gradients[i] =
          (left[i + 1] + centre[i + 1] + right[i + 1] - left[i - 1] - centre[i - 1] - right[i - 1]) / 6;
      strengths[i] = std::sqrt(gradients[i].square().sum());
    }
    for (std::size_t i = 2; i + 2 < count; ++i) {
      float const before = strengths[i - 1];
      float const peak = strengths[i];
      float const after = strengths[i + 1];
      if (!(peak > before && peak >= after)) continue;
      auto const aside = [&](std::size_t j) { return (gradients[i] * (right[j] - left[j])).sum(); };
      edges_[count_++] = {static_cast<float>(i) - static_cast<float>(reach + 2) +
                              (after - before) / (2 * (2 * peak - before - after)),
                          peak, (aside(i - 1) + 2 * aside(i) + aside(i + 1)) / (8 * apart * peak * peak)};
    }
    std::nth_element(&strengths[1], &strengths[count / 2], &strengths[count - 1]);
    quiet = strengths[count / 2];
  }

  [[nodiscard]] Edge const* begin() const { return edges_.data(); }
  [[nodiscard]] Edge const* end() const { return edges_.data() + count_; }

 private:
  std::array<Edge, longest_reach + 1> edges_{};
  int count_ = 0;
};

}  // namespace curveproj::detail::fitting
