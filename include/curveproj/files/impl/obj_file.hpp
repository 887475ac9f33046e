#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/detail/obj_statements.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/files/detail/spline.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"
#include "curveproj/geometry/detail/faces.hpp"

namespace curveproj {
namespace detail::obj {

[[nodiscard]] inline space::Spline spline_of(FreeForm const& curve, Statements const& file) {
  std::vector<space::Spline::Weighted> controls;
  for (std::size_t const vertex : curve.controls.vertices) {
    auto const [x, y, z] = file.vertices[vertex];
    double const w = curve.rational ? file.weights[vertex] : 1;
    controls.push_back({w * x, w * y, w * z, w});
  }
  if (curve.type == "cardinal") return space::cardinal_spline(controls, curve.knots);
  if (curve.type.empty() || curve.degree == 0)
    throw InputError(R"("cstype" and "deg" must come before "curv")");
  if (curve.type == "bezier") return space::bezier_spline(curve.degree, std::move(controls), curve.knots);
  if (curve.type == "bspline") return {curve.degree, std::move(controls), curve.knots};
  throw InputError("curves of the type " + text::cited(curve.type) + " are not read; export B-splines");
}

/// Makes curves of the statements.
class Assembly {
 public:
  Assembly(Statements const& file, Limits const& limits)
      : file_(file),
        limits_(limits),
        network_(file.vertices),
        used_(file.vertices.size()),
        edges_at_(used_.size()) {
    for (auto const& face : file.faces) use(face);
    for (Path const& polyline : file.polylines) add_polyline(polyline);
    space::Sampler sampler(limits);
    for (FreeForm const& curve : file.free_forms)
      text::reading("line " + std::to_string(curve.controls.line), [&] { add_free_form(curve, sampler); });
    if (!file.free_forms.empty()) contents_.notes.emplace_back(space::sampling_note);
    contents_.bare_points = file.surfaces == 0 && std::count(used_.begin(), used_.end(), true) == 0;
  }

  /// Throws if the polylines branch.
  void require_no_branch() const {
    if (branch_.second != 0)
      text::fail_at(branch_.second, "the curve branches at vertex " + std::to_string(branch_.first + 1));
  }

  void add_faces() {
    if (file_.faces.empty()) return;
    space::Faces faces(file_.vertices, file_.faces, limits_);
    auto const edges = faces.sharp_edges();
    for (auto const& [a, b] : edges) add_polyline({{a, b}});
    contents_.wireframe.surface = faces.triangles();
    contents_.notes.push_back(space::faces_note(edges.size()));
  }

  /// Objects of bare vertices, beside others that have edges or faces.
  void add_bare_objects() {
    // The control points of a surface are not marked as used.
    if (file_.surfaces == 0 && !contents_.bare_points) add_bare_parts(file_.object_starts);
  }

  [[nodiscard]] FileContents finish() && {
    auto& curves = contents_.wireframe.curves;
    for (auto& curve : network_.curves(limits_)) curves.push_back(std::move(curve));
    if (contents_.bare_points) {
      add_bare_parts(file_.group_starts);
      contents_.gaps = curves.size() - 1;
    }
    pass_over(contents_, static_cast<std::size_t>(std::count(used_.begin(), used_.end(), false)),
              "vertex on no curve or face", "vertices on no curve or face");
    pass_over(contents_, file_.surfaces, "free-form surface");
    pass_over(contents_, file_.unknown, "statement of another kind", "statements of other kinds");
    return std::move(contents_);
  }

 private:
  void use(space::Indices const& vertices) {
    for (std::size_t const vertex : vertices) used_[vertex] = true;
  }

  /// Leaves out the edges that the network has already.
  void add_polyline(Path const& polyline) {
    use(polyline.vertices);
    space::Indices piece{polyline.vertices.front()};
    for (std::size_t const to : polyline.vertices) {
      std::size_t const from = piece.back();
      if (from == to) continue;
      if (edges_.insert({std::min(from, to), std::max(from, to)}).second) {
        for (std::size_t const vertex : {from, to})
          if (++edges_at_[vertex] > 2 && branch_.second == 0) branch_ = {vertex, polyline.line};
      } else {
        network_.add_path(std::exchange(piece, {}));
      }
      piece.push_back(to);
    }
    network_.add_path(std::move(piece));
  }

  void add_free_form(FreeForm const& curve, space::Sampler& sampler) {
    use(curve.controls.vertices);
    space::Spline const spline = spline_of(curve, file_);
    // Without parameters, the range has nothing to refer to.
    bool const whole = curve.knots.empty();
    space::sample(spline, whole ? -HUGE_VAL : curve.from, whole ? HUGE_VAL : curve.to, sampler);
    network_.add_samples(sampler.take());
  }

  /// An object whose vertices nothing uses is those vertices in order.
  void add_bare_parts(space::Indices starts) {
    if (starts.back() != used_.size()) starts.push_back(used_.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
      auto const first = static_cast<std::ptrdiff_t>(starts[i]);
      auto const last = static_cast<std::ptrdiff_t>(starts[i + 1]);
      if (std::count(used_.begin() + first, used_.begin() + last, true) > 0) continue;
      if (last - first < 2 && !contents_.bare_points) continue;
      std::fill(used_.begin() + first, used_.begin() + last, true);
      contents_.wireframe.curves.push_back({{file_.vertices.begin() + first, file_.vertices.begin() + last}});
      ++count;
    }
    if (count > 0)
      contents_.notes.push_back("took the vertices in order, for " + text::counted(count, "object") +
                                " without edges");
  }

  Statements const& file_;
  Limits limits_;
  FileContents contents_{.format = "OBJ"};
  space::CurveNetwork network_;
  std::vector<bool> used_;
  std::set<std::pair<std::size_t, std::size_t>> edges_;
  space::Indices edges_at_;
  std::pair<std::size_t, std::size_t> branch_{};  // The first vertex with three edges, and the line
};

}  // namespace detail::obj

inline FileContents read_obj(std::istream& in, Limits const& limits) {
  auto const file = detail::obj::StatementReader(limits).read(in);
  file.require_whole();
  detail::obj::Assembly assembly(file, limits);
  assembly.add_faces();
  assembly.add_bare_objects();
  FileContents contents = std::move(assembly).finish();
  if (contents.wireframe.curves.empty() && contents.wireframe.surface.triangles.empty())
    throw InputError(file.surfaces > 0 ? "there are free-form surfaces but no curves; export edges or a mesh"
                                       : "there are no curves of any length");
  return contents;
}

inline FileContents read_obj(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_obj(in, limits); });
}

inline Polyline<3> read_obj_polyline(std::istream& in, Limits const& limits) {
  auto const file = detail::obj::StatementReader(limits).read(in);
  detail::obj::Assembly assembly(file, limits);
  assembly.require_no_branch();
  auto curves = std::move(assembly).finish().wireframe.curves;
  if (curves.empty()) throw InputError("there is no polyline or spline; read_obj gives the edges of faces");
  if (curves.size() > 1)
    throw InputError("there are several separate curves, " + std::to_string(curves.size()) +
                     " in all; read_obj gives each");
  return std::move(curves.front());
}

inline Polyline<3> read_obj_polyline(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_obj_polyline(in, limits); });
}

}  // namespace curveproj
