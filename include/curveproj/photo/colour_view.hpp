#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>

#include "curveproj/photo/grey_view.hpp"

namespace curveproj {

/// Pixels of three channels that something else owns, such as a cv::Mat or a NumPy array. The channels count
/// alike, so their order does not matter. Coordinates are those of a `GreyView`.
struct ColourView {
  /// The first channel of the top-left pixel
  decltype(GreyView::pixels) pixels{};
  std::size_t width = 0;
  std::size_t height = 0;
  /// In bytes, from a value to the same channel of the pixel below and of the pixel on the right, and to the
  /// next channel. Any may be negative. Unless they are given, the three channels of a pixel are adjacent and
  /// the pixels are packed row by row. To pass over a fourth channel, give `column_stride`.
  std::optional<std::ptrdiff_t> row_stride{};
  std::optional<std::ptrdiff_t> column_stride{};
  std::optional<std::ptrdiff_t> channel_stride{};

  /// Channel 0, 1 or 2, with no copy.
  [[nodiscard]] GreyView channel(int index) const {
    return std::visit(
        [&]<class Value>(Value const* first) {
          constexpr auto size = static_cast<std::ptrdiff_t>(sizeof(Value));
          std::ptrdiff_t const offset = first == nullptr ? 0 : index * channel_stride.value_or(size);
          return GreyView{reinterpret_cast<Value const*>(reinterpret_cast<char const*>(first) + offset),
                          width, height, row_stride, column_stride.value_or(3 * size)};
        },
        pixels);
  }
};

}  // namespace curveproj
