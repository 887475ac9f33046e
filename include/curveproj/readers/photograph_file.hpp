#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/drawing/svg.hpp"
#include "curveproj/photo/colour_view.hpp"
#include "curveproj/photo/grey_view.hpp"

namespace curveproj {

/// Pixels of 8 or 16 bits, upright as the file's EXIF orientation says. A transparent ground is made white
/// under dark strokes, and black under light ones.
struct Photograph {
  std::unique_ptr<std::uint8_t[]> storage{};  ///< What the views point into
  GreyView view{};                            ///< Of a colour photograph, its brightness
  std::optional<ColourView> colour{};         ///< Red, green and blue, unless every pixel is grey
  std::optional<double> focal_length{};  ///< In pixels, from EXIF: a first guess, often a few per cent off
};

/// By the first bytes of a regular file, or else by its name. Formats that cannot be read count too.
[[nodiscard]] bool is_photograph(std::filesystem::path const& path);

/// PNG, JPEG, or binary PGM or PPM. Throws `InputError` for any other format, and for a file that is cut,
/// corrupt or too large.
[[nodiscard]] Photograph decode_photograph(std::string_view bytes, Limits const& limits = {});

/// As above; an error starts with the file's name.
[[nodiscard]] Photograph read_photograph(std::filesystem::path const& path, Limits const& limits = {});

/// The next of the binary PGM or PPM images that follow each other in a stream, as ffmpeg writes a video;
/// nothing at its end. It waits for no byte beyond that image. After an `InputError`, the place in the stream
/// is lost.
[[nodiscard]] std::optional<Photograph> next_photograph(std::istream& in, Limits const& limits = {});

/// The photograph for a picture, reduced if it is large.
[[nodiscard]] Backdrop backdrop_of(GreyView const& photograph);

}  // namespace curveproj
