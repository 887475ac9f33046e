// Videos of a wire, through the library and the tool.

#include <Eigen/Geometry>
#include <catch2/catch.hpp>
#include <cmath>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "../support/tool_run.hpp"
#include "canvas.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/fit/tracker.hpp"

namespace tracking_test {

using namespace curveproj;
using namespace curveproj::testing;

/// About 3 degrees a frame.
CameraMatrix camera_at(int frame, double focal = 350) {
  CameraMatrix pose;
  pose << Eigen::AngleAxisd(0.4 + 0.05 * frame, Eigen::Vector3d(0.6, 0.8, 0)).matrix(),
      Eigen::Vector3d(0.05 * frame, 0, 10);
  return Eigen::Matrix3d{{focal, 0, 159.5}, {0, focal, 119.5}, {0, 0, 1}} * pose;
}

Polyline<2> picture(CameraMatrix const& camera, Polyline<3> const& wire) {
  Polyline<2> seen{.closed = wire.closed};
  for (auto const& [x, y, z] : wire.points) {
    Eigen::Vector2d const point = (camera * Eigen::Vector4d(x, y, z, 1)).hnormalized();
    seen.points.push_back({point.x(), point.y()});
  }
  return seen;
}

std::vector<std::uint8_t> frame_of(Polyline<2> const& curve) {
  return Canvas(320, 240, 190).stroke(curve, 3, 60).pixels(2);
}

/// In pixels, between the two pictures of each point.
double largest_error(CameraMatrix const& fitted, CameraMatrix const& truth, Polyline<3> const& wire) {
  Polyline<2> const a = picture(fitted, wire);
  Polyline<2> const b = picture(truth, wire);
  double most = 0;
  for (std::size_t i = 0; i < a.points.size(); ++i)
    most = std::max(most, std::hypot(a.points[i][0] - b.points[i][0], a.points[i][1] - b.points[i][1]));
  return most;
}

TEST_CASE("a symmetric wire keeps its pose through a zoom, a blank frame and a leap", "[photo]") {
  Polyline<3> const trefoil = loop<3>(240, [](double t) {
    return std::array{std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t)};
  });
  Tracker tracker(PreparedObject({.curves = {trefoil}}), {.start = camera_at(-1)});
  for (int const frame : {0, 1, 2, 3, -1, 10, 11}) {
    CAPTURE(frame);
    CameraMatrix const truth = camera_at(frame, 320 + 2 * frame);
    auto const pixels =
        frame < 0 ? std::vector<std::uint8_t>(320 * 240, 90) : frame_of(picture(truth, trefoil));
    PhotographFit const fit = tracker.track(PreparedPhotograph(GreyView{pixels.data(), 320, 240}));
    REQUIRE(fit.found == (frame >= 0));
    if (fit.found) CHECK(largest_error(fit.matrix, truth, trefoil) < 1.5);
  }
}

TEST_CASE("track answers each frame of a stream, and goes on after a bad one", "[photo]") {
  std::string const file = CURVEPROJ_SOURCE_DIR "/docs/images/knot.obj";
  Polyline<3> const knot = read_obj_polyline(std::filesystem::path(file));
  std::stringstream stream;
  for (int frame = 0; frame < 3; ++frame) {
    auto const pixels = frame_of(picture(camera_at(frame), knot));
    stream << "P5 320 240 255\n" << std::string(pixels.begin(), pixels.end());
  }
  auto* const real_in = std::cin.rdbuf(stream.rdbuf());
  Run const result = run({"track", file, "no such frame.png", "-", "--focal-length", "350", "--json"});
  std::cin.rdbuf(real_in);
  std::cin.clear();
  CHECK(result.status == 2);
  std::istringstream lines(result.out);
  int count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    auto const reply = nlohmann::json::parse(line);
    CHECK(reply["frame"] == count);
    CHECK(reply["answer"] == (count == 0 ? "error" : "fit"));
    REQUIRE(reply["found"] == (count > 0));
    CameraMatrix fitted;
    for (int k = 0; count > 0 && k < 12; ++k) fitted(k / 4, k % 4) = reply["matrix"][k / 4][k % 4];
    if (count > 0) CHECK(largest_error(fitted, camera_at(count - 1), knot) < 1);
  }
  CHECK(count == 4);
}

}  // namespace tracking_test
