#pragma once

// The search's inner loops, which judge millions of cameras, work in single precision on plain numbers.

#include <array>
#include <cmath>

#include "curveproj/fit/camera/camera_model.hpp"

namespace curveproj::detail::fitting {

/// With no branch.
[[nodiscard]] inline float positive_part(float x) { return (x + std::abs(x)) / 2; }

struct Rough {
  float x;
  float y;
  float z;

  [[nodiscard]] static Rough from(Vec<3> const& v) {
    return {static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2])};
  }
  [[nodiscard]] float dot(Rough const& v) const { return x * v.x + y * v.y + z * v.z; }
  [[nodiscard]] Rough cross(Rough const& v) const {
    return {y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x};
  }
  friend Rough operator+(Rough const& a, Rough const& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Rough operator-(Rough const& a, Rough const& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Rough operator*(float a, Rough const& v) { return {a * v.x, a * v.y, a * v.z}; }
};

/// A point's picture, and its motion for a unit of length along the object.
struct Glimpse {
  float x;
  float y;
  float dx;
  float dy;
};

struct RoughCamera {
  std::array<Rough, 3> rows;
  Rough last_column;

  [[nodiscard]] static RoughCamera from(CameraMatrix const& camera) {
    return {{Rough::from(axis(camera, 0)), Rough::from(axis(camera, 1)), Rough::from(axis(camera, 2))},
            Rough::from(camera.col(3))};
  }

  [[nodiscard]] CameraMatrix matrix() const {
    CameraMatrix camera;
    for (int i = 0; i < 3; ++i) camera.row(i).head<3>() << rows[i].x, rows[i].y, rows[i].z;
    camera.col(3) << last_column.x, last_column.y, last_column.z;
    return camera;
  }

  /// A point behind the camera goes far outside the image.
  [[gnu::always_inline]] [[nodiscard]] Glimpse glimpse(Rough const& point, Rough const& tangent) const {
    float const depth = rows[2].dot(point) + last_column.z;
    float const inverse = 1 / (positive_part(depth) + 1e-6F);
    float const x = inverse * (rows[0].dot(point) + last_column.x);
    float const y = inverse * (rows[1].dot(point) + last_column.y);
    float const recession = rows[2].dot(tangent);
    return {x, y, inverse * (rows[0].dot(tangent) - x * recession),
            inverse * (rows[1].dot(tangent) - y * recession)};
  }
};

}  // namespace curveproj::detail::fitting
