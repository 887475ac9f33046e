#pragma once

namespace curveproj {

/// How a curve shows in a photograph.
enum class Feature {
  automatic,    ///< Lines if most of the contrast lies along thin strokes, and edges otherwise
  edges,        ///< Borders between light and dark
  lines,        ///< The middles of thin strokes, of the shades and widths that are common in the image
  light_lines,  ///< The same, only of strokes lighter than their background
  dark_lines,   ///< The same, only of darker ones
};

}  // namespace curveproj
