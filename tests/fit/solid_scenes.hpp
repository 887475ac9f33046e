#pragma once

// Solids drawn over clutter, by a renderer that shares nothing with the library.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "curveproj/geometry/wireframe.hpp"
#include "curveproj/photo/colour_view.hpp"
#include "scenes.hpp"

namespace curveproj::scenes {

inline void add_quad(Mesh& mesh, std::array<Eigen::Vector3d, 4> const& corners) {
  std::size_t const base = mesh.vertices.size();
  for (auto const& p : corners) mesh.vertices.push_back({p.x(), p.y(), p.z()});
  mesh.triangles.push_back({base, base + 1, base + 2});
  mesh.triangles.push_back({base, base + 2, base + 3});
}

/// About the middle of its box, with radius 1.
inline Wireframe of_unit_size(Mesh mesh) {
  Eigen::AlignedBox3d box;
  for (auto const& p : mesh.vertices) box.extend(vec(p));
  double radius = 0;
  for (auto const& p : mesh.vertices) radius = std::max(radius, (vec(p) - box.center()).norm());
  for (auto& p : mesh.vertices)
    for (int k = 0; k < 3; ++k) p[k] = (p[k] - box.center()[k]) / radius;
  return {.surface = mesh};
}

/// Ten cells of an uneven grid that hang together. Half of the faces wind the wrong way.
inline Wireframe random_block(Random& random) {
  std::array<std::array<double, 4>, 3> grid{};
  for (auto& lines : grid)
    for (int i = 1; i < 4; ++i) lines[i] = lines[i - 1] + random.uniform(0.4, 1.6);
  std::set<std::array<int, 3>> cells;
  for (std::array cell{1, 1, 1}; cells.size() < 10;) {
    cells.insert(cell);
    int& moved = cell[static_cast<int>(random.uniform(0, 3))];
    moved = std::clamp(moved + (random.uniform() < 0.5 ? 1 : -1), 0, 2);
  }
  Mesh mesh;
  for (auto const& cell : cells) {
    for (int face = 0; face < 6; ++face) {
      int const axis = face / 2;
      auto beside = cell;
      beside[axis] += face % 2 * 2 - 1;
      auto const corner = [&](int u, int v) {
        auto at = cell;
        at[axis] += face % 2;
        at[(axis + 1) % 3] += u;
        at[(axis + 2) % 3] += v;
        return Eigen::Vector3d(grid[0][at[0]], grid[1][at[1]], grid[2][at[2]]);
      };
      if (!cells.contains(beside)) add_quad(mesh, {corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)});
    }
  }
  return of_unit_size(mesh);
}

/// Along z, and as long as it is wide.
inline Wireframe cylinder() {
  constexpr int facets = 64;
  auto const rim = [](int i, double z) {
    return Eigen::Vector3d(std::cos(tau * (i % facets) / facets), std::sin(tau * (i % facets) / facets), z);
  };
  Mesh mesh;
  for (int i = 0; i < facets; ++i) {
    add_quad(mesh, {rim(i, -1), rim(i + 1, -1), rim(i + 1, 1), rim(i, 1)});
    for (double const z : {-1, 1})
      if (i % 2 == 0) add_quad(mesh, {Eigen::Vector3d(0, 0, z), rim(i, z), rim(i + 1, z), rim(i + 2, z)});
  }
  return of_unit_size(mesh);
}

/// A bent ring of varying thickness, with no crease.
inline Wireframe bent_ring() {
  auto const point = [](int i, int j) {
    double const t = tau * (i % 96) / 96;
    double const a = tau * (j % 32) / 32;
    double const thickness = 0.2 + 0.06 * std::sin(t + 1);
    double const out = 1 + 0.2 * std::cos(2 * t) + 0.12 * std::sin(3 * t) + thickness * std::cos(a);
    return Eigen::Vector3d(out * std::cos(t), out * std::sin(t),
                           0.3 * std::sin(2 * t + 1) + thickness * std::sin(a));
  };
  Mesh mesh;
  for (int i = 0; i < 96; ++i)
    for (int j = 0; j < 32; ++j)
      add_quad(mesh, {point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)});
  return of_unit_size(mesh);
}

class Canvas {
 public:
  std::size_t width;
  std::size_t height;
  Eigen::Matrix3d intrinsics;
  double shading = 0.45;  ///< With 0, the light is flat and all faces look alike

  /// Covered with rectangles and discs of all sizes.
  Canvas(Random& random, int columns, int shapes = 150)
      : width(columns),
        height(columns * 3 / 4),
        intrinsics{
            {1.3 * columns, 0, (columns - 1) / 2.0}, {0, 1.3 * columns, (columns * 0.75 - 1) / 2}, {0, 0, 1}},
        random_(random),
        fine_(4 * width * height, Eigen::Vector3f(120, 120, 120)) {
    for (int i = 0; i < shapes; ++i) {
      Eigen::Vector2d const middle{random.uniform(0, 1.0 * columns), random.uniform(0, 0.75 * columns)};
      Eigen::Vector2d const half =
          Eigen::Vector2d{random.uniform(0.2, 1), random.uniform(0.2, 1)} * columns / (3 + i / 4.0);
      Eigen::Matrix2d const turn = Eigen::Rotation2Dd(i % 3 == 0 ? random.uniform(0, tau) : 0.1).matrix();
      Eigen::Vector3f const paint = colour();
      for_each_in({middle.array() - half.norm(), middle.array() + half.norm()},
                  [&](Eigen::Vector2d const& p, std::size_t at) {
                    Eigen::Vector2d const u = (turn * (p - middle)).cwiseQuotient(half);
                    if ((i % 4 == 1 ? u.norm() : u.cwiseAbs().maxCoeff()) < 1) fine_[at] = paint;
                  });
    }
  }

  /// For a solid of radius 1, whose sphere then has that share of the width, about that pixel.
  [[nodiscard]] CameraMatrix camera(Eigen::Matrix3d const& rotation, Eigen::Vector2d const& pixel,
                                    double share) const {
    CameraMatrix result;
    result << intrinsics * rotation, Eigen::Vector3d(pixel.homogeneous()) * 2 * 1.3 / share;
    return result;
  }

  /// The nearest face of a mesh at each of the canvas's places, or −1.
  [[nodiscard]] std::vector<int> faces(Mesh const& mesh, CameraMatrix const& view) const {
    std::vector<int> nearest(fine_.size(), -1);
    std::vector<double> nearness(fine_.size());
    for (int face = 0; auto const& triangle : mesh.triangles) {
      Eigen::Matrix3d corners;
      Eigen::AlignedBox2d box;
      for (int k = 0; k < 3; ++k) {
        corners.col(k) = view * vec(mesh.vertices[triangle[k]]).homogeneous();
        box.extend(corners.col(k).hnormalized());
      }
      Eigen::Matrix3d const inverse = corners.inverse();
      for_each_in(box, [&](Eigen::Vector2d const& p, std::size_t at) {
        Eigen::Vector3d const weights = inverse * p.homogeneous();
        if (!(weights.minCoeff() >= 0 && weights.sum() > nearness[at])) return;
        nearness[at] = weights.sum();
        nearest[at] = face;
      });
      ++face;
    }
    return nearest;
  }

  /// Over all that was drawn before. The `hidden` share of its area, at its left, is left out.
  void draw(Wireframe const& solid, CameraMatrix const& view, double hidden = 0) {
    Mesh const& mesh = solid.surface;
    Eigen::Vector3f const paint = colour().array() + 50;
    std::vector<Eigen::Vector3f> shades;
    for (auto const& triangle : mesh.triangles) {
      auto const corner = [&](int k) -> Eigen::Vector3d {
        return intrinsics.inverse() * view * vec(mesh.vertices[triangle[k]]).homogeneous();
      };
      Eigen::Vector3d normal = (corner(1) - corner(0)).cross(corner(2) - corner(0)).normalized();
      if (normal.dot(corner(0)) > 0) normal *= -1;
      shades.emplace_back(
          paint * static_cast<float>(0.55 + shading * normal.dot(Eigen::Vector3d(0.48, -0.64, -0.6))));
    }
    std::vector<int> const nearest = faces(mesh, view);
    double left_out =
        hidden * static_cast<double>(std::ranges::count_if(nearest, [](int face) { return face >= 0; }));
    Eigen::Vector3f const cover = colour();
    for (std::size_t x = 0; x < 2 * width; ++x) {
      for (std::size_t at = x; at < fine_.size(); at += 2 * width) {
        if (nearest[at] < 0) continue;
        // The cover reaches past the solid's outline, as anything in front of it would.
        if (--left_out < 0)
          fine_[at] = shades[nearest[at]];
        else
          for (std::size_t y = 0; y < 2 * height; ++y) fine_[y * 2 * width + x] = cover;
      }
    }
  }

  /// With noise of two levels. It is valid until the next call.
  [[nodiscard]] ColourView photograph() {
    bytes_.clear();
    for (std::size_t i = 0; i < width * height; ++i) {
      auto const* const at = &fine_[i / width * 4 * width + i % width * 2];
      Eigen::Vector3f const mean = (at[0] + at[1] + at[2 * width] + at[2 * width + 1]) / 4;
      double const noise = 2 * random_.normal();
      for (float const level : mean)
        bytes_.push_back(static_cast<std::uint8_t>(std::clamp(level + noise, 0.0, 255.0)));
    }
    return {bytes_.data(), width, height};
  }

 private:
  Eigen::Vector3f colour() {
    double const grey = random_.uniform(60, 180);
    return Eigen::Vector3d{grey + random_.uniform(-30, 30), grey + random_.uniform(-30, 30),
                           grey + random_.uniform(-30, 30)}
        .cast<float>();
  }

  /// There are four places to a pixel.
  template <std::invocable<Eigen::Vector2d, std::size_t> Visit>
  void for_each_in(Eigen::AlignedBox2d const& box, Visit const& visit) const {
    auto const index = [](double x, std::size_t size) {
      return static_cast<std::size_t>(std::clamp(2 * x + 1.5, 0.0, 2.0 * size));
    };
    for (std::size_t y = index(box.min().y(), height); y < index(box.max().y(), height); ++y)
      for (std::size_t x = index(box.min().x(), width); x < index(box.max().x(), width); ++x)
        visit(Eigen::Vector2d(x / 2.0 - 0.25, y / 2.0 - 0.25), y * 2 * width + x);
  }

  Random& random_;
  std::vector<Eigen::Vector3f> fine_;
  std::vector<std::uint8_t> bytes_;
};

/// The RMS distance between two cameras' pictures of the vertices.
inline double vertex_error(Wireframe const& solid, CameraMatrix const& a, CameraMatrix const& b) {
  double sum = 0;
  for (auto const& p : solid.surface.vertices)
    sum +=
        ((a * vec(p).homogeneous()).hnormalized() - (b * vec(p).homogeneous()).hnormalized()).squaredNorm();
  return std::sqrt(sum / static_cast<double>(solid.surface.vertices.size()));
}

}  // namespace curveproj::scenes
