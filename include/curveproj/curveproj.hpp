#pragma once

// The exact library, with its parser and printing. It needs Boost's headers and GMP, and not Eigen.
// Files and pictures are in io/curve_file.hpp and io/sketch.hpp, and fitting is in fit.hpp.

#include "curveproj/core/version.hpp"
#include "curveproj/equivalence/equivalence.hpp"
#include "curveproj/geometry/bezier.hpp"
#include "curveproj/geometry/implicitise.hpp"
#include "curveproj/geometry/proper.hpp"
#include "curveproj/invariants/classify.hpp"
#include "curveproj/invariants/signature.hpp"
#include "curveproj/invariants/signature_equation.hpp"
#include "curveproj/io/parse.hpp"
#include "curveproj/io/print.hpp"
#include "curveproj/projection/projection.hpp"
