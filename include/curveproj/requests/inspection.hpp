#pragma once

// An account of what was read from a file: as JSON, as text for a person, and as a picture.

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "curveproj/files/file_contents.hpp"
#include "curveproj/readers/calibration_file.hpp"

namespace curveproj::requests {

[[nodiscard]] nlohmann::ordered_json reply_to(FileContents const& contents);
[[nodiscard]] std::string text_of(FileContents const& contents);

[[nodiscard]] nlohmann::ordered_json reply_to(CalibrationFile const& file);
[[nodiscard]] std::string text_of(CalibrationFile const& file);

/// The curves from the side, and along z.
[[nodiscard]] std::string svg_of(FileContents const& contents, std::string const& title);

}  // namespace curveproj::requests
