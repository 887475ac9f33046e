#pragma once

// An object of several curves, as short segments to measure against and as even stations to search with.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "curveproj/fit/camera/rough_camera.hpp"
#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/detail/outline.hpp"
#include "curveproj/fit/object/segments.hpp"
#include "curveproj/fit/object/surface.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj::detail::fitting {

/// One of the points that lie evenly along the object.
struct Station {
  Rough point;
  Rough tangent;  ///< A unit vector, smoothed
  int begin;      ///< The stations of its curve
  int end;
  bool closed;

  [[nodiscard]] Vec<3> place() const { return {point.x, point.y, point.z}; }
};

/// Throws unless the object has a curve, and is within the limits.
[[nodiscard]] inline Centered<3> checked_wireframe(Wireframe const& object, std::string const& name,
                                                   Limits const& limits) {
  check_curves(object.curves, name, limits);
  check_mesh(object.surface, name);
  std::vector<std::array<double, 3>> points;
  for (auto const& curve : object.curves) {
    if (std::ranges::any_of(curve.points, [&](auto const& point) { return point != curve.points[0]; }))
      points.insert(points.end(), curve.points.begin(), curve.points.end());
  }
  if (points.empty())
    throw InputError("the " + name + " has no curve: no two different points follow each other");
  return centered<3>(points, false, Weighting::by_point);
}

class SceneObject {
 public:
  WhitenedObject frame;  ///< In true proportions
  Segments segments;
  std::vector<Station> stations;
  Surface surface;
  double length = 0;
  double station_spacing = 0;

  SceneObject(Wireframe const& object, Limits const& limits)
      : frame(checked_wireframe(object, "object", limits)) {
    frame.restore_proportions();
    frame.path = {};
    surface = Surface(object.surface, frame);
    std::vector<Path<3>> paths;
    for (auto const& curve : object.curves) paths.push_back(frame.normalised(curve));
    // Each vertex of an object with a surface costs a ray, to tell whether it is hidden.
    thin(paths, object.surface.triangles.empty() ? 6000 : 1000);
    station_spacing = length / 2048;
    for (std::size_t c = 0; c < paths.size(); ++c) {
      if (paths[c].length() == 0) continue;
      segments.add(paths[c], static_cast<int>(c), length / 400);
      add_stations(paths[c]);
    }
    segments.find_sides(0.1);
    if (stations.empty())
      throw InputError("the object's curves are too short for their distance from each other");
  }

  [[nodiscard]] int size() const { return static_cast<int>(stations.size()); }

  /// So many stations on from one: once round a closed curve at most, and held at the ends of an open one.
  [[nodiscard]] Station const& along(int index, int steps) const {
    Station const& from = stations[index];
    int const turn = from.closed ? from.end - from.begin : 0;
    int const other = index + steps;
    return stations[std::clamp(other + (other < from.begin ? turn : 0) - (other >= from.end ? turn : 0),
                               from.begin, from.end - 1)];
  }

 private:
  /// Replaces more than about `most` samples by an outline, and measures the length.
  void thin(std::vector<Path<3>>& paths, std::size_t most) {
    std::vector<Path<3>> const whole = paths;
    for (double radius = 0;; radius = std::max(1.4 * radius, std::min(length / 16'000, 1e-3))) {
      checkpoint();
      std::size_t count = 0;
      length = 0;
      for (std::size_t c = 0; c < paths.size(); ++c) {
        if (radius > 0) paths[c] = merged(whole[c], radius).path;
        count += paths[c].points.size();
        length += paths[c].length();
      }
      if (count <= most + 3 * paths.size() || radius > 0.01) return;
    }
  }

  void add_stations(Path<3> const& path) {
    // Lengths carry over from curve to curve, so that very many short ones get their share and no more.
    owed_ += path.length() / station_spacing;
    int const count = static_cast<int>(owed_);
    owed_ -= count;
    if (count == 0) return;
    Path<3> const even = path.resampled(even_positions(path, path.closed ? 2 * count : 2 * count + 1));
    int const begin = size();
    int const reach = 6;
    for (int i = 1; i < 2 * count; i += 2) {
      Vec<3> const chord = even.points[even.index(i + reach)] - even.points[even.index(i - reach)];
      stations.push_back({Rough::from(even.points[i]),
                          Rough::from(chord.norm() > 0 ? chord.normalized() : Vec<3>::UnitX()), begin,
                          begin + count, path.closed});
    }
  }

  double owed_ = 0.5;
};

}  // namespace curveproj::detail::fitting
