#pragma once

// How much the edges under a solid's contour say for it, and how much what is missing says against it.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include "curveproj/fit/judge/common_conic.hpp"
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
  double merit = -infinity;         ///< Ranks the poses of one solid in one photograph
  double significance = -infinity;  ///< In nats, against chance
  double seen_share = 0;            ///< Of the contour in the photograph, in which the silhouette weighs most
  double clear_share = 0;           ///< The same outside the region that may be hidden
  double plain_clear_share = 0;     ///< That again, with every line weighing alike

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
    measure_shares(tracing);
    Totals const sums = totals(tracing);
    merit = merit_of(sums);
    significance = significance_of(sums);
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
  /// What the edge under a line does at the line's end.
  enum class End { unknown, stops, goes_on };

  static constexpr double straight_cosine = 0.94;  // 20°
  static constexpr float deviation = 0.45F;        // In steps, of the edges of real parts from their models
  static constexpr float unseen = 0.25F;           // The share of a true contour that shows no edge

  /// In flat light a solid shows little but its silhouette, so an inner line is missed less.
  [[nodiscard]] static double weight_of(Look const& look) { return look.silhouette ? 1 : 0.4; }

  /// Something in front hides one region, while a wrong object fails all over. So this finds the disc that
  /// best explains what is missing.
  void measure_shares(Tracing const& tracing) {
    constexpr double most_hidden = 0.45;
    constexpr int rings = 64;     // Over four radii
    using Sums = Eigen::Array4d;  // Of the looks and of what they see: weighted, and then plain
    std::vector<Sums> each;
    Sums all = Sums::Zero();
    for (std::size_t i = 0; i < hits.size(); ++i) {
      double const weight = weight_of(tracing.looks[i]);
      all += each.emplace_back(weight, weight * hits[i].seen, 1, hits[i].seen);
    }
    Sums hidden = Sums::Zero();
    auto const excused = [](Sums const& sums) { return sums[0] / 2 - sums[1]; };
    for (int centre = 0; centre < 49; ++centre) {
      Vec<2> const middle = tracing.frame.original(Vec<2>(centre % 7 - 3, centre / 7 - 3) / 2);
      std::array<Sums, rings> sums;
      sums.fill(Sums::Zero());
      for (std::size_t i = 0; i < hits.size(); ++i) {
        double const ring = (tracing.looks[i].place - middle).norm() * (rings / 4.0 / tracing.frame.radius);
        sums[static_cast<int>(std::min(ring, rings - 1.0))] += each[i];
      }
      Sums inside = Sums::Zero();
      for (Sums const& sum : sums) {
        inside += sum;
        if (inside[0] > most_hidden * all[0]) break;
        if (excused(inside) > excused(hidden)) hidden = inside;
      }
    }
    Sums const clear = all - hidden;
    seen_share = all[1] / all[0];
    clear_share = clear[1] / clear[0];
    plain_clear_share = clear[3] / clear[2];
  }

  /// What the looks and the ends of the stretches add up to. The first four are in nats.
  struct Totals {
    double support = 0;
    double uncommon = 0;  ///< The part of it that is in neither of two directions, nor on one conic
    double missing = 0;
    double missing_by_weight = 0;
    int stops = 0;    ///< Ends at which the edge stops too
    int goes_on = 0;  ///< Those at which it does not
  };

  [[nodiscard]] Totals totals(Tracing const& tracing) const {
    constexpr double conic_share = 0.7;    // Of the support. With less, the match is more than a conic
    constexpr double conic_tolerance = 2;  // In steps
    Totals sums;
    std::vector<Vec<2>> places;
    std::vector<float> supports;
    DirectionTally tally;
    for (Stretch const& stretch : stretches) {
      // An edge that is under one look of a line is likely to be under the next, whatever made it.
      float const weight = 1 / std::sqrt(static_cast<float>(stretch.size()));
      for (std::size_t i = stretch.begin; i < stretch.end; ++i) {
        Look const& look = tracing.looks[i];
        float const nats = weight * std::log(unseen + (1 - unseen) * hits[i].ratio);
        Eigen::Vector2f const normal = look.normal.cast<float>();
        places.push_back(tracing.frame.normalised(look.place));
        tally.add(half_turns(normal[0], normal[1]), supports.emplace_back(std::max(nats, 0.0F)));
        sums.missing -= std::min(nats, 0.0F);
        sums.missing_by_weight -= weight_of(look) * std::min(nats, 0.0F);
      }
    }
    std::vector<bool> const on_conic =
        on_common_conic(places, supports, conic_tolerance * tracing.step / tracing.frame.radius, conic_share);
    double off_conic = 0;
    for (std::size_t i = 0; i < supports.size(); ++i) off_conic += on_conic[i] ? 0 : supports[i];
    sums.support = tally.total();
    sums.uncommon = std::min({sums.support, off_conic, double{tally.uncommon()}});
    for (Stretch const& stretch : stretches) {
      if (stretch.size() < 4) continue;
      for (std::size_t const i : {stretch.begin, stretch.end - 1}) {
        End const end = end_at(tracing, i, i == stretch.begin ? -1 : 1);
        sums.stops += end == End::stops && !on_conic[i] ? 1 : 0;  // Any edge leaves the tangents of a conic
        sums.goes_on += end == End::goes_on ? 1 : 0;
      }
    }
    return sums;
  }

  /// Every line counts in full, since inner ones are often all that tells two poses apart.
  [[nodiscard]] static double merit_of(Totals const& sums) {
    constexpr double for_common_support = 0.15;
    constexpr double for_a_miss = -1.2;
    constexpr double for_stopping = 3.5;
    constexpr double for_going_on = -7;
    return sums.uncommon + for_common_support * (sums.support - sums.uncommon) + for_a_miss * sums.missing +
           for_stopping * sums.stops + for_going_on * sums.goes_on;
  }

  /// The prices come from a logistic regression: the best wrong poses of 465 searches, in photographs of
  /// streets, boards and other parts, against the true poses of 373 rendered and real solids.
  [[nodiscard]] double significance_of(Totals const& sums) const {
    constexpr double for_support = 0.083;
    constexpr double for_common_support = 0.615;  // By its root, since a scene may have any amount of it
    constexpr double for_a_miss = -0.049;
    constexpr double for_stopping = 0.57;
    constexpr double for_going_on = -2.4;
    // Half of a contour also fits another solid with such corners, so an excuse for the rest has its price.
    constexpr double for_a_hidden_share = -21.5;
    // That is not enough to refuse blocks in the pictures of other blocks. True poses seldom see less than
    // this.
    constexpr double usual_share = 0.65;
    constexpr double for_a_short_share = -25;
    constexpr double usual_best = 5.15;  // Of the wrong poses of a search
    return for_support * sums.uncommon + for_common_support * std::sqrt(sums.support - sums.uncommon) +
           for_a_miss * sums.missing_by_weight + for_stopping * sums.stops + for_going_on * sums.goes_on +
           for_a_hidden_share * (clear_share - seen_share) +
           for_a_short_share * std::max(usual_share - seen_share, 0.0) - usual_best;
  }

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
  [[nodiscard]] End end_at(Tracing const& tracing, std::size_t index, double sign) const {
    Look const& look = tracing.looks[index];
    Vec<2> const onward = sign * tracing.step * Vec<2>(look.normal[1], -look.normal[0]);
    if (!hits[index].counts() || explains(tracing, look.place + 12 * onward, look.normal))
      return End::unknown;
    for (double const steps : {7, 12}) {
      auto const profile = tracing.profile_at(look.place + steps * onward, look.normal, 1);
      if (!profile) return End::unknown;
      if (std::ranges::none_of(*profile, [&](auto const& edge) {
            return std::abs(edge.offset) < 1 && std::abs(edge.slant) < 0.3F &&
                   edge.strength > 0.4F * hits[index].edge.strength;
          }))
        return End::stops;
    }
    return End::goes_on;
  }
};

}  // namespace curveproj::detail::fitting
