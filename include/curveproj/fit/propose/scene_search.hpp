#pragma once

// Settles the most promising guesses on the whole image, until the best has been met often enough.

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/scene_rating.hpp"
#include "curveproj/fit/propose/guesses.hpp"
#include "curveproj/fit/refine/settling.hpp"

namespace curveproj::detail::fitting {

struct SearchPlan {
  int trials = 2000;  ///< At most, unless a find is still to be confirmed
  std::optional<CameraMatrix> start{};
  unsigned threads = 1;
  std::function<void(double)> progress{};
  CrossSections const* pixels = nullptr;  ///< Of the photograph, if there is one
};

class SceneSearch {
 public:
  SceneSearch(SceneObject const& object, MappedImage const& image, CameraModel const& model, SearchPlan plan)
      : object_(object), image_(image), settler_{object, image, model}, plan_(std::move(plan)) {}

  /// Nothing if no pose could be formed at all.
  [[nodiscard]] std::optional<Overlay> run() {
    for (; trials_ < trial_limit(); trials_ += round) {
      std::vector<Guess> guesses(round);
      in_parallel(round, plan_.threads, [&](std::size_t i) {
        Guesser guesser(object_, image_, settler_.model, favoured_, trials_ + static_cast<int>(i));
        guesses[i] = plan_.start ? guesser.near(*plan_.start) : guesser.anywhere();
      });
      settle_the_best(std::move(guesses));
      if (plan_.progress) plan_.progress(std::min(1.0, 1.0 * trials_ / plan_.trials));
    }
    if (!best_) return std::nullopt;
    return rating_.convinces() || plan_.start ? settler_.polished(*best_) : best_;
  }

  /// All that were settled and kept, in no order.
  [[nodiscard]] std::vector<CameraMatrix> cameras() const {
    std::vector<CameraMatrix> result(minima_.size());
    std::ranges::transform(minima_, result.begin(), &Minimum::camera);
    return result;
  }

  /// The clearly different cameras that were about as significant as the best.
  [[nodiscard]] std::vector<Overlay> rivals() const {
    constexpr std::size_t most = 8;
    std::vector<Overlay> result;
    for (Minimum const& other : minima_) {
      auto const same = [&](Overlay const& known) { return alike(other.camera, known.camera, 20 * pixel); };
      if (result.size() < most && ties(other) && !same(*best_) && std::ranges::none_of(result, same))
        result.push_back(settler_.polished(settler_.settle(other.camera, best_->gate)));
    }
    return result;
  }

  /// Whether two cameras are turned alike, and show most stations in the image's bounds within `distance`.
  [[nodiscard]] bool alike(CameraMatrix const& a, CameraMatrix const& b, double distance) const {
    if (settler_.model.rigid() && settler_.model.turn_between(a, b) > 0.25) return false;
    int balance = 0;
    for (int i = 0; i < object_.size(); i += 1 + object_.size() / 24) {
      Vec<3> const point = object_.stations[i].place();
      if (depth(b, point) <= 0 || image_.bounds.gap(project(b, point)) > 0) continue;
      balance += (project(a, point) - project(b, point)).norm() < distance ? 1 : -3;
    }
    return balance > 0;
  }

 private:
  static constexpr int round = 8;

  struct Minimum {
    CameraMatrix camera;
    double merit;
    double score;  ///< Of the best guess that was settled here
    int hits = 1;
  };

  /// The best new guess of a round, and any other that is nearly as good as the best so far.
  void settle_the_best(std::vector<Guess> guesses) {
    std::stable_sort(guesses.begin(), guesses.end(),
                     [](auto const& a, auto const& b) { return a.score > b.score; });
    int settled = 0;
    for (Guess const& guess : guesses) {
      if (guess.score == -infinity || is_known(guess)) continue;
      top_score_ = std::max(top_score_, guess.score);
      if (guess.score < (settled == 0 ? 0.3 : 0.8) * top_score_ && best_) break;
      ++settled;
      consider(settler_.settle(guess.camera, 8 * MappedImage::unit_of(guess.zoom)), guess.score);
    }
  }

  /// Settling one camera twice gives significances that differ by about so much.
  [[nodiscard]] bool ties(Minimum const& other) const {
    return other.merit > rating_.merit - std::max(0.05 * rating_.merit, 3.0);
  }

  [[nodiscard]] int hits() const {
    int total = 0;
    for (auto const& minimum : minima_) total += ties(minimum) ? minimum.hits : 0;
    return total;
  }

  /// A camera that is right in part, or an object's near symmetry, can be significant too. So the search goes
  /// on until it has met the best several times: fewer if that leaves nothing but noise to explain.
  [[nodiscard]] int trial_limit() const {
    constexpr int hits_if_plain = 4;
    constexpr int hits_if_doubtful = 10;
    constexpr int hits_to_give_up = 40;
    constexpr int overtime = 400;  // To confirm a late find
    if (!best_) return plan_.trials;
    bool const complete = best_->explained > 0.9 * image_.length;
    if (!rating_.convinces()) return complete && hits() >= hits_to_give_up ? 0 : plan_.trials;
    bool const clean =
        rating_.clean || (best_->error < 0.35 * pixel && best_->explained > 0.7 * image_.length);
    bool const strong = rating_.merit > chance_of_any;
    bool const plain = clean && strong;
    if (hits() >= (plain ? hits_if_plain : hits_if_doubtful)) return 0;
    if (plan_.start || (plain && complete)) return std::min(plan_.trials, best_since_ + 8 * round);
    // A better camera would most likely have been met in a few times the trials that this one took.
    int const patience =
        plain ? 2 * best_since_ + overtime / 2 : 3 * best_since_ + (strong ? 1 : 3) * overtime;
    return std::min(plan_.trials + overtime, patience);
  }

  /// Counts a guess that would only settle where another did.
  bool is_known(Guess const& guess) {
    for (Minimum& minimum : minima_) {
      if (guess.score > 1.15 * minimum.score ||
          !alike(guess.camera, minimum.camera, 5 * MappedImage::unit_of(guess.zoom)))
        continue;
      ++minimum.hits;
      return true;
    }
    return false;
  }

  void consider(Overlay overlay, double score) {
    if (overlay.significance > std::min(0.6 * rating_.merit, rating_.merit - 10))
      overlay = settler_.grown(std::move(overlay));
    double const before = rating_.merit;
    if (record(overlay, score) && rating_.merit > before && rating_.convinces())
      record(settler_.reversed_in_depth(overlay), 0);
  }

  /// Returns whether the overlay is at a new place, where the camera may be.
  bool record(Overlay const& overlay, double score) {
    constexpr std::size_t most_minima = 40;
    if (!settler_.model.admits(overlay.camera)) return false;
    auto const same = std::find_if(minima_.begin(), minima_.end(), [&](Minimum const& minimum) {
      return alike(overlay.camera, minimum.camera, 5 * pixel);
    });
    bool const is_new = same == minima_.end();
    // Pixels only lower the merit, so they need not be read for an overlay that is far behind.
    bool const contends = overlay.significance > std::min(0.9 * rating_.merit, rating_.merit - 5);
    Rating const rating = rate(overlay, image_, contends ? plan_.pixels : nullptr);
    if (is_new) {
      minima_.push_back({overlay.camera, rating.merit, score});
    } else {
      if (rating.merit > same->merit) same->camera = overlay.camera;
      *same = {same->camera, std::max(same->merit, rating.merit), std::max(same->score, score),
               same->hits + (score > 0 ? 1 : 0)};
    }
    if (!best_ || rating.merit > rating_.merit) {
      if (is_new) best_since_ = trials_;
      lead_with(overlay, rating);
    }
    if (minima_.size() > most_minima) minima_.erase(std::ranges::min_element(minima_, {}, &Minimum::merit));
    return is_new;
  }

  /// A camera that is right only in part still tells which pieces are likely to be the object's.
  void lead_with(Overlay const& overlay, Rating const& rating) {
    best_ = overlay;
    rating_ = rating;
    favoured_.clear();
    for (Run const& run : overlay.runs) {
      Piece const& piece = image_.pieces[image_.nodes[run.first].piece];
      if (run.evidence <= 0 || (!favoured_.empty() && favoured_.back() == piece.end - 1)) continue;
      for (int i = piece.begin; i < piece.end; ++i) favoured_.push_back(i);
    }
  }

  SceneObject const& object_;
  MappedImage const& image_;
  Settler settler_;
  SearchPlan plan_;
  std::vector<int> favoured_;
  std::vector<Minimum> minima_;
  std::optional<Overlay> best_;
  Rating rating_;  // Of the best
  double top_score_ = 0;
  int trials_ = 0;
  int best_since_ = 0;
};

}  // namespace curveproj::detail::fitting
