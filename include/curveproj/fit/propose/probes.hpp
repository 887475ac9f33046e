#pragma once

// Quick judgements of a rough camera, from a few of the object's stations.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>

#include "curveproj/fit/image/direction_map.hpp"
#include "curveproj/fit/object/scene_object.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// A score is the length of the object's picture that lies along the image, less a price on all its length.
/// Without the price, the cameras that magnify most would win.
class Probes {
 public:
  /// They are spread evenly over `span` stations from `first`, and so is any leading part of them.
  Probes(SceneObject const& object, SceneImage const& image, DirectionMap const& map, int first, int span,
         Dice& dice)
      : image_(image),
        map_(map),
        share_(span * object.station_spacing),
        speed_limit_(6000 * map.unit() / share_) {
    double place = dice.uniform();
    for (int i = 0; i < count; ++i) {
      place += std::numbers::phi - 1;
      place -= std::floor(place);
      stations_[i] = &object.stations[wrap(first + static_cast<int>(place * span), object.size())];
      auto const& [point, tangent, begin, end, closed] = *stations_[i];
      std::array const values{point.x, point.y, point.z, tangent.x, tangent.y, tangent.z};
      for (int k = 0; k < 6 && i < blocks * block; ++k) blocks_[i / block][k][i % block] = values[k];
    }
  }

  /// Gives up, with −infinity, once the score is unlikely to reach `wanted`.
  [[nodiscard]] double score(RoughCamera const& camera, double wanted) const {
    auto const fastest = static_cast<float>(speed_limit_);
    auto const price = 0.1F;
    double total = 0;
    for (int b = 0; b < blocks; ++b) {
      Block const& v = blocks_[b];
      std::array<int, block> cells;
      std::array<float, block> speeds;
      for (int i = 0; i < block; ++i) {
        auto const [x, y, dx, dy] = camera.glimpse({v[0][i], v[1][i], v[2][i]}, {v[3][i], v[4][i], v[5][i]});
        cells[i] = map_.index(x, y, dx, dy);
        speeds[i] = std::min(fastest, 0.8F * (std::abs(dx) + std::abs(dy)));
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
    std::array<Touch, count> touches;
    for (int round = 0; round < 4; ++round, tolerance *= 0.72) {
      CameraEquations equations;
      auto const used = std::span(touches).first(round < 2 ? count / 2 : count);
      find_touches(camera, tolerance, used);
      double total = 1e-300;
      for (std::size_t i = 0; i < used.size(); ++i) {
        Touch const& touch = used[i];
        if (touch.closeness <= 0) continue;
        Vec<2> const& tangent = image_.nodes[touch.node].tangent;
        Sighting{stations_[i]->place(),
                 image_.points[touch.node],
                 {-tangent[1], tangent[0]},
                 touch.speed * touch.closeness}
            .add_to(equations, camera);
        total += touch.speed * touch.closeness;
      }
      equations.scale(1 / total);
      camera = stepped(camera, equations, model, 1);
    }
    double total = 0;
    find_touches(camera, tolerance, touches);
    for (Touch const& touch : touches)
      total += touch.speed * (touch.closeness - touch.chance * 2 * tolerance / map_.reach() - 0.1);
    return total * share_ / count;
  }

 private:
  static constexpr int block = 16;
  static constexpr int blocks = 4;
  static constexpr int count = 128;
  using Block = std::array<std::array<float, block>, 6>;  // The coordinates of points, and then of tangents

  struct Touch {
    Glimpse seen;
    int cell;
    int node;
    double closeness;  ///< 1 on the node's tangent and along it, and 0 at the tolerance
    double speed;
    double chance;
  };

  /// Of the leading stations. The map is read in a loop of its own, so that the waits for memory overlap.
  void find_touches(CameraMatrix const& camera, double tolerance, std::span<Touch> touches) const {
    RoughCamera const rough = RoughCamera::from(camera);
    for (std::size_t i = 0; i < touches.size(); ++i) {
      auto const [x, y, dx, dy] = touches[i].seen = rough.glimpse(stations_[i]->point, stations_[i]->tangent);
      touches[i].cell = map_.index(x, y, dx, dy);
    }
    for (Touch& touch : touches) {
      touch.node = map_.nearest(touch.cell);
      touch.chance = map_.chance(touch.cell);
    }
    for (Touch& touch : touches) {
      double const speed = std::sqrt(squared(touch.seen.dx) + squared(touch.seen.dy));
      touch.speed = std::min(speed_limit_, speed);
      touch.closeness = touch.node >= 0 && speed > 0 ? closeness(touch, speed, tolerance) : 0;
    }
  }

  [[nodiscard]] double closeness(Touch const& touch, double speed, double tolerance) const {
    auto const [x, y, dx, dy] = touch.seen;
    Vec<2> const& tangent = image_.nodes[touch.node].tangent;
    double const right = x - image_.points[touch.node][0];
    double const down = y - image_.points[touch.node][1];
    double const miss = squared((tangent[0] * down - tangent[1] * right) / tolerance) +
                        squared((tangent[0] * right + tangent[1] * down) / (1.2 * map_.reach())) +
                        squared((tangent[0] * dy - tangent[1] * dx) / (0.6 * speed));
    return squared(std::max(1 - miss, 0.0));
  }

  SceneImage const& image_;
  DirectionMap const& map_;
  double share_;        // The length of the object that they stand for
  double speed_limit_;  // Close to the camera, a probe would stand for any length
  std::array<Station const*, count> stations_;
  std::array<Block, blocks> blocks_;  // The first of them, laid out for vector instructions
};

}  // namespace curveproj::detail::fitting
