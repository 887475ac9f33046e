#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "curveproj/core/limits.hpp"

namespace curveproj::cli {

/// Stands before a formula that starts with a minus sign, which would otherwise be taken for an option.
inline constexpr char formula_guard = '\x1F';

/// Braces also hold Mathematica's lists, but those do not start with a quote.
[[nodiscard]] bool is_json_object(std::string_view text);

/// A curve or a list of points on the command line, as a batch request would hold it. The argument is a
/// formula, a JSON object, or the name of a file that holds either; that name is then added to `place`, which
/// says where an error is. Throws `InputError`.
[[nodiscard]] nlohmann::json figure_argument(std::string argument, std::string& place, Limits const& limits);

/// Likewise for a 3×3 matrix: nine numbers, with any brackets, commas and lines of comment between them.
[[nodiscard]] nlohmann::json matrix_argument(std::string argument, std::string& place, Limits const& limits);

}  // namespace curveproj::cli
