#pragma once

// Which parameters of a camera are free. Every model is a set of 3×4 matrices in normalised coordinates,
// known by its tangents and by a map onto it, so that one refinement serves them all.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

#include "curveproj/fit/camera/options.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/detail/path.hpp"
#include "curveproj/fit/refine/least_squares.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline Vec<12> entries_of(CameraMatrix const& camera) {
  Vec<12> entries;
  for (int k = 0; k < 12; ++k) entries[k] = camera(k / 4, k % 4);
  return entries;
}

[[nodiscard]] inline CameraMatrix camera_of(Vec<12> const& entries) {
  CameraMatrix camera;
  for (int k = 0; k < 12; ++k) camera(k / 4, k % 4) = entries[k];
  return camera;
}

/// The start of a camera's row.
[[nodiscard]] inline Vec<3> axis(CameraMatrix const& camera, int row) {
  return {camera(row, 0), camera(row, 1), camera(row, 2)};
}

[[nodiscard]] inline double determinant(CameraMatrix const& camera) {
  return axis(camera, 0).cross(axis(camera, 1)).dot(axis(camera, 2));
}

[[nodiscard]] inline bool mirrors(CameraMatrix const& camera) { return determinant(camera) < 0; }

[[nodiscard]] inline Vec<3> center_of(CameraMatrix const& camera) {
  return -Eigen::Matrix3d(camera.leftCols<3>()).inverse() * camera.col(3);
}

/// The unit vector along a pixel's ray, which lies in the two planes that its coordinates give. It points
/// away from a camera that does not mirror.
[[nodiscard]] inline Vec<3> ray_through(CameraMatrix const& camera, Vec<2> const& place) {
  Vec<3> const first = axis(camera, 0) - place[0] * axis(camera, 2);
  return first.cross(axis(camera, 1) - place[1] * axis(camera, 2)).normalized();
}

/// The rigid models are those whose cameras, without `scale` and `sensor`, have the rows (m r₁, x), (m r₂, y)
/// and (m r₃ / f, d) for a rotation r, a magnification m and a focal length f, which is infinite for a
/// parallel one.
struct CameraModel {
  Freedom freedom = Freedom::projective;
  Vec<3> scale = Vec<3>::Ones();                         ///< The object's whitening
  Eigen::Matrix3d sensor = Eigen::Matrix3d::Identity();  ///< K, for a focal length of 1
  double focal = 6;                                      ///< Known, or else typical
  double magnification = 1;                              ///< Of an orthographic camera
  double handedness = 1;                                 ///< −1 for the mirror images of a rigid model
  std::optional<Vec<3>> up{};                            ///< On the object's axes
  std::array<double, 2> distances{0, infinity};          ///< To the centre, in the object's radii

  CameraModel(FitOptions const& options, WhitenedObject const& object, Frame<2> const& image)
      : freedom(freedom_of(options)), scale(object.scale), magnification(object.radius / image.radius) {
    if (auto const k = known_intrinsics(options.calibration)) {
      sensor.topLeftCorner<2, 2>() = k->topLeftCorner<2, 2>() / (*k)(0, 0);
      sensor.col(2).head<2>() = image.normalised(k->col(2).head<2>() / (*k)(2, 2));
      focal = (*k)(0, 0) / (*k)(2, 2) / image.radius;
    } else if (auto const& size = options.calibration.image_size; size && central()) {
      sensor.col(2).head<2>() = image.normalised({((*size)[0] - 1) / 2, ((*size)[1] - 1) / 2});
      focal =
          options.calibration.focal_length_guess.value_or(std::max((*size)[0], (*size)[1])) / image.radius;
    }
    if (!central()) focal = 1e3;
    if (!(focal > 1e-6 && focal < 1e12 && sensor.cwiseAbs().maxCoeff() < 1e12))
      throw InputError("the calibration and the image differ too much in size; are they in the same units?");
    // Only a rigid camera is on one side of a plane rather than the other.
    if (object.nearly_planar() && !rigid()) return;
    if (options.up) up = object.axes.transpose() * Vec<3>(options.up->data()).stableNormalized();
    if (auto const& range = options.distances)
      distances = {(*range)[0] / object.radius, (*range)[1] / object.radius};
  }

  [[nodiscard]] CameraModel mirrored() const {
    CameraModel result = *this;
    result.handedness = -handedness;
    return result;
  }

  [[nodiscard]] CameraModel with(Freedom other) const {
    CameraModel result = *this;
    result.freedom = other;
    return result;
  }

  [[nodiscard]] bool central() const { return freedom <= Freedom::projective; }
  /// Whether every matrix of the camera's kind belongs to it.
  [[nodiscard]] bool linear() const { return freedom == Freedom::projective || freedom == Freedom::affine; }
  [[nodiscard]] bool rigid() const { return !linear() && freedom != Freedom::zero_skew; }
  [[nodiscard]] CameraModel relaxed() const {
    return with(central() ? Freedom::projective : Freedom::affine);
  }
  [[nodiscard]] int parameters() const {
    return std::array{6, 7, 10, 11, 5, 6, 8}[static_cast<int>(freedom)];
  }

  /// Whether the camera is where the caller says that it is. A parallel one looks along the cross product of
  /// its first two rows.
  [[nodiscard]] bool admits(CameraMatrix camera) const {
    if (!up && distances[0] == 0 && distances[1] == infinity) return true;
    for (int k = 0; k < 3; ++k) camera.col(k) /= scale[k];
    if (!central()) return !up || up->dot(axis(camera, 0).cross(axis(camera, 1))) < 0;
    Vec<3> const center = center_of(camera);
    return (!up || up->dot(center) > 0) && center.norm() >= distances[0] && center.norm() <= distances[1];
  }

  /// The camera without `scale` and `sensor`, and back.
  [[nodiscard]] CameraMatrix bare(CameraMatrix camera) const {
    for (int k = 0; k < 3; ++k) camera.col(k) /= scale[k];
    camera.row(1) = (camera.row(1) - sensor(1, 2) * camera.row(2)) / sensor(1, 1);
    camera.row(0) -= sensor(0, 1) * camera.row(1) + sensor(0, 2) * camera.row(2);
    return camera;
  }
  [[nodiscard]] CameraMatrix dressed(CameraMatrix camera) const {
    for (int k = 0; k < 3; ++k) camera.col(k) *= scale[k];
    return sensor * camera;
  }

  /// A camera of the model that shows the object's middle at the same place, and the rest nearly so.
  [[nodiscard]] CameraMatrix nearest(CameraMatrix camera) const {
    if (!central() && camera(2, 3) != 1) camera /= camera(2, 3);
    if (!central()) camera.row(2) << 0, 0, 0, 1;
    if (linear()) return camera;
    if (freedom == Freedom::zero_skew) return without_skew(camera);
    camera = bare(camera);
    Vec<3> const first = axis(camera, 0);
    Vec<3> const second = axis(camera, 1);
    Vec<3> const sum = (first.normalized() + second.normalized()).normalized();
    Vec<3> const difference = (first.normalized() - second.normalized()).normalized();
    Vec<3> const forward = handedness * difference.cross(sum);
    double const m = freedom == Freedom::orthographic ? magnification : (first.norm() + second.norm()) / 2;
    double perspective = central() ? m / focal : 0;
    if (freedom == Freedom::focal)
      perspective = std::clamp(axis(camera, 2).dot(forward), 1e-4 * perspective, 20 * perspective);
    camera.row(0).head<3>() = m / std::numbers::sqrt2 * (sum + difference);
    camera.row(1).head<3>() = m / std::numbers::sqrt2 * (sum - difference);
    camera.row(2).head<3>() = perspective * forward;
    return dressed(camera);
  }

  /// A multiple of the camera is the same camera, so that direction is left out.
  [[nodiscard]] Tangents<12> tangents(CameraMatrix const& camera) const {
    Tangents<12> result;
    if (freedom == Freedom::zero_skew) {
      Vec<12> const normal = skew_of(camera).gradient.normalized();
      int steepest = 0;
      normal.cwiseAbs().maxCoeff(&steepest);
      for (int k = 0; k < 11; ++k)
        if (k != steepest) result.add(Vec<12>::Unit(k) - normal[k] * normal);
    } else if (linear()) {
      for (int k = 0; k < parameters(); ++k) result.add(Vec<12>::Unit(k));
    } else {
      CameraMatrix const plain = bare(camera);
      for (int k = 0; k < 3; ++k) {
        CameraMatrix turn = CameraMatrix::Zero();
        for (int row = 0; row < 3; ++row) turn.row(row).head<3>() = axis(plain, row).cross(Vec<3>::Unit(k));
        result.add(entries_of(dressed(turn)));
      }
      for (int row = 0; row < (freedom == Freedom::orthographic ? 2 : 3); ++row)
        result.add(Vec<12>::Unit(4 * row + 3));
      if (freedom == Freedom::focal) {
        CameraMatrix zoom = CameraMatrix::Zero();
        zoom.row(2).head<3>() = axis(plain, 2);
        result.add(entries_of(dressed(zoom)));
      }
    }
    return result;
  }

  /// About the angle between the two cameras' orientations.
  [[nodiscard]] double turn_between(CameraMatrix const& a, CameraMatrix const& b) const {
    CameraMatrix const first = bare(a);
    CameraMatrix const second = bare(b);
    auto const turn = [&](int row) {
      return (axis(first, row).normalized() - axis(second, row).normalized()).norm();
    };
    return std::max(turn(0), turn(1));
  }

 private:
  struct Skew {
    double value;
    Vec<12> gradient;
  };

  /// K has no skew when (a × c)·(b × c) = 0 for the rows a, b, c of the left block (Faugeras).
  [[nodiscard]] Skew skew_of(CameraMatrix const& camera) const {
    Vec<3> const a = axis(camera, 0).cwiseQuotient(scale);
    Vec<3> const b = axis(camera, 1).cwiseQuotient(scale);
    Vec<3> const c = axis(camera, 2).cwiseQuotient(scale);
    Vec<3> const ac = a.cross(c);
    Vec<3> const bc = b.cross(c);
    Skew skew{ac.dot(bc), Vec<12>::Zero()};
    skew.gradient.segment<3>(0) = c.cross(bc).cwiseQuotient(scale);
    skew.gradient.segment<3>(4) = c.cross(ac).cwiseQuotient(scale);
    skew.gradient.segment<3>(8) = (bc.cross(a) + ac.cross(b)).cwiseQuotient(scale);
    return skew;
  }

  /// Newton's steps move the picture least, and a shear then removes what they leave.
  [[nodiscard]] CameraMatrix without_skew(CameraMatrix camera) const {
    for (int round = 0; round < 4; ++round) {
      auto const [value, gradient] = skew_of(camera);
      camera -= camera_of(value / (gradient.squaredNorm() + 1e-300) * gradient);
    }
    Vec<3> const c = axis(camera, 2).cwiseQuotient(scale);
    Vec<3> const b = axis(camera, 1).cwiseQuotient(scale);
    camera.row(0).head<3>() -=
        skew_of(camera).value / (b.cross(c).squaredNorm() + 1e-300) * camera.row(1).head<3>();
    return camera;
  }
};

}  // namespace curveproj::detail::fitting
