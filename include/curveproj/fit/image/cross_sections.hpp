#pragma once

// Reads a photograph across a line whose place and direction are known. That shows edges and strokes that are
// too faint or too short to be extracted, and tells where there is surely none.

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "curveproj/fit/detail/path.hpp"
#include "curveproj/photo/detail/survey.hpp"

namespace curveproj::detail::fitting {

class CrossSections {
 public:
  /// `feature` is not `automatic`.
  CrossSections(photo::Survey const& survey, Feature feature)
      : image_(survey.smoothed()),
        noise_(survey.noise()),
        strokes_(feature != Feature::edges),
        half_width_(
            strokes_
                ? std::clamp(static_cast<int>(0.7F * survey.stroke_width(feature)) / image_.step() + 2, 3, 40)
                : 1) {}

  /// In grey levels: of a light stroke and of a dark one, or twice that of an edge.
  using Contrast = std::array<float, 2>;

  struct Reading {
    Contrast here{};
    Contrast beside{};  ///< A little way off, on the side where it is less
  };

  /// In pixels.
  [[nodiscard]] double cell() const { return image_.step(); }

  /// A contrast that noise alone seldom gives.
  [[nodiscard]] float faintest() const { return 3 * noise_; }

  /// The best within `tolerance` pixels of `point`, for a curve along the unit vector `heading`. Nothing
  /// outside the frame.
  [[nodiscard]] std::optional<Reading> read(Vec<2> const& point, Vec<2> const& heading,
                                            double tolerance) const {
    int const near = std::clamp(static_cast<int>(std::lround(tolerance / cell())), 2, 10);
    int const far = 3 * near + half_width_;
    int const middle = far + half_width_;
    Vec<2> const at = point / cell();
    Vec<2> const last(image_.width() - 1.001, image_.height() - 1.001);
    if (!(at.minCoeff() >= 2 && (last - at).minCoeff() >= 2)) return std::nullopt;
    std::vector<float> profile(2 * middle + 1);
    for (int k = -middle; k <= middle; ++k) {
      for (double const along : {-3.0, 0.0, 3.0}) {
        Vec<2> const p =
            (at + along * heading + k * Vec<2>(-heading[1], heading[0])).cwiseMax(0.0).cwiseMin(last);
        profile[middle + k] += image_.between(static_cast<float>(p[0]), static_cast<float>(p[1])) / 3;
      }
    }
    auto const best = [&](int first, int end) {
      Contrast most{};
      for (int i = middle + first; i <= middle + end; ++i) {
        float const left = profile[i] - profile[i - half_width_];
        float const right = profile[i] - profile[i + half_width_];
        most[0] = std::max(most[0], strokes_ ? std::min(left, right) : std::abs(left - right));
        most[1] = std::max(most[1], strokes_ ? -std::max(left, right) : std::abs(left - right));
      }
      return most;
    };
    Contrast const before = best(-far, 2 * near - far);
    Contrast const after = best(far - 2 * near, far);
    return Reading{best(-near, near), {std::min(before[0], after[0]), std::min(before[1], after[1])}};
  }

 private:
  photo::Smoothed const& image_;
  float noise_;
  bool strokes_;
  int half_width_;  // In cells: how far from its middle a stroke has given way to the ground
};

}  // namespace curveproj::detail::fitting
