#pragma once

// An object with a surface, and its contour from any place: the creases and outlines that are not hidden.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/image/plane.hpp"
#include "curveproj/fit/object/solid_edges.hpp"

namespace curveproj::detail::fitting {

struct ContourPoint {
  Point point;
  Point tangent;    ///< A unit vector
  int chain;        ///< Neighbours in the list that share it are neighbours on the contour
  bool outline;     ///< Something else lies behind it on one side
  bool silhouette;  ///< That is the background, and no other part of the solid
};

/// Coordinates in which the object just fits the unit sphere, and its largest faces lie along the axes. That
/// keeps the boxes of the surface tight, and makes the likely symmetries quarter turns.
[[nodiscard]] inline WhitenedObject solid_frame(Wireframe const& object, std::string const& name,
                                                Limits const& limits) {
  WhitenedObject frame(centered<3>(checked_solid(object, name, limits), false, Weighting::by_point));
  frame.restore_proportions();

  // Steps towards the farthest point close in on the least sphere (Bădoiu and Clarkson).
  Vec<3> middle = Vec<3>::Zero();
  double radius = 0;
  for (int round = 0; round <= 100; ++round) {
    checkpoint();
    Vec<3> farthest = Vec<3>::Zero();
    for (auto const& point : frame.path.points)
      if ((point - middle).squaredNorm() > farthest.squaredNorm()) farthest = point - middle;
    radius = farthest.norm();
    if (round < 100) middle += farthest / (round + 2);
  }
  frame.middle = frame.original(middle);
  frame.radius *= radius;
  frame.path = {};

  std::vector<Vec<3>> areas;
  for (auto const& triangle : object.surface.triangles) {
    auto const corner = [&](int k) {
      return frame.normalised(Vec<3>(object.surface.vertices[triangle[k]].data()));
    };
    areas.emplace_back((corner(1) - corner(0)).cross(corner(2) - corner(0)));
  }
  Vec<3> const first = *std::max_element(areas.begin(), areas.end(), [](auto const& a, auto const& b) {
    return a.squaredNorm() < b.squaredNorm();
  });
  // A solid with no flat face keeps its principal axes.
  constexpr double least_flat_share = 0.05;
  double flat = 0;
  double total = 0;
  for (auto const& area : areas) {
    total += area.norm();
    flat += area.cross(first).norm() < 0.01 * area.norm() * first.norm() ? area.norm() : 0;
  }
  if (!(flat > least_flat_share * total)) return frame;
  Eigen::Matrix3d axes;
  axes.col(0) = first.normalized();
  Vec<3> second = 1e-9 * first.unitOrthogonal();
  for (auto const& area : areas)
    if (std::abs(area.dot(axes.col(0))) < 0.01 * area.norm() && area.norm() > second.norm()) second = area;
  axes.col(2) = first.cross(second).normalized();
  axes.col(1) = axes.col(2).cross(axes.col(0));
  frame.axes = frame.axes * axes;
  return frame;
}

class Solid {
 public:
  WhitenedObject frame;
  Surface surface;

  Solid(Wireframe const& object, std::string const& name, Limits const& limits)
      : frame(solid_frame(object, name, limits)),
        surface(object.surface, frame),
        mesh_(object, frame, surface) {}

  /// Points `spacing` apart in the picture from `eye`, in which the solid's radius counts as 1. Lines that
  /// fall on each other count once.
  [[nodiscard]] std::vector<ContourPoint> contour(Point const& eye, float spacing) const {
    std::vector<ContourPoint> points;
    Taken taken(eye, spacing);
    float const distance = std::max(eye.norm(), 1.0F);
    float owed = 0.5F;
    int chain = 0;
    int last = -1;
    for (Link const& link :
         links([&](SolidEdge const& edge) { return edge.crease || facing(edge, eye) < 0; })) {
      SolidEdge const& edge = mesh_.edges[link.edge];
      Point const& from = mesh_.vertices[link.from];
      Point const step = mesh_.vertices[link.to] - from;
      chain += link.from == std::exchange(last, link.to) ? 0 : 1;
      Point const sight = eye - from - step / 2;
      float const range = std::max(sight.norm(), nearest * distance);
      float const count = step.cross(sight).norm() * distance / (range * range * spacing);
      for (; owed < count; ++owed) {
        Point const point = from + owed / count * step;
        Point const toward = (eye - point).normalized();
        // A smooth outline zigzags over the mesh, but its picture runs across the surface's normal.
        Point tangent = edge.crease ? step : (edge.normals[0] + edge.normals[1]).cross(toward);
        tangent *= std::copysign(1 / (tangent.norm() + 1e-30F), tangent.dot(step));
        std::size_t const cell = taken.cell(point, tangent);
        if (taken.cells[cell] || surface.hides(point, toward, (eye - point).norm())) {
          ++chain;
          continue;
        }
        taken.cells[cell] = true;
        bool const outline = !(facing(edge, eye) > 0);
        points.push_back({point, tangent, chain, outline, outline && !surface.hides(point, -toward, width)});
      }
      owed -= count;
    }
    return points;
  }

  /// With their hidden parts.
  [[nodiscard]] std::vector<Path<3>> creases() const {
    return paths(links([](SolidEdge const& edge) { return edge.crease; }));
  }

  /// Where a smooth part turns away from the eye, hidden or not.
  [[nodiscard]] std::vector<Path<3>> outlines(Point const& eye) const {
    return paths(links([&](SolidEdge const& edge) { return !edge.crease && facing(edge, eye) < 0; }));
  }

 private:
  // What is nearer than this share of the distance gets no more points.
  static constexpr float nearest = 0.2F;
  static constexpr float width = 2;  // Of the unit sphere

  struct Link {
    int edge;
    int from;
    int to;
  };

  /// A hash table of the picture's cells, by direction. They are one spacing long and half as wide.
  struct Taken {
    std::vector<bool> cells = std::vector<bool>(std::size_t{1} << 17U);
    Point eye;
    Point right;
    Point down;
    float scale;

    Taken(Point const& from, float spacing)
        : eye(from),
          right(from.unitOrthogonal()),
          down(from.normalized().cross(right)),
          scale(from.norm() / spacing) {}

    [[nodiscard]] std::size_t cell(Point const& point, Point const& tangent) const {
      Point const sight = (point - eye).normalized();
      Point const across = tangent - tangent.dot(sight) * sight;
      int const bin = direction_bin(half_turns(across.dot(right), across.dot(down)));
      Eigen::Vector2f const along = bin_direction(bin);
      Eigen::Vector2f const place =
          scale / (point - eye).norm() * Eigen::Vector2f(point.dot(right), point.dot(down));
      auto const whole = [](float x) { return static_cast<std::uint32_t>(std::lrint(x)); };
      std::uint32_t const key =
          (whole(place.dot(along)) * 4099 + whole(2 * (place[0] * along[1] - place[1] * along[0]))) *
              directions +
          bin;
      return key * 0x9e3779b1U >> 15U;
    }
  };

  /// Negative if the eye sees the front of one face and the back of the other.
  [[nodiscard]] float facing(SolidEdge const& edge, Point const& eye) const {
    Point const sight = eye - mesh_.vertices[edge.ends[0]];
    return sight.dot(edge.normals[0]) * sight.dot(edge.normals[1]);
  }

  [[nodiscard]] std::vector<Path<3>> paths(std::vector<Link> const& chained) const {
    std::vector<Path<3>> result;
    int last = -1;
    for (Link const& link : chained) {
      if (link.from != std::exchange(last, link.to))
        result.emplace_back().points.emplace_back(mesh_.vertices[link.from].cast<double>());
      result.back().points.emplace_back(mesh_.vertices[link.to].cast<double>());
    }
    return result;
  }

  /// The edges that are wanted, each after one that it continues where there is one.
  template <std::predicate<SolidEdge> Wanted>
  [[nodiscard]] std::vector<Link> links(Wanted const& wanted) const {
    checkpoint();
    std::vector<int> first(mesh_.vertices.size(), -1);  // For each vertex, a list of the links from it
    std::vector<int> next;
    std::vector<Link> all;  // Each edge in both directions
    for (int e = 0; SolidEdge const& edge : mesh_.edges) {
      for (int k = 0, count = wanted(edge) ? 2 : 0; k < count; ++k) {
        next.push_back(std::exchange(first[edge.ends[k]], static_cast<int>(all.size())));
        all.push_back({e, edge.ends[k], edge.ends[1 - k]});
      }
      ++e;
    }
    std::vector<Link> ordered;
    std::vector<bool> used(all.size() / 2);
    for (Link const& start : all) {
      for (int at = start.from; first[at] >= 0;) {
        int const link = std::exchange(first[at], next[first[at]]);
        if (used[link / 2]) continue;
        used[link / 2] = true;
        at = ordered.emplace_back(all[link]).to;
      }
    }
    return ordered;
  }

  SolidEdges mesh_;
};

}  // namespace curveproj::detail::fitting
