#pragma once

#include <filesystem>
#include <istream>

#include "curveproj/parsing/curve_file.hpp"

namespace curveproj {

CURVEPROJ_API PlaneCurve read_plane_curve(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(
      path, [&](std::istream& in) { return parse_plane_curve(read_text(in, limits), limits); });
}

CURVEPROJ_API SpaceCurve read_space_curve(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(
      path, [&](std::istream& in) { return parse_space_curve(read_text(in, limits), limits); });
}

}  // namespace curveproj
