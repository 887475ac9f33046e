#include "curveproj/photo/extraction.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <vector>

#include "canvas.hpp"

namespace extraction_test {

using namespace curveproj;
using testing::Canvas;

struct Circle {
  double x = 161.3;
  double y = 118.6;
  double radius = 90;

  double operator()(double at_x, double at_y) const { return std::hypot(at_x - x, at_y - y) - radius; }

  [[nodiscard]] auto ring(double width) const {
    return [*this, width](double at_x, double at_y) { return std::abs((*this)(at_x, at_y)) - width / 2; };
  }

  /// The RMS distance of a curve's samples.
  [[nodiscard]] double error(Polyline<2> const& curve) const {
    double sum = 0;
    for (auto const& p : curve.points) sum += std::pow((*this)(p[0], p[1]), 2);
    return std::sqrt(sum / static_cast<double>(curve.points.size()));
  }
};

std::vector<Polyline<2>> curves_of(Canvas const& canvas, double noise, Feature feature = Feature::automatic) {
  return extract_curves(canvas.view(canvas.pixels(noise)), {.feature = feature});
}

TEST_CASE("the edge of a disc is one closed curve, at any contrast, noise and blur") {
  auto const [level, noise, blur, within] = GENERATE(table<double, double, double, double>(
      {{200, 0, 1, 0.03}, {40, 5, 1, 0.08}, {170, 20, 1, 0.5}, {200, 2, 8, 0.2}, {145, 0.5, 2, 0.15}}));
  CAPTURE(level, noise, blur);
  auto const curves = curves_of(Canvas(320, 240, 120).fill(Circle{}, level, blur), noise);
  REQUIRE(curves.size() == 1);
  CHECK(curves[0].closed);
  CHECK(Circle{}.error(curves[0]) < within);
}

TEST_CASE("the middle of a ring is one closed curve, at any shade, width and noise") {
  auto const [width, noise, within] =
      GENERATE(table<double, double, double>({{1, 0, 0.05}, {2, 12, 0.2}, {5, 3, 0.08}, {12, 3, 0.25}}));
  double const level = GENERATE(30, 210);
  CAPTURE(width, noise, level);
  Canvas const canvas = Canvas(320, 240, 120).fill(Circle{}.ring(width), level);
  auto const curves = curves_of(canvas, noise);
  REQUIRE(curves.size() == 1);
  CHECK(curves[0].closed);
  CHECK(Circle{}.error(curves[0]) < within);
  CHECK(curves_of(canvas, noise, level > 120 ? Feature::light_lines : Feature::dark_lines) == curves);
  CHECK(curves_of(canvas, noise, Feature::edges).size() == 2);
}

TEST_CASE("strokes of several shades and widths are each found once") {
  std::array const circles{Circle{.radius = 100}, Circle{.radius = 70}, Circle{.radius = 40}};
  Canvas canvas(320, 240, 120);
  canvas.fill(circles[0].ring(2), 20).fill(circles[1].ring(10), 20).fill(circles[2].ring(2), 240);
  auto const curves = curves_of(canvas, 1, Feature::lines);
  CHECK(curves.size() == 3);
  for (Circle const& circle : circles)
    CHECK(std::count_if(curves.begin(), curves.end(),
                        [&](auto const& c) { return circle.error(c) < 0.25; }) == 1);
}

TEST_CASE("a line goes straight on through a crossing and across a small gap") {
  Canvas canvas(320, 240, 200);
  canvas.stroke({{{20, 30}, {300, 200}}}, 3, 40).stroke({{{100, 220}, {220, 20}}}, 3, 40);
  canvas.fill(Circle{76, 64, 3}, 192);
  auto const curves = curves_of(canvas, 1);
  REQUIRE(curves.size() == 2);
  auto const span = [](Polyline<2> const& c) { return std::abs(c.points.front()[0] - c.points.back()[0]); };
  CHECK(span(curves[0]) == Approx(280).margin(8));
  CHECK(span(curves[1]) == Approx(120).margin(8));
}

TEST_CASE("a large image is reduced without moving its lines") {
  Circle const circle{1203.4, 951.7, 800};
  auto const curves = curves_of(Canvas(2400, 1900, 120).fill(circle.ring(1.5), 20), 2);
  REQUIRE(curves.size() == 1);
  CHECK(circle.error(curves[0]) < 0.08);
}

TEST_CASE("pixel types and strides give the same curves") {
  Canvas const canvas = Canvas(320, 240, 120).fill(Circle{}, 200);
  auto const bytes = canvas.pixels(1);
  std::vector<std::uint16_t> padded;
  std::vector<double> tiny;
  for (std::uint8_t const level : bytes) {
    padded.insert(padded.end(), {static_cast<std::uint16_t>(level * 257), 7, 7});
    tiny.push_back(1e-200 * (level - 300));
  }
  std::vector<float> const floats(bytes.begin(), bytes.end());
  auto const check = [](GreyView const& view, Circle const& circle) {
    auto const curves = extract_curves(view);
    REQUIRE(curves.size() == 1);
    CHECK(circle.error(curves[0]) < 0.04);
  };
  check({.pixels = padded.data(), .width = 320, .height = 240, .column_stride = 6}, {});
  check({tiny.data(), 320, 240}, {});
  check({floats.data(), 320, 240}, {});
  check({&bytes.back(), 320, 240, -320, -1}, {319 - 161.3, 239 - 118.6});
  check({bytes.data(), 240, 320, 1, 320}, {118.6, 161.3});
}

TEST_CASE("a mask of zeros and ones has an edge") {
  Canvas const canvas = Canvas(320, 240, 50).fill(Circle{}, 200);
  auto mask = canvas.pixels();
  for (auto& level : mask) level /= 125;
  auto const curves = extract_curves(canvas.view(mask));
  REQUIRE(curves.size() == 1);
  CHECK(Circle{}.error(curves[0]) < 0.2);
}

TEST_CASE("noise, shading and tiny images have no curves") {
  Feature const feature = GENERATE(Feature::automatic, Feature::lines);
  for (double const noise : {0, 1, 30}) CHECK(curves_of(Canvas(320, 240, 120), noise, feature).empty());
  for (auto const& [width, height] : {std::array{1, 1}, {1, 500}, {500, 2}, {7, 7}})
    CHECK(curves_of(Canvas(width, height, 120), 40, feature).empty());
}

TEST_CASE("bad views are refused, and a stop is obeyed") {
  std::vector<float> pixels(100);
  CHECK_THROWS_AS(extract_curves({}), InputError);
  CHECK_THROWS_AS(extract_curves({.width = 10, .height = 10}), InputError);
  std::stop_source source;
  source.request_stop();
  CHECK_THROWS_AS(extract_curves({pixels.data(), 10, 10}, {.stop_token = source.get_token()}), Interrupted);
  pixels[23] = NAN;
  CHECK_THROWS_WITH(extract_curves({pixels.data(), 10, 10}), Catch::Contains("row 2, column 3"));
}

}  // namespace extraction_test
