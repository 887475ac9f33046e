#pragma once

// Rough cameras with no first guess. A trial draws two anchors in the image and pairs them with a few
// thousand pairs of the object's stations.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "curveproj/fit/image/image.hpp"
#include "curveproj/fit/propose/chord_poses.hpp"
#include "curveproj/fit/propose/probes.hpp"

namespace curveproj::detail::fitting {

struct Guess {
  CameraMatrix camera = CameraMatrix::Zero();
  double score = -infinity;  ///< In proportion to its tolerances
  int zoom = 0;              ///< Its tolerances were halved this often
};

/// One trial. Its result depends on its index, and not on the trials before it or beside it.
class Guesser {
 public:
  /// `favoured` lists nodes that are likely to be the object's.
  Guesser(SceneObject const& object, MappedImage const& image, CameraModel const& model,
          std::vector<int> const& favoured, int index)
      : object_(object), image_(image), model_(model), favoured_(favoured), index_(index), dice_(index) {}

  /// The best camera, or a score of −infinity.
  [[nodiscard]] Guess anywhere() {
    checkpoint();
    Trial const trial = draw_trial();
    if (!trial.anchors[1]) return {};
    Probes const probes(object_, image_, image_.map(trial.zoom), trial.first, trial.span, dice_);
    std::vector<Guess> best(6);
    ChordPoses poses(draw_intrinsics(), *trial.anchors[0], *trial.anchors[1]);
    double place = dice_.uniform();
    for (int pairs = 0; pairs < 4096; ++pairs) {
      place += std::numbers::sqrt2 - 1;
      place -= std::floor(place);
      int const i = wrap(trial.first + static_cast<int>(place * trial.span), object_.size());
      Station const& first = object_.stations[i];
      int const span = trial.one_curve ? std::min(first.end - first.begin, trial.span) : trial.span;
      int const begin = span < trial.span ? first.begin : trial.first;
      int const stride = std::max(span / 64, 4);
      others_.clear();
      for (int k = dice_.below(stride); k < span; k += stride, ++pairs)
        others_.push_back(wrap(begin + k, object_.size()));
      pairings_.clear();
      poses.each(object_, i, others_, [&](RoughCamera const& camera, int j) {
        pairings_.emplace_back() = {camera, {i, j}};
      });
      for (Pairing const* const pairing : followers(trial)) {
        double const score = probes.score(pairing->camera, std::max(best.back().score, 0.0));
        if (!(score > best.back().score) || !model_.admits(pairing->camera.matrix())) continue;
        best.back() = {pairing->camera.matrix(), score, trial.zoom};
        for (auto at = best.end() - 1; at != best.begin() && at[-1].score < score; --at)
          std::iter_swap(at, at - 1);
      }
    }
    return best_improved(best, probes);
  }

  /// The same from a cloud of cameras about a start. The first trial has the start itself.
  [[nodiscard]] Guess near(CameraMatrix const& start) {
    checkpoint();
    constexpr double widest = 0.3;  // In radians, and in radii of the picture
    double const size = axis(start, 0).norm();
    int const zoom = size > 0.6 ? 0 : size > 0.3 ? 1 : 2;
    double const spread = index_ == 0 ? 0 : widest * std::exp2(-3 * dice_.uniform());
    auto const draw = [&] { return spread * (2 * dice_.uniform() - 1); };
    std::vector<Guess> cloud(index_ == 0 ? 1 : 16, {start, 0, zoom});
    for (Guess& guess : cloud) {
      Vec<3> const turn{draw(), draw(), draw()};
      Vec<2> const middle = project(start, Vec<3>::Zero()).cwiseMax(-4).cwiseMin(4);
      double const growth = draw() / 2;
      Eigen::Matrix3d move = Vec<3>(1 + growth, 1 + growth, 1).asDiagonal();
      move.col(2).head<2>() = size * Vec<2>{draw(), draw()} - growth * middle;
      guess.camera.leftCols<3>() *= Eigen::AngleAxisd(turn.norm(), turn.normalized()).matrix();
      guess.camera = move * guess.camera;
    }
    return best_improved(cloud, Probes(object_, image_, image_.map(zoom), 0, object_.size(), dice_));
  }

 private:
  struct Trial {
    std::array<std::optional<Anchor>, 2> anchors{};
    bool one_curve = false;  ///< The anchors are on one piece, and so the stations on one curve
    int zoom = 0;
    int first = 0;  ///< The stations to try
    int span = 0;
  };

  struct Pairing {
    RoughCamera camera;
    std::array<int, 2> stations;
    float density = 0;  ///< Stations in a unit of length along the tangent of the anchor under test
    float x = 0;        ///< Where the station under test is seen
    float y = 0;
    bool admitted = false;
  };

  [[nodiscard]] Guess best_improved(std::vector<Guess> const& guesses, Probes const& probes) const {
    Guess winner;
    for (Guess guess : guesses) {
      if (guess.score == -infinity) break;
      guess.camera = model_.nearest(guess.camera);
      guess.score = probes.improve(guess.camera, model_) * (1 << guess.zoom);
      if (guess.score > winner.score) winner = guess;
    }
    return winner;
  }

  /// Most trials suppose that the object fills the image and that much of it is in view. After the first few,
  /// some look for a small object, or for a small part of it.
  [[nodiscard]] Trial draw_trial() {
    Trial trial{.one_curve = dice_.uniform() < 0.4, .span = object_.size()};
    if (index_ >= 32) {
      double const kind = dice_.uniform();
      if (kind < 0.24) trial.zoom = kind < 0.24 / 2 ? 2 : 1;
      if (kind > 1 - 0.12) {
        trial.span = std::max(object_.size() / (2 + dice_.below(6)), 1);
        trial.first = dice_.below(object_.size());
      }
    }
    double const unit = MappedImage::unit_of(trial.zoom);
    double const farthest = (dice_.uniform() < 0.25 ? 35 : 90) * unit;
    double const longest = (trial.zoom == 0 ? 500 : 300) * unit;
    double const shortest = (60 + 60 * dice_.uniform()) * unit;
    // Demands on the chord's length and its angles with the tangents ease off, in case no pair meets them.
    for (int attempt = 0; attempt < 400; ++attempt) {
      double const strictness = attempt < 40 ? 1 : 40.0 / attempt;
      int const first = draw_node();
      Piece const& piece = image_.pieces[image_.nodes[first].piece];
      int second = trial.one_curve ? piece.begin + dice_.below(piece.end - piece.begin) : draw_node();
      auto const chord = [&]() -> Vec<2> { return image_.points[second] - image_.points[first]; };
      for (int k = 0; k < 100 && !trial.one_curve && chord().norm() > longest; ++k) second = draw_node();
      if (chord().norm() < shortest * strictness || chord().norm() > longest) continue;
      auto const steep = [&](int node) {
        return std::abs(cross(image_.nodes[node].tangent, chord().normalized())) > 0.4 * strictness;
      };
      if (!steep(first) || !steep(second)) continue;
      trial.anchors[0] = Anchor::at(image_, first, unit, farthest);
      if (trial.anchors[0]) trial.anchors[1] = Anchor::at(image_, second, unit, farthest);
      if (trial.anchors[1]) break;
    }
    // The anchor that is known farther rejects more pairings, so it comes first.
    auto const known = [](Anchor const& anchor) { return anchor.reach(0) + anchor.reach(1); };
    if (trial.anchors[1] && known(*trial.anchors[1]) > known(*trial.anchors[0]))
      std::swap(trial.anchors[0], trial.anchors[1]);
    return trial;
  }

  /// Long pieces are favoured, since texture and noise give short ones.
  [[nodiscard]] int draw_node() {
    // A better camera most often shares pieces with the best so far.
    constexpr double favoured_share = 0.4;
    if (!favoured_.empty() && dice_.uniform() < favoured_share)
      return favoured_[dice_.below(static_cast<int>(favoured_.size()))];
    auto const length = [&](int node) { return image_.length_of(image_.pieces[image_.nodes[node].piece]); };
    int best = dice_.below(image_.size());
    // The more pieces there are, the more of them are texture.
    int const most = std::clamp(static_cast<int>(image_.pieces.size()) / 50, 1, 8);
    for (int more = dice_.below(most + 1); more > 0; --more)
      if (int const other = dice_.below(image_.size()); length(other) > length(best)) best = other;
    return best;
  }

  /// What the model leaves open is drawn, and set free afterwards.
  [[nodiscard]] Eigen::Matrix3d draw_intrinsics() {
    double focal = model_.focal;
    if (model_.central() && model_.freedom != Freedom::pose)
      focal /= 0.1 + 1.9 * dice_.uniform() * dice_.uniform();
    bool const mirror = model_.central() && (model_.rigid() ? model_.handedness < 0 : dice_.uniform() < 0.4);
    double const aspect =
        model_.rigid() || dice_.uniform() < 0.5 ? 1 : std::exp(0.6 * (dice_.uniform() - 0.5));
    return model_.sensor * Vec<3>(focal, (mirror ? -aspect : aspect) * focal, 1).asDiagonal();
  }

  /// The pairings in which the object's curves go on from the two stations as the image's do from the
  /// anchors. Each step of a test runs over all that are left, with no branch to mispredict and no long
  /// chain to wait for.
  [[nodiscard]] std::span<Pairing* const> followers(Trial const& trial) {
    left_.clear();
    for (Pairing& pairing : pairings_) left_.push_back(&pairing);
    std::size_t count = left_.size();
    for (int end = 0; end < 2; ++end) {
      Anchor const& anchor = *trial.anchors[end];
      auto const x_step = static_cast<float>(anchor.tangent[0] * object_.station_spacing);
      auto const y_step = static_cast<float>(anchor.tangent[1] * object_.station_spacing);
      for (Pairing* const pairing : std::span(left_).first(count)) {
        Station const& station = object_.stations[pairing->stations[end]];
        Glimpse const glimpse = pairing->camera.glimpse(station.point, station.tangent);
        pairing->density = std::min(std::max(-1e4F, 1 / (glimpse.dx * x_step + glimpse.dy * y_step)), 1e4F);
      }
      for (int test = 0; test < 4; ++test) {
        int const side = test % 2;
        float const distance = (test < 2 ? 0.8F : 0.4F) * anchor.reach(side);
        if (distance < 8 * MappedImage::unit_of(trial.zoom)) continue;
        auto const tested = std::span(left_).first(std::exchange(count, 0));
        for (Pairing* const pairing : tested) {
          Station const& other =
              object_.along(pairing->stations[end],
                            static_cast<int>((side == 0 ? -distance : distance) * pairing->density));
          Glimpse const glimpse = pairing->camera.glimpse(other.point, other.tangent);
          pairing->x = glimpse.x;
          pairing->y = glimpse.y;
        }
        for (Pairing* const pairing : tested) pairing->admitted = anchor.admits(side, pairing->x, pairing->y);
        for (Pairing* const pairing : tested) {
          left_[count] = pairing;
          count += pairing->admitted ? 1 : 0;
        }
      }
    }
    return std::span(left_).first(count);
  }

  SceneObject const& object_;
  MappedImage const& image_;
  CameraModel const& model_;
  std::vector<int> const& favoured_;
  int index_;
  Dice dice_;
  std::vector<int> others_;
  std::vector<Pairing> pairings_;
  std::vector<Pairing*> left_;
};

}  // namespace curveproj::detail::fitting
