// The compiled part of the formulas: parsing and printing.

#ifndef CURVEPROJ_COMPILED
#error "Define CURVEPROJ_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/geometry/impl/curve.hpp"

template class curveproj::Curve<2>;
template class curveproj::Curve<3>;
