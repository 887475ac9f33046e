#pragma once

// UTF-8, and the parts of messages that quote or count.

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

#include "curveproj/core/error.hpp"

namespace curveproj::detail::text {

inline constexpr char32_t replacement_character = 0xFFFD;

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first character of a text, or 0 if it is empty. A byte that starts no UTF-8 character is U+FFFD.
[[nodiscard]] inline Character first_character(std::string_view text) {
  constexpr Character stray{replacement_character, 1};
  if (text.empty()) return {0, 0};
  auto const lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  std::size_t const bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    if (i >= text.size() || (text[i] & 0xC0) != 0x80) return stray;
    code = code << 6U | (text[i] & 0x3FU);
  }
  bool const shortest = code >= (bytes == 2 ? 0x80U : bytes == 3 ? 0x800U : 0x10000U);
  bool const exists = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  return lead >= 0xC0 && lead < 0xF8 && shortest && exists ? Character{code, bytes} : stray;
}

inline void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) return out.push_back(static_cast<char>(code));
  int const trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out.push_back(static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing))));
  for (int i = trailing - 1; i >= 0; --i) out.push_back(static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F)));
}

/// Well-formed UTF-8: each byte that is not part of a UTF-8 character is read as Latin-1.
[[nodiscard]] inline std::string valid_utf8(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    auto const [code, bytes] = first_character(text);
    append_utf8(out, bytes == 1 ? static_cast<unsigned char>(text[0]) : code);
    text.remove_prefix(bytes);
  }
  return out;
}

/// At most `most` characters of any bytes, as UTF-8 with blanks for what cannot be printed, or held by XML.
[[nodiscard]] inline std::string shortened(std::string_view text, std::size_t most = 40) {
  std::string const valid = valid_utf8(text.substr(0, 4 * most + 1));
  std::string out;
  for (std::string_view rest = valid; !rest.empty(); --most) {
    if (most == 0) return out + "...";
    auto const [code, bytes] = first_character(rest);
    append_utf8(out, code < ' ' || code == 0xFFFE || code == 0xFFFF ? U' ' : code);
    rest.remove_prefix(bytes);
  }
  return out;
}

[[nodiscard]] inline std::string cited(std::string_view text) { return '"' + shortened(text) + '"'; }

/// "1 row", "2 rows". The plural is the singular with an s, unless it is given.
[[nodiscard]] inline std::string counted(std::size_t count, std::string const& one,
                                         std::string const& many = {}) {
  return std::to_string(count) + ' ' + (count == 1 ? one : many.empty() ? one + 's' : many);
}

/// Runs `read`, and says in front of any error where the input came from.
template <std::invocable Read>
auto reading(std::string const& place, Read const& read) {
  try {
    return read();
  } catch (LimitError const& error) {
    throw LimitError(place + ": " + error.what());
  } catch (InputError const& error) {
    throw InputError(place + ": " + error.what());
  }
}

}  // namespace curveproj::detail::text
