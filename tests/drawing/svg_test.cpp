#include "curveproj/drawing/svg.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <concepts>
#include <string>

namespace {

using namespace curveproj;
using Catch::Contains;
using detail::svg::choose_view;
using detail::svg::visible_pieces;

/// On [-3, 3], with no sample at a whole number.
template <std::invocable<double> Function>
Polyline<2> graph(Function const& function) {
  Polyline<2> curve;
  for (int i = 0; i < 600; ++i) {
    double const x = -3 + (i + 0.4) / 100;
    curve.points.push_back({x, function(x)});
  }
  return curve;
}

std::size_t piece_count(Polyline<2> const& curve) {
  return visible_pieces(curve, choose_view(curve.points, true)).size();
}

}  // namespace

TEST_CASE("a drawn line breaks at poles and gaps, and nowhere else", "[svg]") {
  CHECK(piece_count(graph([](double x) { return 1 / x; })) == 2);
  CHECK(piece_count(graph([](double x) { return 1 / (x * x); })) == 2);
  CHECK(piece_count(graph([](double x) { return x / (x * x - 1); })) == 3);
  CHECK(piece_count(graph([](double x) { return std::sqrt(x * x - 1); })) == 2);
  CHECK(piece_count(graph([](double x) { return std::sin(9 * x); })) == 1);
  CHECK(piece_count({.points = {{0, 1}, {1, 1}, {0, 0}, {1, 0}}}) == 1);
  Polyline<2> const triangle{.points = {{0, 0}, {1, 0}, {0, 1}}, .closed = true};
  CHECK(visible_pieces(triangle, choose_view(triangle.points, true)).at(0).size() == 4);
}

TEST_CASE("the view keeps to the bulk of a curve with a pole", "[svg]") {
  auto const points = graph([](double x) { return 1 / x; }).points;
  CHECK(choose_view(points, true).half_side < 6);
  CHECK(choose_view(points, false).half_side > 200);
}

TEST_CASE("text in a picture is escaped", "[svg]") {
  std::string const svg = to_svg({.title = "<script>&\"\x01\xFF", .image_caption = std::string(500, '&')});
  CHECK_THAT(svg, Contains(">&lt;script&gt;&amp;&quot; ÿ</text>"));
  CHECK_THAT(svg, Contains("&amp;...</text>"));
}

TEST_CASE("a picture holds only numbers on the page, whatever the points", "[svg]") {
  double const odd = GENERATE(std::nan(""), HUGE_VAL, 1e308, -1e299, 1e-320, 0.0);
  Picture picture{.crop = GENERATE(false, true)};
  picture.object.branches = {
      {.points = {{0, 0, 0}, {odd, odd, odd}}}, {}, {.points = {{1, 1, 1}}, .closed = true}};
  picture.image.points = {{odd, 0}, {0, 0}};
  picture.projection.branches = {graph([&](double x) { return x > 0 && x < 0.1 ? odd : x; })};
  std::string const svg = to_svg(picture);
  CHECK_THAT(svg, Contains("<circle") && Contains("<path") && Catch::EndsWith("</svg>\n"));
  CHECK_THAT(svg,
             !Contains("nan") && !Contains("inf") && !Contains(" -") && !Contains("L-") && !Contains("M-"));
}

TEST_CASE("the y axis of pixels points down", "[svg]") {
  Picture picture{.image = {.points = {{0, 0}, {0, 1}}}};
  auto const first_height = [&] {
    std::string const svg = to_svg(picture);
    return std::stoi(svg.substr(svg.find("cy=\"") + 4));
  };
  int const with_y_up = first_height();
  picture.y_down = true;
  CHECK(first_height() < with_y_up - 300);
}

TEST_CASE("a backdrop fills the panel, with the centres of its pixels at whole coordinates", "[svg]") {
  std::string const svg = to_svg({.image = {.points = {{0, 0}}}, .backdrop = {"abcd", 4, 2}});
  CHECK_THAT(svg, Contains(R"(x="440" y="144" width="400" height="200")") && Contains("base64,YWJjZA==\""));
  CHECK_THAT(svg, Contains(R"(<circle cx="490" cy="194")"));
}
