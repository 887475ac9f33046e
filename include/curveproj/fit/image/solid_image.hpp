#pragma once

// A photograph as the search for solids reads it: crests at scales half an octave apart, and the sweep's
// responses for each size of the object. Nothing in it depends on the object.

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/lens.hpp"
#include "curveproj/fit/detail/workers.hpp"
#include "curveproj/fit/image/pixels.hpp"
#include "curveproj/fit/image/responses.hpp"

namespace curveproj::detail::fitting {

/// Where a search looks.
struct Scope {
  Eigen::Matrix3d intrinsics;  ///< Known or supposed, ending in 1
  Eigen::AlignedBox2i window;  ///< The pixels that count
  float nearest;               ///< The solid's distance, in its radii
  float farthest;

  friend bool operator==(Scope const& a, Scope const& b) {
    return a.intrinsics == b.intrinsics && a.window.min() == b.window.min() &&
           a.window.max() == b.window.max() && a.nearest == b.nearest && a.farthest == b.farthest;
  }
};

class SolidImage {
 public:
  Scope scope;
  Lens lens;
  std::vector<Responses> responses;  ///< The farthest first

  SolidImage(Pixels const& pixels, Lens through, Scope const& where, unsigned threads)
      : scope(where),
        lens(std::move(through)),
        inverse_(scope.intrinsics.inverse()),
        focal_(static_cast<float>(std::sqrt(scope.intrinsics.determinant()))) {
    constexpr float finest_radius = 64;  // In cells, of the smallest solid
    constexpr float sweep_radius = 46;   // In cells of the crests that the sweep is given
    constexpr float size_step = 1.15F;  // So that the nearest size is off by two of the sweep's cells at most
    constexpr float blur = 0.7F;        // Of each level, in its cells
    constexpr float faint = 0.004F;  // Of the range: in a cell, a gradient of one level in 255 may be noise
    first_step_ = std::max(1.0F, focal_ / scope.farthest / finest_radius);
    int const count = 1 + std::clamp(level_at(scope.nearest, Responses::radius), 0, 24);
    // The pyramid. A camera's own blur is taken to be half a pixel.
    std::vector<std::vector<Plane>> planes(count, std::vector<Plane>(pixels.channels()));
    Eigen::Vector2i const size = scope.window.sizes().array() + 1;
    in_parallel(pixels.channels(), threads, [&](std::size_t channel) {
      Eigen::ArrayXf values(size[0]);
      auto const row = [&](int y) -> Eigen::ArrayXf const& {
        pixels.read(static_cast<int>(channel), scope.window.min()[0], scope.window.min()[1] + y, values);
        return values;
      };
      float const sigma = std::sqrt(blur * blur * first_step_ * first_step_ - 0.25F);
      planes[0][channel] =
          shrunk_rows(shrunk_rows(row, size[0], size[1], first_step_, sigma), first_step_, sigma);
      for (int level = 1; level < count; ++level)
        planes[level][channel] = shrunk(planes[level - 1][channel], level_step, blur);
    });
    float range = 0;
    for (Plane const& plane : planes[0]) range = std::max(range, plane.maxCoeff() - plane.minCoeff());
    maps_.resize(count);
    in_parallel(count, threads, [&](std::size_t level) {
      float const step = first_step_ * std::pow(level_step, static_cast<float>(level));
      maps_[level] = as_rays(crests_of(planes[level], faint * range), step);
      planes[level] = {};
    });

    Eigen::AlignedBox2f flat;
    for (CrestMap const& map : maps_)
      for (Crest const& crest : map.crests) flat.extend(flattened(crest.place));
    if (flat.isEmpty()) return;
    responses.resize(1 + std::lround(std::log(scope.farthest / scope.nearest) / std::log(size_step)));
    in_parallel(responses.size(), threads, [&](std::size_t i) {
      float const distance = scope.farthest / std::pow(size_step, static_cast<float>(i));
      responses[i] = Responses(map_at(distance, sweep_radius).crests, flat, distance);
    });
  }

  /// The map in which the radius of a solid at that distance is nearest to so many cells.
  [[nodiscard]] CrestMap const& map_at(float distance, float cells) const {
    return maps_[std::clamp(level_at(distance, cells), 0, static_cast<int>(maps_.size()) - 1)];
  }

 private:
  static constexpr float level_step = std::numbers::sqrt2_v<float>;
  static constexpr double widest_ray = 2.5;  // 68° from the axis. Beyond it, maps of rays grow too fast

  [[nodiscard]] int level_at(float distance, float cells) const {
    return static_cast<int>(std::lround(2 * std::log2(focal_ / (distance * cells * first_step_))));
  }

  /// From cells that are `step` pixels wide.
  [[nodiscard]] CrestMap as_rays(std::vector<Crest> const& found, float step) const {
    std::vector<Crest> crests;
    crests.reserve(found.size());
    Eigen::AlignedBox2f bounds;
    for (Crest const& crest : found) {
      if (crests.size() % 4096 == 0) checkpoint();
      std::optional<Vec<2>> const ideal =
          lens.ideal(Vec<2>((step * crest.place).cast<double>() + scope.window.min().cast<double>()));
      if (!ideal) continue;
      Vec<2> const ray = inverse_.topRows<2>() * ideal->homogeneous();
      if (!(ray.squaredNorm() < squared(widest_ray))) continue;
      Vec<2> normal = crest.normal.cast<double>();
      if (lens.distorts()) normal = lens.stretch(*ideal).transpose() * normal;
      Vec<2> const along = inverse_.topLeftCorner<2, 2>() * Vec<2>(normal[1], -normal[0]);
      crests.push_back(
          {ray.cast<float>(), Vec<2>(-along[1], along[0]).normalized().cast<float>(), crest.weight});
      bounds.extend(crests.back().place);
    }
    if (crests.empty()) bounds.extend(Eigen::Vector2f::Zero());
    return {std::move(crests), bounds, focal_ / step};
  }

  Eigen::Matrix3d inverse_;
  float focal_;
  float first_step_ = 1;  // Pixels in a cell of the finest map
  std::vector<CrestMap> maps_;
};

}  // namespace curveproj::detail::fitting
