#pragma once

// Cameras from measured curves and points, in floating point. Needs Eigen, and nothing of the exact library.

#include "curveproj/drawing/svg.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/files/point_file.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/decomposition.hpp"
#include "curveproj/fit/photograph.hpp"
#include "curveproj/fit/point_fit.hpp"
#include "curveproj/fit/prepared.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "curveproj/fit/tolerance.hpp"
#include "curveproj/fit/tracker.hpp"
