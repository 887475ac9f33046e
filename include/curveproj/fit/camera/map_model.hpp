#pragma once

// The maps of a group, or the cameras of a model, as 4×4 matrices between two figures' local coordinates. A
// map of the plane leaves z alone, and a camera's row for z is zero.

#include <Eigen/Core>
#include <Eigen/LU>
#include <cmath>
#include <optional>

#include "curveproj/fit/camera/restoration.hpp"
#include "curveproj/fit/object/figure.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline Map map_of(Vec<16> const& entries) { return Map(entries.data()); }
[[nodiscard]] inline Vec<16> as_vector(Map const& map) { return Vec<16>(map.data()); }

[[nodiscard]] inline Map unit_map(int row, int column) { return map_of(Vec<16>::Unit(row + 4 * column)); }

[[nodiscard]] inline Map embedded(CameraMatrix const& camera) {
  Map map = Map::Zero();
  for (int row = 0; row < 3; ++row) map.row(row < 2 ? row : 3) = camera.row(row);
  return map;
}

[[nodiscard]] inline CameraMatrix camera_in(Map const& map) {
  CameraMatrix camera;
  for (int row = 0; row < 3; ++row) camera.row(row) = map.row(row < 2 ? row : 3);
  return camera;
}

/// The derivative of the map at a point.
[[nodiscard]] inline Eigen::Matrix3d stretch_at(Map const& map, Vec<3> const& point) {
  return (map.topLeftCorner<3, 3>() - mapped(map, point) * map.row(3).head<3>()) /
         map.row(3).dot(lifted(point));
}

struct MapModel {
  int size;       ///< Of the source's space
  int dimension;  ///< How many of the source's axes the figures fix the map on
  Group group;
  bool reflections;
  double scale;  ///< Of an isometry, in local coordinates
  std::optional<CameraModel> camera{};

  [[nodiscard]] bool rigid() const {
    return camera ? !camera->linear() : group == Group::euclidean || group == Group::similarity;
  }
  [[nodiscard]] bool perspective() const { return camera ? camera->central() : group == Group::projective; }

  /// A matrix of the model that is close to `map`, if it has one.
  [[nodiscard]] std::optional<Map> nearest(Map map) const {
    map /= map(3, 3);
    if (!map.allFinite()) return std::nullopt;
    if (camera) {
      map = embedded(camera->nearest(camera_in(map)));
      return map.allFinite() ? std::optional(map) : std::nullopt;
    }
    if (!perspective()) map.row(3) << 0, 0, 0, 1;
    Eigen::Matrix3d linear = map.topLeftCorner<3, 3>();
    if (size == 2) linear(2, 2) = 1;
    if (rigid()) {
      auto const parts = svd(linear);
      Eigen::Matrix3d const turn = parts.matrixU() * parts.matrixV().transpose();
      double const ratio = (turn.transpose() * linear).diagonal().head(dimension).mean();
      linear = (group == Group::euclidean ? scale : ratio) * turn;
    } else if (group == Group::equiaffine) {
      // A flat figure leaves the volume to the directions across it.
      int const first = dimension < size ? dimension : 0;
      linear.middleCols(first, size - first) *=
          std::pow(std::pow(scale, size) / std::abs(linear.determinant()), 1.0 / (size - first));
    }
    map.topLeftCorner<3, 3>() = linear;
    if (size == 2) {
      map.row(2) = Vec<4>::Unit(2);
      map.col(2) = Vec<4>::Unit(2);
    }
    double const volume = map.determinant();
    return std::isnormal(volume) && (reflections || volume > 0) ? std::optional(map) : std::nullopt;
  }

  /// The columns past `dimension` stay, since flattening the source would always lower its noise.
  [[nodiscard]] Tangents<16> tangents(Map const& map) const {
    Tangents<16> result;
    auto const add = [&](Map const& direction) { result.add(as_vector(direction)); };
    if (camera) {
      Tangents<12> const own = camera->tangents(camera_in(map));
      for (int k = 0; k < own.count; ++k) add(embedded(camera_of(own.directions[k])));
      return result;
    }
    Map linear = Map::Zero();
    linear.topLeftCorner(size, size) = map.topLeftCorner(size, size);
    for (int i = 0; i < size; ++i) {
      add(unit_map(i, 3));
      for (int k = 0; k < size; ++k) {
        if (rigid()) {
          if (k < i) add(linear * (unit_map(i, k) - unit_map(k, i)));
        } else if (group == Group::equiaffine && dimension == size) {
          if (i + k > 0) add(linear * (i == k ? Map(unit_map(i, i) - unit_map(0, 0)) : unit_map(i, k)));
        } else if (k < dimension) {
          add(unit_map(i, k));
        }
      }
      if (perspective() && i < dimension) add(unit_map(3, i));
    }
    if (group == Group::similarity) add(linear);
    return result;
  }
};

}  // namespace curveproj::detail::fitting
