#pragma once

// What the readers of PNG, JPEG, PGM and PPM share.

#include <concepts>
#include <csetjmp>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "curveproj/readers/photograph_file.hpp"

namespace curveproj::detail::readers {

/// Pixels as they are stored, packed row by row: grey, or red, green and blue, and perhaps then alpha.
struct Decoded {
  std::size_t width;
  std::size_t height;
  std::size_t sample_bytes;
  std::size_t channels;
  /// Left untouched, so that a file that only claims to be large costs nothing. After colour pixels, it has
  /// room for their grey levels.
  std::unique_ptr<std::uint8_t[]> storage{};
  std::string exif{};  ///< From its TIFF header on; empty if there is none

  /// Throws `LimitError`.
  void allocate(Limits const& limits);

  [[nodiscard]] std::size_t row_bytes() const { return width * channels * sample_bytes; }
  [[nodiscard]] std::uint8_t* row(std::size_t y) const { return storage.get() + y * row_bytes(); }
};

[[nodiscard]] Decoded decode_png(std::string_view bytes, Limits const& limits);
[[nodiscard]] Decoded decode_jpeg(std::string_view bytes, Limits const& limits);
[[nodiscard]] Decoded decode_pnm(std::istream& in, Limits const& limits);

/// Both libraries report an error by a long jump; this gives false after one. `calls` must own nothing that
/// has a destructor.
template <std::invocable Calls>
[[nodiscard, gnu::noinline]] bool completes(std::jmp_buf& on_error, Calls const& calls) {
  if (setjmp(on_error) != 0) return false;
  calls();
  return true;
}

}  // namespace curveproj::detail::readers
