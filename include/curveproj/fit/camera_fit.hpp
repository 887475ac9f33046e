#pragma once

// What a fit is told, and what it returns.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj {

namespace detail {
/// An error in one image, but not in a frame of a video, or in what is left when the copies are taken out.
struct BlankImage : InputError {
  using InputError::InputError;
};
}  // namespace detail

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

enum class DistortionModel {
  standard,  ///< OpenCV's k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, or the first few
  fisheye,   ///< OpenCV's fisheye k1 to k4, or the first few
};

/// What is known of a central camera. The first of `intrinsics`, `zero_skew` and `image_size` that is set
/// chooses the model; with none, all 11 parameters are free.
struct Calibration {
  /// K. Only the pose is sought.
  std::optional<Eigen::Matrix3d> intrinsics{};
  /// The coefficients of `distortion_model`. Needs `intrinsics`.
  std::vector<double> distortion{};
  /// Two focal lengths and the principal point are sought, with the pose.
  bool zero_skew = false;
  /// Width and height. One focal length is sought, with the pose: pixels are square, and the principal point
  /// is ((width − 1)/2, (height − 1)/2).
  std::optional<std::array<double, 2>> image_size{};
  DistortionModel distortion_model = DistortionModel::standard;
  /// With `image_size`, in its units: K is known to have this focal length.
  std::optional<double> focal_length{};
  /// With `image_size`: the search for the focal length starts near this one, such as a photograph's tags
  /// give.
  std::optional<double> focal_length_guess{};
  /// k1 and k2 of the standard model are sought too. Needs `intrinsics` or `image_size`.
  bool estimate_distortion = false;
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
  /// A direction in the object's coordinates. The camera is on that side of the object, as above a pitch.
  std::optional<std::array<double, 3>> up{};
  /// The least and the greatest distance from a central camera to the object's middle, in the object's units.
  std::optional<std::array<double, 2>> distances{};
  /// For a partial image: x, y, width and height of a rectangle of the image that holds the object.
  std::optional<std::array<double, 4>> region{};
  /// A rough camera. The fit looks only near it, and is not found if the object is not there.
  std::optional<CameraMatrix> start{};
  bool all = false;      ///< For a partial image: lists every copy of the object in `instances`
  unsigned threads = 0;  ///< 0 for one on each core. The result does not depend on it
  /// Told what share of a long search is done. Calls never overlap, and an exception from one stops the fit.
  std::function<void(double)> progress{};
};

/// A reason to doubt the camera.
enum class FitWarning {
  planar_object,           ///< The data say nothing of points off the object's plane
  weak_perspective,        ///< The distance to the centre, and so the focal length, is uncertain by over 10%
  ambiguous,               ///< Clearly different cameras fit equally well
  mirrored,                ///< With the object in front, the camera reverses handedness, as no real one does
  poor_fit,                ///< The distance is far above the image's own noise, or a part is contradicted
  implausible_intrinsics,  ///< K has a skew, a pixel shape or a field of view that no ordinary camera has
  uncertain_intrinsics,    ///< A focal length or the principal point is poorly determined
  uncertain_pose,          ///< The part that is seen leaves the picture of the rest poorly determined
  uncertain_distortion,    ///< The data do not fix the distortion that was estimated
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
      return "the image differs from the object's picture by far more than its noise, so the object or the "
             "camera model is wrong, or the image is partial or has wrong matches";
    case FitWarning::implausible_intrinsics:
      return "no ordinary camera has this K for this image, so the fit may be wrong";
    case FitWarning::uncertain_intrinsics:
      return "the data determine K poorly; give it if it is known";
    case FitWarning::uncertain_pose:
      return "the part that is seen does not fix the picture of the rest of the object";
    case FitWarning::uncertain_distortion:
      return "the data determine the distortion poorly; the object should fill more of the image";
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

/// Standard deviations, estimated from the residuals. They are widened where the residuals are few, so that
/// each true value lies within two of them about 95 times in 100.
struct CameraDeviations {
  Eigen::Vector3d center = Eigen::Vector3d::Zero();  ///< Of each coordinate, in the object's units
  double focal_length = 0;                           ///< Of K(0, 0); 0 when K was given
  std::array<double, 2> distortion{};                ///< Of k1 and k2; 0 unless they were estimated
};

/// A clearly different camera that fits about as well as the one returned.
struct RivalCamera {
  CameraMatrix matrix = CameraMatrix::Zero();
  double distance = 0;
  bool symmetry = false;  ///< It differs by a symmetry of the object, so that no image can tell the two apart
};

/// A stretch of the object that the image shows to be elsewhere, or to have another shape.
struct ContradictedPart {
  std::optional<std::size_t> object_curve{};    ///< Counting from 0; none for a part of the surface
  std::vector<std::array<double, 3>> points{};  ///< Along it, in the object's coordinates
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
  /// Whether the significance is over 2, and nothing else speaks against the match. If not, the camera is
  /// only the best that the search met.
  bool found = false;
  /// By an estimate, chance would give a match as good in one search of 10^significance.
  double significance = 0;
  /// The share of the object that the image shows: of its length, less what its own surface hides, or of the
  /// matched points.
  double share_seen = 0;
  std::vector<MatchedPiece> pieces{};   ///< For a partial image: what belongs to the object
  std::vector<std::size_t> outliers{};  ///< For robust matching: the wrong matches, ascending
  /// K, R, t and the centre of a central camera, unless the data leave them arbitrary.
  std::optional<CameraDecomposition> parts{};
  std::optional<CameraDeviations> deviations{};  ///< With `parts`
  std::vector<double> distortion{};              ///< As given, or as estimated
  DistortionModel distortion_model = DistortionModel::standard;
  std::vector<RivalCamera> rivals{};             ///< With the warning `ambiguous`; the closest first
  std::vector<ContradictedPart> contradicted{};  ///< With the warning `poor_fit`
  std::vector<CameraFit> instances{};            ///< With `all`: each copy that is found, this one first

  [[nodiscard]] bool has(FitWarning warning) const {
    return std::find(warnings.begin(), warnings.end(), warning) != warnings.end();
  }
};

}  // namespace curveproj
