#pragma once

#include "curveproj/decision/detail/decide.hpp"
#include "curveproj/decision/detail/point_lists.hpp"
#include "curveproj/projection/detail/cameras.hpp"
#include "curveproj/projection/projection.hpp"

namespace curveproj {

CURVEPROJ_API ProjectionResult detail::projection(SpaceCurve const& object, PlaneCurve const& image,
                                                  Question const& question, Options const& options) {
  return decide(object, image, question, options, find_cameras);
}

CURVEPROJ_API ProjectionResult detail::whole_projection(Parametrisation<Rational, 3> const& object,
                                                        Parametrisation<Rational, 2> const& image,
                                                        CameraKind kind, Options const& options) {
  return ProjectionResult(decide_curves(object, image, {.kind = kind_of(kind, options.intrinsics)}, options,
                                        find_cameras_by_method));
}

CURVEPROJ_API ProjectionResult find_projection(SpaceCurve const& object, PlaneCurve const& image,
                                               CameraKind kind, Options const& options) {
  return detail::projection(object, image, {.kind = detail::kind_of(kind, options.intrinsics)}, options);
}

CURVEPROJ_API ProjectionResult central_projection(SpaceCurve const& object, PlaneCurve const& image,
                                                  Options const& options) {
  return find_projection(object, image, CameraKind::central, options);
}

CURVEPROJ_API ProjectionResult parallel_projection(SpaceCurve const& object, PlaneCurve const& image,
                                                   Options const& options) {
  return find_projection(object, image, CameraKind::parallel, options);
}

CURVEPROJ_API ProjectionResult all_projections(SpaceCurve const& object, PlaneCurve const& image,
                                               CameraKind kind, Options const& options) {
  return detail::projection(object, image, {.kind = detail::kind_of(kind, options.intrinsics), .all = true},
                            options);
}

CURVEPROJ_API bool verify_camera(SpaceCurve const& object, PlaneCurve const& image, Camera const& camera,
                                 CameraKind kind, Options const& options) {
  using namespace detail;
  bool valid = false;
  with_models(
      object, image, {.kind = kind_of(kind, options.intrinsics)}, options, [&](Setting const& setting) {
        if (options.field == Field::real && !camera.is_real()) return;
        auto const candidate = beside_radicals(camera.matrix(), setting.problem.coefficients, setting.rng);
        auto const witness = setting.check.on_orbit(candidate);
        valid = witness && setting.check.at_root(*witness, candidate.generator);
      });
  return valid;
}

CURVEPROJ_API ProjectionResult find_projection(SpacePoints const& object, PlanePoints const& image,
                                               CameraKind kind, Options const& options) {
  return detail::decide(object, image, {.kind = detail::kind_of(kind, options.intrinsics)}, options);
}

CURVEPROJ_API ProjectionResult central_projection(SpacePoints const& object, PlanePoints const& image,
                                                  Options const& options) {
  return find_projection(object, image, CameraKind::central, options);
}

CURVEPROJ_API ProjectionResult parallel_projection(SpacePoints const& object, PlanePoints const& image,
                                                   Options const& options) {
  return find_projection(object, image, CameraKind::parallel, options);
}

CURVEPROJ_API ProjectionResult all_projections(SpacePoints const& object, PlanePoints const& image,
                                               CameraKind kind, Options const& options) {
  return detail::decide(object, image, {.kind = detail::kind_of(kind, options.intrinsics), .all = true},
                        options);
}

CURVEPROJ_API bool verify_camera(SpacePoints const& object, PlanePoints const& image, Camera const& camera,
                                 CameraKind kind, Options const& options) {
  using namespace detail;
  Computation computation(options);
  computation.on(object).on(image);
  require_equal_lengths(object.size(), image.size());
  return (options.field == Field::complex || camera.is_real()) &&
         kind_of(kind, options.intrinsics).contains(camera.matrix()) &&
         first_missed(camera.matrix(), integer_points(object), integer_points(image)) == object.size();
}

}  // namespace curveproj
