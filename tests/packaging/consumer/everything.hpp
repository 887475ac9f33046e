#pragma once

// Two translation units include this, so a definition that is not inline fails to link.

#include <curveproj/curveproj.hpp>
#include <curveproj/fit.hpp>
#include <curveproj/io/curve_file.hpp>
#include <curveproj/io/sketch.hpp>

curveproj::SpaceCurve twisted_cubic();
