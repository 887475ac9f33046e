#pragma once

// A formula in a file, in any encoding that `read_text` takes. An error starts with the file's name.

#include <filesystem>

#include "curveproj/files/text_file.hpp"
#include "curveproj/parsing/parse.hpp"

namespace curveproj {

[[nodiscard]] CURVEPROJ_API PlaneCurve read_plane_curve(std::filesystem::path const& path,
                                                        Limits const& limits = {});
[[nodiscard]] CURVEPROJ_API SpaceCurve read_space_curve(std::filesystem::path const& path,
                                                        Limits const& limits = {});

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/parsing/impl/curve_file.hpp"
#endif
