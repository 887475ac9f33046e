#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "curveproj/fit/detail/path.hpp"

namespace curveproj::detail::fitting {

/// The object's curves in one list. Segment i joins vertices i and i + 1, if they are of one curve.
struct Segments {
  std::vector<Vec<3>> vertices;
  std::vector<int> curves;  ///< Of each vertex
  /// Of each segment, after `find_sides`: the first segment of the long straight side that it lies on, or −1.
  std::vector<int> sides{};

  [[nodiscard]] int size() const { return static_cast<int>(vertices.size()); }
  [[nodiscard]] bool exists(int i) const { return i >= 0 && i + 1 < size() && curves[i] == curves[i + 1]; }
  [[nodiscard]] Vec<3> step(int i) const { return vertices[i + 1] - vertices[i]; }

  /// Cuts each step into parts no longer than `longest`.
  void add(Path<3> const& path, int curve, double longest) {
    for (int i = 0; i < path.size(); ++i) {
      int const parts = static_cast<int>(std::ceil(path.step(i).norm() / longest));
      for (int j = 0; j < parts; ++j) vertices.push_back(path.at(i + 1.0 * j / parts));
    }
    vertices.push_back(path.points[path.closed ? 0 : path.size() - 1]);
    curves.resize(vertices.size(), curve);
  }

  void find_sides(double shortest) {
    sides.assign(vertices.size(), -1);
    for (int first = 0, end = 1; first < size(); first = end++) {
      if (!exists(first)) continue;
      Vec<3> const heading = step(first).normalized();
      while (exists(end) && step(end).normalized().dot(heading) > 1 - 1e-6) ++end;
      if ((vertices[end] - vertices[first]).norm() >= shortest)
        std::fill(sides.begin() + first, sides.begin() + end, first);
    }
  }
};

}  // namespace curveproj::detail::fitting
