#pragma once

// Quick judgements of a rough camera, from a few of the object's stations.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "curveproj/fit/least_squares.hpp"
#include "curveproj/fit/scene/direction_map.hpp"
#include "curveproj/fit/scene/scene_object.hpp"

namespace curveproj::detail::fitting {

/// A station's picture, and its motion for a unit of length along the object.
struct Glimpse {
  Vec<2> point;
  Vec<2> velocity;
  bool in_front;

  Glimpse(CameraMatrix const& camera, Station const& station) {
    Vec<3> const ray = camera.leftCols<3>() * station.point + camera.col(3);
    Vec<3> const turn = camera.leftCols<3>() * station.tangent;
    in_front = ray[2] > 0.02;
    double const inverse = 1 / std::max(ray[2], 0.02);
    point = inverse * ray.head<2>();
    velocity = inverse * (turn.head<2>() - turn[2] * point);
  }
};

/// A score is the length of the object's picture that lies along the image, less a price on all its length.
/// Without the price, the cameras that magnify most would win.
class Probes {
 public:
  /// They are spread evenly over `span` stations from `first`, and so is any leading part of them.
  Probes(SceneObject const& object, SceneImage const& image, DirectionMap const& map, int first, int span,
         Dice& dice)
      : image_(image), map_(map), share_(span * object.station_spacing) {
    double place = dice.uniform();
    for (int i = 0; i < count; ++i) {
      place += std::numbers::phi - 1;
      place -= std::floor(place);
      stations_[i] = &object.stations[wrap(first + static_cast<int>(place * span), object.size())];
      for (int k = 0; k < 3 && i < blocks * block; ++k) {
        blocks_[i / block].point[k][i % block] = static_cast<float>(stations_[i]->point[k]);
        blocks_[i / block].tangent[k][i % block] = static_cast<float>(stations_[i]->tangent[k]);
      }
    }
  }

  /// Gives up, with −infinity, once the score is unlikely to reach `wanted`.
  [[nodiscard]] double score(CameraMatrix const& camera, double wanted) const {
    std::array<float, 12> p;
    for (int k = 0; k < 12; ++k) p[k] = static_cast<float>(camera(k / 4, k % 4));
    auto const fastest = static_cast<float>(speed_limit());
    auto const price = 0.1F;
    double total = 0;
    for (int b = 0; b < blocks; ++b) {
      auto const& [point, tangent] = blocks_[b];
      std::array<int, block> cells;
      std::array<float, block> speeds;
      for (int i = 0; i < block; ++i) {
        auto const row = [&](Columns const& v, int r) {
          return p[r] * v[0][i] + p[r + 1] * v[1][i] + p[r + 2] * v[2][i];
        };
        // A point behind the camera goes far outside the image.
        float const inverse = 1 / (std::abs(row(point, 8) + p[11]) + row(point, 8) + p[11] + 1e-6F) * 2;
        float const x = inverse * (row(point, 0) + p[3]);
        float const y = inverse * (row(point, 4) + p[7]);
        float const dx = inverse * (row(tangent, 0) - x * row(tangent, 8));
        float const dy = inverse * (row(tangent, 4) - y * row(tangent, 8));
        cells[i] = map_.index(x, y, dx, dy);
        speeds[i] = std::min(0.8F * (std::abs(dx) + std::abs(dy)), fastest);
      }
      float sum = 0;
      for (int i = 0; i < block; ++i) sum += speeds[i] * (map_.earning(cells[i]) - price);
      total += sum * share_ / (blocks * block);
      if (total < wanted * squared((b + 1.0) / blocks)) return -infinity;
    }
    return total;
  }

  /// Draws the picture to the nearest nodes under an ever smaller tolerance, and scores it under the last.
  [[nodiscard]] double improve(CameraMatrix& camera, CameraModel const& model) const {
    double tolerance = 1.2 * map_.reach();
    for (int round = 0; round < 4; ++round, tolerance *= 0.72) {
      NormalEquations equations;
      double total = 1e-300;
      for (int i = 0; i < (round < 2 ? count / 2 : count); ++i) {
        Touch const touch = touch_of(camera, *stations_[i], tolerance);
        if (touch.closeness <= 0) continue;
        Vec<2> const& tangent = image_.nodes[touch.node].tangent;
        equations.add(camera, stations_[i]->point, image_.points[touch.node], {-tangent[1], tangent[0]},
                      touch.speed * touch.closeness);
        total += touch.speed * touch.closeness;
      }
      equations.scale(1 / total);
      camera =
          model.nearest(camera + equations.step(model.tangents(camera), 1 * equations.cost() + 1e-9).change);
      if (!camera.allFinite()) return -infinity;
    }
    double total = 0;
    for (Station const* const station : stations_) {
      Touch const touch = touch_of(camera, *station, tolerance);
      total += touch.speed * (touch.closeness - touch.chance * 2 * tolerance / map_.reach() - 0.1);
    }
    return total * share_ / count;
  }

 private:
  static constexpr int block = 16;
  static constexpr int blocks = 4;
  static constexpr int count = 128;
  using Columns = std::array<std::array<float, block>, 3>;

  struct Block {
    Columns point;
    Columns tangent;
  };

  struct Touch {
    int node = -1;
    double closeness = 0;  ///< 1 on the node's tangent and along it, and 0 at the tolerance
    double speed = 0;
    double chance = 0;
  };

  /// Close to the camera a probe would stand for any length.
  [[nodiscard]] double speed_limit() const { return 6000 * map_.unit() / share_; }

  [[nodiscard]] Touch touch_of(CameraMatrix const& camera, Station const& station, double tolerance) const {
    auto const [point, velocity, in_front] = Glimpse(camera, station);
    if (!in_front) return {.speed = speed_limit()};
    int const cell = map_.index(static_cast<float>(point[0]), static_cast<float>(point[1]),
                                static_cast<float>(velocity[0]), static_cast<float>(velocity[1]));
    double const speed = velocity.norm();
    Touch touch{
        .node = map_.nearest(cell), .speed = std::min(speed, speed_limit()), .chance = map_.chance(cell)};
    if (touch.node < 0 || speed == 0) return touch;
    Vec<2> const& tangent = image_.nodes[touch.node].tangent;
    Vec<2> const offset = point - image_.points[touch.node];
    double const miss = squared(cross(tangent, offset) / tolerance) +
                        squared(tangent.dot(offset) / (1.2 * map_.reach())) +
                        squared(cross(tangent, velocity) / (0.6 * speed));
    touch.closeness = squared(std::max(1 - miss, 0.0));
    return touch;
  }

  SceneImage const& image_;
  DirectionMap const& map_;
  double share_;  // The length of the object that they stand for
  std::array<Station const*, count> stations_;
  std::array<Block, blocks> blocks_;  // The first of them, laid out for vector instructions
};

}  // namespace curveproj::detail::fitting
