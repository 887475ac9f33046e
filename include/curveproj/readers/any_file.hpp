#pragma once

#include <filesystem>
#include <istream>
#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj {

/// The curves in a file of any format of docs/files.md, which its content decides, or else its ending.
/// `dimension` is 2 for an image, 3 for an object, which may be a flat drawing, and 0 for whatever the file
/// holds. The file is read once, so it may be a pipe. Throws an `InputError` that starts with its name.
[[nodiscard]] FileContents read_any_file(std::filesystem::path const& path, int dimension = 0,
                                         Limits const& limits = {});

/// As above, for the bytes of a file whose name has the given ending, such as ".obj".
[[nodiscard]] FileContents read_any_stream(std::istream& in, std::string_view ending, int dimension,
                                           Limits const& limits);

}  // namespace curveproj
