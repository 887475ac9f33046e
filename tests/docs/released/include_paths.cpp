// The include paths that version 1.0.0 documented. As the program's second unit, this also makes a definition
// that is not inline fail to link.

#include <curveproj/curveproj.hpp>
#include <curveproj/fit.hpp>
#include <curveproj/geometry/bezier.hpp>
#include <curveproj/io/curve_file.hpp>
#include <curveproj/io/parse.hpp>
#include <curveproj/io/print.hpp>
#include <curveproj/io/sketch.hpp>
