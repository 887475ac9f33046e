#pragma once

// How the tool and its helper curveproj-cad talk. The tool runs
//
//   curveproj-cad VERSION step|iges MOST_POINTS
//
// with the file as standard input. The helper writes records of four doubles to standard output, a kind and
// three values, or else a message, and its exit status says which.

#include <array>

namespace curveproj::detail::readers::cad {

inline constexpr char const* protocol_version = "1";

using Record = std::array<double, 4>;

enum Kind : int {
  edge_point,  ///< x, y and z of the next point of an edge
  edge_end,
  vertex,    ///< x, y and z of a vertex of the surface
  triangle,  ///< Three numbers of vertices that came before
  summary,   ///< The last: entities that failed to convert, faces without triangles, and whether any edge is
             ///< curved
  blanked,   ///< The number of entities that are hidden
};

enum Status : int { done = 0, bad_input = 2, over_limit = 3 };

}  // namespace curveproj::detail::readers::cad
