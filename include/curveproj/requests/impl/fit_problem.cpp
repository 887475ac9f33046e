#include "curveproj/requests/fit_problem.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include "curveproj/fit/point_fit.hpp"
#include "curveproj/geometry/detail/space.hpp"
#include "curveproj/requests/detail/fields.hpp"

namespace curveproj::requests {
namespace {

/// Whether the gap between the ends is like another step, and at most `share` of the whole length.
bool ends_meet(std::vector<std::array<double, 3>> const& points, double share) {
  using detail::space::distance;
  double length = 0;
  double longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    double const step = distance(points[i - 1], points[i]);
    length += step;
    longest = std::max(longest, step);
  }
  return points.size() > 2 &&
         distance(points.front(), points.back()) <= std::min(1.5 * longest, share * length);
}

/// The rows of a table as one list, though a column of ids may part them into curves.
FileContents matchable(FileContents contents, std::string const& role) {
  std::string const rule = "matched points are the rows of two tables, but the " + role;
  if (!contents.bare_points) throw InputError(rule + " is a curve (" + contents.format + ')');
  if (contents.gaps > 0) throw InputError(rule + " is broken into pieces, as by a row of NaN");
  auto& curves = contents.wireframe.curves;
  if (contents.format != "table") return contents;
  for (std::size_t i = 1; i < curves.size(); ++i)
    curves[0].points.insert(curves[0].points.end(), curves[i].points.begin(), curves[i].points.end());
  curves.resize(1);
  return contents;
}

PreparedObject prepared(FitProblem const& problem, Wireframe object) {
  for (PreparedObject const& earlier : problem.prepared_objects)
    if (earlier.wireframe() == object) return earlier;
  return PreparedObject(std::move(object), problem.options.limits);
}

}  // namespace

bool FitProblem::partial() const {
  return options.partial || options.all || options.region || object.curves.size() != 1 || image.size() != 1 ||
         !object.surface.triangles.empty();
}

bool FitProblem::asks_for_verdict() const {
  Calibration const& known = options.calibration;
  return partial() || options.robust || options.start || options.up || options.distances ||
         known.intrinsics || known.zero_skew || known.image_size ||
         (options.camera != CameraKind::central && options.camera != CameraKind::parallel);
}

void set_image(FitProblem& problem, FileContents const& contents) {
  FileContents const image = problem.matched ? matchable(contents, "image") : contents;
  problem.image = plane_curves(image);
  if (problem.image.size() != 1) return;
  Polyline<2>& curve = problem.image.front();
  if (image.bare_points) curve.closed = ends_meet(image.wireframe.curves.front().points, 0.05);
  curve.closed = problem.closed.value_or(curve.closed);
}

void set_image(FitProblem& problem, Photograph const& photograph) {
  problem.photograph = photograph.view;
  problem.colour = photograph.colour;
  Calibration& known = problem.options.calibration;
  if (problem.options.camera == CameraKind::central && !known.intrinsics && !known.zero_skew &&
      !known.focal_length && !known.focal_length_guess)
    known.focal_length_guess = photograph.focal_length;
}

void prepare_image(FitProblem& problem) {
  if (problem.photograph) {
    if (problem.prepared_photograph) return;
    if (problem.colour)
      problem.prepared_photograph.emplace(*problem.colour, problem.options.limits, problem.photograph);
    else
      problem.prepared_photograph.emplace(*problem.photograph, problem.options.limits);
  } else if (!problem.prepared_image || problem.prepared_image->curves() != problem.image) {
    problem.prepared_image.emplace(problem.image, problem.options.limits);
  }
}

Wireframe object_for(FitProblem const& problem, FileContents contents) {
  if (problem.matched) contents = matchable(std::move(contents), "object");
  if (contents.wireframe.curves.size() == 1) {
    Polyline<3>& curve = contents.wireframe.curves.front();
    bool const whole = !problem.options.partial && problem.image.size() == 1;
    if (contents.bare_points)
      curve.closed =
          whole ? problem.image.front().closed && ends_meet(curve.points, 1) : ends_meet(curve.points, 0.05);
    curve.closed = problem.closed.value_or(curve.closed);
  }
  return std::move(contents.wireframe);
}

CameraFit solve(FitProblem& problem) {
  if (problem.matched) {
    if (problem.photograph)
      throw InputError("matched points are the rows of two tables, but the image is a photograph");
    if (problem.object.curves.size() != 1 || problem.image.size() != 1)
      throw InputError("matched points need one list for the object, and one for the image");
    return fit_camera_to_points(problem.object.curves.front().points, problem.image.front().points,
                                problem.options);
  }
  PreparedObject const object = prepared(problem, problem.object);
  prepare_image(problem);
  problem.options.partial = problem.partial();
  if (!problem.photograph) return fit_prepared(object, *problem.prepared_image, problem.options);
  PhotographFit fit = fit_prepared(object, *problem.prepared_photograph, problem.options, problem.feature);
  problem.image = std::move(fit.curves);
  problem.feature = fit.feature;
  return std::move(static_cast<CameraFit&>(fit));
}

std::vector<CatalogMatch> rank_objects(std::vector<Wireframe> objects, FitProblem& problem,
                                       MatchOptions options) {
  if (objects.empty()) return {};
  for (Wireframe const& object : objects) {
    problem.object = object;
    problem.options.partial = problem.partial();
  }
  options.camera = problem.options.camera;
  options.limits = problem.options.limits;
  options.calibration = problem.options.calibration;
  options.partial = problem.options.partial;
  options.up = problem.options.up;
  options.distances = problem.options.distances;
  options.region = problem.options.region;
  if (problem.options.start || problem.options.all)
    throw InputError("start and all are for one object, not for a catalogue");
  std::vector<PreparedObject> catalogue;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    catalogue.push_back(detail::messages::reading(
        i < options.names.size() ? options.names[i] : "at index " + std::to_string(i),
        [&] { return prepared(problem, std::move(objects[i])); }));
  }
  prepare_image(problem);
  return problem.photograph
             ? match_prepared(catalogue, *problem.prepared_photograph, options, problem.feature)
             : match_prepared(catalogue, *problem.prepared_image, options);
}

}  // namespace curveproj::requests
