#pragma once

#include <string>

#include "curveproj/core/limits.hpp"

namespace CLI {
class App;
}

namespace curveproj::cli {

enum ExitStatus : int { exit_yes = 0, exit_no = 1, exit_bad_input = 2, exit_undecided = 3 };

// Each adds its commands. `limits` is read and `exit_status` is written when one of them runs, so both must
// outlive the parsing. Bad input leaves a command as an `InputError`.
void add_exact_commands(CLI::App& app, Limits const& limits, int& exit_status);
void add_fit_commands(CLI::App& app, Limits const& limits, int& exit_status);
void add_track_command(CLI::App& app, Limits const& limits, int& exit_status);
void add_inspect_command(CLI::App& app, Limits const& limits, int& exit_status);

/// For the file of `--svg`. Before any command runs, the tool has checked that this is none of its inputs.
void write_file(std::string const& path, std::string const& bytes);

}  // namespace curveproj::cli
