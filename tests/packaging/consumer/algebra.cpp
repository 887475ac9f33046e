// Needs compiled/algebra.cpp and no other part, so it is quick to build.

#include <curveproj/algebra/algebraic.hpp>

bool works() {
  auto const x = curveproj::Polynomial<curveproj::Rational>::variable();
  return square(roots(x * x - 2).at(0)) == 2;
}
