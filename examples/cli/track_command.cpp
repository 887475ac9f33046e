#include <chrono>
#include <cstddef>
#include <functional>
#include <iomanip>
#include <iostream>
#include <memory>
#include <optional>
#include <sstream>
#include <string>

#include "command_flags.hpp"
#include "commands.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/readers.hpp"

namespace curveproj::cli {
namespace {

/// One run of `track`. Each frame's line is written as soon as it is known, and nothing of the frame is kept.
class TrackCommand {
 public:
  TrackCommand(FitArguments const& arguments, Limits const& limits)
      : arguments_(arguments), tracking_(problem_with_object(arguments, limits)), limits_(limits) {}

  ExitStatus run() {
    for (std::string const& name : arguments_.frames) {
      if (name != "-") {
        answer(name, [&] { return std::optional(read_photograph(name, limits_)); });
        continue;
      }
      // After an error in the stream, the start of the next frame is unknown.
      for (bool more = true; more;) {
        more = false;
        answer(name, [&] {
          auto frame = next_photograph(std::cin, limits_);
          more = frame.has_value();
          return frame;
        });
      }
    }
    if (count_ == 0) throw InputError("there is no frame on standard input");
    return bad_ ? exit_bad_input : found_ ? exit_yes : undecided_ ? exit_undecided : exit_no;
  }

 private:
  static requests::FitProblem problem_with_object(FitArguments const& arguments, Limits const& limits) {
    requests::FitProblem problem = problem_of(arguments, limits);
    problem.options.partial = true;
    problem.object = read_object(arguments.object, problem);
    return problem;
  }

  void answer(std::string const& name, std::function<std::optional<Photograph>()> const& read) {
    nlohmann::ordered_json line{{"frame", count_}, {"file", to_utf8(name)}, {"found", false}};
    try {
      std::optional<Photograph> const frame = read();
      if (!frame) return;
      Budget const budget(std::optional<std::chrono::duration<double>>(arguments_.seconds), {});
      line.update(tracking_.reply_to(*frame));
    } catch (InputError const& error) {
      line.update(requests::reply_to(error));
      bad_ = true;
    } catch (Interrupted const& stop) {
      line.update(requests::reply_to(stop));
      undecided_ = true;
    }
    found_ = found_ || line["found"];
    std::cout << (arguments_.json ? requests::line_of(line) : row_of(line)) << std::endl;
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

  FitArguments const& arguments_;
  requests::Tracking tracking_;
  Limits limits_;
  std::size_t count_ = 0;
  bool found_ = false;
  bool bad_ = false;
  bool undecided_ = false;
};

}  // namespace

void add_track_command(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const arguments = std::make_shared<FitArguments>();
  auto* const track = app.add_subcommand("track", "Follow an object through the frames of a video");
  track->add_option("OBJECT", arguments->object, "A table of x y z, a mesh, CAD or VTK file, or a formula")
      ->required();
  track
      ->add_option("FRAME", arguments->frames,
                   "Photographs in order, or - for a stream of binary PGM or PPM images")
      ->required();
  add_shared_flags(*track, *arguments);
  add_start_flag(*track, *arguments);
  track->footer(
      R"help(Each frame gets one line, and the time limit is for each. The exit status is 2 if a frame was bad, and otherwise 0 if the object was ever found.

Example:
  ffmpeg -i clip.mp4 -f image2pipe -c:v ppm - | curveproj track part.stl - --intrinsics camera.yml --json)help");
  track->callback(
      [arguments, &limits, &exit_status] { exit_status = TrackCommand(*arguments, limits).run(); });
}

}  // namespace curveproj::cli
