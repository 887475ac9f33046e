#pragma once

// The outline of a formula: its coordinates or equations without their wrappers, its interval and its
// constants.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/list.hpp"
#include "curveproj/parsing/detail/names.hpp"

namespace curveproj::detail::parsing {

/// A bracket that holds all of a part, and the name before it, if any: "(a, b)" or "x(t)".
struct Call {
  std::string_view name;
  std::string_view inside;
  Contents contents = Contents::expression;
};

inline std::optional<Call> as_call(std::string_view part, Arithmetic& math) {
  Lexer tokens(math.formula(), part);
  std::string_view const name = tokens.at(Kind::name) ? tokens.take().text : std::string_view();
  if (!tokens.at(Kind::open)) return std::nullopt;
  std::string_view const open = tokens.peek().text;
  Contents const contents = skip_bracket(tokens, math);
  std::string_view const close = tokens.previous();
  tokens.skip(Kind::separator);
  return tokens.at(Kind::end) ? std::optional(Call{name, between(open, close), contents}) : std::nullopt;
}

/// The one name that a part consists of; empty if it is anything else.
inline std::string_view as_name(std::string_view part, Arithmetic const& math) {
  Lexer tokens(math.formula(), part);
  Token const token = tokens.take();
  return token.kind == Kind::name && tokens.at(Kind::end) ? token.text : std::string_view();
}

/// A name in the head of a definition, without the underscore of Mathematica's patterns.
inline std::string_view as_argument(std::string_view part, Arithmetic const& math) {
  std::string_view name = as_name(part, math);
  if (name.ends_with('_')) name.remove_suffix(1);
  return name;
}

/// The left side of a definition: "x", "x(t)", or Mathematica's "x[t_]". The name is empty for anything else.
inline Call as_definition(std::string_view part, Arithmetic& math) {
  auto const call = as_call(part, math);
  if (!call) return {as_name(part, math), {}};
  std::string_view const parameter = as_argument(call->inside, math);
  return {parameter.empty() ? parameter : call->name, parameter};
}

/// Which of x, y and z a name is; 3 for none.
inline std::size_t axis_of(std::string_view name) {
  return is_among(name, " x y z ") ? static_cast<std::size_t>(folded(name)[0] - 'x') : 3;
}

struct Outline {
  std::vector<Item> items{};
  std::optional<Item> interval{};  // Its ends are empty for "t in R".
  std::vector<Definition> definitions{};
  bool homogeneous = false;     // Colons stand between the items.
  bool is_zero_set = false;     // The items were given as functions of several variables, or as an ideal.
  std::string letters = "xyz";  // Of equations
};

class Outliner {
 public:
  [[nodiscard]] static Outline of(Arithmetic& math) {
    Outliner self(math);
    Outline& outline = self.outline_;
    outline.items = self.entries(math.formula(), 4);
    outline.homogeneous = outline.items.size() > 1 && outline.items[1].after_colon;
    for (Item& item : outline.items) {
      if (&item != outline.items.data() && item.after_colon != outline.homogeneous)
        self.reject(item, "expected a colon between all entries of the list, or between none");
      self.unwrap(item);
    }
    for (Item const& item : outline.items) {
      if (item.left.has_value() != outline.items[0].left.has_value())
        self.reject(item, "expected \"=\" in every entry of the list, or in none");
    }
    return std::move(outline);
  }

 private:
  explicit Outliner(Arithmetic& math) : math_(math) {}

  [[noreturn]] void reject(Item const& item, std::string const& cause) const {
    fail(math_.formula(), item.left.value_or(item.right), cause);
  }

  std::vector<Item> split(std::string_view part) { return Splitter::split(part, math_); }

  /// The bracket or constructor that holds all of a part.
  std::optional<Call> as_wrapper(std::string_view part) {
    auto const call = as_call(part, math_);
    return call && (call->name.empty() || call->name == "V" ||
                    is_among(call->name,
                             " matrix immutablematrix immutabledensematrix mutabledensematrix vector array "
                             "tuple list point"
                             " point?d curve parametricplot parametricplot?d ideal "))
               ? call
               : std::nullopt;
  }

  bool is_list(std::string_view part) {
    auto const call = as_wrapper(part);
    return call && (!call->name.empty() || call->contents == Contents::list ||
                    (call->inside.find("\\begin") != std::string_view::npos));
  }

  /// The arguments of "f(x, y)" or "(s : t)"; empty for anything else.
  std::vector<std::string_view> arguments_of(std::string_view part) {
    auto const call = as_call(part, math_);
    std::vector<std::string_view> names;
    if (!call || call->contents != Contents::list) return names;
    for (Item const& item : split(call->inside)) {
      if (item.left || names.emplace_back(as_argument(item.right, math_)).empty()) return {};
    }
    return names;
  }

  /// Whether the part only gives a name to the list on its right: "r(t)", "C", "(x, y)" or "f(s, t)".
  bool is_label(std::string_view part, bool homogeneous) {
    if (!as_definition(part, math_).name.empty() || (homogeneous && arguments_of(part).size() == 2))
      return true;
    auto const call = as_call(part, math_);
    if (!call || !call->name.empty()) return false;
    std::size_t axis = 0;
    for (Item const& item : split(call->inside)) {
      std::size_t const found = item.left ? 3 : axis_of(as_definition(item.right, math_).name);
      if (found != axis++ || (found == 3 && !homogeneous)) return false;
    }
    return axis > 1;
  }

  /// Whether the item gives a value to a constant. A product of letters with x, y or z in it is not one.
  bool is_constant(Item const& item) {
    std::string const name = item.left && item.role == Item::plain ? folded(as_name(*item.left, math_)) : "";
    return !name.empty() &&
           (name.find_first_of("xyz") == std::string::npos || name.find('?') != std::string::npos) &&
           !is_list(item.right);
  }

  void add_definition(Item const& item) {
    std::string_view const name = as_name(*item.left, math_);
    if (name.empty() || is_reserved(name))
      reject(item, "expected the name of a constant, but found " + cited(*item.left));
    for (Definition const& known : outline_.definitions) {
      if (known.name == name) reject(item, cited(name) + " is given a value twice");
    }
    outline_.definitions.push_back({name, item.right, item.last});
  }

  void add_interval(Item item) {
    if (outline_.interval) reject(item, "a curve has one interval, but this is a second");
    std::string_view const name = as_name(*item.left, math_);
    if (name.empty()) reject(item, "expected the parameter in the interval, but found " + cited(*item.left));
    item.left = name;
    outline_.interval = item;
  }

  /// Mathematica's {t, 0, 1} and SymPy's (t, 0, 1).
  std::optional<Item> as_range(Item const& item) {
    auto const call = item.left ? std::nullopt : as_call(item.right, math_);
    if (!call || !call->name.empty() || call->contents != Contents::list) return std::nullopt;
    auto const parts = split(call->inside);
    if (parts.size() != 3 || parts[0].left || parts[1].left || parts[2].left || parts[1].after_colon ||
        as_name(parts[0].right, math_).empty())
      return std::nullopt;
    return Item{parts[0].right, parts[1].right, Item::interval, parts[2].right};
  }

  /// The entries of a part, less its interval and its constants, which go to the outline.
  std::vector<Item> without_clauses(std::string_view part) {
    std::vector<Item> items;
    for (Item item : split(part)) {
      if (item.role == Item::root && item.last.empty()) {  // In LaTeX the polynomial comes first.
        if (items.empty() || !items.back().left || items.back().right != "0")
          reject(item, "expected \"=\", or the polynomial of which " + cited(*item.left) + " is a root");
        item.last = *items.back().left;
        items.pop_back();
      }
      if (auto const range = !items.empty() && is_list(items[0].right) ? as_range(item) : std::nullopt)
        item = *range;
      item.role == Item::plain  ? items.push_back(item)
      : item.role == Item::root ? add_definition(item)
                                : add_interval(item);
    }
    if (items.empty())
      fail(math_.formula(), part, "expected coordinates or equations besides " + cited(part));
    if (items.size() == 1) return items;
    std::vector<Item> rest;
    std::vector<Item> constants;
    for (Item const& item : items) (is_constant(item) ? constants : rest).push_back(item);
    for (Item const& item : constants) rest.empty() ? rest.push_back(item) : add_definition(item);
    // "E: y^2 = x^3 + 1"
    if (rest.size() > 1 && rest[1].after_colon && !rest[0].left &&
        (rest.size() == 2 || !rest[2].after_colon) && !as_definition(rest[0].right, math_).name.empty() &&
        (rest[1].left || is_list(rest[1].right)))
      rest.erase(rest.begin());
    return rest;
  }

  /// The entries of a list, without the brackets, label or constructor around it.
  std::vector<Item> entries(std::string_view part, int wrappers_left) {
    std::vector<Item> items = without_clauses(part);
    auto const call = items.size() == 1 && wrappers_left > 0 ? as_wrapper(items[0].right) : std::nullopt;
    if (!call) return items;
    auto inner = entries(call->inside, wrappers_left - 1);
    // Maple's Vector(2, [a, b]).
    if (is_among(call->name, " vector ") && inner.size() == 2 && inner[0].right.size() == 1 &&
        is_digit(inner[0].right[0]) && is_list(inner[1].right))
      inner = entries(inner[1].right, wrappers_left - 1);
    outline_.is_zero_set = outline_.is_zero_set || call->name == "V" || is_among(call->name, " ideal ");
    return !items[0].left || (inner.size() > 1 && is_label(*items[0].left, inner[1].after_colon)) ? inner
                                                                                                  : items;
  }

  /// Reads SymPy's Eq(a, b) as a = b, its Poly(p, x, y) as p, and f(x, y) = p as p.
  void unwrap(Item& item) {
    if (item.left) {
      auto const arguments = arguments_of(*item.left);
      bool const is_function = arguments.size() > 1 && !as_call(*item.left, math_)->name.empty();
      if (!is_function && !is_among(*item.left, " f g ")) return;
      auto const is_other_letter = [](std::string_view name) {
        return name.size() == 1 && axis_of(name) == 3;
      };
      if (is_function && arguments.size() <= 3 &&
          std::all_of(arguments.begin(), arguments.end(), is_other_letter)) {
        outline_.letters.clear();
        for (std::string_view const name : arguments) outline_.letters += name;
      }
      outline_.is_zero_set = outline_.is_zero_set || is_function;
      item.left.reset();
    }
    bool const is_equation = item.right.starts_with("Eq(");
    auto const call =
        is_equation || item.right.starts_with("Poly(") ? as_call(item.right, math_) : std::nullopt;
    if (!call || (!is_equation && call->contents != Contents::list)) return;
    auto const parts = split(call->inside);
    if (is_equation) {
      if (parts.size() != 2 || parts[0].left || parts[1].left)
        reject(item, "expected the two sides of an equation in Eq(..., ...)");
      item = {parts[0].right, parts[1].right};
      return;
    }
    for (Item const& part : parts) {
      if (part.left &&
          (&part == parts.data() || *part.left != "domain" || part.right.find('F') != std::string_view::npos))
        reject(part,
               "expected a polynomial with real coefficients in Poly(...), and no option but its domain");
    }
    item.right = parts[0].right;
  }

  Arithmetic& math_;
  Outline outline_;
};

}  // namespace curveproj::detail::parsing
