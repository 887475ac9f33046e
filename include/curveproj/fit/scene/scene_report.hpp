#pragma once

// From the best overlay to the fit that the caller gets.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

#include "curveproj/fit/diagnosis.hpp"
#include "curveproj/fit/scene/scene_search.hpp"

namespace curveproj::detail::fitting {

/// Lists the caller's samples that the runs stand for, and measures their distance in the real image.
inline void add_pieces(CameraFit& fit, Overlay const& overlay, SceneObject const& object,
                       SceneImage const& image, std::vector<Polyline<2>> const& curves, Lens const& lens) {
  auto const real = [&](Vec<2> const& point) { return lens.distorted(image.frame.original(point)); };
  double squares = 0;
  double count = 0;
  for (Run const& run : overlay.runs) {
    if (!overlay.counts(run)) continue;
    Piece const& piece = image.pieces[image.nodes[run.first].piece];
    std::size_t const before = fit.pieces.size();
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
        if (fit.pieces.size() == before || fit.pieces.back().object_curve != curve)
          fit.pieces.push_back({piece.curve, sample, sample, curve});
        fit.pieces.back().last = sample;
      }
    }
  }
  fit.distance = image.frame.radius * (count > 0 ? std::sqrt(squares / count) : overlay.error);
}

/// Of the object's length, less what its surface hides.
[[nodiscard]] inline double share_seen(Overlay const& overlay, SceneObject const& object) {
  Segments const& segments = object.segments;
  std::vector<bool> covered(segments.size());
  for (Run const& run : overlay.runs) {
    for (int i = run.first, previous = overlay.feet[i].segment; i <= run.last && overlay.counts(run); ++i) {
      if (!overlay.touches(i)) continue;
      int const segment = overlay.feet[i].segment;
      // A leap goes round the end of a closed curve, or through a junction.
      if (segments.curves[segment] != segments.curves[previous] ||
          std::abs(segment - previous) > 4 + segments.size() / 50)
        previous = segment;
      for (int s = std::min(segment, previous); s <= std::max(segment, previous); ++s) covered[s] = true;
      previous = segment;
    }
  }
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

/// The RMS of the standard deviation across the picture, over what lies near the image.
[[nodiscard]] inline double picture_deviation(CameraMatrix const& camera, SceneObject const& object,
                                              SceneImage const& image, Uncertainty const& uncertainty) {
  double squares = 0;
  int count = 0;
  for (int i = 0; i < object.size(); i += 1 + object.size() / 64) {
    Station const& station = object.stations[i];
    auto const [x, y, dx, dy] = RoughCamera::from(camera).glimpse(station.point, station.tangent);
    if (!(image.bounds.gap({x, y}) < 4)) continue;
    squares += squared(uncertainty.of(slope_of(camera, station.place(), Vec<2>(-dy, dx).normalized())));
    ++count;
  }
  return std::sqrt(squares / std::max(count, 1));
}

[[nodiscard]] inline CameraFit fit_scene(SceneObject const& object, SceneImage const& image,
                                         std::vector<Polyline<2>> const& curves, FitOptions const& options,
                                         Lens const& lens) {
  Setting const setting{options, object.frame, image.frame};
  CameraModel const& model = setting.model;
  SceneSearch search(object, image, model);
  std::optional<Overlay> const overlay = search.run();
  if (!overlay) {
    // Any camera of the model, with the object in front of it.
    CameraMatrix const front{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1 / model.focal, 1}};
    CameraFit fit = restored(model.nearest(model.dressed(front)), 1, setting);
    fit.share_seen = 0;
    fit.warnings = {FitWarning::poor_fit};
    return fit;
  }
  CameraFit fit = restored(overlay->camera, 0, setting);
  add_pieces(fit, *overlay, object, image, curves, lens);
  fit.significance = overlay->significance / std::numbers::ln10;
  fit.share_seen = share_seen(*overlay, object);
  fit.found = search.is_found(*overlay);

  std::vector<double> residuals;
  for (Run const& run : overlay->runs)
    for (int i = run.first; i <= run.last && overlay->counts(run); ++i)
      if (overlay->touches(i)) residuals.push_back(overlay->residual(i));
  Evidence evidence{overlay->equations(0), independent_count(residuals), fit.found && search.has_rival()};
  evidence.poor = !fit.found || overlay->error > std::max(2 * image.noise, 0.01 * overlay->radius);
  if (model.rigid() && model.central()) {
    Overlay const mirror = search.mirror_image(*overlay);
    evidence.mirror_fits_better =
        search.is_found(mirror) && mirror.significance > 1.2 * overlay->significance + 10;
  }
  diagnose(fit, overlay->camera, setting, evidence);
  double const deviation =
      picture_deviation(overlay->camera, object, image, Uncertainty(overlay->camera, model, evidence));
  if (!(deviation < std::max(0.005 * overlay->radius, 2 * std::sqrt(evidence.equations.cost()))))
    fit.warnings.push_back(FitWarning::uncertain_pose);
  // A rival to a loose pose is another way to continue what is seen, and no symmetry of the object.
  bool const undecided = fit.has(FitWarning::uncertain_pose) && search.has_rival();
  fit.found = fit.found && !undecided && deviation < 0.04 * overlay->radius;
  return fit;
}

}  // namespace curveproj::detail::fitting
