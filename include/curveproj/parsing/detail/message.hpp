#pragma once

// Error messages that quote a text, and point into it.

#include <concepts>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "curveproj/core/error.hpp"

namespace curveproj::detail::parsing {

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first character of a text, or 0 if it is empty. A byte that starts no UTF-8 character is U+FFFD.
inline Character first_character(std::string_view text) {
  if (text.empty()) return {0, 0};
  auto const lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  std::size_t const bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    if (i >= text.size() || (text[i] & 0xC0) != 0x80) return {0xFFFD, 1};
    code = code << 6U | (text[i] & 0x3FU);
  }
  bool const shortest = code >= (bytes == 2 ? 0x80U : bytes == 3 ? 0x800U : 0x10000U);
  return lead >= 0xC0 && lead < 0xF8 && shortest ? Character{code, bytes} : Character{0xFFFD, 1};
}

/// Part of a formula for a message: on one line, and cut short if it is long.
inline std::string shortened(std::string_view text) {
  std::string out;
  for (int shown = 0; !text.empty(); ++shown) {
    if (shown == 40) return out + "...";
    auto const [code, bytes] = first_character(text);
    bool const printable = code >= ' ' && code != 0xFFFD && code >> 11U != 0xD800 >> 11 && code <= 0x10FFFF;
    out += printable ? text.substr(0, bytes) : " ";
    text.remove_prefix(bytes);
  }
  return out;
}

inline std::string cited(std::string_view text) { return '"' + shortened(text) + '"'; }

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
