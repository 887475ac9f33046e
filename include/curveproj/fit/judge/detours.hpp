#pragma once

// Near misses in a partial image. A part of the object that is merely hidden leaves a gap; one that has
// another shape leaves a curve that parts from the picture, runs beside the gap, and meets the picture again.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/strays.hpp"
#include "curveproj/fit/refine/overlay.hpp"

namespace curveproj::detail::fitting {

/// The stretches of the image, as their first and last nodes, that are not explained but join what is at both
/// ends: along their own piece, or where another piece ends. The outline of something in front passes by such
/// ends.
[[nodiscard]] inline std::vector<std::pair<int, int>> detours_of(Overlay const& overlay,
                                                                 SceneImage const& image) {
  std::vector<bool> explained(image.size());
  std::vector<bool> matched(image.pieces.size());
  for (Run const& run : overlay.runs) {
    if (!overlay.counts(run)) continue;
    std::fill(explained.begin() + run.first, explained.begin() + run.last + 1, true);
    matched[image.nodes[run.first].piece] = true;
  }
  double const reach = 1.5 * image.spacing + 3 * image.noise;
  auto const meets_an_end = [&](int node) {
    bool meets = false;
    image.grid.within(Box{image.points[node], image.points[node]}.grown(reach), [&](int other) {
      int const index = image.nodes[other].piece;
      meets = meets || (matched[index] && index != image.nodes[node].piece &&
                        (other == image.pieces[index].begin || other + 1 == image.pieces[index].end) &&
                        (image.points[other] - image.points[node]).norm() < reach);
    });
    return meets;
  };
  std::vector<std::pair<int, int>> result;
  for (Piece const& piece : image.pieces) {
    for (int first = piece.begin, last = first; first < piece.end; first = ++last) {
      if (explained[first]) continue;
      while (last + 1 < piece.end && !explained[last + 1]) ++last;
      if (last - first >= 6 && (first > piece.begin || meets_an_end(first)) &&
          (last + 1 < piece.end || meets_an_end(last)))
        result.emplace_back(first, last);
    }
  }
  return result;
}

/// What counts as another shape.
struct Strictness {
  double tolerance;  ///< Of the distance from the picture
  double shortest;   ///< Of a detour, and of the picture of a part that is named
  double reach;      ///< How far a detour may be from the gap, in its own lengths
};

/// Marks the segments that no run covers and that the detour runs beside, if it does so for most of its
/// length.
inline void mark_beside(std::vector<bool>& marked, std::pair<int, int> const& detour,
                        std::vector<int> const& uncovered, Overlay const& overlay, SceneImage const& image,
                        Strictness const& strictness) {
  constexpr int probes = 16;
  auto const [first, last] = detour;
  double const length = image.nodes[last].along - image.nodes[first].along;
  if (length < strictness.shortest) return;
  double const reach = std::min(strictness.reach * length, overlay.radius);
  std::vector<int> beside;
  double farthest = 0;
  for (int k = 0; k < probes; ++k) {
    int const node = first + (2 * k + 1) * (last - first) / (2 * probes);
    Foot foot;
    for (int const s : uncovered)
      if (std::abs(cross(overlay.heading(s), image.nodes[node].tangent)) < 0.6)
        foot.take_if_nearer(overlay.seen, s, image.points[node]);
    if (!(foot.squared_distance < squared(reach))) continue;
    beside.push_back(foot.segment);
    farthest = std::max(farthest, std::abs(cross(overlay.heading(foot.segment),
                                                 image.points[node] - overlay.foot_point(foot))));
  }
  if (4 * beside.size() < 3 * probes || farthest < strictness.tolerance) return;
  for (int const s : beside) marked[s] = true;
}

[[nodiscard]] inline std::vector<ObjectPart> contradicted_parts(Overlay const& overlay,
                                                                Segments const& segments,
                                                                SceneImage const& image,
                                                                Strictness const& strictness) {
  std::vector<bool> const covered = overlay.covered();
  std::vector<int> uncovered;
  for (int s = 0; s < segments.size(); ++s)
    if (overlay.shows(s) && !covered[s]) uncovered.push_back(s);
  std::vector<bool> marked(segments.size());
  for (auto const& detour : detours_of(overlay, image)) {
    checkpoint();
    mark_beside(marked, detour, uncovered, overlay, image, strictness);
  }
  std::vector<ObjectPart> parts;
  for (auto first = uncovered.begin(), end = first; first != uncovered.end(); first = end) {
    for (++end; end != uncovered.end() && *end == end[-1] + 1;) ++end;
    auto const is_marked = [&](int s) -> bool { return marked[s]; };
    auto const from = std::find_if(first, end, is_marked);
    if (from == end) continue;
    int const to = *std::find_if(std::reverse_iterator(end), std::reverse_iterator(from), is_marked);
    parts.push_back(
        {segments.curves[*from], {segments.vertices.begin() + *from, segments.vertices.begin() + to + 2}});
  }
  // A small fault stays within the gate.
  for (Run const& run : overlay.runs) {
    std::vector<double> residuals;
    std::vector<Vec<3>> points;
    for (int i = run.first; i <= run.last && overlay.counts(run); ++i) {
      if (!overlay.touches(i)) continue;
      residuals.push_back(overlay.residual(i));
      points.push_back(overlay.point_in_space(overlay.feet[i]));
    }
    for (ObjectPart& part :
         strays_of(residuals, points, segments.curves[overlay.feet[run.first].segment], strictness.tolerance))
      parts.push_back(std::move(part));
  }
  std::erase_if(parts, [&](ObjectPart const& part) {
    return project(overlay.camera, Path<3>{part.points}).length() < strictness.shortest;
  });
  return parts;
}

}  // namespace curveproj::detail::fitting
