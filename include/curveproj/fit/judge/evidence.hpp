#pragma once

#include <cstddef>
#include <numbers>
#include <optional>
#include <vector>

#include "curveproj/fit/object/segments.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// In nats: a match is found only if chance would give one as good in less than one search of 100.
inline constexpr double least_significance = 2 * std::numbers::ln10;

/// A stretch of the object, in the coordinates of the fit.
struct ObjectPart {
  std::optional<std::size_t> curve;
  std::vector<Vec<3>> points;
};

/// What the image says for and against a camera. Each kind of fit gathers it in its own way, in the
/// coordinates of its `Setting`, and `judge` alone turns it into a verdict.
struct Evidence {
  Candidate best{};  ///< With the mean squared distance that the caller is told

  /// In nats: minus the logarithm of how many matches as good a search of this kind meets by chance, when
  /// what is missing and what real scenes have in common are allowed for.
  double significance = -infinity;
  double mirror_significance = -infinity;  ///< The same for the best camera that mirrors, if one was sought
  bool refuted = false;                    ///< However significant, it cannot be the object's picture
  double share_seen = 1;

  double error = 0;                        ///< Of the picture's shape
  double tolerance = infinity;             ///< The largest error that noise and sampling explain
  std::vector<ObjectPart> contradicted{};  ///< Where the image shows another shape

  CameraEquations equations{};        ///< At the camera, with weights that sum to about 1
  double residuals = 0;               ///< How many independent ones the equations hold
  std::vector<Sighting> sightings{};  ///< A fair sample of them, from which the distortion can be estimated

  /// Where parts may be unseen: places all over the picture, with the directions across it, and its radius.
  std::vector<Sighting> picture{};
  double radius = 1;

  std::vector<Candidate> rivals{};  ///< Clearly different cameras that fit about as well
  bool loose = false;               ///< So do cameras far from it that are no separate minima
  Segments shape{};                 ///< With rivals: the object's curves, to tell which are symmetries
};

}  // namespace curveproj::detail::fitting
