// The compiled part of the fits within a tolerance.

#ifndef CURVEPROJ_FIT_COMPILED
#error "Define CURVEPROJ_FIT_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/fit/impl/tolerance.hpp"
