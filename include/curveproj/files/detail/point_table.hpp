#pragma once

// The rows of a table, read as points of a given dimension.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/detail/row_remarks.hpp"
#include "curveproj/files/detail/table_columns.hpp"
#include "curveproj/files/detail/table_heading.hpp"
#include "curveproj/files/detail/table_rows.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::detail::table {

/// Makes sure that a file's commas and points can be read in only one way.
class MarkCheck {
 public:
  void note(Number const& number, std::string_view field, std::size_t line) {
    if (number.mark == 0) {
      has_whole_ = true;
      return;
    }
    if (!first_) first_ = {number.mark, line, text::cited(field)};
    could_group_ = could_group_ && number.could_group;
    if (number.mark != first_->mark)
      text::fail_at(line, text::cited(field) + " and " + first_->field + " on line " +
                              std::to_string(first_->line) +
                              " use different decimal marks; use one, and no thousands separators");
  }

  /// Whole numbers beside nothing but the likes of 1,234 suggest thousands. That is refused, or only noted if
  /// the mark is the usual decimal one: a comma between semicolons, and a point elsewhere.
  void finish(char separator, std::vector<std::string>& notes) const {
    if (!first_ || !could_group_ || !has_whole_) return;
    if (first_->mark != (separator == ';' ? ',' : '.'))
      text::fail_at(first_->line,
                    "the mark in " + first_->field +
                        " could be for decimals or thousands; remove it, or add a 0 after the decimals");
    notes.push_back("the mark in " + first_->field + " was taken for decimals, and not for thousands");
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

/// Whether a table may hold several curves.
enum class Breaks { refused, allowed };

/// Passes over titles until it meets a row, and then holds rows back until `settle` fixes the columns.
class PointTable {
 public:
  PointTable(std::size_t dimension, Breaks breaks, Limits const& limits)
      : dimension_(dimension), breaks_(breaks), limits_(limits), heading_(dimension) {}

  void add_comment(std::string_view comment) {
    if (layout_) return;
    if (comment.starts_with("Markups fiducial file") || comment.starts_with("Fiducial List file")) {
      slicer_axes_ = "RAS";
      heading_.note("id,x,y,z");
    }
    if (from_slicer() && comment.starts_with("CoordinateSystem"))
      slicer_axes_ = contains(comment, "LPS") || comment.ends_with('1') ? "LPS" : "RAS";
    heading_.note(comment);
  }

  void add(Row const& row) {
    if (trimmed(row.text, " \t\v\f\x1A,;|\"[]").empty()) {
      if (layout_ && row.text.find_first_of(",;|") != std::string_view::npos) ++empty_rows_pending_;
      return;
    }
    empty_rows_ += std::exchange(empty_rows_pending_, 0);
    if (settled_) return add_row(row);
    if (!layout_)
      layout_ = from_slicer() && heading_.delimited() ? heading_.delimited() : heading_.layout_of(row.text);
    if (!layout_) return add_title(row);
    held_.emplace_back(row.text, row);
  }

  [[nodiscard]] bool from_slicer() const { return !slicer_axes_.empty(); }
  [[nodiscard]] bool has_seen_enough() const { return held_.size() >= 100; }

  /// How well the rows so far suit this dimension; 0 if not at all.
  [[nodiscard]] int confidence() const { return layout_ ? choose().confidence : 0; }

  void settle() {
    if (settled_ || !layout_) return;
    ColumnChoice const choice = choose();
    if (!choice.objection.empty()) text::fail_at(held_.front().second.line, choice.objection);
    layout_ = choice.layout;
    contents_.notes = choice.notes;
    if (!from_slicer()) remarks_ = RowRemarks(*layout_);
    settled_ = true;
    for (std::size_t i = choice.first_row_is_header ? 1 : 0; i < held_.size(); ++i) {
      held_[i].second.text = held_[i].first;
      add_row(held_[i].second);
    }
    held_.clear();
  }

  [[nodiscard]] FileContents finish(bool last_line_ended) && {
    if (!layout_ && first_title_)
      text::fail_at(first_title_->first, first_title_->second + " is not a row of " +
                                             std::to_string(dimension_) + " numbers, and no later line is");
    if (points_ == 0) throw InputError("there are no points");
    if (count_ && count_->second != static_cast<double>(points_ + contents_.gaps))
      text::fail_at(count_->first, "a lone number that is neither a point nor the number of points, " +
                                       std::to_string(points_));
    if (!last_line_ended && short_row_ != 0) text::fail_at(short_row_, "the file is cut short in this row");
    marks_.finish(layout_->separator, contents_.notes);

    contents_.format = from_slicer() ? "Slicer markups" : "table";
    contents_.dimension = static_cast<int>(dimension_);
    contents_.bare_points = true;
    contents_.units = from_slicer() ? "mm" : units_in(*layout_, last_title_);
    if (from_slicer()) contents_.notes.push_back("the coordinates are " + slicer_axes_ + ", as stored");
    if (breaks_ == Breaks::allowed) remarks_.split_curves(contents_);
    if (std::size_t const curves = contents_.wireframe.curves.size(); curves > 1)
      contents_.notes.push_back("the points break into " + text::counted(curves, "curve"));
    bool const headed = layout_->source != Layout::Source::position;
    pass_over(contents_, titles_ - (headed && titles_ > 0 ? 1 : 0), "line above the first row",
              "lines above the first row");
    pass_over(contents_, without_point_, "row without a point", "rows without a point");
    pass_over(contents_, empty_rows_, "row of empty fields, where NaN would break the curve",
              "rows of empty fields, where NaN would break the curve");
    pass_over(contents_, long_rows_, "row's fields beyond the header", "rows' fields beyond the header");
    return std::move(contents_);
  }

 private:
  [[nodiscard]] ColumnChoice choose() const {
    if (from_slicer()) return {.layout = *layout_, .confidence = heading_.delimited() ? 5 : 0};
    std::vector<Fields> rows;
    for (auto const& [text, row] : held_) rows.push_back(split(text, layout_->separator));
    return choose_columns(*layout_, dimension_,
                          {.rows = std::move(rows),
                           .title = last_title_,
                           .bracketed = held_.front().second.bracketed,
                           .quoted = held_.front().first.starts_with('"')});
  }

  void add_title(Row const& row) {
    heading_.note(row.text);
    if (auto const& header = heading_.delimited(); header && !header->axes.empty())
      slicer_axes_ = header->axes;
    ++titles_;
    last_title_ = row.text;
    if (!first_title_) first_title_ = {row.line, text::cited(row.text)};
    if (indexed_layout(row.text, ',')) return;  // ",0,1" is no number.
    auto const number = parse_number(trimmed(row.text, " \t,;\""));
    if (number && count_)
      text::fail_at(row.line, text::cited(row.text) + " has 1 column, not " + std::to_string(dimension_));
    if (number) count_ = {row.line, number->value};
  }

  /// A row of NaN, or one that pandas has left empty but for its index.
  [[nodiscard]] bool is_gap(Fields const& fields, std::string_view row) const {
    bool marked = layout_->first_column() > 0 && layout_->separator != ' ' &&
                  static_cast<std::size_t>(std::count(row.begin(), row.end(), layout_->separator)) >=
                      layout_->last_column();
    for (std::size_t const column : layout_->columns) {
      if (column >= fields.size() || fields[column].empty()) continue;
      if (!is_missing(fields[column])) return false;
      marked = true;
    }
    return marked;
  }

  /// Slicer lists points that were never placed. In an .fcsv file, the state follows the last named column.
  [[nodiscard]] bool is_unplaced(Fields const& fields) const {
    auto const& header = layout_->header;
    auto const column =
        static_cast<std::size_t>(std::find(header.begin(), header.end(), "defined") - header.begin());
    if (column >= fields.size() || (column == header.size() && header.back() != "associatednodeid"))
      return false;
    return among(fields[column], {"0", "3"});
  }

  void add_row(Row const& row) {
    Layout const& layout = *layout_;
    check_room(points_, row.line, limits_);
    Fields const fields = split(row.text, layout.separator);
    bool const slicer = from_slicer() && !layout.header.empty();
    if (slicer) {
      auto const separators = std::count(row.text.begin(), row.text.end(), layout.separator);
      short_row_ = static_cast<std::size_t>(separators) + 1 < layout.width ? row.line : 0;
    }
    bool const unseen = remarks_.is_unseen(fields, row.line);
    if (unseen && breaks_ == Breaks::refused) text::fail_at(row.line, "this point is marked as not seen");
    if (unseen || (slicer && is_unplaced(fields)) ||
        ((slicer || breaks_ == Breaks::allowed) && is_gap(fields, row.text))) {
      ++contents_.gaps;
      ++without_point_;
      broken_ = !slicer;
      return;
    }
    if (row.after_list && points_ > 0) {
      if (breaks_ == Breaks::refused) text::fail_at(row.line, "a second list of points starts here");
      ++contents_.gaps;
      broken_ = true;
    }
    if (slicer ? fields.size() <= layout.last_column() : !layout.admits(fields.size())) {
      if (!has_spare_fields(layout, fields)) refuse_width(row, fields.size());
      ++long_rows_;
    }
    std::array<double, 3> point{};
    for (std::size_t k = 0; k < dimension_; ++k) {
      std::string_view const field = fields[layout.columns[k]];
      Number const number = coordinate(field, row.line, limits_);
      marks_.note(number, field, row.line);
      point[k] = number.value;
    }
    if (layout.first_column() > 0 && is_summary(fields.front()))
      text::fail_at(row.line, text::cited(row.text) + " sums up the points; remove it, or put # before it");
    auto& curves = contents_.wireframe.curves;
    if (std::exchange(broken_, false) || curves.empty()) curves.emplace_back();
    curves.back().points.push_back(point);
    remarks_.note_point(fields);
    ++points_;
  }

  [[noreturn]] void refuse_width(Row const& row, std::size_t width) const {
    std::string message = text::cited(row.text) + " has " + text::counted(width, "column") + ", not " +
                          std::to_string(layout_->width);
    if (points_ == 0 && width > dimension_ && layout_->source == Layout::Source::position) {
      if (row.bracketed) {
        message += "; put each point in brackets of its own";
      } else if (layout_->separator == ',' && width % 2 == 0 && !contains(row.text, ".")) {
        message += "; if these are decimal commas, use points, and if not, add a header that names the axes";
      } else if (dimension_ == 2 && width == 3) {
        message += "; these look like points in space, but if not, add a header that names u and v";
      } else {
        message += "; to choose some, add a header that names x, y and z, or for an image u and v";
      }
    }
    text::fail_at(row.line, message);
  }

  std::size_t dimension_;
  Breaks breaks_;
  Limits limits_;
  Heading heading_;
  std::string slicer_axes_;       // Empty unless 3D Slicer wrote the table
  std::optional<Layout> layout_;  // Set by the first row
  std::optional<std::pair<std::size_t, std::string>> first_title_;
  std::string last_title_;
  std::optional<std::pair<std::size_t, double>> count_;  // A line with one number, above the rows
  std::vector<std::pair<std::string, Row>> held_;        // Each row with a copy of its text
  bool settled_ = false;
  bool broken_ = false;  // The next point starts a curve
  MarkCheck marks_;
  RowRemarks remarks_;
  FileContents contents_;
  std::size_t points_ = 0;
  std::size_t titles_ = 0;
  std::size_t without_point_ = 0;
  std::size_t long_rows_ = 0;
  std::size_t empty_rows_ = 0;
  std::size_t empty_rows_pending_ = 0;  // Those at the end do not count.
  std::size_t short_row_ = 0;           // The line of the latest row, if it is Slicer's and lacks columns
};

}  // namespace curveproj::detail::table
