#pragma once

// Points and cells, which STL, PLY and VTK's two kinds of file store in different ways.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/file_contents.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"

namespace curveproj::detail::readers {

/// Every number is held as a double, which is exact for any index within the limits.
using Numbers = std::vector<double>;

struct NumberType {
  enum class Kind { signed_integer, unsigned_integer, real };
  Kind kind;
  std::size_t bytes;

  /// By its name in VTK or PLY. Throws `InputError`.
  [[nodiscard]] static NumberType named(std::string_view name);

  /// The first number of `data`, which must be long enough.
  [[nodiscard]] double first(std::string_view data, bool big_endian) const;
  [[nodiscard]] Numbers decode(std::string_view data, bool big_endian) const;
};

using table::take_line;

/// Takes the first word off `text`; empty if there is none.
[[nodiscard]] std::string_view take_word(std::string_view& text);

/// Throws `InputError` if the word is not a number.
[[nodiscard]] double number_of(std::string_view word, Limits const& limits);

/// A count or index, which must be whole and not negative.
[[nodiscard]] std::size_t size_of(double number);

/// Throws `LimitError` if no mesh within the limits has an array of so many numbers.
void check_array(std::size_t size, Limits const& limits);

/// VTK's own numbers for the kinds of cell.
enum class CellKind { vertex = 1, vertices, line, polyline, triangle, strip, polygon, quad = 9 };

class Cells {
 public:
  explicit Cells(Limits const& limits) : limits_(limits) {}

  /// The cells that follow count their points from the first of these.
  void add_points(Numbers const& coordinates);

  /// Cell i is `connectivity` up to `ends[i]`, and has the kind `kinds[i]`, or all have the only kind given.
  void add_cells(Numbers const& connectivity, Numbers const& ends, Numbers const& kinds);

  [[nodiscard]] bool has_cells() const { return corners_ > 0; }
  [[nodiscard]] std::size_t unused_points() const;
  [[nodiscard]] FileContents contents(std::string format) const;

 private:
  void add_cell(space::Indices cell, std::size_t kind);

  Limits limits_;
  std::vector<space::Vector> points_;
  std::vector<bool> used_;
  std::size_t first_point_ = 0;
  std::size_t corners_ = 0;
  std::vector<space::Indices> lines_;
  std::vector<space::Indices> faces_;
  std::size_t others_ = 0;
};

}  // namespace curveproj::detail::readers
