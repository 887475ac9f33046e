#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/parsing/detail/exact_curve.hpp"
#include "curveproj/parsing/detail/respelling.hpp"
#include "curveproj/parsing/parse.hpp"

namespace curveproj {
namespace detail::parsing {

template <std::size_t N>
requires PlaneOrSpace<N>
auto read_curve(std::string_view formula, std::optional<EndTexts> ends, Limits const& limits) {
  return in_any_variables(formula, limits, [&](std::string_view text) {
    Arithmetic math(text, limits);
    return curve_and_substitution<N>(Planner(math).plan(N, ends), math);
  });
}

}  // namespace detail::parsing

template <std::size_t N>
requires PlaneOrSpace<N> ParsedCurve<N> parse_curve(std::string_view formula, Limits const& limits) {
  using namespace detail::parsing;
  auto [curve, substitution] = read_curve<N>(formula, std::nullopt, limits);
  return {std::move(curve), std::move(substitution), has_decimals(formula)};
}

template <std::size_t N>
requires PlaneOrSpace<N> ParsedCurve<N> parse_arc(std::string_view formula, std::string_view lower,
                                                  std::string_view upper, Limits const& limits) {
  using namespace detail::parsing;
  auto [curve, substitution] = read_curve<N>(formula, EndTexts{lower, upper}, limits);
  return {std::move(curve), std::move(substitution),
          has_decimals(formula) || has_decimals(lower) || has_decimals(upper)};
}

CURVEPROJ_API std::size_t curve_dimension(std::string_view formula, Limits const& limits) {
  using namespace detail::parsing;
  // Only equations in indexed letters can be in space, and not be seen to.
  auto const other = formula.find('=') != std::string_view::npos ? from_other_letters(formula) : std::nullopt;
  Arithmetic math(other ? std::string_view(other->formula) : formula, limits);
  return Planner(math).dimension();
}

CURVEPROJ_API Algebraic parse_real(std::string_view formula, Limits const& limits) {
  using namespace detail::parsing;
  Arithmetic math(formula, limits);
  Outline outline = Outliner::of(math);
  Item const& item = outline.items.back();
  if (outline.items.size() > 1 || item.left || outline.interval)
    fail(formula, item.left.value_or(item.right), "expected one number");
  find_roots(outline.definitions, math);
  Names const names{.definitions = std::move(outline.definitions)};
  return detail::in_least_field({settled(math, names, [&](ExactValues& values, Reader<ExactValues>& reader) {
    return real_value(values, reader.evaluate(item.right), item.right);
  })})[0];
}

CURVEPROJ_API bool has_decimals(std::string_view text) {
  using detail::parsing::is_digit;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    if (!is_digit(text[i + 1])) continue;
    if (text[i] == '.' && (i == 0 || text[i - 1] != '.')) return true;
    if (text[i] == '-' && i > 1 && (text[i - 1] == 'e' || text[i - 1] == 'E') && is_digit(text[i - 2]))
      return true;
  }
  return false;
}

CURVEPROJ_API PlaneCurve parse_plane_curve(std::string_view formula, Limits const& limits) {
  return parse_curve<2>(formula, limits).curve;
}

CURVEPROJ_API SpaceCurve parse_space_curve(std::string_view formula, Limits const& limits) {
  return parse_curve<3>(formula, limits).curve;
}

CURVEPROJ_API RationalFunction<Rational> parse_rational_function(std::string_view formula,
                                                                 Limits const& limits) {
  using namespace detail::parsing;
  Arithmetic math(formula, limits);
  Lexer first(formula, formula);
  while (!first.at(Kind::name) && !first.at(Kind::end)) first.take();
  return function_of(
      rational_value(math, {.parameter = is_reserved(first.peek().text) ? "" : first.peek().text}, formula));
}

CURVEPROJ_API Multivariate<Rational> parse_polynomial(std::string_view formula, std::string_view variables,
                                                      Limits const& limits) {
  detail::parsing::Arithmetic math(formula, limits);
  auto value = detail::parsing::rational_value(math, {.letters = std::string(variables)}, formula);
  if (value.bottom) throw InputError("expected a polynomial, but the formula divides by a variable");
  return std::move(value.top);
}

CURVEPROJ_API Rational parse_number(std::string_view formula, Limits const& limits) {
  using detail::parsing::Kind;
  // Long lists of points consist of plain fractions, which need no polynomial arithmetic.
  detail::parsing::Arithmetic math(formula, limits);
  detail::parsing::Lexer tokens(formula, formula);
  bool const negative = tokens.skip(Kind::minus);
  if (tokens.at(Kind::number) && formula.find_first_not_of("-0123456789./") == std::string_view::npos) {
    Rational value = math.literal(tokens.take().text);
    if (formula.find('.') == std::string_view::npos && tokens.skip(Kind::divide)) {
      Rational const bottom = tokens.at(Kind::number) ? math.literal(tokens.take().text) : Rational();
      if (bottom.is_zero()) return parse_polynomial(formula, "", limits).coefficient({});
      value /= bottom;
    }
    if (tokens.at(Kind::end)) return negative ? -value : value;
  }
  return parse_polynomial(formula, "", limits).coefficient({});
}

}  // namespace curveproj
