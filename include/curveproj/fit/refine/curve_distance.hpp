#pragma once

#include <cmath>

#include "curveproj/fit/detail/path.hpp"
#include "curveproj/fit/detail/segment_tree.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// Turns nearest points between a projected object and an image into residuals. Each is measured across the
/// curve, so that a step is free to slide one curve along the other.
struct CurveResiduals {
  CameraMatrix const& camera;
  Path<3> const& object;
  Path<2> const& seen;  ///< The projected object
  Path<2> const& image;
  CameraEquations equations{};

  /// Image point `i`, whose nearest point on `seen` is `foot`.
  [[nodiscard]] Sighting of_image_point(int i, Foot const& foot) const {
    return {object.at(position_in_space(camera, object, foot)), image.points[i],
            across(seen, foot, image.points[i]), 0.5 / image.size()};
  }

  void add_image_point(int i, Foot const& foot) { of_image_point(i, foot).add_to(equations, camera); }

  /// Object point `i`, whose image is nearest to `foot` on the image.
  void add_object_point(int i, Foot const& foot) {
    Sighting{object.points[i], image.at(foot.segment + foot.fraction), across(image, foot, seen.points[i]),
             0.5 / object.size()}
        .add_to(equations, camera);
  }

  /// The unit vector along which the distance from `point` to the path grows.
  [[nodiscard]] static Vec<2> across(Path<2> const& path, Foot const& foot, Vec<2> const& point) {
    Vec<2> const step = path.step(foot.segment);
    bool const at_vertex = (foot.fraction == 0 || foot.fraction == 1) && foot.squared_distance > 1e-28;
    return (at_vertex ? Vec<2>(point - path.at(foot.segment + foot.fraction)) : Vec<2>(-step[1], step[0]))
        .normalized();
  }
};

/// The mean of two mean squared distances: from the image's points to the projected object, and back. Either
/// alone would reward a camera that collapses or blows up the curve.
class CurveDistance {
 public:
  CurveDistance(Path<3> const& object, Path<2> const& image) : object_(object), image_(image), tree_(image) {}

  [[nodiscard]] Path<3> const& object() const { return object_; }

  [[nodiscard]] CameraEquations operator()(Candidate const& candidate) const {
    Path<2> const seen = project(candidate.camera, object_);
    SegmentTree const seen_tree(seen);
    CurveResiduals residuals{candidate.camera, object_, seen, image_};
    // The image is the usual tangle, so it is searched last, when the cost so far allows the most.
    auto const cost = [&] { return residuals.equations.cost(); };
    seen_tree.follow(image_, cost, [&](int i, Foot const& foot) { residuals.add_image_point(i, foot); });
    tree_.follow(seen, cost, [&](int i, Foot const& foot) { residuals.add_object_point(i, foot); });
    return residuals.equations;
  }

 private:
  Path<3> const& object_;
  Path<2> const& image_;
  SegmentTree tree_;
};

}  // namespace curveproj::detail::fitting
