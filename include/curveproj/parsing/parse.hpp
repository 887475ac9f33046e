#pragma once

// Curves, functions and numbers from text. Every function throws `InputError` with the column of the fault,
// or `LimitError` before it does work that `Limits` rules out. docs/formulas.md has the grammar.

#include <cstddef>
#include <string>
#include <string_view>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/parsing/detail/message.hpp"
#include "curveproj/printing/detail/variable_names.hpp"

namespace curveproj {

/// "(t^2, t^3)", "x = cos t, y = sqrt(2) sin t, 0 <= t <= pi/2" or "y^2 = x^3".
[[nodiscard]] CURVEPROJ_API PlaneCurve parse_plane_curve(std::string_view formula, Limits const& limits = {});

/// "(t, t^2, t^3)", "x = t, y = t^2, z = t^3" or "y = x^2, z = x*y".
[[nodiscard]] CURVEPROJ_API SpaceCurve parse_space_curve(std::string_view formula, Limits const& limits = {});

/// A curve, and what its reader should be told about the formula.
template <std::size_t N>
requires PlaneOrSpace<N>
struct ParsedCurve {
  Curve<N> curve;
  /// The parameter of `curve` in terms of the formula's, as in "u = tan(t/2)". Empty if they are the same.
  std::string substitution{};
  bool has_decimals = false;  ///< Whether a number may have been rounded before it was typed
};

/// Like `parse_plane_curve` for N = 2 and `parse_space_curve` for N = 3.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] ParsedCurve<N> parse_curve(std::string_view formula, Limits const& limits = {});

/// The same, for a formula whose interval is given apart from it: "(cos t, sin t)", "0" and "pi/2". The ends
/// are values of the formula's own parameter. A whole period gives a loop.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] ParsedCurve<N> parse_arc(std::string_view formula, std::string_view lower,
                                       std::string_view upper, Limits const& limits = {});

/// 2 or 3, from the outline of the formula alone; 2 if it can be read either way.
[[nodiscard]] CURVEPROJ_API std::size_t curve_dimension(std::string_view formula, Limits const& limits = {});

/// An expression with rational coefficients, in one variable of any name.
[[nodiscard]] CURVEPROJ_API RationalFunction<Rational> parse_rational_function(std::string_view formula,
                                                                               Limits const& limits = {});

/// A polynomial in which the i-th letter of `variables` is the variable numbered i.
[[nodiscard]] CURVEPROJ_API Multivariate<Rational> parse_polynomial(
    std::string_view formula, std::string_view variables = detail::default_variables,
    Limits const& limits = {});

/// "-3/4", "0.1" (exactly a tenth), "2.5e-3", or any rational expression without a variable.
[[nodiscard]] CURVEPROJ_API Rational parse_number(std::string_view formula, Limits const& limits = {});

/// A real algebraic number: what `parse_number` takes, and "sqrt(2)", "2^(1/3)" or "cos(pi/5)".
[[nodiscard]] CURVEPROJ_API Algebraic parse_real(std::string_view formula, Limits const& limits = {});

/// Whether a text has a number with decimal places, such as 0.25 or 1e-3.
[[nodiscard]] CURVEPROJ_API bool has_decimals(std::string_view text);

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/parsing/impl/parse.hpp"
#endif
