#pragma once

// The outline of a formula: its coordinates or equations, found before any is evaluated.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/formula/formula_expression.hpp"

namespace curveproj::detail::parsing {

/// One entry of a list: an expression, or an equation.
struct Item {
  std::optional<std::string_view> left{};
  std::string_view right{};
};

/// A bracket that holds all of a part, and the name before it, if any: "(a, b)" or "x(t)".
struct Call {
  std::string_view name;
  std::string_view inside;
};

inline std::string_view between(std::string_view before, std::string_view after) {
  return spanning(before.substr(before.size()), after.substr(0, 0));
}

/// Takes an opening bracket and everything up to its partner.
inline void skip_bracket(Lexer& tokens, Arithmetic& math) {
  std::vector<Token> open;
  do {
    if (tokens.at(Kind::open)) {
      open.push_back(tokens.peek());
      math.blame(open.back().text);
      math.check_nesting(count(open));
    } else if (tokens.at(Kind::end) || tokens.at(Kind::close)) {
      if (tokens.peek().closer != open.back().closer)
        tokens.expected(std::string("\"") + open.back().closer + '"');
      open.pop_back();
      checkpoint();
    }
    tokens.take();
  } while (!open.empty());
}

inline std::optional<Call> as_call(std::string_view part, Arithmetic& math) {
  Lexer tokens(math.formula(), part);
  std::string_view const name = tokens.at(Kind::name) ? tokens.take().text : std::string_view();
  if (!tokens.at(Kind::open)) return std::nullopt;
  std::string_view const open = tokens.peek().text;
  skip_bracket(tokens, math);
  std::string_view const close = tokens.previous();
  tokens.skip(Kind::separator);
  return tokens.at(Kind::end) ? std::optional(Call{name, between(open, close)}) : std::nullopt;
}

/// Cuts at separators outside brackets. A line break with no operator beside it also ends an equation, and
/// with `by_line` any entry.
inline std::vector<Item> split(std::string_view part, Arithmetic& math, bool by_line = false) {
  constexpr std::size_t most_items = 1000;
  std::vector<Item> items;
  Lexer tokens(math.formula(), part);
  bool has_lines = false;
  do {
    if (items.size() == most_items)
      fail<LimitError>(math.formula(), tokens.peek().text,
                       "a list has more entries than the limit of " + std::to_string(most_items));
    Item item{.right = tokens.peek().text.substr(0, 0)};
    for (bool complete = false; !tokens.at(Kind::end) && !tokens.at(Kind::separator);) {
      Token const token = tokens.peek();
      bool const operand = token.kind == Kind::number || token.kind == Kind::name;
      bool const breaks = complete && token.starts_line &&
                          (operand || token.kind == Kind::open || token.kind == Kind::fraction);
      has_lines = has_lines || breaks;
      if (breaks && (by_line || item.left)) break;
      if (token.kind == Kind::close || (token.kind == Kind::equals && item.left))
        tokens.expected("an operator or a comma");
      token.kind == Kind::open ? skip_bracket(tokens, math) : static_cast<void>(tokens.take());
      if (token.kind == Kind::equals) {
        item = {item.right, token.text.substr(token.text.size())};
      } else {
        item.right = spanning(item.right, tokens.previous());
      }
      complete = operand || token.kind == Kind::open || token.kind == Kind::superscript;
    }
    if (item.right.empty()) tokens.expected("a number, a variable or an opening bracket");
    items.push_back(item);
    tokens.skip(Kind::separator);
  } while (!tokens.at(Kind::end));
  return items.size() == 1 && has_lines && !by_line ? split(part, math, true) : items;
}

/// The one name that a part consists of; empty if it is anything else.
inline std::string_view as_name(std::string_view part, Arithmetic const& math) {
  Lexer tokens(math.formula(), part);
  Token const token = tokens.take();
  return token.kind == Kind::name && tokens.at(Kind::end) ? token.text : std::string_view();
}

/// The left side of a definition: "x", "x(t)", or Mathematica's "x[t_]". The name is empty for anything else.
inline Call as_definition(std::string_view part, Arithmetic& math) {
  auto const call = as_call(part, math);
  if (!call) return {as_name(part, math), {}};
  std::string_view parameter = as_name(call->inside, math);
  if (parameter.ends_with('_')) parameter.remove_suffix(1);
  return {parameter.empty() ? parameter : call->name, parameter};
}

/// Which of x, y and z a name is; 3 for none.
inline std::size_t axis_of(std::string_view name) {
  return is_among(name, " x y z ") ? static_cast<std::size_t>(folded(name)[0] - 'x') : 3;
}

/// Whether the part only gives a name to the list on its right: "r(t)", "C" or "(x, y)".
inline bool is_label(std::string_view part, Arithmetic& math) {
  if (!as_definition(part, math).name.empty()) return true;
  auto const call = as_call(part, math);
  if (!call || !call->name.empty()) return false;
  std::size_t axis = 0;
  for (Item const& item : split(call->inside, math)) {
    if (item.left || axis_of(as_definition(item.right, math).name) != axis++) return false;
  }
  return axis > 1;
}

/// The entries of a list, without the brackets, label or constructor around it.
inline std::vector<Item> entries(std::string_view part, Arithmetic& math, int wrappers_left = 4) {
  std::vector<Item> items = split(part, math);
  if (items.size() > 1 || wrappers_left == 0) return items;
  auto const call = as_call(items[0].right, math);
  if (!call || !(call->name.empty() || is_among(call->name, " matrix vector tuple point point?d ")))
    return items;
  auto inner = entries(call->inside, math, wrappers_left - 1);
  return !items[0].left || (inner.size() > 1 && is_label(*items[0].left, math)) ? inner : items;
}

/// The entries of a whole formula, with SymPy's Eq(a, b) read as a = b.
inline std::vector<Item> outline(Arithmetic& math) {
  std::vector<Item> items = entries(math.formula(), math);
  for (Item& item : items) {
    auto const call = !item.left && item.right.starts_with("Eq(") ? as_call(item.right, math) : std::nullopt;
    if (!call) continue;
    auto const sides = split(call->inside, math);
    if (sides.size() != 2 || sides[0].left || sides[1].left)
      fail(math.formula(), item.right, "expected the two sides of an equation in Eq(..., ...)");
    item = {sides[0].right, sides[1].right};
  }
  return items;
}

}  // namespace curveproj::detail::parsing
