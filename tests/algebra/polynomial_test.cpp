#include <catch2/catch.hpp>

#include "../support/random.hpp"
#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/transvectant.hpp"
#include "curveproj/algebra/multivariate.hpp"

namespace curveproj::testing::polynomials {

using IntegerPoly = Polynomial<Integer>;

TEST_CASE("fast products and quotients of integer polynomials agree with the schoolbook") {
  Random random(3);
  for (unsigned const bits : {1U, 7U, 31U, 63U, 64U, 65U, 128U, 300U}) {
    for (int round = 0; round < 10; ++round) {
      auto const a = random.wide_polynomial(random.between(6, 40), bits) + IntegerPoly::monomial(-1, 41);
      auto const b =
          random.wide_polynomial(random.between(6, 40), 1 + bits / 2) + IntegerPoly::monomial(2, 45);
      auto const product = a * b;
      CHECK(product.coefficients() == detail::convolution(a.coefficients(), b.coefficients(), 87));
      CHECK((divide_exact(product, b) == a));
      CHECK_THROWS_AS(divide_exact(product + 1, b), InputError);
    }
  }
  // The quotient's coefficients are far longer than the dividend's.
  auto const x = IntegerPoly::variable();
  CHECK((divide_exact(power(power(x, 20) - 1, 12), power(x - 1, 12)) ==
         power(divide_exact(power(x, 20) - 1, x - 1), 12)));
}

TEST_CASE("the modular gcd finds a planted factor") {
  Random random(4);
  for (int round = 0; round < 40; ++round) {
    auto const common = detail::primitive(random.wide_polynomial(random.between(0, 12), 1 + 10 * round) +
                                          IntegerPoly::monomial(6, 13));
    auto const a = random.polynomial<Integer>(random.between(1, 10));
    CHECK((gcd(4 * a * common, 6 * (a * a + 1) * common) == common * gcd(4 * a, 6 * (a * a + 1))));
    auto const left = detail::convert<Rational>(a * common);
    auto const right = detail::convert<Rational>(common * common);
    CHECK((gcd(left, right) == detail::euclid(left, right)));
  }
  // Modulo the first prime tried, the two are equal.
  auto const x = IntegerPoly::variable();
  CHECK((gcd((x + 2) * x, (x + 2) * (x + Integer(detail::fixed_rng().prime(0)))) == x + 2));
}

TEST_CASE("the gcd over a number field finds a planted factor") {
  auto const a = roots(Poly({-2, 0, 0, 1}))[0];
  auto const x = Polynomial<Algebraic>::variable();
  auto const common = x * x + a * x + square(a) / 3;
  CHECK((gcd(common * (x - a), common * (5 * x + a)) == common));
  CHECK((gcd(cube(x) - 2, square(x) - square(a)) == x - a));
}

TEST_CASE("resultants multiply, over fields and over rings") {
  Random random(5);
  for (int round = 0; round < 30; ++round) {
    auto const f = random.polynomial<Integer>(random.between(0, 5), 2);
    auto const g = random.polynomial<Integer>(random.between(0, 5), 2);
    auto const h = random.polynomial<Integer>(random.between(0, 5), 2);
    CHECK(resultant(f * g, h) == resultant(f, h) * resultant(g, h));
    CHECK(resultant(detail::convert<Rational>(f), detail::convert<Rational>(h)) == resultant(f, h));
    CHECK(resultant(IntegerPoly({-3, 1}), f) == f(3));
  }
  using Coefficient = Multivariate<Rational>;
  auto const p = Coefficient::variable(0);
  auto const q = Coefficient::variable(1);
  Polynomial<Coefficient> const cubic({q, p, 0, 1});
  CHECK((resultant(cubic, cubic.derivative()) == 4 * cube(p) + 27 * square(q)));
}

TEST_CASE("factors are irreducible and multiply to the square-free part") {
  auto const x = Poly::variable();
  // The last is irreducible, but splits into small factors modulo every prime.
  std::vector<Poly> const factors{3 * x - 1, x * x + 1, 1000003 * cube(x) - 2, power(x, 4) - 10 * x * x + 1,
                                  power(x, 8) - 40 * power(x, 6) + 352 * power(x, 4) - 960 * x * x + 576};
  Poly product = fraction(2, 7);
  for (auto const& factor : factors) product = product * factor;
  CHECK((square_free_part(product * factors[1]) == product));
  auto const found = irreducible_factors(product * product);
  REQUIRE(found.size() == factors.size());
  for (std::size_t i = 0; i < found.size(); ++i) CHECK((detail::convert<Rational>(found[i]) == factors[i]));
  CHECK(irreducible_factors(power(x, 60) - 1).size() == 12);
  // Factors whose roots all sum to zero.
  CHECK(irreducible_factors((power(x, 40) - 3) * (power(x, 20) + 4) * (power(x, 24) - 5)).size() == 4);
}

TEST_CASE("real roots are isolated however close they are") {
  auto const x = Poly::variable();
  Rational const gap = fraction(1, power(Integer(10), 40));
  std::vector<Rational> const planted{-1000, -1, 0, fraction(1, 3), fraction(1, 3) + gap, fraction(1, 2), 4};
  Poly f = x * x + gap;
  for (auto const& root : planted) f = f * square(x - root);
  auto const intervals = isolate_real_roots(f);
  auto const between = detail::points_between_roots(f);
  REQUIRE(intervals.size() == planted.size());
  for (std::size_t i = 0; i < planted.size(); ++i) {
    CHECK((between[i] <= intervals[i].lower && intervals[i].lower <= planted[i]));
    CHECK((planted[i] <= intervals[i].upper && intervals[i].upper <= between[i + 1]));
    CHECK(f(between[i]) != 0);
  }
}

TEST_CASE("interpolation, inverses, kernels and determinants invert what they should") {
  Random random(6);
  auto const f = random.polynomial(4);
  std::vector<Rational> const xs{3, -1, fraction(1, 2), 0, 7};
  std::vector<Rational> ys;
  ys.reserve(xs.size());
  for (auto const& x : xs) ys.push_back(f(x));
  CHECK((interpolate(xs, ys) == f));
  for (int size = 1; size <= 5; ++size) {
    auto const a = random.invertible(size, false);
    CHECK((a * inverse(a) == Matrix<Rational>::identity(size)));
    CHECK(determinant(a) == detail::expanded_determinant(a));
    auto const wide = detail::without(random.invertible(size + 1, false), 0, -1);
    REQUIRE(kernel(wide).size() == 1);
    CHECK(detail::all_zero(wide * kernel(wide)[0]));
  }
  CHECK_THROWS_WITH(inverse(Matrix<Rational>{{1, 2}, {2, 4}}), Catch::Contains("singular"));
}

TEST_CASE("transvectants commute with a shift, and the first is the Jacobian") {
  PrimeScope const scope(1000003);
  Random random(7);
  detail::Transvectants const transvectant(7);
  auto const f = random.polynomial<Modular>(7);
  auto const g = random.polynomial<Modular>(5);
  auto const shift = Polynomial<Modular>({3, 1});
  for (int k = 0; k <= 5; ++k) {
    CHECK((transvectant({f.at(shift), 7}, {g.at(shift), 5}, k).polynomial ==
           transvectant({f, 7}, {g, 5}, k).polynomial.at(shift)));
  }
  CHECK((transvectant({f, 7}, {g, 5}, 1).polynomial == 7 * f * g.derivative() - 5 * f.derivative() * g));
}

TEST_CASE("lifting outvotes primes that give another shape or another value") {
  Rational const wanted = fraction(power(Integer(7), 90), power(Integer(3), 100));
  detail::Rng rng(8, 2);
  int calls = 0;
  auto const lifted = detail::lift(rng, [&]() -> detail::Shaped<Modular> {
    if (++calls == 1) return {{0}, {}};
    if (calls == 2) throw detail::UnluckyPrime();
    return {{2}, {calls == 3 ? 5 : Modular(wanted), Modular(-wanted)}};
  });
  CHECK(lifted.values == std::vector<Rational>{wanted, -wanted});
}

}  // namespace curveproj::testing::polynomials
