#pragma once

// How unlikely an overlay is. A true match explains pieces from end to end, with residuals like noise; a
// chance match touches them along tangents and leaves again.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/information.hpp"
#include "curveproj/fit/refine/overlay.hpp"

namespace curveproj::detail::fitting {

/// How a run goes along the object.
struct Course {
  int sides = 0;  ///< How many straight sides it follows, or 0 if it also follows something else
  Vec<3> direction = Vec<3>::Zero();  ///< Of the first
  int hops = 0;                       ///< How often it goes over to a curve that does not continue the last

  Course(Run const& run, Overlay const& overlay, Segments const& segments) {
    int straight = 0;
    for (int i = run.first, previous = -1; i <= run.last; ++i) {
      if (!overlay.touches(i)) continue;
      int const segment = overlay.feet[i].segment;
      int const before = previous < 0 ? segment : overlay.feet[previous].segment;
      if (segments.sides[segment] >= 0) {
        if (straight++ == 0) direction = segments.step(segment).normalized();
        sides += sides == 0 || segments.sides[segment] != segments.sides[before] ? 1 : 0;
      }
      if (segments.curves[segment] != segments.curves[before]) {
        Vec<3> const leap =
            (overlay.point_in_space(overlay.feet[i]) - overlay.point_in_space(overlay.feet[previous]))
                .normalized();
        auto const continues = [&](int s) {
          return std::abs(leap.dot(segments.step(s).normalized())) > 0.95;
        };
        hops += continues(segment) && continues(before) ? 0 : 1;
      }
      previous = i;
    }
    if (straight < 0.85 * (run.last - run.first)) sides = 0;
  }
};

/// Sets the run's error and evidence. `crossings` is how often the picture would meet the image by chance.
inline void weigh_run(Run& run, Course const& course, Overlay const& overlay, SceneImage const& image,
                      double crossings) {
  constexpr double price_of_a_cut = 4.5;
  constexpr double price_of_a_hop = 3;
  std::vector<double> residuals;
  std::vector<Vec<2>> shape;
  residuals.reserve(run.last - run.first + 1);
  shape.reserve(residuals.capacity());
  for (int i = run.first; i <= run.last; ++i) {
    if (!overlay.touches(i)) continue;
    residuals.push_back(overlay.residual(i));
    shape.push_back(overlay.foot_point(overlay.feet[i]));
  }
  int const count = static_cast<int>(residuals.size());
  // A longer mean would hide an error that the choice of the camera has spread out.
  int const longest = std::clamp(count / 5, 7, 30);
  auto const error_over = [&](int window) {
    window = std::min(window, longest);
    return std::hypot(shape_error(residuals, window),
                      std::max(0.05 * pixel, 0.5 * image.noise / std::sqrt(window)));
  };
  run.error = error_over(7);
  double const least_error = error_over(longest);
  // Nodes that noise has spread out are far enough apart to each have a detail.
  int const finest = std::clamp(static_cast<int>(std::ceil(9 * pixel / image.spacing)), 1, 3);
  double details = shape_information(shape, error_over, finest);
  // A corner has details at every scale, but it is only a place and an angle, and real scenes favour the
  // right one.
  constexpr double numbers_in_a_corner = 1.4;
  if (course.sides > 0)
    details = std::min(details, numbers_in_a_corner * (course.sides - 1) *
                                    std::log1p(run.length / course.sides / least_error));
  // Of all the pairs of stretches so long, this many would have both ends within the error by chance.
  double const expected = crossings * 10 * squared(least_error / run.length);
  // A junction now and then is the object's own. Among a cloud of short curves, hops can follow any shape.
  int const hops = std::max(course.hops - 1 - count / 10, 0);
  run.evidence = details - std::log(expected) - price_of_a_cut * run.cuts - price_of_a_hop * hops - 1;
}

/// Sets the significance of an overlay that a search with so many parameters has met, and what goes with it.
inline void weigh(Overlay& overlay, Segments const& segments, SceneImage const& image, int parameters) {
  Box const box = overlay.picture_box.grown(4 * overlay.gate);
  double const area = overlay.runs.empty() ? 1 : (box.high - box.low).prod();
  overlay.radius = std::sqrt(area) / 2;
  double image_length = image.spacing;
  for (auto const& point : image.points)
    image_length += box.gap(point) == 0 ? image.length / image.size() : 0;
  std::vector<std::pair<Run const*, Course>> order;
  for (Run& run : overlay.runs) {
    Course const course(run, overlay, segments);
    weigh_run(run, course, overlay, image, image_length * overlay.picture_length / area);
    order.emplace_back(&run, course);
  }
  std::stable_sort(order.begin(), order.end(),
                   [](auto const& a, auto const& b) { return a.first->evidence > b.first->evidence; });
  std::vector<Vec<3>> lines;
  double log_error = 0;
  for (std::size_t k = 0; k < order.size() && (k == 0 || order[k].first->evidence > 0); ++k) {
    Run const& run = *order[k].first;
    Course const& course = order[k].second;
    // Chance gives the k-th best run k times as easily as the best.
    double earned = run.evidence + 0.5 * std::log(k + 1);
    if (course.sides == 1) {
      // A straight line is two numbers. Real scenes are full of parallels, and two of them give a third its
      // direction.
      auto const parallel = [&](Vec<3> const& other) {
        return std::abs(other.dot(course.direction)) > 1 - 1e-4;
      };
      if (std::ranges::count_if(lines, parallel) >= 2) earned /= 2;
      lines.push_back(course.direction);
    }
    overlay.significance += earned;
    overlay.plain_evidence += course.sides > 0 ? earned : 0;
    overlay.explained += run.length;
    log_error += run.length * std::log(run.error);
  }
  overlay.error = overlay.explained > 0 ? std::exp(log_error / overlay.explained) : overlay.gate;
  overlay.significance -= search_information(parameters, overlay.radius, overlay.error);
}

}  // namespace curveproj::detail::fitting
