#pragma once

#include <utility>
#include <vector>

#include "curveproj/fit/camera/lens.hpp"
#include "curveproj/fit/detail/order.hpp"

namespace curveproj::detail::fitting {

/// A whole image, checked and free of distortion.
struct WholeImage {
  Lens lens;
  Polyline<2> const& given;
  Centered<2> plane;
  std::vector<int> suspects;

  WholeImage(Polyline<2> const& image, Lens distortion, Limits const& limits)
      : lens(std::move(distortion)),
        given(image),
        plane(checked_curve(image, "image", limits)),
        suspects(suspect_steps(image)) {
    if (lens.distorts()) plane = centered<2>(lens.ideal(image.points), image.closed, Weighting::by_length);
  }

  /// The mean of the two mean squared distances between the image and `seen`, measured through the lens.
  [[nodiscard]] double real_cost(Path<2> const& seen) const {
    auto const real = [&](Vec<2> const& point) { return lens.distorted(plane.original(point)); };
    double cost = 0;
    auto const add = [&](Path<2> const& from, Path<2> const& to) {
      auto const take = [&](int i, Foot const& foot) {
        Vec<2> const gap = real(to.at(foot.segment + foot.fraction)) - real(from.points[i]);
        cost += (gap / plane.radius).squaredNorm() / (2 * from.size());
      };
      SegmentTree(to).follow(
          from, [&] { return cost; }, take);
    };
    add(plane.path, seen);
    add(seen, plane.path);
    return cost;
  }
};

}  // namespace curveproj::detail::fitting
