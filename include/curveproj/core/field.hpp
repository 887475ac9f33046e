#pragma once

namespace curveproj {

/// Where the entries of a camera or a map may lie.
enum class Field { real, complex };

}  // namespace curveproj
