#include <curveproj/curveproj.hpp>

int main() try {
  auto const object = curveproj::parse_space_curve("(s^3, s^2, s)");
  auto const image = curveproj::parse_plane_curve("(10t/(t^3+1), 10t^2/(t^3+1))");
  return curveproj::central_projection(object, image).yes() ? 0 : 1;
} catch (...) {
  return 1;
}
