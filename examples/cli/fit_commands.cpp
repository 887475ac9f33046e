#include "fit_commands.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "argument.hpp"
#include "commands.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/fit/photograph.hpp"
#include "fit_input.hpp"
#include "fit_picture.hpp"
#include "fit_problem.hpp"
#include "photo/calibration_file.hpp"
#include "photo/photograph_file.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

struct FitArguments {
  std::vector<std::string> objects;
  std::string object;
  std::string image;
  std::string svg;
  std::optional<std::string> intrinsics;
  std::vector<double> image_size;
  std::optional<double> seconds;
  std::optional<bool> closed;
  CameraKind camera = CameraKind::central;
  Feature feature = Feature::automatic;
  bool zero_skew = false;
  bool partial = false;
  bool matched = false;
  bool robust = false;
  bool json = false;
  unsigned jobs = 0;
};

/// One run of `fit` or `match`. It reads the image at once, and its time limit counts from then.
class FitCommand {
 public:
  FitCommand(FitArguments const& arguments, Limits const& limits)
      : arguments_(arguments), budget_(time_left(), {}) {
    if (arguments.seconds && !(*arguments.seconds > 0))
      throw InputError("--time-limit: expected a positive number of seconds");
    problem_.matched = arguments.matched;
    problem_.options = {.camera = arguments.camera,
                        .limits = limits,
                        .calibration = calibration(limits),
                        .partial = arguments.partial,
                        .robust = arguments.robust};
    if (is_photograph(arguments.image) || arguments.feature != Feature::automatic) {
      photograph_ = read_photograph(arguments.image, limits);
    } else {
      set_image(problem_, read(arguments.image, 2), arguments.closed);
    }
  }

  ExitStatus fit() {
    problem_.object = object(arguments_.object);
    PhotographFit const result = solve(problem_, view(), arguments_.feature);
    if (!arguments_.svg.empty()) draw(result);
    if (arguments_.json) {
      auto reply = fit_json(problem_, result);
      if (photograph_) reply["feature"] = feature_name(result.feature);
      std::cout << reply.dump() << '\n';
    } else {
      if (photograph_)
        std::cout << "photo     " << photograph_->view.width << " x " << photograph_->view.height
                  << " pixels, " << feature_name(result.feature) << '\n';
      print_fit(std::cout, problem_, result);
    }
    return problem_.asks_for_verdict() && !result.found ? exit_no : exit_yes;
  }

  ExitStatus match() {
    std::vector<Wireframe> objects;
    std::vector<std::string> names;
    for (auto const& argument : arguments_.objects) {
      objects.push_back(object(argument));
      names.push_back(argument.substr(argument.starts_with(formula_guard) ? 1 : 0));
    }
    ProgressBar bar("objects", objects.size());
    bar.update(0);
    auto const matches = rank_objects(std::move(objects), problem_, view(), arguments_.feature,
                                      {.threads = arguments_.jobs,
                                       .progress = [&](std::size_t done) { bar.update(done); },
                                       .time_limit = time_left(),
                                       .names = names});
    bar.erase();
    print_matches(std::cout, matches, names, problem_.partial(), arguments_.json);
    bool const any = std::any_of(matches.begin(), matches.end(), [](auto const& one) { return one.found; });
    return problem_.asks_for_verdict() && !any ? exit_no : exit_yes;
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::optional<std::chrono::duration<double>> time_left() const {
    if (!arguments_.seconds) return std::nullopt;
    return std::chrono::duration<double>(*arguments_.seconds) - (Clock::now() - start_);
  }

  [[nodiscard]] std::optional<GreyView> view() const {
    return photograph_ ? std::optional(photograph_->view) : std::nullopt;
  }

  [[nodiscard]] Calibration calibration(Limits const& limits) const {
    Calibration known =
        arguments_.intrinsics ? read_calibration(*arguments_.intrinsics, limits) : Calibration{};
    known.zero_skew = arguments_.zero_skew;
    if (!arguments_.image_size.empty())
      known.image_size = {arguments_.image_size[0], arguments_.image_size[1]};
    return known;
  }

  [[nodiscard]] FileContents read(std::string const& argument, int dimension) const {
    FileContents contents = curves_argument(argument, dimension, problem_.options.limits);
    std::string const name = detail::text::valid_utf8(argument);
    for (auto const& note : contents.notes) std::cerr << "curveproj: " << name << ": " << note << '\n';
    return contents;
  }

  [[nodiscard]] Wireframe object(std::string const& argument) const {
    if (is_photograph(argument))
      throw InputError(detail::text::valid_utf8(argument) +
                       ": a photograph is an image, but an object belongs here");
    return object_for(problem_, read(argument, 3), arguments_.closed);
  }

  void draw(CameraFit const& result) const {
    auto const name = [](std::string const& argument, char const* otherwise) {
      std::error_code ignored;
      return std::filesystem::exists(argument, ignored) ? std::filesystem::path(argument).filename().string()
                                                        : otherwise;
    };
    std::string const svg = fit_svg(problem_, result, name(arguments_.object, "formula"),
                                    name(arguments_.image, "formula"), view());
    std::ofstream file(arguments_.svg, std::ios::binary);
    file << svg << std::flush;
    if (!file) throw InputError(arguments_.svg + ": cannot be written");
  }

  FitArguments const& arguments_;
  Clock::time_point start_ = Clock::now();
  detail::Budget budget_;
  FitProblem problem_;
  std::optional<Photograph> photograph_;
};

template <class Value>
struct Choice {
  char const* flag;
  Value value;
  char const* description;
};

/// Flags that exclude each other, and set one variable.
template <class Value, class Variable>
void add_choices(CLI::App& command, Variable& variable, std::vector<Choice<Value>> const& choices,
                 std::string const& group) {
  std::vector<CLI::Option*> added;
  for (auto const& choice : choices) {
    auto* const flag = command.add_flag_callback(
        choice.flag, [&variable, value = choice.value] { variable = value; }, choice.description);
    for (auto* const other : added) flag->excludes(other);
    added.push_back(flag->group(group));
  }
}

void add_shared_flags(CLI::App& command, FitArguments& arguments) {
  add_choices<CameraKind>(
      command, arguments.camera,
      {{"--central", CameraKind::central, "A pinhole camera (the default)"},
       {"--parallel", CameraKind::parallel, "A parallel (affine) camera"},
       {"--orthographic", CameraKind::orthographic, "A parallel camera that keeps lengths"},
       {"--scaled-orthographic", CameraKind::scaled_orthographic, "The same, up to one factor"}},
      "Camera");
  auto* const known =
      command.add_option("--intrinsics", arguments.intrinsics,
                         "K as a 3x3 table, or K and distortion in the YAML of OpenCV or ROS");
  known->type_name("FILE")->group("Camera");
  command.add_option("--image-size", arguments.image_size, "Without K: only the focal length is unknown")
      ->type_size(2)
      ->expected(1)
      ->allow_extra_args(false)
      ->type_name("W H")
      ->group("Camera");
  command
      .add_flag("--zero-skew", arguments.zero_skew, "Two focal lengths and the principal point are unknown")
      ->excludes(known)
      ->group("Camera");
  add_choices<Feature>(command, arguments.feature,
                       {{"--edges", Feature::edges, "Follow the borders between light and dark"},
                        {"--lines", Feature::lines, "Follow the middles of thin strokes"},
                        {"--light-lines", Feature::light_lines, "Only strokes lighter than their background"},
                        {"--dark-lines", Feature::dark_lines, "Only darker ones"}},
                       "Photographs (default: whichever suits)");
  command.add_flag("--partial", arguments.partial,
                   "The image may lack parts of the object, and hold other things");
  add_choices<bool>(command, arguments.closed,
                    {{"--closed", true, "The curves are closed (default: if their ends meet)"},
                     {"--open", false, "The curves are open"}},
                    "Options");
  command.add_option("--time-limit", arguments.seconds, "Give up after this long, with exit status 3")
      ->type_name("SECONDS");
  command.add_flag("--json", arguments.json, "Print JSON");
}

}  // namespace

void add_fit_commands(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const arguments = std::make_shared<FitArguments>();
  auto const action = [&](ExitStatus (FitCommand::*run)()) {
    return [run, arguments, &limits, &exit_status] {
      try {
        exit_status = (FitCommand(*arguments, limits).*run)();
      } catch (Interrupted const& stop) {
        nlohmann::ordered_json const reply{{"answer", "undecided"}, {"reason", stop.what()}};
        std::cout << (arguments->json ? reply.dump() : "undecided: " + std::string(stop.what())) << '\n';
        exit_status = exit_undecided;
      }
    };
  };
  std::string const image_help =
      "A PNG or JPEG photograph, a table of x y in order along the curve, an SVG, or a formula";

  auto* const fit =
      app.add_subcommand("fit", "Find the camera from a photograph, or from measured curves or points");
  fit->add_option("OBJECT", arguments->object,
                  "A table of x y z in order along the curve, an OBJ, CAD or VTK file, or a formula")
      ->required();
  fit->add_option("IMAGE", arguments->image, image_help)->required();
  add_shared_flags(*fit, *arguments);
  auto* const matched = fit->add_flag("--matched", arguments->matched,
                                      "Each row of IMAGE is the picture of the same row of OBJECT")
                            ->excludes("--closed", "--open", "--partial");
  fit->add_flag("--robust", arguments->robust, "Some of the matches may be wrong; name them")->needs(matched);
  fit->add_option("--svg", arguments->svg, "Draw the object, and its projection over the image")
      ->type_name("FILE");
  fit->footer(
      R"help(With a photograph, --partial, --robust or a camera model, the exit status is 1 if the object is not found.

Examples:
  curveproj fit wire.obj photo.jpg --intrinsics camera.yml --svg fit.svg
  curveproj fit "(cos(t), sin(t), t/5), 0 <= t <= 12" track.csv
  curveproj fit --matched --robust corners.txt pixels.txt --json)help");
  fit->callback(action(&FitCommand::fit));

  auto* const match =
      app.add_subcommand("match", "Rank objects by how well their pictures explain one image");
  match->add_option("IMAGE", arguments->image, image_help)->required();
  match->add_option("OBJECT", arguments->objects, "Tables of x y z, OBJ, CAD or VTK files, or formulas")
      ->required();
  add_shared_flags(*match, *arguments);
  match->add_option("-j,--jobs", arguments->jobs, "Threads (default: one on each core)")
      ->check(CLI::Range(1, 4096));
  match->footer("Example:\n  curveproj match photo.jpg catalogue/*.obj");
  match->callback(action(&FitCommand::match));
}

}  // namespace curveproj::cli
