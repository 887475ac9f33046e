// The compiled part of the search for curves in photographs.

#ifndef CURVEPROJ_FIT_COMPILED
#error "Define CURVEPROJ_FIT_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/photo/impl/extraction.hpp"
