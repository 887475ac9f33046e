// The compiled part of the fitting.

#ifndef CURVEPROJ_FIT_COMPILED
#error "Define CURVEPROJ_FIT_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/fit/impl/catalog.hpp"
#include "curveproj/fit/impl/curve_fit.hpp"
#include "curveproj/fit/impl/decomposition.hpp"
#include "curveproj/fit/impl/photograph.hpp"
#include "curveproj/fit/impl/point_fit.hpp"
#include "curveproj/fit/impl/prepared.hpp"
#include "curveproj/fit/impl/scene_fit.hpp"
