#pragma once

#include <nlohmann/json_fwd.hpp>

#include "curveproj/geometry/options.hpp"

namespace CLI {
class App;
}

namespace curveproj::cli {

/// Adds the `fit` and `match` commands. `limits` is read and `exit_status` is written when one of them runs,
/// so both must outlive the parsing. Bad input leaves a command as an `InputError`.
void add_fit_commands(CLI::App& app, Limits const& limits, int& exit_status);

/// The reply, without `id`, to a batch request whose task is `fit`. Throws `InputError`.
[[nodiscard]] nlohmann::ordered_json answer_fit_request(nlohmann::json const& request,
                                                        Options const& options);

}  // namespace curveproj::cli
