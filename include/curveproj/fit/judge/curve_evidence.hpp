#pragma once

// What an image of one whole curve says of a camera.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "curveproj/fit/detail/outline.hpp"
#include "curveproj/fit/judge/evidence.hpp"
#include "curveproj/fit/judge/information.hpp"
#include "curveproj/fit/judge/strays.hpp"
#include "curveproj/fit/judge/uncertainty.hpp"
#include "curveproj/fit/refine/curve_distance.hpp"

namespace curveproj::detail::fitting {

/// The object's picture, and where on it each sample of the image belongs.
struct Pairing {
  Candidate candidate;
  Path<2> seen;
  std::vector<Foot> feet;
  bool sparse = false;  ///< The camera was refined on the samples alone, and not on their polyline
  bool ends = false;    ///< The first and last samples are the pictures of the object's ends
};

/// The RMS distance that the noise and the corners of the two polylines explain.
[[nodiscard]] inline double curve_tolerance(Path<2> const& image, Path<2> const& seen) {
  constexpr double most_noise = 0.02;
  return std::max(2.5 * std::min(std::hypot(roughness(image), roughness(seen) / 2), most_noise), 1e-3);
}

/// The two-way distance between a picture and so many exact samples, spread evenly along it.
[[nodiscard]] inline double corner_distance(Path<2> const& seen, int samples) {
  Path<2> const polyline = seen.resampled(even_positions(seen, samples));
  double cost = 0;
  SegmentTree(polyline).follow(
      seen, [&] { return cost; },
      [&](int, Foot const& foot) { cost += foot.squared_distance / (2 * seen.size()); });
  return std::sqrt(cost);
}

/// Up to 512 places along the picture, each with the mean of the residuals of the samples there.
struct Profile {
  std::vector<double> residuals;
  std::vector<Vec<3>> points;  ///< Of the object
  double independent;          ///< How many independent values all the samples' residuals are worth

  Profile(Pairing const& pairing, Path<3> const& object, Path<2> const& image) {
    Path<2> const& seen = pairing.seen;
    std::vector<double> offsets;
    for (int i = 0; i < image.size(); ++i) {
      Foot const& foot = pairing.feet[i];
      Vec<2> const heading = seen.step(std::min(foot.segment, seen.size() - (seen.closed ? 1 : 2)));
      offsets.push_back(std::copysign(std::sqrt(foot.squared_distance),
                                      cross(heading, image.points[i] - seen.points[foot.segment])));
    }
    independent = independent_count(offsets);
    int const block = 1 + (image.size() - 1) / 512;
    for (int first = 0; first + block <= image.size(); first += block) {
      points.push_back(
          object.at(position_in_space(pairing.candidate.camera, object, pairing.feet[first + block / 2])));
      double& mean = residuals.emplace_back();
      for (double const offset : std::span(offsets).subspan(first, block)) mean += offset / block;
    }
  }
};

/// The share of the picture that has samples on it, in 16 parts or fewer.
[[nodiscard]] inline double share_sampled(Pairing const& pairing) {
  int const parts = std::clamp(static_cast<int>(pairing.feet.size()) / 3, 1, 16);
  std::vector<double> const starts = even_positions(pairing.seen, parts + (pairing.seen.closed ? 0 : 1));
  std::vector<bool> sampled(parts);
  for (Foot const& foot : pairing.feet)
    sampled[std::upper_bound(starts.begin() + 1, starts.begin() + parts, foot.segment + foot.fraction) -
            starts.begin() - 1] = true;
  return static_cast<double>(std::count(sampled.begin(), sampled.end(), true)) / parts;
}

/// The picture's details that the samples confirm, less the numbers that the choice of the camera can supply.
[[nodiscard]] inline double curve_significance(Pairing const& pairing, Profile const& profile,
                                               Setting const& setting) {
  std::vector<double> const& residuals = profile.residuals;
  int const count = static_cast<int>(residuals.size());
  int const parameters = effective_parameters(setting);
  double const measured = static_cast<double>(pairing.feet.size()) + (pairing.ends ? 2 : 0);
  if (measured < parameters + 1) return 0;
  double noise = 0;
  for (int i = 1; i < count; ++i) noise += squared(residuals[i] - residuals[i - 1]) / (2 * (count - 1));
  noise = std::sqrt(noise) + 1e-9;
  // A longer mean would hide an error that the choice of the camera has spread out.
  int const longest = std::max(count / 12, 1);
  auto const error_over = [&](int window) {
    window = std::min(window, longest);
    return std::max(shape_error(residuals, window), noise / std::sqrt(window)) *
           std::sqrt(measured / (measured - parameters));
  };
  // Residuals that run in stretches are what another object leaves, so they count up to twice.
  double const drift = std::clamp(shape_error(residuals, longest) * std::sqrt(longest) / noise, 1.0, 2.0);
  Path<2> even = pairing.seen.resampled(even_positions(pairing.seen, count));
  if (even.closed) even.points.push_back(even.points.front());
  double const details = shape_information(
      even.points, [&](int window) { return drift / detail_margin * error_over(window); },
      count < 64 ? 1 : 3);
  // The details lie between two points, which are matched across the curve or, if they are ends, along it
  // too.
  int const anchors = pairing.ends ? 4 : 2;
  // Perspective moves the picture about a tenth as far as the other parameters do.
  int const of_perspective = !setting.model.central() || setting.model.freedom == Freedom::pose ? 0
                             : setting.model.rigid()                                            ? 1
                                                     : setting.object.dimension;
  return share_sampled(pairing) * details + of_perspective * std::log(10.0) -
         search_information(std::max(parameters - anchors, 1), 1, error_over(longest));
}

/// All but the rivals and the mirror image.
[[nodiscard]] inline Evidence curve_evidence(Pairing const& pairing, Path<2> const& image,
                                             Setting const& setting) {
  Path<3> const& object = setting.object.path;
  // The way back weighs the samples unevenly, as the object's vertices fall among them, which costs about
  // this.
  constexpr double two_way_efficiency = 0.65;
  Profile const profile(pairing, object, image);
  double const tolerance = curve_tolerance(image, pairing.seen);
  Evidence evidence{.best = pairing.candidate,
                    .significance = curve_significance(pairing, profile, setting),
                    .error = std::sqrt(pairing.candidate.cost),
                    .tolerance = pairing.sparse
                                     ? std::max(tolerance, 2 * corner_distance(pairing.seen, image.size()))
                                     : tolerance,
                    .contradicted = strays_of(profile.residuals, profile.points, 0, 1.5 * tolerance),
                    .residuals = (pairing.sparse ? 1 : two_way_efficiency) * profile.independent};
  CurveResiduals residuals{pairing.candidate.camera, object, pairing.seen, image};
  for (int i = 0; i < image.size(); ++i) {
    residuals.add_image_point(i, pairing.feet[i]);
    if (i % (1 + image.size() / 2000) == 0)
      evidence.sightings.push_back(residuals.of_image_point(i, pairing.feet[i]));
  }
  evidence.equations = residuals.equations;
  return evidence;
}

}  // namespace curveproj::detail::fitting
