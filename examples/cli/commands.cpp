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
#include <span>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "curveproj/requests.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

using namespace requests;

struct CommandLine {
  std::string first;
  std::string second;
  std::string svg;
  std::string method;
  bool explain = false;
  std::string intrinsics;
  std::optional<std::string> tolerance;
  bool matched = false;
  CameraKind camera = CameraKind::central;
  Group group = Group::projective;
  bool arcs = false;
  bool complex = false;
  bool all = false;
  bool part = false;
  bool no_reflections = false;
  bool equations = false;
  bool json = false;
  bool latex = false;
  double seconds = 0;
  unsigned jobs = 1;

  [[nodiscard]] Options options(Limits const& limits) const {
    Options options{.field = complex ? Field::complex : Field::real,
                    .limits = limits,
                    .method = method == "signature" ? Method::signature : Method::automatic,
                    .explain = explain,
                    .reflections = !no_reflections};
    if (seconds > 0) options.time_limit = std::chrono::duration<double>(seconds);
    return options;
  }
};

int run_within(CommandLine const& line, std::variant<CameraKind, Group> kind, Options const& options) {
  Budget const budget(options.time_limit, options.stop_token);
  auto const figure = [&](std::string const& argument, int dimension) {
    return rounded_argument(argument, dimension, line.matched, options.limits);
  };
  nlohmann::json request{{"tolerance", *line.tolerance}, {"all", line.all}};
  if (kind.index() == 0) {
    request.update({{"task", "project"},
                    {"camera", camera_names.at(static_cast<std::size_t>(line.camera))},
                    {"object", figure(line.first, 0)},
                    {"image", figure(line.second, 2)}});
  } else {
    request.update({{"task", "equivalent"},
                    {"group", group_names.at(static_cast<std::size_t>(line.group))},
                    {"reflections", !line.no_reflections},
                    {"from", figure(line.first, 0)},
                    {"to", figure(line.second, 0)}});
  }
  if (std::string place = "--intrinsics"; !line.intrinsics.empty())
    request["intrinsics"] = matrix_argument(line.intrinsics, place, options.limits);
  ToleranceAnswer const answer = fit_request_within(request, options.limits);
  std::cout << (line.json ? line_of(reply_to(answer)) + '\n' : text_of(answer)) << std::flush;
  if (!line.svg.empty()) write_file(line.svg, svg_of(answer));
  return answer.fit.found ? exit_yes : exit_no;
}

int run_question(CommandLine const& line, std::variant<CameraKind, Group> kind, Options options) {
  if (line.tolerance) return run_within(line, kind, options);
  std::optional<Budget> budget(std::in_place, options.time_limit, options.stop_token);
  auto const& limits = options.limits;
  std::string source_place = kind.index() == 0 ? "OBJECT" : "FROM";
  std::string target_place = kind.index() == 0 ? "IMAGE" : "TO";
  auto const source = figure_argument(line.first, source_place, limits, kind.index() == 0);
  auto const target = figure_argument(line.second, target_place, limits);
  auto question =
      question_of({source, source_place}, {target, target_place}, kind, line.arcs || line.part, limits);
  question.part = line.part;
  question.all = line.all;
  if (std::string place = "--intrinsics"; !line.intrinsics.empty()) {
    auto const rows = matrix_argument(line.intrinsics, place, limits);
    options.intrinsics = intrinsics_of({rows, place}, limits);
  }
  Decision const decision = decide(question, options);
  std::cout << (line.json ? line_of(reply_to(question, decision)) + '\n'
                          : text_of(question, decision, line.latex))
            << std::flush;
  // The answer is out, so a picture that fails cannot take it along. The picture has a time limit of its own.
  try {
    budget.emplace(options.time_limit, options.stop_token);
    if (!line.svg.empty()) write_file(line.svg, svg_of(question, decision));
  } catch (std::exception const& failure) {
    std::cerr << "curveproj: no picture: " << failure.what() << '\n';
    return exit_bad_input;
  }
  return decision.answer == Answer::yes ? exit_yes : decision.answer == Answer::no ? exit_no : exit_undecided;
}

int run_project(CommandLine const& line, Options const& options) {
  return run_question(line, line.camera, options);
}
int run_equivalent(CommandLine const& line, Options const& options) {
  return run_question(line, line.group, options);
}

int run_signature(CommandLine const& line, Options const& options) {
  Budget const budget(options.time_limit, options.stop_token);
  std::string place = "CURVE";
  auto const curve = figure_argument(line.first, place, options.limits);
  auto const report = report_signature(operand_of({curve, place}, 2, false, options.limits), line.group,
                                       line.equations, options);
  std::cout << (line.json ? line_of(reply_to(report)) + '\n' : text_of(report, line.latex));
  return exit_yes;
}

int run_requests(CommandLine const& line, Options const& options) {
  ProgressBar bar("requests");
  BatchProgress progress{.done = [&](std::size_t done) { bar.update(done); }};
  if (isatty(STDOUT_FILENO) != 0) progress.before_reply = [&] { bar.erase(); };
  run_batch(std::cin, std::cout,
            line.jobs > 0 ? line.jobs : std::max(1U, std::thread::hardware_concurrency()), options, progress);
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

/// One flag for each name, and at most one may be given. Those without a description are left out of the
/// help.
template <class Choice>
requires std::is_enum_v<Choice>
void add_choice_flags(CLI::App& command, Choice& choice, std::span<std::string_view const> names,
                      std::vector<std::string> const& descriptions) {
  std::vector<CLI::Option*> flags;
  for (std::size_t i = 0; i < names.size(); ++i) {
    auto* const flag = command.add_flag_callback(
        "--" + std::string(names[i]), [&choice, i] { choice = static_cast<Choice>(i); },
        i < descriptions.size() ? descriptions[i] : "");
    if (i >= descriptions.size()) flag->group("");
    flags.push_back(flag);
  }
  command.parse_complete_callback([flags] {
    std::vector<std::string> given;
    for (auto const* const flag : flags) {
      if (flag->count() > 0) given.push_back("--" + flag->get_lnames()[0]);
    }
    if (given.size() > 1) throw CLI::ExcludesError(given[0], given[1]);
  });
}

void add_question_options(CLI::App& command, CommandLine& line) {
  command.add_flag("--arcs", line.arcs, "Take Bézier curves from t = 0 to 1, and not whole");
  command.add_flag("--part", line.part, "The second need only be a part of the picture of the first");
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

/// After the flags that it excludes.
CLI::Option* add_tolerance(CLI::App& command, CommandLine& line) {
  auto* const tolerance = command
                              .add_option("--tolerance", line.tolerance,
                                          "For rounded or measured figures: they may end up this far apart")
                              ->type_name("DISTANCE")
                              ->excludes("--complex", "--part", "--method", "--explain", "--latex");
  command.add_flag("--matched", line.matched, "Two tables are points that correspond row by row")
      ->needs(tolerance);
  return tolerance;
}

constexpr char const* curve_forms =
    R"help(A curve is a formula, a JSON object, or the name of a file that holds either:
  "(t^2, t^3)"   "x = t^2, y = t^3"   "y^2 = x^3"
  "(cos t, sin 2t)"   "(t, sqrt(2) t^3), 0 <= t <= 1"
  '{"bezier": [[0,0],[1,2],[3,0]], "weights": [1,2,1]}'
)help";

constexpr char const* question_notes =
    R"help(  '{"spline": [[0,0],[1,2],[3,1],[4,0]], "degree": 2, "knots": [0,0,0,1,3,3,3]}'
  '{"curves": [...]}'   drawing.svg   edges.obj   (unions of curves)
  '{"points": [[0,0],[1,"1/3"]]}'   (two lists of points are matched by position)
With --tolerance, it may also be any file of curves that `fit` reads.

Exit status: 0 yes, 1 no, 2 bad input, 3 undecided.
)help";

void describe_project(CLI::App& command, CommandLine& line) {
  command.description("Decide whether a plane curve is a camera's picture of a space curve");
  command.add_option("OBJECT", line.first, "A space curve, or points in space")->required();
  command.add_option("IMAGE", line.second, "A plane curve, or points in the plane")->required();
  add_choice_flags(command, line.camera, camera_names,
                   {"A pinhole camera (the default)", "A parallel (affine) camera",
                    "A parallel camera that keeps lengths across its direction",
                    "An orthographic camera with any magnification"});
  command
      .add_option("--intrinsics", line.intrinsics,
                  "The K of a pinhole camera: nine exact numbers, or a file of them")
      ->type_name("K");
  command.add_flag("--all", line.all, "List every camera, or say that there are infinitely many");
  add_question_options(command, line);
  add_common_flags(command, line);
  add_tolerance(command, line);
  command.add_option("--svg", line.svg, "Draw the object, and its projection over the image")
      ->type_name("FILE");
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj project --central "(s^3, s^2, s)" "(10t/(t^3+1), 10t^2/(t^3+1))")help");
}

void describe_equivalent(CLI::App& command, CommandLine& line) {
  command.description("Decide whether a map of the plane, or of space, takes one curve to another");
  command.add_option("FROM", line.first, "A curve, or a list of points")->required();
  command.add_option("TO", line.second, "Another; the same one, with --all, gives its symmetries")
      ->required();
  add_choice_flags(
      command, line.group, group_names,
      {"Under affine maps", "Under projective maps (the default)", "Under rigid motions and reflections",
       "Under those and scalings", "Under affine maps that keep areas or volumes"});
  command.add_flag("--all", line.all, "List every map, or say that there are infinitely many");
  command.add_flag("--no-reflections", line.no_reflections, "Only maps that keep the orientation");
  add_question_options(command, line);
  add_common_flags(command, line);
  auto* const tolerance = add_tolerance(command, line);
  command.add_option("--svg", line.svg, "Draw both figures, with the axes and centres of the maps")
      ->type_name("FILE")
      ->needs(tolerance);
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj equivalent --affine "(t, t^4 + t^2)" "y = x^4 + 2x^2")help");
}

void describe_signature(CLI::App& command, CommandLine& line) {
  command.description("Print the invariants K and T along a plane curve");
  command.add_option("CURVE", line.first, "A plane curve")->required();
  add_choice_flags(command, line.group, group_names,
                   {"Under affine maps", "Under projective maps (the default)"});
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
  add("project", describe_project, run_project);
  add("equivalent", describe_equivalent, run_equivalent);
  add("signature", describe_signature, run_signature);
  add("batch", describe_batch, run_requests);
}

}  // namespace curveproj::cli
