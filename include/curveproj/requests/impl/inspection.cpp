#include "curveproj/requests/inspection.hpp"

#include <cstddef>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "curveproj/drawing/svg.hpp"
#include "curveproj/geometry/detail/space.hpp"
#include "curveproj/requests/detail/report.hpp"
#include "curveproj/requests/fit_problem.hpp"

namespace curveproj::requests {
namespace {

using detail::messages::label;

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
    Mesh const& surface = contents.wireframe.surface;
    for (auto const& triangle : surface.triangles)
      for (std::size_t const corner : triangle) box.add(surface.vertices[corner]);
  }
};

}  // namespace

nlohmann::ordered_json reply_to(FileContents const& contents) {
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

std::string text_of(FileContents const& contents) {
  std::ostringstream out;
  Measures const measures(contents);
  auto const row = [&](char const* name) -> std::ostream& { return label(out, name); };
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
    out << (k > 0 ? ", " : "") << "xyz"[k] << " from " << measures.box.least[k] << " to "
        << measures.box.greatest[k];
  out << '\n';
  row("units") << (contents.units.empty() ? "not stated" : contents.units) << '\n';
  for (auto const& note : contents.notes) row("note") << note << '\n';
  return out.str();
}

nlohmann::ordered_json reply_to(CalibrationFile const& file) {
  nlohmann::ordered_json reply{{"format", file.format}, {"cameras", nlohmann::ordered_json::array()}};
  for (FileCamera const& camera : file.cameras) {
    auto& row = reply["cameras"].emplace_back(nlohmann::ordered_json{{"name", camera.name}});
    if (camera.calibration) row.update(fields_of(*camera.calibration));
    row["notes"] = camera.notes;
  }
  return reply;
}

std::string text_of(CalibrationFile const& file) {
  std::ostringstream out;
  out.precision(10);
  label(out, "format") << "calibration in " << file.format << '\n';
  for (FileCamera const& camera : file.cameras) {
    if (!camera.name.empty()) label(out << '\n', "camera") << camera.name << '\n';
    if (auto const& known = camera.calibration) {
      for (int i = 0; i < 3; ++i)
        label(out, i == 0 ? "K" : "") << (*known->intrinsics)(i, 0) << ' ' << (*known->intrinsics)(i, 1)
                                      << ' ' << (*known->intrinsics)(i, 2) << '\n';
      label(out, "lens") << (known->distortion_model == DistortionModel::fisheye ? "fisheye"
                             : known->distortion.empty()                         ? "no distortion"
                                                                                 : "standard");
      for (double const coefficient : known->distortion) out << ' ' << coefficient;
      out << '\n';
      if (auto const& size = known->image_size)
        label(out, "size") << (*size)[0] << " x " << (*size)[1] << '\n';
    }
    for (auto const& note : camera.notes) label(out, camera.calibration ? "note" : "refused") << note << '\n';
  }
  return out.str();
}

std::string svg_of(FileContents const& contents, std::string const& title) {
  return to_svg({.object = {.branches = contents.wireframe.curves},
                 .image = {.branches = plane_curves(contents)},
                 .title = title,
                 .object_caption = contents.format + ", " +
                                   detail::text::counted(contents.wireframe.curves.size(), "curve"),
                 .image_caption = contents.dimension == 2 ? "x to the right, y down"
                                                          : "seen along z: x to the right, y up",
                 .y_down = contents.dimension == 2,
                 .crop = false});
}

}  // namespace curveproj::requests
