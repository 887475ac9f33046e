#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <vector>

#include "curveproj/fit/consensus.hpp"
#include "curveproj/fit/diagnosis.hpp"
#include "curveproj/fit/lens.hpp"
#include "curveproj/fit/point_fit.hpp"
#include "curveproj/fit/reprojection.hpp"

namespace curveproj {
namespace detail::fitting {

/// How many matches leave finitely many cameras.
[[nodiscard]] inline int minimal_sample(CameraModel const& model, bool planar) {
  if (planar && !model.rigid()) return model.central() ? 4 : 3;
  return model.freedom == Freedom::zero_skew ? 6 : (model.parameters() + 1) / 2;
}

/// Matched points carry no measure of their noise but the errors themselves. This is what a camera with every
/// parameter free leaves on the better part of them, or infinity if they are too few to say.
[[nodiscard]] inline double own_noise(Reprojection const& all, Candidate candidate,
                                      CameraModel const& model) {
  Reprojection const matches = all.thinned(2000);
  CameraModel const loose = matches.size() >= 12 ? model.relaxed() : model;
  if (2 * matches.size() < loose.parameters() + 8) return infinity;
  for (int round = 0; round < 4; ++round) {
    std::vector<double> const errors = matches.errors(candidate.camera);
    refine(candidate, matches.subset(indices_within(errors, 6 * quantile(errors, 0.5))), loose,
           {.steps = 5, .tolerance = 1e-3});
  }
  return noise_of(matches.errors(candidate.camera), loose.parameters());
}

[[nodiscard]] inline CameraFit fit_matches(Reprojection const& matches, Setting const& setting,
                                           Lens const& lens) {
  CameraModel const& model = setting.model;
  constexpr Effort effort{.steps = 200, .tolerance = 1e-12};
  Reprojection const few = matches.thinned(model.linear() ? matches.size() : 200);
  std::vector<Candidate> const candidates = cameras_for(few, model, effort);
  if (candidates.empty()) throw InputError("the matched points do not fix a camera of this model");
  Candidate best = candidates.front();
  Evidence evidence{.residuals = 2.0 * matches.size()};
  // Within three standard deviations.
  double const tie = best.cost * (1 + 9.0 / std::max(2 * few.size() - model.parameters(), 1)) + 1e-20;
  evidence.has_rival =
      model.rigid() && std::any_of(candidates.begin(), candidates.end(), [&](auto const& other) {
        return other.cost <= tie && model.turn_between(other.camera, best.camera) > 0.15;
      });
  if (model.rigid() && model.central()) {
    CameraModel mirror = model;
    mirror.handedness = -1;
    auto const others = cameras_for(few, mirror, {.steps = 30, .tolerance = 1e-4});
    evidence.mirror_fits_better =
        few.size() > 5 && !others.empty() && 9 * others.front().cost + 1e-12 < best.cost;
  }
  if (few.size() < matches.size()) refine(best, matches, model, effort);
  evidence.equations = matches(best);
  double const distance = std::sqrt(best.cost);
  bool const gross = distance > 0.05;
  evidence.poor =
      gross || (distance > 1e-3 && distance > 3 * std::numbers::sqrt2 * own_noise(matches, best, model));

  if (lens.distorts()) {
    auto const real = [&](Vec<2> const& ideal) { return lens.distorted(setting.image.original(ideal)); };
    best.cost = 0;
    for (int i = 0; i < matches.size(); ++i) {
      Vec<2> const error = real(project(best.camera, matches.points.points[i])) - real(matches.targets[i]);
      best.cost += (error / setting.image.radius).squaredNorm() / matches.size();
    }
  }
  CameraFit fit = restored(best.camera, best.cost, setting);
  fit.found = !evidence.poor;
  diagnose(fit, best.camera, setting, evidence);
  return fit;
}

/// The matches in the coordinates of a fit. `image` is free of distortion.
struct NormalisedMatches {
  WhitenedObject space;
  Centered<2> plane;
  Setting setting;
  Reprojection matches;

  NormalisedMatches(std::vector<std::array<double, 3>> const& object,
                    std::vector<std::array<double, 2>> const& image, FitOptions const& options,
                    Lens const& lens)
      : space(centered<3>(object, false, Weighting::by_point)),
        plane(centered<2>(image, false, Weighting::by_point)),
        setting{options, space, plane},
        matches{space.path, plane.path.points} {
    for (std::size_t i = 0; lens.distorts() && i < image.size(); ++i)
      matches.stretches.push_back(lens.stretch(Vec<2>(image[i].data())));
  }
};

}  // namespace detail::fitting

CURVEPROJ_FIT_API CameraFit fit_camera_to_points(std::vector<std::array<double, 3>> const& object,
                                                 std::vector<std::array<double, 2>> const& image,
                                                 FitOptions const& options) {
  using namespace detail::fitting;
  detail::Budget const budget(options.time_limit, options.stop_token);
  Lens const lens = checked_lens(options, true);
  check_points(object, "object", options.camera == CameraKind::central ? 4 : 3, options.limits);
  check_points(image, "image", 3, options.limits);
  if (object.size() != image.size())
    throw InputError("matched lists must have one length, but the object has " +
                     std::to_string(object.size()) + " points and the image has " +
                     std::to_string(image.size()));
  auto const ideal = lens.ideal(image);
  NormalisedMatches const all(object, ideal, options, lens);
  if (all.space.dimension < 2)
    throw InputError("the object's points lie on one line, which does not fix a camera");
  int const sample = minimal_sample(all.setting.model, all.space.nearly_planar());
  check_points(object, "object",
               options.robust                ? sample + 2
               : all.setting.model.central() ? sample
                                             : 3,
               options.limits);
  if (!options.robust) return fit_matches(all.matches, all.setting, lens);

  // The right matches are normalised afresh, since wrong ones may lie far away.
  Consensus const consensus = find_consensus(all.matches, all.setting.model, sample);
  std::vector<std::array<double, 3>> right_object;
  std::vector<std::array<double, 2>> right_image;
  std::vector<std::size_t> outliers;
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (std::binary_search(consensus.inliers.begin(), consensus.inliers.end(), static_cast<int>(i))) {
      right_object.push_back(object[i]);
      right_image.push_back(ideal[i]);
    } else {
      outliers.push_back(i);
    }
  }
  NormalisedMatches const right(right_object, right_image, options, lens);
  CameraFit fit = fit_matches(right.matches, right.setting, lens);
  fit.significance = consensus.significance / std::numbers::ln10;
  fit.found = fit.found && fit.significance > 2;
  fit.share_seen = static_cast<double>(right_object.size()) / static_cast<double>(object.size());
  fit.outliers = std::move(outliers);
  return fit;
}

}  // namespace curveproj
