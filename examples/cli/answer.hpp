#pragma once

#include <nlohmann/json_fwd.hpp>

#include "curveproj/geometry/options.hpp"

namespace curveproj::cli {

/// The reply, without `id`, to one request of a batch. Throws `InputError` or `Interrupted`.
[[nodiscard]] nlohmann::ordered_json answer_request(nlohmann::json const& request, Options const& defaults);

}  // namespace curveproj::cli
