#include "curveproj/readers/calibration_file.hpp"

#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <vector>

namespace calibration_file_test {

using namespace curveproj;

Calibration read(std::string const& text) {
  std::istringstream in(text);
  return curveproj::read_calibration(in);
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

TEST_CASE("half a size is passed over with a note") {
  std::istringstream in(GENERATE(as<std::string>(), "image_width: 640\n", "width: 640\nheight: -480\n") +
                        "K: " + entries);
  FileCamera const camera = read_cameras(in).camera();
  CHECK_FALSE(camera.calibration->image_size);
  REQUIRE(camera.notes.size() == 1);
  CHECK_THAT(camera.notes[0], Catch::Contains("size"));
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

TEST_CASE("each program's names and conventions give the same calibration") {
  std::string const lens = "[-0.25, 0.5, 0, 0, 0]";
  std::string const text = GENERATE_COPY(
      as<std::string>(),
      "cam0: {camera_model: pinhole, intrinsics: [800, 810, 320.5, 240], distortion_model: radtan, "
      "distortion_coeffs: " +
          lens + ", resolution: [640, 480]}",
      "# COLMAP\n7 OPENCV 640 480 800 810 321 240.5 -0.25 0.5 0 0\n",
      R"({"w": 640, "h": 480, "k1": -0.25, "k2": 0.5, "frames": [{"fl_x": 800, "fl_y": 810, "cx": 321, "cy": 240.5}]})",
      R"({"width": 640, "height": 480, "fx": 800, "fy": 810, "ppx": 320.5, "ppy": 240, "model": "Brown Conrady", "coeffs": )" +
          lens + '}',
      R"({"intrinsic": {"width": 640, "height": 480, "intrinsic_matrix": [800, 0, 0, 0, 810, 0, 320.5, 240, 1]}, "dist": )" +
          lens + '}',
      R"({"ImageSize": [480, 640], "RadialDistortion": [-0.25, 0.5], "FocalLength": [800, 810], "PrincipalPoint": [321.5, 241],
          "IntrinsicMatrix": [[800, 0, 0], [0, 810, 0], [321.5, 241, 1]]})",
      "{\n\"image_size\": [480, 640] // a shape\n, \"url\": \"a//b\", \"cam_K\": " + entries +
          ", \"lens_distortion\": " + lens + '}',
      "Camera.fx: 800\nCamera.fy: 810\nCamera.cx: 320.5\nCamera.cy: 240\nCamera.k1: -.25\nCamera.k2: "
      ".5\nCamera.width: 640\nCamera.height: 480",
      "K: [1600, 0, 741, 0, 1620, 500, 0, 0, 1]\nbinning_x: 2\nbinning_y: 2\nwidth: 2000\nheight: 1000\n"
      "roi: {x_offset: 100, y_offset: 20, width: 1280, height: 960}\nD: " +
          lens,
      "<?xml version=\"1.0\"?><opencv_storage><cameraResolution>640 "
      "480</cameraResolution><cameraMatrix><rows>3</rows>"
      "<data>800. 0 320.5 0\n810 240 0 0 1</data></cameraMatrix><dist_coeffs><data>-.25 "
      ".5</data></dist_coeffs>"
      "<dist_coeffs_std_dev><data>1 1</data></dist_coeffs_std_dev></opencv_storage>");
  CAPTURE(text);
  Calibration const known = read(text);
  CHECK(known.intrinsics == k);
  CHECK(known.distortion == std::vector{-0.25, 0.5});
  CHECK(known.distortion_model == DistortionModel::standard);
  CHECK(known.image_size == std::array{640.0, 480.0});
}

TEST_CASE("a fisheye is known under each of its names") {
  std::string const lens =
      GENERATE("model: fisheye\nD: [1, 2, 3, 4]", "distortion_model: equidistant\nD: [1, 2, 3, 4, 0]",
               "is_fisheye: true\nk1: 1\nk2: 2\nk3: 3\nk4: 4");
  Calibration const known = read("K: " + entries + '\n' + lens);
  CHECK(known.distortion_model == DistortionModel::fisheye);
  CHECK(known.distortion == std::vector<double>{1, 2, 3, 4});
}

TEST_CASE("a flag that is off makes no fisheye") {
  std::string const flag = GENERATE("off", "0.0", "False");
  CHECK(read("K: " + entries + "\nfisheye: " + flag).distortion_model == DistortionModel::standard);
}

TEST_CASE("among cameras that differ, one must be chosen") {
  std::istringstream in("M1: " + entries + "\nD1: [0.1]\nM2: " + entries +
                        "\nD2: [0.2]\nrear: {K: " + entries + ", model: omni}");
  CalibrationFile const file = read_cameras(in);
  CHECK(file.camera("2").calibration.value().distortion == std::vector{0.2});
  CHECK_THROWS_WITH(file.camera(), Catch::Contains("1, 2, rear"));
  CHECK_THROWS_WITH(file.camera("rear"), Catch::Contains("omni"));
  CHECK(read("a: {K: " + entries + "}\nb: {K: " + entries + '}').intrinsics == k);
}

TEST_CASE("aliases cannot make a calibration endless") {
  std::string text = "a0: &a0 {x: 1}\n";
  for (int i = 1; i < 8; ++i) {
    text += 'a' + std::to_string(i) + ": &a" + std::to_string(i) + " {";
    for (int key = 0; key < 30; ++key)
      text += 'b' + std::to_string(key) + ": *a" + std::to_string(i - 1) + ", ";
    text += "}\n";
  }
  CHECK_THROWS_AS(read(text), LimitError);
}

TEST_CASE("a calibration that would be misread is refused with its cause") {
  auto const [text, cause] = GENERATE(table<std::string, std::string>(
      {{"800 0 0\n0 810 0\n320 240 1\n", "transposed"},
       {"800 0 320\n0 810 240\n", "2 rows"},
       {"800 0 320 0\n0 810 240 0\n0 0 1 0\n", "three numbers"},
       {"", "three rows"},
       {"K: " + entries + "\ndistortion_model: fov\nD: [1]\n", "fov"},
       {"K: " + entries + "\nmodel: distortion.inverse_brown_conrady\ncoeffs: [0.1]\n", "inverse_brown"},
       {"K: " + entries + "\nxi: 0.9\n", "xi"},
       {"K: " + entries + "\nbarrel_distortion: 0.1\n", "barrel_distortion"},
       {"K: " + entries + "\ndistortion: {a: 0.1}\n", "not supported"},
       {"K: " + entries + "\nlens: {k1: 0.1}\n", "beside K"},
       {"K: " + entries + "\nD: [0.1]\nk1: 0.2\n", "keep only one"},
       {"K: " + entries + "\nfx: 700\ncx: 1\ncy: 1\n", "keep only one"},
       {"K: " + entries + "\nfx: 700\n", "keep only one"},
       {"K: " + entries + "\nskew: 2\n", "keep only one"},
       {"K: " + entries + "\nfisheye: maybe\n", "neither true nor false"},
       {"K: " + entries + "\nD: [[0.1, 0, 0, 0], [0.2, 0, 0, 0]]\n", "several rows"},
       {"K: " + entries + "\n---\nK: " + entries + "\nD: [0.1]\n", "choose one by its name: 0, 1"},
       {"{\"K\": " + entries + "},\n", "stray punctuation"},
       {"1 THIN_PRISM_FISHEYE 640 480 1 2 3 4\n", "THIN_PRISM"},
       {"1 OPENCV 640 480 800 810 320 240\n", "number of parameters"},
       {"K: [" + std::string(2'000'000, '1') + "]", "1 MiB"},
       {"K: " + entries + "\nfisheye_model: 1\nD: [1, 2, 3, 4, 5]\n", "fisheye"},
       {"K: " + entries + "\nD: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.1, 0]\n", "tilted"},
       {"K: " + entries + "\nD: [0.1, .nan]\n", "line 2"},
       {"K: " + entries + "\ncamera_matrix: " + entries + '\n', "keep only one"},
       {"K: [0, 0, 0, 0, 0, 0, 0, 0, 0]\n", "not been calibrated"},
       {"K: [800, 810, 320, 240]\n", "4 numbers"},
       {"K:\n  rows: 3\n", "not a list"},
       {"%YAML:1.0\nA: [1]\nB: [2]\n", "camera_matrix"},
       {"width: 3\nK: [1, 2\n", "not valid YAML"},
       {"<?xml version=\"1.0\"?>\n<opencv_storage>\n", "XML"}}));
  CAPTURE(text);
  CHECK_THROWS_WITH(read(text), Catch::Contains(cause));
}

}  // namespace calibration_file_test
