#pragma once

// Rough cameras with no first guess. A trial draws two anchors in the image and pairs them with a few
// thousand pairs of the object's stations.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "curveproj/fit/scene/chord_poses.hpp"
#include "curveproj/fit/scene/probes.hpp"

namespace curveproj::detail::fitting {

struct Guess {
  CameraMatrix camera = CameraMatrix::Zero();
  double score = -infinity;
  int zoom = 0;  ///< Its tolerances were halved this often
};

class Guesser {
 public:
  Guesser(SceneObject const& object, SceneImage const& image, CameraModel const& model)
      : object_(object), image_(image), model_(model) {}

  /// The best camera of one more trial, or a score of −infinity.
  [[nodiscard]] Guess next() {
    checkpoint();
    Trial const trial = draw_trial();
    if (!trial.anchors[1]) return {};
    if (!maps_[trial.zoom]) maps_[trial.zoom].emplace(image_, unit_of(trial.zoom));
    Probes const probes(object_, image_, *maps_[trial.zoom], trial.first, trial.span, dice_);
    std::vector<Guess> best(4);
    ChordPoses const poses(draw_intrinsics(), *trial.anchors[0], *trial.anchors[1]);
    double place = dice_.uniform();
    for (int pairs = 0; pairs < 4096; ++pairs) {
      place += std::numbers::sqrt2 - 1;
      place -= std::floor(place);
      int const i = wrap(trial.first + static_cast<int>(place * trial.span), object_.size());
      Station const& first = object_.stations[i];
      int const span = trial.one_curve ? std::min(first.end - first.begin, trial.span) : trial.span;
      int const begin = span < trial.span ? first.begin : trial.first;
      int const stride = std::max(span / 64, 4);
      for (int k = dice_.below(stride); k < span; k += stride, ++pairs) {
        int const j = wrap(begin + k, object_.size());
        poses.each(first, object_.stations[j], [&](CameraMatrix const& camera) {
          if (!follows(camera, i, *trial.anchors[0], trial.zoom) ||
              !follows(camera, j, *trial.anchors[1], trial.zoom))
            return;
          double const score = probes.score(camera, std::max(best.back().score, 0.0));
          if (!(score > best.back().score)) return;
          best.back() = {camera, score, trial.zoom};
          for (auto at = best.end() - 1; at != best.begin() && at[-1].score < score; --at)
            std::iter_swap(at, at - 1);
        });
      }
    }
    Guess winner;
    for (Guess guess : best) {
      if (guess.score == -infinity) break;
      guess.camera = model_.nearest(guess.camera);
      guess.score = probes.improve(guess.camera, model_);
      if (guess.score > winner.score) winner = guess;
    }
    return winner;
  }

  [[nodiscard]] static double unit_of(int zoom) { return pixel / (1 << zoom); }

 private:
  struct Trial {
    std::array<std::optional<Anchor>, 2> anchors{};
    bool one_curve = false;  ///< The anchors are on one piece, and so the stations on one curve
    int zoom = 0;
    int first = 0;  ///< The stations to try
    int span = 0;
  };

  /// Most trials suppose that the object fills the image and that much of it is in view. After the first few,
  /// some look for a small object, or for a small part of it.
  [[nodiscard]] Trial draw_trial() {
    Trial trial{.one_curve = dice_.uniform() < 0.4, .span = object_.size()};
    if (++trials_ > 32) {
      double const kind = dice_.uniform();
      if (kind < 0.2) trial.zoom = kind < 0.2 / 2 ? 2 : 1;
      if (kind > 1 - 0.15) {
        trial.span = std::max(object_.size() / (2 + dice_.below(6)), 1);
        trial.first = dice_.below(object_.size());
      }
    }
    double const unit = unit_of(trial.zoom);
    double const farthest = (dice_.uniform() < 0.25 ? 35 : 90) * unit;
    // Demands on the chord's length and its angles with the tangents ease off, in case no pair meets them.
    for (int attempt = 0; attempt < 400; ++attempt) {
      double const strictness = attempt < 40 ? 1 : 40.0 / attempt;
      int const first = draw_node();
      Piece const& piece = image_.pieces[image_.nodes[first].piece];
      int second = trial.one_curve ? piece.begin + dice_.below(piece.end - piece.begin) : draw_node();
      auto const chord = [&]() -> Vec<2> { return image_.points[second] - image_.points[first]; };
      for (int k = 0; k < 30 && !trial.one_curve && chord().norm() > 500 * unit; ++k) second = draw_node();
      if (chord().norm() < 130 * unit * strictness || chord().norm() > 500 * unit) continue;
      auto const steep = [&](int node) {
        return std::abs(cross(image_.nodes[node].tangent, chord().normalized())) > 0.4 * strictness;
      };
      if (!steep(first) || !steep(second)) continue;
      trial.anchors[0] = Anchor::at(image_, first, unit, farthest);
      if (trial.anchors[0]) trial.anchors[1] = Anchor::at(image_, second, unit, farthest);
      if (trial.anchors[1]) break;
    }
    return trial;
  }

  /// Long pieces are favoured, since texture and noise give short ones.
  [[nodiscard]] int draw_node() {
    int const a = dice_.below(image_.size());
    int const b = dice_.below(image_.size());
    auto const length = [&](int node) { return image_.length_of(image_.pieces[image_.nodes[node].piece]); };
    return dice_.uniform() < 0.5 && length(b) > length(a) ? b : a;
  }

  /// What the model leaves open is drawn, and set free afterwards.
  [[nodiscard]] Eigen::Matrix3d draw_intrinsics() {
    double focal = model_.focal;
    if (model_.central() && model_.freedom != Freedom::pose)
      focal /= 0.1 + 1.9 * dice_.uniform() * dice_.uniform();
    bool const mirror = model_.central() && !model_.rigid() && dice_.uniform() < 0.4;
    double const aspect =
        model_.rigid() || dice_.uniform() < 0.5 ? 1 : std::exp(0.6 * (dice_.uniform() - 0.5));
    return model_.sensor * Vec<3>(focal, (mirror ? -aspect : aspect) * focal, 1).asDiagonal();
  }

  /// Whether the object's curve goes on from a station as the anchor's piece does.
  [[nodiscard]] bool follows(CameraMatrix const& camera, int index, Anchor const& anchor, int zoom) const {
    Station const& station = object_.stations[index];
    double const speed = Glimpse(camera, station).velocity.dot(anchor.tangent) * object_.station_spacing;
    if (!(std::abs(speed) > 1e-6)) return false;
    double const unit = unit_of(zoom);
    double const stations_per_length = 1 / speed;
    for (double const share : {0.8, 0.4}) {
      for (int side = 0; side < 2; ++side) {
        double const distance = share * anchor.reach(side);
        if (distance < 8 * unit) continue;
        int other = index + static_cast<int>((2 * side - 1) * distance * stations_per_length);
        if (other < station.begin || other >= station.end) {
          if (station.closed) {
            other = station.begin + wrap(other - station.begin, station.end - station.begin);
          } else {
            other = std::clamp(other, station.begin, station.end - 1);
          }
        }
        if (other == index) continue;
        if (!anchor.admits(side, project(camera, object_.stations[other].point) - anchor.point, 1.5 * unit))
          return false;
      }
    }
    return true;
  }

  SceneObject const& object_;
  SceneImage const& image_;
  CameraModel const& model_;
  std::array<std::optional<DirectionMap>, 3> maps_;
  Dice dice_;
  int trials_ = 0;
};

}  // namespace curveproj::detail::fitting
