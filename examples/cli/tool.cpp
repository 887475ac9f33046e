#include "tool.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstddef>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "commands.hpp"
#include "curveproj/core/version.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/requests/reply.hpp"

namespace curveproj::cli {
namespace {

/// Stands before an argument that starts with a minus sign, which would otherwise be taken for an option.
constexpr char formula_guard = '\x1F';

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
  add("--max-field-degree", limits.field_degree, "Of the number field of a formula's radicals", 1024);
  add("--max-line-bytes", limits.line_bytes, "In one formula, one line, or a file that is read whole", huge);
  add("--max-samples", limits.samples, "In one list of points, or one file", huge);
  add("--max-pixels", limits.pixels, "In one photograph", huge);
}

/// Prints a footer as it is written. CLI11 2.5 would wrap it, and its examples could no longer be pasted.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_footer(CLI::App const* /*app*/) const override { return {}; }

  std::string make_help(CLI::App const* app, std::string name, CLI::AppFormatMode mode) const override {
    std::string help = CLI::Formatter::make_help(app, std::move(name), mode);
    help.erase(help.find_last_not_of(" \n") + 1);
    return help + (app->get_footer().empty() ? "" : "\n\n" + app->get_footer()) + '\n';
  }
};

std::vector<CLI::Option*> all_options(CLI::App& app) {
  std::vector<CLI::Option*> options = app.get_options();
  for (CLI::App* const command : app.get_subcommands([](CLI::App*) { return true; }))
    for (CLI::Option* const option : command->get_options()) options.push_back(option);
  return options;
}

/// CLI11 reads a whole number that starts with 0 as octal.
void read_integers_as_decimal(std::vector<CLI::Option*> const& options) {
  auto const without_leading_zeros = [](std::string text) {
    std::size_t const first = std::min(text.find_first_not_of(" +-"), text.size());
    if (first < text.size() && text.find_first_not_of("0123456789", first) == std::string::npos)
      text.erase(first, std::min(text.find_first_not_of('0', first), text.size() - 1) - first);
    return text;
  };
  for (CLI::Option* const option : options) {
    std::string const name = option->get_type_name();
    bool const names_a_file =
        option->get_positional() || name.starts_with("FILE") || name.starts_with("TEXT");
    if (!names_a_file && option->get_items_expected_max() > 0) option->transform(without_leading_zeros);
  }
}

/// Whether a word that starts with one minus sign is more than options such as -h and -j4.
bool is_negated_formula(std::string_view word, std::vector<CLI::Option*> const& options) {
  if (word.size() < 2 || word[0] != '-' || word[1] == '-') return false;
  bool const plain =
      word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789", 1) == std::string_view::npos;
  bool const known = std::any_of(options.begin(), options.end(),
                                 [&](CLI::Option const* option) { return option->check_sname({word[1]}); });
  return !plain || (!known && word.find_first_of("xyz") != std::string_view::npos);
}

void strip_formula_guards(std::vector<CLI::Option*> const& options) {
  for (CLI::Option* const option : options) {
    if (option->get_positional())
      option->transform(
          [](std::string const& text) { return text.substr(text.starts_with(formula_guard) ? 1 : 0); });
  }
}

/// In the reverse order, as CLI11 takes them.
std::vector<std::string> arguments_of(int argc, char const* const* argv,
                                      std::vector<CLI::Option*> const& options) {
  std::vector<std::string> arguments;
  for (int i = argc - 1; i > 0; --i) {
    std::string& argument = arguments.emplace_back(argv[i]);
    auto const takes_it = [&](CLI::Option const* option) {
      return argv[i - 1][0] == '-' && option->get_items_expected_max() > 0 && option->check_name(argv[i - 1]);
    };
    if (is_negated_formula(argument, options) && std::none_of(options.begin(), options.end(), takes_it))
      argument.insert(0, 1, formula_guard);
  }
  return arguments;
}

/// By any name or link. Terminals and pipes, which are read and written at once, do not count.
bool is_same_file(std::string const& one, std::string const& other) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(one, ignored) && std::filesystem::equivalent(one, other, ignored);
}

/// Throws if `--svg` or standard output is a file that the command may read.
void protect_inputs(Arguments const& given) {
  std::vector<std::string> inputs{"/dev/stdin", given.first, given.second, given.intrinsics.value_or(""),
                                  given.start.value_or("")};
  inputs.insert(inputs.end(), given.others.begin(), given.others.end());
  for (std::string const& input : inputs) {
    if (is_same_file(given.svg, input)) throw InputError(given.svg + ": the picture would replace an input");
    if (is_same_file("/dev/stdout", input))
      throw InputError(input + ": the output would go into this file, which is read");
  }
}

ExitStatus run_command(Arguments const& given) try {
  protect_inputs(given);
  return given.command(given);
} catch (Interrupted const& stop) {
  std::cout << (given.json ? requests::line_of(requests::reply_to(stop))
                           : std::string("undecided: ") + stop.what())
            << '\n';
  return exit_undecided;
}

int parse_and_run(int argc, char const* const* argv) {
  Arguments arguments;
  CLI::App app("Decides exactly whether a plane curve is a camera's picture of a space curve.", "curveproj");
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", "curveproj " + std::string(version));
  app.require_subcommand(0, 1)->fallthrough();
  add_limit_options(app, arguments.limits);
  add_exact_commands(app, arguments);
  add_fit_commands(app, arguments);
  add_inspect_command(app, arguments);
  std::vector<CLI::Option*> const options = all_options(app);
  read_integers_as_decimal(options);
  strip_formula_guards(options);
  app.footer(R"help(Each command has its own --help.

Example:
  curveproj project --central "(s^3, s^2, s)" "(10t/(t^3+1), 10t^2/(t^3+1))")help");
  try {
    app.parse(arguments_of(argc, argv, options));
  } catch (CLI::ParseError const& error) {
    return app.exit(error) == 0 ? exit_yes : exit_bad_input;
  }
  if (arguments.command != nullptr) return run_command(arguments);
  std::cerr << app.help();
  return exit_bad_input;
}

}  // namespace

Flags::Flags(CLI::App& app, Arguments& given, char const* name, char const* description, Command run)
    : command(*app.add_subcommand(name, description)), arguments(given) {
  command.callback([&given, run] { given.command = run; });
}

std::string Flags::field_of(std::string const& flag) {
  std::string name = flag.substr(2);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

CLI::Option* Flags::add_switch(std::string const& flag, char const* description) const {
  return command.add_flag_callback(
      flag, [&fields = arguments.fields, flag] { fields[field_of(flag)] = true; }, description);
}

void Flags::add_choices(char const* field, std::initializer_list<Choice> choices, char const* group) const {
  auto const taken = std::make_shared<std::string>();
  for (Choice const& choice : choices) {
    auto const take = [&fields = arguments.fields, field, choice, taken] {
      if (!taken->empty()) throw CLI::ExcludesError(*taken, choice.flag);
      *taken = choice.flag;
      fields[field] = choice.value.is_null() ? nlohmann::json(choice.flag.substr(2)) : choice.value;
    };
    command.add_flag_callback(choice.flag, take, choice.description)
        ->group(choice.description.empty() ? "" : group);
  }
}

void Flags::add_time_limit(char const* description) const {
  auto const set = [&limit = arguments.time_limit](double seconds) {
    if (!(seconds > 0)) throw CLI::ValidationError("--time-limit", "expected a positive number of seconds");
    limit.emplace(seconds);
  };
  command.add_option_function<double>("--time-limit", set, description)->type_name("SECONDS");
}

CLI::Option* Flags::add_svg(char const* description) const {
  return command.add_option("--svg", arguments.svg, description)->type_name("FILE");
}

void print_notes(std::string const& file, std::vector<std::string> const& notes) {
  for (auto const& note : notes) std::cerr << "curveproj: " << to_utf8(file) << ": " << note << '\n';
}

void write_file(std::string const& path, std::string const& bytes) {
  std::ofstream file(path, std::ios::binary);
  file << bytes << std::flush;
  if (!file) throw InputError(path + ": cannot be written");
}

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
