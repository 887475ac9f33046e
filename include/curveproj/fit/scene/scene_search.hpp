#pragma once

// Settles the most promising guesses on the whole image, until the best has been met often enough.

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/scene/guesses.hpp"
#include "curveproj/fit/scene/overlay.hpp"

namespace curveproj::detail::fitting {

class SceneSearch {
 public:
  SceneSearch(SceneObject const& object, SceneImage const& image, CameraModel const& model)
      : object_(object), image_(image), model_(model), guesser_(object, image, model) {}

  /// Nothing if no pose could be formed at all.
  [[nodiscard]] std::optional<Overlay> run(int most = 2000) {
    for (; trials_ < trial_limit(most); trials_ += round) {
      std::vector<Guess> guesses;
      guesses.reserve(round);
      for (int i = 0; i < round; ++i) guesses.push_back(guesser_.next());
      std::stable_sort(guesses.begin(), guesses.end(),
                       [](auto const& a, auto const& b) { return a.score > b.score; });
      int settled = 0;
      for (Guess const& guess : guesses) {
        if (guess.score == -infinity || is_known(guess)) continue;
        // The best new guess of each round, and any other that is nearly as good as the best so far.
        top_score_ = std::max(top_score_, guess.score);
        if (guess.score < (settled == 0 ? 0.3 : 0.8) * top_score_ && best_) break;
        ++settled;
        consider(settle(guess.camera, 8 * Guesser::unit_of(guess.zoom), model_), guess.score);
      }
    }
    if (!best_) return std::nullopt;
    return polished(*best_);
  }

  /// The significance supposes smooth random curves. Real scenes have parallels and right angles, and objects
  /// have parts that are alike, so it needs a margin, and the match must be a fair share of the object or the
  /// image.
  [[nodiscard]] bool is_found(Overlay const& overlay) const {
    // Among clutter, chance can also choose which pieces to explain.
    double const clean_margin = overlay.explained > 0.7 * image_.length ? 14 : 21;
    bool const convincing =
        overlay.significance > strong_significance ||
        (overlay.significance > (is_clean(overlay) ? clean_margin : 32) && explains_its_pieces(overlay));
    return convincing && overlay.explained / overlay.picture_length + overlay.explained / image_.length > 0.4;
  }

  /// Whether a clearly different camera was about as significant.
  [[nodiscard]] bool has_rival() const {
    return std::any_of(minima_.begin(), minima_.end(), [&](Minimum const& other) {
      return other.significance > 0.95 * best_->significance &&
             !alike(other.camera, best_->camera, 20 * pixel);
    });
  }

  /// The camera's mirror image, which shows what is near as far, settled among the mirror images of the
  /// model.
  [[nodiscard]] Overlay mirror_image(Overlay const& overlay) const {
    CameraModel mirror = model_;
    mirror.handedness = -1;
    return grown(settle(reversed_in_depth(overlay, false, mirror), 12 * pixel, mirror), mirror);
  }

 private:
  static constexpr int round = 8;
  static constexpr double strong_significance = 45;

  struct Minimum {
    CameraMatrix camera;
    double significance;
    double score;  ///< Of the best guess that was settled here
    int hits = 1;
  };

  /// Whether the runs that count cover the pieces that they lie on, nearly from end to end.
  [[nodiscard]] bool explains_its_pieces(Overlay const& overlay) const {
    double length = 0;
    int last = -1;
    for (Run const& run : overlay.runs) {
      int const piece = image_.nodes[run.first].piece;
      if (run.evidence > 0 && std::exchange(last, piece) != piece)
        length += image_.length_of(image_.pieces[piece]);
    }
    return overlay.explained > 0.85 * length;
  }

  /// Whether the residuals are those of the image's noise alone.
  [[nodiscard]] bool is_clean(Overlay const& overlay) const {
    return overlay.error < std::max(0.5 * image_.noise, 0.18 * pixel);
  }

  [[nodiscard]] int hits() const {
    int total = 0;
    for (auto const& minimum : minima_)
      total += minimum.significance > 0.95 * best_->significance ? minimum.hits : 0;
    return total;
  }

  /// A camera that is right in part, or an object's near symmetry, can be significant too. So the search goes
  /// on until it has met the best several times: fewer if that leaves nothing but noise to explain.
  [[nodiscard]] int trial_limit(int most) const {
    if (!best_) return most;
    bool const complete = best_->explained > 0.9 * image_.length;
    if (!is_found(*best_)) return complete && hits() >= 40 ? 0 : most;
    bool const clean =
        is_clean(*best_) || (best_->error < 0.35 * pixel && best_->explained > 0.7 * image_.length);
    bool const strong = best_->significance > strong_significance;
    if (hits() >= (clean && strong ? 4 : 10)) return 0;
    if (clean && strong && complete) return std::min(most, best_since_ + 64);
    return std::min(most + 400,
                    clean && strong ? 2 * best_since_ + 200 : 3 * best_since_ + (strong ? 400 : 1200));
  }

  /// Whether two cameras are turned alike, and show most stations in the image's bounds within `distance`.
  [[nodiscard]] bool alike(CameraMatrix const& a, CameraMatrix const& b, double distance) const {
    if (model_.rigid() && model_.turn_between(a, b) > 0.25) return false;
    int balance = 0;
    for (int i = 0; i < object_.size(); i += 1 + object_.size() / 24) {
      Vec<3> const point = object_.stations[i].place();
      if (depth(b, point) <= 0 || image_.bounds.gap(project(b, point)) > 0) continue;
      balance += (project(a, point) - project(b, point)).norm() < distance ? 1 : -3;
    }
    return balance > 0;
  }

  /// Counts a guess that would only settle where another did.
  bool is_known(Guess const& guess) {
    for (Minimum& minimum : minima_) {
      if (guess.score > 1.15 * minimum.score ||
          !alike(guess.camera, minimum.camera, 5 * Guesser::unit_of(guess.zoom)))
        continue;
      ++minimum.hits;
      return true;
    }
    return false;
  }

  void consider(Overlay overlay, double score) {
    if (!best_ || overlay.significance > std::min(0.6 * best_->significance, best_->significance - 10))
      overlay = grown(std::move(overlay), model_);
    bool const leads = !best_ || overlay.significance > best_->significance;
    if (!record(overlay, score) || !leads || !is_found(overlay)) return;
    // What is nearly flat looks much the same when it tilts the other way.
    record(grown(settle(reversed_in_depth(overlay, true, model_), 12 * pixel, model_), model_), 0);
  }

  /// Returns whether the overlay is at a new place.
  bool record(Overlay const& overlay, double score) {
    auto const same = std::find_if(minima_.begin(), minima_.end(), [&](Minimum const& minimum) {
      return alike(overlay.camera, minimum.camera, 5 * pixel);
    });
    bool const is_new = same == minima_.end();
    if (is_new) {
      minima_.push_back({overlay.camera, overlay.significance, score});
    } else {
      if (overlay.significance > same->significance) same->camera = overlay.camera;
      *same = {same->camera, std::max(same->significance, overlay.significance), std::max(same->score, score),
               same->hits + (score > 0 ? 1 : 0)};
    }
    if (!best_ || overlay.significance > best_->significance) {
      if (is_new) best_since_ = trials_;
      best_ = overlay;
      std::vector<int> pieces;
      for (Run const& run : overlay.runs)
        if (run.evidence > 0) pieces.push_back(image_.nodes[run.first].piece);
      guesser_.favour(pieces);
    }
    if (minima_.size() > 40)
      minima_.erase(std::min_element(minima_.begin(), minima_.end(), [](auto const& a, auto const& b) {
        return a.significance < b.significance;
      }));
    return is_new;
  }

  [[nodiscard]] Overlay overlay_at(CameraMatrix const& camera, std::vector<bool> const& hidden,
                                   double gate) const {
    checkpoint();
    return {object_, image_, camera, hidden, gate, model_.parameters()};
  }

  [[nodiscard]] std::vector<bool> hidden_from(CameraMatrix const& camera) const {
    return object_.surface.hides(camera, object_.segments.vertices);
  }

  /// One Gauss-Newton step, damped in proportion to the cost.
  [[nodiscard]] static CameraMatrix stepped(Overlay const& overlay, CameraModel const& model, double doubtful,
                                            double caution) {
    NormalEquations const equations = overlay.equations(doubtful);
    CameraMatrix const next = model.nearest(
        overlay.camera +
        equations.step(model.tangents(overlay.camera), caution * equations.cost() + 1e-14).change);
    return next.allFinite() ? next : overlay.camera;
  }

  [[nodiscard]] double least_gate() const { return std::max(3.5 * image_.noise, 0.8 * pixel); }

  /// Steps under a gate that shrinks to the noise, and keeps the most significant stage.
  [[nodiscard]] Overlay settle(CameraMatrix camera, double gate, CameraModel const& model) const {
    std::vector<bool> const hidden = hidden_from(camera);
    std::optional<Overlay> best;
    for (int setbacks = 0, at_least = 0; setbacks < 2 && at_least < 2; gate *= 0.65) {
      at_least += gate <= least_gate() ? 1 : 0;
      Overlay overlay = overlay_at(camera, hidden, std::max(gate, least_gate()));
      camera = stepped(overlay, model, 0.3, 0.3);
      setbacks = !best || overlay.significance > best->significance ? 0 : setbacks + 1;
      if (setbacks == 0) best = std::move(overlay);
    }
    return std::move(*best);
  }

  /// Settles again from a wide gate while that helps, since what already matches brings the rest within
  /// reach.
  [[nodiscard]] Overlay grown(Overlay overlay, CameraModel const& model) const {
    for (int attempt = 0; attempt < 8; ++attempt) {
      Overlay next = settle(stepped(overlay, model, 0, 0.01),
                            std::clamp(2 * overlay.gate, 12 * pixel, 24 * pixel), model);
      double const gain = next.significance - overlay.significance;
      if (gain > 0) overlay = std::move(next);
      if (gain < 2 + 0.02 * std::abs(overlay.significance)) break;
    }
    return overlay;
  }

  /// Converges on the runs that count, under a gate that suits their residuals.
  [[nodiscard]] Overlay polished(Overlay overlay) const {
    if (!is_found(overlay)) return overlay;
    std::vector<bool> const hidden = hidden_from(overlay.camera);
    for (int step = 0; step < 8; ++step) {
      double const gate = std::max(least_gate(), std::min(4.5 * overlay.error, 1.5 * best_->gate));
      Overlay next = overlay_at(stepped(overlay, model_, 0, 1e-3), hidden, gate);
      if (next.significance < 0.8 * best_->significance) break;
      overlay = std::move(next);
    }
    return overlay;
  }

  /// Reflects the object along the ray to the middle of what matches. With `proper`, it is first reflected in
  /// the best plane of that part, so that the two make a rotation.
  [[nodiscard]] CameraMatrix reversed_in_depth(Overlay const& overlay, bool proper,
                                               CameraModel const& model) const {
    std::vector<Vec<3>> points;
    for (Run const& run : overlay.runs)
      for (int i = run.first; i <= run.last && overlay.counts(run); ++i)
        if (overlay.touches(i)) points.push_back(overlay.point_in_space(overlay.feet[i]));
    if (points.empty()) return overlay.camera;
    Vec<3> middle = Vec<3>::Zero();
    for (auto const& point : points) middle += point / static_cast<double>(points.size());
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (auto const& point : points) spread += (point - middle) * (point - middle).transpose();
    auto const reflection = [](Vec<3> const& n) -> Eigen::Matrix3d {
      return Eigen::Matrix3d::Identity() - 2 * n * n.transpose();
    };
    Eigen::Matrix3d map = reflection(ray_through(overlay.camera, project(overlay.camera, middle)));
    if (proper) map = map * reflection(svd(spread).matrixU().col(2));
    CameraMatrix camera = overlay.camera;
    camera.col(3) += camera.leftCols<3>() * Vec<3>(middle - map * middle);
    camera.leftCols<3>() = Eigen::Matrix3d(overlay.camera.leftCols<3>()) * map;
    return model.nearest(camera);
  }

  SceneObject const& object_;
  SceneImage const& image_;
  CameraModel const& model_;
  Guesser guesser_;
  std::vector<Minimum> minima_;
  std::optional<Overlay> best_;
  double top_score_ = 0;
  int trials_ = 0;
  int best_since_ = 0;
};

}  // namespace curveproj::detail::fitting
