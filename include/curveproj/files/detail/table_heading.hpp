#pragma once

// The lines above a table's first row: titles, a count, and a header that may name the columns.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/files/detail/column_names.hpp"
#include "curveproj/files/detail/fields.hpp"

namespace curveproj::detail::table {

/// Where the coordinates are in a row.
struct Layout {
  enum class Source { position, index_header, names };

  char separator = ' ';
  std::size_t width = 0;               ///< Fields in a row
  std::vector<std::size_t> columns{};  ///< One for each coordinate
  Source source = Source::position;    ///< What picked the columns
  std::vector<std::string> header{};   ///< In lower case, if it picked them
  std::string axes{};                  ///< "LPS" or "RAS", if the header names them as 3D Slicer does

  [[nodiscard]] std::size_t last_column() const { return *std::max_element(columns.begin(), columns.end()); }
  [[nodiscard]] std::size_t first_column() const { return *std::min_element(columns.begin(), columns.end()); }

  /// Empty fields at the end of a row are dropped, so a row with a real separator may be short.
  [[nodiscard]] bool admits(std::size_t fields) const {
    return fields == width || (separator != ' ' && fields < width && fields > last_column());
  }

  /// Whether there are numbers where the coordinates are, or `shift` fields later.
  [[nodiscard]] bool finds_numbers(Fields const& fields, std::size_t shift = 0) const {
    return std::all_of(columns.begin(), columns.end(), [&](std::size_t column) {
      return column + shift < fields.size() && parse_number(fields[column + shift]);
    });
  }
};

/// The layout given by a header that names the coordinates.
[[nodiscard]] inline std::optional<Layout> named_layout(std::string_view line, char separator,
                                                        std::size_t dimension) {
  Layout layout{.separator = separator, .source = Layout::Source::names};
  Names& names = layout.header;
  for (std::string_view const field : split(line, separator)) {
    // Blanks also cut a name from its unit.
    bool const unit = separator == ' ' && field.find_first_of("([") == 0;
    if (!unit) names.push_back(lowered(field.substr(0, 200)));
    if (unit && !names.empty() && is_length_unit(trimmed(field, "()[]")))
      names.back().append(" ").append(field);
  }
  layout.width = names.size();
  if (dimension == 3 && !columns_named(names, {"label", "s"}).empty()) {
    for (auto const& [letters, axes] : {std::pair{"lps", "LPS"}, std::pair{"ras", "RAS"}}) {
      layout.columns = columns_with(names, letters);
      layout.axes = layout.columns.empty() ? "" : axes;
      if (!layout.columns.empty()) return layout;
    }
  }
  layout.columns = coordinate_columns(names, dimension);
  return layout.columns.empty() ? std::nullopt : std::optional(std::move(layout));
}

/// Text that is no attempt at a number, and no mark for a missing one.
[[nodiscard]] inline bool is_word(std::string_view field) {
  if (is_missing(field) || field.starts_with('#')) return false;
  auto const foreign = [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; };
  return std::count_if(field.begin(), field.end(), foreign) >
         std::count_if(field.begin(), field.end(), is_digit);
}

/// What pandas, R and spreadsheets put above a column of row numbers, in lower case.
[[nodiscard]] inline bool names_index(std::string_view name) {
  return among(name, {"", "#", "id", "idx", "index", "level_0"}) || name.starts_with("unnamed");
}

/// The layout given by a header of index columns and then two or three others, as ",0,1,2" or "id,a,b".
[[nodiscard]] inline std::optional<Layout> indexed_layout(std::string_view line, char separator) {
  Fields const fields = split(line, separator);
  Layout layout{.separator = separator, .width = fields.size(), .source = Layout::Source::index_header};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    layout.header.push_back(lowered(fields[i]));
    if (layout.columns.empty() && names_index(layout.header.back())) continue;
    bool const name = is_word(fields[i]) || (fields[i].size() == 2 && is_letter(fields[i][0])) ||
                      fields[i] == std::to_string(layout.columns.size());
    // A row of units repeats itself.
    if (i == 0 || !name || fields[i] == fields[i - 1]) return std::nullopt;
    layout.columns.push_back(i);
  }
  if (separator == ' ' || layout.columns.size() < 2 || layout.columns.size() > 3) return std::nullopt;
  return layout;
}

/// Tells the lines above a table from its first row. A damaged first row must count as a row, and be refused,
/// because passing it over as a title would silently lose a point.
class Heading {
 public:
  explicit Heading(std::size_t dimension) : dimension_(dimension) {}

  /// Remembers the columns, if the line names them.
  void note(std::string_view line) {
    for (std::size_t i = 0; i < separators.size(); ++i) {
      auto layout = named_layout(line, separators[i], dimension_);
      if (!layout && !named_[i]) layout = indexed_layout(line, separators[i]);
      if (layout) named_[i] = std::move(layout);
    }
  }

  /// The header that names 3D Slicer's axes, or else the one with commas.
  [[nodiscard]] std::optional<Layout> const& delimited() const {
    for (auto const& layout : named_)
      if (layout && !layout->axes.empty()) return layout;
    return named_[2];
  }

  /// The layout that makes the most of the line, or nothing if it is not a row.
  [[nodiscard]] std::optional<Layout> layout_of(std::string_view line) const {
    if (std::any_of(separators.begin(), separators.end(), [&](char s) { return indexed_layout(line, s); }))
      return std::nullopt;
    std::optional<Layout> best;
    std::size_t best_score = 0;
    for (std::size_t i = 0; i < separators.size(); ++i) {
      auto const fields = split(line, separators[i]);
      if (named_[i] && fields.size() > named_[i]->width &&
          (named_[i]->finds_numbers(fields) || named_[i]->finds_numbers(fields, 1)))
        return named_[i];
      // A row with empty fields must not have other columns read in their stead.
      if (named_[i] && separators[i] != ' ' && likeness_to_row(fields, *named_[i], false) > 0 &&
          static_cast<std::size_t>(std::count(line.begin(), line.end(), separators[i])) + 1 ==
              named_[i]->width)
        return named_[i];
      // A row that lacks its last value must not have its index read in that one's stead.
      bool const named = named_[i] && (named_[i]->admits(fields.size()) ||
                                       (names_index(named_[i]->header[0]) &&
                                        fields.size() + 1 == named_[i]->width && separators[i] != ' '));
      Layout layout = named ? *named_[i] : Layout{separators[i], dimension_, {0, 1, 2}};
      if (!named) layout.columns.resize(dimension_);
      if (layout.admits(fields.size()) && layout.finds_numbers(fields) && (named || separators[i] != '\t'))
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
  [[nodiscard]] static std::size_t likeness_to_row(Fields const& fields, Layout const& layout, bool prose) {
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
