#pragma once

// Fits that estimate the distortion too. Every fit works on the image as one lens corrects it, so this
// alternates: a fit under the lens so far, and the refinement of camera and lens on what that fit has
// matched.

#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/judge.hpp"
#include "curveproj/fit/refine/distortion.hpp"

namespace curveproj::detail::fitting {

/// A fit, and if the distortion is sought, its measurements in the caller's coordinates and the real image.
struct Finding {
  CameraFit fit;
  std::vector<Sighting> sightings{};
};

[[nodiscard]] inline Finding finding_of(Evidence const& evidence, Setting const& setting, Lens const& lens) {
  Finding result{judge(evidence, setting)};
  if (!setting.options.calibration.estimate_distortion) return result;
  for (auto const& [point, target, direction, weight] : evidence.sightings) {
    Vec<2> const ideal = setting.image.original(target);
    Vec<2> const across = lens.stretch(ideal).inverse().transpose() * direction;
    if (weight > 0)
      result.sightings.push_back(
          {setting.object.original(point), lens.distorted(ideal), across.normalized(), weight});
  }
  return result;
}

struct LensEstimate {
  CameraFit fit;  ///< With the camera, its parts, the distortion and the deviations
  bool uncertain;
};

/// Nothing if the measurements are too few.
[[nodiscard]] inline std::optional<LensEstimate> estimate_lens(Finding finding, FitOptions const& options) {
  std::vector<Sighting>& sightings = finding.sightings;
  if (!finding.fit.parts || sightings.size() < 10) return std::nullopt;
  std::vector<std::array<double, 3>> points;
  std::vector<std::array<double, 2>> targets;
  double total = 0;
  for (auto const& [point, target, direction, weight] : sightings) {
    points.push_back({point[0], point[1], point[2]});
    targets.push_back({target[0], target[1]});
    total += weight;
  }
  WhitenedObject const space(centered<3>(points, false, Weighting::by_point));
  Setting const setting{options, space, centered<2>(targets, false, Weighting::by_point)};
  for (Sighting& one : sightings)
    one = {space.normalised(one.point), setting.image.normalised(one.target), one.direction,
           one.weight / total};

  DistortionProblem const problem{sightings, setting.model};
  DistortionProblem::State state{setting.model.nearest(setting.normalised(finding.fit.matrix)),
                                 Vec<2>::Zero()};
  double const cost = minimise(state, problem, {.steps = 100, .tolerance = 1e-8});
  LensEstimate result{restored(state.camera, cost, setting), true};
  if (!result.fit.parts) return std::nullopt;
  double const f2 = squared(result.fit.parts->intrinsics(0, 0) / setting.image.radius);
  result.fit.distortion = {state.coefficients[0] * f2, state.coefficients[1] * f2 * f2, 0, 0};

  Covariance const covariance(problem.equations(state), problem.tangents(state),
                              static_cast<double>(sightings.size()));
  result.fit.deviations = deviations_of(state.camera, setting, covariance);
  if (!result.fit.deviations) return result;
  // k1 is the first coefficient times f², so it shares the error of f; and k2 likewise.
  auto& spread = result.fit.deviations->distortion;
  double const of_focal = result.fit.deviations->focal_length / result.fit.parts->intrinsics(0, 0);
  for (int i = 0; i < 2; ++i)
    spread[i] =
        std::hypot(covariance.widening() * std::pow(f2, i + 1) * covariance.of(Vec<14>::Unit(12 + i).eval()),
                   2 * (i + 1) * of_focal * result.fit.distortion[i]);
  // Ordinary lenses have a k1 between −0.4 and 0.1, and a k2 within 0.5 of 0.
  result.uncertain = !(spread[0] < 0.05 && spread[1] < 0.25);
  return result;
}

using Attempt = std::function<Finding(FitOptions const&, Lens const&)>;

/// From one guess of the lens.
[[nodiscard]] inline CameraFit fit_with_distortion(FitOptions options, Lens const& guess,
                                                   Attempt const& attempt) {
  constexpr int most_rounds = 12;
  Finding finding = attempt(options, guess);
  std::optional<LensEstimate> estimate;
  for (int round = 0; round < most_rounds; ++round) {
    auto next = estimate_lens(finding, options);
    if (!next) break;
    std::size_t const matched = finding.sightings.size();
    bool const steady = estimate && std::abs(next->fit.distance / estimate->fit.distance - 1) < 0.01;
    options.start = next->fit.matrix;
    try {
      finding =
          attempt(options, {next->fit.parts->intrinsics, next->fit.distortion, DistortionModel::standard});
    } catch (InputError const&) {
      break;  // The estimate folds the image back on itself.
    }
    estimate = std::move(next);
    if (steady && finding.sightings.size() <= matched) break;
  }
  CameraFit& fit = finding.fit;
  if (!estimate || estimate->uncertain) fit.warnings.push_back(FitWarning::uncertain_distortion);
  if (!estimate) {
    fit.found = fit.found && !guess.distorts();
    return fit;
  }
  fit.matrix = estimate->fit.matrix;
  fit.parts = estimate->fit.parts;
  fit.distortion = estimate->fit.distortion;
  fit.deviations = estimate->fit.deviations;
  // Two more parameters, each of which chance can set to about a hundredth of its range.
  allow_for_searches(fit, 10'000);
  return fit;
}

/// Checks the options, and makes the attempt with their lens, or as often as it takes to estimate one.
[[nodiscard]] inline CameraFit fit_through_lens(FitOptions const& options, ImageKind kind,
                                                Attempt const& attempt) {
  Lens const lens = checked_lens(options, kind);
  Calibration const& known = options.calibration;
  if (!known.estimate_distortion) return attempt(options, lens).fit;
  CameraFit best = fit_with_distortion(options, lens, attempt);
  if (kind != ImageKind::partial) return best;
  // A search misses an object that is strongly bent, so it is tried under a wide lens, and then a wider one.
  Eigen::Matrix3d const k = known_intrinsics(known).value_or(
      known.image_size ? central_intrinsics(0.5 * (*known.image_size)[0], *known.image_size)
                       : Eigen::Matrix3d::Identity());
  for (double const k1 : {-0.12, -0.3}) {
    if (best.found && !best.has(FitWarning::poor_fit)) break;
    CameraFit other = fit_with_distortion(options, {k, {k1, k1 * k1}, DistortionModel::standard}, attempt);
    if (is_better(other, best)) best = std::move(other);
  }
  return best;
}

}  // namespace curveproj::detail::fitting
