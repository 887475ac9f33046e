#pragma once

// Calibrations as other programs save them; docs/image-files.md lists those. Everything here throws
// `InputError`, also for a lens that `Calibration` cannot hold. With a path, an error starts with the file's
// name.

#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/fit/camera_fit.hpp"

namespace curveproj {

struct FileCamera {
  std::string name{};  ///< Such as "cam0" or "frames/7"; empty for a camera that is the whole file
  /// In OpenCV's conventions, for the images that the camera delivers. Nothing if it is refused.
  std::optional<Calibration> calibration{};
  std::vector<std::string> notes{};  ///< What was converted or passed over, or why it is refused
};

struct CalibrationFile {
  std::string format{};               ///< "table", "YAML", "JSON", "XML" or "COLMAP"
  std::vector<FileCamera> cameras{};  ///< At least one

  /// The camera of that name, which has a calibration. The name may be left out if all the cameras are alike.
  [[nodiscard]] FileCamera const& camera(std::string_view name = {}) const;
};

[[nodiscard]] CalibrationFile read_cameras(std::istream& in, Limits const& limits = {});
[[nodiscard]] CalibrationFile read_cameras(std::filesystem::path const& path, Limits const& limits = {});

/// `read_cameras(path).camera(name)`.
[[nodiscard]] FileCamera read_camera(std::filesystem::path const& path, std::string_view name,
                                     Limits const& limits = {});

/// The calibration of a file's one camera.
[[nodiscard]] Calibration read_calibration(std::istream& in, Limits const& limits = {});
[[nodiscard]] Calibration read_calibration(std::filesystem::path const& path, Limits const& limits = {});

}  // namespace curveproj
