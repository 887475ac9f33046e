#include "fit_input.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "curveproj/core/error.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/files/point_file.hpp"

namespace curveproj::cli {
namespace {

using nlohmann::json;

/// Whether the gap between the ends is like another step, and at most `share` of the whole length.
template <std::size_t N>
bool ends_meet(std::vector<std::array<double, N>> const& points, double share) {
  auto const distance = [](auto const& a, auto const& b) {
    double sum = 0;
    for (std::size_t k = 0; k < N; ++k) sum = std::hypot(sum, a[k] - b[k]);
    return sum;
  };
  double length = 0;
  double longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    double const step = distance(points[i - 1], points[i]);
    length += step;
    longest = std::max(longest, step);
  }
  return distance(points.front(), points.back()) <= std::min(1.5 * longest, share * length);
}

/// A JSON number, or one written as a string with a decimal point.
std::optional<double> number_in(json const& value) {
  if (value.is_number()) return value.get<double>();
  if (!value.is_string()) return std::nullopt;
  auto const number = detail::table::parse_number(value.get_ref<std::string const&>());
  return number && number->mark != ',' ? std::optional(number->value) : std::nullopt;
}

/// Whether the curve `name` of the request is given as matched points, not as samples.
bool has_points(json const& request, std::string const& name) {
  if (!request.contains(name)) throw InputError("the request has no \"" + name + '"');
  json const& curve = request[name];
  if (curve.contains("points") == curve.contains("samples"))
    throw InputError("for a fit, the " + name + R"( must be {"samples": [...]} or {"points": [...]})");
  return curve.contains("points");
}

template <std::size_t N>
Polyline<N> parse_curve(json const& request, std::string const& name, Limits const& limits) {
  std::string const key = has_points(request, name) ? "points" : "samples";
  json const& source = request[name];
  json const& rows = source[key];
  if (!rows.is_array()) throw InputError("the " + name + "'s \"" + key + "\" must be a list");
  if (rows.size() > limits.samples)
    throw LimitError("the " + name + " has more points than the limit of " + std::to_string(limits.samples));
  if (source.contains("closed") && !source["closed"].is_boolean())
    throw InputError("the " + name + "'s \"closed\" must be true or false");
  Polyline<N> curve{.closed = source.value("closed", false)};
  curve.points.resize(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < N; ++k) {
      auto const x = rows[i].is_array() && rows[i].size() == N ? number_in(rows[i][k]) : std::nullopt;
      if (!x)
        throw InputError("point " + std::to_string(i + 1) + " of the " + name + " is not a list of " +
                         std::to_string(N) + " numbers");
      curve.points[i][k] = *x;
    }
  }
  return curve;
}

}  // namespace

bool is_obj_file(std::string const& path) {
  std::string extension = std::filesystem::path(path).extension().string();
  std::transform(extension.begin(), extension.end(), extension.begin(), detail::table::lower);
  return extension == ".obj";
}

Polyline<2> load_image(std::string const& path, std::optional<bool> closed, Limits const& limits) {
  if (is_obj_file(path)) throw InputError(path + ": an OBJ file holds an object, but the image belongs here");
  Polyline<2> image{.points = read_points<2>(path, limits)};
  image.closed = closed.value_or(ends_meet(image.points, 0.05));
  return image;
}

Polyline<3> load_object(std::string const& path, std::optional<bool> closed, Polyline<2> const& image,
                        Limits const& limits) {
  Polyline<3> object;
  if (is_obj_file(path)) {
    object = read_obj_polyline(path, limits);
  } else {
    object.points = read_points<3>(path, limits);
    object.closed = image.closed && ends_meet(object.points, 1);
  }
  object.closed = closed.value_or(object.closed);
  return object;
}

FitProblem parse_fit_request(json const& request, Limits const& limits) {
  auto const camera = request.find("camera");
  if (camera == request.end() || (*camera != "central" && *camera != "parallel"))
    throw InputError(R"("camera" must be "central" or "parallel")");
  bool const matched = has_points(request, "object");
  if (matched != has_points(request, "image"))
    throw InputError(R"(the object and the image must both be "samples", or both "points")");
  return {.object = parse_curve<3>(request, "object", limits),
          .image = parse_curve<2>(request, "image", limits),
          .camera = *camera == "central" ? CameraKind::central : CameraKind::parallel,
          .matched = matched};
}

}  // namespace curveproj::cli
