#pragma once

// From the evidence for a camera to the fit that the caller gets: the verdict, the warnings and the
// deviations.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/evidence.hpp"
#include "curveproj/fit/judge/symmetry.hpp"
#include "curveproj/fit/judge/uncertainty.hpp"

namespace curveproj::detail::fitting {

/// A camera that mirrors must be clearly more significant, since most of a nearly flat object fits either
/// way.
[[nodiscard]] inline bool mirror_fits_better(Evidence const& evidence) {
  return evidence.mirror_significance >
         std::max(least_significance, evidence.significance + 6 + 0.1 * std::max(evidence.significance, 0.0));
}

/// Whether the given K has its principal point where that of a resized copy of this image would be.
[[nodiscard]] inline bool suits_another_size(Calibration const& known) {
  if (!known.intrinsics || !known.image_size) return false;
  auto const ratio = [&](int k) {
    return std::log((*known.intrinsics)(k, 2) / (*known.intrinsics)(2, 2) / ((*known.image_size)[k] / 2));
  };
  // The principal point of a real lens is within a few percent of the middle.
  return std::min(std::abs(ratio(0)), std::abs(ratio(1))) > 0.17 && std::abs(ratio(0) - ratio(1)) < 0.15;
}

inline void add_rivals(CameraFit& fit, Evidence const& evidence, Setting const& setting) {
  std::vector<Candidate> rivals = evidence.rivals;
  sort_by_cost(rivals);
  for (Candidate const& rival : rivals) {
    CameraFit const other = restored(rival.camera, rival.cost, setting);
    fit.rivals.push_back(
        {other.matrix, other.distance,
         evidence.shape.size() > 0 &&
             differ_by_symmetry(evidence.best.camera, rival.camera, evidence.shape, setting.object.scale)});
  }
}

inline void add_contradicted(CameraFit& fit, Evidence const& evidence, WhitenedObject const& object) {
  for (ObjectPart const& part : evidence.contradicted) {
    ContradictedPart& named = fit.contradicted.emplace_back(ContradictedPart{part.curve});
    for (Vec<3> const& point : part.points) {
      Vec<3> const original = object.original(point);
      named.points.push_back({original[0], original[1], original[2]});
    }
  }
}

[[nodiscard]] inline CameraFit judge(Evidence const& evidence, Setting const& setting) {
  auto const& [options, object, image, model] = setting;
  CameraMatrix const& camera = evidence.best.camera;
  CameraFit fit = restored(camera, evidence.best.cost, setting);
  // JSON has no infinities.
  fit.significance = std::clamp(evidence.significance / std::numbers::ln10, -999.0, 1e9);
  fit.share_seen = evidence.share_seen;
  if (evidence.residuals == 0) {
    fit.warnings = {FitWarning::poor_fit};
    return fit;
  }
  add_rivals(fit, evidence, setting);
  if (evidence.significance > least_significance) add_contradicted(fit, evidence, object);

  Uncertainty const uncertainty(evidence.equations, model.tangents(camera), evidence.residuals);
  bool const planar = object.nearly_planar() && !model.rigid();
  bool const has_center = model.central() && !planar;
  bool const seeks_k = has_center && model.freedom != Freedom::pose;
  auto const k = intrinsics_of(camera, object.scale);
  auto const spread = intrinsics_deviations(camera, object.scale, uncertainty);
  bool const weak =
      seeks_k && (model.rigid() ? !(spread[0] < 0.1 * k[0]) : weak_perspective(camera, uncertainty));
  bool const mirror = mirror_fits_better(evidence);
  bool const misplaced = !model.admits(camera);
  double const deviation = picture_deviation(camera, evidence.picture, uncertainty) / evidence.radius;
  bool const uncertain =
      !(deviation < std::max(0.005, 2 * std::sqrt(evidence.equations.cost()) / evidence.radius));

  auto const warn_if = [&](bool condition, FitWarning warning) {
    if (condition) fit.warnings.push_back(warning);
  };
  warn_if(planar, FitWarning::planar_object);
  warn_if(weak, FitWarning::weak_perspective);
  warn_if(!fit.rivals.empty() || evidence.loose || underdetermined(camera, evidence.equations, setting),
          FitWarning::ambiguous);
  warn_if(mirror || (has_center && !weak && mirrors(camera)), FitWarning::mirrored);
  warn_if(evidence.refuted || misplaced || evidence.error > evidence.tolerance || !fit.contradicted.empty(),
          FitWarning::poor_fit);
  // Weak perspective already says that K means little.
  warn_if((seeks_k && !weak && implausible(k)) || suits_another_size(options.calibration),
          FitWarning::implausible_intrinsics);
  warn_if(seeks_k && !weak && *std::max_element(spread.begin(), spread.begin() + 4) > 0.1 * k[0],
          FitWarning::uncertain_intrinsics);
  warn_if(uncertain, FitWarning::uncertain_pose);

  // A rival to a loose pose is another way to continue what is seen.
  bool const undecided =
      !(deviation < 0.04) || (uncertain && std::ranges::any_of(fit.rivals, [](RivalCamera const& rival) {
                                return !rival.symmetry;
                              }));
  fit.found =
      evidence.significance > least_significance && !(evidence.refuted || mirror || misplaced || undecided);

  if (fit.parts) fit.deviations = deviations_of(camera, setting, uncertainty);
  return fit;
}

[[nodiscard]] inline bool is_better(CameraFit const& a, CameraFit const& b) {
  return std::pair(a.found, a.significance) > std::pair(b.found, b.significance);
}

/// The fit is the best of so many searches, each of which chance could have won.
inline void allow_for_searches(CameraFit& fit, std::size_t count) {
  fit.significance -= std::log10(static_cast<double>(count));
  fit.found = fit.found && fit.significance * std::numbers::ln10 > least_significance;
}

/// The evidence of a search that formed no camera at all: any of the model's, with the object in front of it.
[[nodiscard]] inline Evidence no_evidence(CameraModel const& model) {
  CameraMatrix const front{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1 / model.focal, 1}};
  return {.best = {model.nearest(model.dressed(front)), 1}, .significance = 0, .share_seen = 0};
}

}  // namespace curveproj::detail::fitting
