// The compiled part of the formulas: curves, parsing, printing and sampling.

#ifndef CURVEPROJ_COMPILED
#error "Define CURVEPROJ_COMPILED for this file, and for every file that includes curveproj."
#endif

#include "curveproj/geometry/impl/curve.hpp"
#include "curveproj/geometry/impl/curve_set.hpp"
#include "curveproj/parsing/impl/curve_file.hpp"
#include "curveproj/parsing/impl/parse.hpp"
#include "curveproj/printing/impl/print.hpp"
#include "curveproj/sampling/impl/sample.hpp"

namespace curveproj {

template class Curve<2>;
template class Curve<3>;
template class CurveSet<2>;
template class CurveSet<3>;

template ParsedCurve<2> parse_curve<2>(std::string_view, Limits const&);
template ParsedCurve<3> parse_curve<3>(std::string_view, Limits const&);
template ParsedCurve<2> parse_arc<2>(std::string_view, std::string_view, std::string_view, Limits const&);
template ParsedCurve<3> parse_arc<3>(std::string_view, std::string_view, std::string_view, Limits const&);

template Polyline<2> sample_formula<2>(std::string_view, Limits const&, double);
template Polyline<2> sample_formula<2>(std::string_view, std::string_view, std::string_view, Limits const&,
                                       double);
template Polyline<2> sample_curve<2>(Curve<2> const&, Limits const&, double);
template std::vector<Polyline<2>> sample_curves<2>(CurveSet<2> const&, Limits const&, double);
template Polyline<3> sample_formula<3>(std::string_view, Limits const&, double);
template Polyline<3> sample_formula<3>(std::string_view, std::string_view, std::string_view, Limits const&,
                                       double);
template Polyline<3> sample_curve<3>(Curve<3> const&, Limits const&, double);
template std::vector<Polyline<3>> sample_curves<3>(CurveSet<3> const&, Limits const&, double);

}  // namespace curveproj
