#pragma once

// The fit of matched points: propose, refine, judge.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/lens_fit.hpp"
#include "curveproj/fit/judge/point_evidence.hpp"

namespace curveproj::detail::fitting {

/// How many matches leave finitely many cameras.
[[nodiscard]] inline int minimal_sample(CameraModel const& model, bool planar) {
  if (planar && !model.rigid()) return model.central() ? 4 : 3;
  return model.freedom == Freedom::zero_skew ? 6 : (model.parameters() + 1) / 2;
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

/// The mean squared error in the real image, of which the refinement has a close approximation.
[[nodiscard]] inline double real_cost(CameraMatrix const& camera, NormalisedMatches const& all,
                                      Lens const& lens) {
  auto const real = [&](Vec<2> const& ideal) { return lens.distorted(all.plane.original(ideal)); };
  double cost = 0;
  for (int i = 0; i < all.matches.size(); ++i) {
    Vec<2> const error = real(project(camera, all.matches.points.points[i])) - real(all.matches.targets[i]);
    cost += (error / all.plane.radius).squaredNorm() / all.matches.size();
  }
  return cost;
}

/// `start` is in the caller's coordinates. With `trusted` it is a consensus, which has no rival or mirror
/// image if the points are many and far from a plane.
[[nodiscard]] inline Evidence evidence_of_matches(NormalisedMatches const& all, Lens const& lens,
                                                  std::optional<CameraMatrix> const& start,
                                                  bool trusted = false) {
  constexpr Effort effort{.steps = 200, .tolerance = 1e-12};
  auto const& [space, plane, setting, matches] = all;
  CameraModel const& model = setting.model;
  double const spread = std::sqrt(std::max(plane.covariance.determinant(), 0.0));
  Candidate near;
  if (start) {
    near.camera = model.nearest(setting.normalised(*start));
    near.camera /= near.camera(2, 3);
    if (near.camera.allFinite())
      refine(near, matches, model, trusted ? Effort{effort.steps, 0.01 / matches.size()} : effort);
  }
  bool const alone = trusted && std::isfinite(near.cost) && matches.size() >= 10 && space.spread[2] > 0.2;
  Reprojection const few = alone ? Reprojection() : matches.thinned(model.linear() ? matches.size() : 200);
  std::vector<Candidate> candidates = alone ? std::vector{near} : cameras_for(few, model, effort);
  if (candidates.empty()) throw InputError("the matched points do not fix a camera of this model");
  auto const misplaced = [&](Candidate const& candidate) { return !model.admits(candidate.camera); };
  if (!std::ranges::all_of(candidates, misplaced)) std::erase_if(candidates, misplaced);

  // With a start of the caller's, the other minima are only wanted as rivals.
  Candidate best = candidates.front();
  if (std::isfinite(near.cost) && (alone || setting.options.start)) {
    best = near;
  } else if (few.size() < matches.size()) {
    refine(best, matches, model, effort);
  }

  Evidence evidence =
      point_evidence(best, candidates, alone ? matches.size() : few.size(), matches, spread, setting);
  if (model.rigid() && model.central() && few.size() > 5 && !space.nearly_planar()) {
    auto const others = cameras_for(few, model.mirrored(), {.steps = 30, .tolerance = 1e-4});
    if (!others.empty() && others.front().cost + 1e-12 < candidates.front().cost)
      evidence.mirror_significance =
          point_significance(others.front().cost, matches, spread, model.parameters());
  }
  if (lens.distorts()) evidence.best.cost = real_cost(best.camera, all, lens);
  return evidence;
}

[[nodiscard]] inline Finding fit_matches(std::vector<std::array<double, 3>> const& object,
                                         std::vector<std::array<double, 2>> const& image,
                                         FitOptions const& options, Lens const& lens) {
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
  if (!options.robust) return finding_of(evidence_of_matches(all, lens, options.start), all.setting, lens);

  // The right matches are normalised afresh, since wrong ones may lie far away.
  Consensus const consensus =
      ConsensusSearch(all.matches, all.setting.model, sample).run(all.setting.start());
  std::vector<std::array<double, 3>> right_object;
  std::vector<std::array<double, 2>> right_image;
  std::vector<std::size_t> outliers;
  right_object.reserve(consensus.inliers.size());
  right_image.reserve(consensus.inliers.size());
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (std::size_t const next = right_object.size();
        next < consensus.inliers.size() && consensus.inliers[next] == static_cast<int>(i)) {
      right_object.push_back(object[i]);
      right_image.push_back(ideal[i]);
    } else {
      outliers.push_back(i);
    }
  }
  NormalisedMatches const right(right_object, right_image, options, lens);
  Evidence evidence =
      consensus.camera
          ? evidence_of_matches(right, lens, restored(*consensus.camera, 0, all.setting).matrix, true)
          : evidence_of_matches(right, lens, options.start);
  // Choosing which matches to keep gives chance many more tries.
  evidence.mirror_significance += consensus.significance - evidence.significance;
  evidence.significance = consensus.significance;
  evidence.share_seen = static_cast<double>(right_object.size()) / static_cast<double>(object.size());
  Finding finding = finding_of(evidence, right.setting, lens);
  finding.fit.outliers = std::move(outliers);
  return finding;
}

}  // namespace curveproj::detail::fitting
