#pragma once

// Checks what a fit is told, and names the model that it asks for.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include "curveproj/fit/camera/lens.hpp"
#include "curveproj/fit/camera_fit.hpp"

namespace curveproj::detail::fitting {

enum class Freedom { pose, focal, zero_skew, projective, orthographic, scaled_orthographic, affine };

/// What a fit compares with the object.
enum class ImageKind { whole_curve, partial, matched_points };

/// K for square pixels and a principal point in the middle.
[[nodiscard]] inline Eigen::Matrix3d central_intrinsics(double focal, std::array<double, 2> const& size) {
  return Eigen::Matrix3d{{focal, 0, (size[0] - 1) / 2}, {0, focal, (size[1] - 1) / 2}, {0, 0, 1}};
}

[[nodiscard]] inline std::optional<Eigen::Matrix3d> known_intrinsics(Calibration const& known) {
  if (known.intrinsics || !known.focal_length || !known.image_size) return known.intrinsics;
  return central_intrinsics(*known.focal_length, *known.image_size);
}

[[nodiscard]] inline Freedom freedom_of(FitOptions const& options) {
  Calibration const& known = options.calibration;
  if (options.camera == CameraKind::parallel) return Freedom::affine;
  if (options.camera == CameraKind::orthographic) return Freedom::orthographic;
  if (options.camera != CameraKind::central) return Freedom::scaled_orthographic;
  if (known_intrinsics(known)) return Freedom::pose;
  return known.zero_skew ? Freedom::zero_skew : known.image_size ? Freedom::focal : Freedom::projective;
}

inline void check_intrinsics(Calibration const& known, CameraKind camera) {
  auto const positive = [](double x) { return x > 0 && std::isfinite(x); };
  if (known.image_size && !std::ranges::all_of(*known.image_size, positive))
    throw InputError("the image's width and height must be positive");
  if (camera != CameraKind::central && (known.intrinsics || known.zero_skew || known.focal_length))
    throw InputError("intrinsics and zero skew belong to a central camera only");
  if (!positive(known.focal_length.value_or(1)) || !positive(known.focal_length_guess.value_or(1)))
    throw InputError("the focal length must be positive");
  if (known.focal_length && (known.intrinsics || known.zero_skew))
    throw InputError("a focal length fixes K, so it goes with neither intrinsics nor zero skew");
  if (known.focal_length && !known.image_size)
    throw InputError("a focal length needs the image's size too, for the principal point");
  if (!known.intrinsics) return;
  Eigen::Matrix3d const& k = *known.intrinsics;
  if (!k.allFinite()) throw InputError("the intrinsics have an entry that is NaN or infinite");
  if (k(1, 0) != 0 || k(2, 0) != 0 || k(2, 1) != 0)
    throw InputError("the intrinsics must be upper triangular, with the principal point in the last column");
  if (k.diagonal().minCoeff() <= 0) throw InputError("the intrinsics must have a positive diagonal");
}

inline void check_distortion(Calibration const& known, Freedom freedom) {
  bool const fisheye = known.distortion_model == DistortionModel::fisheye;
  if ((fisheye || !known.distortion.empty()) && !known_intrinsics(known))
    throw InputError("the distortion needs the intrinsics too");
  for (std::size_t i = 0; i < known.distortion.size(); ++i) {
    if (!std::isfinite(known.distortion[i]))
      throw InputError("the distortion has a coefficient that is NaN or infinite");
    if (fisheye && i >= 4 && known.distortion[i] != 0)
      throw InputError("the fisheye model has 4 coefficients, but the distortion has more");
    if (i >= 12 && known.distortion[i] != 0)
      throw InputError("the distortion has more than 12 coefficients, but a tilted sensor is not modelled");
  }
  if (!known.estimate_distortion) return;
  if (fisheye || std::ranges::any_of(known.distortion, [](double c) { return c != 0; }))
    throw InputError("the distortion is given, so it cannot be estimated too");
  if (freedom != Freedom::pose && freedom != Freedom::focal)
    throw InputError(
        "to estimate the distortion, give the intrinsics or the image's size of a central camera");
}

inline void check_hints(FitOptions const& options, ImageKind kind) {
  if (auto const& up = options.up; up && !std::isnormal(Vec<3>(up->data()).stableNorm()))
    throw InputError("up must be a direction: finite, and not zero");
  if (auto const& range = options.distances) {
    if (!((*range)[0] >= 0 && (*range)[1] > (*range)[0]))
      throw InputError("the distances must be a least and a greater one, and not negative");
    if (options.camera != CameraKind::central) throw InputError("only a central camera has a distance");
  }
  if (auto const& box = options.region;
      box && !(Vec<4>(box->data()).allFinite() && std::min((*box)[2], (*box)[3]) > 0))
    throw InputError("the region must be finite, with a positive width and height");
  if (kind != ImageKind::partial && (options.region || options.all))
    throw InputError("region and all are for photographs and partial images");
  if (!options.start) return;
  if (!options.start->allFinite()) throw InputError("the start has an entry that is NaN or infinite");
  Vec<3> const first = Vec<3>(options.start->row(0).head<3>()).stableNormalized();
  if (!(first.cross(Vec<3>(options.start->row(1).head<3>()).stableNormalized()).norm() > 0))
    throw InputError("the start is no camera: its first two rows are dependent");
}

/// Throws unless the options name one model, with values that a camera can have, and suit the image.
[[nodiscard]] inline Lens checked_lens(FitOptions const& options, ImageKind kind) {
  Calibration const& known = options.calibration;
  check_intrinsics(known, options.camera);
  check_distortion(known, freedom_of(options));
  if (kind == ImageKind::matched_points && options.partial)
    throw InputError("partial is for curves; for matched points that may be wrong, use robust");
  if (kind != ImageKind::matched_points && options.robust)
    throw InputError("robust is for matched points; for curves among clutter, use partial");
  check_hints(options, kind);
  return {known_intrinsics(known), known.distortion, known.distortion_model};
}

}  // namespace curveproj::detail::fitting
