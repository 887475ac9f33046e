#pragma once

// PNG and JPEG files for the tests.

#include <png.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

// It needs <cstdio> before it.
#include <jpeglib.h>

namespace curveproj::testing {

/// An EXIF block, from its TIFF header on, with only that orientation.
inline std::string exif_block(int orientation) {
  std::string block("MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0\0\0\0\0", 26);
  block[19] = static_cast<char>(orientation);
  return block;
}

struct PngLayout {
  int colour = PNG_COLOR_TYPE_GRAY;  ///< A palette holds the 256 greys from white to black
  int bits = 8;
  bool interlaced = false;
  std::string exif{};
};

inline std::string png_file(std::vector<std::uint8_t> rows, unsigned width, unsigned height,
                            PngLayout layout = {}) {
  std::string bytes;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(
      png, &bytes,
      [](png_structp to, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(to))->append(data, data + size);
      },
      [](png_structp) {});
  png_set_IHDR(png, info, width, height, layout.bits, layout.colour, layout.interlaced ? 1 : 0, 0, 0);
  std::vector<png_color> palette;
  for (png_byte grey = 255; palette.size() < 256; --grey) palette.push_back({grey, grey, grey});
  if (layout.colour == PNG_COLOR_TYPE_PALETTE) png_set_PLTE(png, info, palette.data(), 256);
  png_write_info(png, info);
  if (rows.empty()) {
    png_write_chunk(png, reinterpret_cast<png_const_bytep>("IDAT"), nullptr, 0);
  } else {
    std::vector<png_bytep> starts(height);
    for (unsigned y = 0; y < height; ++y) starts[y] = &rows[y * (rows.size() / height)];
    png_write_image(png, starts.data());
    if (!layout.exif.empty())
      png_write_chunk(png, reinterpret_cast<png_const_bytep>("eXIf"),
                      reinterpret_cast<png_const_bytep>(layout.exif.data()), layout.exif.size());
    png_write_end(png, nullptr);
  }
  png_destroy_write_struct(&png, &info);
  return bytes;
}

struct JpegLayout {
  J_COLOR_SPACE colour = JCS_GRAYSCALE;
  int quality = 100;
  bool progressive = false;
  std::string exif{};
};

inline std::string jpeg_file(std::vector<std::uint8_t> rows, unsigned width, unsigned height,
                             JpegLayout const& layout = {}) {
  jpeg_compress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  unsigned char* buffer = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&jpeg, &buffer, &size);
  jpeg.image_width = width;
  jpeg.image_height = height;
  jpeg.input_components = static_cast<int>(rows.size() / width / height);
  jpeg.in_color_space = layout.colour;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, layout.quality, TRUE);
  if (layout.progressive) jpeg_simple_progression(&jpeg);
  jpeg_start_compress(&jpeg, TRUE);
  std::string const marker = std::string("Exif\0\0", 6) + layout.exif;
  if (!layout.exif.empty())
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, reinterpret_cast<JOCTET const*>(marker.data()), marker.size());
  for (unsigned y = 0; y < height; ++y) {
    JSAMPROW row = &rows[y * (rows.size() / height)];
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  std::string bytes(buffer, buffer + size);
  std::free(buffer);
  return bytes;
}

}  // namespace curveproj::testing
