#pragma once

// Once the direction of view is chosen, what is left of a camera is a similarity of the flattened picture.
// The sweep tries every view, at every turn about the ray, at every position, for one size.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include "curveproj/fit/image/responses.hpp"
#include "curveproj/fit/propose/byte_sums.hpp"
#include "curveproj/fit/propose/rough_pose.hpp"

namespace curveproj::detail::fitting {

/// A view at a turn and a position.
struct Placement {
  float score;
  SolidView const* view;
  int turn;
  int position;
};

class Sweep {
 public:
  static constexpr int turns = 32;
  static constexpr int tile = 14;  ///< Positions along the side of a square that is about the solid's size

  Responses const& responses;

  Sweep(Responses const& maps, std::vector<SolidView const*> views)
      : responses(maps), views_(std::move(views)) {
    offsets_.resize(views_.size() * turns * block_size);
    for (std::size_t v = 0; v < views_.size(); ++v)
      add_templates(*views_[v], &offsets_[v * turns * block_size]);
  }

  [[nodiscard]] static int tiles_in(int positions) {
    return (positions + tile / 2) / tile + (positions < tile / 2 ? 1 : 0);
  }

  /// For each tile in one row of them, its `count` best placements. Without a list for each, one busy corner
  /// would crowd out a plain solid.
  [[nodiscard]] std::vector<std::vector<Placement>> best_in_row(int row, std::size_t count) const {
    constexpr float usual_sum = 70;       // Of the best turn on ordinary ground
    constexpr float length_power = 0.3F;  // Found by trial: short contours match more easily
    int const stride = responses.stride();
    int const across = tiles_in(responses.columns);
    auto const start_of = [&](int r) { return r * responses.rows / tiles_in(responses.rows) * stride; };
    std::vector<std::vector<Placement>> lists(across);
    std::vector<float> bars(across + 1, 0);  // What a score must pass. The last is for the margin
    bars.back() = 1e9F;
    std::array<ByteRun, turns> sums;
    std::array<int, Responses::run> tiles{};
    for (int start = start_of(row), end = start_of(row + 1) - Responses::margin; start < end;
         start += Responses::run) {
      checkpoint();
      for (int i = 0; i < Responses::run; ++i) {
        int const column = (start + i) % stride;
        tiles[i] =
            column < responses.columns && start + i < end ? column * across / responses.columns : across;
      }
      for (int view = 0; view < static_cast<int>(views_.size()); ++view) {
        ByteRun highest{};
        for (int turn = 0; turn < turns; ++turn)
          add_runs(responses.first() + start, {&offsets_[(view * turns + turn) * block_size], block_size},
                   sums[turn], highest);
        float const worth = std::pow(views_[view]->length, length_power);
        for (int i = 0; i < Responses::run; ++i) {
          float const score = (static_cast<float>(highest[i]) - usual_sum) * worth;
          if (score <= bars[tiles[i]]) continue;
          int turn = 0;
          while (sums[turn][i] != highest[i]) ++turn;
          auto const beaten_by = [&](int j) {
            return j >= 0 && j < Responses::run && sums[turn][j] + (j < i ? 1 : 0) > highest[i];
          };
          if (beaten_by(i - 1) || beaten_by(i + 1) || beaten_by(i - stride) || beaten_by(i + stride))
            continue;
          auto& list = lists[tiles[i]];
          list.push_back({score, views_[view], turn, start + i});
          if (list.size() == 2 * count) bars[tiles[i]] = keep_best(list, count);
        }
      }
    }
    for (auto& list : lists) keep_best(list, count);
    return lists;
  }

  [[nodiscard]] RoughPose pose(Placement const& placement) const {
    Eigen::Vector2f const flat =
        responses.place(placement.position % responses.stride(), placement.position / responses.stride());
    // The least turn from the axis to the ray, and how much flattening magnifies there.
    Eigen::Quaternionf const aside = Eigen::Quaternionf(2, -flat[1], flat[0], 0).normalized();
    float const magnification = 1 + flat.squaredNorm() / 4;
    return {aside * about_axis(placement.turn) * placement.view->rotation,
            aside * Point(0, 0, magnification * responses.distance)};
  }

 private:
  [[nodiscard]] static Eigen::Matrix3f about_axis(int turn) {
    return Eigen::AngleAxisf(2 * std::numbers::pi_v<float> * static_cast<float>(turn) / turns, Point::UnitZ())
        .matrix();
  }

  /// Returns the least score that is kept.
  static float keep_best(std::vector<Placement>& list, std::size_t count) {
    if (list.size() <= count) return 0;
    std::nth_element(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(count) - 1, list.end(),
                     [](Placement const& a, Placement const& b) { return a.score > b.score; });
    list.resize(count);
    return list.back().score;
  }

  /// The offsets of a view's points at each turn.
  void add_templates(SolidView const& view, int* offsets) const {
    ContourBlock const& block = view.blocks[0];
    auto const flat = [&](float along) {
      std::array<Lanes, 3> p;
      for (int k = 0; k < 3; ++k)
        p[k] = mapped(view.rotation, k, block.point) + along * mapped(view.rotation, k, block.tangent);
      p[2] += responses.distance;
      Lanes const factor = 2 * responses.scale() / (p[2] + (p[0] * p[0] + p[1] * p[1] + p[2] * p[2]).sqrt());
      return std::array<Lanes, 2>{p[0] * factor, p[1] * factor};
    };
    auto const place = flat(0);
    auto const ahead = flat(0.01F);
    Lanes const angle = half_turns<Lanes>(place[1] - ahead[1], ahead[0] - place[0]);
    constexpr int limit = Responses::pitch * (Responses::margin - 1);
    auto const cell = [&](Lanes const& x) -> Eigen::Array<int, block_size, 1> {
      return (x + (limit + 0.5F)).max(0.0F).min(2.0F * limit).cast<int>() - limit;
    };
    for (int turn = 0; turn < turns; ++turn) {
      Eigen::Matrix3f const r = about_axis(turn);
      auto const x = cell(r(0, 0) * place[0] + r(0, 1) * place[1]);
      auto const y = cell(r(1, 0) * place[0] + r(1, 1) * place[1]);
      for (int i = 0; i < block_size; ++i)
        *offsets++ =
            responses.offset(x[i], y[i], direction_bin(angle[i] + 2.0F * static_cast<float>(turn) / turns));
    }
  }

  std::vector<SolidView const*> views_;
  std::vector<int> offsets_;
};

}  // namespace curveproj::detail::fitting
