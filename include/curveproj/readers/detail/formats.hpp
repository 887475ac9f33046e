#pragma once

// Telling a file's format from its first bytes, or from its name.

#include <optional>
#include <string>
#include <string_view>

namespace curveproj::detail::readers {

enum class Format {
  table,
  obj,
  svg,
  text_stl,
  binary_stl,
  ply,
  step,
  iges,
  legacy_vtk,
  xml_vtk,
  json_markups,
  gzip
};

/// Nothing if the content shows no format. Throws `InputError` for one that is known but not read.
[[nodiscard]] std::optional<Format> format_by_content(std::string_view first_bytes);

/// What is wrong with a file that has this ending, in lower case, and whose content shows no format.
[[nodiscard]] std::optional<std::string> objection_to_ending(std::string_view ending);

}  // namespace curveproj::detail::readers
