#pragma once

// The fit of an object to a partial image: propose, refine, judge.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/care.hpp"
#include "curveproj/fit/detail/clicked_fit.hpp"
#include "curveproj/fit/judge/scene_evidence.hpp"
#include "curveproj/fit/object/object.hpp"
#include "curveproj/fit/propose/scene_search.hpp"

namespace curveproj::detail::fitting {

/// What a fit of a photograph adds to the options.
struct SceneBrief {
  Care care = Care::full;
  double vouched = -infinity;  ///< The significance, in nats, that its other curves have given the start
};

[[nodiscard]] inline Finding fit_scene(SceneObject const& object, Image const& given,
                                       FitOptions const& options, Lens const& lens,
                                       SceneBrief const& brief = {}) {
  constexpr int trials_near_a_start = 128;
  constexpr int trials_in_a_glance = 256;
  auto const prepared = given.scene(lens, options.region);
  MappedImage const& image = *prepared;
  if (!given.pixels && is_clicked(image)) {
    if (auto clicked = fit_clicks(object, image, given.given, options); clicked && clicked->fit.found)
      return std::move(*clicked);
  }
  Setting const setting{options, object.frame, image.frame};
  CameraModel const& model = setting.model;
  SearchPlan plan{.start = setting.start(),
                  .threads = options.threads,
                  .progress = options.progress,
                  .pixels = given.pixels};
  if (brief.care == Care::glance) plan.trials = trials_in_a_glance;
  if (plan.start) plan.trials = trials_near_a_start;
  SceneSearch search(object, image, model, plan);
  std::optional<Overlay> const overlay = search.run();
  if (!overlay) return {judge(no_evidence(model), setting)};

  Explained explained = explained_by(*overlay, object, image, given.given);
  Evidence evidence = scene_evidence(*overlay, object, image, given.pixels);
  evidence.best.cost = explained.cost;
  if (brief.vouched > evidence.significance && search.alike(overlay->camera, *plan.start, 4 * pixel)) {
    evidence.significance = brief.vouched;
    evidence.refuted = false;
  }
  for (Overlay const& rival : evidence.refuted ? std::vector<Overlay>() : search.rivals())
    evidence.rivals.push_back({rival.camera, explained_by(rival, object, image, given.given).cost});
  if (!evidence.rivals.empty()) evidence.shape = object.segments;
  if (model.rigid() && model.central() && !object.frame.nearly_planar()) {
    Rating const mirror =
        rate(Settler{object, image, model.mirrored()}.reversed_in_depth(*overlay), image, given.pixels);
    if (!mirror.refuted) evidence.mirror_significance = mirror.significance;
  }
  Finding finding = finding_of(evidence, setting, lens);
  finding.fit.pieces = std::move(explained.pieces);
  return finding;
}

/// Whether two fits put the object in one place, as happens when both edges of its strokes are in the image.
[[nodiscard]] inline bool is_same_copy(CameraFit const& a, CameraFit const& b, WhitenedObject const& object) {
  double const size =
      object.radius * a.matrix.topLeftCorner<2, 3>().norm() / std::abs(depth(a.matrix, object.middle));
  return (project(a.matrix, object.middle) - project(b.matrix, object.middle)).norm() < 0.05 * size;
}

/// Takes each copy's pieces out of the image, and searches what is left.
[[nodiscard]] inline std::vector<CameraFit> copies_after(CameraFit fit, SceneObject const& object,
                                                         Image const& whole, FitOptions options) {
  std::vector<Polyline<2>> rest = whole.given;
  options.start.reset();
  std::vector<CameraFit> copies;
  while (fit.found && !fit.pieces.empty()) {
    for (MatchedPiece const& piece : fit.pieces)
      for (std::size_t i = piece.first; i <= piece.last; ++i)
        rest[piece.image_curve].points[i][0] = std::nan("");
    if (std::ranges::none_of(copies, [&](auto const& copy) { return is_same_copy(copy, fit, object.frame); }))
      copies.push_back(fit);
    try {
      Image const image(rest, options.limits, whole.pixels);
      fit = fit_through_lens(options, ImageKind::partial, [&](FitOptions const& asked, Lens const& lens) {
        return fit_scene(object, image, asked, lens);
      });
    } catch (BlankImage const&) {
      break;
    }
  }
  return copies;
}

[[nodiscard]] inline CameraFit fit_partial(Object const& object, Image const& image,
                                           FitOptions const& options, SceneBrief const& brief = {}) {
  CameraFit fit =
      fit_through_lens(options, ImageKind::partial, [&](FitOptions const& asked, Lens const& lens) {
        return fit_scene(object.scene(), image, asked, lens, brief);
      });
  if (options.all) fit.instances = copies_after(fit, object.scene(), image, options);
  return fit;
}

}  // namespace curveproj::detail::fitting
