#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <vector>

#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/point_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "partial_scenes.hpp"

namespace verdict_test {

using namespace curveproj;
using namespace curveproj::scenes;

FitOptions known(RealCamera const& camera) { return {.calibration = {.intrinsics = camera.intrinsics}}; }

Polyline<2> jittered(Random& random, Polyline<2> image) {
  for (auto& point : image.points)
    for (double& x : point) x += 0.5 * random.normal();
  return image;
}

/// The edges of an L-shaped prism.
std::vector<Polyline<3>> bracket(double arm) {
  std::vector<std::array<double, 2>> const corners{{0, 0}, {arm, 0}, {arm, 1}, {1, 1},
                                                   {1, 3}, {0, 3},   {0, 0}};
  std::vector<Polyline<3>> edges;
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
    auto const [x, y] = corners[i];
    for (double const z : {0, 2}) edges.push_back({{{x, y, z}, {corners[i + 1][0], corners[i + 1][1], z}}});
    edges.push_back({{{x, y, 0}, {x, y, 2}}});
  }
  return edges;
}

TEST_CASE("a sparse picture of another curve is not found, though a free camera comes close", "[fit]") {
  int const samples = GENERATE(12, 30);
  Random random(samples);
  for (int trial = 0; trial < 12; ++trial) {
    Scene const scene(random, random_curve(random, 200, false), {.samples = samples});
    CameraFit const fit = fit_camera(random_curve(random, 200, false), scene.image);
    CHECK((!fit.found && fit.significance < 2));
  }
}

TEST_CASE("as many matches as fix a camera are no evidence for it", "[fit]") {
  std::vector<std::array<double, 3>> const corners{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
  CameraFit const fit = fit_camera_to_points(corners, {{3, 1}, {90, 7}, {70, 60}, {5, 80}});
  CHECK(fit.distance < 1e-9);
  CHECK((!fit.found && fit.significance == 0));
}

TEST_CASE("a bump is named, and the right object has none", "[fit]") {
  Random random(GENERATE(1, 2));
  Polyline<3> const curve = random_curve(random, 300, false);
  RealCamera const camera = real_camera(random, {curve}, 4);
  Polyline<2> const truth = camera.picture(curve);
  Polyline<2> const image = measured(random, truth, 700, 0.5);
  FitOptions options = known(camera);
  options.partial = GENERATE(false, true);
  CHECK(fit_camera(curve, image, options).contradicted.empty());

  // 15 px high, across the picture, about sample 150.
  Eigen::Vector2d const along = (vec(truth.points[151]) - vec(truth.points[149])).normalized();
  double const depth = (camera.rotation * (vec(curve.points[150]) - camera.center)).z();
  Eigen::Vector3d const top = camera.rotation.transpose() * Eigen::Vector3d(-along.y(), along.x(), 0) * 15 *
                              depth / camera.intrinsics(0, 0);
  Polyline<3> bumped = curve;
  for (int i = -20; i <= 20; ++i)
    for (int k = 0; k < 3; ++k) bumped.points[150 + i][k] += top[k] * (1 + std::cos(tau * i / 40)) / 2;
  CameraFit const fit = fit_camera(bumped, image, options);
  CHECK(fit.has(FitWarning::poor_fit));
  REQUIRE(!fit.contradicted.empty());
  double const width = (vec(curve.points[170]) - vec(curve.points[150])).norm() +
                       (vec(curve.points[130]) - vec(curve.points[150])).norm();
  for (ContradictedPart const& part : fit.contradicted) {
    CHECK(part.object_curve == 0U);
    CHECK((vec(part.points[part.points.size() / 2]) - vec(curve.points[150])).norm() < width);
  }
}

TEST_CASE("other proportions are named, in a catalogue too", "[fit]") {
  Random random(3);
  PartialScene const scene = partial_scene(random, bracket(4), {.share = 1});
  auto const matches = match_catalog({{.curves = bracket(5)}, scene.object}, scene.image,
                                     {.calibration = scene.known().calibration});
  CHECK((matches[0].index == 1 && matches[0].found && matches[0].warnings.empty()));
  CHECK(matches[0].significance ==
        Approx(find_camera(scene.object, scene.image, scene.known()).significance - std::log10(2)));
  CHECK(std::ranges::count(matches[1].warnings, FitWarning::poor_fit) == 1);
  CHECK(!find_camera({.curves = bracket(5)}, scene.image, scene.known()).contradicted.empty());
}

TEST_CASE("a distant square has a rival that tilts the other way, and a near one has none", "[fit]") {
  Random random(GENERATE(range(0, 5)));
  Polyline<3> const square{{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {0.5, 0.5, 0}, {-0.5, 0.5, 0}}};
  double const distance = GENERATE(4.0, 25.0);
  Eigen::Matrix3d const tilt(Eigen::AngleAxisd(0.7, Eigen::Vector3d(0.6, 0.8, 0)));
  RealCamera const camera{square_intrinsics(900), tilt, -distance * tilt.row(2).transpose()};
  CameraFit const fit =
      fit_camera_to_points(square.points, jittered(random, camera.picture(square)).points, known(camera));
  CHECK(fit.has(FitWarning::ambiguous) == (distance > 4));
  REQUIRE(fit.rivals.size() == (distance > 4 ? 1 : 0));
  for (RivalCamera const& rival : fit.rivals) {
    CHECK((!rival.symmetry && rival.distance >= fit.distance && rival.distance < 1.5));
    CHECK(two_way_distance(picture(rival.matrix, square), camera.picture(square)) < 1.5);
  }
}

TEST_CASE("a symmetry is said to be one, and up chooses the side", "[fit]") {
  Random random(4);
  // A flat figure with one mirror line, which a half turn about that line takes to itself.
  Polyline<3> const leaf = sampled(
      [](double t) {
        double const r = 1 + 0.3 * std::cos(2 * tau * t) + 0.25 * std::cos(5 * tau * t);
        return Eigen::Vector3d(r * std::cos(tau * t), r * std::sin(tau * t), 0);
      },
      300, true);
  Eigen::Matrix3d const tilt(Eigen::AngleAxisd(0.6, Eigen::Vector3d(0.6, 0.8, 0)));
  RealCamera const camera{square_intrinsics(900), tilt, -4 * tilt.row(2).transpose()};
  Polyline<2> const image = measured(random, camera.picture(leaf), 600, 0.5);
  FitOptions options = known(camera);
  options.partial = GENERATE(false, true);
  CameraFit const free = fit_camera(leaf, image, options);
  REQUIRE((free.found && !free.rivals.empty()));
  CHECK(free.rivals[0].symmetry);
  for (double const side : {1.0, -1.0}) {
    options.up = {0, 0, side};
    CameraFit const fit = fit_camera(leaf, image, options);
    CHECK((fit.found && fit.rivals.empty() && side * fit.parts->center.z() > 3));
  }
}

TEST_CASE("the true centre lies within two deviations about 95 times in 100", "[fit]") {
  using Fit = std::function<CameraFit(Random&, Polyline<3> const&, RealCamera const&)>;
  auto const points = [](int count) -> Fit {
    return [count](Random& random, Polyline<3> curve, RealCamera const& camera) {
      for (int i = 0; i < count; ++i) curve.points[i] = curve.points[i * 200 / count];
      curve.points.resize(count);
      return fit_camera_to_points(curve.points, jittered(random, camera.picture(curve)).points,
                                  known(camera));
    };
  };
  auto const samples = [](int count) -> Fit {
    return [count](Random& random, Polyline<3> const& curve, RealCamera const& camera) {
      return fit_camera(curve, measured(random, camera.picture(curve), count, 0.5), known(camera));
    };
  };
  Fit const partial = [](Random& random, Polyline<3> const& curve, RealCamera const& camera) {
    return find_camera({.curves = {curve}}, pieces_of(random, {camera.picture(curve)}, {.share = 0.7}),
                       known(camera));
  };
  std::vector<std::pair<Fit, int>> const kinds{{points(4), 400},  {points(5), 400},   {points(20), 300},
                                               {samples(30), 80}, {samples(300), 80}, {partial, 60}};
  std::size_t const kind = GENERATE(range(0, 6));
  Random random(kind);
  double within = 0;
  double count = 0;
  for (int trial = 0; trial < kinds[kind].second; ++trial) {
    Polyline<3> const curve = random_curve(random, 200, false);
    RealCamera const camera = real_camera(random, {curve}, 4);
    CameraFit const fit = kinds[kind].first(random, curve, camera);
    if (!fit.found) continue;
    within += static_cast<double>(
        ((fit.parts->center - camera.center).array().abs() <= 2 * fit.deviations->center.array()).count());
    count += 3;
  }
  CAPTURE(kind, count);
  CHECK(count > 0.8 * 3 * kinds[kind].second);
  CHECK(within / count == Approx(0.945).margin(0.045));
}

TEST_CASE("a partial view is found under large noise", "[fit]") {
  Random random(GENERATE(1, 2, 3));
  PartialScene const scene =
      partial_scene(random, {random_curve(random, 300, true)}, {.share = 0.85, .noise = 8});
  CameraFit const fit = find_camera(scene.object, scene.image, scene.known());
  CHECK(fit.found);
  CHECK(scene.error(fit.matrix) < 8);
}

TEST_CASE("a few clicks on each curve are enough", "[fit]") {
  Random random(5);
  std::vector curves{random_curve(random, 200, false, 0.5)};
  curves.push_back({{{-2, -2, 0}, {2, -1, 1}}});
  curves.push_back({{{-2, 2, 0}, {-1, -2, 1}}});
  PartialScene scene{{.curves = curves}, real_camera(random, curves, 4)};
  for (auto const& curve : curves)
    scene.image.push_back(
        measured(random, scene.camera.picture(curve), curve.points.size() > 2 ? 16 : 2, 0.5));
  CameraFit const fit = find_camera(scene.object, scene.image, scene.known());
  CHECK(fit.found);
  CHECK(fit.pieces.size() == 3);
  CHECK(scene.error(fit.matrix) < 1);
}

TEST_CASE("corners that are clicked several times do not put another object there", "[fit]") {
  Random random(7);
  std::array<double, 2> const a{400, 300}, b{800, 350}, c{700, 700}, d{350, 600}, e{600, 150};
  std::vector<Polyline<2>> const drawing{{{a, b, c, d}, true}, {{a, e, b}}, {{d, e, c}}};
  CHECK(!find_camera({.curves = {random_curve(random, 100, true)}}, drawing,
                     {.calibration = {.intrinsics = square_intrinsics(1000)}})
             .found);
}

TEST_CASE("a cloud of tiny curves does not match everything", "[fit][.long]") {
  Random random(6);
  PartialScene scene = partial_scene(random, {random_curve(random, 300, true)}, {.share = 1});
  scene.object.curves.clear();
  Eigen::Vector3d const shape(1, 1, GENERATE(0.0, 1.0));
  for (int i = 0; i < 100'000; ++i) {
    Eigen::Vector3d const from = random.vector().cwiseProduct(shape);
    Eigen::Vector3d const to = from + 0.02 * random.vector().cwiseProduct(shape);
    scene.object.curves.push_back({{{from.x(), from.y(), from.z()}, {to.x(), to.y(), to.z()}}});
  }
  CHECK(!find_camera(scene.object, scene.image, scene.known()).found);
}

}  // namespace verdict_test
