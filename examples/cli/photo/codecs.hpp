#pragma once

// What the readers of PNG and JPEG share.

#include <concepts>
#include <csetjmp>
#include <cstddef>
#include <string>
#include <string_view>

#include "photograph_file.hpp"

namespace curveproj::cli {

/// A photograph as it is stored, with both strides set.
struct Decoded {
  Photograph photograph{};
  std::string exif{};  ///< From its TIFF header on; empty if there is none
};

[[nodiscard]] Decoded decode_png(std::string_view bytes, Limits const& limits);
[[nodiscard]] Decoded decode_jpeg(std::string_view bytes, Limits const& limits);

/// Room for the pixels, left untouched so that a file that only claims to be large costs nothing. The grey
/// level is the first of a pixel's `channels`. Throws `LimitError`.
[[nodiscard]] Photograph allocate_photograph(std::size_t width, std::size_t height, int sample_bytes,
                                             int channels, Limits const& limits);

/// Both libraries report an error by a long jump; this gives false after one. `calls` must own nothing that
/// has a destructor.
template <std::invocable Calls>
[[nodiscard, gnu::noinline]] bool completes(std::jmp_buf& on_error, Calls const& calls) {
  if (setjmp(on_error) != 0) return false;
  calls();
  return true;
}

}  // namespace curveproj::cli
