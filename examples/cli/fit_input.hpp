#pragma once

// The curves and point lists of `fit` and `match`, from files.

#include <optional>
#include <string>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::cli {

/// Unless `closed` says, the curve is closed when its ends meet.
[[nodiscard]] Polyline<2> load_image(std::string const& path, std::optional<bool> closed,
                                     Limits const& limits);

/// An OBJ file if its name says so, and a table otherwise. Unless `closed` says, an OBJ curve is closed when
/// its edges form a loop, and a table when `image` is closed and its own ends are a step apart.
[[nodiscard]] Polyline<3> load_object(std::string const& path, std::optional<bool> closed,
                                      Polyline<2> const& image, Limits const& limits);

[[nodiscard]] bool is_obj_file(std::string const& path);

}  // namespace curveproj::cli
