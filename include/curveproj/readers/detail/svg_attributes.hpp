#pragma once

// The values of SVG attributes. Bad ones throw `InputError`.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/fields.hpp"

namespace curveproj::detail::readers::svg {

using table::contains;
using table::is_digit;

inline std::string_view trim(std::string_view text) { return table::trimmed(text, " \t\n"); }

/// As `table::take_until`, without the blanks around the part.
inline std::string_view take_until(std::string_view& rest, char separator) {
  return trim(table::take_until(rest, separator));
}

[[noreturn]] inline void refuse_value(pugi::xml_node node, std::string const& attribute) {
  throw InputError("the " + attribute + " of a " + text::cited(node.name()) +
                   " element cannot be read: " + text::cited(node.attribute(attribute.c_str()).value()));
}

/// An attribute that lists numbers, as SVG++ needs it: browsers also take "1." and, in transforms, "1-2" and
/// ".5.5". It must be ASCII, and no exponent may overflow.
inline std::string number_list(pugi::xml_node node, char const* attribute, Limits const& limits) {
  std::string_view const text = node.attribute(attribute).value();
  std::string out;
  bool in_fraction = false;
  bool in_exponent = false;
  std::size_t digits = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    char const c = text[i];
    bool const after_digit = i > 0 && (is_digit(text[i - 1]) || text[i - 1] == '.');
    bool const sign = c == '-' || c == '+';
    digits = is_digit(c) ? digits + 1 : 0;
    if (digits > limits.digits)
      throw LimitError("a number has more digits than the limit of " + std::to_string(limits.digits));
    if (static_cast<unsigned char>(c) >= 0x80 || (in_exponent && digits > 4)) refuse_value(node, attribute);
    if (after_digit && (sign || (c == '.' && (in_fraction || in_exponent)))) out += ' ';
    out += c;
    if (c == '.' && after_digit && (i + 1 == text.size() || !is_digit(text[i + 1]))) out += '0';
    in_fraction = c == '.' || (in_fraction && is_digit(c));
    in_exponent = c == 'e' || c == 'E' || (in_exponent && (is_digit(c) || (sign && !after_digit)));
  }
  return out;
}

/// Path data from `number_list`, without the minus signs of radii, which SVG says to drop and SVG++ refuses.
inline std::string with_positive_radii(std::string path) {
  constexpr char const* commands = "MmLlHhVvCcSsQqTtAaZz";
  int argument = -1;  // Of an arc: two radii, an angle, two flags of one character each, x and y
  for (std::size_t at = 0; (at = path.find_first_not_of(", \t\n", at)) != std::string::npos;) {
    if (contains(commands, {&path[at], 1})) {
      argument = table::lower(path[at++]) == 'a' ? 0 : -1;
      continue;
    }
    if ((argument == 0 || argument == 1) && path[at] == '-') path[at] = ' ';
    at = argument == 3 || argument == 4 ? at + 1 : path.find_first_not_of("0123456789.eE+-", at + 1);
    if (argument >= 0) argument = (argument + 1) % 7;
  }
  return path;
}

/// The number and the unit of a length such as "2.5mm".
inline std::optional<std::pair<double, std::string_view>> split_length(std::string_view text) {
  text = trim(text);
  std::size_t const end = text.find_last_of("0123456789.") + 1;
  auto const number = table::parse_number(text.substr(0, end));
  if (!number || number->mark == ',') return std::nullopt;
  return std::pair{number->value, trim(text.substr(end))};
}

/// In user units, of which CSS has 96 to the inch. A percentage is of `whole`. Nothing if it is not given.
inline std::optional<double> length(pugi::xml_node node, char const* attribute, double whole) {
  std::string_view const text = trim(node.attribute(attribute).value());
  if (text.empty() || text == "auto") return std::nullopt;
  std::array<std::pair<std::string_view, double>, 8> const units{{{"", 1},
                                                                  {"px", 1},
                                                                  {"in", 96},
                                                                  {"cm", 96 / 2.54},
                                                                  {"mm", 96 / 25.4},
                                                                  {"pt", 96.0 / 72},
                                                                  {"pc", 16},
                                                                  {"%", whole / 100}}};
  if (auto const parts = split_length(text)) {
    for (auto const& [name, size] : units)
      if (name == parts->second) return parts->first * size;
  }
  refuse_value(node, attribute);
}

/// x, y, width and height.
inline std::optional<std::array<double, 4>> view_box(pugi::xml_node node) {
  std::string text = node.attribute("viewBox").value();
  std::replace(text.begin(), text.end(), ',', ' ');
  auto const fields = table::split(text, ' ');
  if (fields.empty()) return std::nullopt;
  std::array<double, 4> box{};
  for (std::size_t i = 0; i < box.size(); ++i) {
    auto const number = fields.size() == box.size() ? split_length(fields[i]) : std::nullopt;
    if (!number) refuse_value(node, "viewBox");
    box[i] = number->first;
  }
  return box;
}

}  // namespace curveproj::detail::readers::svg
