#pragma once

// The values of SVG attributes and styles. Bad ones throw `InputError`.

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/fields.hpp"

namespace curveproj::cli::svg {

using detail::table::contains;
using detail::table::is_digit;

inline std::string_view trim(std::string_view text) { return detail::table::trimmed(text, " \t\n"); }

/// Takes the text up to `separator` off `rest`, and the separator too.
inline std::string_view take_until(std::string_view& rest, char separator) {
  std::string_view const part = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  return trim(part);
}

[[noreturn]] inline void refuse_value(pugi::xml_node node, std::string const& attribute) {
  auto const cited = [](char const* text) { return detail::text::excerpt(detail::text::valid_utf8(text)); };
  throw InputError("the " + attribute + " of a " + cited(node.name()) +
                   " element cannot be read: " + cited(node.attribute(attribute.c_str()).value()));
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

/// The number and the unit of a length such as "2.5mm".
inline std::optional<std::pair<double, std::string_view>> split_length(std::string_view text) {
  text = trim(text);
  std::size_t const end = text.find_last_of("0123456789.") + 1;
  auto const number = detail::table::parse_number(text.substr(0, end));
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
  auto const fields = detail::table::split(text, ' ');
  if (fields.empty()) return std::nullopt;
  std::array<double, 4> box{};
  for (std::size_t i = 0; i < box.size(); ++i) {
    auto const number = fields.size() == box.size() ? split_length(fields[i]) : std::nullopt;
    if (!number) refuse_value(node, "viewBox");
    box[i] = number->first;
  }
  return box;
}

/// The properties that decide whether and where an element is drawn.
class Styles {
 public:
  /// Keeps the rules for one class or id. False if others, which are left out, could hide or move things.
  bool add_sheet(std::string_view sheet) {
    std::string plain;
    for (std::size_t start = sheet.find("/*"); start != std::string_view::npos; start = sheet.find("/*")) {
      plain += sheet.substr(0, start);
      sheet.remove_prefix(std::min(sheet.find("*/", start + 2), sheet.size() - 2) + 2);
    }
    plain += sheet;
    bool whole = true;
    for (std::string_view rest = plain; !rest.empty();) {
      std::string_view selectors = take_until(rest, '{');
      std::string_view const declarations = take_until(rest, '}');
      for (std::string const property : {"display", "visibility", "transform"}) {
        std::string_view const value = declared(declarations, property).substr(0, 16);
        for (std::string_view list = value.empty() ? "" : selectors; !list.empty();) {
          std::string_view const selector = take_until(list, ',');
          bool const simple = selector.find_first_of(".#") == 0 &&
                              selector.find_first_of(".# >:[", 1) == std::string_view::npos;
          if (simple) rules_[std::string(selector) + ' ' + property] = value;
          whole = whole && simple;
        }
      }
    }
    return whole;
  }

  /// From the element's `style`, or else a sheet; empty if neither sets it.
  [[nodiscard]] std::string_view in_css(pugi::xml_node node, std::string const& property) const {
    std::string_view value = declared(node.attribute("style").value(), property);
    auto const look_up = [&](char kind, std::string_view name) {
      auto const rule = rules_.find(kind + std::string(name) + ' ' + property);
      if (value.empty() && rule != rules_.end()) value = rule->second;
    };
    if (rules_.empty()) return value;
    look_up('#', node.attribute("id").value());
    for (std::string_view classes = node.attribute("class").value(); !classes.empty();)
      look_up('.', take_until(classes, ' '));
    return value;
  }

  /// As above, or else from the attribute of that name.
  [[nodiscard]] std::string_view of(pugi::xml_node node, std::string const& property) const {
    std::string_view const value = in_css(node, property);
    return value.empty() ? trim(node.attribute(property.c_str()).value()) : value;
  }

 private:
  static std::string_view declared(std::string_view declarations, std::string_view property) {
    std::string_view value;
    while (!declarations.empty()) {
      std::string_view declaration = take_until(declarations, ';');
      if (take_until(declaration, ':') == property) value = take_until(declaration, '!');
    }
    return value;
  }

  std::map<std::string, std::string> rules_;  // By selector and property
};

}  // namespace curveproj::cli::svg
