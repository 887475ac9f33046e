#pragma once

// Grids of numbers, and the bins in which the search for solids keeps directions.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <numeric>

#include "curveproj/core/budget.hpp"

namespace curveproj::detail::fitting {

/// Indexed by (x, y), so a row of the picture is a column of the array.
using Plane = Eigen::ArrayXXf;

/// Rows at every `step` of `count` given ones, under a Gaussian of `sigma` given rows, and transposed.
/// `row(y)` is asked for rising y, once each.
template <std::invocable<int> Row>
[[nodiscard]] Plane shrunk_rows(Row const& row, int length, int count, float step, float sigma) {
  Plane sums = Plane::Zero(length, static_cast<int>(static_cast<float>(count - 1) / step) + 1);
  Eigen::ArrayXf weights = Eigen::ArrayXf::Zero(sums.cols());
  float const reach = std::max(2.6F * sigma, 1.0F);
  for (int y = 0; y < count; ++y) {
    if (y % 64 == 0) checkpoint();
    auto const& values = row(y);
    auto const at = static_cast<float>(y);
    for (int i = std::max(0, static_cast<int>(std::ceil((at - reach) / step))); i < sums.cols(); ++i) {
      float const offset = static_cast<float>(i) * step - at;
      if (offset > reach) break;
      float const weight = std::exp(-offset * offset / (2 * sigma * sigma));
      sums.col(i) += weight * values;
      weights[i] += weight;
    }
  }
  for (int i = 0; i < sums.cols(); ++i) sums.col(i) *= 1 / weights[i];
  return sums.transpose();
}

[[nodiscard]] inline Plane shrunk_rows(Plane const& plane, float step, float sigma) {
  return shrunk_rows([&](int y) { return plane.col(y); }, static_cast<int>(plane.rows()),
                     static_cast<int>(plane.cols()), step, sigma);
}

/// Cell (x, y) of the result is the mean about (step x, step y).
[[nodiscard]] inline Plane shrunk(Plane const& plane, float step, float sigma) {
  return shrunk_rows(shrunk_rows(plane, step, sigma), step, sigma);
}

/// The cell nearest to a place, which may be outside.
[[nodiscard]] inline float nearest_cell(Plane const& plane, float x, float y) {
  return plane(std::clamp<Eigen::Index>(static_cast<int>(2 * x + 1) / 2, 0, plane.rows() - 1),
               std::clamp<Eigen::Index>(static_cast<int>(2 * y + 1) / 2, 0, plane.cols() - 1));
}

inline constexpr int directions = 8;

/// The angle of the line along (x, y) as a share of a half turn, from 0 to 1, within 0.002. The arguments
/// are numbers or arrays of them. A cubic stands for the arc tangent, and there is no branch.
template <class Values>
[[nodiscard]] Values half_turns(Values const& x, Values const& y) {
  using std::abs;
  Values const slope = (abs(x) - abs(y)) / (abs(x) + abs(y) + 1e-30F);
  Values const product = x * y + 1e-30F;
  return 0.5F - product / (abs(product) + 1e-37F) * (0.25F + slope * (0.3097F - 0.0598F * slope * slope));
}

[[nodiscard]] inline int direction_bin(float angle) {
  return static_cast<int>(angle * directions) & (directions - 1);
}

/// The unit vector in the middle of a bin.
[[nodiscard]] inline Eigen::Vector2f bin_direction(int bin) {
  constexpr std::array<float, 12> cosines{0.98079F,  0.83147F,  0.55557F,  0.19509F,  -0.19509F, -0.55557F,
                                          -0.83147F, -0.98079F, -0.98079F, -0.83147F, -0.55557F, -0.19509F};
  return {cosines[bin], -cosines[bin + 4]};
}

/// Sums of weights by direction. Buildings, boards and frames are full of lines in two directions, so a match
/// that has no others says little, however complete it is.
class DirectionTally {
 public:
  void add(float angle, float weight) { bins_[static_cast<int>(angle * count) & (count - 1)] += weight; }

  [[nodiscard]] float total() const { return std::accumulate(bins_.begin(), bins_.end(), 0.0F); }

  /// The sum without the two heaviest directions.
  [[nodiscard]] float uncommon() const {
    std::array<float, count> rest = bins_;
    for (int round = 0; round < 2; ++round) {
      int heaviest = 0;
      float most = -1e30F;
      float window = std::accumulate(rest.begin(), rest.begin() + width, 0.0F);
      for (int i = 0; i < count; window += rest[(i + width) % count] - rest[i], ++i)
        if (window > most) most = window, heaviest = i;
      for (int i = 0; i < width; ++i) rest[(heaviest + i) % count] = 0;
    }
    return std::accumulate(rest.begin(), rest.end(), 0.0F);
  }

 private:
  static constexpr int count = 32;
  static constexpr int width = 4;  // 22°, which holds parallels in perspective

  std::array<float, count> bins_{};
};

}  // namespace curveproj::detail::fitting
