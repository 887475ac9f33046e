#pragma once

// Is the image a picture of the object? docs/method.md sets these beside the algorithms of Burdis, Kogan and
// Hong, SIGMA 9 (2013) 023.

#include <concepts>
#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj {

/// Is there a camera of that kind that takes the object onto the image?
[[nodiscard]] CURVEPROJ_API ProjectionResult find_projection(SpaceCurve const& object,
                                                             PlaneCurve const& image, CameraKind kind,
                                                             Options const& options = {});

/// Is there a camera with a finite centre that does?
[[nodiscard]] CURVEPROJ_API ProjectionResult central_projection(SpaceCurve const& object,
                                                                PlaneCurve const& image,
                                                                Options const& options = {});

/// Is there a camera with last row (0, 0, 0, 1) that does?
[[nodiscard]] CURVEPROJ_API ProjectionResult parallel_projection(SpaceCurve const& object,
                                                                 PlaneCurve const& image,
                                                                 Options const& options = {});

/// Every camera if there are finitely many; otherwise one, and `infinite()` is true.
[[nodiscard]] CURVEPROJ_API ProjectionResult all_projections(SpaceCurve const& object,
                                                             PlaneCurve const& image, CameraKind kind,
                                                             Options const& options = {});

/// Whether the camera is of that kind, has its entries in `options.field`, and takes the object onto the
/// image.
[[nodiscard]] CURVEPROJ_API bool verify_camera(SpaceCurve const& object, PlaneCurve const& image,
                                               Camera const& camera, CameraKind kind,
                                               Options const& options = {});

// For two parametrisations, these compile none of the code for equations, arcs and radicals. They are
// templates so that a braced list always means a curve.

namespace detail {
CURVEPROJ_API ProjectionResult whole_projection(Parametrisation<Rational, 3> const&,
                                                Parametrisation<Rational, 2> const&, CameraKind,
                                                Options const&);
}

template <std::same_as<Rational> F, std::same_as<Rational> G>
[[nodiscard]] ProjectionResult central_projection(Parametrisation<F, 3> const& object,
                                                  Parametrisation<G, 2> const& image,
                                                  Options const& options = {}) {
  return detail::whole_projection(object, image, CameraKind::central, options);
}

template <std::same_as<Rational> F, std::same_as<Rational> G>
[[nodiscard]] ProjectionResult parallel_projection(Parametrisation<F, 3> const& object,
                                                   Parametrisation<G, 2> const& image,
                                                   Options const& options = {}) {
  return detail::whole_projection(object, image, CameraKind::parallel, options);
}

// The same for ordered point lists, matched by position. No point may be the centre or be sent to infinity.

[[nodiscard]] CURVEPROJ_API ProjectionResult find_projection(SpacePoints const& object,
                                                             PlanePoints const& image, CameraKind kind,
                                                             Options const& options = {});
[[nodiscard]] CURVEPROJ_API ProjectionResult central_projection(SpacePoints const& object,
                                                                PlanePoints const& image,
                                                                Options const& options = {});
[[nodiscard]] CURVEPROJ_API ProjectionResult parallel_projection(SpacePoints const& object,
                                                                 PlanePoints const& image,
                                                                 Options const& options = {});
[[nodiscard]] CURVEPROJ_API ProjectionResult all_projections(SpacePoints const& object,
                                                             PlanePoints const& image, CameraKind kind,
                                                             Options const& options = {});
[[nodiscard]] CURVEPROJ_API bool verify_camera(SpacePoints const& object, PlanePoints const& image,
                                               Camera const& camera, CameraKind kind,
                                               Options const& options = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/projection/impl/projection.hpp"
#endif
