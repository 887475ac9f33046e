// All of `curveproj::fit_compiled` as one file, for a build without CMake. Define CURVEPROJ_FIT_COMPILED for
// it, and for every file that includes curveproj.

#include "curveproj/compiled/fit.cpp"
#include "curveproj/compiled/photo.cpp"
#include "curveproj/compiled/solid.cpp"
#include "curveproj/compiled/tolerance.cpp"
