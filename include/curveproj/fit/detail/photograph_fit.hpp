#pragma once

// The fit of an object to a photograph.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/solid_fit.hpp"
#include "curveproj/fit/detail/stroke_fit.hpp"

namespace curveproj::detail::fitting {

/// The options with the photograph's size. Throws if they are for another.
[[nodiscard]] inline FitOptions framed(FitOptions options, std::array<double, 2> const& size) {
  auto const text = [](std::array<double, 2> const& sides) {
    return std::to_string(std::llround(sides[0])) + " x " + std::to_string(std::llround(sides[1]));
  };
  auto& known = options.calibration.image_size;
  if (known && *known != size) {
    bool const turned = *known == std::array{size[1], size[0]};
    throw InputError("the photograph has " + text(size) + " pixels, but the calibration is for " +
                     text(*known) + (turned ? "; one of them is turned by a right angle" : ""));
  }
  if (options.camera == CameraKind::central) known = size;
  options.partial = true;
  return options;
}

/// Whether the object is sought by its surface. Lines are the curves that are drawn on it or stand before it.
[[nodiscard]] inline bool is_solid(Wireframe const& object, Feature asked) {
  return !object.surface.triangles.empty() &&
         (asked == Feature::automatic || asked == Feature::edges || object.curves.empty());
}

/// Whether the photograph has so few edges that the search along curves is quick, and likely to succeed.
[[nodiscard]] inline bool is_plain(SurveyedPhotograph const& photograph) {
  constexpr double most_diagonals = 6;
  double length = 0;
  for (auto const& curve : photograph.image(Feature::edges).given)
    for (std::size_t i = 1; i < curve.points.size(); ++i)
      length += (Vec<2>(curve.points[i].data()) - Vec<2>(curve.points[i - 1].data())).norm();
  return length < most_diagonals * Vec<2>(photograph.size().data()).norm();
}

/// The sweep wants the solid's middle in the frame. In a plain photograph the search along curves proposes a
/// camera too, which may be from much closer.
[[nodiscard]] inline PhotographFit fit_by_surface(Object const& object, SurveyedPhotograph const& photograph,
                                                  FitOptions options, Feature asked) {
  PhotographFit swept = fit_solid(object, photograph, options, Care::full);
  if (swept.found || options.start) return swept;
  static_cast<void>(features_to_try(object, photograph, Feature::automatic));
  if (object.given.curves.empty() || !is_plain(photograph)) return swept;
  options.progress = {};
  PhotographFit traced = fit_along_curves(object, photograph, options, asked, Care::glance);
  if (traced.feature == Feature::edges && traced.significance > 0) {
    options.start = traced.matrix;
    traced = fit_solid(object, photograph, options, Care::full);
  }
  return traced.found ? traced : swept;
}

[[nodiscard]] inline PhotographFit fit_in_photograph(Object const& object,
                                                     SurveyedPhotograph const& photograph,
                                                     FitOptions const& options, Feature asked) {
  FitOptions const sized = framed(options, photograph.size());
  return is_solid(object.given, asked) ? fit_by_surface(object, photograph, sized, asked)
                                       : fit_along_curves(object, photograph, sized, asked, Care::full);
}

}  // namespace curveproj::detail::fitting
