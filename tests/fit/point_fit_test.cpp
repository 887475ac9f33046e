#include "curveproj/fit/point_fit.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <vector>

#include "curveproj/fit/decomposition.hpp"
#include "scenes.hpp"

namespace {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

/// The first `flat` points lie in one plane.
Polyline<3> cloud(Random& random, int count, int flat = 0) {
  Eigen::Matrix3d const turn = random.rotation();
  auto point = [&, i = 0](double) mutable -> Eigen::Vector3d {
    return turn * random.vector().cwiseProduct(Eigen::Vector3d(1, 1, i++ < flat ? 0 : 1)) +
           Eigen::Vector3d(5, 6, 7);
  };
  return sampled(point, count, false);
}

double reprojection_error(CameraMatrix const& camera, Polyline<3> const& object, Polyline<2> const& image) {
  Polyline<2> const seen = picture(camera, object);
  double sum = 0;
  for (std::size_t i = 0; i < seen.points.size(); ++i)
    sum += (vec(seen.points[i]) - vec(image.points[i])).squaredNorm();
  return std::sqrt(sum / static_cast<double>(seen.points.size()));
}

}  // namespace

TEST_CASE("the fewest matched points give the exact camera", "[fit]") {
  auto const [kind, count, planar] =
      GENERATE(table<CameraKind, int, bool>({{CameraKind::central, 6, false},
                                             {CameraKind::central, 4, true},
                                             {CameraKind::parallel, 4, false},
                                             {CameraKind::parallel, 3, true}}));
  Random random(GENERATE(range(0, 5)));
  Polyline<3> const object = cloud(random, count, planar ? count : 0);
  CameraMatrix const camera = random_camera(random, object, kind, 2);
  Polyline<2> const image = picture(camera, object);
  CameraFit const fit = fit_camera_to_points(object.points, image.points, {.camera = kind});
  CHECK(reprojection_error(fit.matrix, object, image) < 1e-7);
  CHECK(fit.warnings == (planar ? std::vector{FitWarning::planar_object} : std::vector<FitWarning>{}));
  if (!planar) CHECK(fit.matrix.normalized().isApprox(camera.normalized(), 1e-7));
  if (kind == CameraKind::central) CHECK_NOTHROW(decompose_camera(fit.matrix));
}

TEST_CASE("no nearby camera has a smaller reprojection error", "[fit]") {
  Random random(GENERATE(range(0, 5)));
  Polyline<3> const object = cloud(random, 12);
  CameraMatrix const camera = random_camera(random, object, CameraKind::central, 1.5);
  Polyline<2> image = picture(camera, object);
  for (auto& point : image.points)
    for (double& x : point) x += 4 * random.normal();
  CameraFit const fit = fit_camera_to_points(object.points, image.points);
  CHECK(fit.distance == Approx(reprojection_error(fit.matrix, object, image)));
  CHECK(fit.distance < reprojection_error(camera, object, image));
  for (int entry = 0; entry < 12; ++entry) {
    for (double const factor : {1 - 1e-5, 1 + 1e-5}) {
      CameraMatrix nearby = fit.matrix;
      nearby(entry) *= factor;
      CHECK(reprojection_error(nearby, object, image) >= fit.distance * (1 - 1e-11));
    }
  }
}

TEST_CASE("a point fit warns when the data do not fix the camera", "[fit]") {
  Random random(20);
  auto const fit = [&](Polyline<3> const& object, CameraKind kind) {
    return fit_camera_to_points(object.points,
                                picture(random_camera(random, object, kind, 3), object).points);
  };
  CHECK(fit(cloud(random, 8, 7), CameraKind::central).has(FitWarning::ambiguous));
  CameraFit const distant = fit(cloud(random, 8), CameraKind::parallel);
  CHECK(distant.warnings == std::vector{FitWarning::weak_perspective});
  CHECK_NOTHROW(decompose_camera(distant.matrix));
}

TEST_CASE("matched lists that cannot fix a camera are refused by name", "[fit]") {
  Random random(21);
  Polyline<3> object = cloud(random, 7);
  Polyline<2> image = picture(random_camera(random, object, CameraKind::central, 3), object);
  auto const fit = [&] { return fit_camera_to_points(object.points, image.points); };
  object.points.resize(5);
  CHECK_THROWS_WITH(fit(), Contains("the object has 5 points and the image has 7"));
  image.points.resize(5);
  CHECK_THROWS_WITH(fit(), Contains("at least 6 are needed"));
  object = sampled([](double t) { return Eigen::Vector3d(t, 3 * t, 1); }, 5, false);
  CHECK_THROWS_WITH(fit(), Contains("on one line"));
}

TEST_CASE("every multiple of a camera has the same K, R and t", "[fit]") {
  Random random(GENERATE(range(0, 3)));
  Eigen::Matrix3d const intrinsics{{900, 3, 320}, {0, 850, 240}, {0, 0, 1}};
  Eigen::Matrix3d const rotation = random.rotation();
  Eigen::Vector3d const center = 10 * random.vector();
  CameraMatrix pose;
  pose << rotation, -rotation * center;
  double const factor = GENERATE(1.0, -1.0, 1e-30, -1e300, 1e-300);
  auto const parts = decompose_camera(factor * CameraMatrix(intrinsics * pose));
  CHECK(parts.intrinsics.isApprox(intrinsics, 1e-12));
  CHECK(parts.intrinsics(2, 2) == 1);
  CHECK(parts.rotation.isApprox(rotation, 1e-12));
  CHECK(parts.translation.isApprox(pose.col(3), 1e-12));
  CHECK(parts.center.isApprox(center, 1e-12));
}

TEST_CASE("only a finite central camera is decomposed", "[fit]") {
  CameraMatrix camera{{1, 2, 3, 4}, {0, 1, 5, 0}, {0, 0, 0, 1}};
  CHECK_THROWS_WITH(decompose_camera(camera), Contains("not central"));
  camera.row(2) << 1, 3, 8, 1;
  CHECK_THROWS_WITH(decompose_camera(camera), Contains("not central"));
  camera(0, 0) = std::nan("");
  CHECK_THROWS_WITH(decompose_camera(camera), Contains("NaN"));
}
