#include <catch2/catch.hpp>
#include <cmath>
#include <vector>

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/point_fit.hpp"
#include "partial_scenes.hpp"

namespace camera_model_test {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

enum class Known { lens, size, zero_skew, nothing };

Polyline<3> scattered(Random& random, int count, double thickness = 1) {
  Eigen::Matrix3d const shape = random.rotation() * Eigen::Vector3d(1, 1, thickness).asDiagonal();
  return sampled([&](double) -> Eigen::Vector3d { return shape * random.vector(); }, count, false);
}

/// Changes the camera so that the model is the least that holds it.
FitOptions options_for(Known known, RealCamera& camera) {
  if (known == Known::size) return {.calibration = {.image_size = frame_size}};
  camera.intrinsics(1, 1) *= 1.05;
  camera.intrinsics(0, 2) -= 40;
  if (known != Known::lens) return {.calibration = {.zero_skew = known == Known::zero_skew}};
  camera.distortion = {-0.25, 0.08, 0.002, -0.001, 0.01};
  return {.calibration = {.intrinsics = camera.intrinsics, .distortion = camera.distortion}};
}

/// By OpenCV's formulas, which ignore any skew.
Polyline<2> picture_from_parts(CameraFit const& fit, Polyline<3> const& object) {
  CameraDecomposition const parts = fit.parts.value();
  CHECK((parts.rotation * parts.rotation.transpose()).isIdentity(1e-12));
  CHECK(parts.rotation.determinant() > 0);
  CHECK(parts.translation.isApprox(-parts.rotation * parts.center));
  RealCamera const camera{parts.intrinsics, parts.rotation, parts.center, fit.distortion};
  CHECK(fit.matrix.isApprox(camera.matrix(), 1e-12));
  return camera.picture(object);
}

Polyline<2> noisy(Random& random, Polyline<2> image, double noise) {
  for (auto& point : image.points)
    for (double& x : point) x += noise * random.normal();
  return image;
}

TEST_CASE("few exact matches give each model's camera exactly", "[fit]") {
  auto const [known, count, thickness] = GENERATE(table<Known, int, double>({{Known::lens, 4, 1},
                                                                             {Known::lens, 4, 0},
                                                                             {Known::size, 5, 1},
                                                                             {Known::size, 5, 0},
                                                                             {Known::zero_skew, 6, 1}}));
  int const seed = GENERATE(range(0, 20));
  CAPTURE(known, count, thickness, seed);
  Random random(seed);
  Polyline<3> const object = scattered(random, count, thickness);
  RealCamera camera = real_camera(random, {object}, 1.8 + seed % 5);
  FitOptions const options = options_for(known, camera);
  CameraFit const fit = fit_camera_to_points(object.points, camera.picture(object).points, options);
  CHECK(fit.distance < 1e-6);
  CHECK(fit.matrix.isApprox(camera.matrix(), 1e-6));
  CHECK(fit.found);
}

TEST_CASE("a whole curve gives each model's K, R and t, and they reproduce the picture", "[fit]") {
  Known const known = GENERATE(Known::lens, Known::size, Known::zero_skew);
  int const seed = GENERATE(0, 1);
  CAPTURE(known, seed);
  Random random(seed);
  Polyline<3> const object = random_curve(random, 200, seed == 0, seed == 1 && known == Known::lens ? 0 : 1);
  RealCamera camera = real_camera(random, {object}, 2.5);
  FitOptions const options = options_for(known, camera);
  Polyline<2> const image = measured(random, camera.picture(object), 400, 0.5);
  CameraFit const fit = fit_camera(object, image, options);
  Polyline<2> const seen = picture_from_parts(fit, object);
  CHECK(fit.distance == Approx(two_way_distance(seen, image)).epsilon(0.01));
  CHECK(two_way_distance(seen, camera.picture(object)) < 0.3);
  CHECK(fit.found);
  CHECK(fit.warnings.empty());
}

TEST_CASE("a circle, which many free cameras fit, gives a calibrated one and a warning", "[fit]") {
  Random random(2);
  Polyline<3> const circle =
      sampled([](double t) { return Eigen::Vector3d(std::cos(tau * t), std::sin(tau * t), 0); }, 200, true);
  RealCamera const camera = real_camera(random, {circle}, 2.5);
  CameraFit const fit = fit_camera(circle, measured(random, camera.picture(circle), 400, 0.5),
                                   {.calibration = {.intrinsics = camera.intrinsics}});
  CHECK(two_way_distance(picture(fit.matrix, circle), camera.picture(circle)) < 0.2);
  CHECK(fit.has(FitWarning::ambiguous));
}

TEST_CASE("the standard deviations are those of repeated measurements", "[fit]") {
  Known const known = GENERATE(Known::lens, Known::size, Known::zero_skew, Known::nothing);
  CAPTURE(known);
  Random random(3);
  Polyline<3> const object = scattered(random, 30);
  RealCamera camera = real_camera(random, {object}, 2.5);
  FitOptions const options = options_for(known, camera);
  constexpr int trials = 100;
  Eigen::Vector4d squares = Eigen::Vector4d::Zero();
  for (int trial = 0; trial < trials; ++trial) {
    CameraFit const fit =
        fit_camera_to_points(object.points, noisy(random, camera.picture(object), 0.5).points, options);
    CameraDeviations const deviations = fit.deviations.value();
    squares.head<3>() += (fit.parts->center - camera.center).cwiseQuotient(deviations.center).cwiseAbs2();
    double const miss = fit.parts->intrinsics(0, 0) - camera.intrinsics(0, 0);
    squares[3] += known == Known::lens ? 1 + miss + deviations.focal_length
                                       : std::pow(miss / deviations.focal_length, 2);
  }
  for (double const sum : squares) CHECK(std::sqrt(sum / trials) == Approx(1).margin(0.25));
}

TEST_CASE("orthographic cameras have orthogonal rows of the right length", "[fit]") {
  Random random(4);
  auto const [kind, size] = GENERATE(
      table<CameraKind, double>({{CameraKind::orthographic, 1}, {CameraKind::scaled_orthographic, 80}}));
  Polyline<3> const object = random_curve(random, 200, true);
  CameraMatrix camera = CameraMatrix::Zero();
  camera.topLeftCorner<2, 3>() = size * random.rotation().topRows<2>();
  camera.col(3) << 5, 7, 1;
  Polyline<2> const image = noisy(random, picture(camera, object), 0.003 * size);
  for (CameraFit const& fit : {fit_camera(object, image, {.camera = kind}),
                               fit_camera_to_points(object.points, image.points, {.camera = kind})}) {
    Eigen::Matrix2d const products =
        fit.matrix.topLeftCorner<2, 3>() * fit.matrix.topLeftCorner<2, 3>().transpose();
    CHECK((products / (size == 1 ? 1 : products(0, 0))).isIdentity(1e-12));
    CHECK(fit.matrix.isApprox(camera, 2e-3));
  }
}

TEST_CASE("robust matching names the wrong matches, which otherwise give a warning", "[fit]") {
  Known const known = GENERATE(Known::lens, Known::size, Known::zero_skew, Known::nothing);
  std::size_t const every = GENERATE(2, 4, 60);
  CAPTURE(known, every);
  Random random(every);
  Polyline<3> const object = scattered(random, 60);
  RealCamera camera = real_camera(random, {object}, 3);
  FitOptions options = options_for(known, camera);
  Polyline<2> image = noisy(random, camera.picture(object), 0.5);
  std::vector<std::size_t> wrong;
  for (std::size_t i = 1; i < 60; i += every) {
    wrong.push_back(i);
    double const angle = random.uniform(0, tau);
    double const distance = random.uniform(20, 200);
    image.points[i] = {image.points[i][0] + distance * std::cos(angle),
                       image.points[i][1] + distance * std::sin(angle)};
  }
  CameraFit const plain = fit_camera_to_points(object.points, image.points, options);
  CHECK((plain.has(FitWarning::poor_fit) && !plain.found));
  options.robust = true;
  CameraFit const fit = fit_camera_to_points(object.points, image.points, options);
  CHECK(fit.found);
  CHECK(fit.outliers == wrong);
  CHECK(fit.distance < 0.85);
}

TEST_CASE("matches that are all wrong are not found", "[fit]") {
  Random random(5);
  Polyline<3> const other = scattered(random, 20);
  RealCamera const camera = real_camera(random, {other}, 3);
  CHECK(!fit_camera_to_points(scattered(random, 20).points, camera.picture(other).points, {.robust = true})
             .found);
}

TEST_CASE("a fit warns of a K that is wrong, implausible or uncertain", "[fit]") {
  Random random(6);
  Polyline<3> const object = scattered(random, 40);
  RealCamera camera = real_camera(random, {object}, 2.5);
  FitOptions options;
  auto const fit = [&](double noise = 0.3) {
    return fit_camera_to_points(object.points, noisy(random, camera.picture(object), noise).points, options);
  };
  SECTION("wrong") {
    options.calibration.intrinsics = square_intrinsics(1500);
    CHECK(fit().has(FitWarning::poor_fit));
  }
  SECTION("mirrored") {
    options.calibration.intrinsics = camera.intrinsics;
    camera.intrinsics(1, 1) *= -1;
    CameraFit const mirrored = fit();
    CHECK((mirrored.has(FitWarning::mirrored) && !mirrored.found));
  }
  SECTION("implausible") {
    camera.intrinsics(1, 1) *= 3;
    CHECK(fit().warnings == std::vector{FitWarning::implausible_intrinsics});
  }
  SECTION("uncertain") {
    camera = real_camera(random, {object}, 30);
    CameraFit const distant = fit(1);
    CHECK((distant.has(FitWarning::uncertain_intrinsics) || distant.has(FitWarning::weak_perspective)));
  }
}

TEST_CASE("a calibration that no camera has is refused by name", "[fit]") {
  Random random(7);
  Polyline<3> const object = scattered(random, 10);
  RealCamera const camera = real_camera(random, {object}, 3);
  auto const fit = [&](Calibration const& calibration, CameraKind kind = CameraKind::central) {
    return fit_camera_to_points(object.points, camera.picture(object).points,
                                {.camera = kind, .calibration = calibration});
  };
  CHECK_THROWS_WITH(fit({.intrinsics = camera.intrinsics.transpose()}), Contains("upper triangular"));
  CHECK_THROWS_WITH(fit({.intrinsics = square_intrinsics(0)}), Contains("positive diagonal"));
  CHECK_THROWS_WITH(fit({.distortion = {0.1}}), Contains("needs the intrinsics"));
  CHECK_THROWS_WITH(fit({.image_size = {{0, 5}}}), Contains("must be positive"));
  CHECK_THROWS_WITH(fit({.zero_skew = true}, CameraKind::parallel), Contains("central camera only"));
  CHECK_THROWS_WITH(fit({.intrinsics = camera.intrinsics, .distortion = {-50}}), Contains("lies outside"));
}

}  // namespace camera_model_test
