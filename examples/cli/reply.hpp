#pragma once

// Answers as batch replies, and as text for a person.

#include <concepts>
#include <cstddef>
#include <exception>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "question.hpp"

namespace curveproj::cli {

template <std::size_t N>
[[nodiscard]] nlohmann::ordered_json reply_to(Question<N> const& question, Decision<N> const& decision);
[[nodiscard]] nlohmann::ordered_json reply_to(SignatureReport const& report);
/// Undecided for `Interrupted`, and an error for anything else.
[[nodiscard]] nlohmann::ordered_json reply_to(std::exception const& failure);

/// On one line, without a line break at its end.
[[nodiscard]] std::string line_of(nlohmann::ordered_json const& reply);

/// The answer in one line.
template <std::size_t N>
[[nodiscard]] std::string headline(Question<N> const& question, Result<N> const& result);

template <std::size_t N>
[[nodiscard]] std::string text_of(Question<N> const& question, Decision<N> const& decision, bool latex);
[[nodiscard]] std::string text_of(SignatureReport const& report, bool latex);

}  // namespace curveproj::cli
