#pragma once

// Wavefront OBJ files; docs/files.md has the details. Bad input throws an `InputError` that names the line
// and the cause, after the file's name if there is one.

#include <filesystem>
#include <istream>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {

/// All the curves: polylines (`l`) with edges in any order and direction, free-form curves (`curv`), and the
/// sharp and boundary edges of faces (`f`), whose triangles become the surface. An object with none of these
/// is its vertices in order.
[[nodiscard]] inline FileContents read_obj(std::istream& in, Limits const& limits = {});

[[nodiscard]] inline FileContents read_obj(std::filesystem::path const& path, Limits const& limits = {});

/// The one curve of a file, leaving faces aside. A curve that branches, or comes in pieces, is refused.
[[nodiscard]] inline Polyline<3> read_obj_polyline(std::istream& in, Limits const& limits = {});

[[nodiscard]] inline Polyline<3> read_obj_polyline(std::filesystem::path const& path,
                                                   Limits const& limits = {});

}  // namespace curveproj

#include "curveproj/files/impl/obj_file.hpp"
