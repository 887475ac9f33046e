#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// A surface of triangles, each given by three indices into `vertices`.
struct Mesh {
  std::vector<std::array<double, 3>> vertices{};
  std::vector<std::array<std::size_t, 3>> triangles{};

  friend bool operator==(Mesh const&, Mesh const&) = default;
};

/// An object of any number of curves, in any order and direction.
struct Wireframe {
  std::vector<Polyline<3>> curves{};
  Mesh surface{};  ///< Optional. It hides the parts of the curves that lie behind it

  friend bool operator==(Wireframe const&, Wireframe const&) = default;
};

}  // namespace curveproj
