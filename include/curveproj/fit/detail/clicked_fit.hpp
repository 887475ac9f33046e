#pragma once

// Images that are a few clicks on each curve. The chords between the clicks are not the picture, so the
// search runs on a smooth guess at it, and the clicks alone refine and judge what it meets.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/lens_fit.hpp"
#include "curveproj/fit/judge/scene_evidence.hpp"
#include "curveproj/fit/propose/scene_search.hpp"
#include "curveproj/fit/refine/curve_distance.hpp"

namespace curveproj::detail::fitting {

/// Whether the samples are few and far apart, and some curve bends among them.
[[nodiscard]] inline bool is_clicked(SceneImage const& image) {
  constexpr int most_clicks = 200;
  int count = 0;
  for (Piece const& piece : image.pieces) count += piece.samples.size();
  return count <= most_clicks && image.length > 15 * pixel * count &&
         std::ranges::any_of(image.pieces, [](Piece const& piece) { return piece.samples.size() > 2; });
}

/// The four-point rule, with the ends continued along their parabolas, four times over.
[[nodiscard]] inline std::vector<Polyline<2>> rounded(SceneImage const& image) {
  std::vector<Polyline<2>> curves;
  for (Piece const& piece : image.pieces) {
    std::vector<Vec<2>> points = piece.samples.points;
    for (int level = 0; level < 4 && points.size() > 2; ++level) {
      std::vector<Vec<2>> finer{points.front()};
      auto const bend = [&](std::size_t i) -> Vec<2> {
        i = std::clamp<std::size_t>(i, 1, points.size() - 2);
        return points[i - 1] - 2 * points[i] + points[i + 1];
      };
      for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        finer.emplace_back((points[i] + points[i + 1]) / 2 - (bend(i) + bend(i + 1)) / 16);
        finer.push_back(points[i + 1]);
      }
      points = std::move(finer);
    }
    Polyline<2>& curve = curves.emplace_back();
    for (Vec<2> const& point : points)
      curve.points.push_back({image.frame.original(point)[0], image.frame.original(point)[1]});
  }
  return curves;
}

/// The mean squared distance from each click to the nearest part of the picture.
struct ClickDistance {
  Segments const& segments;
  std::vector<Vec<2>> clicks{};
  Path<3> in_front{};  ///< Empty, since any part of the object may be behind the camera

  [[nodiscard]] Path<3> const& object() const { return in_front; }

  /// With the segment of each.
  [[nodiscard]] std::vector<Sighting> sightings(CameraMatrix const& camera,
                                                std::vector<int>* found = nullptr) const {
    Path<3> const space{segments.vertices};
    Path<2> const seen = project(camera, space);
    std::vector<Foot> feet(clicks.size());
    for (int s = 0; s < segments.size(); ++s) {
      if (!segments.exists(s) ||
          !(std::min(depth(camera, space.points[s]), depth(camera, space.points[s + 1])) > 1e-3))
        continue;
      for (std::size_t i = 0; i < clicks.size(); ++i) feet[i].take_if_nearer(seen, s, clicks[i]);
    }
    std::vector<Sighting> result;
    for (std::size_t i = 0; i < clicks.size(); ++i) {
      result.push_back({space.at(position_in_space(camera, space, feet[i])), clicks[i],
                        CurveResiduals::across(seen, feet[i], clicks[i])});
      if (found) found->push_back(feet[i].segment);
    }
    return result;
  }

  [[nodiscard]] CameraEquations operator()(Candidate const& candidate) const {
    return equations_of(sightings(candidate.camera), candidate.camera);
  }
};

/// Two clicks place a curve, and each further one is a detail of it. Each piece could have been any of the
/// object's curves or sides.
[[nodiscard]] inline double click_significance(double cost, SceneImage const& image, Segments const& segments,
                                               int parameters) {
  // A corner is clicked once for each of its curves, and is still one measurement.
  std::vector<Vec<2>> distinct;
  double repeats = 0;
  for (Piece const& piece : image.pieces) {
    for (Vec<2> const& click : piece.samples.points) {
      auto const same = [&](Vec<2> const& other) { return (other - click).norm() < 2 * pixel; };
      if (std::ranges::any_of(distinct, same))
        ++repeats;
      else
        distinct.push_back(click);
    }
  }
  auto const count = static_cast<double>(distinct.size());
  if (count < parameters + 2) return 0;
  double const error =
      std::sqrt(cost * count / (count - parameters)) * student_factor(count - parameters) + 1e-9;
  double choices = 2.0 * (segments.curves.back() + 1);
  for (int s = 0; s < segments.size(); ++s) choices += segments.sides[s] == s ? 1 : 0;
  double total = -search_information(parameters, 1, error) - repeats * std::log(1 / error);
  for (Piece const& piece : image.pieces)
    total += 2 * std::log(1 / error) - std::log(choices) +
             shape_information(
                 piece.samples.points, [&](int) { return error; }, 1);
  return total;
}

/// Every click must belong to the object. `image` holds the clicks.
[[nodiscard]] inline std::optional<Finding> fit_clicks(SceneObject const& object, SceneImage const& image,
                                                       std::vector<Polyline<2>> const& given,
                                                       FitOptions const& options) {
  constexpr double gross = 0.02;  // No hand is so unsteady
  MappedImage const guide(rounded(image), {}, options.limits);
  Setting const setting{options, object.frame, guide.frame};
  CameraModel const& model = setting.model;
  SceneSearch search(object, guide, model,
                     {.trials = 600, .start = setting.start(), .threads = options.threads});
  std::optional<Overlay> const overlay = search.run();

  ClickDistance distance{object.segments};
  for (Piece const& piece : image.pieces)
    for (Vec<2> const& click : piece.samples.points)
      distance.clicks.push_back(guide.frame.normalised(image.frame.original(click)));
  std::vector<Candidate> candidates;
  for (CameraMatrix const& camera : search.cameras()) {
    Candidate candidate{camera / camera(2, 3)};
    if (camera(2, 3) > 0) refine(candidate, distance, model, {.steps = 30, .tolerance = 1e-4});
    if (std::isfinite(candidate.cost) && model.admits(candidate.camera)) candidates.push_back(candidate);
  }
  sort_by_cost(candidates);
  if (!overlay || candidates.empty() || candidates.front().cost > squared(gross)) return std::nullopt;

  Candidate const& best = candidates.front();
  // The picture must also go from click to click.
  Overlay const joined = Settler{object, guide, model}.settle(best.camera, 12 * pixel);
  if (joined.explained < 0.6 * guide.length) return std::nullopt;
  std::vector<int> segments;
  Evidence evidence{.best = best,
                    .significance = click_significance(best.cost, image, object.segments, model.parameters()),
                    .share_seen = share_seen(joined, object),
                    .equations = distance(best),
                    .residuals = static_cast<double>(distance.clicks.size()),
                    .sightings = distance.sightings(best.camera, &segments),
                    .picture = places_on_picture(best.camera, object, guide),
                    .shape = object.segments};
  double const tie = best.cost * (1 + 12 / std::max(evidence.residuals - model.parameters(), 1.0));
  for (Candidate const& other : candidates) {
    auto const same = [&](Candidate const& known) {
      return search.alike(other.camera, known.camera, 20 * pixel);
    };
    if (other.cost <= tie && !same(best) && std::ranges::none_of(evidence.rivals, same))
      evidence.rivals.push_back(other);
  }
  Finding finding = finding_of(evidence, setting, image.lens);
  for (auto segment = segments.begin(); Piece const& piece : image.pieces) {
    std::size_t const end =
        std::min(piece.first_sample + piece.samples.size(), given[piece.curve].points.size());
    auto const curve = static_cast<std::size_t>(object.segments.curves[segment[piece.samples.size() / 2]]);
    finding.fit.pieces.push_back({piece.curve, piece.first_sample, end - 1, curve});
    segment += piece.samples.size();
  }
  return finding;
}

}  // namespace curveproj::detail::fitting
