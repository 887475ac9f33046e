// Starts, hints, lenses, copies, and fits that are prepared or shared between threads.

#include <catch2/catch.hpp>
#include <cmath>
#include <thread>
#include <vector>

#include "curveproj/fit/point_fit.hpp"
#include "curveproj/fit/prepared.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "partial_scenes.hpp"

namespace hints_test {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

enum class Kind { points, robust, whole, partial };

/// `seen` is the object's exact picture.
CameraFit fit_as(Kind kind, Random& random, Polyline<3> const& object, Polyline<2> seen, FitOptions options) {
  if (kind == Kind::whole) return fit_camera(object, measured(random, seen, 600, 0.3), options);
  if (kind == Kind::partial)
    return find_camera({.curves = {object}}, pieces_of(random, {seen}, {.share = 0.85, .noise = 0.3}),
                       options);
  options.robust = kind == Kind::robust;
  for (std::size_t i = 0; i < seen.points.size(); ++i)
    for (double& x : seen.points[i]) x += (options.robust && i % 2 == 0 ? 200 : 0.3) * random.normal();
  return fit_camera_to_points(object.points, seen.points, options);
}

/// Turned about the object's origin.
CameraMatrix turned(RealCamera const& camera, double angle) {
  CameraMatrix result = camera.matrix();
  result.leftCols<3>() *= Eigen::AngleAxisd(angle, Eigen::Vector3d(0.6, 0, 0.8)).matrix();
  return result;
}

TEST_CASE("every kind of fit takes a start, at any scale and sign", "[fit]") {
  Kind const kind = GENERATE(Kind::points, Kind::robust, Kind::whole, Kind::partial);
  CAPTURE(kind);
  Random random(1);
  Polyline<3> const object = random_curve(random, 200, true);
  RealCamera const camera = real_camera(random, {object}, 4);
  FitOptions const options{.calibration = {.intrinsics = camera.intrinsics},
                           .start = GENERATE(1.0, -1e-3) * turned(camera, 0.15)};
  CameraFit const fit = fit_as(kind, random, object, camera.picture(object), options);
  CHECK(fit.found);
  CHECK(two_way_distance(picture(fit.matrix, object), camera.picture(object)) < 0.3);
}

TEST_CASE("a hopeless start is not found", "[fit]") {
  Random random(2);
  PartialScene const scene = partial_scene(random, {random_curve(random, 200, true)});
  FitOptions options = scene.known();
  options.start = turned(scene.camera, 2.5);
  CHECK(!find_camera(scene.object, scene.image, options).found);

  RealCamera away = scene.camera;
  away.center *= -1;
  options.start = away.matrix();
  Polyline<3> const& curve = scene.object.curves[0];
  CHECK(!fit_camera(curve, scene.camera.picture(curve), options).found);
}

TEST_CASE("every kind of fit estimates k1 and k2, within their deviations", "[fit]") {
  Kind const kind = GENERATE(Kind::points, Kind::robust, Kind::whole, Kind::partial);
  bool const knows_k = GENERATE(false, true);
  CAPTURE(kind, knows_k);
  Random random(3);
  Polyline<3> const object = random_curve(random, 200, true);
  RealCamera camera = real_camera(random, {object}, 1.8);
  camera.distortion = {-0.2, 0.04};
  Calibration known{.image_size = frame_size, .estimate_distortion = true};
  if (knows_k) known.focal_length = camera.intrinsics(0, 0);
  CameraFit const fit = fit_as(kind, random, object, camera.picture(object), {.calibration = known});
  REQUIRE((fit.found && fit.distortion.size() >= 2));
  CHECK(fit.warnings.empty());
  for (int i = 0; i < 2; ++i)
    CHECK(std::abs(fit.distortion[i] - camera.distortion[i]) < 4 * fit.deviations->distortion[i]);
  RealCamera const fitted{fit.parts->intrinsics, fit.parts->rotation, fit.parts->center, fit.distortion};
  CHECK(two_way_distance(fitted.picture(object), camera.picture(object)) < 0.3);
}

TEST_CASE("a small picture does not fix the distortion, and the fit says so", "[fit]") {
  Random random(4);
  Polyline<3> const object = random_curve(random, 100, true);
  RealCamera camera = real_camera(random, {object}, 12);
  camera.intrinsics = square_intrinsics(1000);
  CHECK(fit_as(Kind::points, random, object, camera.picture(object),
               {.calibration = {.intrinsics = camera.intrinsics, .estimate_distortion = true}})
            .has(FitWarning::uncertain_distortion));
}

TEST_CASE("a fisheye lens, and a rational one with a pole, hold to the corners", "[fit]") {
  bool const fisheye = GENERATE(false, true);
  // The rational model's numerator and denominator both vanish near r² = 0.5.
  std::vector<double> const c =
      fisheye ? std::vector{0.03, -0.01, 0.002, 0.001} : std::vector{-2.1, 0.2, 0.0, 0.0, 0.0, -1.9998};
  auto const factor = [&](double r) {
    double const a = std::pow(std::atan(r), 2);
    return fisheye ? std::atan(r) / r * (1 + a * (c[0] + a * (c[1] + a * (c[2] + a * c[3]))))
                   : (1 + r * r * (c[0] + r * r * c[1])) / (1 + r * r * c[5]);
  };
  Random random(5);
  std::vector<std::array<double, 3>> object;
  std::vector<std::array<double, 2>> image;
  for (double const r : {0.1, 0.3, 0.5, 0.6, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3}) {
    Eigen::Vector2d const ray = r * Eigen::Rotation2Dd(random.uniform(0, tau)).matrix().col(0);
    double const z = random.uniform(2, 3);
    object.push_back({z * ray.x(), z * ray.y(), z});
    image.push_back({639.5 + 500 * factor(r) * ray.x(), 479.5 + 500 * factor(r) * ray.y()});
  }
  CameraFit const fit = fit_camera_to_points(
      object, image,
      {.calibration = {.intrinsics = square_intrinsics(500),
                       .distortion = c,
                       .distortion_model = fisheye ? DistortionModel::fisheye : DistortionModel::standard}});
  CHECK((fit.found && fit.distance < 1e-6 && fit.parts->center.norm() < 1e-6));
  CHECK((vec(picture_of(fit, object.back()).value()) - vec(image.back())).norm() < 1e-6);
}

TEST_CASE("all lists each copy, and a region or a distance chooses one", "[fit]") {
  Random random(6);
  Wireframe const object{.curves = {random_curve(random, 200, true)}};
  std::vector<Polyline<2>> image;
  std::vector<RealCamera> cameras;
  for (double const side : {-1, 1}) {
    RealCamera& camera = cameras.emplace_back(real_camera(random, object.curves, 7 + side));
    camera.intrinsics = square_intrinsics(1400);
    camera.center -= 0.22 * side * camera.center.norm() * camera.rotation.row(0).transpose();
    image.push_back(measured(random, camera.picture(object.curves[0]), 600, 0.3));
  }
  auto const shows = [&](CameraFit const& fit, RealCamera const& camera) {
    return fit.found && (fit.parts->center - camera.center).norm() < 0.01 * camera.center.norm();
  };
  FitOptions const known{.calibration = {.intrinsics = square_intrinsics(1400)}};
  FitOptions options = known;
  SECTION("all") {
    options.all = true;
    auto const copies = find_camera(object, image, options).instances;
    REQUIRE(copies.size() == 2);
    for (RealCamera const& camera : cameras) CHECK(shows(copies[0], camera) != shows(copies[1], camera));
  }
  SECTION("region") {
    int const half = GENERATE(0, 1);
    options.region = {640.0 * half, 0, 640, 960};
    CHECK(shows(find_camera(object, image, options), cameras[half]));
  }
  SECTION("distances") {
    RealCamera const& camera = cameras[GENERATE(0, 1)];
    options.distances = {0.9 * camera.center.norm(), 1.1 * camera.center.norm()};
    CHECK(shows(find_camera(object, image, options), camera));
  }
}

TEST_CASE("prepared fits are the plain ones, from any thread and on any number of them", "[fit][threads]") {
  Random random(7);
  PartialScene const scene =
      partial_scene(random, {random_curve(random, 200, true)}, {.share = 0.7, .clutter = 1});
  PreparedObject const object(scene.object);
  PreparedImage const image(scene.image);
  std::array<CameraFit, 3> fits;
  std::vector<std::thread> threads;
  for (unsigned i = 0; i < fits.size(); ++i) {
    threads.emplace_back([&, i] {
      FitOptions options = scene.known();
      options.threads = i + 1;
      fits[i] = fit_prepared(object, image, options);
    });
  }
  for (auto& thread : threads) thread.join();
  CameraFit const plain = find_camera(scene.object, scene.image, scene.known());
  for (CameraFit const& fit : fits) CHECK((fit.found && fit.matrix == plain.matrix));

  Polyline<2> const whole = measured(random, scene.camera.picture(scene.object.curves[0]), 300, 0.5);
  CHECK(fit_prepared(object, PreparedImage({whole})).positions ==
        fit_camera(scene.object.curves[0], whole).positions);
  CHECK(match_prepared({object}, PreparedImage({whole})).at(0).matrix ==
        fit_camera(scene.object.curves[0], whole).matrix);
}

TEST_CASE("of a large catalogue, the true object is fitted and the others have their true distances",
          "[fit]") {
  Random random(8);
  std::vector<Polyline<3>> objects(150);
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i] = random_curve(random, 100, i % 2 == 0);
  Scene const scene(random, objects[77], {.samples = 200});
  auto const matches = match_catalog(objects, scene.image);
  REQUIRE(matches.size() == objects.size());
  CHECK((matches[0].index == 77 && matches[0].found && !matches[1].found));
  CHECK(matches[0].matrix == fit_camera(objects[77], scene.image).matrix);
  CatalogMatch const& last = matches.back();
  CHECK(last.distance ==
        Approx(two_way_distance(picture(last.matrix, objects[last.index]), scene.image)).epsilon(1e-3));
}

TEST_CASE("hints and lenses that make no sense are refused by name", "[fit]") {
  Random random(9);
  Scene const scene(random, random_curve(random, 50, true), {.samples = 50});
  auto const fit = [&](FitOptions const& options) { return fit_camera(scene.object, scene.image, options); };
  CHECK_THROWS_WITH(fit({.up = {{0, 0, 0}}}), Contains("up must be a direction"));
  CHECK_THROWS_WITH(fit({.distances = {{3, 2}}}), Contains("a least and a greater"));
  CHECK_THROWS_WITH(fit({.partial = true, .region = {{0, 0, -1, 5}}}), Contains("positive width"));
  CHECK_THROWS_WITH(fit({.all = true}), Contains("partial images"));
  CHECK_THROWS_WITH(fit({.start = CameraMatrix::Zero()}), Contains("the start is no camera"));
  CHECK_THROWS_WITH(fit({.calibration = {.focal_length = 800}}), Contains("needs the image's size"));
  CHECK_THROWS_WITH(fit({.calibration = {.estimate_distortion = true}}),
                    Contains("to estimate the distortion"));
  CHECK_THROWS_WITH(fit({.calibration = {.distortion_model = DistortionModel::fisheye}}),
                    Contains("needs the intrinsics"));
}

}  // namespace hints_test
