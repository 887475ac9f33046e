#include "curveproj/readers/photograph_file.hpp"

#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "../support/scratch_file.hpp"
#include "canvas.hpp"
#include "curveproj/core/error.hpp"
#include "encoders.hpp"

namespace photograph_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using Rows = std::vector<std::vector<int>>;

Rows levels(GreyView const& view) {
  Rows rows(view.height);
  std::visit(
      [&]<class Pixel>(Pixel const* first) {
        for (long y = 0; y < std::ssize(rows); ++y)
          for (long x = 0; x < static_cast<long>(view.width); ++x)
            rows[y].push_back(first[(y * *view.row_stride + x * *view.column_stride) / long{sizeof(Pixel)}]);
      },
      view.pixels);
  return rows;
}

Rows levels(std::string const& file) { return levels(decode_photograph(file).view); }

TEST_CASE("colour is kept, upright, unless every pixel is grey") {
  PngLayout const turned{.colour = PNG_COLOR_TYPE_RGB_ALPHA, .exif = exif_block(8)};
  Photograph const photograph = decode_photograph(png_file({1, 2, 3, 255, 4, 5, 6, 0}, 2, 1, turned));
  CHECK(levels(photograph.colour.value().channel(2)) == Rows{{255}, {3}});
  CHECK(levels(photograph.view) == Rows{{255}, {2}});
  CHECK(levels(decode_photograph(jpeg_file({0, 200, 0}, 1, 1, {.colour = JCS_RGB}))
                   .colour.value()
                   .channel(0))[0][0] < 3);
  CHECK_FALSE(decode_photograph(png_file({9, 9, 9}, 1, 1, {.colour = PNG_COLOR_TYPE_RGB})).colour);
}

TEST_CASE("PGM and PPM images are read from a file, and one after another from a stream") {
  using namespace std::string_literals;
  std::string const grey = "P5\n# a comment\n2 1\n255\n\n ";
  std::string const colour = "P6 1 1 1023\n\3\xFF\0\0\0\0"s;
  CHECK(levels(grey) == Rows{{10, 32}});
  CHECK(levels("P5 2 1 15\n\3\xF") == Rows{{51, 255}});
  std::istringstream video(grey + colour + grey.substr(0, grey.size() - 1));
  CHECK(levels(next_photograph(video).value().view) == Rows{{10, 32}});
  CHECK(video.tellg() == std::ssize(grey));
  CHECK(levels(next_photograph(video).value().colour.value().channel(0)) == Rows{{65535}});
  CHECK_THROWS_WITH(next_photograph(video), Contains("cut short"));
  CHECK_FALSE(next_photograph(video));
  CHECK_THROWS_WITH(decode_photograph(grey + grey), Contains("more than one"));
  CHECK_THROWS_WITH(decode_photograph("P5 0 1 255\n"), Contains("corrupt"));
  CHECK_THROWS_AS(decode_photograph("P6 2000000000 2000000000 255\n"), LimitError);
}

TEST_CASE("EXIF gives the focal length in pixels") {
  using namespace std::string_literals;
  auto const focal_length = [](std::string const& tags) {
    std::string const exif = "MM\0*\0\0\0\x08\0\1\x87\x69\0\4\0\0\0\1\0\0\0\x1A\0\0\0\0"s + tags;
    return decode_photograph(jpeg_file(std::vector<std::uint8_t>(72 * 48), 72, 48, {.exif = exif}))
        .focal_length;
  };
  CHECK(focal_length("\0\1\xA4\x05\0\3\0\0\0\1\0\x32\0\0\0\0\0\0"s).value() == Approx(100));
  // 5 mm, at 254 pixels to the inch, and 144 pixels wide before it was halved
  CHECK(focal_length(
            "\0\3\x92\x0A\0\5\0\0\0\1\0\0\0\x44\xA0\x02\0\3\0\0\0\1\0\x90\0\0\xA2\x0E\0\5\0\0\0\1\0\0\0\x4C"
            "\0\0\0\0\0\0\0\x0A\0\0\0\2\0\0\0\xFE\0\0\0\1"s)
            .value() == Approx(25));
  CHECK_FALSE(focal_length("\0\0\0\0\0\0"s));
}

TEST_CASE("padding before a JPEG file's markers changes nothing") {
  std::string const file =
      jpeg_file(Canvas(64, 48, 120).pixels(20), 64, 48, {.progressive = GENERATE(false, true)});
  for (char const* const marker : {"\xFF\xD9", "\xFF\xDA", "\xFF\xC4"})
    CHECK(levels(std::string(file).insert(file.rfind(marker), 100, '\0')) == levels(file));
}

TEST_CASE("every kind of PNG gives its grey levels") {
  CHECK(levels(png_file({1, 2, 3, 4}, 2, 2, {.interlaced = true})) == Rows{{1, 2}, {3, 4}});
  CHECK(levels(png_file({0b1010'0000}, 3, 1, {.bits = 1})) == Rows{{255, 0, 255}});
  CHECK(levels(png_file({1, 2, 3, 4}, 2, 1, {.bits = 16})) == Rows{{258, 772}});
  CHECK(levels(png_file({0, 55}, 2, 1, {.colour = PNG_COLOR_TYPE_PALETTE})) == Rows{{255, 200}});
  CHECK(levels(png_file({9, 9, 9, 0, 200, 0}, 2, 1, {.colour = PNG_COLOR_TYPE_RGB})) == Rows{{9, 117}});
}

TEST_CASE("strokes on a transparent ground stay visible, dark or light") {
  PngLayout const alpha{.colour = PNG_COLOR_TYPE_GRAY_ALPHA};
  CHECK(levels(png_file({0, 0, 0, 255, 0, 51}, 3, 1, alpha)) == Rows{{255, 0, 204}});
  CHECK(levels(png_file({255, 0, 255, 255}, 2, 1, alpha)) == Rows{{0, 255}});
}

TEST_CASE("every kind of JPEG gives its grey levels") {
  CHECK(levels(jpeg_file({90}, 1, 1, {.progressive = true})) == Rows{{90}});
  CHECK(levels(jpeg_file({0, 200, 0}, 1, 1, {.colour = JCS_RGB})) == Rows{{117}});
  CHECK(levels(jpeg_file({255, 255, 255, 90}, 1, 1, {.colour = JCS_CMYK})) == Rows{{90}});
}

TEST_CASE("the EXIF orientation is applied") {
  std::vector<Rows> const upright{
      {{1, 2, 3}, {4, 5, 6}},   {{3, 2, 1}, {6, 5, 4}},   {{6, 5, 4}, {3, 2, 1}},
      {{4, 5, 6}, {1, 2, 3}},   {{1, 4}, {2, 5}, {3, 6}}, {{4, 1}, {5, 2}, {6, 3}},
      {{6, 3}, {5, 2}, {4, 1}}, {{3, 6}, {2, 5}, {1, 4}}, {{1, 2, 3}, {4, 5, 6}}};
  int const orientation = GENERATE(range(1, 10));
  std::vector<std::uint8_t> const stored{40, 80, 120, 160, 200, 240};
  for (auto const& file : {png_file(stored, 3, 2, {.exif = exif_block(orientation)}),
                           jpeg_file(stored, 3, 2, {.exif = exif_block(orientation)})}) {
    Rows rows = levels(file);
    for (auto& row : rows)
      for (int& level : row) level = (level + 20) / 40;
    CHECK(rows == upright[orientation - 1]);
  }
}

TEST_CASE("a file that is cut anywhere, or corrupt, is refused") {
  auto const pixels = Canvas(64, 48, 120).pixels(20);
  for (auto const& file : {png_file(pixels, 64, 48), jpeg_file(pixels, 64, 48),
                           jpeg_file(pixels, 64, 48, {.progressive = true})}) {
    for (std::size_t size = 4; size < file.size(); size += 61)
      CHECK_THROWS_WITH(decode_photograph(file.substr(0, size)), Contains("cut short"));
    std::string damaged = file;
    damaged.replace(file.size() / 2, 200, 200, 'U');
    CHECK_THROWS_WITH(decode_photograph(damaged), Contains("corrupt"));
  }
  CHECK_THROWS_WITH(decode_photograph(""), Contains("empty"));
  CHECK_THROWS_WITH(decode_photograph("1 2\n3 4\n"), Contains("not a PNG or JPEG"));
  CHECK_THROWS_WITH(decode_photograph("GIF89a..."), Contains("GIF cannot be read"));
}

TEST_CASE("an image over the limit is refused by its header") {
  CHECK_THROWS_WITH(decode_photograph(png_file({}, 20'000, 10'001)),
                    Contains("20000 x 10001") && Contains("200 megapixels"));
  CHECK_THROWS_WITH(decode_photograph(png_file({}, 20'000, 10'000)), Contains("cut short"));
  CHECK_THROWS_AS(decode_photograph(jpeg_file({1, 2, 3, 4}, 2, 2), {.pixels = 3}), LimitError);
}

TEST_CASE("a photograph is known by its bytes, whatever its name") {
  ScratchFile const image(png_file({1}, 1, 1));
  ScratchFile const table("BM 1\n2 3\n");
  CHECK(is_photograph(image.name()));
  CHECK(read_photograph(image.name()).view.width == 1);
  CHECK_FALSE(is_photograph(table.name()));
  CHECK_THROWS_WITH(read_photograph("absent.JPG"), "absent.JPG: no such file");
}

TEST_CASE("a backdrop holds the photograph, reduced if it is large") {
  std::vector<std::uint8_t> pixels(2000, 30);
  pixels.back() = 50;
  Backdrop const backdrop = backdrop_of({pixels.data(), 2000, 1});
  std::vector<int> expected(1000, 30);
  expected.back() = 40;
  CHECK(backdrop.width == 2000);
  CHECK(levels(backdrop.png) == Rows{expected});
}

}  // namespace photograph_file_test
