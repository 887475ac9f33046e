#pragma once

// Curves, meshes, CAD models, photographs and calibrations from files, and the fits. Link curveproj::readers.

#include "curveproj/fit.hpp"
#include "curveproj/readers/any_file.hpp"
#include "curveproj/readers/calibration_file.hpp"
#include "curveproj/readers/photograph_file.hpp"
