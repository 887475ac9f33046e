#include "command_flags.hpp"

#include <algorithm>
#include <iostream>

#include "curveproj/files/text_file.hpp"
#include "curveproj/readers.hpp"

namespace curveproj::cli {
namespace {

using namespace requests;

void print_notes(std::string const& file, std::vector<std::string> const& notes) {
  for (auto const& note : notes) std::cerr << "curveproj: " << to_utf8(file) << ": " << note << '\n';
}

nlohmann::json calibration_fields(std::string const& path, std::string const& name, Limits const& limits) {
  FileCamera const camera = read_camera(path, name, limits);
  print_notes(path, camera.notes);
  return fields_of(*camera.calibration);
}

/// The field of a request that a flag stands for: `--zero-skew` is "zero_skew".
std::string field_of(std::string const& flag) {
  std::string name = flag.substr(2);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

/// A flag that sets its field to `count` numbers: one alone, and more as a list.
CLI::Option* add_numbers(CLI::App& command, nlohmann::json& fields, std::string const& flag, int count,
                         char const* description) {
  auto const set = [&fields, flag, count](std::vector<double> const& numbers) {
    fields[field_of(flag)] = count == 1 ? nlohmann::json(numbers[0]) : nlohmann::json(numbers);
  };
  return command.add_option_function<std::vector<double>>(flag, set, description)
      ->type_size(count)
      ->expected(1)
      ->allow_extra_args(false);
}

struct Choice {
  std::string flag;
  char const* description;
  std::optional<bool> value{};  ///< By default, the flag's own word
};

/// Flags that exclude each other, and set one field.
void add_choices(CLI::App& command, nlohmann::json& fields, char const* name,
                 std::vector<Choice> const& choices, std::string const& group) {
  std::vector<CLI::Option*> added;
  for (auto const& choice : choices) {
    auto const value = choice.value ? nlohmann::json(*choice.value) : nlohmann::json(choice.flag.substr(2));
    auto* const flag = command.add_flag_callback(
        choice.flag, [&fields, name, value] { fields[name] = value; }, choice.description);
    for (auto* const other : added) flag->excludes(other);
    added.push_back(flag->group(group));
  }
}

}  // namespace

CLI::Option* add_switch(CLI::App& command, nlohmann::json& fields, std::string const& flag,
                        char const* description) {
  return command.add_flag_callback(
      flag, [&fields, flag] { fields[field_of(flag)] = true; }, description);
}

void add_shared_flags(CLI::App& command, FitArguments& arguments) {
  nlohmann::json& fields = arguments.fields;
  add_choices(command, fields, "camera",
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
  add_numbers(command, fields, "--image-size", 2, "Without K: only the focal length is unknown")
      ->type_name("W H")
      ->group("Camera");
  add_switch(command, fields, "--zero-skew", "Two focal lengths and the principal point are unknown")
      ->excludes(known)
      ->group("Camera");
  add_numbers(command, fields, "--focal-length", 1,
              "In pixels, in place of K, with the principal point in the middle")
      ->type_name("F")
      ->excludes(known)
      ->group("Camera");
  add_switch(command, fields, "--estimate-distortion", "Fit the lens's k1 and k2 too")->group("Camera");
  add_numbers(command, fields, "--up", 3, "The camera is on this side of the object, as above a pitch")
      ->type_name("X Y Z")
      ->group("Hints");
  add_numbers(command, fields, "--region", 4, "The object is in this rectangle of the image")
      ->type_name("X Y W H")
      ->group("Hints");
  add_numbers(command, fields, "--distances", 2, "How far the camera is from the object's middle")
      ->type_name("LEAST MOST")
      ->group("Hints");
  add_choices(command, fields, "feature",
              {{"--edges", "Follow the borders between light and dark"},
               {"--lines", "Follow the middles of thin strokes"},
               {"--light-lines", "Only strokes lighter than their background"},
               {"--dark-lines", "Only darker ones"}},
              "Photographs (default: whichever suits)");
  add_switch(command, fields, "--partial", "The image may lack parts of the object, and hold other things");
  add_choices(command, fields, "closed",
              {{"--closed", "The curves are closed (default: if their ends meet)", true},
               {"--open", "The curves are open", false}},
              "Options");
  command.add_option("--time-limit", arguments.seconds, "Give up after this long, with exit status 3")
      ->type_name("SECONDS");
  command.add_option("-j,--jobs", arguments.jobs, "Threads (default: one on each core)")
      ->check(CLI::Range(1, 4096));
  command.add_flag("--json", arguments.json, "Print JSON");
}

void add_start_flag(CLI::App& command, FitArguments& arguments) {
  command.add_option("--start", arguments.start, "A rough camera: a 3x4 table, or an earlier reply in JSON")
      ->type_name("FILE")
      ->group("Hints");
}

FitProblem problem_of(FitArguments const& arguments, Limits const& limits) {
  if (arguments.seconds && !(*arguments.seconds > 0))
    throw InputError("--time-limit: expected a positive number of seconds");
  nlohmann::json fields = nlohmann::json::object();
  if (arguments.intrinsics) fields = calibration_fields(*arguments.intrinsics, arguments.camera_name, limits);
  if (arguments.start) fields["start"] = read_start(*arguments.start, limits);
  fields["threads"] = arguments.jobs;
  fields.update(arguments.fields);
  return fit_problem_with(fields, limits);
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

}  // namespace curveproj::cli
