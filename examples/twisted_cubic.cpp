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

/// Prints the centres from which the cubic is seen as the image, and says whether they have that dimension.
bool from_where(char const* name, char const* image, int dimension) {
  auto const centres =
      curveproj::camera_centers(curveproj::parse_space_curve("(s^3, s^2, s)"),
                                curveproj::parse_plane_curve(image), curveproj::CameraKind::central);
  std::cout << name << " is seen from a set of dimension " << centres.dimension << '\n';
  for (auto const& equation : centres.equations) std::cout << "  " << equation << " = 0\n";
  return centres.dimension == dimension;
}

}  // namespace

int main() try {
  bool const as_in_the_paper = ask("The folium X1", "(10t/(t^3+1), 10t^2/(t^3+1))", true) &&
                               ask("The crunodal cubic X2", "y^3 - x*y + 1 = 0", true) &&
                               ask("The cuspidal cubic X3", "(w^3/(w+1), w^2/(w+1))", true) &&
                               ask("The acnodal cubic X4", "((u^3+1)/u, (u^2+1)/u)", true) &&
                               ask("A circle", "x^2 + y^2 = 1", true) && ask("A quintic", "(t, t^5)", false);
  // From its own points, from its tangents, and from almost anywhere.
  bool const from_there = from_where("A conic", "y = x^2", 1) &&
                          from_where("A cuspidal cubic", "y^2 = x^3", 2) &&
                          from_where("A nodal cubic", "y^2 = x^3 + x^2", 3);
  return as_in_the_paper && from_there ? 0 : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
