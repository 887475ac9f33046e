#pragma once

// What only several rows can show: whether "0,1" is a header, and whether the first column is an index.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/detail/table_heading.hpp"

namespace curveproj::detail::table {

struct FirstRows {
  std::vector<Fields> rows{};  ///< Not empty
  std::string_view title{};    ///< The last line above them that is no comment
  bool bracketed = false;
  bool quoted = false;  ///< The first field is in quotes
};

struct ColumnChoice {
  Layout layout{};
  int confidence = 0;  ///< From 0, if the rows do not suit the dimension, to 5, if a header names the columns
  bool first_row_is_header = false;
  std::vector<std::string> notes{};
  std::string objection{};  ///< Why the table cannot be read, if it cannot
};

/// Whether the first column goes 0, 1, 2 or 1, 2, 3.
[[nodiscard]] inline bool counts_rows(std::vector<Fields> const& rows) {
  std::size_t next = rows.front().front() == "0" ? 0 : 1;
  return std::all_of(rows.begin(), rows.end(),
                     [&](auto const& row) { return row[0] == std::to_string(next++); });
}

/// Whether a first row of 0, 1, ... is the header that pandas gives to unnamed columns. A point would be
/// written as the others are, and lie no further from the next than they do.
[[nodiscard]] inline bool is_numbered_header(std::vector<Fields> const& rows, std::size_t dimension) {
  if (rows.size() > 1 && rows[1].size() == dimension + 1) return true;
  std::vector<std::array<double, 3>> points;
  std::array<bool, 3> always_decimal{true, true, true};
  bool padded = false;  // Some number is written as 480.0, so a 0 would be written as 0.0.
  for (auto const& row : rows) {
    std::array<double, 3> point{};
    std::size_t k = 0;
    for (; k < std::min(dimension, row.size()); ++k) {
      auto const number = parse_number(row[k]);
      if (!number || !std::isfinite(number->value)) break;
      point[k] = number->value;
      if (points.empty()) continue;
      always_decimal[k] = always_decimal[k] && number->mark != 0;
      padded = padded || (number->mark != 0 && number->value == std::floor(number->value));
    }
    if (k == dimension) points.push_back(point);
  }
  if (points.size() < 3) return false;
  auto const length = [](auto const& along) { return std::hypot(along(0), along(1), along(2)); };
  auto const step = [&](std::size_t i) {
    return length([&](std::size_t k) { return points[i + 1][k] - points[i][k]; });
  };
  double longest = 0;
  for (std::size_t i = 1; i + 1 < points.size(); ++i) longest = std::max(longest, step(i));
  if (points.size() >= 5 &&
      std::count(always_decimal.begin(), always_decimal.begin() + dimension, true) > 0) {
    double const swerve =
        length([&](std::size_t k) { return points[0][k] - 2 * points[1][k] + points[2][k]; });
    if (padded || swerve > 0.75 * step(1)) return true;
  }
  return step(0) > 4 * longest;
}

/// Says which names the coordinates have.
inline void note_names(ColumnChoice& choice, Fields const& names) {
  std::string note =
      choice.layout.columns.size() == 2 ? "x and y are the columns" : "x, y and z are the columns";
  for (std::size_t const column : choice.layout.columns) note += ' ' + text::cited(names[column]) + ',';
  note.pop_back();
  choice.notes.push_back(std::move(note));
}

inline void pass_over_index(ColumnChoice& choice) {
  ++choice.layout.width;
  for (auto& column : choice.layout.columns) ++column;
  if (!choice.layout.header.empty()) choice.layout.header.emplace(choice.layout.header.begin());
  choice.notes.emplace_back("passed over the first column, which is an index");
}

inline void choose_by_position(ColumnChoice& choice, std::size_t dimension, FirstRows first) {
  auto& rows = first.rows;
  char const separator = choice.layout.separator;
  Fields const numbered{"0", "1", "2"};
  if (!first.bracketed && split(first.title, separator).size() != dimension &&
      std::equal(rows[0].begin(), rows[0].end(), numbered.begin(), numbered.begin() + dimension)) {
    choice.first_row_is_header = is_numbered_header(rows, dimension);
    std::string const row = dimension == 2 ? "the first row, 0 1, " : "the first row, 0 1 2, ";
    choice.notes.push_back(row +
                           (choice.first_row_is_header
                                ? "was taken for pandas' header; if it is a point, put a header above it"
                                : "was taken for a point; if it is a header, remove it"));
    if (choice.first_row_is_header) rows.erase(rows.begin());
  }
  if (rows[0].size() == dimension) choice.confidence = choice.layout.finds_numbers(rows[0]) ? 3 : 1;
  if (rows[0].size() > 3 && dimension == 3) choice.confidence = 1;
  if (auto const plane = named_layout(first.title, separator, 2);
      dimension == 3 && plane && plane->width == 3 && plane->first_column() == 1 && rows.size() >= 3 &&
      counts_rows(rows))
    choice.objection = "beside the index there are 2 columns, not 3";
  if (rows[0].size() != dimension + 1 || rows.size() < 3 || first.bracketed || !counts_rows(rows) ||
      named_layout(first.title, separator, 3))
    return;
  pass_over_index(choice);
  // Without pandas' header or R's quotes, a column that counts could also be a coordinate.
  choice.confidence = choice.first_row_is_header || (first.quoted && !first.title.empty()) ? 4 : 2;
}

/// Whether a first column of whole numbers could be an index that skips or was shuffled, and not a
/// coordinate: the other coordinates are not whole, or it rises and the last column is as whole as they are.
[[nodiscard]] inline bool could_be_index(Layout const& layout, std::vector<Fields> const& rows) {
  auto const whole = [&](std::size_t column) {
    return std::all_of(rows.begin(), rows.end(), [&](Fields const& row) {
      return column >= row.size() || row[column].find_first_of(".,") == std::string_view::npos;
    });
  };
  auto const no_rise = [](Fields const& a, Fields const& b) {
    return std::pair(a[0].size(), a[0]) >= std::pair(b[0].size(), b[0]);
  };
  if (!std::all_of(rows.begin(), rows.end(), [](Fields const& row) { return all_digits(row[0]); }))
    return false;
  return !std::all_of(layout.columns.begin(), layout.columns.end(), whole) ||
         (whole(layout.width) && std::adjacent_find(rows.begin(), rows.end(), no_rise) == rows.end());
}

/// Rows with more fields than their header may start with an index, as R and pandas write them, or go on past
/// the header, or have numbers that a comma has cut in two.
inline void choose_among_extra_fields(ColumnChoice& choice, FirstRows const& first) {
  Layout& layout = choice.layout;
  auto const all = [&](auto const& holds) {
    return std::all_of(first.rows.begin(), first.rows.end(), holds);
  };
  std::size_t const width = first.rows[0].size();
  bool const starts_with_coordinate = layout.first_column() == 0;
  std::string const mismatch =
      "the rows have " + text::counted(width, "field") + " and the header " + std::to_string(layout.width);

  if (width == layout.width + 1 && layout.finds_numbers(first.rows[0], 1)) {
    bool const labelled =
        starts_with_coordinate && all([](auto const& row) { return !parse_number(row[0]); });
    bool const no_index_named = starts_with_coordinate || first.quoted ||
                                (layout.separator == ' ' && !names_index(layout.header.front()));
    if (labelled || (no_index_named && first.rows.size() > 1 && counts_rows(first.rows)))
      return pass_over_index(choice);
    if (starts_with_coordinate && could_be_index(layout, first.rows)) {
      choice.objection = mismatch + ", and the first might be an index; name every column";
      return;
    }
  }
  auto const has_point = [](std::string_view field) { return contains(field, "."); };
  if (layout.separator == ',' && width >= layout.width + 2 &&
      all([&](auto const& row) { return std::none_of(row.begin(), row.end(), has_point); })) {
    choice.objection = mismatch + "; name every column, or if these are decimal commas, use points";
  } else if (layout.separator == ' ' && !starts_with_coordinate && !all_digits(first.rows[0][0])) {
    choice.objection = mismatch + "; name every column, and put labels with blanks in quotes";
  } else if (all([&](auto const& row) { return row.size() == width; })) {
    layout.width = width;
  }
}

/// Whether a row that is longer than the others holds its coordinates where the header says. A number that a
/// separator has cut in two would leave a whole number among them, and two rows on one line a second point.
[[nodiscard]] inline bool has_spare_fields(Layout const& layout, Fields const& fields) {
  if (layout.source == Layout::Source::position || fields.size() <= layout.width) return false;
  auto const numbers =
      static_cast<std::size_t>(std::count_if(fields.begin() + static_cast<std::ptrdiff_t>(layout.width),
                                             fields.end(), [](auto field) { return parse_number(field); }));
  bool const whole = std::any_of(layout.columns.begin(), layout.columns.end(), [&](std::size_t column) {
    return fields[column].find_first_of(".,") == std::string_view::npos;
  });
  bool const only_words_follow = numbers == 0 && layout.last_column() + 1 == layout.width;
  return only_words_follow || (!whole && numbers < layout.columns.size() - 1);
}

/// Whether a row's label says that it sums up the others, as a spreadsheet's last row may.
[[nodiscard]] inline bool is_summary(std::string_view label) {
  return among(trimmed(lowered(label.substr(0, 16)), ":"),
               {"total", "totals", "grand total", "sum", "mean", "average"});
}

/// Refines the layout that the first row suggested.
[[nodiscard]] inline ColumnChoice choose_columns(Layout layout, std::size_t dimension, FirstRows first) {
  for (auto& row : first.rows)
    if (row.empty()) row.emplace_back();
  ColumnChoice choice{.layout = std::move(layout)};
  if (choice.layout.source == Layout::Source::position) {
    Fields const names = split(first.title, choice.layout.separator);
    choose_by_position(choice, dimension, std::move(first));
    if (names.size() == choice.layout.width && std::none_of(names.begin(), names.end(), parse_number))
      note_names(choice, names);
    return choice;
  }
  if (std::size_t const others = choice.layout.columns.size(); others != dimension) {
    choice.objection = "beside the index there are " + text::counted(others, "column") + ", not " +
                       std::to_string(dimension);
    return choice;
  }
  choice.confidence = choice.layout.source == Layout::Source::names ? 5 : 4;
  if (first.rows[0].size() > choice.layout.width) choose_among_extra_fields(choice, first);
  if (std::size_t const others = choice.layout.width - dimension - choice.notes.size(); others > 0)
    choice.notes.push_back("passed over " + text::counted(others, "column") + " beside the coordinates");
  if (choice.layout.width > dimension ||
      !std::is_sorted(choice.layout.columns.begin(), choice.layout.columns.end()))
    note_names(choice, {choice.layout.header.begin(), choice.layout.header.end()});
  return choice;
}

/// The unit in names such as "x (mm)" or "x_mm", or in the `last_title`, if that is a row of units. Throws if
/// the coordinates have different ones.
[[nodiscard]] inline std::string units_in(Layout const& layout, std::string_view last_title) {
  if (layout.header.empty()) return {};
  Fields const below = split(last_title, layout.separator);
  std::string common;
  for (std::size_t const column : layout.columns) {
    std::string unit(unit_in(layout.header[column]));
    if (unit.empty() && below.size() == layout.width && words_in(below[column]).size() == 1)
      unit = unit_in(lowered(below[column]));
    if (!unit.empty() && !common.empty() && unit_symbol(unit) != unit_symbol(common))
      throw InputError("the coordinates are in different units, " + common.append(" and ").append(unit) +
                       "; convert them to one");
    if (common.empty()) common = unit;
  }
  if (!common.empty()) return common;
  std::string_view const name = layout.header[layout.columns.front()];
  std::size_t const open = name.find_first_of("([");
  if (open == std::string_view::npos || name.size() - open > 20) return {};
  return std::string(trimmed(name.substr(open), "()[] "));
}

}  // namespace curveproj::detail::table
