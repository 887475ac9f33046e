#pragma once

// Which points an object's own surface hides.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/camera_model.hpp"
#include "curveproj/fit/object/box_tree.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj::detail::fitting {

inline void check_mesh(Mesh const& mesh, std::string const& name) {
  for (auto const& triangle : mesh.triangles) {
    for (std::size_t const corner : triangle) {
      if (corner >= mesh.vertices.size())
        throw InputError("a triangle of the " + name + " names vertex " + std::to_string(corner) +
                         ", but its surface has only " + std::to_string(mesh.vertices.size()));
      if (!Vec<3>(mesh.vertices[corner].data()).allFinite())
        throw InputError("the surface of the " + name + " has a coordinate that is NaN or infinite");
    }
  }
}

/// The corners of an object's triangles, and the points of its curves. Throws unless they make a solid.
[[nodiscard]] inline std::vector<std::array<double, 3>> checked_solid(Wireframe const& object,
                                                                      std::string const& name,
                                                                      Limits const& limits) {
  check_mesh(object.surface, name);
  std::vector<bool> used(object.surface.vertices.size());
  for (auto const& triangle : object.surface.triangles)
    for (std::size_t const corner : triangle) used[corner] = true;
  std::vector<std::array<double, 3>> points;
  for (std::size_t i = 0; i < used.size(); ++i)
    if (used[i]) points.push_back(object.surface.vertices[i]);
  check_points(points, "surface of the " + name, 3, limits);
  for (auto const& curve : object.curves) {
    check_points(curve.points, name, 0, limits);
    points.insert(points.end(), curve.points.begin(), curve.points.end());
  }
  return points;
}

class Surface {
 public:
  Surface() = default;

  Surface(Mesh const& mesh, WhitenedObject const& frame) {
    std::vector<Triangle> triangles(mesh.triangles.size());
    for (std::size_t t = 0; t < triangles.size(); ++t) {
      for (int k = 0; k < 3; ++k) {
        Vec<3> const corner = frame.normalised(Vec<3>(mesh.vertices[mesh.triangles[t][k]].data()));
        triangles[t][k] = corner.cwiseMin(farthest).cwiseMax(-farthest).cast<float>();
      }
    }
    tree_ = BoxTree(std::move(triangles));
  }

  [[nodiscard]] BoxTree const& tree() const { return tree_; }

  /// Whether a triangle lies within `range` of the point, along the unit vector `toward`.
  [[nodiscard]] bool hides(Point const& point, Point const& toward, float range) const {
    return tree_.cross(point, toward, margin, range, [](float) { return true; });
  }

  /// For each point, whether a triangle lies between it and the camera. A parallel camera looks along the
  /// cross product of its first two rows.
  [[nodiscard]] std::vector<bool> hides(CameraMatrix const& camera, std::vector<Vec<3>> const& points) const {
    std::vector<bool> hidden(points.size());
    double const facing = determinant(camera) < 0 ? 1 : -1;
    for (std::size_t i = 0; i < points.size() && !tree_.empty(); ++i) {
      if (i % 1024 == 0) checkpoint();
      Vec<3> const toward = facing * ray_through(camera, project(camera, points[i]));
      double const range = depth(camera, points[i]) / std::abs(axis(camera, 2).dot(toward));
      hidden[i] = range > 0 && hides(points[i].cast<float>(), toward.cast<float>(),
                                     static_cast<float>(std::min(range, farthest)));
    }
    return hidden;
  }

 private:
  static constexpr float margin = 0.02F;   // Lets a curve lie on the surface, though both are only polygons
  static constexpr double farthest = 1e9;  // Products of three coordinates stay within single precision

  BoxTree tree_;
};

}  // namespace curveproj::detail::fitting
