#include "curveproj/fit/scene_fit.hpp"

#include <catch2/catch.hpp>
#include <chrono>
#include <cmath>
#include <stop_token>
#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "partial_scenes.hpp"

namespace scene_fit_test {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

/// The edges and faces of a box.
void add_box(Wireframe& solid, Eigen::Vector3d const& low, Eigen::Vector3d const& high) {
  std::size_t const base = solid.surface.vertices.size();
  for (int i = 0; i < 8; ++i)
    solid.surface.vertices.push_back(
        {(i & 1 ? high : low).x(), (i & 2 ? high : low).y(), (i & 4 ? high : low).z()});
  for (std::size_t const a : {1, 2, 4}) {
    std::size_t const b = a == 4 ? 1 : 2 * a;
    for (std::size_t const corner : {base, base + 7 - a - b}) {
      solid.surface.triangles.push_back({corner, corner + a, corner + a + b});
      solid.surface.triangles.push_back({corner, corner + a + b, corner + b});
      for (std::size_t const from : {corner, corner + b})
        solid.curves.push_back({{solid.surface.vertices[from], solid.surface.vertices[from + a]}});
    }
  }
}

TEST_CASE("an object is found among clutter, with the pieces that belong to it", "[fit]") {
  int const seed = GENERATE(range(0, 4));
  CAPTURE(seed);
  Random random(seed);
  PartialScene const scene =
      partial_scene(random, {random_curve(random, 300, seed % 2 == 0)}, {.share = 0.7, .clutter = 1});
  CameraFit const fit = find_camera(scene.object, scene.image, scene.known());
  REQUIRE(fit.found);
  CHECK(fit.warnings.empty());
  CHECK(scene.error(fit.matrix) < 0.5);
  CHECK(fit.distance == Approx(0.5).margin(0.1));
  CHECK(fit.share_seen == Approx(0.7).margin(0.15));
  CHECK(fit.parts.value().intrinsics == scene.camera.intrinsics);
  double right = 0;
  double wrong = 0;
  for (MatchedPiece const& piece : fit.pieces) {
    REQUIRE(piece.last < scene.image.at(piece.image_curve).points.size());
    (piece.image_curve < scene.true_pieces ? right : wrong) +=
        static_cast<double>(piece.last - piece.first + 1);
  }
  CHECK(right > 0.9 * count_of({scene.image.begin(), scene.image.begin() + scene.true_pieces}));
  CHECK(wrong < 0.03 * right);
}

TEST_CASE("every camera model is found from a partial view of several curves", "[fit]") {
  Random random(5);
  std::vector const curves{random_curve(random, 200, true), random_curve(random, 200, false)};
  PartialScene scene{{.curves = curves}, real_camera(random, curves, 3)};
  FitOptions options;
  std::string const model = GENERATE("a lens", "the focal length", "zero skew", "free");
  CAPTURE(model);
  if (model == "a lens") {
    scene.camera.distortion = {-0.3, 0.1, 0.002, -0.001};
    options = scene.known();
  } else if (model == "the focal length") {
    options.calibration.image_size = frame_size;
  } else if (model == "zero skew") {
    scene.camera.intrinsics(1, 1) *= 1.08;
    options.calibration.zero_skew = true;
  } else {
    scene.camera.intrinsics(0, 2) += 50;
  }
  scene.shoot(random, {.share = 0.7});
  CameraFit const fit = find_camera(scene.object, scene.image, options);
  REQUIRE(fit.found);
  CHECK(scene.error(fit.matrix) < 0.4);
  CameraDeviations const deviations = fit.deviations.value();
  CHECK((fit.parts->center - scene.camera.center).norm() < 4 * deviations.center.norm());
  CHECK(std::abs(fit.parts->intrinsics(0, 0) - 990) <= 4 * deviations.focal_length);
  CHECK(deviations.focal_length < 10);
  auto const point = curves[0].points[7];
  CHECK((vec(picture_of(fit, point).value()) - vec(scene.camera.picture({{point}}).points[0])).norm() < 1);
}

TEST_CASE("a partial view is found from samples far denser than their noise", "[fit]") {
  Random random(1);
  PartialScene const scene =
      partial_scene(random, {random_curve(random, 300, true)}, {.share = 0.7, .step = 0.002});
  CameraFit const fit = find_camera(scene.object, scene.image, scene.known());
  CHECK(fit.found);
  CHECK(scene.error(fit.matrix) < 0.1);
}

TEST_CASE("a parallel camera is found from a partial view", "[fit]") {
  Random random(6);
  Polyline<3> const curve = random_curve(random, 300, true);
  CameraMatrix camera = CameraMatrix::Zero();
  camera.topLeftCorner<2, 3>() = 90 * random.rotation().topRows<2>();
  camera.col(3) << 600, 400, 1;
  auto const image = pieces_of(random, {picture(camera, curve)}, {.share = 0.7});
  CameraFit const fit =
      find_camera({.curves = {curve}}, image,
                  {.camera = GENERATE(CameraKind::parallel, CameraKind::scaled_orthographic)});
  CHECK(fit.found);
  CHECK(fit.matrix.row(2) == camera.row(2));
  CHECK(two_way_distance(picture(fit.matrix, curve), picture(camera, curve)) < 0.4);
}

TEST_CASE("a long track is found from close by, with gaps and a third out of the frame", "[fit]") {
  int const seed = GENERATE(range(0, 4));
  CAPTURE(seed);
  Random random(seed);
  TrackScene const scene(random);
  CHECK(static_cast<double>(scene.in_frame.points.size()) / 1100 == Approx(2.0 / 3).margin(0.03));
  FitOptions options = scene.known();
  options.partial = true;
  CameraFit const fit = fit_camera(scene.object.curves[0], scene.image[0], options);
  REQUIRE(fit.found);
  CHECK(scene.error_in_frame(fit.matrix) < 0.5);
  CHECK((fit.parts->center - scene.camera.center).norm() < 0.05);
}

TEST_CASE("an object that is not there is not found, whatever the clutter", "[fit][.long]") {
  Random random(GENERATE(7, 8));
  PartialScene const scene =
      partial_scene(random, {random_curve(random, 300, true)}, {.share = 0.7, .clutter = 1});
  CameraFit const fit =
      find_camera({.curves = {random_curve(random, 300, true)}}, scene.image, scene.known());
  CHECK(!fit.found);
  CHECK(fit.has(FitWarning::poor_fit));
  CHECK(fit.matrix.allFinite());
}

TEST_CASE("a solid's hidden edges are not expected, and a symmetric one is ambiguous", "[fit]") {
  Random random(8);
  Wireframe solid;
  add_box(solid, {0, 0, 0}, {3, 2, 1.2});
  bool const symmetric = GENERATE(false, true);
  if (!symmetric) add_box(solid, {0.3, 0.4, 1.2}, {1.3, 1.1, 2.3});
  Eigen::Vector3d const center(7, -5, 6);
  Eigen::Vector3d const forward = (Eigen::Vector3d(1.5, 1, 1) - center).normalized();
  RealCamera camera{square_intrinsics(1400), {}, center};
  camera.rotation.row(0) = forward.cross(Eigen::Vector3d::UnitZ()).normalized();
  camera.rotation.row(1) = forward.cross(camera.rotation.row(0).transpose());
  camera.rotation.row(2) = forward;
  auto const edges = visible_curves({.matrix = camera.matrix()}, solid);
  if (symmetric)
    CHECK(std::ranges::count_if(edges, [](auto const& edge) { return length_of(edge) > 20; }) == 9);
  CameraFit const fit = find_camera(solid, pieces_of(random, edges, {.share = 1, .noise = 0.3}),
                                    {.calibration = {.intrinsics = camera.intrinsics}});
  REQUIRE(fit.found);
  CHECK(fit.share_seen > 0.93);
  CHECK(fit.has(FitWarning::ambiguous) == symmetric);
  if (!symmetric) CHECK((fit.parts->center - center).norm() < 0.05);
}

TEST_CASE("one table breaks at jumps and at NaN, in any units", "[fit]") {
  Random random(9);
  PartialScene scene =
      partial_scene(random, {random_curve(random, 300, true), random_curve(random, 300, false)});
  bool const marked = GENERATE(false, true);
  double const unit = marked ? 1e-150 : 1e3;
  Polyline<2> table;
  std::vector<std::size_t> starts;
  for (auto const& piece : scene.image) {
    // A gap of a few steps is no jump.
    if (marked || table.points.empty() ||
        (vec(table.points.back()) / unit - vec(piece.points[0])).norm() > 20)
      starts.push_back(table.points.size());
    for (auto const& [x, y] : piece.points) table.points.push_back({unit * x, unit * y});
    if (marked) table.points.push_back({std::nan(""), 0});
  }
  FitOptions options = scene.known();
  options.calibration.intrinsics->topRows<2>() *= unit;
  CameraFit fit = find_camera(scene.object, {table}, options);
  REQUIRE(fit.found);
  CHECK(fit.distance / unit == Approx(0.5).margin(0.1));
  fit.matrix.topRows<2>() /= unit;
  CHECK(scene.error(fit.matrix) < 0.3);
  for (MatchedPiece const& piece : fit.pieces) {
    CAPTURE(marked, starts, piece.first, piece.last);
    CHECK(std::ranges::upper_bound(starts, piece.first) == std::ranges::upper_bound(starts, piece.last));
  }
}

TEST_CASE("a catalogue is matched to a partial image alike on any number of threads", "[fit][threads]") {
  Random random(10);
  PartialScene const scene = partial_scene(random, {random_curve(random, 200, true)}, {.share = 0.8});
  std::vector<Wireframe> const objects{{.curves = {random_curve(random, 200, false)}}, scene.object};
  auto const matches =
      match_catalog(objects, scene.image, {.threads = 2, .calibration = scene.known().calibration});
  REQUIRE(matches.size() == 2);
  CHECK((matches[0].index == 1 && matches[0].found && !matches[1].found));
  CHECK(matches[0].matrix == find_camera(scene.object, scene.image, scene.known()).matrix);
}

TEST_CASE("fits obey a time limit and a stop token", "[fit]") {
  Random random(11);
  PartialScene const scene = partial_scene(random, {random_curve(random, 200, true)});
  std::stop_source stop;
  stop.request_stop();
  CHECK_THROWS_AS(find_camera(scene.object, scene.image, {.stop_token = stop.get_token()}), Interrupted);
  CHECK_THROWS_AS(
      fit_camera(scene.object.curves[0], scene.image[0], {.time_limit = std::chrono::nanoseconds(1)}),
      Interrupted);
  CHECK_THROWS_AS(match_catalog(std::vector(3, scene.object), scene.image,
                                {.threads = 3, .stop_token = stop.get_token()}),
                  Interrupted);
}

TEST_CASE("degenerate scenes are refused by name, or not found", "[fit]") {
  Wireframe object{.curves = {{{{0, 0, 0}, {1, 0, 0}}}}};
  std::vector<Polyline<2>> const line{{{{0, 0}, {5, 5}}}};
  CameraFit const fit = find_camera(object, line);
  CHECK((!fit.found && fit.matrix.allFinite() && !fit.warnings.empty()));
  CHECK_THROWS_WITH(find_camera(object, {}), "the image has no points");
  CHECK_THROWS_WITH(find_camera({}, line), "the object has no points");
  CHECK_THROWS_WITH(find_camera(object, {{{{1, 1}, {1, 1}}}}), Contains("the image has no curve"));
  CHECK_THROWS_WITH(find_camera(object, {line[0], {{{1, HUGE_VAL}}}}),
                    Contains("point 1 of curve 2 of the image"));
  CHECK_THROWS_AS(find_camera(object, line, {.limits = {.samples = 1}}), LimitError);
  CHECK_THROWS_WITH(find_camera(object, line, {.robust = true}), Contains("robust is for matched points"));
  object.surface.triangles.push_back({0, 1, 2});
  CHECK_THROWS_WITH(find_camera(object, line), Contains("names vertex 0"));
}

}  // namespace scene_fit_test
