#pragma once

// From a camera in normalised coordinates to a fit in the caller's.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <optional>

#include "curveproj/fit/camera/camera_model.hpp"
#include "curveproj/fit/decomposition.hpp"
#include "curveproj/fit/detail/normalization.hpp"

namespace curveproj::detail::fitting {

/// What a fit is asked, and the coordinates in which it works.
struct Setting {
  FitOptions const& options;
  WhitenedObject const& object;
  Frame<2> image;
  CameraModel model{options, object, image};

  /// A camera of the caller's in these coordinates, facing the object.
  [[nodiscard]] CameraMatrix normalised(CameraMatrix camera) const {
    camera.topRows<2>() = (camera.topRows<2>() - image.middle * camera.row(2)) / image.radius;
    camera.col(3) += camera.leftCols<3>() * object.middle;
    camera.leftCols<3>() = Eigen::Matrix3d(object.radius * camera.leftCols<3>()) * object.axes;
    // The object's middle may be behind the camera, but a rigid camera does not mirror.
    double const sign = model.rigid() && model.central() ? determinant(camera) : camera(2, 3);
    camera /= std::copysign(std::max(std::abs(camera(2, 3)), axis(camera, 2).stableNorm()), sign);
    camera.leftCols<3>() *= object.scale.asDiagonal();
    if (!camera.allFinite()) throw InputError("the start is no camera: its last row is zero");
    return camera;
  }

  /// The options' start, as a camera of the model.
  [[nodiscard]] std::optional<CameraMatrix> start() const {
    return options.start ? std::optional(model.nearest(normalised(*options.start))) : std::nullopt;
  }
};

/// Gives a camera the rank that its kind demands, without moving the object's image noticeably.
inline void complete(CameraMatrix& camera, bool central, int dimension) {
  if (central && dimension == 2) {
    camera.col(2) =
        camera.col(0).cross(camera.col(1)).normalized() * camera.leftCols<2>().colwise().norm().minCoeff();
  }
  auto const parts = svd(camera.leftCols<3>());
  double const least = std::max(1e-9, 1e-13 * parts.singularValues()[0]);
  for (int k = 0; k < (central ? 3 : 2); ++k) {
    if (parts.singularValues()[k] < least)
      camera.leftCols<3>() += least * parts.matrixU().col(k) * parts.matrixV().col(k).transpose();
  }
  if (!central) camera.row(2) << 0, 0, 0, 1;
}

/// Makes the entries of K that the model fixes exact, and the matrix K [R | t].
inline void impose_calibration(CameraFit& fit, Setting const& setting, bool mirrored) {
  Calibration const& known = setting.options.calibration;
  Eigen::Matrix3d& k = fit.parts->intrinsics;
  k(0, 1) = 0;
  if (auto const given = known_intrinsics(known)) k = *given / (*given)(2, 2);
  if (setting.model.freedom == Freedom::focal) k = central_intrinsics(k(0, 0), *known.image_size);
  fit.matrix.leftCols<3>() = k * fit.parts->rotation;
  fit.matrix.col(3) = k * fit.parts->translation;
  if (mirrored) fit.matrix *= -1;
  fit.distortion = known.distortion;
  fit.distortion_model = known.distortion_model;
}

/// The matrix, its parts and the distance, from a camera and a mean squared distance.
[[nodiscard]] inline CameraFit restored(CameraMatrix camera, double cost, Setting const& setting) {
  auto const& [options, object, image, model] = setting;
  if (camera(2, 3) > 1e-6) camera /= camera(2, 3);
  camera.leftCols<3>() *= object.scale.cwiseInverse().asDiagonal();
  if (model.linear()) complete(camera, model.central(), object.dimension);
  bool const mirrored = determinant(camera) < 0;
  camera.leftCols<3>() *= object.axes.transpose();
  camera.col(3) -= camera.leftCols<3>() * (object.middle / object.radius);
  camera.topRows<2>() = image.radius * camera.topRows<2>() + image.middle * camera.row(2);
  camera.leftCols<3>() /= object.radius;
  CameraFit fit{.matrix = camera, .distance = image.radius * std::sqrt(cost), .share_seen = 1};
  if (model.central() && !(model.linear() && object.nearly_planar())) {
    try {
      fit.parts = decompose_camera(camera);
      if (!model.linear()) impose_calibration(fit, setting, mirrored);
    } catch (InputError const&) {
      // Rounding has put the centre at infinity; the fit itself is still good.
    }
  }
  if (!fit.matrix.allFinite() || !std::isnormal(image.radius / object.radius))
    throw InputError("the object and the image differ too much in size for a camera in double precision");
  return fit;
}

}  // namespace curveproj::detail::fitting
