#pragma once

// Measures of what a reader gave.

#include <cmath>
#include <string>

#include "curveproj/files/file_contents.hpp"

namespace curveproj::testing {

inline double length_of(FileContents const& contents) {
  double length = 0;
  for (auto const& curve : contents.wireframe.curves) {
    auto last = curve.closed ? curve.points.back() : curve.points.front();
    for (auto const& point : curve.points) {
      length += std::hypot(point[0] - last[0], point[1] - last[1], point[2] - last[2]);
      last = point;
    }
  }
  return length;
}

inline std::string notes_of(FileContents const& contents) {
  std::string notes;
  for (auto const& note : contents.notes) notes += note + '\n';
  return notes;
}

}  // namespace curveproj::testing
