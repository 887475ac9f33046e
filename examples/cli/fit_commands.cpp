#include "fit_commands.hpp"

#include <CLI/CLI.hpp>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/fit.hpp"
#include "fit_input.hpp"
#include "fit_report.hpp"
#include "progress_bar.hpp"
#include "request.hpp"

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

CameraFit solve(FitProblem const& problem, Limits const& limits) {
  FitOptions const options{.camera = problem.camera, .limits = limits};
  return problem.matched ? fit_camera_to_points(problem.object.points, problem.image.points, options)
                         : fit_camera(problem.object, problem.image, options);
}

void run_fit(Arguments const& arguments, Limits const& limits) {
  if (arguments.matched && is_obj_file(arguments.object))
    throw InputError("--matched pairs the rows of two tables, but the object is an OBJ file");
  FitProblem problem{.camera = arguments.camera(), .matched = arguments.matched};
  problem.image = load_image(arguments.image, arguments.closure(), limits);
  problem.object = load_object(arguments.object, arguments.closure(), problem.image, limits);
  CameraFit const fit = solve(problem, limits);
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
    // The library would name a bad object only by its index.
    static_cast<void>(detail::fitting::checked_curve(objects.back(), "object in " + path, limits));
  }
  ProgressBar bar("objects", objects.size());
  bar.update(0);
  auto const matches = match_catalog(objects, image,
                                     {.camera = arguments.camera(),
                                      .limits = limits,
                                      .threads = arguments.jobs,
                                      .progress = [&](std::size_t done) { bar.update(done); }});
  bar.erase();
  if (!arguments.json) std::cout << "rank    distance  object\n";
  for (std::size_t rank = 1; rank <= matches.size(); ++rank) {
    CatalogMatch const& match = matches[rank - 1];
    std::string const name = detail::text::valid_utf8(arguments.objects[match.index]);
    if (arguments.json) {
      nlohmann::ordered_json const row{{"rank", rank},
                                       {"object", name},
                                       {"distance", match.distance},
                                       {"matrix", rows_json(match.matrix)}};
      std::cout << row.dump() << '\n';
    } else {
      std::cout << std::setw(4) << rank << std::setw(12) << distance_text(match.distance) << "  " << name
                << '\n';
    }
  }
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

nlohmann::ordered_json answer_fit_request(nlohmann::json const& request, Options const& options) {
  check_fields(request, " id task camera object image time_limit ");
  FitProblem const problem = parse_fit_request(request, options.limits);
  return fit_json(problem, solve(problem, options.limits));
}

}  // namespace curveproj::cli
