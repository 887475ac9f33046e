#include <curveproj/curveproj.hpp>
#include <curveproj/fit.hpp>

bool works() {
  auto const object = curveproj::parse_space_curve("(s^3, s^2, s)");
  auto const image = curveproj::parse_plane_curve("(10t/(t^3+1), 10t^2/(t^3+1))");

  curveproj::Polyline<3> samples;
  curveproj::Polyline<2> seen;
  for (int i = 0; i <= 20; ++i) {
    double const s = i / 10.0;
    samples.points.push_back({s * s * s, s * s, s});
    seen.points.push_back({10 * s / (s * s * s + 1), 10 * s * s / (s * s * s + 1)});
  }
  return curveproj::central_projection(object, image).yes() &&
         curveproj::fit_camera_to_points(samples.points, seen.points).distance < 1e-6;
}
