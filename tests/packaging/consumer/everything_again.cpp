#include "everything.hpp"

curveproj::SpaceCurve twisted_cubic() { return curveproj::parse_space_curve("(s^3, s^2, s)"); }
