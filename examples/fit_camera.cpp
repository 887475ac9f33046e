// Recovers a camera from a knot and a picture of it whose samples do not correspond to the knot's.

#include <cmath>
#include <curveproj/fit.hpp>
#include <exception>
#include <iostream>
#include <numbers>

namespace {

Eigen::Vector3d knot(double turn) {
  double const t = 2 * std::numbers::pi * turn;
  return {std::sin(t) + 2 * std::sin(2 * t), 1.3 * std::cos(t) - 2 * std::cos(2 * t),
          std::sin(3 * t) + 0.6 * std::cos(t)};
}

}  // namespace

int main() try {
  curveproj::Polyline<3> object{.closed = true};
  for (int i = 0; i < 400; ++i) {
    Eigen::Vector3d const p = knot(i / 400.0);
    object.points.push_back({p.x(), p.y(), p.z()});
  }

  // Seen from (0, 0, -10) with a focal length of 800 px: whole pixels, another start, the other direction.
  curveproj::Polyline<2> image{.closed = true};
  for (int i = 0; i < 250; ++i) {
    Eigen::Vector3d const p = knot(0.3 - i / 250.0) + Eigen::Vector3d(0, 0, 10);
    image.points.push_back({std::round(320 + 800 * p.x() / p.z()), std::round(240 + 800 * p.y() / p.z())});
  }

  auto const fit = curveproj::fit_camera(object, image);
  auto const camera = curveproj::decompose_camera(fit.matrix);
  std::cout << "distance " << fit.distance << " px\n"
            << "focal length " << camera.intrinsics(0, 0) << " px\n"
            << "centre " << camera.center.transpose() << '\n';
  for (auto const warning : fit.warnings) std::cout << "warning: " << curveproj::describe(warning) << '\n';
  return fit.distance < 0.5 ? 0 : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
