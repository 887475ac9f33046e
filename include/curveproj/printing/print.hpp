#pragma once

// Values as plain text and as LaTeX. Either form of a curve, of a real number, or of a function with rational
// coefficients parses back to that value.

#include <array>
#include <concepts>
#include <ostream>
#include <string>
#include <string_view>

#include "curveproj/printing/detail/notation.hpp"

namespace curveproj {
namespace detail::printing {

// One overload for each printable type. Its last argument names the variables, where it has any.

CURVEPROJ_API std::string written(Notation n, Integer const& k);
CURVEPROJ_API std::string written(Notation n, Algebraic const& x);
CURVEPROJ_API std::string written(Notation n, std::array<Algebraic, 3> const& point);

CURVEPROJ_API std::string written(Notation n, Polynomial<Integer> const& f, std::string_view variable = "t");
CURVEPROJ_API std::string written(Notation n, Polynomial<Algebraic> const& f,
                                  std::string_view variable = "t");

CURVEPROJ_API std::string written(Notation n, RationalFunction<Algebraic> const& f,
                                  std::string_view variable = "t");
CURVEPROJ_API std::string written(Notation n, Reparametrisation const& map);

/// A `Transformation` of any shape.
template <class T>
concept MatrixMap = requires(T const& map) {
  { map.matrix() } -> std::same_as<Matrix<Algebraic> const&>;
  { map.generator() } -> std::same_as<Algebraic>;
};

template <MatrixMap T>
std::string written(Notation n, T const& map) {
  return n.with_generator(n.matrix(map.matrix()), flattened(map.matrix()), '\n');
}

template <class T, class... Types>
concept OneOf = (std::same_as<T, Types> || ...);

/// These need nothing after their text.
template <OneOf<Rational, Polynomial<Rational>, RationalFunction<Rational>, Multivariate<Rational>,
                CurveFunction, PlaneCurve, SpaceCurve>
              T,
          std::same_as<std::string_view>... Variables>
std::string written(Notation n, T const& value, Variables... variables) {
  return n(value, variables...);
}

/// The library's own printable types. They are listed, since almost anything converts to one of them.
template <class T>
concept Streamable =
    MatrixMap<T> || OneOf<T, Algebraic, std::array<Algebraic, 3>, Polynomial<Rational>, Polynomial<Integer>,
                          Polynomial<Algebraic>, RationalFunction<Rational>, RationalFunction<Algebraic>,
                          Multivariate<Rational>, CurveFunction, Reparametrisation, PlaneCurve, SpaceCurve>;

template <class T>
concept Printable = Streamable<T> || OneOf<T, Rational, Integer>;

}  // namespace detail::printing

/// An irrational number is written with radicals, as 1 + sqrt(3) or 2^(1/3), if it or the generator a of its
/// field is quadratic or a real root of a rational. Any other is a polynomial in a, followed by the decimal
/// value and minimal polynomial of a.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_string(T const& value) {
  return detail::printing::written(detail::printing::Notation(false), value);
}

/// `variables` is the name of the one variable, or one letter for each of several.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_string(T const& value, std::string_view variables) {
  return detail::printing::written(detail::printing::Notation(false), value, variables);
}

/// For math mode. Matrices need the amsmath package.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_latex(T const& value) {
  return detail::printing::written(detail::printing::Notation(true), value);
}

template <detail::printing::Printable T>
[[nodiscard]] std::string to_latex(T const& value, std::string_view variables) {
  return detail::printing::written(detail::printing::Notation(true), value, variables);
}

template <detail::printing::Streamable T>
std::ostream& operator<<(std::ostream& out, T const& value) {
  return out << curveproj::to_string(value);
}

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/printing/impl/print.hpp"
#endif
