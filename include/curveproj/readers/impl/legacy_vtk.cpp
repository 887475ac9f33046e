// VTK's legacy files, in ASCII or binary, with cells as before version 5 or since.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/readers/detail/cells.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj::detail::readers {
namespace {

/// What follows the version and the title, which may be blank.
std::string_view after_title(std::string_view text) {
  text = text.substr(std::min(text.find('#'), text.size()));
  take_line(text);
  take_line(text);
  return text;
}

class LegacyVtk {
 public:
  LegacyVtk(std::string_view body, Limits const& limits) : rest_(body), limits_(limits), cells_(limits) {}

  FileContents read() {
    std::string const encoding = keyword();
    binary_ = encoding == "binary";
    if ((!binary_ && encoding != "ascii") || keyword() != "dataset")
      throw InputError("the header lacks ASCII or BINARY, and DATASET, after its title");
    if (!table::among(keyword(), {"polydata", "unstructured_grid"}))
      throw InputError("this VTK file holds a grid; export the curves as polydata");
    bool const ends_in_word = !binary_ && !rest_.empty() && table::is_digit(rest_.back());
    std::string section = keyword();
    for (; !table::among(section, {"", "point_data", "cell_data"}); section = keyword())
      read_section(section);
    if (section.empty() && ends_in_word && cells_.unused_points() > 0)
      throw InputError(
          "the file seems cut short, since its last line has no end and some points are not used");
    FileContents contents = cells_.contents("VTK");
    // The format has no closing mark, but attributes come only after all the cells.
    if (section.empty() && !cells_.has_cells())
      contents.notes.emplace_back("nothing follows the points; if lines should, the file is cut short");
    return contents;
  }

 private:
  std::string keyword() { return table::lowered(take_word(rest_)); }
  std::size_t size() { return size_of(number_of(take_word(rest_), limits_)); }

  bool next_is(std::string_view word) {
    std::string_view const before = rest_;
    if (keyword() == word) return true;
    rest_ = before;
    return false;
  }

  Numbers array(std::size_t count, std::string_view type_name, std::size_t components = 1) {
    check_array(count, limits_);
    Numbers numbers;
    if (binary_) {
      NumberType const type = NumberType::named(type_name);
      take_line(rest_);
      if (rest_.size() / type.bytes < count) throw InputError("the file is cut short: numbers are missing");
      numbers = type.decode(rest_.substr(0, count * type.bytes), true);
      rest_.remove_prefix(count * type.bytes);
    }
    while (numbers.size() < count) {
      checkpoint();
      numbers.push_back(number_of(take_word(rest_), limits_));
    }
    skip_metadata(components);
    return numbers;
  }

  /// It ends at a blank line, but a component without a name also has one.
  void skip_metadata(std::size_t components) {
    if (!next_is("metadata")) return;
    std::size_t const names = next_is("component_names") ? components : 0;
    for (std::size_t i = 0; i <= names && !rest_.empty(); ++i) take_line(rest_);
    while (!table::trimmed(take_line(rest_), " \t\r").empty()) continue;
  }

  void read_section(std::string const& section) {
    auto const add = [&](CellKind kind) {
      auto const [connectivity, ends] = cell_arrays();
      cells_.add_cells(connectivity, ends, {static_cast<double>(kind)});
    };
    if (section == "vertices") return add(CellKind::vertices);
    if (section == "lines") return add(CellKind::polyline);
    if (section == "polygons") return add(CellKind::polygon);
    if (section == "triangle_strips") return add(CellKind::strip);
    if (section == "field") return skip_field();
    if (section == "points") {
      std::size_t const count = size();
      cells_.add_points(array(3 * count, take_word(rest_), 3));
    } else if (section == "cells") {
      auto const [connectivity, ends] = cell_arrays();
      if (keyword() != "cell_types")
        throw InputError("CELL_TYPES must follow CELLS; the file may be cut short");
      cells_.add_cells(connectivity, ends, array(size(), "int"));
    } else {
      throw InputError(text::cited(section) + " stands where a section such as LINES should start");
    }
  }

  /// The points of all cells, and where each cell ends among them.
  std::pair<Numbers, Numbers> cell_arrays() {
    std::size_t const count = size();
    std::size_t const total = size();
    if (next_is("offsets")) {
      Numbers ends = array(count, take_word(rest_));
      if (!next_is("connectivity"))
        throw InputError("CONNECTIVITY must follow OFFSETS; the file may be cut short");
      if (!ends.empty() && ends.front() == 0) ends.erase(ends.begin());
      return {array(total, take_word(rest_)), std::move(ends)};
    }
    Numbers const numbers = array(total, "int");
    Numbers connectivity;
    Numbers ends;
    std::size_t at = 0;
    while (at < total) {
      std::size_t const end = at + 1 + size_of(numbers[at]);
      for (++at; at < std::min(end, total); ++at) connectivity.push_back(numbers[at]);
      ends.push_back(static_cast<double>(connectivity.size()));
      at = end;
    }
    if (at != total || ends.size() != count) throw InputError("the cells do not match the counts above them");
    return {std::move(connectivity), std::move(ends)};
  }

  void skip_field() {
    keyword();
    for (std::size_t arrays = size(); arrays > 0; --arrays) {
      if (keyword() == "null_array") continue;
      std::size_t const components = size();
      std::size_t const count = size_of(static_cast<double>(components) * static_cast<double>(size()));
      std::string const type = keyword();
      if (!type.ends_with("string")) {
        bool const packed = binary_ && type == "bit";
        array(packed ? (count + 7) / 8 : count, packed ? "char" : type, components);
        continue;
      }
      take_line(rest_);
      for (std::size_t i = 0; i < count; ++i) skip_string();
      skip_metadata(components);
    }
  }

  /// In binary, a string starts with its length, whose top two bits say whether that takes 8, 4, 2 or 1
  /// bytes.
  void skip_string() {
    if (rest_.empty()) throw InputError("the file is cut short: strings are missing");
    if (!binary_) {
      take_line(rest_);
      return;
    }
    std::string head(rest_.substr(0, 8U >> (static_cast<unsigned char>(rest_[0]) >> 6U)));
    head[0] = static_cast<char>(head[0] & 0x3F);
    NumberType const type{NumberType::Kind::unsigned_integer, head.size()};
    rest_.remove_prefix(std::min(rest_.size(), head.size() + size_of(type.decode(head, true)[0])));
  }

  std::string_view rest_;
  Limits limits_;
  Cells cells_;
  bool binary_ = false;
};

}  // namespace

FileContents read_legacy_vtk(std::string_view bytes, Limits const& limits) {
  std::string_view third_line = after_title(bytes);
  if (table::lowered(take_word(third_line)) == "binary") return LegacyVtk(after_title(bytes), limits).read();
  return LegacyVtk(after_title(decoded_text(bytes, limits)), limits).read();
}

}  // namespace curveproj::detail::readers
