#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// A curve or point list to draw. A branch breaks at a point that is not finite, and where it passes through
/// infinity between two samples.
template <std::size_t N>
struct Sketch {
  std::vector<Polyline<N>> branches{};
  std::vector<std::array<double, N>> points{};  ///< Drawn as dots
};

/// A photograph to draw on, in which the centre of the top-left pixel is the point (0, 0).
struct Backdrop {
  std::string png{};  ///< The bytes of a PNG file. It is stretched to the size below
  std::size_t width = 0;
  std::size_t height = 0;
};

/// Two panels: the object, and its projection drawn over the image. Any part may be empty.
struct Picture {
  Sketch<3> object{};
  Sketch<2> projection{};
  Sketch<2> image{};
  std::string title{};
  std::string object_caption{};
  std::string image_caption{};
  bool y_down = false;        ///< The image's y axis points down, as in pixel coordinates
  bool crop = true;           ///< Leave out of view the far parts of a curve that runs off to infinity
  Backdrop backdrop{};        ///< If there is one, the second panel shows just its frame, with y down
  Sketch<2> contradicted{};   ///< Parts of the projection to mark as contradicted by the image
  Sketch<2> axes{};           ///< The axes, mirrors and centres of maps, drawn over the image
  bool plane_object = false;  ///< The object lies in z = 0, and is seen from above
};

/// A complete SVG document. The title and captions may hold any bytes; long ones are cut short.
[[nodiscard]] inline std::string to_svg(Picture const& picture);

}  // namespace curveproj

// In compiled mode too, since the exact library and the fitting both draw, and either may stand alone.
#include "curveproj/drawing/impl/svg.hpp"
