#pragma once

// What matched points say of a camera.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "curveproj/fit/judge/evidence.hpp"
#include "curveproj/fit/judge/uncertainty.hpp"
#include "curveproj/fit/propose/consensus.hpp"

namespace curveproj::detail::fitting {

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

/// Whether the errors are plainly noise: the typical one is near their mean, and freeing every parameter
/// would not halve the cost.
[[nodiscard]] inline bool is_plain_noise(Evidence const& evidence, Reprojection const& matches,
                                         CameraModel const& model) {
  CameraMatrix const& camera = evidence.best.camera;
  double const cost = evidence.best.cost;
  return quantile(matches.thinned(200).errors(camera), 0.5) > 0.3 * cost &&
         evidence.equations.step(model.relaxed().tangents(camera), 1e-9).gain < 0.5 * cost;
}

/// Wrong matches would leave residuals as large as the image, in as many dimensions as the camera cannot take
/// up. This is minus the logarithm of the chance that they would be as short as these.
[[nodiscard]] inline double point_significance(double cost, Reprojection const& matches, double spread,
                                               int parameters) {
  constexpr double solutions = 4;  // Of the smallest problem of a pose
  constexpr double rounding = 1e-24;
  int const spare = 2 * matches.size() - parameters;
  if (spare < 1) return 0;
  double const ratio = std::max(cost, rounding) * matches.size() / (2 * std::max(spread, rounding));
  // The volume of a ball, with Stirling's formula for the factorial.
  double const half = spare / 2.0;
  return half * (std::log(half / ratio) - 1) + std::log(2 * std::numbers::pi * half) / 2 -
         std::log(solutions);
}

/// The variance of the noise in one coordinate. A few residuals can be small by luck, so with a calibration,
/// two of half a pixel are added to them.
[[nodiscard]] inline double likely_variance(double cost, int count, Setting const& setting) {
  constexpr double finest_angle = 1.0 / 1500;  // Stands for half a pixel where the units are not pixels
  CameraModel const& model = setting.model;
  bool const calibrated = model.rigid() && model.central();
  double const usual = calibrated ? std::min(0.5 / setting.image.radius, finest_angle * model.focal) : 0;
  return (cost * count + 2 * squared(usual)) /
         (std::max(2 * count - model.parameters(), 1) + (calibrated ? 2 : 0));
}

/// `candidates` are the best and the other minima, on `tried` of the matches. `spread` is the geometric mean
/// of the image's two principal variances.
[[nodiscard]] inline Evidence point_evidence(Candidate const& best, std::vector<Candidate> const& candidates,
                                             int tried, Reprojection const& matches, double spread,
                                             Setting const& setting) {
  constexpr double gross = 0.05;
  constexpr double negligible = 1e-3;
  constexpr double tie = 12;  // In variances: a likelihood ratio of 400
  CameraModel const& model = setting.model;
  Evidence evidence{
      .best = best,
      .significance = point_significance(best.cost, matches, spread, effective_parameters(setting)),
      .error = std::sqrt(best.cost),
      .equations = matches(best),
      .residuals = 2.0 * matches.size()};
  // A large distance means wrong matches, which bend the camera by any amount.
  evidence.refuted =
      evidence.error > gross || (evidence.error > negligible && !is_plain_noise(evidence, matches, model) &&
                                 evidence.error > 3 * std::numbers::sqrt2 * own_noise(matches, best, model));
  for (int i = 0; setting.options.calibration.estimate_distortion && i < matches.size();
       i += 1 + matches.size() / 2000)
    for (int k = 0; k < 2; ++k) evidence.sightings.push_back(matches.sighting(i, k));
  if (!model.rigid()) return evidence;

  double const least = candidates.front().cost;
  double const variance = likely_variance(least, tried, setting);
  for (Candidate other : candidates) {
    auto const same = [&](Candidate const& known) {
      return !(model.turn_between(other.camera, known.camera) > 0.15);
    };
    if ((other.cost - least) * tried > tie * variance + 1e-20 || same(best) ||
        std::ranges::any_of(evidence.rivals, same))
      continue;
    other.cost = matches(other).cost();
    evidence.rivals.push_back(other);
  }
  if (model.freedom == Freedom::pose) {
    Uncertainty uncertainty(evidence.equations, model.tangents(best.camera), evidence.residuals);
    uncertainty.assume(variance / matches.size());
    double const distance = setting.object.radius * center_of(best.camera).cwiseProduct(model.scale).norm();
    evidence.loose = center_deviations(best.camera, setting.object, uncertainty).norm() > 0.1 * distance;
  }
  return evidence;
}

}  // namespace curveproj::detail::fitting
