#include <catch2/catch.hpp>

#include "curveproj/solve/detail/real_field.hpp"
#include "curveproj/solve/detail/solver.hpp"

namespace curveproj::testing::solver {

using Equation = Multivariate<Rational>;
Equation const x = Equation::variable(0);
Equation const y = Equation::variable(1);
Equation const z = Equation::variable(2);

/// The number of solutions in (x, y, z), or -1 for infinitely many. Each one found is substituted.
int count_solutions(std::vector<Equation> const& equations, Field numbers, Equation const& not_zero = 1) {
  detail::Rng rng(1, 2);
  detail::System system([&](std::vector<Multivariate<Modular>> given) {
    detail::ModularSystem result{detail::Ideal(3), detail::generic_point<Modular>(4, true)};
    for (auto const& f : equations) given.push_back(detail::convert<Modular>(f));
    result.ideal.require_zero(std::move(given));
    result.ideal.require_not_zero(detail::convert<Modular>(not_zero));
    return result;
  });
  auto const all = detail::Solver(rng, numbers, true).solve(system);
  CHECK(detail::Solver(rng, numbers, false).solve(system).orbits.empty() == all.orbits.empty());
  int count = 0;
  for (auto const& point : all.orbits) {
    for (auto const& f : equations) CHECK(detail::homogenised(f, 3).at(point).is_zero());
    CHECK_FALSE(detail::homogenised(not_zero, 3).at(point).is_zero());
    count += detail::count(detail::embeddings(detail::field_of(point), numbers));
  }
  CHECK((count > 0 || !all.infinite));
  return all.infinite ? -1 : count;
}

TEST_CASE("finitely many solutions are counted without multiplicity") {
  std::vector const system{square(x * x - 2) * (x * x + 1), cube(y - x), z * z * (z - x * y)};
  CHECK(count_solutions(system, Field::complex) == 8);
  CHECK(count_solutions(system, Field::real) == 4);
  CHECK(count_solutions(system, Field::real, z) == 2);
  CHECK(count_solutions({x * y - 1, x, z}, Field::complex) == 0);
  CHECK(count_solutions({cube(x) - y - 1, cube(y) - z - 2, cube(z) - x - 3}, Field::complex) == 27);
}

TEST_CASE("a curve of solutions may have no real point, a few, or a tiny oval") {
  CHECK(count_solutions({x * x + y * y + 1, z - x}, Field::real) == 0);
  CHECK(count_solutions({x * x + y * y + 1, z - x}, Field::complex) == -1);
  CHECK(count_solutions({square(x * x - 2) + y * y, z - x * y}, Field::real) == 2);
  CHECK(count_solutions({square(x * x - 2) + y * y, z - x * y}, Field::real, x * x - 2) == 0);
  CHECK(count_solutions({square(7 * x - 100) + square(3 * y + 50) - fraction(1, 1000000), square(z)},
                        Field::real) == -1);
  // A curve without real points, and one real point off it.
  auto const circle = x * x + y * y + 1;
  CHECK(count_solutions({circle * (3 * x - 20), circle * (y - 9), z}, Field::real) == 1);
}

TEST_CASE("so may a surface") {
  auto const distance = square(7 * x - 100) + square(y + 50) + square(z - x);
  CHECK(count_solutions({distance + 1}, Field::real) == 0);
  CHECK(count_solutions({distance}, Field::real) == 1);
  CHECK(count_solutions({distance - fraction(1, 100)}, Field::real) == -1);
  CHECK(count_solutions({square(3 * x - 100) + square(y * z - 1)}, Field::real) == -1);
}

TEST_CASE("two number fields combine in every way") {
  detail::Rng rng(2, 2);
  auto const field = detail::abstract_field(Polynomial<Integer>({-2, 0, 0, 1}));
  auto const composita = detail::composita(field, field, Field::complex, rng);
  REQUIRE(composita.size() == 2);
  for (auto const& [first, second] : composita) CHECK((cube(first) == 2 && cube(second) == 2));
  CHECK(detail::composita(field, field, Field::real, rng).size() == 1);
}

}  // namespace curveproj::testing::solver
