#pragma once

// The fields that describe one camera in a calibration file, under the names that programs give them.

#include <yaml-cpp/yaml.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/readers/calibration_file.hpp"

namespace curveproj::detail::readers {

struct CameraField {
  std::string name;  ///< As it is written
  YAML::Node value;
};

/// By their meanings.
using CameraFields = std::multimap<std::string, CameraField>;

/// In lower case and without punctuation, so that camera_matrix, cameraMatrix and Camera-Matrix are one.
[[nodiscard]] std::string plain_name(std::string_view name);

/// What a field with that plain name means, such as "K" or "distortion"; empty if it says nothing of a
/// camera.
[[nodiscard]] std::string meaning_of(std::string_view name, YAML::Node const& value);

/// Adds to `notes` what it converts or passes over. Throws `InputError`.
[[nodiscard]] Calibration calibration_of(CameraFields const& fields, std::vector<std::string>& notes);

}  // namespace curveproj::detail::readers
