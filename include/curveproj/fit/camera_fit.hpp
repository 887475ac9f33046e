#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <string_view>
#include <vector>

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj {

/// Acts on columns (x, y, z, 1).
using CameraMatrix = Eigen::Matrix<double, 3, 4>;

struct FitOptions {
  CameraKind camera = CameraKind::central;
  Limits limits{};
};

/// A reason to trust the projected curve more than the camera that gives it.
enum class FitWarning {
  planar_object,     ///< The data say nothing of points off the object's plane
  weak_perspective,  ///< The distance to the centre, and so the focal length, is uncertain by over 10%
  ambiguous,         ///< Clearly different cameras fit equally well
  mirrored,          ///< With the object in front, the camera reverses handedness, as no real one does
};

/// One sentence for the user.
[[nodiscard]] constexpr std::string_view describe(FitWarning warning) {
  switch (warning) {
    case FitWarning::planar_object:
      return "the object is planar or nearly so, and the data fix the camera only on its plane";
    case FitWarning::weak_perspective:
      return "perspective is weak, so the centre and the focal length are poorly determined";
    case FitWarning::ambiguous:
      return "several different cameras fit equally well";
    case FitWarning::mirrored:
      return "the image is mirrored: its y axis points up, or the object's axes are left-handed";
  }
  return "";
}

struct CameraFit {
  /// Scaled so that the object's middle has depth 1. Every point of the object has a positive depth.
  CameraMatrix matrix = CameraMatrix::Zero();
  /// In image units. For curves, the root of the mean of two mean squared distances: from the image's samples
  /// to the projected polyline, and back. For matched points, the RMS reprojection error.
  double distance = 0;
  /// For curves, where each image sample lies on the object: 2.25 is a quarter of the way in space from
  /// sample 2 to the next. Empty for matched points.
  std::vector<double> positions{};
  std::vector<FitWarning> warnings{};

  [[nodiscard]] bool has(FitWarning warning) const {
    return std::find(warnings.begin(), warnings.end(), warning) != warnings.end();
  }
};

}  // namespace curveproj
