#include <CLI/CLI.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <memory>
#include <optional>
#include <string>
#include <system_error>

#include "commands.hpp"
#include "curveproj/readers.hpp"
#include "curveproj/requests.hpp"

namespace curveproj::cli {
namespace {

struct InspectArguments {
  std::string file;
  std::string svg;
  std::optional<double> seconds;
  int dimension = 0;
  bool calibration = false;
  bool json = false;
};

/// Unless the flag says so, a table is taken for points, and so is a pipe, which can be read only once.
std::optional<CalibrationFile> calibration_in(InspectArguments const& given, Limits const& limits) {
  if (given.calibration) return read_cameras(given.file, limits);
  std::error_code ignored;
  if (given.dimension != 0 || !given.svg.empty() || !std::filesystem::is_regular_file(given.file, ignored))
    return std::nullopt;
  try {
    CalibrationFile file = read_cameras(given.file, limits);
    return file.format == "table" ? std::nullopt : std::optional(file);
  } catch (InputError const&) {
    std::filesystem::path const ending = std::filesystem::path(given.file).extension();
    if (ending == ".yml" || ending == ".yaml") throw;
    return std::nullopt;
  }
}

ExitStatus inspect(InspectArguments const& given, Limits const& limits) try {
  using namespace requests;
  Budget const budget(std::chrono::duration<double>(given.seconds.value_or(HUGE_VAL)), {});
  auto const print = [&](auto const& read) {
    std::cout << (given.json ? line_of(reply_to(read)) + '\n' : text_of(read));
  };
  if (auto const file = calibration_in(given, limits)) {
    print(*file);
    return std::any_of(file->cameras.begin(), file->cameras.end(),
                       [](auto const& one) { return one.calibration.has_value(); })
               ? exit_yes
               : exit_bad_input;
  }
  FileContents const contents = read_any_file(given.file, given.dimension, limits);
  print(contents);
  if (!given.svg.empty())
    write_file(given.svg, svg_of(contents, std::filesystem::path(given.file).filename().string()));
  return exit_yes;
} catch (Interrupted const& stop) {
  std::cerr << "curveproj: " << stop.what() << '\n';
  return exit_undecided;
}

}  // namespace

void add_inspect_command(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const given = std::make_shared<InspectArguments>();
  CLI::App& command =
      *app.add_subcommand("inspect", "Say what fit and match read from a file of curves, or a calibration");
  command.add_option("FILE", given->file, "A table, mesh, drawing, CAD model or calibration")->required();
  auto* const image = command.add_flag_callback(
      "--image", [given] { given->dimension = 2; }, "Read it as an image, in the plane");
  command
      .add_flag_callback(
          "--object", [given] { given->dimension = 3; }, "Read it as an object, in space")
      ->excludes(image);
  command.add_flag("--json", given->json, "Print JSON");
  command.add_option("--svg", given->svg, "Draw the curves")->type_name("FILE");
  command.add_flag("--calibration", given->calibration, "Read it as a calibration")
      ->excludes("--image", "--object", "--svg");
  command.add_option("--time-limit", given->seconds, "Give up after this long, with exit status 3")
      ->type_name("SECONDS")
      ->check(CLI::PositiveNumber.description(""));
  command.footer("Example:\n  curveproj inspect part.step --svg part.svg");
  command.callback([given, &limits, &exit_status] { exit_status = inspect(*given, limits); });
}

}  // namespace curveproj::cli
