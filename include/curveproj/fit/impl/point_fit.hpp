#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/fit/diagnosis.hpp"
#include "curveproj/fit/least_squares.hpp"
#include "curveproj/fit/normalization.hpp"
#include "curveproj/fit/point_fit.hpp"

namespace curveproj {
namespace detail::fitting {

/// The mean squared distance from each projected point to its partner.
class Reprojection {
 public:
  Reprojection(Path<3> const& object, Path<2> const& image) : object_(object), image_(image) {}

  [[nodiscard]] Path<3> const& object() const { return object_; }

  [[nodiscard]] NormalEquations operator()(Candidate const& candidate) const {
    NormalEquations equations;
    for (int i = 0; i < object_.size(); ++i) {
      for (int axis = 0; axis < 2; ++axis)
        equations.add(candidate.camera, object_.points[i], image_.points[i], Vec<2>::Unit(axis),
                      1.0 / object_.size());
    }
    return equations;
  }

  /// The direct linear transformation: least squares on P₁X − u·P₃X and P₂X − v·P₃X. Its scale is fixed by
  /// the depth of the object's middle, which cannot be 0. Entries that a planar object leaves free come out
  /// as 0.
  [[nodiscard]] Candidate linear_estimate(CameraKind kind) const {
    NormalEquations equations;
    for (int i = 0; i < object_.size(); ++i) {
      Vec<4> const point = object_.points[i].homogeneous();
      for (int axis = 0; axis < 2; ++axis) {
        Vec<12> derivative = Vec<12>::Zero();
        derivative.segment<4>(4 * axis) = point;
        derivative.tail<4>() = -image_.points[i][axis] * point;
        equations.add(derivative, -image_.points[i][axis], 1.0 / object_.size());
      }
    }
    Candidate estimate{.camera = equations.step(kind, 1e-13).change};
    estimate.camera(2, 3) = 1;
    return estimate;
  }

 private:
  Path<3> const& object_;
  Path<2> const& image_;
};

}  // namespace detail::fitting

CURVEPROJ_FIT_API CameraFit fit_camera_to_points(std::vector<std::array<double, 3>> const& object,
                                                 std::vector<std::array<double, 2>> const& image,
                                                 FitOptions const& options) {
  using namespace detail::fitting;
  bool const central = options.camera == CameraKind::central;
  check_points(object, "object", central ? 4 : 3, options.limits);
  check_points(image, "image", 3, options.limits);
  if (object.size() != image.size())
    throw InputError("matched lists must have one length, but the object has " +
                     std::to_string(object.size()) + " points and the image has " +
                     std::to_string(image.size()));
  WhitenedObject const space(centered<3>(object, false, Weighting::by_point));
  Centered<2> const plane = centered<2>(image, false, Weighting::by_point);
  if (space.dimension < 2)
    throw InputError("the object's points lie on one line, which does not fix a camera");
  if (central && !space.nearly_planar()) check_points(object, "object", 6, options.limits);

  Reprojection const objective(space.path, plane.path);
  auto const from_linear = [&](CameraKind kind) {
    Candidate candidate = objective.linear_estimate(kind);
    refine(candidate, objective, options.camera, {.steps = 200, .tolerance = 1e-12});
    return candidate;
  };
  Candidate best = from_linear(options.camera);
  // With few points and much noise, the linear perspective can be wild enough to start in the wrong basin.
  if (central) {
    if (Candidate const other = from_linear(CameraKind::parallel); other.cost < best.cost) best = other;
  }
  CameraFit fit = restored(best.camera, best.cost, options.camera, space, plane);
  fit.warnings = diagnose(best.camera, options.camera, space, {objective(best), 2 * space.path.size()});
  return fit;
}

}  // namespace curveproj
