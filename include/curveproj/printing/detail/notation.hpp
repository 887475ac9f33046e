#pragma once

// How values are written, once for plain text and LaTeX.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/transformation.hpp"
#include "curveproj/printing/detail/variable_names.hpp"

namespace curveproj::detail::printing {

/// To twelve significant digits, whatever the locale.
[[nodiscard]] CURVEPROJ_API std::string decimal(double value);
[[nodiscard]] CURVEPROJ_API std::string decimal(std::complex<double> z);
[[nodiscard]] inline std::string decimal(Algebraic const& x) { return decimal(x.to_complex()); }

/// How an irrational number is written.
enum class Numbers {
  radicals,   ///< As 1 + sqrt(3) or 2^(1/3) where `as_radicals` finds that form, and otherwise as below
  generator,  ///< As a polynomial in the generator a of its field
};

struct Notation {
  bool latex = false;
  Numbers numbers = Numbers::radicals;

  explicit constexpr Notation(bool in_latex, Numbers irrational = Numbers::radicals)
      : latex(in_latex), numbers(irrational) {}

  [[nodiscard]] CURVEPROJ_API std::string operator()(Rational const& q) const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(Polynomial<Rational> const& f,
                                                     std::string_view variable = "t") const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(Multivariate<Rational> const& f,
                                                     std::string_view variables = default_variables) const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(RationalFunction<Rational> const& f,
                                                     std::string_view variable = "t") const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(CurveFunction const& f,
                                                     std::string_view variables = default_variables) const;
  /// With its interval, and with what a is if the text needs it.
  [[nodiscard]] CURVEPROJ_API std::string operator()(PlaneCurve const& curve,
                                                     std::string_view parameter = "t") const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(SpaceCurve const& curve,
                                                     std::string_view parameter = "t") const;

  // These may speak of a, and leave it to `with_generator` to say what that is.
  [[nodiscard]] CURVEPROJ_API std::string operator()(Polynomial<Algebraic> const& f,
                                                     std::string_view variable) const;
  [[nodiscard]] CURVEPROJ_API std::string operator()(Reparametrisation const& map) const;
  [[nodiscard]] CURVEPROJ_API std::string entry(Algebraic const& x) const;
  [[nodiscard]] CURVEPROJ_API std::string point(std::array<Algebraic, 3> const& p) const;
  [[nodiscard]] CURVEPROJ_API std::string matrix(Matrix<Algebraic> const& m) const;

  /// `text`, and then what the a in it is, if one of the values is written with a.
  [[nodiscard]] CURVEPROJ_API std::string with_generator(std::string const& text,
                                                         std::vector<Algebraic> const& values,
                                                         char space = ' ') const;
};

/// For programs: one way of writing for all numbers.
inline constexpr Notation plain{false, Numbers::generator};

}  // namespace curveproj::detail::printing

#ifndef CURVEPROJ_COMPILED
#include "curveproj/printing/impl/notation.hpp"
#endif
