#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "curveproj/core/limits.hpp"

namespace curveproj::cli {

/// Parses JSON without rounding: each number that is not a short integer becomes a string with its own text.
/// Nesting and the lengths of lists are checked before anything is built. Throws `InputError`.
[[nodiscard]] nlohmann::json parse_exact_json(std::string_view text, Limits const& limits);

/// The JSON text of a request's `id` as it was sent, even if the rest is damaged; "null" if there is none.
[[nodiscard]] std::string request_id(std::string_view text);

}  // namespace curveproj::cli
