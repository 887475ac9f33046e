#pragma once

// Two translation units include this, so a definition that is not inline fails to link.

#include <curveproj/curveproj.hpp>
#include <curveproj/drawing/sketch.hpp>
#include <curveproj/fit.hpp>
#include <curveproj/formula/curve_file.hpp>

curveproj::SpaceCurve twisted_cubic();
