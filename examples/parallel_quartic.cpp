// The paper's last example: a quartic that is a parallel image of the object, but not a central one. The
// curves are built by arithmetic, without text.

#include <curveproj/curveproj.hpp>
#include <exception>
#include <iostream>

int main() try {
  using namespace curveproj;
  auto const s = RationalFunction<Rational>::variable();
  SpaceCurve const object(power(s, 4), square(s), s);
  PlaneCurve const image(power(s, 4) + cube(s), square(s) + s);

  auto const parallel = parallel_projection(object, image);
  std::cout << "parallel camera " << parallel.camera() << "\ndirection " << parallel.camera().direction()
            << '\n';

  auto const central = central_projection(object, image, {.field = Field::complex});
  std::cout << "central, even over the complex numbers: " << central.reason() << '\n';

  // The paper's camera, whose first entry it misprints as 1/156.
  Camera const printed{{fraction(1, 256), fraction(-3, 128), fraction(1, 32), fraction(-3, 256)},
                       {0, fraction(1, 16), fraction(1, 8), fraction(-3, 16)},
                       {0, 0, 0, 1}};
  return central.no() && verify_camera(object, image, printed, CameraKind::parallel) ? 0 : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
