#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>

namespace curveproj {

/// Grey pixels that something else owns, such as a cv::Mat or a NumPy array. Larger values are lighter. The
/// centre of the top-left pixel is the point (0, 0), and y points down.
struct GreyView {
  /// The top-left pixel
  std::variant<std::uint8_t const*, std::uint16_t const*, float const*, double const*> pixels{};
  std::size_t width = 0;
  std::size_t height = 0;
  /// In bytes, from a pixel to the one below it and to the one on its right. Either may be negative. Unless
  /// they are given, the pixels are packed row by row.
  std::optional<std::ptrdiff_t> row_stride{};
  std::optional<std::ptrdiff_t> column_stride{};
};

}  // namespace curveproj
