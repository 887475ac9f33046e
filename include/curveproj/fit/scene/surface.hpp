#pragma once

// Which points an object's own surface hides.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "curveproj/fit/camera_model.hpp"
#include "curveproj/fit/scene/point_grid.hpp"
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

class Surface {
 public:
  Surface() = default;

  Surface(Mesh const& mesh, WhitenedObject const& frame) : triangles_(mesh.triangles) {
    for (auto const& vertex : mesh.vertices) vertices_.push_back(frame.normalised(Vec<3>(vertex.data())));
  }

  /// For each point, whether a triangle lies between it and the camera. A parallel camera looks along the
  /// cross product of its first two rows.
  [[nodiscard]] std::vector<bool> hides(CameraMatrix const& camera, std::vector<Vec<3>> const& points) const {
    std::vector<bool> hidden(points.size());
    if (triangles_.empty()) return hidden;
    std::vector<Vec<2>> seen;
    std::vector<Vec<3>> toward;
    Box bounds;
    double const facing = determinant(camera) < 0 ? 1 : -1;
    for (auto const& point : points) {
      seen.push_back(depth(camera, point) > 0 ? project(camera, point) : Vec<2>::Zero());
      if (seen.back().allFinite()) bounds.include(seen.back());
      toward.emplace_back(facing * ray_through(camera, seen.back()));
    }
    double const size = (bounds.high - bounds.low).maxCoeff();
    if (!std::isnormal(size / 64) || size < 0) return hidden;
    PointGrid const grid(seen, bounds, size / 64);
    for (std::size_t t = 0; t < triangles_.size(); ++t) {
      if (t % 4096 == 0) checkpoint();
      Box box;
      int behind = 0;
      for (std::size_t const corner : triangles_[t]) {
        behind += depth(camera, vertices_[corner]) > 0 ? 0 : 1;
        box.include(project(camera, vertices_[corner]));
      }
      if (behind == 3) continue;
      grid.within(behind > 0 ? bounds : box, [&](int i) {
        if (hidden[i]) return;
        double const distance = distance_to(triangles_[t], points[i], toward[i]);
        // The margin lets a curve lie on the surface, though both are only polygons.
        hidden[i] = distance > 0.02 && depth(camera, Vec<3>(points[i] + distance * toward[i])) > 0;
      });
    }
    return hidden;
  }

 private:
  /// Along a ray, or 0 if it misses (Möller and Trumbore).
  [[nodiscard]] double distance_to(std::array<std::size_t, 3> const& triangle, Vec<3> const& from,
                                   Vec<3> const& along) const {
    Vec<3> const& corner = vertices_[triangle[0]];
    Vec<3> const first = vertices_[triangle[1]] - corner;
    Vec<3> const second = vertices_[triangle[2]] - corner;
    Vec<3> const p = along.cross(second);
    Vec<3> const q = (from - corner).cross(first);
    double const area = first.dot(p);
    if (squared(area) <= 1e-12 * first.squaredNorm() * second.squaredNorm()) return 0;
    double const u = (from - corner).dot(p) / area;
    double const v = along.dot(q) / area;
    return std::min({u, v, 1 - u - v}) >= -1e-9 ? second.dot(q) / area : 0;
  }

  std::vector<Vec<3>> vertices_;
  std::vector<std::array<std::size_t, 3>> triangles_;
};

}  // namespace curveproj::detail::fitting
