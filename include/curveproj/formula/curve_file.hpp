#pragma once

// A formula in a file, in any encoding that `read_text` takes. An error starts with the file's name.

#include <filesystem>
#include <istream>

#include "curveproj/files/text_file.hpp"
#include "curveproj/formula/parse.hpp"

namespace curveproj {

[[nodiscard]] inline PlaneCurve read_plane_curve(std::filesystem::path const& path,
                                                 Limits const& limits = {}) {
  return detail::text::with_file(
      path, [&](std::istream& in) { return parse_plane_curve(read_text(in, limits), limits); });
}

[[nodiscard]] inline SpaceCurve read_space_curve(std::filesystem::path const& path,
                                                 Limits const& limits = {}) {
  return detail::text::with_file(
      path, [&](std::istream& in) { return parse_space_curve(read_text(in, limits), limits); });
}

}  // namespace curveproj
