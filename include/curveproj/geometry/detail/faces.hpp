#pragma once

// What a surface of polygons gives: the edges that show in a picture, and triangles that hide things.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numbers>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"
#include "curveproj/geometry/detail/space.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj::detail::space {

/// A surface has about two triangles for each vertex, and so six corners.
inline constexpr std::size_t corners_per_vertex = 8;

/// Gives points that lie within a tolerance of each other, along each axis, the number of the first of them.
class Welder {
 public:
  explicit Welder(double tolerance) : tolerance_(tolerance) {}

  /// That of an earlier point nearby, or else `number`, which then stands for this point.
  [[nodiscard]] std::size_t weld(Vector const& point, std::size_t number) {
    Vector const low = cell_of(point, -tolerance_);
    Vector const high = cell_of(point, tolerance_);
    for (unsigned corner = 0; corner < 8; ++corner) {
      Vector cell = low;
      bool repeats = false;
      for (unsigned k = 0; k < 3; ++k) {
        if ((corner >> k & 1U) == 0) continue;
        cell[k] = high[k];
        repeats = repeats || low[k] == high[k];
      }
      if (repeats) continue;
      for (auto [at, end] = points_.equal_range(cell); at != end; ++at) {
        auto const [x, y, z] = difference(at->second.first, point);
        if (std::max({std::abs(x), std::abs(y), std::abs(z)}) <= tolerance_) return at->second.second;
      }
    }
    points_.insert({cell_of(point, 0), {point, number}});
    return number;
  }

 private:
  struct Hash {
    std::size_t operator()(Vector const& v) const {
      std::hash<double> const hash;
      return (hash(v[0]) * 31 + hash(v[1])) * 31 + hash(v[2]);
    }
  };

  /// Cells are eight tolerances wide, so that few points lie near a border, and few share a cell.
  [[nodiscard]] Vector cell_of(Vector point, double shift) const {
    for (double& x : point) x = tolerance_ > 0 ? std::round((x + shift) / (8 * tolerance_)) : x;
    return point;
  }

  double tolerance_;
  std::unordered_multimap<Vector, std::pair<Vector, std::size_t>, Hash> points_;
};

/// How far rounding may have parted the two sides of a seam: six digits leave 1e-5 of the whole's size. It is
/// kept far below the usual edge, so that the details of a large scene stay apart.
[[nodiscard]] inline double seam_width(std::vector<Vector> const& vertices,
                                       std::vector<Indices> const& faces) {
  Box box;
  std::vector<double> lengths;
  for (Indices const& face : faces) {
    for (std::size_t const corner : face) box.add(vertices[corner]);
    if (face.size() >= 2) lengths.push_back(distance(vertices[face[0]], vertices[face[1]]));
  }
  if (lengths.empty() || !std::isfinite(box.diagonal())) return 0;
  auto const median = lengths.begin() + std::ssize(lengths) / 2;
  std::nth_element(lengths.begin(), median, lengths.end());
  return std::min(1e-5 * box.diagonal(), 1e-3 * *median);
}

class Faces {
 public:
  /// Vertices at one place, up to rounding, become one, and a face that is listed twice counts once.
  Faces(std::vector<Vector> const& vertices, std::vector<Indices> const& faces, Limits const& limits)
      : vertices_(vertices),
        effort_left_(200.0 * static_cast<double>(std::max<std::size_t>(limits.samples, 1000))) {
    Welder welder(seam_width(vertices, faces));
    std::size_t const unseen = vertices.size();
    Indices welded(vertices.size(), unseen);
    std::set<Indices> seen;
    for (Indices face : faces) {
      checkpoint();
      std::size_t const least = face.size() == 2 ? 2 : 3;  // A face that has collapsed is no line.
      for (std::size_t& corner : face) {
        if (welded[corner] == unseen) welded[corner] = welder.weld(vertices[corner], corner);
        corner = welded[corner];
      }
      face.erase(std::unique(face.begin(), face.end()), face.end());
      if (face.size() > 1 && face.front() == face.back()) face.pop_back();
      Indices corners = face;
      std::sort(corners.begin(), corners.end());
      if (face.size() >= least && seen.insert(std::move(corners)).second) faces_.push_back(std::move(face));
    }
    for (Indices const& face : faces_) normals_.push_back(normal_of(face));
  }

  /// The edges at which the surface ends, branches, or bends by more than 30 degrees.
  [[nodiscard]] std::vector<std::array<std::size_t, 2>> sharp_edges() const {
    struct Side {
      std::array<std::size_t, 2> edge;
      std::size_t face;
      bool forward;
    };
    std::vector<Side> sides;
    for (std::size_t f = 0; f < faces_.size(); ++f) {
      Indices const& face = faces_[f];
      // A face of two corners is a line.
      for (std::size_t i = 0; i < (face.size() == 2 ? 1 : face.size()); ++i) {
        std::size_t const a = face[i];
        std::size_t const b = face[(i + 1) % face.size()];
        sides.push_back({{std::min(a, b), std::max(a, b)}, f, a < b});
      }
    }
    std::sort(sides.begin(), sides.end(), [](Side const& a, Side const& b) { return a.edge < b.edge; });
    // The margin keeps the sides of a twelve-sided prism alike, whatever the rounding.
    double const least_cosine = std::cos(30.1 * std::numbers::pi / 180);
    std::vector<std::array<std::size_t, 2>> edges;
    for (std::size_t i = 0, next = 0; i < sides.size(); i = next) {
      while (next < sides.size() && sides[next].edge == sides[i].edge) ++next;
      if (next == i + 2 && faces_[sides[i].face].size() > 2 && faces_[sides[i + 1].face].size() > 2) {
        // Faces that are oriented alike run along their edge in opposite directions.
        double const sign = sides[i].forward == sides[i + 1].forward ? -1 : 1;
        Vector const& a = normals_[sides[i].face];
        Vector const& b = normals_[sides[i + 1].face];
        if (sign * dot(a, b) >= least_cosine * dot(a, a) * dot(b, b)) continue;
      }
      edges.push_back(sides[i].edge);
    }
    return edges;
  }

  [[nodiscard]] Mesh triangles() {
    Mesh mesh;
    for (std::size_t f = 0; f < faces_.size(); ++f)
      if (normals_[f] != Vector{}) cut_into_triangles(faces_[f], normals_[f], mesh);
    if (!mesh.triangles.empty()) mesh.vertices = vertices_;
    return mesh;
  }

 private:
  /// Of length 1, or 0 for a face without area.
  [[nodiscard]] Vector normal_of(Indices const& face) const {
    Vector sum{};
    for (std::size_t i = 1; i + 1 < face.size(); ++i)
      sum = moved(sum, 1, twice_area(face[0], face[i], face[i + 1]));
    double const scale = 1 / norm(sum);
    return std::isnormal(scale) ? moved({}, scale, sum) : Vector{};
  }

  [[nodiscard]] Vector twice_area(std::size_t a, std::size_t b, std::size_t c) const {
    return cross(difference(vertices_[b], vertices_[a]), difference(vertices_[c], vertices_[a]));
  }

  /// Clips ears: convex corners whose triangle holds no reflex corner. A face that crosses itself may have
  /// none, and then loses any corner.
  void cut_into_triangles(Indices const& face, Vector const& normal, Mesh& mesh) {
    std::size_t const size = face.size();
    auto const turn = [&](std::size_t a, std::size_t b, std::size_t c) {
      return dot(twice_area(a, b, c), normal);
    };
    Indices next(size);
    Indices reflex;
    for (std::size_t i = 0; i < size; ++i) {
      next[i] = (i + 1) % size;
      if (turn(face[(i + size - 1) % size], face[i], face[next[i]]) < 0) reflex.push_back(face[i]);
    }
    for (std::size_t at = 0, left = size, misses = 0; left >= 3; at = next[at]) {
      std::size_t const a = face[at];
      std::size_t const b = face[next[at]];
      std::size_t const c = face[next[next[at]]];
      auto const inside = [&](std::size_t p) {
        return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      };
      checkpoint();
      effort_left_ -= static_cast<double>(reflex.size());
      if (effort_left_ < 0)
        throw LimitError("a face of " + std::to_string(size) + " corners is too intricate; export triangles");
      double const area = turn(a, b, c);
      if ((area < 0 || (area > 0 && std::any_of(reflex.begin(), reflex.end(), inside))) && ++misses <= left)
        continue;
      if (area > 0) mesh.triangles.push_back({a, b, c});
      next[at] = next[next[at]];
      --left;
      misses = 0;
    }
  }

  std::vector<Vector> const& vertices_;
  std::vector<Indices> faces_;
  std::vector<Vector> normals_;
  double effort_left_;
};

/// The note that goes with `sharp_edges`.
[[nodiscard]] inline std::string faces_note(std::size_t edges) {
  return "the faces gave " + std::to_string(edges) +
         " of the edges, where the surface ends or bends by more than 30 degrees, and hide what is behind "
         "them";
}

}  // namespace curveproj::detail::space
