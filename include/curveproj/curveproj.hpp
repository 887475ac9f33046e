#pragma once

// The exact library, with its parser and printing. It needs Boost's headers and GMP, and not Eigen.
// Files and pictures are in io/curve_file.hpp and io/sketch.hpp, and fitting is in fit.hpp.

#include "curveproj/core/version.hpp"
#include "curveproj/equivalence/equivalence.hpp"
#include "curveproj/equivalence/signatures_equal.hpp"
#include "curveproj/figures/figures.hpp"
#include "curveproj/geometry/bezier.hpp"
#include "curveproj/invariants/classify.hpp"
#include "curveproj/invariants/signature.hpp"
#include "curveproj/invariants/signature_equation.hpp"
#include "curveproj/model/implicitise.hpp"
#include "curveproj/model/proper.hpp"
#include "curveproj/parsing/parse.hpp"
#include "curveproj/printing/print.hpp"
#include "curveproj/projection/centers.hpp"
#include "curveproj/projection/projection.hpp"
#include "curveproj/sampling/sample.hpp"
