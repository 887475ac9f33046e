#pragma once

// From the sweep's tens of thousands of placements to a few poses, by ever dearer refinements of ever fewer.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "curveproj/fit/image/solid_image.hpp"
#include "curveproj/fit/propose/sweep.hpp"

namespace curveproj::detail::fitting {

/// The best `count` poses that differ, and at most `crowd` of them in one place.
[[nodiscard]] inline std::vector<RoughPose> best_distinct(std::vector<RoughPose> poses, std::size_t count,
                                                          int crowd) {
  constexpr float same_gap = 0.08F;   // In radii
  constexpr float same_turn = 0.12F;  // In radians
  constexpr float near_gap = 0.7F;    // In radii, for one place
  std::erase_if(poses, [](RoughPose const& pose) { return !(pose.score > 0); });
  std::stable_sort(poses.begin(), poses.end(),
                   [](auto const& a, auto const& b) { return a.score > b.score; });
  std::vector<RoughPose> kept;
  std::vector<Point> places;  // The middle and the radius of each picture
  for (std::size_t i = 0; i < poses.size() && kept.size() < count; ++i) {
    if (i % 256 == 255) checkpoint();
    float const distance = poses[i].distance();
    Point const place(poses[i].middle()[0], poses[i].middle()[1], 1 / distance);
    int room = crowd;
    for (std::size_t j = 0; j < kept.size() && room > 0; ++j) {
      float const gap = (places[j] - place).squaredNorm() * distance * distance;
      if (gap > near_gap * near_gap) continue;
      bool const same = gap < same_gap * same_gap &&
                        (kept[j].rotation - poses[i].rotation).squaredNorm() < 2 * same_turn * same_turn;
      room = same ? 0 : room - 1;
    }
    if (room == 0) continue;
    kept.push_back(poses[i]);
    places.push_back(place);
  }
  return kept;
}

/// How many poses each stage of a search passes on.
struct Breadth {
  bool dense;              ///< Whether the views are
  std::size_t placements;  ///< From the sweep, for each tile
  std::size_t coarse;      ///< For each tile
  std::size_t fine;        ///< In all, from here on
  std::size_t finalists;
};

struct CascadePlan {
  Breadth breadth;
  bool seeks_focal = false;
  /// Whether the camera may be at or near a place, in the solid's coordinates.
  std::function<bool(Point const&)> admits{};
  unsigned threads = 0;
};

class Cascade {
 public:
  Cascade(PreparedSolid const& solid, SolidImage const& image, CascadePlan plan)
      : solid_(solid.solid),
        image_(image),
        plan_(std::move(plan)),
        far_(solid.views(plan_.breadth.dense, false, plan_.threads)),
        near_(image.scope.nearest < PreparedSolid::close
                  ? solid.views(plan_.breadth.dense, true, plan_.threads)
                  : far_) {}

  /// The best poses anywhere, the best first. `progress` is told the share of the sweep that is done.
  [[nodiscard]] std::vector<RoughPose> anywhere(std::function<void(double)> const& progress) const {
    if (far_.empty() || near_.empty() || image_.responses.empty()) return {};
    std::vector<std::optional<Sweep>> sweeps(image_.responses.size());
    in_parallel(sweeps.size(), plan_.threads, [&](std::size_t i) {
      Responses const& responses = image_.responses[i];
      std::vector<SolidView const*> views;
      for (SolidView const& view : views_at(responses.distance))
        if (plan_.admits(-responses.distance * view.rotation.row(2).transpose())) views.push_back(&view);
      sweeps[i].emplace(responses, std::move(views));
    });
    std::vector<std::pair<Sweep const*, int>> rows;
    double total = 0;
    for (auto const& sweep : sweeps) {
      for (int row = 0; row < Sweep::tiles_in(sweep->responses.rows); ++row) {
        rows.emplace_back(&*sweep, row);
        total += sweep->responses.columns;
      }
    }
    std::vector<std::vector<RoughPose>> found(rows.size());
    std::mutex mutex;
    double done = 0;
    in_parallel(rows.size(), plan_.threads, [&](std::size_t i) {
      found[i] = best_in_row(*rows[i].first, rows[i].second);
      std::scoped_lock const lock(mutex);
      done += rows[i].first->responses.columns;
      if (progress) progress(done / total);
    });
    std::vector<RoughPose> all;
    for (auto const& poses : found) all.insert(all.end(), poses.begin(), poses.end());
    return narrowed(std::move(all), plan_.breadth.fine);
  }

  /// The best poses that the given ones lead to, the best first.
  [[nodiscard]] std::vector<RoughPose> from(std::vector<RoughPose> poses) const {
    if (far_.empty() || near_.empty() || image_.responses.empty()) return {};
    in_parallel(poses.size(), plan_.threads,
                [&](std::size_t i) { coarsely(poses[i], nearest_view(poses[i])); });
    std::size_t const count = plan_.breadth.fine / 2;
    return narrowed(best_distinct(std::move(poses), count, static_cast<int>(count)), count / 2);
  }

 private:
  [[nodiscard]] std::vector<RoughPose> best_in_row(Sweep const& sweep, int row) const {
    // A size with few tiles is cheap, and gets longer lists.
    constexpr float many_tiles = 40;
    float const tiles =
        static_cast<float>(sweep.responses.rows * sweep.responses.columns) / (Sweep::tile * Sweep::tile);
    auto const scaled = [&](std::size_t count) {
      return static_cast<std::size_t>(static_cast<float>(count) *
                                      std::clamp(std::sqrt(many_tiles / tiles), 1.0F, 4.0F));
    };
    std::vector<RoughPose> best;
    auto const lists = sweep.best_in_row(row, scaled(plan_.breadth.placements));
    for (auto const& list : lists) {
      checkpoint();
      std::vector<RoughPose> poses;
      for (Placement const& placement : list)
        coarsely(poses.emplace_back(sweep.pose(placement)), *placement.view);
      poses = best_distinct(std::move(poses), scaled(plan_.breadth.coarse), static_cast<int>(list.size()));
      best.insert(best.end(), poses.begin(), poses.end());
    }
    return best;
  }

  [[nodiscard]] std::vector<RoughPose> narrowed(std::vector<RoughPose> poses, std::size_t count) const {
    constexpr int crowd_on_maps = 40;  // Room for the symmetric and nearly symmetric poses of one solid
    constexpr int crowd_on_pixels = 8;
    auto const each = [&](auto const& step) {
      in_parallel(poses.size(), plan_.threads, [&](std::size_t i) { step(poses[i]); });
    };
    each([&](RoughPose& pose) { finely(pose); });
    poses = best_distinct(std::move(poses), count, crowd_on_maps);
    each([&](RoughPose& pose) { on_own_contour(pose); });
    poses = best_distinct(std::move(poses), count / 4, crowd_on_maps);
    each([&](RoughPose& pose) { on_own_contour(pose); });
    return best_distinct(std::move(poses), plan_.breadth.finalists, crowd_on_pixels);
  }

  [[nodiscard]] std::vector<SolidView> const& views_at(float distance) const {
    return distance < PreparedSolid::close ? near_ : far_;
  }

  [[nodiscard]] SolidView const& nearest_view(RoughPose const& pose) const {
    Point const eye = pose.eye();
    auto const& views = views_at(eye.norm());
    SolidView const* nearest = views.data();
    float least = 0;
    for (SolidView const& view : views)
      if (float const along = view.rotation.row(2).dot(eye); along < least) least = along, nearest = &view;
    return *nearest;
  }

  /// The radius in cells of the map that a stage reads, and its tolerances in those cells. The first step
  /// reaches as far as the stage before may be off, and the score's is the tightest that real parts allow.
  struct Stage {
    float cells;
    std::initializer_list<float> tolerances;
    float scoring;
  };

  void refine(RoughPose& pose, SolidView const& view, std::size_t blocks, Stage const& stage,
              bool zooms) const {
    // What a pose gains anywhere; and how the worth of a mean gain grows with the contour's length and with
    // the picture's size, since small pictures have many more places in which to match by chance.
    constexpr float usual_gain = 0.02F;
    constexpr float size_power = 0.2F;
    if (!is_possible(pose) || view.blocks.empty()) {
      pose.score = 0;
      return;
    }
    CrestMap const& map = image_.map_at(pose.distance(), stage.cells);
    float const unit = map.scale / pose.distance() / stage.cells;
    std::span const used(view.blocks.data(), blocks);
    for (float const tolerance : stage.tolerances) {
      CrestPairing const pairing(map, tolerance * unit);
      zooms ? pairing.step<7>(pose, used) : pairing.step<6>(pose, used);
    }
    pose.score = is_possible(pose)
                     ? (CrestPairing(map, stage.scoring * unit).score(pose, view.blocks) - usual_gain) *
                           std::sqrt(view.length) / std::pow(pose.distance(), size_power)
                     : 0;
  }

  /// With all of the solid in front of the camera, and not far below the least size.
  [[nodiscard]] bool is_possible(RoughPose const& pose) const {
    return pose.translation[2] > 1.05F && pose.distance() < 2 * image_.scope.farthest;
  }

  void coarsely(RoughPose& pose, SolidView const& view) const {
    refine(pose, view, 1, {36, {6, 4.2F, 3}, 1.7F}, false);
  }

  void finely(RoughPose& pose) const {
    refine(pose, nearest_view(pose), 2, {75, {5, 3.5F, 2.5F, 1.8F}, 1.3F}, plan_.seeks_focal);
  }

  void on_own_contour(RoughPose& pose) const {
    refine(pose, SolidView(solid_, pose.eye(), 4), 4, {110, {5, 4, 3, 2.2F, 1.8F}, 1.6F}, plan_.seeks_focal);
  }

  Solid const& solid_;
  SolidImage const& image_;
  CascadePlan plan_;
  std::vector<SolidView> const& far_;
  std::vector<SolidView> const& near_;
};

}  // namespace curveproj::detail::fitting
