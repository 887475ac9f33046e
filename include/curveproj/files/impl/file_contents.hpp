#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj {
namespace detail {

/// Notes that `count` things were left out, unless there are none.
inline void pass_over(FileContents& contents, std::size_t count, std::string const& one,
                      std::string const& many = {}) {
  if (count > 0) contents.notes.push_back("passed over " + text::counted(count, one, many));
}

}  // namespace detail

inline std::vector<Polyline<2>> plane_curves(FileContents const& contents) {
  std::vector<Polyline<2>> curves;
  for (auto const& curve : contents.wireframe.curves) {
    curves.push_back({.closed = curve.closed});
    curves.back().points.reserve(curve.points.size());
    for (auto const& point : curve.points) curves.back().points.push_back({point[0], point[1]});
  }
  return curves;
}

inline FileContents flat_contents(std::string format, std::vector<Polyline<2>> const& curves) {
  FileContents contents{.format = std::move(format), .dimension = 2};
  for (auto const& curve : curves) {
    contents.wireframe.curves.push_back({.closed = curve.closed});
    for (auto const& [x, y] : curve.points) contents.wireframe.curves.back().points.push_back({x, y, 0});
  }
  return contents;
}

}  // namespace curveproj
