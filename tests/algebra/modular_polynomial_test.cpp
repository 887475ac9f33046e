// The fast routes of polynomial arithmetic modulo a prime, against the plain ones.

#include <catch2/catch.hpp>

#include "../support/random.hpp"
#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/grid.hpp"

namespace curveproj::testing::modular_polynomials {

using namespace detail;

ModularPolynomial random_polynomial(int degree, Rng& rng) {
  std::vector<Modular> coefficients(degree + 1);
  for (auto& x : coefficients) x = rng.element();
  return ModularPolynomial(coefficients);
}

template <Ring R>
Polynomial<R> plain_product(Polynomial<R> const& a, Polynomial<R> const& b) {
  return Polynomial<R>(convolution(a.coefficients(), b.coefficients(), a.degree() + b.degree() + 1));
}

TEST_CASE("long products and quotients modulo a prime are right") {
  Rng rng(31);
  for (std::uint64_t const prime : {std::uint64_t{65537}, rng.prime(0)}) {
    PrimeScope const scope(prime);
    for (auto const& [m, n] : {std::pair(511, 512), {512, 512}, {3000, 750}, {750, 2000}, {1500, 1500}}) {
      auto const a = random_polynomial(m, rng);
      auto const b = random_polynomial(n, rng);
      auto const rest = random_polynomial(n - 1, rng);
      CHECK(a * b == plain_product(a, b));
      auto const division = divide(a * b + rest, b);
      CHECK((division.quotient == a && division.remainder == rest));
    }
    Polynomial<ModularPolynomial> const f({random_polynomial(300, rng), 0, random_polynomial(500, rng)});
    auto const g = f * f + random_polynomial(700, rng);
    CHECK(f * g == plain_product(f, g));
  }
}

TEST_CASE("gcds and resultants modulo a prime are the images of those over the integers") {
  Random random(32);
  PrimeScope const scope(Rng(32).prime(0));
  for (int round = 0; round < 300; ++round) {
    auto const part = [&](int most) { return random.polynomial<Integer>(random.between(0, most), 1); };
    auto const common = part(round % 3);
    auto const a = common * part(9);
    auto const b = common * part(9);
    CHECK(resultant(convert<Modular>(a), convert<Modular>(b)) == Modular(resultant(a, b)));
    CHECK(gcd(convert<Modular>(a), convert<Modular>(b)) == monic(convert<Modular>(subresultants(a, b).last)));
  }
}

TEST_CASE("a grid evaluates and interpolates") {
  Rng rng(33);
  PrimeScope const scope(rng.prime(0));
  for (int const size : {1, 2, 7, 900}) {
    Grid const grid(size, rng);
    std::vector const polynomials{random_polynomial(size - 1, rng), random_polynomial(2 * size, rng)};
    auto const table = grid.values(polynomials);
    CHECK(table.back()[1] == polynomials[1](grid.points().back()));
    CHECK(grid.interpolate(Matrix<Modular>(table).transposed().rows()[0]) == polynomials[0]);
  }
}

TEST_CASE("a product over a number field is the sum of the products of its terms") {
  Random random(34);
  auto const a = roots(Poly({-2, 1, 0, 3}))[0];
  auto const polynomial = [&](int degree) {
    std::vector<Algebraic> coefficients;
    while (count(coefficients) <= degree)
      coefficients.push_back(random.polynomial(random.between(0, 2)).at(a) / random.not_zero(9));
    return Polynomial(coefficients);
  };
  for (int degree = 1; degree < 12; ++degree) {
    auto const f = polynomial(degree);
    auto const g = polynomial(12 - degree);
    CHECK(f * g == plain_product(f, g));
  }
  CHECK_THROWS_AS(linear<Algebraic>(1, a) * linear<Algebraic>(1, roots(Poly({-2, 0, 1}))[0]), InputError);
}

}  // namespace curveproj::testing::modular_polynomials
