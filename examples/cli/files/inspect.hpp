#pragma once

#include "curveproj/core/limits.hpp"

namespace CLI {
class App;
}

namespace curveproj::cli {

/// Adds the `inspect` command. `limits` is read when it runs, and so must outlive the parsing.
void add_inspect_command(CLI::App& app, Limits const& limits);

}  // namespace curveproj::cli
