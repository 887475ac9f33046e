#pragma once

// The readers of formats that are held in memory whole. Each takes a file's bytes, and throws `InputError`.

#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::cli {

[[nodiscard]] FileContents read_svg(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_legacy_vtk(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_xml_vtk(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_slicer_json(std::string_view bytes, Limits const& limits);

/// These two run the helper program, curveproj-cad.
[[nodiscard]] FileContents read_step(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_iges(std::string_view bytes, Limits const& limits);

}  // namespace curveproj::cli
