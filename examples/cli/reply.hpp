#pragma once

// Answers as batch replies, and as text for a person.

#include <exception>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "question.hpp"

namespace curveproj::cli {

[[nodiscard]] nlohmann::ordered_json reply_to(Question const& question, Decision const& decision);
[[nodiscard]] nlohmann::ordered_json reply_to(SignatureReport const& report);
/// Undecided for `Interrupted`, and an error for anything else.
[[nodiscard]] nlohmann::ordered_json reply_to(std::exception const& failure);

/// On one line, without a line break at its end.
[[nodiscard]] std::string line_of(nlohmann::ordered_json const& reply);

/// The answer in one line.
[[nodiscard]] std::string headline(Question const& question, Decision const& decision);

[[nodiscard]] std::string text_of(Question const& question, Decision const& decision, bool latex);
[[nodiscard]] std::string text_of(SignatureReport const& report, bool latex);

}  // namespace curveproj::cli
