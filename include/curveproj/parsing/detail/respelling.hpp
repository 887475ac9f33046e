#pragma once

// Curves in other variables than x, y and z: polar equations, and equations in other letters. Each is written
// again in x and y, with its parts in their old columns.

#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/parsing/detail/outline.hpp"

namespace curveproj::detail::parsing {

struct Respelling {
  std::string formula;
  std::string remark{};  // For an error's message
};

inline std::vector<Token> tokens_of(std::string_view formula) {
  std::vector<Token> all;
  for (Lexer tokens(formula, formula); !tokens.at(Kind::end); checkpoint()) all.push_back(tokens.take());
  return all;
}

inline void overwrite(std::string& copy, std::string_view formula, std::string_view part, char first) {
  copy.replace(static_cast<std::size_t>(part.data() - formula.data()), part.size(),
               first + std::string(part.size() - 1, ' '));
}

/// "r = f(θ)" or "r(θ) = f(θ)", with any constants and interval, gets "x = r cos(θ), y = r sin(θ)" after it.
inline std::optional<Respelling> from_polar(std::string_view formula, Limits const& limits) {
  std::vector<Token> const tokens = tokens_of(formula);
  auto const is = [&](std::size_t i, Kind kind) { return i < tokens.size() && tokens[i].kind == kind; };
  std::string text(formula.substr(0, formula.find_last_not_of(" \t\r\n$.:;") + 1));
  std::string radius;
  std::string angle;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    std::string_view const name = is(i, Kind::name) ? tokens[i].text : "";
    if (axis_of(name) < 3) return std::nullopt;
    bool const starts_entry =
        i == 0 || tokens[i].starts_line || is(i - 1, Kind::separator) || is(i - 1, Kind::pause);
    if (!starts_entry || (name != "ρ" && !is_among(name, " r rho "))) continue;
    bool const has_argument = is(i + 1, Kind::open) && is(i + 2, Kind::name) && is(i + 3, Kind::close);
    std::size_t const equals = i + (has_argument ? 4 : 1);
    if (!is(equals, Kind::equals)) continue;
    radius = name;
    if (!has_argument) continue;
    angle = tokens[i + 2].text;
    overwrite(text, formula, spanning(tokens[i + 1].text, tokens[i + 3].text), ' ');
  }
  if (radius.empty()) return std::nullopt;
  std::string const trial = text + "\n, x = 0, y = 0";
  Arithmetic math(trial, limits);
  Outline const outline = Outliner::of(math);
  if (outline.items.size() != 2) return std::nullopt;  // As in r(t) = (t, t^2)
  std::vector<std::string_view> parts;
  for (Definition const& definition : outline.definitions) parts.push_back(definition.text);
  if (angle.empty())
    angle = outline.interval ? *outline.interval->left
                             : likeliest(free_names(trial, parts, {.definitions = outline.definitions}));
  if (angle.empty()) angle = "θ";
  return Respelling{text + "\n, x = " + radius + " cos(" + angle + "), y = " + radius + " sin(" + angle +
                    ')'};
}

/// One equation in two other letters or in three that follow each other, or any equations in x0, x1, x2 or
/// the like, get x, y and z in alphabetical order. Three letters far apart more likely include a constant
/// without a value.
inline std::optional<Respelling> from_other_letters(std::string_view formula) {
  std::map<std::string, std::vector<std::string_view>> uses;
  bool several = false;
  for (Token const& token : tokens_of(formula)) {
    several = several || token.kind == Kind::separator || token.kind == Kind::colon;
    if (token.kind != Kind::name || is_among(token.text, " eq poly ideal rational ")) continue;
    if (is_reserved(token.text)) return std::nullopt;
    for (std::string_view rest = token.text; !rest.empty();) {
      std::size_t const mark = rest.substr(1).starts_with('_')          ? 1
                               : rest.substr(1).starts_with("\xE2\x82") ? 2
                                                                        : 0;  // x_1, x₁
      int const index = rest.size() <= mark + 1 ? -1 : mark == 2 ? rest[3] & 0x3F : rest[mark + 1] - '0';
      bool const indexed = index >= 0 && index <= 9;
      if (latin_letter(static_cast<unsigned char>(rest[0])) == 0 ||
          (!indexed && axis_of(rest.substr(0, 1)) < 3))
        return std::nullopt;
      std::string_view const variable = rest.substr(0, indexed ? mark + 2 : 1);
      uses[rest[0] + (indexed ? std::to_string(index) : "")].push_back(variable);
      rest.remove_prefix(variable.size());
    }
  }
  if (uses.size() < 2 || uses.size() > 3) return std::nullopt;
  if (uses.size() == 2 && uses.contains("r") && uses.contains("t"))
    return std::nullopt;  // Likely polar, as r t = 1
  std::string const& first = uses.begin()->first;
  Respelling result{std::string(formula), ", with x, y and z for"};
  if (uses.size() == 2) result.remark = ", with x and y for";
  int axis = 0;
  for (auto const& [name, places] : uses) {
    std::string next = first;
    next.back() = static_cast<char>(next.back() + axis);
    if (name != next && (uses.size() == 3 || name.size() + first.size() > 2)) return std::nullopt;
    for (std::string_view const place : places) overwrite(result.formula, formula, place, "xyz"[axis]);
    result.remark += (axis++ == 0 ? " " : ", ") + name;
  }
  // A list in plain letters is more likely a parametrisation.
  bool const is_equation = formula.find('=') != std::string_view::npos;
  if (several && !formula.starts_with("Eq(") && !formula.starts_with("Poly(") &&
      (first.size() == 1 || !is_equation))
    return std::nullopt;
  return result;
}

/// `read(formula)`, or if that is refused, `read` of the formula in x and y.
template <std::invocable<std::string_view> Read>
auto in_any_variables(std::string_view formula, Limits const& limits, Read const& read) {
  std::optional<Respelling> other;
  try {
    return read(formula);
  } catch (LimitError const&) {
    throw;
  } catch (InputError const&) {
    try {
      other = from_polar(formula, limits);
      if (!other) other = from_other_letters(formula);
    } catch (InputError const&) {
      other.reset();
    }
    if (!other) throw;
  }
  try {
    return read(other->formula);
  } catch (LimitError const&) {
    throw;
  } catch (InputError const& error) {
    throw InputError(error.what() + other->remark);
  }
}

}  // namespace curveproj::detail::parsing
