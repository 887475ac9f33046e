#pragma once

#include <string_view>

namespace curveproj::detail {

/// One letter for each variable of a `Multivariate`, in reading and in printing.
inline constexpr std::string_view default_variables = "xyzuvwrs";

}  // namespace curveproj::detail
