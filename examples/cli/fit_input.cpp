#include "fit_input.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>

#include "curveproj/core/error.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/files/point_file.hpp"

namespace curveproj::cli {
namespace {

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

}  // namespace curveproj::cli
