#include "curveproj/fit/curve_fit.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "scenes.hpp"

namespace {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

Eigen::Vector3d trefoil(double turn) {
  double const t = tau * turn;
  return {std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), std::sin(3 * t)};
}

/// What holds for any fit, good or bad.
void check_contract(Polyline<3> const& object, Polyline<2> const& image, CameraFit const& fit,
                    CameraKind kind) {
  REQUIRE(fit.matrix.allFinite());
  CHECK(fit.distance ==
        Approx(two_way_distance(picture(fit.matrix, object), image)).epsilon(1e-4).margin(1e-5));
  CHECK(std::all_of(object.points.begin(), object.points.end(),
                    [&](auto const& p) { return fit.matrix.row(2).dot(vec(p).homogeneous()) > 0; }));
  if (kind == CameraKind::parallel) CHECK(fit.matrix.row(2) == Eigen::RowVector4d(0, 0, 0, 1));
  if (kind == CameraKind::central) CHECK(fit.matrix.leftCols<3>().determinant() != 0);
  REQUIRE(fit.positions.size() == image.points.size());
  auto const size = static_cast<double>(object.points.size());
  CHECK(std::all_of(fit.positions.begin(), fit.positions.end(),
                    [&](double s) { return s >= 0 && (object.closed ? s < size : s <= size - 1); }));
}

CameraFit checked_fit(Scene const& scene, CameraKind kind = CameraKind::central) {
  CameraFit fit = fit_camera(scene.object, scene.image, {.camera = kind});
  check_contract(scene.object, scene.image, fit, kind);
  return fit;
}

}  // namespace

TEST_CASE("a planted camera is found from noisy samples", "[fit]") {
  CameraKind const kind = GENERATE(CameraKind::central, CameraKind::parallel);
  int const seed = GENERATE(range(0, 4));
  CAPTURE(kind, seed);
  Random random(seed);
  Scene const scene(random, random_curve(random, 200, seed % 2 == 0),
                    {.kind = kind, .distance = 1.5 + seed / 2.0});
  CameraFit const fit = checked_fit(scene, kind);
  CHECK(scene.error(fit.matrix) < 0.3);
  CHECK(fit.warnings.empty());
}

TEST_CASE("without noise, the camera and the positions are exact", "[fit]") {
  bool const closed = GENERATE(false, true);
  Random random(10);
  Polyline<3> const object = random_curve(random, 40, closed);
  CameraMatrix const camera = random_camera(random, object, CameraKind::central, 2);
  // Uneven samples that include the corners, backwards, and from the middle of a closed curve.
  Polyline<3> finer{.closed = closed};
  std::vector<double> positions;
  for (int step = 0; step < 40; ++step) {
    int const i = (closed ? 57 - step : 39 - step) % 40;
    for (double const t : {random.uniform(0.5, 0.9), random.uniform(0.1, 0.5), 0.0}) {
      if (!closed && i == 39 && t > 0) continue;
      Eigen::Vector3d const p = (1 - t) * vec(object.points[i]) + t * vec(object.points[(i + 1) % 40]);
      finer.points.push_back({p.x(), p.y(), p.z()});
      positions.push_back(i + t);
    }
  }
  CameraFit const fit = fit_camera(object, picture(camera, finer));
  CHECK(fit.distance < 1e-8);
  CHECK((fit.matrix / fit.matrix(2, 3)).isApprox(camera / camera(2, 3), 1e-8));
  for (std::size_t i = 0; i < positions.size(); ++i)
    CHECK(std::remainder(fit.positions[i] - positions[i], 40) == Approx(0).margin(1e-6));
}

TEST_CASE("positions stay on their own strand where the image crosses itself", "[fit]") {
  Random random(GENERATE(11, 12));
  Scene const scene(random, sampled(trefoil, 300, true), {.samples = 900, .noise = 2});
  CameraFit const fit = checked_fit(scene);
  double longest_step = 0;
  for (std::size_t i = 1; i < fit.positions.size(); ++i)
    longest_step =
        std::max(longest_step, std::abs(std::remainder(fit.positions[i] - fit.positions[i - 1], 300)));
  CHECK(longest_step < 20);
}

TEST_CASE("a fit repeats, and ignores units and offsets", "[fit]") {
  Random random(13);
  Scene scene(random, random_curve(random, 150, true));
  CameraFit const fit = checked_fit(scene);
  CHECK(fit_camera(scene.object, scene.image).matrix == fit.matrix);

  auto const [object_unit, image_unit] =
      GENERATE(table<double, double>({{1e-6, 1e3}, {1e200, 1e170}, {1e-200, 1e-170}}));
  for (auto& point : scene.object.points)
    for (double& x : point) x = (x + 1e5) * object_unit;
  for (auto& point : scene.image.points)
    for (double& x : point) x = (x - 1e4) * image_unit;
  CameraFit const moved = fit_camera(scene.object, scene.image);
  CHECK(moved.distance / image_unit == Approx(fit.distance).epsilon(1e-6));
  CHECK_THAT(moved.positions, Catch::Matchers::Approx(fit.positions).margin(1e-4));
  CHECK(moved.warnings == fit.warnings);
}

TEST_CASE("samples far denser than their noise are fitted", "[fit]") {
  Random random(14);
  Polyline<3> const object = random_curve(random, 300, GENERATE(false, true));
  Scene const scene(random, object, {.samples = 12'000, .noise = 1});
  CHECK(scene.error(checked_fit(scene).matrix) < 0.15);
}

TEST_CASE("pauses and a repeated first point do no harm", "[fit]") {
  Random random(15);
  Scene scene(random, random_curve(random, 200, true));
  scene.object.points.push_back(scene.object.points.front());
  auto const pause = scene.image.points[100];
  scene.image.points.insert(scene.image.points.begin() + 100, 30, pause);
  scene.image.closed = GENERATE(false, true);
  CHECK(scene.error(checked_fit(scene).matrix) < 0.4);
}

TEST_CASE("a curve fit warns when the data do not fix the camera", "[fit]") {
  Random random(16);
  SECTION("planar") {
    Polyline<3> const object = random_curve(random, 200, GENERATE(false, true), GENERATE(0.0, 1e-5));
    Scene const scene(random, object, {.distance = 2});
    CameraFit const fit = checked_fit(scene);
    CHECK(scene.error(fit.matrix) < 0.3);
    CHECK(fit.has(FitWarning::planar_object));
  }
  SECTION("straight") {
    Scene const scene(random, sampled([](double t) { return Eigen::Vector3d(t, 2 * t, 1 - t); }, 50, false));
    CameraFit const fit = checked_fit(scene);
    CHECK(scene.error(fit.matrix) < 0.5);
    CHECK(fit.has(FitWarning::planar_object));
  }
  SECTION("distant") {
    Scene const scene(random, random_curve(random, 200, true), {.distance = 1000});
    CHECK(checked_fit(scene).warnings == std::vector{FitWarning::weak_perspective});
  }
  SECTION("symmetric") {
    Scene const scene(random, sampled(trefoil, 300, true));
    CameraFit const fit = checked_fit(scene);
    CHECK(scene.error(fit.matrix) < 0.3);
    CHECK(fit.has(FitWarning::ambiguous));
  }
  SECTION("mirrored") {
    Scene scene(random, random_curve(random, 200, true));
    for (auto& point : scene.image.points) point[1] *= -1;
    CHECK(checked_fit(scene).warnings == std::vector{FitWarning::mirrored});
  }
}

TEST_CASE("unrelated and degenerate curves still give a valid camera", "[fit]") {
  int const seed = GENERATE(range(0, 12));
  CAPTURE(seed);
  Random random(seed);
  // Few points on a small grid, so that they often repeat, line up and double back.
  auto const cell = [&] { return std::floor(random.uniform(0, 3)); };
  Polyline<3> object{.points = {{0, 0, 0}, {1, 0, 0}, {3, 0, 0}, {2, 0, 0}}, .closed = seed % 2 == 0};
  Polyline<2> image{.points = {{0, 0}, {2, 0}, {1, 0}, {3, 0}}, .closed = seed % 3 == 0};
  for (int i = 0; i < seed; ++i) object.points.push_back({cell(), cell(), cell()});
  for (int i = 0; i < seed % 4 * 3; ++i) image.points.push_back({cell(), cell()});
  CameraKind const kind = seed % 5 == 1 ? CameraKind::parallel : CameraKind::central;
  check_contract(object, image, fit_camera(object, image, {.camera = kind}), kind);
}

TEST_CASE("bad samples are refused by name", "[fit]") {
  Random random(17);
  Scene scene(random, random_curve(random, 20, false), {.samples = 30});
  auto const fit = [&] { return fit_camera(scene.object, scene.image); };
  CHECK_THROWS_AS(fit_camera(scene.object, scene.image, {.limits = {.samples = 29}}), LimitError);
  scene.image.points[4][1] = HUGE_VAL;
  CHECK_THROWS_WITH(fit(), "point 5 of the image has a coordinate that is infinite");
  scene.image.points.assign(30, {1, 2});
  CHECK_THROWS_WITH(fit(), Contains("the image has 30 points, but they coincide"));
  scene.object.points[0][0] = std::nan("");
  CHECK_THROWS_WITH(fit(), "point 1 of the object has a coordinate that is NaN");
  scene.object.points.clear();
  CHECK_THROWS_WITH(fit(), "the object has 0 points, and at least 4 are needed");
}

TEST_CASE("samples in scan order are refused, not fitted as a scribble", "[fit]") {
  Random random(19);
  Scene scene(random, sampled(trefoil, 200, true));
  std::sort(scene.image.points.begin(), scene.image.points.end());
  CHECK_THROWS_WITH(fit_camera(scene.object, scene.image), Contains("the image are not in order"));
}

TEST_CASE("a loop sorted by a coordinate is refused at any length and thickness", "[fit]") {
  int const count = GENERATE(12, 25, 60, 150);
  double const height = GENERATE(1.0, 0.1);
  CAPTURE(count, height);
  auto const saddle = [](double t) {
    return Eigen::Vector3d(std::cos(tau * t), std::sin(tau * t), 0.3 * std::cos(2 * tau * t + 1));
  };
  Polyline<3> object = sampled(saddle, count, true);
  Polyline<2> image =
      picture(CameraMatrix{{400, 31, 70, 0}, {0, 400 * height, 20 * height, 0}, {0, 0, 0.2, 1}}, object);
  SECTION("the image") {
    std::sort(image.points.begin(), image.points.end(), std::greater{});
    image.closed = false;
    CHECK_THROWS_WITH(fit_camera(object, image), Contains("the image are not in order"));
    CHECK_THROWS_WITH(match_catalog({object}, image), Contains("the image are not in order"));
  }
  SECTION("the object") {
    std::sort(object.points.begin(), object.points.end());
    CHECK_THROWS_WITH(fit_camera(object, image), Contains("the object are not in order"));
  }
}

TEST_CASE("a zigzag is not taken for sorted points", "[fit]") {
  Random random(23);
  Polyline<3> object;
  for (int i = 0; i < 12; ++i)
    object.points.push_back({0.3 * i, i % 2 + random.uniform(0, 0.4), random.uniform(0, 0.6)});
  Polyline<2> const image = picture(CameraMatrix{{300, 0, 10, 0}, {0, 300, 90, 0}, {0, 0, 0.1, 1}}, object);
  CHECK(fit_camera(object, image).distance < 1e-6);
}

TEST_CASE("noise on a curve that rises steadily is not taken for sorted points", "[fit]") {
  int const count = GENERATE(25, 60, 100);
  double const noise = GENERATE(4.0, 8.0);
  CAPTURE(count, noise);
  Random random(count);
  auto const wave = [](double t) {
    return Eigen::Vector3d(3 * t - 1.5, 0.4 * std::sin(7 * t), 0.4 * std::cos(5 * t));
  };
  CameraMatrix const camera{{400, 0, 0, 0}, {0, 400, 90, 0}, {0, 0, 0.1, 1}};
  Polyline<2> image = picture(camera, sampled(wave, count, false));
  for (auto& point : image.points) point[1] += random.uniform(-2 * noise, 2 * noise);
  CameraFit const fit = fit_camera(sampled(wave, 200, false), image);
  CHECK(!fit.has(FitWarning::poor_fit));
  CHECK(fit.distance < 1.5 * noise);
}

TEST_CASE("another object, or a part of the image, is not found and warns", "[fit]") {
  Random random(GENERATE(range(30, 34)));
  Scene scene(random, random_curve(random, 200, false));
  CHECK(fit_camera(scene.object, scene.image).found);
  CameraFit const other = fit_camera(random_curve(random, 200, false), scene.image);
  CHECK(!other.found);
  CHECK(other.has(FitWarning::poor_fit));
  scene.image.points.resize(250);
  CHECK(fit_camera(scene.object, scene.image).has(FitWarning::poor_fit));
}

TEST_CASE("a catalogue is ranked alike on any number of threads", "[fit][threads]") {
  Random random(18);
  std::vector<Polyline<3>> objects(5);
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i] = random_curve(random, 100, i % 2 == 0);
  Scene const scene(random, objects[3], {.samples = 200});
  std::vector<std::size_t> counts;
  auto const matches = match_catalog(
      objects, scene.image, {.threads = 4, .progress = [&](std::size_t done) { counts.push_back(done); }});
  REQUIRE(matches.size() == 5);
  CHECK(counts == std::vector<std::size_t>{1, 2, 3, 4, 5});
  CHECK(matches[0].index == 3);
  CHECK(matches[0].matrix == fit_camera(objects[3], scene.image).matrix);
  CHECK(matches[1].distance > 3 * matches[0].distance);
  auto const serial = match_catalog(objects, scene.image, {.threads = 1});
  for (std::size_t i = 0; i < matches.size(); ++i) {
    CHECK(serial[i].index == matches[i].index);
    CHECK(serial[i].distance == matches[i].distance);
  }

  CHECK(match_catalog({}, scene.image).empty());
  auto const cancel = [](std::size_t) { throw std::runtime_error("cancelled"); };
  CHECK_THROWS_WITH(match_catalog(objects, scene.image, {.threads = 2, .progress = cancel}), "cancelled");
  objects[2].points.resize(2);
  CHECK_THROWS_WITH(match_catalog(objects, scene.image), Contains("the object at index 2 has 2 points"));
}
