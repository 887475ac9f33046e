#pragma once

// Values as plain text and as LaTeX. Either form of a rational value parses back to that value.

#include <array>
#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

#include "curveproj/formula/notation.hpp"
#include "curveproj/formula/variable_names.hpp"

namespace curveproj {
namespace detail::printing {

// One overload for each printable type. Its last argument names the variables, where it has any.

inline std::string written(Notation n, Rational const& q) { return n(q); }
inline std::string written(Notation n, Integer const& k) { return n(Rational(k)); }
inline std::string written(Notation n, Algebraic const& x) { return n.with_generator(n.entry(x), {x}); }
inline std::string written(Notation n, std::array<Algebraic, 3> const& point) {
  return n.with_generator(n.point(point), {point.begin(), point.end()});
}
inline std::string written(Notation n, Polynomial<Rational> const& f, std::string_view variable = "t") {
  return n(f, variable);
}
inline std::string written(Notation n, Polynomial<Integer> const& f, std::string_view variable = "t") {
  return n(convert<Rational>(f), variable);
}
inline std::string written(Notation n, Polynomial<Algebraic> const& f, std::string_view variable = "t") {
  return n.with_generator(n(f, variable), f.coefficients());
}
inline std::string written(Notation n, RationalFunction<Rational> const& f, std::string_view variable = "t") {
  return n(f, variable);
}
inline std::string written(Notation n, Multivariate<Rational> const& f,
                           std::string_view variables = default_variables) {
  return n(f, variables);
}
inline std::string written(Notation n, CurveFunction const& f,
                           std::string_view variables = default_variables) {
  return n(f, variables);
}
inline std::string written(Notation n, Reparametrisation const& map) {
  auto coefficients = map.numerator.coefficients();
  for (auto const& x : map.denominator.coefficients()) coefficients.push_back(x);
  return n.with_generator(n(map), coefficients);
}
template <std::size_t N>
std::string written(Notation n, Curve<N> const& curve, std::string_view parameter = "t") {
  return n(curve, parameter);
}
template <std::size_t N>
std::string written(Notation n, Transformation<N> const& map) {
  return n.with_generator(n.matrix(map.matrix()), {map.generator()}, '\n');
}

template <class T, class... Types>
concept OneOf = (std::same_as<T, Types> || ...);

/// The library's own printable types. They are listed, since almost anything converts to one of them.
template <class T>
concept Streamable = OneOf<T, Algebraic, std::array<Algebraic, 3>, Polynomial<Rational>, Polynomial<Integer>,
                           Polynomial<Algebraic>, RationalFunction<Rational>, Multivariate<Rational>,
                           CurveFunction, Reparametrisation, PlaneCurve, SpaceCurve, PlaneMap, Camera>;

template <class T>
concept Printable = Streamable<T> || OneOf<T, Rational, Integer>;

}  // namespace detail::printing

/// An irrational number is a polynomial in a, followed by the decimal value and minimal polynomial of a.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_string(T const& value) {
  return detail::printing::written(detail::printing::plain, value);
}

/// `variables` is the name of the one variable, or one letter for each of several.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_string(T const& value, std::string_view variables) {
  return detail::printing::written(detail::printing::plain, value, variables);
}

/// For math mode. Matrices need the amsmath package.
template <detail::printing::Printable T>
[[nodiscard]] std::string to_latex(T const& value) {
  return detail::printing::written(detail::printing::latex, value);
}

template <detail::printing::Printable T>
[[nodiscard]] std::string to_latex(T const& value, std::string_view variables) {
  return detail::printing::written(detail::printing::latex, value, variables);
}

template <detail::printing::Streamable T>
std::ostream& operator<<(std::ostream& out, T const& value) {
  return out << curveproj::to_string(value);
}

}  // namespace curveproj
