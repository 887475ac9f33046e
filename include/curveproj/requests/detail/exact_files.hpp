#pragma once

// The curves of SVG and OBJ files with every digit that they have, as the {"curves": [...]} of a request.
// What cannot be read exactly throws an `InputError` that names it.

#include <iosfwd>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "curveproj/core/limits.hpp"

namespace curveproj::detail::messages {

/// With `in_space`, each point has a z of 0.
[[nodiscard]] nlohmann::json exact_svg(std::string const& text, bool in_space, Limits const& limits);
[[nodiscard]] nlohmann::json exact_obj(std::istream& in, Limits const& limits);

}  // namespace curveproj::detail::messages
