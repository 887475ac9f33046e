// The paper's cubics X2 and X4 have one signature equation, so they are equivalent over the complex numbers.
// But their real signatures are different parts of that curve.

#include <curveproj/curveproj.hpp>
#include <exception>
#include <iostream>

int main() try {
  using namespace curveproj;
  auto const x2 = parse_plane_curve("((s^3+3s^2+3s+2)/(s+1), s+1)");
  auto const x4 = parse_plane_curve("((u^3+1)/u, (u^2+1)/u)");

  auto const [k, t] = projective_signature(x2.parametrisation());
  std::cout << "K = " << k << "\nT = " << t << '\n';

  auto const equation = signature_equation(x2, Group::projective);
  std::cout << to_string(equation[0], "KT") << " = 0\n";

  auto const complex = projective_equivalence(x4, x2, {.field = Field::complex});
  std::cout << "a complex map from X4 to X2: " << complex.map() << '\n';
  return equation == signature_equation(x4, Group::projective) && !signatures_equal(x2, x4, Group::projective)
             ? 0
             : 1;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
