#pragma once

#include <filesystem>
#include <istream>
#include <string>
#include <string_view>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj {

/// The whole stream as UTF-8, without a byte-order mark and with LF after every line. It takes UTF-8, UTF-16,
/// UTF-32 and Latin-1. Since it is held at once, the whole text must fit in `limits.line_bytes`.
[[nodiscard]] inline std::string read_text(std::istream& in, Limits const& limits = {});

/// As above; an error starts with the file's name.
[[nodiscard]] inline std::string read_text(std::filesystem::path const& path, Limits const& limits = {});

/// Any bytes, such as a file's name, as UTF-8: each that is no part of a UTF-8 character is read as Latin-1.
[[nodiscard]] inline std::string to_utf8(std::string_view bytes);

}  // namespace curveproj

#include "curveproj/files/impl/text_file.hpp"
