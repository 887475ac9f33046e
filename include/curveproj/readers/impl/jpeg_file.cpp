#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

// It needs <cstdio> before it.
#include <jpeglib.h>

// And this needs jpeglib.h.
#include <jerror.h>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/readers/detail/codecs.hpp"

namespace curveproj::detail::readers {
namespace {

class JpegReader {
 public:
  JpegReader() {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
    progress_.progress_monitor = on_progress;
  }
  JpegReader(JpegReader const&) = delete;
  JpegReader& operator=(JpegReader const&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Decoded read(std::string_view bytes, Limits const& limits) {
    run([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_.progress = &progress_;
      jpeg_mem_src(&jpeg_, reinterpret_cast<unsigned char const*>(bytes.data()), bytes.size());
      jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
      jpeg_read_header(&jpeg_, TRUE);
    });
    bool const inks = jpeg_.num_components == 4;
    bool const grey = jpeg_.num_components == 1;
    Decoded result{jpeg_.image_width, jpeg_.image_height, 1, grey ? 1U : 3U, {}, exif()};
    result.allocate(limits);
    jpeg_.out_color_space = inks ? JCS_CMYK : grey ? JCS_GRAYSCALE : JCS_RGB;
    run([&] { jpeg_start_decompress(&jpeg_); });
    std::vector<JSAMPLE> cmyk(inks ? 4 * result.width : 0);
    for (std::size_t y = 0; y < result.height; ++y) {
      checkpoint();
      JSAMPROW row = inks ? cmyk.data() : result.row(y);
      run([&] { jpeg_read_scanlines(&jpeg_, &row, 1); });
      for (std::size_t i = 0; inks && i < result.row_bytes(); ++i)
        result.row(y)[i] = light_of_inks(&cmyk[i / 3 * 4], i % 3);
    }
    run([&] { jpeg_finish_decompress(&jpeg_); });
    return result;
  }

 private:
  static constexpr int most_scans = 500;  // Each is a pass over the image; encoders write about ten.

  template <std::invocable Calls>
  void run(Calls const& calls) {
    if (completes(jump_, calls)) return;
    if (jpeg_.input_scan_number > most_scans)
      throw LimitError("the JPEG file has more scans than the limit of " + std::to_string(most_scans));
    if (errors_.msg_code == JWRN_JPEG_EOF) throw InputError("the JPEG file is cut short (truncated)");
    std::array<char, JMSG_LENGTH_MAX> message{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), message.data());
    throw InputError("the JPEG file is corrupt, or of a rare kind: " + std::string(message.data()));
  }

  [[nodiscard]] std::string exif() const {
    constexpr std::string_view heading("Exif\0\0", 6);
    for (auto const* marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
      std::string_view const data(reinterpret_cast<char const*>(marker->data), marker->data_length);
      if (data.starts_with(heading)) return std::string(data.substr(heading.size()));
    }
    return "";
  }

  /// Adobe's files store what each ink lets through, and others the ink.
  [[nodiscard]] std::uint8_t light_of_inks(JSAMPLE const* inks, std::size_t channel) const {
    auto const light = [&](std::size_t k) { return jpeg_.saw_Adobe_marker != 0 ? inks[k] : 255 - inks[k]; };
    return static_cast<std::uint8_t>(light(channel) * light(3) / 255);
  }

  static void on_error(j_common_ptr jpeg) {
    std::longjmp(static_cast<JpegReader*>(jpeg->client_data)->jump_, 1);
  }

  /// Whether the bytes that were left over before a marker are padding. Damage leaves bytes over too, but of
  /// many values. The library counts up to eight that it had read ahead.
  [[nodiscard]] bool met_padding() const {
    JOCTET const* const marker = jpeg_.src->next_input_byte;
    int const count = errors_.msg_parm.i[0] - 8;
    return jpeg_.input_scan_number == 0 || count <= 0 ||
           std::count(marker - count, marker, marker[-1]) == count;
  }

  /// After most warnings the library would go on with invented pixels. Those that sound cameras cause pass.
  static void on_message(j_common_ptr jpeg, int level) {
    int const code = jpeg->err->msg_code;
    bool const padding =
        code == JWRN_EXTRANEOUS_DATA && static_cast<JpegReader*>(jpeg->client_data)->met_padding();
    if (level < 0 && !padding && code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM &&
        code != JWRN_NOT_SEQUENTIAL)
      on_error(jpeg);
  }

  static void on_progress(j_common_ptr jpeg) {
    if (static_cast<JpegReader*>(jpeg->client_data)->jpeg_.input_scan_number > most_scans) on_error(jpeg);
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf jump_{};
};

}  // namespace

Decoded decode_jpeg(std::string_view bytes, Limits const& limits) { return JpegReader().read(bytes, limits); }

}  // namespace curveproj::detail::readers
