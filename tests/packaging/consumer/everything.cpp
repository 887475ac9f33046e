#include "everything.hpp"

int main() try {
  return curveproj::parallel_projection(twisted_cubic(), curveproj::parse_plane_curve("y^2 = x^3")).yes() ? 0
                                                                                                          : 1;
} catch (...) {
  return 1;
}
