#include "inspect.hpp"

#include <CLI/CLI.hpp>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <system_error>
#include <vector>

#include "any_file.hpp"
#include "curveproj/drawing/svg.hpp"
#include "curveproj/files/space.hpp"
#include "reply.hpp"

namespace curveproj::cli {
namespace {

struct Inspection {
  std::string file;
  std::string svg;
  bool as_image = false;
  bool as_object = false;
  bool json = false;
};

struct Measures {
  std::size_t points = 0;
  std::size_t closed = 0;
  double length = 0;
  detail::space::Box box;

  explicit Measures(FileContents const& contents) {
    for (auto const& curve : contents.wireframe.curves) {
      points += curve.points.size();
      closed += curve.closed ? 1 : 0;
      auto previous = curve.closed ? curve.points.back() : curve.points.front();
      for (auto const& point : curve.points) {
        length += detail::space::distance(previous, point);
        box.add(point);
        previous = point;
      }
    }
  }
};

nlohmann::ordered_json inspection_json(FileContents const& contents) {
  Measures const measures(contents);
  auto const corner = [&](auto const& point) {
    return std::vector(point.begin(), point.begin() + contents.dimension);
  };
  nlohmann::ordered_json reply;
  reply["format"] = contents.format;
  reply["dimension"] = contents.dimension;
  reply["curves"] = contents.wireframe.curves.size();
  reply["closed"] = measures.closed;
  reply["points"] = measures.points;
  reply["triangles"] = contents.wireframe.surface.triangles.size();
  reply["length"] = measures.length;
  reply["box"] = std::vector{corner(measures.box.least), corner(measures.box.greatest)};
  reply["units"] = nullptr;
  if (!contents.units.empty()) reply["units"] = contents.units;
  reply["notes"] = contents.notes;
  return reply;
}

void print_inspection(FileContents const& contents) {
  Measures const measures(contents);
  auto const row = [](std::string name) -> std::ostream& {
    name.resize(11, ' ');
    return std::cout << name;
  };
  row("format") << contents.format << '\n';
  row("dimension") << contents.dimension << '\n';
  row("curves") << contents.wireframe.curves.size()
                << (measures.closed > 0 ? " (" + std::to_string(measures.closed) + " closed)" : "") << '\n';
  row("points") << measures.points << '\n';
  if (auto const& triangles = contents.wireframe.surface.triangles; !triangles.empty())
    row("triangles") << triangles.size() << '\n';
  row("length") << measures.length << '\n';
  row("box");
  for (std::size_t k = 0; k < static_cast<std::size_t>(contents.dimension); ++k)
    std::cout << (k > 0 ? ", " : "") << "xyz"[k] << " from " << measures.box.least[k] << " to "
              << measures.box.greatest[k];
  std::cout << '\n';
  row("units") << (contents.units.empty() ? "not stated" : contents.units) << '\n';
  for (auto const& note : contents.notes) row("note") << note << '\n';
}

void draw_inspection(Inspection const& inspection, FileContents const& contents) {
  std::ofstream file(inspection.svg, std::ios::binary);
  file << to_svg({.object = {.branches = contents.wireframe.curves},
                  .image = {.branches = plane_curves(contents)},
                  .title = std::filesystem::path(inspection.file).filename().string(),
                  .object_caption = contents.format + ", " +
                                    detail::text::counted(contents.wireframe.curves.size(), "curve"),
                  .image_caption = contents.dimension == 2 ? "x to the right, y down"
                                                           : "seen along z: x to the right, y up",
                  .y_down = contents.dimension == 2,
                  .crop = false})
       << std::flush;
  if (!file) throw InputError(inspection.svg + ": cannot be written");
}

}  // namespace

void add_inspect_command(CLI::App& app, Limits const& limits) {
  auto const inspection = std::make_shared<Inspection>();
  CLI::App& command = *app.add_subcommand("inspect", "Say what fit and match read from a file of curves");
  command.add_option("FILE", inspection->file, "A table, OBJ, SVG, STEP, IGES, VTK or 3D Slicer file")
      ->required();
  auto* const image = command.add_flag("--image", inspection->as_image, "Read it as an image, in the plane");
  command.add_flag("--object", inspection->as_object, "Read it as an object, in space")->excludes(image);
  command.add_flag("--json", inspection->json, "Print JSON");
  command.add_option("--svg", inspection->svg, "Draw the curves")->type_name("FILE");
  command.footer("Example:\n  curveproj inspect part.step --svg part.svg");
  command.callback([inspection, &limits] {
    FileContents const contents = read_any_file(inspection->file,
                                                inspection->as_image    ? 2
                                                : inspection->as_object ? 3
                                                                        : 0,
                                                limits);
    if (inspection->json) std::cout << line_of(inspection_json(contents)) << '\n';
    if (!inspection->json) print_inspection(contents);
    if (inspection->svg.empty()) return;
    if (std::error_code ignored; std::filesystem::equivalent(inspection->file, inspection->svg, ignored))
      throw InputError(inspection->svg + ": the picture would replace the file that was read");
    draw_inspection(*inspection, contents);
  });
}

}  // namespace curveproj::cli
