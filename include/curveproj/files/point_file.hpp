#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/fields.hpp"
#include "curveproj/files/table_heading.hpp"
#include "curveproj/files/text_file.hpp"

namespace curveproj {
namespace detail::table {

/// A spreadsheet's error value, such as #N/A or #DIV/0!, is a damaged field and not a comment.
[[nodiscard]] inline bool is_comment(std::string_view text) {
  for (std::string_view const error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"})
    if (text.starts_with(error)) return false;
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//") || text.starts_with("```");
}

/// Without a comment at its end, and without the brackets of "(1, 2)" or "[[1, 2],".
[[nodiscard]] inline std::string_view bare_row(std::string_view line) {
  bool quoted = false;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    quoted = quoted != (line[i] == '"');
    if (!quoted && (line[i] == ' ' || line[i] == '\t') && is_comment(line.substr(i + 1)))
      line = line.substr(0, i);
  }
  std::string_view const inner = trimmed(line);
  bool const wrapped = inner.starts_with('(') && trimmed(inner, ",;]").ends_with(')');
  if (wrapped || inner.find_first_of("[{") == 0) return trimmed(inner, "()[]{},; \t");
  return inner.ends_with(']') && inner.find('[') == std::string_view::npos ? trimmed(inner, "] \t") : line;
}

/// Makes sure that a file's commas and points can be read in only one way.
class MarkCheck {
 public:
  void note(Number const& number, std::string_view field, std::size_t line) {
    if (number.mark == 0) {
      has_whole_ = true;
      return;
    }
    if (!first_) first_ = {number.mark, line, text::excerpt(field)};
    could_group_ = could_group_ && number.could_group;
    if (number.mark != first_->mark)
      text::fail_at(line, text::excerpt(field) + " and " + first_->field + " on line " +
                              std::to_string(first_->line) +
                              " use different decimal marks; use one, and no thousands separators");
  }

  /// Whole numbers beside nothing but the likes of 1,234 suggest thousands, unless the mark is the usual
  /// decimal one: a comma between semicolons, and a point elsewhere.
  void finish(char separator) const {
    if (first_ && could_group_ && has_whole_ && first_->mark != (separator == ';' ? ',' : '.'))
      text::fail_at(first_->line,
                    "the mark in " + first_->field +
                        " could be for decimals or thousands; remove it, or add a 0 after the decimals");
  }

 private:
  struct Sighting {
    char mark;
    std::size_t line;
    std::string field;
  };

  std::optional<Sighting> first_;
  bool could_group_ = true;
  bool has_whole_ = false;
};

template <std::size_t N>
class PointTable {
 public:
  explicit PointTable(Limits const& limits) : limits_(limits) {}

  void add_line(std::string_view whole, std::size_t line) {
    if (std::string_view const start = trimmed(whole, " \t\""); is_comment(start)) {
      if (!layout_) heading_.note(trimmed(start, "#%/ \t"));
      return;
    }
    std::string_view const row = bare_row(whole);
    if (trimmed(row, " \t\v\f\x1A,;|\"[]").empty()) return;
    if (!layout_) layout_ = heading_.layout_of(row);
    layout_ ? add_row(row, *layout_, line) : add_title(row, line);
  }

  [[nodiscard]] std::vector<std::array<double, N>> finish() && {
    if (!layout_ && first_title_)
      text::fail_at(first_title_->first, no_row(first_title_->second) + ", and no later line is");
    if (!layout_) throw InputError("there are no points");
    if (count_ && count_->second != static_cast<double>(points_.size()))
      text::fail_at(count_->first, "a lone number that is neither a point nor the number of points, " +
                                       std::to_string(points_.size()));
    marks_.finish(layout_->separator);
    return std::move(points_);
  }

 private:
  [[nodiscard]] static std::string no_row(std::string const& excerpt) {
    return excerpt + " is not a row of " + std::to_string(N) + " numbers";
  }

  void add_title(std::string_view row, std::size_t line) {
    heading_.note(row);
    if (!first_title_) first_title_ = {line, text::excerpt(row)};
    auto const number = parse_number(trimmed(row, " \t,;\""));
    if (number && count_) text::fail_at(line, text::excerpt(row) + " has 1 column, not " + std::to_string(N));
    if (number) count_ = {line, number->value};
  }

  void add_row(std::string_view row, Layout const& layout, std::size_t line) {
    check_room(points_.size(), line, limits_);
    auto const fields = split(row, layout.separator);
    if (!layout.admits(fields.size())) {
      std::string const hint = N == 3 ? "x, y and z" : "u and v, or x and y with no z";
      text::fail_at(
          line,
          text::excerpt(row) + " has " + std::to_string(fields.size()) +
              (fields.size() == 1 ? " column" : " columns") + ", not " + std::to_string(layout.width) +
              (points_.empty() && fields.size() > N ? "; to choose some, add a header that names " + hint
                                                    : ""));
    }
    std::array<double, N> point{};
    for (std::size_t k = 0; k < N; ++k) {
      std::string_view const field = fields[layout.columns[k]];
      Number const number = coordinate(field, line, limits_);
      marks_.note(number, field, line);
      point[k] = number.value;
    }
    points_.push_back(point);
  }

  Limits limits_;
  Heading heading_{N};
  std::optional<Layout> layout_;  // Set by the first row
  std::optional<std::pair<std::size_t, std::string>> first_title_;
  std::optional<std::pair<std::size_t, double>> count_;  // A line with one number, above the rows
  MarkCheck marks_;
  std::vector<std::array<double, N>> points_;
};

}  // namespace detail::table

/// Reads one point a line from a table as people save it: blanks, commas or semicolons between the fields,
/// decimal points or commas, and titles, headers, comments and blank rows around them. A header that names
/// x, y and z (u and v, or x and y, in the plane) picks its columns. An error names the line and the cause.
template <std::size_t N>
requires(N == 2 || N == 3)
    [[nodiscard]] std::vector<std::array<double, N>> read_points(std::istream& in,
                                                                 Limits const& limits = {}) {
  detail::text::LineReader reader(in, limits);
  detail::table::PointTable<N> table(limits);
  for (std::string line; reader.next(line);) {
    detail::table::simplify_punctuation(line);
    table.add_line(line, reader.number());
  }
  return std::move(table).finish();
}

/// As above; an error starts with the file's name.
template <std::size_t N>
requires(N == 2 || N == 3)
    [[nodiscard]] std::vector<std::array<double, N>> read_points(std::filesystem::path const& path,
                                                                 Limits const& limits = {}) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_points<N>(in, limits); });
}

}  // namespace curveproj
