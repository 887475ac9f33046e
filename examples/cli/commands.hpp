#pragma once

#include "curveproj/core/limits.hpp"

namespace CLI {
class App;
}

namespace curveproj::cli {

enum ExitStatus : int { exit_yes = 0, exit_no = 1, exit_bad_input = 2, exit_undecided = 3 };

/// Adds `project`, `equivalent`, `signature` and `batch`. `limits` is read and `exit_status` is written when
/// one of them runs, so both must outlive the parsing.
void add_exact_commands(CLI::App& app, Limits const& limits, int& exit_status);

}  // namespace curveproj::cli
