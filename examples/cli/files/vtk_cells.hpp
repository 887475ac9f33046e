#pragma once

// VTK's points and cells, which its legacy files and its XML files store in different ways.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/curve_network.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::cli {

/// Every number is held as a double, which is exact for any index within the limits.
using VtkNumbers = std::vector<double>;

struct VtkNumberType {
  enum class Kind { signed_integer, unsigned_integer, real };
  Kind kind;
  std::size_t bytes;

  /// By its name in either kind of file. Throws `InputError`.
  [[nodiscard]] static VtkNumberType named(std::string_view name);

  [[nodiscard]] VtkNumbers decode(std::string_view data, bool big_endian) const;
};

/// Takes the first word off `text`; empty if there is none.
[[nodiscard]] std::string_view take_vtk_word(std::string_view& text);

/// Throws `InputError` if the word is not a number.
[[nodiscard]] double vtk_number(std::string_view word, Limits const& limits);

/// A count or index, which must be whole and not negative.
[[nodiscard]] std::size_t vtk_size(double number);

/// Throws `LimitError` if no mesh within the limits has an array of so many numbers.
void check_vtk_array(std::size_t size, Limits const& limits);

/// VTK's own numbers for the kinds of cell.
enum class VtkCell { vertex = 1, vertices, line, polyline, triangle, strip, polygon, quad = 9 };

class VtkCells {
 public:
  explicit VtkCells(Limits const& limits) : limits_(limits) {}

  /// The cells that follow count their points from the first of these.
  void add_points(VtkNumbers const& coordinates);

  /// Cell i is `connectivity` up to `ends[i]`, and has the kind `kinds[i]`, or all have the only kind given.
  void add_cells(VtkNumbers const& connectivity, VtkNumbers const& ends, VtkNumbers const& kinds);

  [[nodiscard]] bool has_cells() const { return corners_ > 0; }
  [[nodiscard]] std::size_t unused_points() const;
  [[nodiscard]] FileContents contents(std::string format) const;

 private:
  void add_cell(detail::space::Indices cell, std::size_t kind);

  Limits limits_;
  std::vector<detail::space::Vector> points_;
  std::vector<bool> used_;
  std::size_t first_point_ = 0;
  std::size_t corners_ = 0;
  std::vector<detail::space::Indices> lines_;
  std::vector<detail::space::Indices> faces_;
  std::size_t others_ = 0;
};

}  // namespace curveproj::cli
