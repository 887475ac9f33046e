#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/formula/formula_list.hpp"
#include "curveproj/formula/parse.hpp"

namespace curveproj {
namespace detail::parsing {

inline RationalFunction<Rational> function_of(Quotient const& value) {
  if (!value.bottom) return univariate(value.top);
  return {univariate(value.top), univariate(*value.bottom)};
}

/// Whether some right side has a name that is not a product of the first `dimension` coordinates.
inline bool has_parameter(std::vector<Item> const& items, std::string_view formula, std::size_t dimension) {
  for (Item const& item : items) {
    for (Lexer tokens(formula, item.right); !tokens.at(Kind::end); tokens.take()) {
      if (tokens.at(Kind::name) &&
          folded(tokens.peek().text).find_first_not_of("xyz", 0, dimension) != std::string::npos)
        return true;
    }
  }
  return false;
}

inline void check_count(std::vector<Item> const& items, std::size_t dimension, std::string_view formula) {
  if (items.size() == dimension) return;
  Item const& last = items[std::min(dimension, items.size() - 1)];
  fail(formula,
       items.size() > dimension ? last.left.value_or(last.right) : last.right.substr(last.right.size()),
       std::string(dimension == 2
                       ? "expected the 2 coordinates of a plane curve, or an equation in x and y"
                       : "expected the 3 coordinates of a space curve, or equations in x, y and z") +
           ", but found " + std::to_string(items.size()) +
           (items.size() == 1 ? " coordinate" : " coordinates"));
}

/// From "a, b" or from "x = a, y = b", which may come in any order.
inline std::vector<RationalFunction<Rational>> coordinates(std::vector<Item> const& items,
                                                           std::size_t dimension, Evaluator& evaluator) {
  std::string_view const formula = evaluator.math().formula();
  check_count(items, dimension, formula);
  std::vector<RationalFunction<Rational>> result(dimension);
  std::array<bool, 3> given{};
  for (std::size_t i = 0; i < dimension; ++i) {
    std::size_t axis = i;
    if (items[i].left) {
      auto const [name, parameter] = as_definition(*items[i].left, evaluator.math());
      axis = axis_of(name);
      if (axis >= dimension || given[axis]) {
        fail(formula, *items[i].left,
             std::string("expected each of ") + (dimension == 2 ? "x and y" : "x, y and z") +
                 " once on the left of a parametrisation, but found " + cited(*items[i].left));
      }
      if (!parameter.empty()) evaluator.use_parameter(parameter);
    }
    given[axis] = true;
    result[axis] = function_of(evaluator.evaluate(items[i].right));
  }
  return result;
}

/// Left minus right, with denominators cleared.
inline std::vector<Sparse> equations(std::vector<Item> const& items, std::size_t dimension,
                                     Evaluator& evaluator) {
  evaluator.use_letters(default_variables.substr(0, dimension));
  std::vector<Sparse> result;
  for (auto const& [left, right] : items) {
    auto const [name, argument] = as_definition(*left, evaluator.math());
    if (axis_of(name) < dimension && axis_of(argument) < dimension) {
      fail(evaluator.math().formula(), *left,
           cited(*left) + " is ambiguous: write " + shortened(name) + " or " + shortened(name) + '*' +
               shortened(argument));
    }
    Quotient value = evaluator.evaluate(*left);
    result.push_back(evaluator.combined(std::move(value), evaluator.evaluate(right), true).top);
  }
  return result;
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> whole_curve(std::string_view formula, Limits const& limits) {
  Evaluator evaluator(formula, limits);
  std::vector<Item> const items = outline(evaluator.math());
  bool const has_equals = items[0].left.has_value();
  for (Item const& item : items) {
    if (item.left.has_value() != has_equals)
      fail(formula, item.left.value_or(item.right), "expected \"=\" in every entry of the list, or in none");
  }
  if (has_equals && (items.size() == 1 || !has_parameter(items, formula, N)))
    return Curve<N>::implicit(equations(items, N, evaluator));
  if (N == 2 && items.size() == 1 && !has_parameter(items, formula, N)) {
    // A polynomial in both x and y can only mean its zeros. In x alone it may mean a graph.
    evaluator.use_letters("xy");
    Sparse zeros = evaluator.evaluate(items[0].right).top;
    if (zeros.degree(0) > 0 && zeros.degree(1) > 0) return Curve<N>::implicit({std::move(zeros)});
  }
  auto functions = coordinates(items, N, evaluator);
  Parametrisation<Rational, N> parametrisation;
  std::move(functions.begin(), functions.end(), parametrisation.begin());
  return parametrisation;
}

}  // namespace detail::parsing

template <std::size_t N>
requires PlaneOrSpace<N> ParsedCurve<N> parse_curve(std::string_view formula, Limits const& limits) {
  return {detail::parsing::whole_curve<N>(formula, limits), {}, has_decimals(formula)};
}

template <std::size_t N>
requires PlaneOrSpace<N> ParsedCurve<N> parse_arc(std::string_view formula, std::string_view lower,
                                                  std::string_view upper, Limits const& limits) {
  auto parsed = parse_curve<N>(formula, limits);
  parsed.curve = parsed.curve.arc(parse_real(lower, limits), parse_real(upper, limits));
  return parsed;
}

CURVEPROJ_API std::size_t curve_dimension(std::string_view formula, Limits const& limits) {
  detail::parsing::Arithmetic math(formula, limits);
  return detail::parsing::outline(math).size() > 2 ? 3 : 2;
}

CURVEPROJ_API Algebraic parse_real(std::string_view formula, Limits const& limits) {
  return parse_number(formula, limits);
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
  return detail::parsing::function_of(detail::parsing::Evaluator(formula, limits).evaluate(formula));
}

CURVEPROJ_API Multivariate<Rational> parse_polynomial(std::string_view formula, std::string_view variables,
                                                      Limits const& limits) {
  detail::parsing::Evaluator evaluator(formula, limits);
  evaluator.use_letters(variables);
  auto value = evaluator.evaluate(formula);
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
