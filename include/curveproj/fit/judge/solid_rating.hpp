#pragma once

// How much the edges under a solid's contour say for it, and how much what is missing says against it.
//
// The weights were fitted to the best wrong poses of 90 searches, in photographs of streets, boards and other
// parts, against the true poses of rendered and real solids.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "curveproj/fit/refine/edge_terms.hpp"

namespace curveproj::detail::fitting {

class SolidRating {
 public:
  static constexpr int reach = EdgeProfile::longest_reach;  ///< That the tracing must have

  /// The edge under one look.
  struct Hit {
    float seen = 0;   ///< From 0 to 1
    float ratio = 0;  ///< Of the likelihoods that the contour made it, and that it is there by chance
    EdgeProfile::Edge edge{};

    [[nodiscard]] bool counts() const { return ratio > 1.5F; }
  };

  /// Consecutive looks along a line or a gentle arc.
  struct Stretch {
    std::size_t begin;
    std::size_t end;

    [[nodiscard]] std::size_t size() const { return end - begin; }
  };

  std::vector<Hit> hits;  ///< For each look
  std::vector<Stretch> stretches;
  double significance = -infinity;  ///< In nats

  explicit SolidRating(Tracing const& tracing) {
    auto const& looks = tracing.looks;
    if (looks.size() < Tracing::fewest) return;
    for (std::size_t i = 0; i < looks.size(); ++i) {
      hits.push_back(hit_of(looks[i].profile, tracing));
      bool const goes_on =
          i > 0 && looks[i].chain == looks[i - 1].chain &&
          (looks[i].place - looks[i - 1].place).norm() < 2 * Tracing::spacing * tracing.step &&
          looks[i].normal.dot(looks[stretches.back().begin].normal) > straight_cosine;
      if (!goes_on) stretches.push_back({i, i});
      ++stretches.back().end;
    }
    DirectionTally support;
    double score = 0;
    for (Stretch const& stretch : stretches) {
      // An edge that is under one look of a line is likely to be under the next, whatever made it.
      float const weight = 1 / std::sqrt(static_cast<float>(stretch.size()));
      for (std::size_t i = stretch.begin; i < stretch.end; ++i) {
        float const nats = weight * std::log(unseen + (1 - unseen) * hits[i].ratio);
        Eigen::Vector2f const normal = looks[i].normal.cast<float>();
        support.add(half_turns(normal[0], normal[1]), std::max(nats, 0.0F));
        score += miss_weight * std::min(nats, 0.0F);
      }
      if (stretch.size() >= 4)
        score += end_score(tracing, stretch.begin, -1) + end_score(tracing, stretch.end - 1, 1);
    }
    significance = (score + support.sum(plain_weight) - usual_best) / tail;
  }

  /// The share of the contour in the photograph that is seen, outside the one disc that best explains the
  /// rest. Something in front hides one region, while a wrong object fails all over.
  [[nodiscard]] double clear_share(Tracing const& tracing) const {
    constexpr double most_hidden = 0.45;
    constexpr int rings = 64;  // Over four radii
    double seen = 0;
    for (Hit const& hit : hits) seen += hit.seen;
    auto const count = static_cast<double>(hits.size());
    double best = 0;
    double share = seen / std::max(count, 1.0);
    for (int centre = 0; centre < 49; ++centre) {
      Vec<2> const middle = tracing.frame.original(Vec<2>(centre % 7 - 3, centre / 7 - 3) / 2);
      std::array<std::array<double, 2>, rings> sums{};
      for (std::size_t i = 0; i < hits.size(); ++i) {
        double const ring = (tracing.looks[i].place - middle).norm() / tracing.frame.radius * rings / 4;
        auto& sum = sums[static_cast<int>(std::min(ring, rings - 1.0))];
        sum = {sum[0] + 1, sum[1] + hits[i].seen};
      }
      double inside = 0;
      double seen_inside = 0;
      for (auto const& sum : sums) {
        inside += sum[0];
        seen_inside += sum[1];
        if (inside > most_hidden * count) break;
        if (inside / 2 - seen_inside <= best) continue;
        best = inside / 2 - seen_inside;
        share = (seen - seen_inside) / (count - inside);
      }
    }
    return share;
  }

  /// Whether the contour has a line through this place, with about this normal.
  [[nodiscard]] static bool explains(Tracing const& tracing, Vec<2> const& place, Vec<2> const& normal) {
    return std::ranges::any_of(tracing.looks, [&](Look const& look) {
      Vec<2> const offset = place - look.place;
      return std::abs(offset.dot(look.normal)) < 2.5 * tracing.step &&
             std::abs(cross(offset, look.normal)) < 5 * tracing.step &&
             std::abs(normal.dot(look.normal)) > 0.85;
    });
  }

 private:
  static constexpr double straight_cosine = 0.94;  // 20°
  static constexpr float deviation = 0.45F;        // In steps, of the edges of real parts from their models
  static constexpr float unseen = 0.25F;           // The share of a true contour that shows no edge
  static constexpr float plain_weight = 0.15F;     // Of the support in the two commonest directions
  static constexpr double miss_weight = 1.2;
  static constexpr double for_stopping = 3.5;  // For an edge that ends where the contour's line does
  static constexpr double for_going_on = -7;
  // The best wrong pose of a search passes a score s about exp(−(s − usual_best) / tail) of the time.
  static constexpr double usual_best = 2;
  static constexpr double tail = 7.5;

  [[nodiscard]] static Hit hit_of(EdgeProfile const& profile, Tracing const& tracing) {
    Hit hit;
    float best = 0;
    for (auto const& edge : profile) {
      if (std::abs(edge.offset) > 4 * deviation) continue;
      float const fit =
          tracing.quality(edge) * std::exp(-edge.offset * edge.offset / (2 * deviation * deviation));
      if (fit > best) best = fit, hit.edge = edge;
    }
    if (best == 0) return hit;
    // Chance is measured on the spot: how many other edges as strong, and as well aligned, does the look
    // cross?
    float others = 0.5F - tracing.quality(hit.edge);
    for (auto const& edge : profile)
      others += tracing.quality(edge) *
                static_cast<float>(squared(std::min(1.0F, edge.strength / hit.edge.strength)));
    hit.seen = std::min(1.0F, 2 * best);
    hit.ratio = best / (std::sqrt(2 * std::numbers::pi_v<float>) * deviation) * (2 * reach + 1) / others;
    return hit;
  }

  /// A solid's edges end at its corners, while those of a window or a board that it is laid on run past.
  [[nodiscard]] double end_score(Tracing const& tracing, std::size_t index, double sign) const {
    Look const& look = tracing.looks[index];
    Vec<2> const onward = sign * tracing.step * Vec<2>(look.normal[1], -look.normal[0]);
    if (!hits[index].counts() || explains(tracing, look.place + 12 * onward, look.normal)) return 0;
    for (double const steps : {7, 12}) {
      auto const profile = tracing.profile_at(look.place + steps * onward, look.normal, 1);
      if (!profile) return 0;
      if (std::ranges::none_of(*profile, [&](auto const& edge) {
            return std::abs(edge.offset) < 1 && std::abs(edge.slant) < 0.3F &&
                   edge.strength > 0.4F * hits[index].edge.strength;
          }))
        return for_stopping;
    }
    return for_going_on;
  }
};

}  // namespace curveproj::detail::fitting
