#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <sstream>
#include <string>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj {

/// Aborts unless a reader gives finite curves within the limits, or an InputError, and says everything in
/// valid UTF-8. The limits are small, so that short inputs reach them.
template <std::invocable<std::istream&, Limits const&> Read>
void check_reader(std::string const& bytes, Read const& read) {
  Limits const limits{.digits = 400, .nesting = 12, .line_bytes = 3000, .samples = 300};
  auto const require = [](bool holds) {
    if (!holds) std::abort();
  };
  auto const require_text = [&](std::string const& text) {
    require(!text.empty() && text == detail::text::valid_utf8(text));
  };
  std::istringstream in(bytes);
  try {
    FileContents const contents = read(in, limits);
    auto const& [curves, surface] = contents.wireframe;
    require(!curves.empty() || !surface.triangles.empty());
    for (auto const& curve : curves) {
      require(!curve.points.empty() && curve.points.size() <= limits.samples);
      for (auto const& [x, y, z] : curve.points)
        require(std::isfinite(x) && std::isfinite(y) && std::isfinite(z) &&
                (contents.dimension == 3 || z == 0));
    }
    for (auto const& triangle : surface.triangles)
      for (std::size_t const corner : triangle) require(corner < surface.vertices.size());
    for (auto const& note : contents.notes) require_text(note);
  } catch (InputError const& error) {
    require_text(error.what());
  }
}

}  // namespace curveproj
