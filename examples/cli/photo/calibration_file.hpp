#pragma once

#include <filesystem>
#include <iosfwd>

#include "curveproj/core/limits.hpp"
#include "curveproj/fit/camera_fit.hpp"

namespace curveproj::cli {

/// K from a table of three rows, or K, the distortion and the image's size from the YAML or JSON that OpenCV
/// and ROS save. Throws `InputError`, also for a lens model that `Calibration` cannot hold.
[[nodiscard]] Calibration read_calibration(std::istream& in, Limits const& limits = {});

/// As above; an error starts with the file's name.
[[nodiscard]] Calibration read_calibration(std::filesystem::path const& path, Limits const& limits = {});

}  // namespace curveproj::cli
