#include <png.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <new>
#include <numeric>
#include <vector>

#include "curveproj/photo/detail/smoothing.hpp"
#include "curveproj/readers/detail/codecs.hpp"

namespace curveproj::detail::readers {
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
    std::size_t const channels = ((colour & PNG_COLOR_MASK_COLOR) != 0 ? 3 : 1) + (alpha ? 1 : 0);
    Decoded result{png_get_image_width(png_, info_), height, png_get_bit_depth(png_, info_) == 16 ? 2U : 1U,
                   channels};
    result.allocate(limits);
    int passes = 1;
    run([&] {
      png_set_expand(png_);
      if (std::endian::native == std::endian::little) png_set_swap(png_);
      passes = png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
      if (png_get_rowbytes(png_, info_) != result.row_bytes())
        png_error(png_, "its pixels have an unknown layout");
    });
    for (std::size_t row = 0; row < passes * height; ++row) {
      detail::checkpoint();
      run([&] { png_read_row(png_, result.row(row % height), nullptr); });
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

}  // namespace

Decoded decode_png(std::string_view bytes, Limits const& limits) { return PngReader(bytes).read(limits); }

}  // namespace curveproj::detail::readers

namespace curveproj {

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

}  // namespace curveproj
