#pragma once

#include <array>
#include <cmath>

#include "curveproj/fit/detail/tolerance_fit.hpp"
#include "curveproj/fit/tolerance.hpp"

namespace curveproj {
namespace detail::fitting {

[[nodiscard]] inline SampledFigure<3> in_space(SampledFigure<2> const& figure) {
  SampledFigure<3> result{.sampling_error = figure.sampling_error};
  for (Polyline<2> const& curve : figure.curves) {
    result.curves.push_back({.closed = curve.closed});
    for (auto const& [x, y] : curve.points) result.curves.back().points.push_back({x, y, 0});
  }
  return result;
}

[[nodiscard]] inline ToleranceFit fit_within(SampledFigure<3> const& source, SampledFigure<3> const& target,
                                             std::array<int, 2> sizes, ToleranceOptions const& options) {
  if (!(options.tolerance > 0)) throw InputError("the tolerance must be a positive number");
  Budget const budget(options.time_limit, options.stop_token);
  return ToleranceSearch(source, target, sizes, options).run();
}

}  // namespace detail::fitting

CURVEPROJ_FIT_API ToleranceFit fit_map_within(SampledFigure<2> const& source, SampledFigure<2> const& target,
                                              ToleranceOptions const& options) {
  using namespace detail::fitting;
  return fit_within(in_space(source), in_space(target), {2, 2}, options);
}

CURVEPROJ_FIT_API ToleranceFit fit_map_within(SampledFigure<3> const& source, SampledFigure<3> const& target,
                                              ToleranceOptions const& options) {
  return detail::fitting::fit_within(source, target, {3, 3}, options);
}

CURVEPROJ_FIT_API ToleranceFit fit_camera_within(SampledFigure<3> const& object,
                                                 SampledFigure<2> const& image,
                                                 ToleranceOptions const& options) {
  return detail::fitting::fit_within(object, detail::fitting::in_space(image), {3, 2}, options);
}

}  // namespace curveproj
