#pragma once

// The fit of one whole curve to another, from the caller's samples to the verdict.

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "curveproj/fit/curve_fitter.hpp"
#include "curveproj/fit/information.hpp"
#include "curveproj/fit/order.hpp"
#include "curveproj/fit/scene/scene_search.hpp"

namespace curveproj::detail::fitting {

/// A whole image, checked and free of distortion.
struct WholeImage {
  Lens lens;
  Polyline<2> const& given;
  Centered<2> plane;
  std::vector<int> suspects;

  WholeImage(Polyline<2> const& image, FitOptions const& options)
      : lens(checked_lens(options, false)),
        given(image),
        plane(checked_curve(image, "image", options.limits)),
        suspects(suspect_steps(image)) {
    if (lens.distorts()) plane = centered<2>(lens.ideal(image.points), image.closed, Weighting::by_length);
  }

  /// The mean of the two mean squared distances between the image and `seen`, measured through the lens.
  [[nodiscard]] double real_cost(Path<2> const& seen) const {
    auto const real = [&](Vec<2> const& point) { return lens.distorted(plane.original(point)); };
    double cost = 0;
    auto const add = [&](Path<2> const& from, Path<2> const& to) {
      auto const take = [&](int i, Foot const& foot) {
        Vec<2> const gap = real(to.at(foot.segment + foot.fraction)) - real(from.points[i]);
        cost += (gap / plane.radius).squaredNorm() / (2 * from.size());
      };
      SegmentTree(to).follow(
          from, [&] { return cost; }, take);
    };
    add(plane.path, seen);
    add(seen, plane.path);
    return cost;
  }
};

/// Whether a distance is far above what the noise and the polylines' corners explain. Both paths have
/// radius 1.
[[nodiscard]] inline bool is_poor(double cost, Path<2> const& image, Path<2> const& seen) {
  double const noise = std::min(std::hypot(roughness(image), roughness(seen) / 2), 0.02);
  return std::sqrt(cost) > std::max(2.5 * noise, 1e-3);
}

/// Whether the picture has far more of the image's shape than the choice of a camera could have given it.
[[nodiscard]] inline bool beats_chance(Path<2> const& seen, double cost, int parameters) {
  Path<2> const even = seen.resampled(even_positions(seen, 1024));
  double const error = std::sqrt(cost);
  return shape_information(even.points, [&](int) { return error; }) >
         1.5 * search_information(parameters, 1, error);
}

/// With `decisive`, the fit may refuse a curve as out of order.
[[nodiscard]] inline CameraFit fit_whole(Polyline<3> const& object, std::string const& name,
                                         WholeImage const& image, FitOptions const& options, bool decisive) {
  WhitenedObject const space(checked_curve(object, name, options.limits));
  Path<2> const& samples = image.plane.path;
  Setting const setting{options, space, image.plane};
  CameraModel const& model = setting.model;
  CurveFitter fitter(space, samples, model);
  // The free cameras of a flat or symmetric curve form families, whose best member need not be near the
  // model.
  if (!model.linear() && fitter.model_lags() && !is_poor(fitter.free_cost(), samples, samples)) {
    SceneObject const scene({.curves = {object}}, options.limits);
    SceneImage const pieces({image.given}, image.lens, options.limits);
    CameraModel const scene_model(options, scene.frame, pieces.frame);
    if (auto const overlay = SceneSearch(scene, pieces, scene_model).run(400)) {
      Reprojection matches;
      for (int i = 0; i < scene.size(); i += 1 + scene.size() / 48) {
        Vec<3> const point = scene.stations[i].place();
        matches.points.points.push_back(space.normalised(scene.frame.original(point)));
        matches.targets.push_back(
            image.plane.normalised(pieces.frame.original(project(overlay->camera, point))));
      }
      fitter.try_matches(matches);
    }
  }
  Candidate const best = fitter.finish();
  Path<2> const seen = project(best.camera, space.path);
  if (decisive) {
    check_steps(samples, image.suspects, seen, "image");
    check_steps(seen, suspect_steps(object), samples, name);
  }
  CameraFit fit = restored(best.camera, image.lens.distorts() ? image.real_cost(seen) : best.cost, setting);

  CurveResiduals residuals{best.camera, space.path, seen, samples};
  std::vector<Foot> const feet = fitter.feet_in_order(seen);
  std::vector<double> offsets;
  for (int i = 0; i < samples.size(); ++i) {
    residuals.add_image_point(i, feet[i]);
    double const position = position_in_space(best.camera, space.path, feet[i]);
    fit.positions.push_back(position < seen.size() ? position : 0);
    offsets.push_back(
        cross(seen.step(feet[i].segment).normalized(), samples.points[i] - seen.points[feet[i].segment]));
  }
  Evidence const evidence{residuals.equations, independent_count(offsets), fitter.has_rival(),
                          is_poor(best.cost, samples, seen), fitter.mirror_fits_better()};
  fit.found =
      !evidence.poor || (!evidence.mirror_fits_better && beats_chance(seen, best.cost, model.parameters()));
  diagnose(fit, best.camera, setting, evidence);
  return fit;
}

}  // namespace curveproj::detail::fitting
