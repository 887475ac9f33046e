#pragma once

// The fit of one whole curve to another: propose, refine, judge.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/lens_fit.hpp"
#include "curveproj/fit/judge/curve_evidence.hpp"
#include "curveproj/fit/object/object.hpp"
#include "curveproj/fit/propose/curve_fitter.hpp"
#include "curveproj/fit/propose/scene_search.hpp"
#include "curveproj/fit/refine/sample_distance.hpp"

namespace curveproj::detail::fitting {

/// The free cameras of a flat or symmetric curve form families, whose best member need not be near the model.
/// The search for partial images then gives another start.
inline void propose_from_scene(CurveFitter& fitter, WholeObject const& object, WholeImage const& image,
                               FitOptions const& options) {
  SceneObject const scene({.curves = {object.given}}, options.limits);
  MappedImage const pieces({image.given}, image.lens, options.limits);
  CameraModel const model(options, scene.frame, pieces.frame);
  auto const overlay = SceneSearch(scene, pieces, model, {.trials = 400, .threads = options.threads}).run();
  if (!overlay) return;
  Reprojection matches;
  for (int i = 0; i < scene.size(); i += 1 + scene.size() / 48) {
    Vec<3> const point = scene.stations[i].place();
    matches.points.points.push_back(object.frame.normalised(scene.frame.original(point)));
    matches.targets.push_back(image.plane.normalised(pieces.frame.original(project(overlay->camera, point))));
  }
  fitter.try_matches(matches);
}

/// If the image's polyline cuts the picture's corners by nearly as much as its samples miss the picture,
/// refines the camera on the samples alone.
inline void refine_if_sparse(Pairing& pairing, Path<3> const& object, Path<2> const& image,
                             CameraModel const& model) {
  constexpr Effort effort{.steps = 40, .tolerance = 1e-4};
  double forward = 0;
  for (Foot const& foot : pairing.feet) forward += foot.squared_distance / image.size();
  int const spare = image.size() - model.parameters();
  if (spare < 3 || image.size() > 2000 || pairing.candidate.cost < 1e-16 ||
      corner_distance(pairing.seen, image.size()) < 0.5 * std::sqrt(forward))
    return;
  Candidate best = pairing.candidate;
  refine(best, SampleDistance(object, image, pairing.feet, false), model, effort);
  if (pairing.ends) {
    // The ends count unless they miss by over three standard deviations or so.
    Candidate pinned = pairing.candidate;
    refine(pinned, SampleDistance(object, image, pairing.feet, true), model, effort);
    pairing.ends = pinned.cost < best.cost * (1 + 16.0 / spare);
    if (pairing.ends) best = pinned;
  }
  best.cost = CurveDistance(object, image)(best).cost();
  // A far worse polyline means that the picture has slid off the samples' curve.
  if (best.cost > 4 * pairing.candidate.cost) return;
  Path<2> seen = project(best.camera, object);
  pairing.feet = SampleDistance(object, image, pairing.feet, false).feet(seen);
  pairing = {best, std::move(seen), std::move(pairing.feet), true, pairing.ends};
}

/// With `decisive`, the fit may refuse a curve as out of order.
[[nodiscard]] inline Finding fit_whole(WholeObject const& object, WholeImage const& image,
                                       FitOptions const& options, bool decisive) {
  Path<3> const& space = object.frame.path;
  Path<2> const& samples = image.plane.path;
  Setting const setting{options, object.frame, image.plane};
  CameraModel const& model = setting.model;

  auto const start = setting.start();
  if (start && !(least_depth(*start, space) > 0)) return {judge(no_evidence(model), setting)};

  CurveFitter fitter(object.frame, samples, model, start);
  if (!options.start && !model.linear() && fitter.model_lags() &&
      std::sqrt(fitter.free_cost()) <= curve_tolerance(samples, samples))
    propose_from_scene(fitter, object, image, options);

  auto const paired = [&](Candidate const& candidate) {
    Pairing pairing{candidate, project(candidate.camera, space), {}, false, !space.closed && !samples.closed};
    pairing.feet = fitter.feet_in_order(candidate, pairing.seen);
    return pairing;
  };
  Pairing best = paired(fitter.finish());
  if (decisive) {
    check_steps(samples, image.suspects, best.seen, "image");
    check_steps(best.seen, suspect_steps(object.given), samples, object.name);
  }
  refine_if_sparse(best, space, samples, model);

  Evidence evidence = curve_evidence(best, samples, setting);
  evidence.rivals = fitter.rivals();
  if (!evidence.rivals.empty()) evidence.shape.add(outline_of(space, 2000).path, 0, 0.05);
  if (auto const mirror = fitter.mirror_image(); mirror && 2 * mirror->cost < best.candidate.cost) {
    Pairing mirrored = paired(*mirror);
    refine_if_sparse(mirrored, space, samples, model.mirrored());
    evidence.mirror_significance = curve_evidence(mirrored, samples, setting).significance;
  }
  if (image.lens.distorts()) {
    evidence.best.cost = image.real_cost(best.seen);
    for (Candidate& rival : evidence.rivals) rival.cost = image.real_cost(project(rival.camera, space));
  }
  Finding finding = finding_of(evidence, setting, image.lens);
  for (Foot const& foot : best.feet) {
    double const position = position_in_space(best.candidate.camera, space, foot);
    finding.fit.positions.push_back(position < space.size() ? position : 0);
  }
  return finding;
}

/// `image_for` gives the image as a lens corrects it.
template <std::invocable<Lens const&> ImageFor>
[[nodiscard]] CameraFit fit_whole_curve(WholeObject const& object, ImageFor const& image_for,
                                        FitOptions const& options, bool decisive = true) {
  return fit_through_lens(options, ImageKind::whole_curve, [&](FitOptions const& asked, Lens const& lens) {
    return fit_whole(object, *image_for(lens), asked, decisive);
  });
}

}  // namespace curveproj::detail::fitting
