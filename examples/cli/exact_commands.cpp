#include <algorithm>
#include <exception>
#include <iostream>
#include <thread>

#include "commands.hpp"
#include "curveproj/requests.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

using namespace requests;

Options exact_options(Arguments const& given) {
  return options_of(given.fields, {.time_limit = given.time_limit, .limits = given.limits});
}

ExitStatus run_within(Arguments const& given, nlohmann::json request) {
  Budget const budget(given.time_limit, {});
  auto const figure = [&](std::string const& argument, int dimension) {
    std::vector<std::string> notes;
    nlohmann::json value = rounded_argument(argument, dimension, given.matched, given.limits, &notes);
    print_notes(argument, notes);
    return value;
  };
  bool const is_camera = request["task"] == "project";
  request[is_camera ? "object" : "from"] = figure(given.first, 0);
  request[is_camera ? "image" : "to"] = figure(given.second, is_camera ? 2 : 0);
  if (std::string place = "--intrinsics"; given.intrinsics)
    request["intrinsics"] = matrix_argument(*given.intrinsics, place, given.limits);
  ToleranceAnswer const answer = fit_request_within(request, given.limits);
  std::cout << (given.json ? line_of(reply_to(answer)) + '\n' : text_of(answer)) << std::flush;
  if (!given.svg.empty()) write_file(given.svg, svg_of(answer));
  return answer.fit.found ? exit_yes : exit_no;
}

/// `request` has the task, and what the flags may replace.
ExitStatus run_question(Arguments const& given, nlohmann::json request) {
  request.update(given.fields);
  if (request.contains("tolerance")) return run_within(given, request);
  std::optional<Budget> budget(std::in_place, given.time_limit, std::stop_token());
  Options options = exact_options(given);
  bool const is_camera = request["task"] == "project";
  bool const part = request.contains("part");
  std::string source_place = is_camera ? "OBJECT" : "FROM";
  std::string target_place = is_camera ? "IMAGE" : "TO";
  auto const source = figure_argument(given.first, source_place, given.limits, is_camera);
  auto const target = figure_argument(given.second, target_place, given.limits);
  auto question = question_of({source, source_place}, {target, target_place}, kind_in(request),
                              given.arcs || part, given.limits);
  question.part = part;
  question.all = request.contains("all");
  if (std::string place = "--intrinsics"; given.intrinsics) {
    auto const rows = matrix_argument(*given.intrinsics, place, given.limits);
    options.intrinsics = intrinsics_of({rows, place}, given.limits);
  }
  Decision const decision = decide(question, options);
  std::cout << (given.json ? line_of(reply_to(question, decision)) + '\n'
                           : text_of(question, decision, given.latex))
            << std::flush;
  // The answer is out, so a picture that fails cannot take it along. The picture has a time limit of its own.
  try {
    budget.emplace(given.time_limit, std::stop_token());
    if (!given.svg.empty()) write_file(given.svg, svg_of(question, decision));
  } catch (std::exception const& failure) {
    std::cerr << "curveproj: no picture: " << failure.what() << '\n';
    return exit_bad_input;
  }
  return decision.answer == Answer::yes ? exit_yes : decision.answer == Answer::no ? exit_no : exit_undecided;
}

ExitStatus run_project(Arguments const& given) {
  return run_question(given, {{"task", "project"}, {"camera", "central"}});
}

ExitStatus run_equivalent(Arguments const& given) {
  return run_question(given, {{"task", "equivalent"}, {"group", "projective"}});
}

ExitStatus run_signature(Arguments const& given) {
  Budget const budget(given.time_limit, {});
  std::string place = "CURVE";
  auto const curve = figure_argument(given.first, place, given.limits);
  auto const report =
      report_signature(operand_of({curve, place}, 2, false, given.limits),
                       given.fields.contains("group") ? group_in(given.fields) : Group::projective,
                       given.fields.contains("equations"), exact_options(given));
  std::cout << (given.json ? line_of(reply_to(report)) + '\n' : text_of(report, given.latex));
  return exit_yes;
}

ExitStatus run_requests(Arguments const& given) {
  ProgressBar bar("requests");
  BatchProgress progress{.done = [&](std::size_t done) { bar.update(done); }};
  if (isatty(STDOUT_FILENO) != 0) progress.before_reply = [&] { bar.erase(); };
  unsigned const jobs = given.jobs == 0U ? std::thread::hardware_concurrency() : given.jobs.value_or(1);
  run_batch(std::cin, std::cout, std::max(1U, jobs), exact_options(given), progress);
  return exit_yes;
}

/// With `--json`, an error is a reply too.
template <Command run>
ExitStatus replying(Arguments const& given) try {
  return run(given);
} catch (Interrupted const&) {
  throw;
} catch (std::exception const& failure) {
  if (!given.json) throw;
  std::cout << line_of(reply_to(failure)) << '\n';
  return exit_bad_input;
}

/// An option that sets its field to its text.
CLI::Option* add_text(Flags const& flags, std::string const& name, char const* description) {
  auto const set = [&fields = flags.arguments.fields, name](std::string const& text) {
    fields[Flags::field_of(name)] = text;
  };
  return flags.command.add_option_function<std::string>(name, set, description);
}

void add_common_flags(Flags const& flags) {
  flags.add_choices("field", {{"--complex", "Work over the complex numbers"}});
  flags.add_time_limit("Answer undecided after this long");
  auto* const json = flags.command.add_flag("--json", flags.arguments.json, "Print the batch reply");
  flags.command.add_flag("--latex", flags.arguments.latex, "Print formulas as LaTeX")->excludes(json);
}

void add_question_flags(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_flag("--arcs", arguments.arcs, "Take Bézier curves from t = 0 to 1, and not whole");
  flags.add_switch("--part", "The second need only be a part of the picture of the first");
  add_text(flags, "--method", "signature: decide as the paper does")
      ->check(CLI::IsMember({"automatic", "signature"}));
  flags.add_switch("--explain", "Show the steps taken");
  add_common_flags(flags);
  add_text(flags, "--tolerance", "For rounded or measured figures: they may end up this far apart")
      ->type_name("DISTANCE")
      ->excludes("--complex", "--part", "--method", "--explain", "--latex");
  command.add_flag("--matched", arguments.matched, "Two tables are points that correspond row by row")
      ->needs("--tolerance");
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

void describe_project(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("OBJECT", arguments.first, "A space curve, or points in space")->required();
  command.add_option("IMAGE", arguments.second, "A plane curve, or points in the plane")->required();
  flags.add_choices("camera",
                    {{"--central", "A pinhole camera (the default)"},
                     {"--parallel", "A parallel (affine) camera"},
                     {"--orthographic", "A parallel camera that keeps lengths across its direction"},
                     {"--scaled-orthographic", "An orthographic camera with any magnification"}});
  command
      .add_option("--intrinsics", arguments.intrinsics,
                  "The K of a pinhole camera: nine exact numbers, or a file of them")
      ->type_name("K");
  flags.add_switch("--all", "List every camera, or say that there are infinitely many");
  add_question_flags(flags);
  flags.add_svg("Draw the object, and its projection over the image");
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj project --central "(s^3, s^2, s)" "(10t/(t^3+1), 10t^2/(t^3+1))")help");
}

void describe_equivalent(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("FROM", arguments.first, "A curve, or a list of points")->required();
  command.add_option("TO", arguments.second, "Another; the same one, with --all, gives its symmetries")
      ->required();
  flags.add_choices("group", {{"--affine", "Under affine maps"},
                              {"--projective", "Under projective maps (the default)"},
                              {"--euclidean", "Under rigid motions and reflections"},
                              {"--similarity", "Under those and scalings"},
                              {"--equiaffine", "Under affine maps that keep areas or volumes"}});
  flags.add_switch("--all", "List every map, or say that there are infinitely many");
  flags.add_choices("reflections", {{"--no-reflections", "Only maps that keep the orientation", false}});
  add_question_flags(flags);
  flags.add_svg("Draw both figures, with the axes and centres of the maps")->needs("--tolerance");
  command.footer(std::string(curve_forms) + question_notes + R"help(
Example:
  curveproj equivalent --affine "(t, t^4 + t^2)" "y = x^4 + 2x^2")help");
}

void describe_signature(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("CURVE", arguments.first, "A plane curve")->required();
  // The other groups are taken, so that the error can say what serves them.
  flags.add_choices("group", {{"--affine", "Under affine maps"},
                              {"--projective", "Under projective maps (the default)"},
                              {"--euclidean", ""},
                              {"--similarity", ""},
                              {"--equiaffine", ""}});
  flags.add_switch("--equations", "Also find the signature's equations in K and T");
  add_common_flags(flags);
  command.footer(std::string(curve_forms) + R"help(
Example:
  curveproj signature --affine --equations "(10t/(t^3+1), 10t^2/(t^3+1))")help");
}

void describe_batch(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("-j,--jobs", arguments.jobs, "Threads (default: 1; 0 for one on each core)")
      ->check(CLI::Range(0, 4096));
  flags.add_time_limit("For each request that has no \"time_limit\" of its own");
  command.footer(R"help(Replies come in order. A bad line gets an error reply, and the rest go on.

Example:
  echo '{"id": 1, "task": "project", "camera": "central", "object": "(s^3, s^2, s)", "image": "y = x^2"}' |
    curveproj batch --jobs 2 --time-limit 10)help");
}

}  // namespace

void add_exact_commands(CLI::App& app, Arguments& arguments) {
  describe_project({app, arguments, "project",
                    "Decide whether a plane curve is a camera's picture of a space curve",
                    replying<run_project>});
  describe_equivalent({app, arguments, "equivalent",
                       "Decide whether a map of the plane, or of space, takes one curve to another",
                       replying<run_equivalent>});
  describe_signature({app, arguments, "signature", "Print the invariants K and T along a plane curve",
                      replying<run_signature>});
  describe_batch(
      {app, arguments, "batch", "Answer JSON requests, one a line, from standard input", run_requests});
}

}  // namespace curveproj::cli
