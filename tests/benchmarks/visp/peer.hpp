#pragma once

// ViSP's edge tracker, with two videos of Debian's visp-images-data. It has a source of its own, since g++
// does not compile the headers of ViSP 3.5 as C++20.

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace peer {

using Pose = std::array<double, 12>;  ///< [R | t], row by row

struct Video {
  std::string name;
  std::size_t width = 0;
  std::size_t height = 0;
  std::vector<unsigned char const*> frames{};  ///< Grey. They live as long as `follow`
  std::vector<Pose> poses{};                   ///< The true ones, or only the first
  std::array<double, 9> intrinsics{};          ///< Row by row
  std::string model{};                         ///< The faces that ViSP has read, as an OBJ file
  /// ViSP's pose in the next frame, given that frame's number.
  std::function<Pose(std::size_t)> follow{};
};

/// A real cube, in the frames before it leaves the view.
Video cube();

/// A rendered castle.
Video castle();

}  // namespace peer
