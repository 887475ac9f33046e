#pragma once

// A look at an object that costs a twentieth of a fit, to choose which of a large catalogue are worth one.

#include <algorithm>
#include <vector>

#include "curveproj/fit/detail/outline.hpp"
#include "curveproj/fit/propose/viewpoint_search.hpp"
#include "curveproj/fit/refine/alignment.hpp"

namespace curveproj::detail::fitting {

struct Screening {
  int viewpoints;
  int nodes;    ///< At least; a curve of many turns gets more
  int cameras;  ///< How many of the best viewpoints are refined
  int steps;
};

/// The best matrix of the camera's kind between coarse outlines of the two curves.
[[nodiscard]] inline Candidate rough_fit(WhitenedObject const& object, Path<2> outline,
                                         CameraModel const& model, Screening how) {
  how.nodes = std::max(how.nodes, 2 * static_cast<int>(std::min(1.2 * outline.length(), 128.0)));
  Path<3> coarse = outline_of(object.path, 2048).path;
  coarse.closed = outline.closed = coarse.closed || outline.closed;
  coarse = coarse.resampled(even_positions(coarse, 2 * how.nodes));
  ViewpointSearch const search(coarse, outline, 0, how.nodes / 2);
  std::vector<Candidate> candidates =
      search.best(viewpoints(coarse, object.scale, model.central(), how.viewpoints), how.cameras);
  Alignment const alignment(coarse, outline, how.nodes);
  for (Candidate& candidate : candidates)
    refine(candidate, alignment, model.relaxed(), {.steps = how.steps, .tolerance = 0.03});
  sort_by_cost(candidates);
  return candidates.empty() ? Candidate{} : candidates.front();
}

}  // namespace curveproj::detail::fitting
