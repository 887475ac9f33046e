#pragma once

// Error messages that point into a text.

#include <concepts>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "curveproj/files/detail/characters.hpp"

namespace curveproj::detail::parsing {

using text::cited;
using text::first_character;
using text::shortened;

inline bool is_part_of(std::string_view formula, std::string_view part) {
  std::less_equal<> const in_order;
  return in_order(formula.data(), part.data()) && in_order(part.data(), formula.data() + formula.size());
}

/// Throws, naming the column in `formula` at which its part `where` starts. The only text that is read with a
/// formula and lies outside it is an end of its interval.
template <std::derived_from<InputError> Error = InputError>
[[noreturn]] void fail(std::string_view formula, std::string_view where, std::string const& cause) {
  if (!is_part_of(formula, where)) throw Error("the interval: " + cause);
  std::size_t line = 1;
  std::size_t column = 1;
  for (char const c : formula.substr(0, static_cast<std::size_t>(where.data() - formula.data()))) {
    line += c == '\n' ? 1 : 0;
    column = c == '\n' ? 1 : column + ((c & 0xC0) != 0x80 ? 1 : 0);
  }
  throw Error((line > 1 ? "line " + std::to_string(line) + ", column " : "column ") + std::to_string(column) +
              ": " + cause);
}

}  // namespace curveproj::detail::parsing
