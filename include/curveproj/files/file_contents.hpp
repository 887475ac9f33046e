#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "curveproj/geometry/polyline.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj {

/// The curves in a file, and an account of how it was read.
struct FileContents {
  std::string format{};   ///< Such as "table" or "OBJ"
  int dimension = 3;      ///< 2 or 3. In the plane, every z is 0
  Wireframe wireframe{};  ///< At least one curve or triangle
  /// The file only lists points. All are kept, in order, and no curve is closed, since the file does not say.
  bool bare_points = false;
  std::string units{};               ///< Empty if the file does not say
  std::vector<std::string> notes{};  ///< What was decided or passed over, a sentence each
  std::size_t gaps = 0;              ///< Places where a list of bare points breaks off, or lacks a point
};

/// The curves without their z.
[[nodiscard]] inline std::vector<Polyline<2>> plane_curves(FileContents const& contents);

/// The other way: curves in the plane as the contents of a file.
[[nodiscard]] inline FileContents flat_contents(std::string format, std::vector<Polyline<2>> const& curves);

}  // namespace curveproj

#include "curveproj/files/impl/file_contents.hpp"
