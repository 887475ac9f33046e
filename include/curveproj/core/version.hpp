#pragma once

#include <string_view>

namespace curveproj {

/// The build reads the project's version from this line.
inline constexpr std::string_view version = "1.2.0";

}  // namespace curveproj
