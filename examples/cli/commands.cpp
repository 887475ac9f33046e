#include "commands.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <thread>
#include <utility>

#include "argument.hpp"
#include "batch.hpp"
#include "picture.hpp"
#include "reply.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

struct CommandLine {
  std::string first;
  std::string second;
  std::string svg;
  std::string method;
  bool explain = false;
  bool affine = false;
  bool complex = false;
  bool all = false;
  bool equations = false;
  bool json = false;
  bool latex = false;
  double seconds = 0;
  unsigned jobs = 1;

  [[nodiscard]] Options options(Limits const& limits) const {
    Options options{.field = complex ? Field::complex : Field::real,
                    .limits = limits,
                    .method = method == "signature" ? Method::signature : Method::automatic,
                    .explain = explain};
    if (seconds > 0) options.time_limit = std::chrono::duration<double>(seconds);
    return options;
  }
};

template <std::size_t N>
int run_question(CommandLine const& line, Options const& options) {
  std::optional<detail::Budget> budget(std::in_place, options.time_limit, options.stop_token);
  auto source =
      reading(N == 3 ? "OBJECT" : "FROM", [&] { return figure_argument<N>(line.first, options.limits); });
  auto target =
      reading(N == 3 ? "IMAGE" : "TO", [&] { return figure_argument<2>(line.second, options.limits); });
  Question<N> const question{std::move(source), std::move(target), line.affine, line.all};
  Decision<N> const decision = decide(question, options);
  std::cout << (line.json ? line_of(reply_to(question, decision)) + '\n'
                          : text_of(question, decision, line.latex))
            << std::flush;
  if constexpr (N == 3) {
    // The answer is out, so a picture that fails cannot take it along. The picture has a time limit of its
    // own.
    try {
      budget.emplace(options.time_limit, options.stop_token);
      if (!line.svg.empty()) write_picture(line.svg, question, decision.result);
    } catch (std::exception const& failure) {
      std::cerr << "curveproj: no picture: " << failure.what() << '\n';
      return exit_bad_input;
    }
  }
  return decision.result.yes() ? exit_yes : decision.result.no() ? exit_no : exit_undecided;
}

int run_signature(CommandLine const& line, Options const& options) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  auto const curve =
      reading("CURVE", [&] { return curve_of(figure_argument<2>(line.first, options.limits)); });
  auto const report =
      report_signature(curve, line.affine ? Group::affine : Group::projective, line.equations, options);
  std::cout << (line.json ? line_of(reply_to(report)) + '\n' : text_of(report, line.latex));
  return exit_yes;
}

int run_requests(CommandLine const& line, Options const& options) {
  run_batch(std::cin, std::cout,
            line.jobs > 0 ? line.jobs : std::max(1U, std::thread::hardware_concurrency()), options);
  return exit_yes;
}

using Command = int (*)(CommandLine const&, Options const&);

int run_reporting_failure(Command command, CommandLine const& line, Limits const& limits) {
  try {
    return command(line, line.options(limits));
  } catch (Interrupted const& stop) {
    std::cout << (line.json ? line_of(reply_to(stop)) : std::string("undecided: ") + stop.what()) << '\n';
    return exit_undecided;
  } catch (std::exception const& failure) {
    if (!line.json) throw;
    std::cout << line_of(reply_to(failure)) << '\n';
    return exit_bad_input;
  }
}

void add_time_limit(CLI::App& command, CommandLine& line, std::string const& description) {
  auto const positive = [](std::string const& text) {
    return std::strtod(text.c_str(), nullptr) > 0 ? std::string() : "expected a positive number of seconds";
  };
  command.add_option("--time-limit", line.seconds, description)->type_name("SECONDS")->check(positive);
}

void add_group_flags(CLI::App& command, CommandLine& line) {
  auto* const projective =
      command.add_flag("--projective")->description("Under projective maps (the default)");
  command.add_flag("--affine", line.affine, "Under affine maps")->excludes(projective);
}

void add_method_options(CLI::App& command, CommandLine& line) {
  command.add_option("--method", line.method, "signature: decide as the paper does")
      ->check(CLI::IsMember({"automatic", "signature"}));
  command.add_flag("--explain", line.explain, "Show the steps taken");
}

void add_common_flags(CLI::App& command, CommandLine& line) {
  command.add_flag("--complex", line.complex, "Work over the complex numbers");
  add_time_limit(command, line, "Answer undecided after this long");
  auto* const json = command.add_flag("--json", line.json, "Print the batch reply");
  command.add_flag("--latex", line.latex, "Print formulas as LaTeX")->excludes(json);
}

constexpr char const* curve_forms =
    R"help(A curve is a formula, a JSON object, or the name of a file that holds either:
  "(t^2, t^3)"   "x = t^2, y = t^3"   "y^2 = x^3"
  '{"bezier": [[0,0],[1,2],[3,0]], "weights": [1,2,1]}'
)help";

constexpr char const* question_notes =
    R"help(  '{"points": [[0,0],[1,"1/3"]]}'   (two lists of points are matched by position)

Exit status: 0 yes, 1 no, 2 bad input, 3 undecided.
)help";

void describe_project(CLI::App& command, CommandLine& line) {
  command.description("Decide whether a plane curve is a camera's picture of a space curve");
  command.add_option("OBJECT", line.first, "A space curve, or points in space")->required();
  command.add_option("IMAGE", line.second, "A plane curve, or points in the plane")->required();
  auto* const central = command.add_flag("--central")->description("A pinhole camera (the default)");
  command.add_flag("--parallel", line.affine, "A parallel (affine) camera")->excludes(central);
  command.add_flag("--all", line.all, "List every camera, or say that there are infinitely many");
  add_method_options(command, line);
  add_common_flags(command, line);
  command.add_option("--svg", line.svg, "Draw the object, and its projection over the image")
      ->type_name("FILE");
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj project --central "(s^3, s^2, s)" "(10t/(t^3+1), 10t^2/(t^3+1))")help");
}

void describe_equivalent(CLI::App& command, CommandLine& line) {
  command.description("Decide whether a map of the plane takes one curve to another");
  command.add_option("FROM", line.first, "A plane curve, or points in the plane")->required();
  command.add_option("TO", line.second, "Another; the same one, with --all, gives its symmetries")
      ->required();
  add_group_flags(command, line);
  command.add_flag("--all", line.all, "List every map, or say that there are infinitely many");
  add_method_options(command, line);
  add_common_flags(command, line);
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj equivalent --affine "(t, t^4 + t^2)" "y = x^4 + 2x^2")help");
}

void describe_signature(CLI::App& command, CommandLine& line) {
  command.description("Print the invariants K and T along a plane curve");
  command.add_option("CURVE", line.first, "A plane curve")->required();
  add_group_flags(command, line);
  command.add_flag("--equations", line.equations, "Also find the signature's equations in K and T");
  add_common_flags(command, line);
  command.footer(std::string(curve_forms) + R"help(
Example:
  curveproj signature --affine --equations "(10t/(t^3+1), 10t^2/(t^3+1))")help");
}

void describe_batch(CLI::App& command, CommandLine& line) {
  command.description("Answer JSON requests, one a line, from standard input");
  command.add_option("-j,--jobs", line.jobs, "Threads (default: 1; 0 for one on each core)")
      ->check(CLI::Range(0, 4096));
  add_time_limit(command, line, "For each request that has no \"time_limit\" of its own");
  command.footer(R"help(Replies come in order. A bad line gets an error reply, and the rest go on.

Example:
  echo '{"id": 1, "task": "project", "camera": "central", "object": "(s^3, s^2, s)", "image": "y = x^2"}' |
    curveproj batch --jobs 2 --time-limit 10)help");
}

}  // namespace

void add_exact_commands(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const line = std::make_shared<CommandLine>();
  auto const add = [&](char const* name, void (*describe)(CLI::App&, CommandLine&), Command command) {
    CLI::App& subcommand = *app.add_subcommand(name);
    describe(subcommand, *line);
    subcommand.callback([command, line, &limits, &exit_status] {
      exit_status = run_reporting_failure(command, *line, limits);
    });
  };
  add("project", describe_project, run_question<3>);
  add("equivalent", describe_equivalent, run_question<2>);
  add("signature", describe_signature, run_signature);
  add("batch", describe_batch, run_requests);
}

}  // namespace curveproj::cli
