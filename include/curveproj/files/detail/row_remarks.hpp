#pragma once

// The columns that say whether a row's point was seen, and to which curve it belongs.

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/files/detail/column_names.hpp"
#include "curveproj/files/detail/table_heading.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::detail::table {

class RowRemarks {
 public:
  RowRemarks() = default;

  explicit RowRemarks(Layout const& layout) {
    for (std::size_t i = 0; i < layout.header.size(); ++i) {
      Remark const remark = remark_in(layout.header[i]);
      if (remark == Remark::none || std::count(layout.columns.begin(), layout.columns.end(), i) > 0) continue;
      (remark == Remark::seen || remark == Remark::unseen ? marks_ : ids_)
          .push_back({i, remark, layout.header[i]});
    }
    std::stable_partition(ids_.begin(), ids_.end(),
                          [](Column const& column) { return column.remark == Remark::curve; });
    if (ids_.size() > 3) ids_.erase(ids_.begin() + 3, ids_.end());
  }

  /// A mark is a truth value, or a word such as "occluded". Throws for any other.
  [[nodiscard]] bool is_unseen(Fields const& fields, std::size_t line) const {
    return std::any_of(marks_.begin(), marks_.end(), [&](Column const& column) {
      std::string_view const value = column.in(fields);
      if (value.empty() || is_missing(value)) return false;
      if (auto const truth = truth_of(value)) return *truth == (column.remark == Remark::unseen);
      Remark const word = remark_in(lowered(value));
      if (word != Remark::seen && word != Remark::unseen)
        text::fail_at(line, text::cited(value) + " in the column " + text::cited(column.name) +
                                " is neither true nor false; use 1 and 0, or rename the column");
      return word == Remark::unseen;
    });
  }

  /// For each row that has a point, in order.
  void note_point(Fields const& fields) {
    for (Column& column : ids_)
      column.values.push_back(
          column.numbers.try_emplace(std::string(column.in(fields)), column.numbers.size()).first->second);
    // A vaguely named column that starts with so many ids of their own numbers the rows.
    constexpr std::size_t many = 1000;
    std::erase_if(ids_, [](Column const& column) {
      return column.remark != Remark::curve && column.values.size() == many && column.numbers.size() == many;
    });
  }

  /// Parts the curves at the first column of ids that has two points or more to an id.
  void split_curves(FileContents& contents) const {
    for (Column const& column : ids_) {
      // Ids are numbered as they first appear. A vaguely named one that comes back counts points within
      // curves.
      bool const in_runs = std::is_sorted(column.values.begin(), column.values.end());
      if (column.numbers.size() < 2 || 2 * column.numbers.size() > column.values.size()) continue;
      if (!in_runs && column.remark != Remark::curve) continue;
      std::vector<Polyline<3>> curves;
      auto id = column.values.begin();
      for (Polyline<3> const& whole : contents.wireframe.curves) {
        std::map<std::size_t, Polyline<3>> parts;
        for (auto const& point : whole.points) parts[*id++].points.push_back(point);
        for (auto& part : parts) curves.push_back(std::move(part.second));
      }
      contents.wireframe.curves = std::move(curves);
      if (!in_runs) ++contents.gaps;  // The rows have lost their order.
      contents.notes.push_back("the column " + text::cited(column.name) +
                               " says to which curve a point belongs");
      return;
    }
  }

 private:
  struct Column {
    std::size_t place;
    Remark remark;
    std::string name;
    std::map<std::string, std::size_t> numbers{};  // Of the ids
    std::vector<std::size_t> values{};             // The number of each point's id

    [[nodiscard]] std::string_view in(Fields const& fields) const {
      return place < fields.size() ? fields[place] : "";
    }
  };

  std::vector<Column> marks_;
  std::vector<Column> ids_;
};

}  // namespace curveproj::detail::table
