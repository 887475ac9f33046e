#include "photograph_file.hpp"

#include <libexif/exif-data.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <fstream>
#include <string>
#include <system_error>
#include <utility>

#include "codecs.hpp"
#include "curveproj/core/budget.hpp"
#include "curveproj/files/text_file.hpp"

namespace curveproj::cli {
namespace {

constexpr std::size_t signature_bytes = 12;

/// Empty if the first bytes are those of no known format.
std::string_view image_format(std::string_view bytes) {
  using namespace std::string_view_literals;
  auto const has = [&](std::size_t at, std::string_view mark) {
    return bytes.size() >= at && bytes.substr(at).starts_with(mark);
  };
  if (has(0, "\x89PNG")) return "PNG";
  if (has(0, "\xFF\xD8\xFF")) return "JPEG";
  if (has(0, "II*\0"sv) || has(0, "MM\0*"sv)) return "TIFF";
  if (has(0, "GIF87a") || has(0, "GIF89a")) return "GIF";
  if (has(0, "BM") && has(6, "\0\0\0\0"sv)) return "BMP";
  if (has(0, "RIFF") && has(8, "WEBP")) return "WebP";
  if (has(0, "\0\0"sv) && has(4, "ftyp")) return "HEIF, AVIF or video";
  return "";
}

void append_bytes(std::istream& in, std::size_t count, std::string& bytes) {
  std::size_t const before = bytes.size();
  bytes.resize(before + count);
  in.read(&bytes[before], static_cast<std::streamsize>(count));
  bytes.resize(before + static_cast<std::size_t>(in.gcount()));
}

/// From 1 to 8. Without a sound tag it is 1, as in image viewers.
int exif_orientation(std::string const& tiff) {
  if (tiff.empty()) return 1;
  std::string const block = std::string("Exif\0\0", 6) + tiff;
  std::unique_ptr<ExifData, void (*)(ExifData*)> const data(
      exif_data_new_from_data(reinterpret_cast<unsigned char const*>(block.data()),
                              static_cast<unsigned>(block.size())),
      exif_data_unref);
  ExifEntry const* const tag =
      data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (tag == nullptr || tag->size < 2) return 1;
  ExifByteOrder const order = exif_data_get_byte_order(data.get());
  bool const wide = tag->format == EXIF_FORMAT_LONG && tag->size >= 4;
  ExifLong const value = wide ? exif_get_long(tag->data, order) : exif_get_short(tag->data, order);
  return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

/// Only the strides change. Orientations 5 to 8 are the transposes of 1 to 4, whose mirrors they follow.
GreyView upright(GreyView view, int orientation) {
  if (orientation > 4) {
    std::swap(view.width, view.height);
    std::swap(view.row_stride, view.column_stride);
  }
  auto const reverse = [&](std::ptrdiff_t& stride, std::size_t count) {
    std::visit(
        [&]<class Pixel>(Pixel const*& first) {
          first += stride / std::ptrdiff_t{sizeof(Pixel)} * static_cast<std::ptrdiff_t>(count - 1);
        },
        view.pixels);
    stride = -stride;
  };
  int const mirrors = (orientation - 1) % 4;
  if (mirrors == 1 || mirrors == 2) reverse(*view.column_stride, view.width);
  if (mirrors == 2 || mirrors == 3) reverse(*view.row_stride, view.height);
  return view;
}

}  // namespace

Photograph allocate_photograph(std::size_t width, std::size_t height, int sample_bytes, int channels,
                               Limits const& limits) {
  if (width * height > limits.pixels) {
    std::string const most = limits.pixels % 1'000'000 == 0
                                 ? std::to_string(limits.pixels / 1'000'000) + " megapixels"
                                 : std::to_string(limits.pixels) + " pixels";
    throw LimitError("the image is too large: " + std::to_string(width) + " x " + std::to_string(height) +
                     " is over the limit of " + most);
  }
  std::ptrdiff_t const pixel_bytes = sample_bytes * channels;
  Photograph result{std::make_unique_for_overwrite<std::uint8_t[]>(width * height * pixel_bytes)};
  result.view = {result.storage.get(), width, height, pixel_bytes * static_cast<std::ptrdiff_t>(width),
                 pixel_bytes};
  if (sample_bytes == 2) result.view.pixels = reinterpret_cast<std::uint16_t const*>(result.storage.get());
  return result;
}

bool is_photograph(std::filesystem::path const& path) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored)) {
    std::ifstream in(path, std::ios::binary);
    std::string start;
    append_bytes(in, signature_bytes, start);
    if (!image_format(start).empty()) return true;
  }
  std::string extension = path.extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  constexpr std::array names{".png", ".jpg", ".jpeg", ".pgm", ".ppm", ".dcm"};
  return std::find(names.begin(), names.end(), extension) != names.end();
}

Photograph decode_photograph(std::string_view bytes, Limits const& limits) {
  std::string_view const format = image_format(bytes);
  if (bytes.empty()) throw InputError("the image file is empty");
  if (format.empty()) throw InputError("not a PNG or JPEG image: the file is corrupt, or of another format");
  if (format != "PNG" && format != "JPEG")
    throw InputError(std::string(format) + " cannot be read; convert the image to PNG or JPEG");
  auto [photograph, exif] = format == "PNG" ? decode_png(bytes, limits) : decode_jpeg(bytes, limits);
  photograph.view = upright(photograph.view, exif_orientation(exif));
  return std::move(photograph);
}

Photograph read_photograph(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) {
    constexpr std::size_t chunk = 1 << 16;
    std::string bytes;
    append_bytes(in, chunk, bytes);
    while (in && (image_format(bytes) == "PNG" || image_format(bytes) == "JPEG")) {
      detail::checkpoint();
      // No pixel takes more than eight bytes, even uncompressed.
      if (bytes.size() / 8 > limits.pixels + limits.line_bytes)
        throw LimitError("the file is too large for an image within the limit on pixels");
      append_bytes(in, chunk, bytes);
    }
    return decode_photograph(bytes, limits);
  });
}

}  // namespace curveproj::cli
