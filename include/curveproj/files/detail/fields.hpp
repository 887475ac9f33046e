#pragma once

// One line of a table, cut into fields and read as numbers.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/line_reader.hpp"

namespace curveproj::detail::table {

inline constexpr std::string_view blanks = " \t\v\f\x1A";

[[nodiscard]] inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] inline char lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
[[nodiscard]] inline bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

[[nodiscard]] inline bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

[[nodiscard]] inline std::string lowered(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower);
  return result;
}

[[nodiscard]] inline bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

[[nodiscard]] inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

[[nodiscard]] inline std::string_view trimmed(std::string_view text, std::string_view drop = blanks) {
  text.remove_prefix(std::min(text.find_first_not_of(drop), text.size()));
  return text.substr(0, text.find_last_not_of(drop) + 1);
}

/// Takes the text up to `separator` off `rest`, and the separator too.
inline std::string_view take_until(std::string_view& rest, char separator) {
  std::string_view const part = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  return part;
}

inline std::string_view take_line(std::string_view& rest) { return take_until(rest, '\n'); }

/// Replaces what word processors make of spaces, minus signs and quotes.
inline void simplify_punctuation(std::string& line) {
  if (std::all_of(line.begin(), line.end(), [](unsigned char c) { return c < 0x80; })) return;
  constexpr std::array<std::pair<std::string_view, char>, 7> plain{{{"\xC2\xA0", ' '},
                                                                    {"\xE2\x80\xAF", ' '},
                                                                    {"\xE2\x80\x89", ' '},
                                                                    {"\xE2\x88\x92", '-'},
                                                                    {"\xE2\x80\x93", '-'},
                                                                    {"\xE2\x80\x9C", '"'},
                                                                    {"\xE2\x80\x9D", '"'}}};
  std::size_t kept = 0;
  for (std::string_view rest = line; !rest.empty();) {
    auto const* const found =
        std::find_if(plain.begin(), plain.end(), [&](auto const& p) { return rest.starts_with(p.first); });
    line[kept++] = found == plain.end() ? rest.front() : found->second;
    rest.remove_prefix(found == plain.end() ? 1 : found->first.size());
  }
  line.resize(kept);
}

/// Takes the first field off `rest`, without its blanks and quotes. The separator ' ' means any run of
/// blanks.
[[nodiscard]] inline std::string_view take_field(std::string_view& rest, char separator) {
  std::string_view const separators = separator == ' ' ? blanks : std::string_view(&separator, 1);
  rest.remove_prefix(std::min(rest.find_first_not_of(separator == '\t' ? " " : blanks), rest.size()));
  // A doubled quote closes the text and opens it again, so it needs no case of its own.
  std::size_t end = 0;
  while (end < rest.size() && rest[end] == '"') end = std::min(rest.find('"', end + 1), rest.size() - 1) + 1;
  end = std::min(rest.find_first_of(separators, end), rest.size());
  std::string_view const field = trimmed(rest.substr(0, end));
  rest.remove_prefix(std::min(end + 1, rest.size()));
  bool const quoted = field.size() >= 2 && field.front() == '"' && field.back() == '"';
  return quoted ? trimmed(field.substr(1, field.size() - 2)) : field;
}

inline constexpr std::size_t most_fields = 1024;

using Fields = std::vector<std::string_view>;

/// The fields up to the last that is not empty. Those past `most_fields` are not looked at.
[[nodiscard]] inline Fields split(std::string_view line, char separator) {
  Fields fields;
  fields.reserve(4);
  while (!line.empty() && fields.size() < most_fields) fields.push_back(take_field(line, separator));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

struct Number {
  double value = 0;          ///< NaN or infinite if it says so; infinite also past the range of a double
  char mark = 0;             ///< The decimal mark, '.' or ',', or 0 without one
  bool could_group = false;  ///< The mark could be a thousands separator instead, as in 1,234
};

/// Whether the text is one to three digits, not starting with 0, and then groups of `mark` and three digits.
[[nodiscard]] inline bool grouped(std::string_view digits, char mark) {
  if (digits.size() < 5 || digits.size() % 4 == 0 || digits.front() == '0') return false;
  for (std::size_t i = 0; i < digits.size(); ++i)
    if ((digits.size() - i) % 4 == 0 ? digits[i] != mark : !is_digit(digits[i])) return false;
  return true;
}

/// Reads digits with an optional point and exponent, "inf" or "nan". `strtod` is given the digits without
/// their point, so the locale has no say.
[[nodiscard]] inline std::optional<double> unsigned_value(std::string_view text) {
  if (is_letter(text.front())) {
    std::string const word = lowered(text.substr(0, 16));
    if (word == "inf" || word == "infinity") return HUGE_VAL;
    if (word == "nan" || (word.starts_with("nan(") && word.ends_with(')'))) return std::nan("");
    return std::nullopt;
  }
  std::string digits;
  long long exponent = 0;
  std::size_t at = 0;
  for (; at < text.size() && is_digit(text[at]); ++at) digits += text[at];
  if (at < text.size() && text[at] == '.')
    for (++at; at < text.size() && is_digit(text[at]); ++at, --exponent) digits += text[at];
  if (digits.empty()) return std::nullopt;
  if (at < text.size()) {
    if (lower(text[at]) != 'e' && lower(text[at]) != 'd') return std::nullopt;
    std::string_view power = text.substr(at + 1);
    bool const negative = power.starts_with('-');
    if (negative || power.starts_with('+')) power.remove_prefix(1);
    if (!all_digits(power)) return std::nullopt;
    long long size = 0;
    for (char const c : power) size = std::min(10 * size + (c - '0'), 1LL << 50);
    exponent += negative ? -size : size;
  }
  if (digits.size() > 15 || std::abs(exponent) > 22)
    return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  // Both operands are exact in a double, so the one operation rounds correctly.
  double whole = 0;
  for (char const c : digits) whole = 10 * whole + (c - '0');
  double scale = 1;
  for (long long i = std::abs(exponent); i > 0; --i) scale *= 10;
  return exponent < 0 ? whole / scale : whole * scale;
}

/// Reads 1.5, 1,5, +1.5e3, Fortran's 1.5D3, 1,234.5 and 1.234,5, whatever the locale.
[[nodiscard]] inline std::optional<Number> parse_number(std::string_view field) {
  bool const negative = field.starts_with('-');
  if (negative || field.starts_with('+')) field.remove_prefix(1);
  if (field.empty() || field.front() == '-' || field.back() == ',') return std::nullopt;
  Number number;
  std::string text(field);
  if (std::size_t const last = field.find_last_of(".,"); last != std::string_view::npos) {
    number.mark = field[last];
    number.could_group = field.size() < 8 && grouped(field, number.mark);
    text[last] = '.';
    char const other = number.mark == '.' ? ',' : '.';
    if (grouped(field.substr(0, last), other)) {
      auto const whole_end = text.begin() + static_cast<std::ptrdiff_t>(last);
      text.erase(std::remove(text.begin(), whole_end, other), whole_end);
    }
  }
  auto const value = unsigned_value(text);
  if (!value) return std::nullopt;
  number.value = negative ? -*value : *value;
  return number;
}

/// How programs write a number that they do not have.
[[nodiscard]] inline bool is_missing(std::string_view field) {
  if (field.empty() || is_digit(field.back())) return false;
  auto const number = parse_number(field);
  return number ? std::isnan(number->value)
                : among(lowered(field.substr(0, 8)), {"na", "n/a", "#n/a", "<na>", "null", "none"});
}

/// A number, which is true unless it is 0, or a word such as "yes" or R's "F". Nothing for any other text.
[[nodiscard]] inline std::optional<bool> truth_of(std::string_view field) {
  std::string const word = lowered(field.substr(0, 8));
  if (among(word, {"true", "t", "yes", "y", "on"})) return true;
  if (among(word, {"false", "f", "no", "n", "off"})) return false;
  auto const number = parse_number(field);
  return number ? std::optional(number->value != 0) : std::nullopt;
}

/// A field that must be a finite number.
[[nodiscard]] inline Number coordinate(std::string_view field, std::size_t line, Limits const& limits) {
  if (field.empty()) text::fail_at(line, "a coordinate is missing");
  if (static_cast<std::size_t>(std::count_if(field.begin(), field.end(), is_digit)) > limits.digits)
    text::fail_at<LimitError>(line,
                              "a number has more digits than the limit of " + std::to_string(limits.digits));
  auto const number = parse_number(field);
  if (!number) text::fail_at(line, text::cited(field) + " is not a number");
  if (!std::isfinite(number->value)) text::fail_at(line, text::cited(field) + " is not a finite number");
  return *number;
}

/// Throws if a list of `size` points has no room for another.
inline void check_room(std::size_t size, std::size_t line, Limits const& limits) {
  if (size >= limits.samples)
    text::fail_at<LimitError>(line, "more points than the limit of " + std::to_string(limits.samples));
}

}  // namespace curveproj::detail::table
