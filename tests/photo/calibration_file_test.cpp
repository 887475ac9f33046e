#include "photo/calibration_file.hpp"

#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

namespace calibration_file_test {

using namespace curveproj;

Calibration read(std::string const& text) {
  std::istringstream in(text);
  return cli::read_calibration(in);
}

Eigen::Matrix3d const k{{800, 0, 320.5}, {0, 810, 240}, {0, 0, 1}};
std::string const entries = "[800, 0, 320.5, 0, 810, 240, 0, 0, 1]";

TEST_CASE("K is read from a table") {
  std::string const text = GENERATE("800 0 320.5\n0 810 240\n0 0 1",
                                    "\xEF\xBB\xBF# K: left\r\n800,0,320.5\r\n0,810,240\r\n0,0,1\r\n",
                                    "800;0;320,5\n0;810;240\n0;0;1\n");
  Calibration const known = read(text);
  CHECK(known.intrinsics == k);
  CHECK(known.distortion.empty());
  CHECK_FALSE(known.image_size);
}

TEST_CASE("K, the distortion and the size are read as OpenCV and ROS save them") {
  std::string const text = GENERATE(
      as<std::string>(),
      "%YAML:1.0\n---\nimage_width: 640\nimage_height: 480\ncamera_matrix: !!opencv-matrix\n   rows: 3\n   "
      "cols: 3\n"
      "   dt: d\n   data: [ 8.0e+02, 0., 3.205e+02, 0.,\n       810., 240., 0., 0., 1. ]\n"
      "distortion_coefficients: !!opencv-matrix\n   rows: 5\n   cols: 1\n   dt: d\n   data: [ -0.25, 0.5, "
      "0., 0., 0. ]\n",
      "image_width: 640\nimage_height: 480\ncamera_name: left\ncamera_matrix:\n  rows: 3\n  cols: 3\n  "
      "data: " +
          entries +
          "\ndistortion_model: plumb_bob\ndistortion_coefficients:\n  rows: 1\n  cols: 5\n  data: [-0.25, "
          "0.5, 0, 0, 0]\n",
      "header:\n  seq: 1\nheight: 480\nwidth: 640\ndistortion_model: \"plumb_bob\"\nD: [-0.25, 0.5]\nK: " +
          entries + "\n---\n",
      R"({"cameraMatrix": [[800, 0, 320.5], [0, 810, 240], [0, 0, 1]], "distCoeffs": [[-0.25, 0.5, 0, 0]],
          "width": 640, "height": 480})");
  CAPTURE(text);
  Calibration const known = read(text);
  CHECK(known.intrinsics == k);
  CHECK(known.distortion == std::vector{-0.25, 0.5});
  CHECK(known.image_size == std::array{640.0, 480.0});
}

TEST_CASE("a calibration that would be misread is refused with its cause") {
  auto const [text, cause] = GENERATE(table<std::string, std::string>(
      {{"800 0 0\n0 810 0\n320 240 1\n", "transposed"},
       {"800 0 320\n0 810 240\n", "2 rows"},
       {"800 0 320 0\n0 810 240 0\n0 0 1 0\n", "three numbers"},
       {"", "three rows"},
       {"K: " + entries + "\ndistortion_model: equidistant\nD: [1, 2, 3, 4]\n", "equidistant"},
       {"K: " + entries + "\nfisheye_model: 1\n", "fisheye"},
       {"K: " + entries + "\nD: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.1, 0]\n", "tilted"},
       {"K: " + entries + "\nD: [0.1, .nan]\n", "line 2"},
       {"K: " + entries + "\ncamera_matrix: " + entries + '\n', "keep only one"},
       {"K: [0, 0, 0, 0, 0, 0, 0, 0, 0]\n", "not been calibrated"},
       {"K: [800, 810, 320, 240]\n", "4 numbers"},
       {"K:\n  rows: 3\n", "not a list"},
       {"%YAML:1.0\nM1: [1]\nM2: [2]\n", "camera_matrix"},
       {"width: 3\nK: [1, 2\n", "not valid YAML"},
       {"<?xml version=\"1.0\"?>\n<opencv_storage>\n", "XML"}}));
  CAPTURE(text);
  CHECK_THROWS_WITH(read(text), Catch::Contains(cause));
}

}  // namespace calibration_file_test
