#include <curveproj/readers.hpp>
#include <iostream>

int main() try {
  auto const object = curveproj::read_any_file("knot.obj").wireframe;
  auto const photograph = curveproj::read_photograph("knot.jpg");
  auto const calibration = curveproj::read_calibration("knot.yml");
  auto const fit = curveproj::fit_photograph(object, photograph.view, {.calibration = calibration});
  std::cout << fit.matrix << '\n';
  return fit.found ? 0 : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
