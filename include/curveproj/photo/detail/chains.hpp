#pragma once

// From crests to curves: neighbours are linked, and then ends that face each other across a small gap.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/photo/detail/crests.hpp"

namespace curveproj::detail::photo {

struct Chain {
  std::vector<Crest> points{};  ///< Those that fill a gap have no strength
  bool closed = false;

  [[nodiscard]] float total_strength() const {
    float sum = 0;
    for (Crest const& point : points) sum += point.strength;
    return sum;
  }
};

class Linker {
 public:
  /// With `oriented`, crests whose normals are opposite belong to different curves.
  Linker(Crests const& crests, bool oriented) : crests_(crests), oriented_(oriented), used_(crests.size()) {}

  /// The chains through crests of at least that strength.
  [[nodiscard]] std::vector<Chain> chains(float high) {
    std::vector<Chain> result;
    for (std::size_t seed = 0; seed < crests_.size(); ++seed) {
      if (used_[seed] || crests_[seed].strength < high) continue;
      checkpoint();
      used_[seed] = true;
      Chain chain{.points = {crests_[seed]}};
      Vector const tangent{-crests_[seed].normal.y, crests_[seed].normal.x};
      extend(chain.points, tangent);
      std::reverse(chain.points.begin(), chain.points.end());
      extend(chain.points, -1 * tangent);
      chain.closed = chain.points.size() > 8 && length(chain.points.front().at - chain.points.back().at) < 2;
      for (int end = 0; end < 2 && !chain.closed; ++end) {
        trim(chain.points);
        std::reverse(chain.points.begin(), chain.points.end());
      }
      if (chain.points.size() >= 4) result.push_back(std::move(chain));
    }
    return result;
  }

 private:
  /// The smoothing carries a curve on past its end, where it has half its strength, and there it curls.
  static void trim(std::vector<Crest>& points) {
    if (points.size() < 8) return;
    float const inside = points[points.size() - 7].strength;
    while (points.back().strength < 0.6F * inside) points.pop_back();
  }

  void extend(std::vector<Crest>& points, Vector heading) {
    while (auto const next = successor(points.back(), heading)) {
      used_[*next] = true;
      Vector const normal = points.emplace_back(crests_[*next]).normal;
      heading = (cross(normal, heading) > 0 ? 1.0F : -1.0F) * Vector{-normal.y, normal.x};
    }
  }

  /// The nearest and straightest way on. Second copies of `from` are used up.
  std::optional<std::size_t> successor(Crest const& from, Vector heading) {
    std::optional<std::size_t> best;
    float least_cost = HUGE_VALF;
    crests_.around(from.at, [&](std::size_t i) {
      if (used_[i]) return;
      float const cosine = dot(crests_[i].normal, from.normal);
      float const agreement = oriented_ ? cosine : std::abs(cosine);
      if (agreement < 0.7F) return;
      Vector const step = crests_[i].at - from.at;
      float const ahead = dot(step, heading);
      float const aside = std::abs(cross(step, heading));
      if (std::abs(ahead) < 0.4F && aside < 0.8F) used_[i] = true;
      if (ahead < 0.4F || aside > 0.4F + 0.4F * ahead) return;
      float const cost = ahead + aside + 3 * (1 - agreement);
      if (cost >= least_cost) return;
      least_cost = cost;
      best = i;
    });
    return best;
  }

  Crests const& crests_;
  bool oriented_;
  std::vector<bool> used_;
};

/// Chain k has the ends 2k, at its front, and 2k + 1.
struct ChainEnd {
  std::size_t index = 0;
  int band = 0;  ///< Its y, in units of the longest gap
  Vector at{};
  Vector heading{};
  float extent = 0;
};

inline std::vector<ChainEnd> open_ends(std::vector<Chain> const& chains, float reach) {
  std::vector<ChainEnd> ends;
  for (std::size_t index = 0; index < 2 * chains.size(); ++index) {
    auto const& [points, closed] = chains[index / 2];
    std::size_t const last = points.size() - 1;
    auto const inward = [&, &list = points](std::size_t k) { return list[index % 2 == 0 ? k : last - k].at; };
    // The very tip bends towards whatever ended the chain.
    Vector const chord = inward(1) - inward(std::min<std::size_t>(last, 8));
    if (closed || length(chord) == 0) continue;
    ends.push_back({index, static_cast<int>(inward(0).y / reach), inward(0), 1 / length(chord) * chord,
                    static_cast<float>(last)});
  }
  return ends;
}

/// For each end, the one that continues it across a gap of at most `reach`; the straightest pairs come first.
inline std::vector<std::optional<std::size_t>> partners(std::vector<Chain> const& chains, float reach) {
  std::vector<ChainEnd> ends = open_ends(chains, reach);
  auto const before = [](ChainEnd const& a, ChainEnd const& b) {
    return std::tie(a.band, a.at.x) < std::tie(b.band, b.at.x);
  };
  std::sort(ends.begin(), ends.end(), before);
  std::vector<std::tuple<float, std::size_t, std::size_t>> pairs;
  for (ChainEnd const& a : ends) {
    for (int band = a.band - 1; band <= a.band + 1; ++band) {
      ChainEnd const first{.band = band, .at = {a.at.x - reach, 0}};
      for (auto b = std::lower_bound(ends.begin(), ends.end(), first, before);
           b != ends.end() && b->band == band && b->at.x <= a.at.x + reach; ++b) {
        Vector const gap = b->at - a.at;
        float const aside = std::max(std::abs(cross(a.heading, gap)), std::abs(cross(b->heading, gap)));
        float const facing = -dot(a.heading, b->heading);
        if (a.index < b->index && length(gap) <= std::min({reach, a.extent, b->extent}) && facing > 0.85F &&
            dot(a.heading, gap) > 0 && dot(b->heading, gap) < 0 && aside < 0.8F + 0.2F * length(gap))
          pairs.emplace_back(aside + 0.2F * length(gap) + 10 * (1 - facing), a.index, b->index);
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  std::vector<std::optional<std::size_t>> partner(2 * chains.size());
  for (auto const& [cost, a, b] : pairs) {
    if (partner[a] || partner[b]) continue;
    partner[a] = b;
    partner[b] = a;
  }
  return partner;
}

/// Adds points about a cell apart on the straight way to `end`, but not `end` itself.
inline void fill_gap(std::vector<Crest>& points, Vector end) {
  Crest const from = points.back();
  long const steps = std::lround(length(end - from.at));
  for (long k = 1; k < steps; ++k)
    points.push_back(
        {from.at + static_cast<float>(k) / static_cast<float>(steps) * (end - from.at), from.normal});
}

inline std::vector<Chain> bridged(std::vector<Chain> chains, float reach) {
  auto const partner = partners(chains, reach);
  std::vector<Chain> result;
  auto const walk_from = [&](std::size_t start) {
    if (chains[start / 2].points.empty()) return;
    Chain whole{.closed = chains[start / 2].closed};
    for (std::optional end = start; end && !chains[*end / 2].points.empty(); end = partner[*end ^ 1U]) {
      std::vector<Crest> points = std::exchange(chains[*end / 2].points, {});
      if (*end % 2 == 1) std::reverse(points.begin(), points.end());
      if (!whole.points.empty()) fill_gap(whole.points, points.front().at);
      whole.points.insert(whole.points.end(), points.begin(), points.end());
    }
    if (partner[start]) {
      whole.closed = true;
      fill_gap(whole.points, whole.points.front().at);
    }
    result.push_back(std::move(whole));
  };
  for (std::size_t end = 0; end < partner.size(); ++end)
    if (!partner[end]) walk_from(end);
  for (std::size_t end = 0; end < partner.size(); end += 2) walk_from(end);  // Only loops are left.
  return result;
}

/// The mean strength a few cells from a chain, on the side where that is less.
template <Detector D>
float strength_beside(Chain const& chain, Smoothed const& image, D const& detector) {
  auto const mean = [&](float side) {
    float sum = 0;
    for (std::size_t i = 0; i < chain.points.size(); ++i) {
      float const offset = side * static_cast<float>(image.sigma()) * static_cast<float>(4 + i % 8);
      Vector const ahead = chain.points[std::min(i + 1, chain.points.size() - 1)].at - chain.points[i].at;
      Vector const normal = chain.points[i].normal;
      Vector const p = chain.points[i].at + (cross(normal, ahead) > 0 ? offset : -offset) * normal;
      if (image.contains(p.x - 1, p.y - 1) && image.contains(p.x, p.y))
        sum += std::abs(detector.strength(image.cell(static_cast<int>(p.x), static_cast<int>(p.y))));
    }
    return sum / static_cast<float>(chain.points.size());
  };
  return std::min(mean(1), mean(-1));
}

/// The chains that are long or strong enough to be more than noise or texture.
template <Detector D>
std::vector<Chain> distinct_chains(Smoothed const& image, D const& detector, Thresholds const& levels) {
  Crests const crests(image, detector, levels.low);
  auto chains =
      bridged(Linker(crests, D::oriented).chains(levels.high), static_cast<float>(3 + 6 * image.sigma()));
  std::erase_if(chains, [&](Chain const& chain) {
    auto const count = static_cast<float>(chain.points.size());
    float const total = chain.total_strength();
    if (count < 8 || total < 15 * levels.high) return true;
    // Texture gives short chains that are little stronger than what lies on both sides of them.
    return count < 80 && total < (2 + 80 / count) * count * strength_beside(chain, image, detector);
  });
  return chains;
}

}  // namespace curveproj::detail::photo
