#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string_view>

#include "curveproj/core/limits.hpp"

namespace curveproj::requests {

/// Parses JSON without rounding: each number that is not a short integer becomes a string with its own text.
/// Nesting and the lengths of lists are checked before anything is built. Throws `InputError`, or
/// `Interrupted` if the text is long and the time runs out.
[[nodiscard]] nlohmann::json parse_exact_json(std::string_view text, Limits const& limits);

/// The JSON text of a field of a request as it was sent, even if the rest is damaged.
[[nodiscard]] std::optional<std::string_view> field_text(std::string_view text, std::string_view name);

}  // namespace curveproj::requests
