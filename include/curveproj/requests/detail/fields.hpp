#pragma once

// The fields of a request, checked and converted. Everything here throws `InputError`.

#include <array>
#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>

#include "curveproj/algebra/rational.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/characters.hpp"

namespace curveproj::detail::messages {

using text::reading;

/// Braces also hold Mathematica's lists, but those do not start with a quote.
[[nodiscard]] bool is_json_object(std::string_view text);

/// Three rows of numbers as they are written, from a table or a bracketed list with any titles and comments.
[[nodiscard]] nlohmann::json matrix_rows(std::string text, std::size_t columns);

/// Refuses any field that `known` does not list between spaces, so that a misspelt one is not ignored.
void check_fields(nlohmann::json const& object, std::string_view known);

[[nodiscard]] nlohmann::json const& required_field(nlohmann::json const& request, std::string const& name);

/// False if the field is absent.
[[nodiscard]] bool flag_field(nlohmann::json const& request, std::string const& name);

/// The place among `words` of a field that must be one of them.
[[nodiscard]] int choice_field(nlohmann::json const& request, std::string const& name,
                               std::span<std::string_view const> words);

/// The texts of the two ends of an "interval".
[[nodiscard]] std::array<std::string, 2> interval_of(nlohmann::json const& value);

/// A number from `parse_exact_json`, which is a short integer or a string.
[[nodiscard]] Rational exact_number(nlohmann::json const& value, Limits const& limits);

}  // namespace curveproj::detail::messages
