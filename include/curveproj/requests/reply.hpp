#pragma once

// Answers as batch replies, as text for a person, and as pictures.

#include <exception>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "curveproj/requests/question.hpp"

namespace curveproj::requests {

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

/// The matrix alone, and what the number a in it is.
[[nodiscard]] std::string text_of(Solution const& solution, bool latex);

/// K, T and each equation, in LaTeX.
[[nodiscard]] std::vector<std::string> latex_lines(SignatureReport const& report);

/// For a projection: the object and the image, and over the image the object as the first real camera sees
/// it.
[[nodiscard]] std::string svg_of(Question const& question, Decision const& decision);

}  // namespace curveproj::requests
