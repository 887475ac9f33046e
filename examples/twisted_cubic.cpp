// The paper's examples of central projection: which plane curves are pictures of the twisted cubic?

#include <curveproj/curveproj.hpp>
#include <exception>
#include <iostream>

namespace {

/// Prints the answer, and says whether it is the expected one.
bool ask(char const* name, char const* image, bool expected) {
  auto const result = curveproj::central_projection(curveproj::parse_space_curve("(s^3, s^2, s)"),
                                                    curveproj::parse_plane_curve(image));
  std::cout << name << ' ' << image << '\n';
  if (result.yes()) {
    std::cout << "  camera " << result.camera() << "\n  centre " << result.camera().center() << '\n';
  } else {
    std::cout << "  no: " << result.reason() << '\n';
  }
  return result.yes() == expected;
}

}  // namespace

int main() try {
  bool const as_in_the_paper = ask("The folium X1", "(10t/(t^3+1), 10t^2/(t^3+1))", true) &&
                               ask("The crunodal cubic X2", "y^3 - x*y + 1 = 0", true) &&
                               ask("The cuspidal cubic X3", "(w^3/(w+1), w^2/(w+1))", true) &&
                               ask("The acnodal cubic X4", "((u^3+1)/u, (u^2+1)/u)", true) &&
                               ask("A circle", "x^2 + y^2 = 1", true) && ask("A quintic", "(t, t^5)", false);
  return as_in_the_paper ? 0 : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
