// `fit` and `match` on photographs and formulas, as a user runs them.

#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>

#include "../support/scratch_file.hpp"
#include "../support/tool_run.hpp"
#include "canvas.hpp"
#include "curveproj/files/text_file.hpp"
#include "encoders.hpp"

namespace photograph_command_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using nlohmann::json;

std::string const folder = CURVEPROJ_SOURCE_DIR "/docs/images/";
std::string const knot_file = folder + "knot.obj";
std::string const photo_file = folder + "knot.jpg";

/// A trefoil, bent so that it has no symmetry.
Polyline<3> const knot = loop<3>(240, [](double t) {
  return std::array{std::sin(t) + 2 * std::sin(2 * t) + 0.3 * std::cos(3 * t),
                    std::cos(t) - 1.7 * std::cos(2 * t), -1.2 * std::sin(3 * t) + 0.6 * std::cos(t + 1)};
});

/// A camera with the focal length 700, turned by 0.4 about y and then by 0.3 about x, 10 from the origin.
std::array<double, 2> seen(std::array<double, 3> const& p) {
  double const x = std::cos(0.4) * p[0] + std::sin(0.4) * p[2];
  double const z = std::cos(0.4) * p[2] - std::sin(0.4) * p[0];
  double const y = std::cos(0.3) * p[1] - std::sin(0.3) * z;
  double const depth = 10 + std::sin(0.3) * p[1] + std::cos(0.3) * z;
  return {319.5 + 700 * x / depth, 239.5 + 700 * (y - 0.3) / depth};
}

/// The knot among two other wires, partly behind a card.
std::vector<std::uint8_t> render() {
  Polyline<2> wire{.closed = true};
  for (auto const& p : knot.points) wire.points.push_back(seen(p));
  Canvas canvas(640, 480, 190);
  canvas.stroke(
      loop<2>(200,
              [](double t) {
                return std::array{90 + 190 * std::cos(t), 420 + 130 * std::sin(t) + 30 * std::cos(2 * t)};
              }),
      3, 85);
  canvas.stroke(
      loop<2>(200,
              [](double t) {
                return std::array{560 + 150 * std::cos(t) + 25 * std::sin(3 * t), 50 + 170 * std::sin(t)};
              }),
      3.5, 70);
  canvas.stroke(wire, 3.5, 55);
  canvas.fill(
      [](double x, double y) {
        return std::max(std::abs(x - 470 + 0.2 * (y - 370)) - 75, std::abs(y - 370 - 0.2 * (x - 470)) - 60);
      },
      140);
  return canvas.pixels(2);
}

std::string obj_text(Polyline<3> const& curve) {
  std::ostringstream text;
  for (auto const& [x, y, z] : curve.points) text << "v " << x << ' ' << y << ' ' << z << '\n';
  text << 'l';
  for (std::size_t i = 0; i <= curve.points.size(); ++i) text << ' ' << i % curve.points.size() + 1;
  return text.str() + '\n';
}

/// The greatest distance from the true picture of the knot, hidden parts too.
double error_of(json const& reply) {
  auto const matrix = reply.at("matrix").get<std::array<std::array<double, 4>, 3>>();
  double worst = 0;
  for (auto const& p : knot.points) {
    auto const row = [&](int i) {
      return matrix[i][0] * p[0] + matrix[i][1] * p[1] + matrix[i][2] * p[2] + matrix[i][3];
    };
    worst = std::max(worst, std::hypot(row(0) / row(2) - seen(p)[0], row(1) / row(2) - seen(p)[1]));
  }
  return worst;
}

TEST_CASE("the README's command finds the camera that rendered its photograph") {
  if (std::getenv("CURVEPROJ_REDRAW") != nullptr) {
    std::ofstream(knot_file) << obj_text(knot);
    std::ofstream(photo_file, std::ios::binary) << jpeg_file(render(), 640, 480, {.quality = 70});
  }
  ScratchFile const picture("");
  Run const fit = run({"fit", knot_file, photo_file, "--svg", picture.name(), "--json"});
  REQUIRE(fit.status == 0);
  json const reply = json::parse(fit.out);
  CHECK(reply.at("found") == true);
  CHECK(reply.at("feature") == "lines");
  CHECK(reply.at("intrinsics")[0][0].get<double>() == Approx(700).epsilon(0.01));
  CHECK(error_of(reply) < 0.3);
  CHECK_THAT(read_text(picture.name()), Contains("data:image/png;base64,iVBORw0KGgo") && Contains("<path"));
}

TEST_CASE("a photograph that is stored turned gives the same camera") {
  auto turned = render();
  std::reverse(turned.begin(), turned.end());
  ScratchFile const photo(jpeg_file(turned, 640, 480, {.exif = exif_block(3)}));
  ScratchFile const k("700 0 319.5\n0 700 239.5\n0 0 1\n");
  Run const fit = run({"fit", knot_file, photo.name(), "--intrinsics", k.name(), "--dark-lines", "--json"});
  REQUIRE(fit.status == 0);
  CHECK(error_of(json::parse(fit.out)) < 0.3);
}

TEST_CASE("an absent object exits with 1, and ranks last") {
  ScratchFile const k("700 0 319.5\n0 700 239.5\n0 0 1\n");
  std::string const other = "(cos(t) + cos(4t)/3, sin(t) + sin(5t)/4, sin(2t + 1)), 0 <= t <= 5";
  Run const fit = run({"fit", other, photo_file, "--lines", "--intrinsics", k.name()});
  CHECK(fit.status == 1);
  CHECK_THAT(fit.out, Contains("found     no"));
  Run const match = run({"match", photo_file, other, knot_file, "--intrinsics", k.name(), "--json"});
  CHECK(match.status == 0);
  CHECK(json::parse(match.out.substr(0, match.out.find('\n'))).at("object") == knot_file);
}

TEST_CASE("a fit that cannot be made says why") {
  auto const refusal = [](std::vector<std::string> const& arguments) {
    Run const result = run(arguments);
    CHECK(result.status == 2);
    return result.err;
  };
  ScratchFile const blank(png_file(Canvas(200, 100, 120).pixels(3), 200, 100));
  ScratchFile const turned("width: 480\nheight: 640\nK: [700, 0, 240, 0, 700, 320, 0, 0, 1]\n");
  CHECK_THAT(refusal({"fit", knot_file, blank.name()}), Contains("blank"));
  CHECK_THAT(refusal({"fit", photo_file, photo_file}), Contains("an object belongs here"));
  CHECK_THAT(refusal({"fit", knot_file, photo_file, "--matched"}), Contains("two tables"));
  CHECK_THAT(refusal({"fit", knot_file, photo_file, "--intrinsics", turned.name()}), Contains("right angle"));
  CHECK_THAT(refusal({"fit", knot_file, photo_file, "--edges", "--lines"}), Contains("excludes"));
  CHECK_THAT(refusal({"fit", knot_file, photo_file, "--time-limit", "0"}), Contains("positive"));
  CHECK_THAT(refusal({"fit", "(t, t^2, t^3)", photo_file}), Contains("the object: ") && Contains("interval"));
  Run const late = run({"fit", knot_file, photo_file, "--time-limit", "1e-9", "--json"});
  CHECK(late.status == 3);
  CHECK(json::parse(late.out).at("answer") == "undecided");
}

TEST_CASE("formulas and Bézier curves are sampled finely enough for six digits") {
  auto const distance = [](std::string const& object, std::string const& image) {
    Run const fit = run({"fit", object, image, "--json"});
    CAPTURE(fit.err);
    REQUIRE(fit.status == 0);
    return json::parse(fit.out).at("distance").get<double>();
  };
  // The camera (x, y) / (z + 7), which makes the depths weights. The picture's size is 0.5.
  ScratchFile const object(
      R"({"bezier": [[0, 0, 0], [1, 2, 0], [2, 2, 4], [3, -1, 2], [4, 0, -1], [2, 3, 6]]})");
  CHECK(distance(object.name(), R"({"weights": [7, 7, 11, 9, 6, 13], "bezier": [[0, 0], [0.142857, 0.285714],
    [0.181818, 0.181818], [0.333333, -0.111111], [0.666667, 0], [0.153846, 0.230769]]})") < 5e-6);
  CHECK(distance("(cos(t), sin(t), t/4), 0 <= t <= 9",
                 R"x({"curve": "(t/4/(cos(t) + 4), sin(t)/(cos(t) + 4))", "interval": [0, 9]})x") < 5e-6);
}

}  // namespace photograph_command_test
