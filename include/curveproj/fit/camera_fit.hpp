#pragma once

// What a fit is told, and what it returns.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj {

/// Acts on columns (x, y, z, 1).
using CameraMatrix = Eigen::Matrix<double, 3, 4>;

/// A central camera as a multiple of K [R | t], in OpenCV's convention: R X + t is the point X in a frame
/// with x to the right, y down and z forward.
struct CameraDecomposition {
  Eigen::Matrix3d intrinsics;   ///< K: upper triangular, with a positive diagonal that ends in 1
  Eigen::Matrix3d rotation;     ///< R, with determinant 1
  Eigen::Vector3d translation;  ///< t
  Eigen::Vector3d center;       ///< −Rᵀt, in the object's coordinates
};

/// What is known of a central camera. The first of `intrinsics`, `zero_skew` and `image_size` that is set
/// chooses the model; with none, all 11 parameters are free.
struct Calibration {
  /// K. Only the pose is sought.
  std::optional<Eigen::Matrix3d> intrinsics{};
  /// OpenCV's k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, or the first few. Needs `intrinsics`.
  std::vector<double> distortion{};
  /// Two focal lengths and the principal point are sought, with the pose.
  bool zero_skew = false;
  /// Width and height. One focal length is sought, with the pose: pixels are square, and the principal point
  /// is ((width − 1)/2, (height − 1)/2).
  std::optional<std::array<double, 2>> image_size{};
};

struct FitOptions {
  CameraKind camera = CameraKind::central;
  Limits limits{};
  Calibration calibration{};
  bool partial = false;  ///< For curves: the image may lack parts of the object, and hold other things
  bool robust = false;   ///< For matched points: some of the matches may be wrong
  /// Past it, or after a stop, the fit throws `Interrupted`. None by default.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token stop_token{};
};

/// A reason to doubt the camera.
enum class FitWarning {
  planar_object,           ///< The data say nothing of points off the object's plane
  weak_perspective,        ///< The distance to the centre, and so the focal length, is uncertain by over 10%
  ambiguous,               ///< Clearly different cameras fit equally well
  mirrored,                ///< With the object in front, the camera reverses handedness, as no real one does
  poor_fit,                ///< The distance is far above the image's own noise
  implausible_intrinsics,  ///< K has a skew, a pixel shape or a field of view that no ordinary camera has
  uncertain_intrinsics,    ///< A focal length or the principal point is poorly determined
  uncertain_pose,          ///< The part that is seen leaves the picture of the rest poorly determined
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
    case FitWarning::poor_fit:
      return "the distance is far above the image's own noise, so the object or the camera model is wrong, "
             "or "
             "the image is partial or has wrong matches";
    case FitWarning::implausible_intrinsics:
      return "no ordinary camera has this K, so the fit may be wrong";
    case FitWarning::uncertain_intrinsics:
      return "the data determine K poorly; give it if it is known";
    case FitWarning::uncertain_pose:
      return "the part that is seen does not fix the picture of the rest of the object";
  }
  return "";
}

/// Consecutive samples of one curve of the image that show one curve of the object. Indices count from 0.
struct MatchedPiece {
  std::size_t image_curve = 0;
  std::size_t first = 0;  ///< The first sample
  std::size_t last = 0;   ///< The last sample, which belongs to the piece too
  std::size_t object_curve = 0;

  friend bool operator==(MatchedPiece const&, MatchedPiece const&) = default;
};

/// Standard deviations, estimated from the residuals.
struct CameraDeviations {
  Eigen::Vector3d center = Eigen::Vector3d::Zero();  ///< Of each coordinate, in the object's units
  double focal_length = 0;                           ///< Of K(0, 0); 0 when K was given
};

struct CameraFit {
  /// K [R | t] before distortion, if the options hold a calibration. Otherwise scaled so that the object's
  /// middle has depth 1. What is seen of the object has positive depths.
  CameraMatrix matrix = CameraMatrix::Zero();
  /// In image units. For whole curves, the root of the mean of two mean squared distances: from the image's
  /// samples to the projected polyline, and back. For a partial image, the RMS distance from the samples of
  /// `pieces` to the projected object. For matched points, the RMS reprojection error, without `outliers`.
  double distance = 0;
  /// For whole curves, where each image sample lies on the object: 2.25 is a quarter of the way in space from
  /// sample 2 to the next. Otherwise empty.
  std::vector<double> positions{};
  std::vector<FitWarning> warnings{};
  /// Whether the picture of the object explains the image better than chance would. If not, the camera is
  /// only the best that the search met.
  bool found = false;
  /// For a partial image and for robust matching: by an estimate, chance would give a match as good in one
  /// search of 10^significance.
  double significance = 0;
  /// The share of the object that the image shows: of its length, less what its own surface hides, or of the
  /// matched points.
  double share_seen = 0;
  std::vector<MatchedPiece> pieces{};   ///< For a partial image: what belongs to the object
  std::vector<std::size_t> outliers{};  ///< For robust matching: the wrong matches, ascending
  /// K, R, t and the centre of a central camera, unless the data leave them arbitrary.
  std::optional<CameraDecomposition> parts{};
  std::optional<CameraDeviations> deviations{};  ///< With `parts`
  std::vector<double> distortion{};              ///< As given

  [[nodiscard]] bool has(FitWarning warning) const {
    return std::find(warnings.begin(), warnings.end(), warning) != warnings.end();
  }
};

}  // namespace curveproj
