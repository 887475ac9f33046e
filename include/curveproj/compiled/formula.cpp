// The compiled part of the formulas: curves, parsing, printing and sampling.

#ifndef CURVEPROJ_COMPILED
#error "Define CURVEPROJ_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/formula/impl/curve_file.hpp"
#include "curveproj/formula/impl/parse.hpp"
#include "curveproj/formula/impl/print.hpp"
#include "curveproj/formula/impl/sample.hpp"
#include "curveproj/geometry/impl/curve.hpp"

namespace curveproj {

template class Curve<2>;
template class Curve<3>;

template ParsedCurve<2> parse_curve<2>(std::string_view, Limits const&);
template ParsedCurve<3> parse_curve<3>(std::string_view, Limits const&);
template ParsedCurve<2> parse_arc<2>(std::string_view, std::string_view, std::string_view, Limits const&);
template ParsedCurve<3> parse_arc<3>(std::string_view, std::string_view, std::string_view, Limits const&);

template Polyline<2> sample_formula<2>(std::string_view, Limits const&);
template Polyline<2> sample_formula<2>(std::string_view, std::string_view, std::string_view, Limits const&);
template Polyline<2> sample_curve<2>(Curve<2> const&, Limits const&);
template Polyline<3> sample_formula<3>(std::string_view, Limits const&);
template Polyline<3> sample_formula<3>(std::string_view, std::string_view, std::string_view, Limits const&);
template Polyline<3> sample_curve<3>(Curve<3> const&, Limits const&);

}  // namespace curveproj
