#pragma once

// Tables of points as people and programs save them: blanks, commas or semicolons between the fields, decimal
// points or commas, brackets, and titles, headers, indices, comments and blank rows around them. A header
// that names x, y and z (u and v, or x and y, in the plane) picks its columns. docs/files.md has the details.
// Bad input throws an `InputError` that names the line and the cause, after the file's name if there is one.

#include <array>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"
#include "curveproj/files/text_file.hpp"

namespace curveproj {

/// The points of a table that holds one unbroken list.
template <std::size_t N>
requires(N == 2 || N == 3)
    [[nodiscard]] std::vector<std::array<double, N>> read_points(std::istream& in, Limits const& limits = {});

template <std::size_t N>
requires(N == 2 || N == 3)
    [[nodiscard]] std::vector<std::array<double, N>> read_points(std::filesystem::path const& path,
                                                                 Limits const& limits = {});

/// The curves of a table, which breaks at rows of NaN and between bracketed lists. `dimension` is 2, 3, or 0
/// for whichever suits the table.
[[nodiscard]] inline FileContents read_table(std::istream& in, int dimension = 0, Limits const& limits = {});

[[nodiscard]] inline FileContents read_table(std::filesystem::path const& path, int dimension = 0,
                                             Limits const& limits = {});

}  // namespace curveproj

#include "curveproj/files/impl/point_file.hpp"
