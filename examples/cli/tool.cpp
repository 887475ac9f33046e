#include "tool.hpp"

#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include "argument.hpp"
#include "commands.hpp"
#include "curveproj/core/version.hpp"
#include "fit_commands.hpp"

namespace curveproj::cli {
namespace {

void add_limit_options(CLI::App& app, Limits& limits) {
  // The upper ends keep degrees within what a monomial holds, and recursion within the stack.
  auto const add = [&](char const* name, auto& limit, char const* description, std::size_t most) {
    app.add_option(name, limit, description)
        ->capture_default_str()
        ->type_name("N")
        ->check(CLI::Range(std::size_t{1}, most).description(""))
        ->group("Limits, for every command");
  };
  constexpr std::size_t huge = std::size_t{1} << 40U;
  add("--max-degree", limits.degree, "Of a curve, and of every part of its formula", 32767);
  add("--max-digits", limits.digits, "In one number", 1'000'000'000);
  add("--max-nesting", limits.nesting, "Of brackets and powers", 2000);
  add("--max-line-bytes", limits.line_bytes, "In one formula or one line", huge);
  add("--max-samples", limits.samples, "In one list of points", huge);
}

/// In the reverse order, as CLI11 takes them.
std::vector<std::string> arguments_of(int argc, char const* const* argv) {
  std::vector<std::string> arguments;
  for (int i = argc - 1; i > 0; --i) {
    std::string& argument = arguments.emplace_back(argv[i]);
    if (argument.starts_with('-') && !argument.starts_with("--") &&
        argument.find_first_of(",;=^") != std::string::npos)
      argument.insert(0, 1, formula_guard);
  }
  return arguments;
}

int parse_and_run(int argc, char const* const* argv) {
  Limits limits;
  int exit_status = exit_yes;
  CLI::App app("Decides exactly whether a plane curve is a camera's picture of a space curve.", "curveproj");
  app.set_version_flag("--version", "curveproj " + std::string(version));
  app.require_subcommand(0, 1)->fallthrough();
  add_limit_options(app, limits);
  add_exact_commands(app, limits, exit_status);
  add_fit_commands(app, limits, exit_status);
  app.footer(R"help(Each command has its own --help.

Example:
  curveproj project --central "(s^3, s^2, s)" "(10t/(t^3+1), 10t^2/(t^3+1))")help");
  try {
    app.parse(arguments_of(argc, argv));
  } catch (CLI::ParseError const& error) {
    return app.exit(error) == 0 ? exit_yes : exit_bad_input;
  }
  if (!app.get_subcommands().empty()) return exit_status;
  std::cerr << app.help();
  return exit_bad_input;
}

}  // namespace

int run_tool(int argc, char const* const* argv) {
  try {
    int const status = parse_and_run(argc, argv);
    if (std::cout.flush()) return status;
    std::cerr << "curveproj: the output cannot be written\n";
  } catch (std::exception const& error) {
    std::cerr << "curveproj: " << error.what() << '\n';
  }
  return exit_bad_input;
}

}  // namespace curveproj::cli
