#pragma once

namespace curveproj {

/// The curves on which Δ2 vanishes, by their real affine class, and all the others.
enum class CurveClass { line, parabola, ellipse, hyperbola, general };

namespace detail {

inline char const* name_of(CurveClass curve_class) {
  using enum CurveClass;
  return curve_class == line        ? "line"
         : curve_class == parabola  ? "parabola"
         : curve_class == ellipse   ? "ellipse"
         : curve_class == hyperbola ? "hyperbola"
                                    : "general";
}

}  // namespace detail
}  // namespace curveproj
