#pragma once

// A solid's contour from directions all round it, in blocks that vector instructions work on.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "curveproj/fit/detail/workers.hpp"
#include "curveproj/fit/object/solid.hpp"

namespace curveproj::detail::fitting {

inline constexpr int block_size = 64;
using Lanes = Eigen::Array<float, block_size, 1>;

struct ContourBlock {
  std::array<Lanes, 3> point;
  std::array<Lanes, 3> tangent;
};

/// One coordinate of each of the vectors, after a linear map.
[[nodiscard]] inline Lanes mapped(Eigen::Matrix3f const& map, int row, std::array<Lanes, 3> const& vectors) {
  return map(row, 0) * vectors[0] + map(row, 1) * vectors[1] + map(row, 2) * vectors[2];
}

struct SolidView {
  Eigen::Matrix3f rotation;          ///< Of a camera that looks at the solid's middle
  std::vector<ContourBlock> blocks;  ///< Each is spread over the whole contour. None if that is empty
  float length = 0;                  ///< Of the contour, in radii

  SolidView() = default;

  SolidView(Solid const& solid, Point const& eye, int block_count) {
    constexpr float usual_length = 8;  // Of a contour, in radii
    constexpr float most_inner = 2;    // Points, for each of the silhouette
    rotation.row(2) = -eye.normalized();
    rotation.row(0) = eye.unitOrthogonal();
    rotation.row(1) = rotation.row(2).cross(rotation.row(0));
    int const count = block_count * block_size;
    float const spacing = usual_length / static_cast<float>(count);
    std::vector<ContourPoint> const points = solid.contour(eye, spacing);
    // The fine inner lines of a detailed solid seldom show when it is small, and must not crowd out the
    // silhouette.
    auto const outer = static_cast<float>(std::ranges::count(points, true, &ContourPoint::silhouette));
    auto const inner = static_cast<float>(points.size()) - outer;
    float const most = most_inner * outer;
    float const inner_weight = most > 0 && inner > most ? most / inner : 1;
    auto const weight = [&](ContourPoint const& one) { return one.silhouette ? 1 : inner_weight; };
    float const total = outer + inner_weight * inner;
    length = spacing * (outer + inner);
    auto next = points.begin();
    float passed = 0;
    blocks.resize(points.empty() ? 0 : block_count);
    for (int i = 0; i < count && !points.empty(); ++i) {
      float const wanted = total * static_cast<float>(i) / static_cast<float>(count);
      while (next + 1 != points.end() && passed + weight(*next) <= wanted) passed += weight(*next++);
      ContourPoint const& chosen = *next;
      for (int k = 0; k < 3; ++k) {
        blocks[i % block_count].point[k][i / block_count] = chosen.point[k];
        blocks[i % block_count].tangent[k][i / block_count] = chosen.tangent[k];
      }
    }
  }
};

/// From `count` directions on a Fibonacci spiral, at a distance in radii.
[[nodiscard]] inline std::vector<SolidView> views_around(Solid const& solid, int count, float distance,
                                                         unsigned threads) {
  std::vector<SolidView> views(count);
  in_parallel(views.size(), threads, [&](std::size_t i) {
    float const height = 1 - static_cast<float>(2 * i + 1) / static_cast<float>(count);
    float const angle = 2 * std::numbers::pi_v<float> * std::numbers::phi_v<float> * static_cast<float>(i);
    float const across = std::sqrt(1 - height * height);
    views[i] =
        SolidView(solid, distance * Point(across * std::cos(angle), across * std::sin(angle), height), 2);
  });
  std::erase_if(views, [](SolidView const& view) { return view.blocks.empty(); });
  return views;
}

/// A solid with its views, which are made when they are first needed.
class PreparedSolid {
 public:
  Solid solid;

  PreparedSolid(Wireframe const& object, Limits const& limits) : solid(object, "object", limits) {}

  /// From closer than this, in radii, other parts of a solid show than from afar.
  static constexpr float close = 4.5F;

  /// Dense views are 13° apart, so that the nearest is off by about two of the sweep's cells; the others 22°.
  [[nodiscard]] std::vector<SolidView> const& views(bool dense, bool near, unsigned threads) const {
    return views_[dense ? 1 : 0][near ? 1 : 0].get(
        [&] { return views_around(solid, dense ? 240 : 84, near ? 3 : 10, threads); });
  }

 private:
  std::array<std::array<Lazy<std::vector<SolidView>>, 2>, 2> views_;
};

}  // namespace curveproj::detail::fitting
