// The compiled part of the search for solids in photographs.

#ifndef CURVEPROJ_FIT_COMPILED
#error "Define CURVEPROJ_FIT_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/fit/impl/solid_fit.hpp"
