#pragma once

// Figures as a user names them: by a formula, by JSON, or by a file.

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::requests {

/// A curve or a list of points on the command line, as a batch request would hold it. The argument is a
/// formula, a JSON object, or the name of a file that holds either; that name is then added to `place`, which
/// says where an error is. An SVG or OBJ file gives the union of its curves, read exactly; with `in_space`,
/// an SVG lies in the plane z = 0. Throws `InputError`.
[[nodiscard]] nlohmann::json figure_argument(std::string const& argument, std::string& place,
                                             Limits const& limits, bool in_space = false);

/// Likewise for a 3×3 matrix: nine numbers, in a table or with any brackets and commas between them.
[[nodiscard]] nlohmann::json matrix_argument(std::string const& argument, std::string& place,
                                             Limits const& limits);

/// The curves of a fit's image, for the `dimension` 2, or of its object, for 3. Text with a comma, semicolon
/// or equals sign is a formula, or JSON as in a batch request, unless a file has that name. A file may hold
/// either too.
[[nodiscard]] FileContents curves_argument(std::string const& argument, int dimension, Limits const& limits);

}  // namespace curveproj::requests
