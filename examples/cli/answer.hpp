#pragma once

#include <nlohmann/json_fwd.hpp>

#include "question.hpp"

namespace curveproj::cli {

/// The question of a request whose task is `project` or `equivalent`. Any intrinsics go into the options.
[[nodiscard]] Question question_in(nlohmann::json const& request, Options& options);

/// The reply, without `id`, to one request of a batch. Throws `InputError` or `Interrupted`.
[[nodiscard]] nlohmann::ordered_json answer_request(nlohmann::json const& request, Options const& defaults);

}  // namespace curveproj::cli
