#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/detail/point_table.hpp"
#include "curveproj/files/detail/table_rows.hpp"
#include "curveproj/files/point_file.hpp"

namespace curveproj {
namespace detail::table {

/// Starts on the table in each dimension that it may have, and goes on in the one that suits its first rows.
[[nodiscard]] inline FileContents read(std::istream& in, int dimension, Breaks breaks, Limits const& limits) {
  std::vector<PointTable> tables;
  for (int const n : {2, 3})
    if (dimension == 0 || dimension == n) tables.emplace_back(static_cast<std::size_t>(n), breaks, limits);
  if (tables.empty()) throw InputError("the dimension of a table must be 2 or 3, or 0 for either");

  auto const settle = [&] {
    if (tables.size() == 2) {
      int const in_space = tables[1].confidence();
      tables.erase(tables.begin() + (in_space > 0 && in_space >= tables[0].confidence() ? 0 : 1));
    }
    tables[0].settle();
  };
  auto const add = [&](Row const& row) {
    for (auto& table : tables) table.add(row);
    if (std::any_of(tables.begin(), tables.end(), [](auto const& t) { return t.has_seen_enough(); }))
      settle();
  };

  text::LineReader reader(in, limits);
  RowSplitter splitter(limits, add);
  for (std::string line; reader.next(line);) {
    simplify_punctuation(line);
    if (std::string_view const start = trimmed(line, " \t\""); is_comment(start)) {
      for (auto& table : tables) table.add_comment(trimmed(start, "#%/ \t"));
    } else if (tables.back().from_slicer()) {
      add({.text = line, .line = reader.number()});  // Its labels may hold any character.
    } else {
      splitter.add_line(without_comment(line), reader.number());
    }
  }
  splitter.finish();
  settle();
  return std::move(tables[0]).finish(reader.line_ended());
}

}  // namespace detail::table

template <std::size_t N>
requires(N == 2 || N == 3) std::vector<std::array<double, N>> read_points(std::istream& in,
                                                                          Limits const& limits) {
  auto contents = detail::table::read(in, static_cast<int>(N), detail::table::Breaks::refused, limits);
  if constexpr (N == 2) {
    return std::move(plane_curves(contents).front().points);
  } else {
    return std::move(contents.wireframe.curves.front().points);
  }
}

template <std::size_t N>
requires(N == 2 || N == 3) std::vector<std::array<double, N>> read_points(std::filesystem::path const& path,
                                                                          Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_points<N>(in, limits); });
}

inline FileContents read_table(std::istream& in, int dimension, Limits const& limits) {
  return detail::table::read(in, dimension, detail::table::Breaks::allowed, limits);
}

inline FileContents read_table(std::filesystem::path const& path, int dimension, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_table(in, dimension, limits); });
}

}  // namespace curveproj
