#pragma once

namespace curveproj::cli {

/// Runs one command line on the standard streams, and gives the exit status.
[[nodiscard]] int run_tool(int argc, char const* const* argv);

}  // namespace curveproj::cli
