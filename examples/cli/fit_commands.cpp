#include "fit_commands.hpp"

#include <CLI/CLI.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/fit.hpp"
#include "fit_input.hpp"
#include "fit_problem.hpp"
#include "progress_bar.hpp"

namespace curveproj::cli {
namespace {

struct Arguments {
  std::vector<std::string> objects;
  std::string object;
  std::string image;
  std::string svg;
  bool parallel = false;
  bool closed = false;
  bool open = false;
  bool matched = false;
  bool json = false;
  unsigned jobs = 0;

  [[nodiscard]] CameraKind camera() const { return parallel ? CameraKind::parallel : CameraKind::central; }
  [[nodiscard]] std::optional<bool> closure() const {
    return closed || open ? std::optional(closed) : std::nullopt;
  }
};

/// The captions are the files' names.
Picture fit_picture(FitProblem const& problem, CameraFit const& fit, std::string const& object_name,
                    std::string const& image_name) {
  auto const sketch = [&]<std::size_t N>(std::vector<Polyline<N>> const& curves) {
    return problem.matched ? Sketch<N>{.points = curves.front().points} : Sketch<N>{.branches = curves};
  };
  return {.object = sketch(problem.object.curves),
          .projection = sketch(visible_curves(fit, problem.object)),
          .image = {.points = problem.image.front().points},
          .title = (problem.options.camera == CameraKind::central ? "Central" : "Parallel") +
                   (" camera, distance " + distance_text(fit.distance)),
          .object_caption = object_name + ": " + object_text(problem),
          .image_caption = image_name + ": " + image_text(problem),
          .y_down = true,
          .crop = false};
}

void run_fit(Arguments const& arguments, Limits const& limits) {
  if (arguments.matched && is_obj_file(arguments.object))
    throw InputError("--matched pairs the rows of two tables, but the object is an OBJ file");
  FitProblem problem{.options = {.camera = arguments.camera(), .limits = limits},
                     .matched = arguments.matched};
  problem.image = {load_image(arguments.image, arguments.closure(), limits)};
  problem.object.curves = {load_object(arguments.object, arguments.closure(), problem.image.front(), limits)};
  CameraFit const fit = solve(problem);
  if (!arguments.svg.empty()) {
    auto const name = [](std::string const& path) { return std::filesystem::path(path).filename().string(); };
    std::ofstream file(arguments.svg, std::ios::binary);
    file << to_svg(fit_picture(problem, fit, name(arguments.object), name(arguments.image))) << std::flush;
    if (!file) throw InputError(arguments.svg + ": cannot be written");
  }
  if (arguments.json) {
    std::cout << fit_json(problem, fit).dump() << '\n';
  } else {
    print_fit(std::cout, problem, fit);
  }
}

void run_match(Arguments const& arguments, Limits const& limits) {
  Polyline<2> const image = load_image(arguments.image, arguments.closure(), limits);
  std::vector<Polyline<3>> objects;
  for (auto const& path : arguments.objects) {
    objects.push_back(load_object(path, arguments.closure(), image, limits));
  }
  ProgressBar bar("objects", objects.size());
  bar.update(0);
  auto const matches = match_catalog(objects, image,
                                     {.camera = arguments.camera(),
                                      .limits = limits,
                                      .threads = arguments.jobs,
                                      .progress = [&](std::size_t done) { bar.update(done); },
                                      .names = arguments.objects});
  bar.erase();
  print_matches(std::cout, matches, arguments.objects, false, arguments.json);
}

void add_shared_flags(CLI::App& command, Arguments& arguments) {
  auto* const central = command.add_flag("--central")->description("A pinhole camera (the default)");
  command.add_flag("--parallel", arguments.parallel, "A parallel (affine) camera")->excludes(central);
  auto* const closed =
      command.add_flag("--closed", arguments.closed, "The curves are closed (default: if their ends meet)");
  command.add_flag("--open", arguments.open, "The curves are open")->excludes(closed);
  command.add_flag("--json", arguments.json, "Print JSON");
}

}  // namespace

void add_fit_commands(CLI::App& app, Limits const& limits, int& exit_status) {
  auto const arguments = std::make_shared<Arguments>();
  auto const action = [&](auto* run) {
    return [run, arguments, &limits, &exit_status] {
      run(*arguments, limits);
      exit_status = 0;
    };
  };
  std::string const image_help = "A table of x y, in order along the curve";

  auto* const fit =
      app.add_subcommand("fit", "Find the camera from measured samples of a curve and of its image");
  fit->add_option("OBJECT", arguments->object,
                  "A table of x y z in order along the curve, or an .obj polyline")
      ->required();
  fit->add_option("IMAGE", arguments->image, image_help)->required();
  add_shared_flags(*fit, *arguments);
  fit->add_flag("--matched", arguments->matched, "Each row of IMAGE is the picture of the same row of OBJECT")
      ->excludes("--closed", "--open");
  fit->add_option("--svg", arguments->svg, "Draw the object, and its projection over the image")
      ->type_name("FILE");
  fit->footer(
      "Examples:\n  curveproj fit wire.obj photo.csv --svg fit.svg\n  curveproj fit --matched corners.txt "
      "pixels.txt --json");
  fit->callback(action(run_fit));

  auto* const match =
      app.add_subcommand("match", "Rank measured objects by how close their pictures come to one image");
  match->add_option("IMAGE", arguments->image, image_help)->required();
  match->add_option("OBJECT", arguments->objects, "Tables of x y z, or .obj polylines")->required();
  add_shared_flags(*match, *arguments);
  match->add_option("-j,--jobs", arguments->jobs, "Threads (default: one on each core)")
      ->check(CLI::Range(1, 4096));
  match->footer("Example:\n  curveproj match photo.csv catalogue/*.obj");
  match->callback(action(run_match));
}

}  // namespace curveproj::cli
