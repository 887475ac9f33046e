#pragma once

// The edges of a mesh that can show in a picture. Nothing here depends on the winding of the faces, and
// slivers and cracks make no creases.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/object/surface.hpp"

namespace curveproj::detail::fitting {

struct SolidEdge {
  std::array<int, 2> ends;
  /// Of the faces on its two sides, equal where the surface is flat. Zero for a curve that is no fold.
  std::array<Point, 2> normals{Point::Zero(), Point::Zero()};
  bool crease = true;  ///< Otherwise it shows only as part of the outline
};

class SolidEdges {
 public:
  std::vector<Point> vertices;
  std::vector<SolidEdge> edges;

  /// The object's curves count too, where they are not sides of its triangles.
  SolidEdges(Wireframe const& object, WhitenedObject const& frame, Surface const& surface) {
    std::map<std::array<double, 3>, int> indices;
    auto const welded = [&](std::array<double, 3> const& place) {
      auto const [entry, fresh] = indices.try_emplace(place, static_cast<int>(vertices.size()));
      if (fresh) vertices.emplace_back(frame.normalised(Vec<3>(place.data())).cast<float>());
      if (fresh && vertices.size() % 4096 == 0) checkpoint();
      return entry->second;
    };
    std::vector<Side> sides;
    for (auto const& triangle : object.surface.triangles) {
      std::array<int, 3> corners{};
      for (int k = 0; k < 3; ++k) corners[k] = welded(object.surface.vertices[triangle[k]]);
      std::sort(corners.begin(), corners.end());
      auto const [a, b, c] = corners;
      if (a != b && b != c) sides.insert(sides.end(), {{a, b, c}, {a, c, b}, {b, c, a}});
    }
    for (auto const& curve : object.curves) {
      for (std::size_t i = curve.closed ? 0 : 1, count = curve.points.size(); i < count; ++i) {
        int const a = welded(curve.points[(i + count - 1) % count]);
        int const b = welded(curve.points[i]);
        sides.push_back({std::min(a, b), std::max(a, b), no_face});
      }
    }
    std::sort(sides.begin(), sides.end());
    sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
    for (std::size_t i = 0, count = 0; i < sides.size(); ++count) {
      if (count % 1024 == 0) checkpoint();
      std::array const ends{sides[i][0], sides[i][1]};
      std::vector<Point> wings;
      for (; i < sides.size() && sides[i][0] == ends[0] && sides[i][1] == ends[1]; ++i)
        if (sides[i][2] != no_face) wings.emplace_back(vertices[sides[i][2]] - vertices[ends[0]]);
      add(ends, wings, surface);
    }
  }

 private:
  using Side = std::array<int, 3>;  // Its ends, and the third corner of its triangle
  static constexpr int no_face = -1;

  /// The cosine of 30.1°, the bend from which the file readers too take an edge for sharp.
  static constexpr float crease_cosine = 0.8652F;
  /// Below about a tenth of a degree, an edge is too seldom on the outline to be worth its test.
  static constexpr float least_bend = 2e-3F;
  /// In radii. What is finer, such as a sliver or a crack, is under two pixels in most pictures.
  static constexpr float finest_detail = 0.008F;

  /// `wings` point from the edge into its faces.
  void add(std::array<int, 2> const& ends, std::vector<Point> const& wings, Surface const& surface) {
    Point const step = vertices[ends[1]] - vertices[ends[0]];
    if (!(step.norm() > 0)) return;
    Point const along = step.normalized();
    auto const between = [&](Point const& first, Point const& second) {
      SolidEdge edge{ends, {along.cross(first).normalized(), second.cross(along).normalized()}};
      edge.crease = edge.normals[0].dot(edge.normals[1]) < crease_cosine;
      return edge;
    };
    SolidEdge edge = wings.size() == 2 ? between(wings[0], wings[1]) : SolidEdge{ends};
    if (edge.crease && !wings.empty()) {
      // Off the middle, where the diagonals of a regular mesh meet.
      auto const around = crossings_around(vertices[ends[0]] + 0.43F * step, along, surface);
      if (around.empty()) return;
      if (around.size() == 2) edge = between(around[0], around[1]);
    }
    if (edge.crease || (edge.normals[0] - edge.normals[1]).norm() > least_bend) edges.push_back(edge);
  }

  /// Where the surface crosses a small square around an edge, relative to the edge. That is its true shape
  /// there, however it was cut into triangles.
  static std::vector<Point> crossings_around(Point const& point, Point const& along, Surface const& surface) {
    std::vector<Point> crossings;
    Point const any = along.unitOrthogonal();
    Point corner = finest_detail * (0.96F * any + 0.28F * along.cross(any));  // Off the axes, where faces lie
    for (int side = 0; side < 4; ++side) {
      Point const next = along.cross(corner);
      surface.tree().cross(point + corner, next - corner, 0, 1, [&](float t) {
        crossings.emplace_back(corner + t * (next - corner));
        return crossings.size() > 2;
      });
      corner = next;
    }
    return crossings;
  }
};

}  // namespace curveproj::detail::fitting
