#pragma once

// The lines above a table's first row: titles, a count, and a header that may name the columns.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/files/fields.hpp"

namespace curveproj::detail::table {

/// Where the coordinates are in a row.
struct Layout {
  char separator;
  std::size_t width;                 ///< Fields in a row
  std::vector<std::size_t> columns;  ///< One for each coordinate

  /// Empty fields at the end of a row are dropped, so a row with a real separator may be short.
  [[nodiscard]] bool admits(std::size_t fields) const {
    return fields == width ||
           (separator != ' ' && fields < width && fields > *std::max_element(columns.begin(), columns.end()));
  }
};

/// Whether a column's name has `letter` as a word of its own, as "X", "pos_x" and "x (mm)" have.
[[nodiscard]] inline bool names(std::string_view name, char letter) {
  auto const in_word = [&](std::size_t i) {
    return i < name.size() && (is_letter(name[i]) || is_digit(name[i]));
  };
  for (std::size_t i = 0; i < name.size(); ++i)
    if (lower(name[i]) == letter && (i == 0 || !in_word(i - 1)) && !in_word(i + 1)) return true;
  return false;
}

/// The layout given by a header that names each of x, y and z once, or for an image u and v, or x and y.
[[nodiscard]] inline std::optional<Layout> named_layout(std::string_view line, char separator,
                                                        std::size_t dimension) {
  std::vector<std::string_view> fields = split(line, separator);
  // Blanks also cut a name from its unit.
  if (separator == ' ')
    std::erase_if(fields, [](auto f) { return f.starts_with('(') || f.starts_with('['); });
  auto const find = [&](std::string_view letters) -> std::optional<Layout> {
    Layout layout{separator, fields.size(), {}};
    for (char const letter : letters) {
      auto const named = [&](std::string_view field) { return names(field, letter); };
      if (std::count_if(fields.begin(), fields.end(), named) != 1) return std::nullopt;
      auto const column =
          static_cast<std::size_t>(std::find_if(fields.begin(), fields.end(), named) - fields.begin());
      if (std::count(layout.columns.begin(), layout.columns.end(), column) > 0) return std::nullopt;
      layout.columns.push_back(column);
    }
    return layout;
  };
  if (dimension == 3) return find("xyz");
  if (auto pixels = find("uv")) return pixels;
  return find("xyz") ? std::nullopt : find("xy");
}

/// Text that is no attempt at a number, and no mark for a missing one.
[[nodiscard]] inline bool is_word(std::string_view field) {
  std::string folded(field.substr(0, 8));
  std::transform(folded.begin(), folded.end(), folded.begin(), lower);
  if (folded == "na" || folded == "n/a" || folded == "null" || folded == "none" || folded.starts_with('#'))
    return false;
  auto const foreign = [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; };
  return std::count_if(field.begin(), field.end(), foreign) >
         std::count_if(field.begin(), field.end(), is_digit);
}

/// Tells the lines above a table from its first row. A damaged first row must count as a row, and be refused,
/// because passing it over as a title would silently lose a point.
class Heading {
 public:
  explicit Heading(std::size_t dimension) : dimension_(dimension) {}

  /// Remembers the columns, if the line names them.
  void note(std::string_view line) {
    for (std::size_t i = 0; i < separators.size(); ++i)
      if (auto layout = named_layout(line, separators[i], dimension_)) named_[i] = std::move(layout);
  }

  /// The layout that makes the most of the line, or nothing if it is not a row.
  [[nodiscard]] std::optional<Layout> layout_of(std::string_view line) const {
    std::optional<Layout> best;
    std::size_t best_score = 0;
    for (std::size_t i = 0; i < separators.size(); ++i) {
      auto const fields = split(line, separators[i]);
      bool const named = named_[i] && named_[i]->admits(fields.size());
      Layout layout = named ? *named_[i] : Layout{separators[i], dimension_, {0, 1, 2}};
      layout.columns.resize(dimension_);
      auto const numeric = [&](std::size_t column) { return parse_number(fields[column]).has_value(); };
      if (layout.admits(fields.size()) &&
          std::all_of(layout.columns.begin(), layout.columns.end(), numeric) &&
          (named || separators[i] != '\t'))
        return layout;
      // As in "March 5, 2024".
      auto const phrase = [](std::string_view field) { return field.find(' ') != std::string_view::npos; };
      bool const prose = !named && line.find(", ") != std::string_view::npos &&
                         std::any_of(fields.begin(), fields.end(), phrase);
      if (std::size_t const score = likeness_to_row(fields, layout, prose); score > best_score) {
        best = std::move(layout);
        best_score = score;
      }
    }
    return best;
  }

 private:
  // Tabs differ from other blanks only under a header, where a field can be empty or hold spaces.
  static constexpr std::array<char, 5> separators{';', '\t', ',', '|', ' '};

  /// 0 for a title. Otherwise highest with the right number of fields, and then with the most numbers.
  [[nodiscard]] static std::size_t likeness_to_row(std::vector<std::string_view> const& fields,
                                                   Layout const& layout, bool prose) {
    auto const is_number = [](std::string_view field) { return parse_number(field).has_value(); };
    auto const numbers = static_cast<std::size_t>(std::count_if(fields.begin(), fields.end(), is_number));
    if (numbers == 0 || fields.size() < 2) return 0;
    if (layout.admits(fields.size()) && (layout.separator == ' ' ? is_number(fields.front()) : !prose))
      return 4 * most_fields;
    bool const words =
        std::any_of(fields.begin(), fields.end(), [&](auto f) { return !is_number(f) && is_word(f); });
    return 2 * numbers > fields.size() || !words ? most_fields + 2 * numbers - fields.size() : 0;
  }

  std::size_t dimension_;
  std::array<std::optional<Layout>, separators.size()> named_;
};

}  // namespace curveproj::detail::table
