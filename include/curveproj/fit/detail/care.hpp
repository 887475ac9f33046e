#pragma once

namespace curveproj::detail::fitting {

/// How hard a search tries.
enum class Care {
  glance,  ///< A quarter of the work or less, which finds an object that is large or shows whole
  full,
};

}  // namespace curveproj::detail::fitting
