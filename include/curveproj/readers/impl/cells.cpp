#include "curveproj/readers/detail/cells.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/geometry/detail/faces.hpp"

namespace curveproj::detail::readers {

NumberType NumberType::named(std::string_view name) {
  using table::among;
  std::string const folded = table::lowered(name);
  std::string_view rest = folded;
  if (rest.starts_with("vtktype")) rest.remove_prefix(7);
  if (among(rest, {"float", "float32"})) return {Kind::real, 4};
  if (among(rest, {"double", "float64"})) return {Kind::real, 8};
  Kind const kind = rest.starts_with('u') ? Kind::unsigned_integer : Kind::signed_integer;
  for (std::string_view const sign : {"unsigned_", "signed_", "u"})
    if (rest.starts_with(sign)) rest.remove_prefix(sign.size());
  if (among(rest, {"char", "int8"})) return {kind, 1};
  if (among(rest, {"short", "int16"})) return {kind, 2};
  if (among(rest, {"int", "int32", "vtkidtype"})) return {kind, 4};
  if (among(rest, {"long", "int64"})) return {kind, 8};
  throw InputError(text::cited(name) + " is not a type of number");
}

double NumberType::first(std::string_view data, bool big_endian) const {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < bytes; ++i)
    bits = bits << 8U | static_cast<unsigned char>(data[big_endian ? i : bytes - 1 - i]);
  std::size_t const spare = 64 - 8 * bytes;
  if (kind == Kind::unsigned_integer) return static_cast<double>(bits);
  if (kind == Kind::signed_integer)
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
  return bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
}

Numbers NumberType::decode(std::string_view data, bool big_endian) const {
  Numbers numbers;
  for (; data.size() >= bytes; data.remove_prefix(bytes)) numbers.push_back(first(data, big_endian));
  return numbers;
}

std::string_view take_word(std::string_view& text) {
  constexpr std::string_view blanks = " \t\r\n\x1A";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  std::string_view const word = text.substr(0, text.find_first_of(blanks));
  text.remove_prefix(word.size());
  return word;
}

double number_of(std::string_view word, Limits const& limits) {
  if (word.empty()) throw InputError("the file is cut short: numbers are missing");
  if (word.size() > limits.digits + 8)
    throw LimitError("a number has more digits than the limit of " + std::to_string(limits.digits));
  auto const number = table::parse_number(word);
  if (!number) throw InputError(text::cited(word) + " stands where a number should");
  return number->value;
}

std::size_t size_of(double number) {
  if (!(number >= 0 && number < 1e15) || number != std::floor(number))
    throw InputError("a count or an index is negative, not whole, or absurdly large");
  return static_cast<std::size_t>(number);
}

void check_array(std::size_t size, Limits const& limits) {
  if (size / space::corners_per_vertex > limits.samples) space::refuse_more_points(limits);
}

void Cells::add_points(Numbers const& coordinates) {
  first_point_ = points_.size();
  if (first_point_ + coordinates.size() / 3 > limits_.samples) space::refuse_more_points(limits_);
  for (std::size_t i = 0; i + 2 < coordinates.size(); i += 3) {
    points_.push_back({coordinates[i], coordinates[i + 1], coordinates[i + 2]});
    if (!space::is_finite(points_.back()))
      throw InputError("point " + std::to_string(i / 3) + " is not finite");
  }
  used_.resize(points_.size());
}

void Cells::add_cells(Numbers const& connectivity, Numbers const& ends, Numbers const& kinds) {
  check_array(corners_ += connectivity.size(), limits_);
  if (kinds.size() != 1 && kinds.size() != ends.size())
    throw InputError("there are not as many types as cells");
  std::size_t at = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    checkpoint();
    std::size_t const end = size_of(ends[i]);
    if (end < at || end > connectivity.size())
      throw InputError("the cells' offsets do not suit their points");
    space::Indices cell;
    for (; at < end; ++at) {
      std::size_t const point = size_of(connectivity[at]);
      if (point >= points_.size() - first_point_)
        throw InputError("a cell uses point " + std::to_string(point) + ", but there are only " +
                         std::to_string(points_.size() - first_point_));
      cell.push_back(first_point_ + point);
    }
    if (!cell.empty()) add_cell(std::move(cell), size_of(kinds[kinds.size() == 1 ? 0 : i]));
  }
  if (at != connectivity.size()) throw InputError("the cells' offsets do not suit their points");
}

void Cells::add_cell(space::Indices cell, std::size_t kind) {
  auto const is = [&](auto... kinds) { return ((kind == static_cast<std::size_t>(kinds)) || ...); };
  if (is(CellKind::vertex, CellKind::vertices)) return;
  for (std::size_t const point : cell) used_[point] = true;
  if (is(CellKind::line, CellKind::polyline)) {
    lines_.push_back(std::move(cell));
  } else if (is(CellKind::triangle, CellKind::polygon, CellKind::quad)) {
    faces_.push_back(std::move(cell));
  } else if (is(CellKind::strip)) {
    for (std::size_t i = 2; i < cell.size(); ++i) faces_.push_back({cell[i - 2], cell[i - 1], cell[i]});
  } else {
    ++others_;
  }
}

std::size_t Cells::unused_points() const {
  return static_cast<std::size_t>(std::count(used_.begin(), used_.end(), false));
}

FileContents Cells::contents(std::string format) const {
  FileContents result{.format = std::move(format)};
  if (points_.empty()) throw InputError("there are no points");
  if (others_ > 0 && lines_.empty() && faces_.empty())
    throw InputError("there are only solid or curved cells, which are not read; export their surface");
  if (unused_points() == points_.size()) {
    result.bare_points = true;
    result.wireframe.curves.push_back({points_});
    result.notes.emplace_back("took the points in order, since there are no lines or faces");
    return result;
  }
  space::CurveNetwork network(points_);
  for (auto const& line : lines_) network.add_path(line);
  if (!faces_.empty()) {
    space::Faces faces(points_, faces_, limits_);
    auto const edges = faces.sharp_edges();
    for (auto const& [a, b] : edges) network.add_path({a, b});
    result.wireframe.surface = faces.triangles();
    result.notes.push_back(space::faces_note(edges.size()));
  }
  result.wireframe.curves = network.curves(limits_);
  if (result.wireframe.curves.empty() && result.wireframe.surface.triangles.empty())
    throw InputError("there is no line of any length, and no face of any area");
  pass_over(result, unused_points(), "point on no line or face", "points on no line or face");
  pass_over(result, others_, "cell that is no straight line or flat face",
            "cells that are no straight lines or flat faces");
  return result;
}

}  // namespace curveproj::detail::readers
