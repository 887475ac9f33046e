// The compiled part of the fitting.

#ifndef CURVEPROJ_FIT_COMPILED
#error "Define CURVEPROJ_FIT_COMPILED for this file, and for every file that includes curveproj."
#endif
