#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/drawing/svg.hpp"
#include "curveproj/photo/grey_view.hpp"

namespace curveproj::cli {

/// Grey pixels of 8 or 16 bits.
struct Photograph {
  std::unique_ptr<std::uint8_t[]> storage{};
  GreyView view{};  ///< Into `storage`, upright as the file's EXIF orientation says
};

/// By the first bytes of a regular file, or else by its name. Formats that cannot be read count too.
[[nodiscard]] bool is_photograph(std::filesystem::path const& path);

/// PNG or JPEG. Throws `InputError` for any other format, and for a file that is cut, corrupt or too large.
[[nodiscard]] Photograph decode_photograph(std::string_view bytes, Limits const& limits = {});

/// As above; an error starts with the file's name.
[[nodiscard]] Photograph read_photograph(std::filesystem::path const& path, Limits const& limits = {});

/// The photograph for a picture, reduced if it is large.
[[nodiscard]] Backdrop backdrop_of(GreyView const& photograph);

}  // namespace curveproj::cli
