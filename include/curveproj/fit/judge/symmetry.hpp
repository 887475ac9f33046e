#pragma once

// Tells a rival that is only a symmetry of the object from one that is another explanation of the image.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/camera_model.hpp"
#include "curveproj/fit/detail/wire.hpp"
#include "curveproj/fit/object/segments.hpp"

namespace curveproj::detail::fitting {

/// Whether `rival` shows an isometry's image of the object where `camera` shows the object, and that isometry
/// takes the object onto itself. `scale` leads back from whitened coordinates.
[[nodiscard]] inline bool differ_by_symmetry(CameraMatrix const& camera, CameraMatrix const& rival,
                                             Segments const& shape, Vec<3> const& scale) {
  constexpr int samples = 96;
  constexpr double tolerance = 0.01;  // Of the object's radius: about what sampling a smooth curve leaves
  auto const picture_by = [](CameraMatrix const& view, Vec<3> const& point) {
    Vec<2> const place = project(view, point);
    return Vec<3>(place[0], place[1], 0);
  };
  Points vertices;
  Points seen;
  std::vector<Wire::Segment> segments;
  for (int i = 0; i < shape.size(); ++i) {
    vertices.emplace_back(shape.vertices[i].cwiseProduct(scale));
    seen.push_back(picture_by(rival, shape.vertices[i]));
    if (shape.exists(i)) segments.push_back({i, i + 1});
  }
  if (segments.empty() || !std::ranges::all_of(seen, [](auto const& place) { return place.allFinite(); }))
    return false;
  Wire const object(vertices, segments);
  Wire const picture(std::move(seen), std::move(segments));
  // The point of the object whose place on `wire` is nearest to `target`.
  Foot foot;
  auto const nearest = [&](Wire const& wire, Vec<3> const& target) -> Vec<3> {
    foot = wire.nearest(target, foot.segment);
    auto const [first, second] = wire.segments()[foot.segment];
    return vertices[first] + foot.fraction * (vertices[second] - vertices[first]);
  };
  Points from;
  Points to;
  for (int i = 0; i < shape.size(); i += 1 + shape.size() / samples) {
    from.push_back(vertices[i]);
    to.push_back(nearest(picture, picture_by(camera, shape.vertices[i])));
  }
  // The pictures pair the points, but wrongly at crossings. Nearest points in space then mend that.
  auto const count = static_cast<double>(from.size());
  double gap = infinity;
  double motion = 0;
  for (int round = 0; round < 6; ++round) {
    checkpoint();
    Vec<3> from_mean = Vec<3>::Zero();
    Vec<3> to_mean = Vec<3>::Zero();
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    for (std::size_t i = 0; i < from.size(); ++i) {
      from_mean += from[i] / count;
      to_mean += to[i] / count;
      moments += to[i] / count * from[i].transpose();
    }
    auto const parts = svd(moments - to_mean * from_mean.transpose());
    Eigen::Matrix3d const turn = parts.matrixU() * parts.matrixV().transpose();
    gap = motion = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
      Vec<3> const moved = to_mean + turn * (from[i] - from_mean);
      to[i] = nearest(object, moved);
      gap = std::max(gap, (to[i] - moved).norm());
      motion = std::max(motion, (from[i] - moved).norm());
    }
  }
  if (!(gap < tolerance && motion > 10 * tolerance)) return false;
  // A circle has symmetries, and also a second pose that is none of them.
  double squares = 0;
  CameraMatrix first = camera;
  CameraMatrix second = rival;
  for (int k = 0; k < 3; ++k) {
    first.col(k) /= scale[k];
    second.col(k) /= scale[k];
  }
  for (std::size_t i = 0; i < from.size(); ++i)
    squares += (project(first, from[i]) - project(second, to[i])).squaredNorm() / count;
  return std::sqrt(squares) < 3 * tolerance * axis(first, 0).norm() / std::abs(first(2, 3));
}

}  // namespace curveproj::detail::fitting
