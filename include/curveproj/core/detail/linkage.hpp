#pragma once

// A public header `x/name.hpp` declares its functions with CURVEPROJ_API, and `x/impl/name.hpp` defines them.
// The first includes the second, unless CURVEPROJ_COMPILED says that a file of `curveproj/compiled` is built
// into the program. CURVEPROJ_FIT_API and CURVEPROJ_FIT_COMPILED do the same for the fitting.
// The bodies of templates are in `impl` too, and are always included.

#include "curveproj/core/detail/platform.hpp"

#ifdef CURVEPROJ_COMPILED
#define CURVEPROJ_API
#else
#define CURVEPROJ_API inline
#endif

#ifdef CURVEPROJ_FIT_COMPILED
#define CURVEPROJ_FIT_API
#else
#define CURVEPROJ_FIT_API inline
#endif
