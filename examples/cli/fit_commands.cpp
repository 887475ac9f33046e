#include <algorithm>
#include <filesystem>
#include <functional>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <utility>

#include "commands.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/readers.hpp"
#include "curveproj/requests.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

using namespace requests;
using Clock = std::chrono::steady_clock;

/// With neither an object nor an image yet.
FitProblem problem_of(Arguments const& given) {
  nlohmann::json fields = nlohmann::json::object();
  if (given.intrinsics) {
    FileCamera const camera = read_camera(*given.intrinsics, given.camera_name, given.limits);
    print_notes(*given.intrinsics, camera.notes);
    fields = fields_of(*camera.calibration);
  }
  if (given.start) fields["start"] = read_start(*given.start, given.limits);
  fields["threads"] = given.jobs.value_or(0);
  fields.update(given.fields);
  return fit_problem_with(fields, given.limits);
}

FileContents read_curves(std::string const& argument, int dimension, Limits const& limits) {
  FileContents contents = curves_argument(argument, dimension, limits);
  print_notes(argument, contents.notes);
  return contents;
}

Wireframe read_object(std::string const& argument, FitProblem const& problem) {
  if (is_photograph(argument))
    throw InputError(to_utf8(argument) + ": a photograph is an image, but an object belongs here");
  return object_for(problem, read_curves(argument, 3, problem.options.limits));
}

/// Gives the problem its image. What is returned must outlive it.
Photograph read_image(std::string const& argument, FitProblem& problem) {
  Photograph photograph;
  if (is_photograph(argument) || problem.feature != Feature::automatic) {
    photograph = read_photograph(argument, problem.options.limits);
    set_image(problem, photograph);
  } else {
    set_image(problem, read_curves(argument, 2, problem.options.limits));
  }
  return photograph;
}

std::string caption(std::string const& argument) {
  std::error_code ignored;
  return std::filesystem::exists(argument, ignored) ? std::filesystem::path(argument).filename().string()
                                                    : "formula";
}

ExitStatus run_fit(Arguments const& given) {
  auto const start = Clock::now();
  Budget const budget(given.time_limit, {});
  FitProblem problem = problem_of(given);
  Photograph const photograph = read_image(given.second, problem);
  problem.object = read_object(given.first, problem);
  ProgressBar bar("percent", 100);
  problem.options.progress = [&](double share) {
    if (Clock::now() - start > std::chrono::milliseconds(500))
      bar.update(static_cast<std::size_t>(100 * share));
  };
  CameraFit const result = solve(problem);
  bar.erase();
  if (!given.svg.empty())
    write_file(given.svg, svg_of(problem, result, caption(given.first), caption(given.second)));
  std::cout << (given.json ? line_of(reply_to(problem, result)) + '\n' : text_of(problem, result));
  return problem.asks_for_verdict() && !result.found ? exit_no : exit_yes;
}

ExitStatus run_match(Arguments const& given) {
  auto const start = Clock::now();
  Budget const budget(given.time_limit, {});
  FitProblem problem = problem_of(given);
  Photograph const photograph = read_image(given.first, problem);
  std::vector<std::string> const& names = given.others;
  std::vector<Wireframe> objects;
  objects.reserve(names.size());
  for (auto const& name : names) objects.push_back(read_object(name, problem));
  ProgressBar bar("objects", objects.size());
  bar.update(0);
  MatchOptions options{.threads = given.jobs.value_or(0),
                       .progress = [&](std::size_t done) { bar.update(done); },
                       .names = names};
  if (given.time_limit) options.time_limit = *given.time_limit - (Clock::now() - start);
  auto const matches = rank_objects(std::move(objects), problem, options);
  bar.erase();
  if (given.json) {
    for (auto const& row : reply_to(problem, matches, names)) std::cout << line_of(row) << '\n';
  } else {
    std::cout << text_of(problem, matches, names);
  }
  bool const any = std::any_of(matches.begin(), matches.end(), [](auto const& one) { return one.found; });
  return problem.asks_for_verdict() && !any ? exit_no : exit_yes;
}

/// One run of `track`. Each frame's line is written as soon as it is known, and nothing of the frame is kept.
class TrackCommand {
 public:
  explicit TrackCommand(Arguments const& given) : given_(given), tracking_(problem_with_object(given)) {}

  ExitStatus run() {
    for (std::string const& name : given_.others) {
      if (name != "-") {
        answer(name, [&] { return std::optional(read_photograph(name, given_.limits)); });
        continue;
      }
      // After an error in the stream, the start of the next frame is unknown.
      for (bool more = true; more;) {
        more = false;
        answer(name, [&] {
          auto frame = next_photograph(std::cin, given_.limits);
          more = frame.has_value();
          return frame;
        });
      }
    }
    if (count_ == 0) throw InputError("there is no frame on standard input");
    return bad_ ? exit_bad_input : found_ ? exit_yes : undecided_ ? exit_undecided : exit_no;
  }

 private:
  static FitProblem problem_with_object(Arguments const& given) {
    FitProblem problem = problem_of(given);
    problem.options.partial = true;
    problem.object = read_object(given.first, problem);
    return problem;
  }

  void answer(std::string const& name, std::function<std::optional<Photograph>()> const& read) {
    nlohmann::ordered_json line{{"frame", count_}, {"file", to_utf8(name)}, {"found", false}};
    try {
      std::optional<Photograph> const frame = read();
      if (!frame) return;
      Budget const budget(given_.time_limit, {});
      line.update(tracking_.reply_to(*frame));
    } catch (InputError const& error) {
      line.update(reply_to(error));
      bad_ = true;
    } catch (Interrupted const& stop) {
      line.update(reply_to(stop));
      undecided_ = true;
    }
    found_ = found_ || line["found"];
    std::cout << (given_.json ? line_of(line) : row_of(line)) << std::endl;
    ++count_;
  }

  static std::string row_of(nlohmann::ordered_json const& line) {
    std::ostringstream row;
    row << std::setw(6) << line["frame"].get<std::size_t>() << "  " << std::setprecision(4);
    if (line.contains("reason"))
      return row.str() + line["answer"].get<std::string>() + ": " + line["reason"].get<std::string>();
    if (!line["found"]) return row.str() + "not found";
    row << "found, distance " << line["distance"].get<double>();
    if (line.contains("center")) {
      row << ", centre";
      for (double const x : line["center"]) row << ' ' << x;
    }
    for (auto const& warning : line["warnings"]) row << ", " << warning.get<std::string>();
    return row.str();
  }

  Arguments const& given_;
  Tracking tracking_;
  std::size_t count_ = 0;
  bool found_ = false;
  bool bad_ = false;
  bool undecided_ = false;
};

ExitStatus run_track(Arguments const& given) { return TrackCommand(given).run(); }

/// A flag that sets its field to `count` numbers: one alone, and more as a list.
CLI::Option* add_numbers(Flags const& flags, std::string const& flag, int count, char const* description) {
  auto const set = [&fields = flags.arguments.fields, flag, count](std::vector<double> const& numbers) {
    fields[Flags::field_of(flag)] = count == 1 ? nlohmann::json(numbers[0]) : nlohmann::json(numbers);
  };
  return flags.command.add_option_function<std::vector<double>>(flag, set, description)
      ->type_size(count)
      ->expected(1)
      ->allow_extra_args(false);
}

void add_shared_flags(Flags const& flags) {
  auto const& [command, arguments] = flags;
  flags.add_choices("camera",
                    {{"--central", "A pinhole camera (the default)"},
                     {"--parallel", "A parallel (affine) camera"},
                     {"--orthographic", "A parallel camera that keeps lengths"},
                     {"--scaled-orthographic", "The same, up to one factor"}},
                    "Camera");
  auto* const known =
      command.add_option("--intrinsics", arguments.intrinsics,
                         "K as a 3x3 table, or a calibration from OpenCV, ROS, COLMAP and others");
  known->type_name("FILE")->group("Camera");
  command
      .add_option("--camera-name", arguments.camera_name, "Which camera of that file, as inspect names it")
      ->needs(known)
      ->group("Camera");
  add_numbers(flags, "--image-size", 2, "Without K: only the focal length is unknown")
      ->type_name("W H")
      ->group("Camera");
  flags.add_switch("--zero-skew", "Two focal lengths and the principal point are unknown")
      ->excludes(known)
      ->group("Camera");
  add_numbers(flags, "--focal-length", 1, "In pixels, in place of K, with the principal point in the middle")
      ->type_name("F")
      ->excludes(known)
      ->group("Camera");
  flags.add_switch("--estimate-distortion", "Fit the lens's k1 and k2 too")->group("Camera");
  add_numbers(flags, "--up", 3, "The camera is on this side of the object, as above a pitch")
      ->type_name("X Y Z")
      ->group("Hints");
  add_numbers(flags, "--region", 4, "The object is in this rectangle of the image")
      ->type_name("X Y W H")
      ->group("Hints");
  add_numbers(flags, "--distances", 2, "How far the camera is from the object's middle")
      ->type_name("LEAST MOST")
      ->group("Hints");
  flags.add_choices("feature",
                    {{"--edges", "Follow the borders between light and dark"},
                     {"--lines", "Follow the middles of thin strokes"},
                     {"--light-lines", "Only strokes lighter than their background"},
                     {"--dark-lines", "Only darker ones"}},
                    "Photographs (default: whichever suits)");
  flags.add_switch("--partial", "The image may lack parts of the object, and hold other things");
  flags.add_choices("closed", {{"--closed", "The curves are closed (default: if their ends meet)", true},
                               {"--open", "The curves are open", false}});
  flags.add_time_limit();
  command.add_option("-j,--jobs", arguments.jobs, "Threads (default: one on each core)")
      ->check(CLI::Range(1, 4096));
  command.add_flag("--json", arguments.json, "Print JSON");
}

void add_start_flag(Flags const& flags) {
  flags.command
      .add_option("--start", flags.arguments.start,
                  "A rough camera: a 3x4 table, or an earlier reply in JSON")
      ->type_name("FILE")
      ->group("Hints");
}

constexpr char const* image_help =
    "A PNG, JPEG, PGM or PPM photograph, a table of x y in order along the curve, an SVG, or a formula";

void describe_fit(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command
      .add_option("OBJECT", arguments.first,
                  "A table of x y z in order along the curve, a mesh, CAD or VTK file, or a formula")
      ->required();
  command.add_option("IMAGE", arguments.second, image_help)->required();
  add_shared_flags(flags);
  flags.add_switch("--matched", "Each row of IMAGE is the picture of the same row of OBJECT")
      ->excludes("--closed", "--open", "--partial");
  flags.add_switch("--robust", "Some of the matches may be wrong; name them")->needs("--matched");
  add_start_flag(flags);
  flags.add_switch("--all", "List every copy of the object")->excludes("--matched");
  flags.add_svg("Draw the object, and its projection over the image");
  command.footer(
      R"help(With a photograph, --partial, --robust, a camera model or a hint, the exit status is 1 if the object is not found.

Examples:
  curveproj fit wire.obj photo.jpg --intrinsics camera.yml --svg fit.svg
  curveproj fit "(cos(t), sin(t), t/5), 0 <= t <= 12" track.csv
  curveproj fit --matched --robust corners.txt pixels.txt --json)help");
}

void describe_match(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("IMAGE", arguments.first, image_help)->required();
  command.add_option("OBJECT", arguments.others, "Tables of x y z, mesh, CAD or VTK files, or formulas")
      ->required();
  add_shared_flags(flags);
  command.footer("Example:\n  curveproj match photo.jpg catalogue/*.obj");
}

void describe_track(Flags const& flags) {
  auto const& [command, arguments] = flags;
  command.add_option("OBJECT", arguments.first, "A table of x y z, a mesh, CAD or VTK file, or a formula")
      ->required();
  command
      .add_option("FRAME", arguments.others,
                  "Photographs in order, or - for a stream of binary PGM or PPM images")
      ->required();
  add_shared_flags(flags);
  add_start_flag(flags);
  command.footer(
      R"help(Each frame gets one line, and the time limit is for each. The exit status is 2 if a frame was bad, and otherwise 0 if the object was ever found.

Example:
  ffmpeg -i clip.mp4 -f image2pipe -c:v ppm - | curveproj track part.stl - --intrinsics camera.yml --json)help");
}

}  // namespace

void add_fit_commands(CLI::App& app, Arguments& arguments) {
  describe_fit({app, arguments, "fit", "Find the camera from a photograph, or from measured curves or points",
                run_fit});
  describe_match(
      {app, arguments, "match", "Rank objects by how well their pictures explain one image", run_match});
  describe_track({app, arguments, "track", "Follow an object through the frames of a video", run_track});
}

}  // namespace curveproj::cli
