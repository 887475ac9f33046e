#pragma once

// What the commands share: the arguments of a command line, and the flags that set them.

#include <CLI/CLI.hpp>
#include <chrono>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/core/limits.hpp"

namespace curveproj::cli {

enum ExitStatus : int { exit_yes = 0, exit_no = 1, exit_bad_input = 2, exit_undecided = 3 };

struct Arguments;

/// Bad input leaves it as an `InputError`, and the time limit as `Interrupted`.
using Command = ExitStatus (*)(Arguments const&);

struct Arguments {
  Command command = nullptr;
  std::string first;  ///< The positional arguments: one, two, or one and a list
  std::string second;
  std::vector<std::string> others;
  nlohmann::json fields = nlohmann::json::object();  ///< The flags that are fields of a request
  Limits limits;
  std::optional<std::chrono::duration<double>> time_limit;
  std::optional<unsigned> jobs;
  std::optional<std::string> intrinsics;
  std::optional<std::string> start;
  std::string camera_name;
  std::string svg;
  bool arcs = false;
  bool matched = false;
  bool calibration = false;
  bool json = false;
  bool latex = false;
};

/// Adds a command's flags to the parser. They write to the arguments, which must outlive it.
struct Flags {
  CLI::App& command;
  Arguments& arguments;

  struct Choice {
    std::string flag;
    std::string description;  ///< Without one, the help leaves the flag out
    nlohmann::json value{};   ///< By default, the flag's own word
  };

  Flags(CLI::App& app, Arguments& given, char const* name, char const* description, Command run);

  /// The field that a flag stands for: `--zero-skew` is "zero_skew".
  [[nodiscard]] static std::string field_of(std::string const& flag);

  /// A flag that sets its field to true.
  CLI::Option* add_switch(std::string const& flag, char const* description) const;
  /// Flags that exclude each other, and set one field.
  void add_choices(char const* field, std::initializer_list<Choice> choices,
                   char const* group = "Options") const;
  void add_time_limit(char const* description = "Give up after this long, with exit status 3") const;
  CLI::Option* add_svg(char const* description) const;
};

void add_exact_commands(CLI::App& app, Arguments& arguments);
void add_fit_commands(CLI::App& app, Arguments& arguments);
void add_inspect_command(CLI::App& app, Arguments& arguments);

/// A reader's notes, on standard error.
void print_notes(std::string const& file, std::vector<std::string> const& notes);

/// For the file of `--svg`. Before any command runs, the tool has checked that this is none of its inputs.
void write_file(std::string const& path, std::string const& bytes);

}  // namespace curveproj::cli
