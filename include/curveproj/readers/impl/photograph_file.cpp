#include "curveproj/readers/photograph_file.hpp"

#include <libexif/exif-data.h>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <system_error>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/readers/detail/codecs.hpp"

namespace curveproj {
namespace {

using namespace detail::readers;

constexpr std::size_t signature_bytes = 12;

/// Empty if the first bytes are those of no known format.
std::string_view image_format(std::string_view bytes) {
  using namespace std::string_view_literals;
  auto const has = [&](std::size_t at, std::string_view mark) {
    return bytes.size() >= at && bytes.substr(at).starts_with(mark);
  };
  if (has(0, "\x89PNG")) return "PNG";
  if (has(0, "\xFF\xD8\xFF")) return "JPEG";
  for (std::string_view const mark : {"P5\n", "P6\n", "P5\r", "P6\r"})
    if (has(0, mark)) return "PNM";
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

/// The tags that matter here. One that is not sound counts as absent, as in image viewers.
class Exif {
 public:
  explicit Exif(std::string const& tiff) {
    if (tiff.empty()) return;
    std::string const block = std::string("Exif\0\0", 6) + tiff;
    data_.reset(exif_data_new());
    if (!data_) return;
    exif_data_unset_option(data_.get(), EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);  // Or it would invent tags.
    exif_data_load_data(data_.get(), reinterpret_cast<unsigned char const*>(block.data()),
                        static_cast<unsigned>(block.size()));
  }

  /// From 1 to 8.
  [[nodiscard]] int orientation() const {
    double const value = number(EXIF_IFD_0, EXIF_TAG_ORIENTATION);
    return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
  }

  /// In the pixels of an image of that size, which may have been scaled since, but not cropped.
  [[nodiscard]] std::optional<double> focal_length(double width, double height) const {
    auto const tag = [&](ExifTag name) { return number(EXIF_IFD_EXIF, name); };
    if (double const equivalent = tag(EXIF_TAG_FOCAL_LENGTH_IN_35MM_FILM); equivalent > 0)
      return equivalent * std::hypot(width, height) / std::hypot(36, 24);  // The film's frame, in mm
    double const unit = tag(EXIF_TAG_FOCAL_PLANE_RESOLUTION_UNIT);
    double const unit_mm = unit == 3 ? 10 : unit == 4 ? 1 : unit == 5 ? 1e-3 : 25.4;
    double const first_side = std::max(tag(EXIF_TAG_PIXEL_X_DIMENSION), tag(EXIF_TAG_PIXEL_Y_DIMENSION));
    double const scale = first_side > 0 ? std::max(width, height) / first_side : 1;
    double const pixels =
        tag(EXIF_TAG_FOCAL_LENGTH) * tag(EXIF_TAG_FOCAL_PLANE_X_RESOLUTION) / unit_mm * scale;
    return pixels > 0 ? std::optional(pixels) : std::nullopt;
  }

 private:
  /// 0 if it is absent.
  [[nodiscard]] double number(ExifIfd directory, ExifTag name) const {
    ExifEntry const* const tag = data_ ? exif_content_get_entry(data_->ifd[directory], name) : nullptr;
    if (tag == nullptr || tag->size < std::max<unsigned>(2, exif_format_get_size(tag->format))) return 0;
    ExifByteOrder const order = exif_data_get_byte_order(data_.get());
    if (tag->format != EXIF_FORMAT_RATIONAL)
      return tag->format == EXIF_FORMAT_LONG ? exif_get_long(tag->data, order)
                                             : exif_get_short(tag->data, order);
    auto const [numerator, denominator] = exif_get_rational(tag->data, order);
    return denominator > 0 ? static_cast<double>(numerator) / denominator : 0;
  }

  std::unique_ptr<ExifData, void (*)(ExifData*)> data_{nullptr, exif_data_unref};
};

/// Only the strides change. Orientations 5 to 8 are the transposes of 1 to 4, whose mirrors they follow.
template <class View>
requires std::same_as<View, GreyView> || std::same_as<View, ColourView> View upright(View view,
                                                                                     int orientation) {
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

/// With the weights of JPEG's own grey level, Rec. 601.
template <std::unsigned_integral Sample>
Sample brightness(Sample const* pixel, std::size_t channels) {
  return channels < 3
             ? pixel[0]
             : static_cast<Sample>((299U * pixel[0] + 587U * pixel[1] + 114U * pixel[2] + 500) / 1000);
}

/// Lays the pixels on white if what is drawn is dark, and on black if it is light.
template <std::unsigned_integral Sample>
void flatten_alpha(Sample* first, Sample const* end, std::size_t channels) {
  constexpr std::uint64_t white = std::numeric_limits<Sample>::max();
  double excess = 0;
  for (Sample const* pixel = first; pixel != end; pixel += channels)
    excess += (brightness(pixel, channels) - white / 2.0) * pixel[channels - 1];
  std::uint64_t const ground = excess < 0 ? white : 0;
  for (Sample* pixel = first; pixel != end; pixel += channels) {
    std::uint64_t const alpha = pixel[channels - 1];
    for (std::size_t k = 0; k + 1 < channels; ++k)
      pixel[k] = static_cast<Sample>((pixel[k] * alpha + ground * (white - alpha) + white / 2) / white);
  }
}

template <std::unsigned_integral Sample>
Photograph photograph_in(Decoded decoded) {
  std::size_t const width = decoded.width;
  std::size_t const height = decoded.height;
  std::size_t const channels = decoded.channels;
  auto* const first = reinterpret_cast<Sample*>(decoded.storage.get());
  Sample* const end = first + width * height * channels;
  if (channels % 2 == 0) flatten_alpha(first, end, channels);
  auto const bytes = [](std::size_t samples) {
    return static_cast<std::ptrdiff_t>(samples * sizeof(Sample));
  };
  Exif const exif(decoded.exif);
  Photograph result{std::move(decoded.storage),
                    {first, width, height, bytes(width * channels), bytes(channels)}};
  if (channels >= 3) {
    bool coloured = false;
    Sample* grey = end;
    for (Sample const* pixel = first; pixel != end; pixel += channels) {
      *grey++ = brightness(pixel, channels);
      coloured = coloured || pixel[0] != pixel[1] || pixel[1] != pixel[2];
    }
    ColourView const colour{first, width, height, bytes(width * channels), bytes(channels)};
    if (coloured) result.colour = upright(colour, exif.orientation());
    result.view = {end, width, height, bytes(width), bytes(1)};
  }
  result.view = upright(result.view, exif.orientation());
  result.focal_length = exif.focal_length(static_cast<double>(width), static_cast<double>(height));
  return result;
}

Photograph photograph_of(Decoded decoded) {
  return (decoded.sample_bytes == 2 ? photograph_in<std::uint16_t>
                                    : photograph_in<std::uint8_t>)(std::move(decoded));
}

bool starts_pnm(std::string_view bytes) { return bytes.starts_with("P5") || bytes.starts_with("P6"); }

}  // namespace

void detail::readers::Decoded::allocate(Limits const& limits) {
  if (width * height > limits.pixels) {
    std::string const most = limits.pixels % 1'000'000 == 0
                                 ? std::to_string(limits.pixels / 1'000'000) + " megapixels"
                                 : std::to_string(limits.pixels) + " pixels";
    throw LimitError("the image is too large: " + std::to_string(width) + " x " + std::to_string(height) +
                     " is over the limit of " + most);
  }
  storage = std::make_unique_for_overwrite<std::uint8_t[]>(
      width * height * (channels + (channels >= 3 ? 1 : 0)) * sample_bytes);
}

bool is_photograph(std::filesystem::path const& path) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored)) {
    std::ifstream in(path, std::ios::binary);
    std::string start;
    append_bytes(in, signature_bytes, start);
    if (!image_format(start).empty()) return true;
  }
  return detail::table::among(detail::table::lowered(path.extension().string()),
                              {".png", ".jpg", ".jpeg", ".pgm", ".ppm", ".pnm", ".dcm"});
}

Photograph decode_photograph(std::string_view bytes, Limits const& limits) {
  std::string_view const format = image_format(bytes);
  if (bytes.empty()) throw InputError("the image file is empty");
  if (starts_pnm(bytes)) {
    std::istringstream in{std::string(bytes)};
    Decoded decoded = decode_pnm(in, limits);
    if (!(in >> std::ws).eof()) throw InputError("the file holds more than one image, or is corrupt");
    return photograph_of(std::move(decoded));
  }
  if (format.empty())
    throw InputError(
        "not a PNG or JPEG image, or a binary PGM or PPM one: the file is corrupt, or of another format");
  if (format != "PNG" && format != "JPEG")
    throw InputError(std::string(format) + " cannot be read; convert the image to PNG or JPEG");
  return photograph_of(format == "PNG" ? decode_png(bytes, limits) : decode_jpeg(bytes, limits));
}

std::optional<Photograph> next_photograph(std::istream& in, Limits const& limits) {
  if (in.eof() || (in >> std::ws).eof()) return std::nullopt;
  return photograph_of(decode_pnm(in, limits));
}

Photograph read_photograph(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) {
    constexpr std::size_t chunk = 1 << 16;
    std::string bytes;
    append_bytes(in, chunk, bytes);
    while (in && (starts_pnm(bytes) || image_format(bytes) == "PNG" || image_format(bytes) == "JPEG")) {
      detail::checkpoint();
      // No pixel takes more than eight bytes, even uncompressed.
      if (bytes.size() / 8 > limits.pixels + limits.line_bytes)
        throw LimitError("the file is too large for an image within the limit on pixels");
      append_bytes(in, chunk, bytes);
    }
    return decode_photograph(bytes, limits);
  });
}

}  // namespace curveproj
