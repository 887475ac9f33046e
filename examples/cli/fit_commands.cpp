#include <CLI/CLI.hpp>
#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "command_flags.hpp"
#include "commands.hpp"
#include "curveproj/readers.hpp"
#include "curveproj/requests.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

using namespace requests;

/// One run of `fit` or `match`. It reads the image at once, and its time limit counts from then.
class FitCommand {
 public:
  FitCommand(FitArguments const& arguments, Limits const& limits)
      : arguments_(arguments), budget_(time_left(), {}) {
    problem_ = problem_of(arguments, limits);
    if (is_photograph(arguments.image) || problem_.feature != Feature::automatic) {
      photograph_ = read_photograph(arguments.image, limits);
      set_image(problem_, photograph_);
    } else {
      set_image(problem_, read_curves(arguments.image, 2, limits));
    }
  }

  ExitStatus fit() {
    problem_.object = read_object(arguments_.object, problem_);
    ProgressBar bar("percent", 100);
    problem_.options.progress = [&](double share) {
      if (Clock::now() - start_ > std::chrono::milliseconds(500))
        bar.update(static_cast<std::size_t>(100 * share));
    };
    CameraFit const result = solve(problem_);
    bar.erase();
    if (!arguments_.svg.empty())
      write_file(arguments_.svg,
                 svg_of(problem_, result, caption(arguments_.object), caption(arguments_.image)));
    std::cout << (arguments_.json ? line_of(reply_to(problem_, result)) + '\n' : text_of(problem_, result));
    return problem_.asks_for_verdict() && !result.found ? exit_no : exit_yes;
  }

  ExitStatus match() {
    std::vector<std::string> const& names = arguments_.objects;
    std::vector<Wireframe> objects;
    objects.reserve(names.size());
    for (auto const& name : names) objects.push_back(read_object(name, problem_));
    ProgressBar bar("objects", objects.size());
    bar.update(0);
    auto const matches = rank_objects(std::move(objects), problem_,
                                      {.threads = arguments_.jobs,
                                       .progress = [&](std::size_t done) { bar.update(done); },
                                       .time_limit = time_left(),
                                       .names = names});
    bar.erase();
    if (arguments_.json) {
      for (auto const& row : reply_to(problem_, matches, names)) std::cout << line_of(row) << '\n';
    } else {
      std::cout << text_of(problem_, matches, names);
    }
    bool const any = std::any_of(matches.begin(), matches.end(), [](auto const& one) { return one.found; });
    return problem_.asks_for_verdict() && !any ? exit_no : exit_yes;
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::optional<std::chrono::duration<double>> time_left() const {
    if (!arguments_.seconds) return std::nullopt;
    return std::chrono::duration<double>(*arguments_.seconds) - (Clock::now() - start_);
  }

  [[nodiscard]] static std::string caption(std::string const& argument) {
    std::error_code ignored;
    return std::filesystem::exists(argument, ignored) ? std::filesystem::path(argument).filename().string()
                                                      : "formula";
  }

  FitArguments const& arguments_;
  Clock::time_point start_ = Clock::now();
  Budget budget_;
  FitProblem problem_;
  Photograph photograph_;
};

}  // namespace

void add_fit_commands(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const arguments = std::make_shared<FitArguments>();
  auto const action = [&](ExitStatus (FitCommand::*run)()) {
    return [run, arguments, &limits, &exit_status] {
      try {
        exit_status = (FitCommand(*arguments, limits).*run)();
      } catch (Interrupted const& stop) {
        std::cout << (arguments->json ? line_of(reply_to(stop)) : "undecided: " + std::string(stop.what()))
                  << '\n';
        exit_status = exit_undecided;
      }
    };
  };
  std::string const image_help =
      "A PNG, JPEG, PGM or PPM photograph, a table of x y in order along the curve, an SVG, or a formula";

  auto* const fit =
      app.add_subcommand("fit", "Find the camera from a photograph, or from measured curves or points");
  fit->add_option("OBJECT", arguments->object,
                  "A table of x y z in order along the curve, a mesh, CAD or VTK file, or a formula")
      ->required();
  fit->add_option("IMAGE", arguments->image, image_help)->required();
  add_shared_flags(*fit, *arguments);
  auto* const matched = add_switch(*fit, arguments->fields, "--matched",
                                   "Each row of IMAGE is the picture of the same row of OBJECT")
                            ->excludes("--closed", "--open", "--partial");
  add_switch(*fit, arguments->fields, "--robust", "Some of the matches may be wrong; name them")
      ->needs(matched);
  add_start_flag(*fit, *arguments);
  add_switch(*fit, arguments->fields, "--all", "List every copy of the object")->excludes(matched);
  fit->add_option("--svg", arguments->svg, "Draw the object, and its projection over the image")
      ->type_name("FILE");
  fit->footer(
      R"help(With a photograph, --partial, --robust, a camera model or a hint, the exit status is 1 if the object is not found.

Examples:
  curveproj fit wire.obj photo.jpg --intrinsics camera.yml --svg fit.svg
  curveproj fit "(cos(t), sin(t), t/5), 0 <= t <= 12" track.csv
  curveproj fit --matched --robust corners.txt pixels.txt --json)help");
  fit->callback(action(&FitCommand::fit));

  auto* const match =
      app.add_subcommand("match", "Rank objects by how well their pictures explain one image");
  match->add_option("IMAGE", arguments->image, image_help)->required();
  match->add_option("OBJECT", arguments->objects, "Tables of x y z, mesh, CAD or VTK files, or formulas")
      ->required();
  add_shared_flags(*match, *arguments);
  match->footer("Example:\n  curveproj match photo.jpg catalogue/*.obj");
  match->callback(action(&FitCommand::match));
}

}  // namespace curveproj::cli
