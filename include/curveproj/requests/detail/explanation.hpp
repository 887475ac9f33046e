#pragma once

// The steps that led to an answer, for a batch reply and for a person.

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "curveproj/geometry/step.hpp"

namespace curveproj::detail::messages {

[[nodiscard]] nlohmann::ordered_json steps_json(std::vector<Step> const& steps);
[[nodiscard]] std::string steps_text(std::vector<Step> const& steps, bool latex);

/// The number a of a reply: its polynomial, its interval if it is real, and its value.
[[nodiscard]] nlohmann::ordered_json generator_json(Algebraic const& a);

}  // namespace curveproj::detail::messages
