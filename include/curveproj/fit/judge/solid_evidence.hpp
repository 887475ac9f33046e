#pragma once

// The evidence for one camera of a solid in a photograph.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "curveproj/fit/judge/evidence.hpp"
#include "curveproj/fit/judge/solid_rating.hpp"

namespace curveproj::detail::fitting {

/// A camera with what the photograph says of it.
struct SolidTrial {
  CameraMatrix camera;
  Tracing tracing;
  SolidRating rating{tracing};

  SolidTrial(SolidScene const& scene, CameraMatrix const& tried)
      : camera(tried), tracing(scene, tried, 1, SolidRating::reach) {}

  /// The edges that were matched, in the photograph's pixels.
  [[nodiscard]] std::vector<Polyline<2>> edges(Lens const& lens) const {
    std::vector<Polyline<2>> curves;
    for (std::size_t i = 0; i < rating.hits.size(); ++i) {
      if (!rating.hits[i].counts()) continue;
      Look const& look = tracing.looks[i];
      if (i == 0 || !rating.hits[i - 1].counts() || tracing.looks[i - 1].chain != look.chain)
        curves.emplace_back();
      Vec<2> const place = lens.distorted(tracing.place_of(look, rating.hits[i].edge));
      curves.back().points.push_back({place[0], place[1]});
    }
    std::erase_if(curves, [](auto const& curve) { return curve.points.size() < 2; });
    return curves;
  }
};

/// The stretches of the outline that have no edge, while a clear one that nothing else explains runs beside
/// them.
[[nodiscard]] inline std::vector<ObjectPart> displaced_parts(SolidTrial const& trial) {
  // Looks. The texture behind a solid seldom keeps its direction for longer.
  constexpr std::size_t shortest = 8;
  Tracing const& tracing = trial.tracing;
  std::vector<double> strengths;
  for (auto const& hit : trial.rating.hits)
    if (hit.counts()) strengths.push_back(hit.edge.strength);
  double const clear = quantile(strengths, 0.5) / 2;
  std::vector<ObjectPart> parts;
  for (auto const& stretch : trial.rating.stretches) {
    ObjectPart part;
    for (std::size_t i = stretch.begin; i < stretch.end && stretch.size() >= shortest; ++i) {
      Look const& look = tracing.looks[i];
      if (look.outline && !trial.rating.hits[i].counts() &&
          std::ranges::any_of(look.profile, [&](auto const& edge) {
            return edge.strength > clear && tracing.quality(edge) > 0.8F &&
                   !SolidRating::explains(tracing, tracing.place_of(look, edge), look.normal);
          }))
        part.points.emplace_back(look.point.cast<double>());
    }
    if (4 * part.points.size() >= 3 * stretch.size()) parts.push_back(std::move(part));
  }
  return parts;
}

/// Whether it misses more of what nothing hides than a true pose does, even in flat light.
[[nodiscard]] inline bool is_refuted(SolidTrial const& trial) {
  constexpr double least_clear_share = 0.55;
  return trial.rating.clear_share < least_clear_share;
}

/// In the coordinates of the solid's frame and the tracing's.
[[nodiscard]] inline Evidence solid_evidence(SolidTrial const& trial, CameraModel const& model) {
  // True poses, real ones too, miss at most a third of what nothing hides. Mirrored solids miss 40% or more.
  constexpr double most_missed = 0.36;
  constexpr double tolerance = 1.5;           // In steps: three deviations of a real edge
  constexpr double nats_for_a_parameter = 1;  // Beyond the six of a pose
  Tracing const& tracing = trial.tracing;
  CameraMatrix const camera = in_frame(trial.camera, tracing.frame);
  Evidence evidence{.significance = trial.rating.significance -
                                    nats_for_a_parameter * std::max(model.parameters() - 6, 0)};
  evidence.sightings = tracing.sightings(camera, tolerance);
  evidence.equations = equations_of(evidence.sightings, camera);
  evidence.best = {camera, evidence.equations.cost()};
  evidence.picture = tracing.outside;
  for (Look const& look : tracing.looks)
    evidence.picture.push_back({look.point.cast<double>(), Vec<2>::Zero(), look.normal});
  evidence.share_seen = 0;
  for (auto const& stretch : trial.rating.stretches) {
    double seen = 0;
    for (std::size_t i = stretch.begin; i < stretch.end; ++i) seen += trial.rating.hits[i].seen;
    evidence.share_seen += seen / static_cast<double>(evidence.picture.size());
    evidence.residuals += std::min(seen, 2.0);  // A line is two numbers, however long
  }
  evidence.error = 1 - trial.rating.plain_clear_share;
  evidence.tolerance = most_missed;
  evidence.refuted = is_refuted(trial);
  evidence.contradicted = displaced_parts(trial);
  return evidence;
}

}  // namespace curveproj::detail::fitting
