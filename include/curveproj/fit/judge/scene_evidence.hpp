#pragma once

// What a partial image says of the best overlay.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/detours.hpp"
#include "curveproj/fit/judge/scene_rating.hpp"
#include "curveproj/fit/judge/uncertainty.hpp"

namespace curveproj::detail::fitting {

struct Explained {
  std::vector<MatchedPiece> pieces;
  double cost;  ///< The mean squared distance of their samples, in the real image
};

/// The caller's samples that the runs stand for.
[[nodiscard]] inline Explained explained_by(Overlay const& overlay, SceneObject const& object,
                                            SceneImage const& image, std::vector<Polyline<2>> const& curves) {
  auto const real = [&](Vec<2> const& point) { return image.lens.distorted(image.frame.original(point)); };
  std::vector<MatchedPiece> pieces;
  double squares = 0;
  double count = 0;
  for (Run const& run : overlay.runs) {
    if (!overlay.counts(run)) continue;
    Piece const& piece = image.pieces[image.nodes[run.first].piece];
    std::size_t const before = pieces.size();
    for (int i = run.first, segment = 0; i <= run.last; ++i) {
      if (overlay.touches(i)) segment = overlay.feet[i].segment;
      auto const curve = static_cast<std::size_t>(object.segments.curves[segment]);
      int const end = i + 1 < piece.end ? image.nodes[i + 1].first_sample : piece.samples.size();
      for (int j = image.nodes[i].first_sample; j < end; ++j) {
        if (j % 4096 == 0) checkpoint();
        Vec<2> const& point = piece.samples.points[j];
        Foot const foot = overlay.follow(segment, point);
        segment = foot.segment;
        squares += ((real(overlay.foot_point(foot)) - real(point)) / image.frame.radius).squaredNorm();
        ++count;
        std::size_t const sample = piece.first_sample + j;
        if (sample == curves[piece.curve].points.size()) continue;
        if (pieces.size() == before || pieces.back().object_curve != curve)
          pieces.push_back({piece.curve, sample, sample, curve});
        pieces.back().last = sample;
      }
    }
  }
  return {std::move(pieces), count > 0 ? squares / count : squared(overlay.error)};
}

/// Of the object's length, less what its surface hides.
[[nodiscard]] inline double share_seen(Overlay const& overlay, SceneObject const& object) {
  Segments const& segments = object.segments;
  std::vector<bool> const covered = overlay.covered();
  std::vector<bool> const hidden = object.surface.hides(overlay.camera, segments.vertices);
  double seen = 0;
  double total = 1e-300;
  for (int s = 0; s < segments.size(); ++s) {
    if (!segments.exists(s) || (hidden[s] && hidden[s + 1] && !covered[s])) continue;
    total += segments.step(s).norm();
    seen += covered[s] ? segments.step(s).norm() : 0;
  }
  return seen / total;
}

/// Places all over the picture, as far as it lies near the image.
[[nodiscard]] inline std::vector<Sighting> places_on_picture(CameraMatrix const& camera,
                                                             SceneObject const& object,
                                                             SceneImage const& image) {
  std::vector<Sighting> places;
  for (int i = 0; i < object.size(); i += 1 + object.size() / 64) {
    Station const& station = object.stations[i];
    auto const [x, y, dx, dy] = RoughCamera::from(camera).glimpse(station.point, station.tangent);
    if (image.bounds.gap({x, y}) < 4)
      places.push_back({station.place(), {x, y}, Vec<2>(-dy, dx).normalized()});
  }
  return places;
}

/// All but the distance, the rivals and the mirror image.
[[nodiscard]] inline Evidence scene_evidence(Overlay const& overlay, SceneObject const& object,
                                             SceneImage const& image, CrossSections const* pixels) {
  Rating const rating = rate(overlay, image, pixels);
  // A real lens and a real object each leave about half a percent.
  double const tolerance = std::max(2 * image.noise, 0.01 * overlay.radius);
  // In a photograph, the curves of small things in front often link up with the object's.
  Strictness const strictness =
      pixels ? Strictness{1.5 * tolerance, 0.2 * overlay.radius, 0.5} : Strictness{tolerance, 0, 3};
  std::vector<double> residuals;
  for (Run const& run : overlay.runs)
    for (int i = run.first; i <= run.last && overlay.counts(run); ++i)
      if (overlay.touches(i)) residuals.push_back(overlay.residual(i));
  Evidence evidence{.best = {overlay.camera},
                    .significance = rating.significance,
                    .refuted = !rating.convinces(),
                    .share_seen = share_seen(overlay, object),
                    .error = overlay.error,
                    .tolerance = tolerance,
                    .contradicted = contradicted_parts(overlay, object.segments, image, strictness),
                    .residuals = independent_count(residuals),
                    .sightings = overlay.sightings(0),
                    .picture = places_on_picture(overlay.camera, object, image),
                    .radius = overlay.radius};
  evidence.equations = equations_of(evidence.sightings, overlay.camera);
  return evidence;
}

}  // namespace curveproj::detail::fitting
