#include <png.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <limits>
#include <new>
#include <numeric>
#include <vector>

#include "codecs.hpp"
#include "curveproj/photo/smoothing.hpp"

namespace curveproj::cli {
namespace {

class PngReader {
 public:
  explicit PngReader(std::string_view bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngReader(PngReader const&) = delete;
  PngReader& operator=(PngReader const&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// Grey, and then alpha if the file has any.
  Decoded read(Limits const& limits) {
    if (info_ == nullptr) throw std::bad_alloc();
    run([&] {
      png_set_read_fn(png_, this, on_read);
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_read_info(png_, info_);
    });
    std::size_t const height = png_get_image_height(png_, info_);
    int const colour = png_get_color_type(png_, info_);
    bool const alpha = (colour & PNG_COLOR_MASK_ALPHA) != 0 || png_get_valid(png_, info_, PNG_INFO_tRNS) != 0;
    Decoded result{allocate_photograph(png_get_image_width(png_, info_), height,
                                       png_get_bit_depth(png_, info_) == 16 ? 2 : 1, alpha ? 2 : 1, limits)};
    auto const row_bytes = static_cast<std::size_t>(*result.photograph.view.row_stride);
    int passes = 1;
    run([&] {
      png_set_expand(png_);
      if ((colour & PNG_COLOR_MASK_COLOR) != 0)
        png_set_rgb_to_gray(png_, PNG_ERROR_ACTION_NONE, 0.299, 0.587);
      if (std::endian::native == std::endian::little) png_set_swap(png_);
      passes = png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
      if (png_get_rowbytes(png_, info_) != row_bytes) png_error(png_, "its pixels have an unknown layout");
    });
    for (std::size_t row = 0; row < passes * height; ++row) {
      detail::checkpoint();
      run([&] { png_read_row(png_, &result.photograph.storage[row % height * row_bytes], nullptr); });
    }
    run([&] { png_read_end(png_, info_); });
    png_uint_32 size = 0;
    png_bytep exif = nullptr;
    if (png_get_eXIf_1(png_, info_, &size, &exif) != 0) result.exif.assign(exif, exif + size);
    return result;
  }

 private:
  template <std::invocable Calls>
  void run(Calls const& calls) {
    if (completes(jump_, calls)) return;
    throw InputError(cut_ ? "the PNG file is cut short (truncated)"
                          : "the PNG file is corrupt: " + std::string(message_.data()));
  }

  static void on_error(png_structp png, png_const_charp message) {
    auto* const self = static_cast<PngReader*>(png_get_error_ptr(png));
    std::snprintf(self->message_.data(), self->message_.size(), "%s", message);
    std::longjmp(self->jump_, 1);
  }

  static void on_read(png_structp png, png_bytep out, std::size_t count) {
    auto* const self = static_cast<PngReader*>(png_get_io_ptr(png));
    self->cut_ = count > self->rest_.size();
    if (self->cut_) png_error(png, "cut");
    std::memcpy(out, self->rest_.data(), count);
    self->rest_.remove_prefix(count);
  }

  std::string_view rest_;
  std::jmp_buf jump_{};
  std::array<char, 200> message_{};
  bool cut_ = false;
  png_structp png_;
  png_infop info_;
};

/// Lays pairs of grey and alpha on white if what is drawn is dark, and on black if it is light.
template <std::unsigned_integral Sample>
void flatten_alpha(std::uint8_t* bytes, std::size_t count) {
  constexpr std::uint64_t white = std::numeric_limits<Sample>::max();
  auto const pair = [&](std::size_t i) {
    std::array<Sample, 2> samples{};
    std::memcpy(samples.data(), bytes + i * sizeof samples, sizeof samples);
    return std::array<std::uint64_t, 2>{samples[0], samples[1]};
  };
  double excess = 0;
  for (std::size_t i = 0; i < count; ++i)
    excess += (static_cast<double>(pair(i)[0]) - white / 2.0) * static_cast<double>(pair(i)[1]);
  std::uint64_t const ground = excess < 0 ? white : 0;
  for (std::size_t i = 0; i < count; ++i) {
    auto const [grey, alpha] = pair(i);
    auto const blend = static_cast<Sample>((grey * alpha + ground * (white - alpha) + white / 2) / white);
    std::memcpy(bytes + 2 * i * sizeof blend, &blend, sizeof blend);
  }
}

}  // namespace

Decoded decode_png(std::string_view bytes, Limits const& limits) {
  Decoded result = PngReader(bytes).read(limits);
  auto const& [storage, view] = result.photograph;
  bool const deep = std::holds_alternative<std::uint16_t const*>(view.pixels);
  if (view.column_stride == (deep ? 4 : 2))
    (deep ? flatten_alpha<std::uint16_t> : flatten_alpha<std::uint8_t>)(storage.get(),
                                                                        view.width * view.height);
  return result;
}

Backdrop backdrop_of(GreyView const& photograph) {
  constexpr std::size_t longest_side = 1280;
  detail::photo::Rows const rows(photograph);
  std::size_t const step = (std::max(photograph.width, photograph.height) - 1) / longest_side + 1;
  std::size_t const width = (photograph.width - 1) / step + 1;
  std::size_t const height = (photograph.height - 1) / step + 1;
  std::vector<float> levels;
  std::vector<float> sum(photograph.width);
  for (std::size_t y = 0; y < height; ++y) {
    std::size_t const top = y * photograph.height / height;
    std::size_t const bottom = (y + 1) * photograph.height / height;
    std::fill(sum.begin(), sum.end(), 0.0F);
    for (std::size_t row = top; row < bottom; ++row)
      rows.add(static_cast<int>(row), 1.0F / static_cast<float>(bottom - top), sum.data());
    for (std::size_t x = 0; x < width; ++x) {
      float const* const left = sum.data() + x * photograph.width / width;
      float const* const right = sum.data() + (x + 1) * photograph.width / width;
      levels.push_back(std::accumulate(left, right, 0.0F) / static_cast<float>(right - left));
    }
  }
  float const white = std::max(255.0F, *std::max_element(levels.begin(), levels.end()));
  std::vector<std::uint8_t> pixels;
  pixels.reserve(levels.size());
  for (float const level : levels)
    pixels.push_back(static_cast<std::uint8_t>(std::lround(255 * level / white)));

  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width);
  image.height = static_cast<png_uint_32>(height);
  image.format = PNG_FORMAT_GRAY;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  Backdrop result{std::string(size, '\0'), photograph.width, photograph.height};
  if (png_image_write_to_memory(&image, result.png.data(), &size, 0, pixels.data(), 0, nullptr) == 0)
    throw std::bad_alloc();
  result.png.resize(size);
  return result;
}

}  // namespace curveproj::cli
