// All of `curveproj::compiled` as one file, for a build without CMake. Define CURVEPROJ_COMPILED for it, and
// for every file that includes curveproj.

#include "curveproj/compiled/algebra.cpp"
#include "curveproj/compiled/deciders.cpp"
#include "curveproj/compiled/formula.cpp"
