// The include paths that versions 1.0.0 and 1.1.0 documented. As the program's second unit, this also makes a
// definition that is not inline fail to link.

#include <curveproj/curveproj.hpp>
#include <curveproj/drawing/sketch.hpp>
#include <curveproj/drawing/svg.hpp>
#include <curveproj/files/file_contents.hpp>
#include <curveproj/files/obj_file.hpp>
#include <curveproj/files/point_file.hpp>
#include <curveproj/files/text_file.hpp>
#include <curveproj/fit.hpp>
#include <curveproj/formula/curve_file.hpp>
#include <curveproj/formula/parse.hpp>
#include <curveproj/formula/print.hpp>
#include <curveproj/formula/sample.hpp>
#include <curveproj/geometry/bezier.hpp>
#include <curveproj/io/curve_file.hpp>
#include <curveproj/io/obj_file.hpp>
#include <curveproj/io/parse.hpp>
#include <curveproj/io/point_file.hpp>
#include <curveproj/io/print.hpp>
#include <curveproj/io/sketch.hpp>
#include <curveproj/io/svg.hpp>
#include <curveproj/io/text_file.hpp>
#include <curveproj/photo/extraction.hpp>
