#pragma once

// The readers of formats that are held in memory whole. Each takes a file's bytes, and throws `InputError`.

#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::detail::readers {

[[nodiscard]] FileContents read_svg(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_stl(std::string_view bytes, bool binary, Limits const& limits);
[[nodiscard]] FileContents read_ply(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_legacy_vtk(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_xml_vtk(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_json_markups(std::string_view bytes, Limits const& limits);

/// These two run the helper program, curveproj-cad.
[[nodiscard]] FileContents read_step(std::string_view bytes, Limits const& limits);
[[nodiscard]] FileContents read_iges(std::string_view bytes, Limits const& limits);

/// A shape of an SVG file in its own words, for a reader that keeps every digit.
struct WrittenShape {
  std::string transforms;  ///< All that apply, the outermost first
  std::string path;        ///< Its data. Empty for the unit circle
};

/// Throws for what is drawn, but cannot be written so.
[[nodiscard]] std::vector<WrittenShape> written_svg(std::string_view bytes, Limits const& limits);

}  // namespace curveproj::detail::readers
