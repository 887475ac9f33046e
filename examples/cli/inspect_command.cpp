#include <algorithm>
#include <filesystem>
#include <iostream>
#include <system_error>

#include "commands.hpp"
#include "curveproj/readers.hpp"
#include "curveproj/requests.hpp"

namespace curveproj::cli {
namespace {

/// Unless the flag says so, a table is taken for points, and so is a pipe, which can be read only once.
std::optional<CalibrationFile> calibration_in(Arguments const& given) {
  if (given.calibration) return read_cameras(given.first, given.limits);
  std::error_code ignored;
  if (given.fields.contains("dimension") || !given.svg.empty() ||
      !std::filesystem::is_regular_file(given.first, ignored))
    return std::nullopt;
  try {
    CalibrationFile file = read_cameras(given.first, given.limits);
    return file.format == "table" ? std::nullopt : std::optional(file);
  } catch (InputError const&) {
    std::filesystem::path const ending = std::filesystem::path(given.first).extension();
    if (ending == ".yml" || ending == ".yaml") throw;
    return std::nullopt;
  }
}

ExitStatus inspect(Arguments const& given) {
  using namespace requests;
  Budget const budget(given.time_limit, {});
  auto const print = [&](auto const& read) {
    std::cout << (given.json ? line_of(reply_to(read)) + '\n' : text_of(read));
  };
  if (auto const file = calibration_in(given)) {
    print(*file);
    return std::any_of(file->cameras.begin(), file->cameras.end(),
                       [](auto const& one) { return one.calibration.has_value(); })
               ? exit_yes
               : exit_bad_input;
  }
  FileContents const contents = read_any_file(given.first, given.fields.value("dimension", 0), given.limits);
  print(contents);
  if (!given.svg.empty())
    write_file(given.svg, svg_of(contents, std::filesystem::path(given.first).filename().string()));
  return exit_yes;
}

}  // namespace

void add_inspect_command(CLI::App& app, Arguments& arguments) {
  Flags const flags(app, arguments, "inspect",
                    "Say what fit and match read from a file of curves, or a calibration", inspect);
  CLI::App& command = flags.command;
  command.add_option("FILE", arguments.first, "A table, mesh, drawing, CAD model or calibration")->required();
  flags.add_choices("dimension", {{"--image", "Read it as an image, in the plane", 2},
                                  {"--object", "Read it as an object, in space", 3}});
  command.add_flag("--json", arguments.json, "Print JSON");
  flags.add_svg("Draw the curves");
  command.add_flag("--calibration", arguments.calibration, "Read it as a calibration")
      ->excludes("--image", "--object", "--svg");
  flags.add_time_limit();
  command.footer("Example:\n  curveproj inspect part.step --svg part.svg");
}

}  // namespace curveproj::cli
