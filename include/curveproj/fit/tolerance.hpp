#pragma once

// Maps, cameras and symmetries of figures that are equal only within a tolerance.

#include <Eigen/Core>
#include <chrono>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/core/group.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// The set of the points of some curves. How it is cut into them, their order and their directions are free.
template <std::size_t N>
struct SampledFigure {
  std::vector<Polyline<N>> curves{};
  double sampling_error = 0;  ///< How far the polylines may be from the curves that they stand for
};

struct ToleranceOptions {
  double tolerance = 0;                     ///< In the target's units. It must be positive
  Group group = Group::projective;          ///< For a map
  bool reflections = true;                  ///< For a map: it may reverse the orientation
  CameraKind camera = CameraKind::central;  ///< For a camera
  Calibration calibration{};                ///< For a central camera; without distortion
  bool all = false;                         ///< Lists every distinct map in `instances`
  bool matched = false;  ///< Each figure is a list of points, and the two correspond one to one
  Limits limits{};
  /// Past it, or after a stop, the fit throws `Interrupted`. None by default.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token stop_token{};
};

struct NearMap {
  Eigen::MatrixXd matrix{};  ///< 3×3, 4×4 or 3×4, of exactly its kind. It acts on columns that end in 1
  /// No point of the moved source or of the target is further than this from the other figure.
  double distance = 0;
  double sampling = 0;                         ///< The part of `distance` that allows for the sampling errors
  std::optional<CameraDecomposition> parts{};  ///< Of a central camera, unless the data leave them arbitrary
};

struct ToleranceFit : NearMap {
  /// Whether the distance is within the tolerance. If not, the map is the closest that the search met, which
  /// is no proof that there is none.
  bool found = false;
  bool too_coarse = false;           ///< A map failed only by the allowance for sampling
  std::vector<NearMap> instances{};  ///< With `all`: this one first, and alone if `continuous`
  bool continuous = false;           ///< With `all`: the map can move on and stay within the tolerance
  /// With `all` and one figure twice, such as "dihedral of order 12" or "continuous". Empty if the maps that
  /// pass do not form a group, as when the figure is about a tolerance away from a more symmetric one.
  std::string symmetry_group{};
};

/// A map of the group that takes `source` to within the tolerance of `target`. No first guess is needed.
/// Throws for a tolerance of half the target's length or more, within which any figure would pass.
[[nodiscard]] CURVEPROJ_FIT_API ToleranceFit fit_map_within(SampledFigure<2> const& source,
                                                            SampledFigure<2> const& target,
                                                            ToleranceOptions const& options);
[[nodiscard]] CURVEPROJ_FIT_API ToleranceFit fit_map_within(SampledFigure<3> const& source,
                                                            SampledFigure<3> const& target,
                                                            ToleranceOptions const& options);

/// The same for a camera, which must show all of the object.
[[nodiscard]] CURVEPROJ_FIT_API ToleranceFit fit_camera_within(SampledFigure<3> const& object,
                                                               SampledFigure<2> const& image,
                                                               ToleranceOptions const& options);

}  // namespace curveproj

#ifndef CURVEPROJ_FIT_COMPILED
#include "curveproj/fit/impl/tolerance.hpp"
#endif
