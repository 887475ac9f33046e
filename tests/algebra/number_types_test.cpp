#include <boost/multiprecision/cpp_int.hpp>
#include <catch2/catch.hpp>
#include <cmath>

#include "../support/random.hpp"
#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/algebra/multivariate.hpp"

template class curveproj::Polynomial<curveproj::Modular>;
template class curveproj::RationalFunction<boost::multiprecision::cpp_rational>;
template class curveproj::Multivariate<curveproj::Rational>;
template class curveproj::Matrix<curveproj::Algebraic>;

namespace curveproj::testing::number_types {

using boost::multiprecision::cpp_rational;

/// The laws of a ring, and of a field if R is one, on polynomials in the given element.
template <Ring R>
void check_laws(R const& x) {
  Random random(1);
  auto const draw = [&] { return random.polynomial<R>(random.between(0, 3))(x); };
  for (int round = 0; round < 20; ++round) {
    R const a = draw();
    R const b = draw();
    R const c = draw();
    CHECK((R(a * (b + c)) == R(a * b + c * a)));
    CHECK((R(R(a * b) * c) == R(a * R(b * c))));
    CHECK(is_zero(R(a - b + -a + b)));
    CHECK((power(a, 5) == R(square(a) * cube(a))));
    if constexpr (ExactField<R>) {
      if (!is_zero(b)) CHECK((R(R(a / b) * b) == a));
    }
  }
}

TEST_CASE("every number type obeys the laws of a ring or a field") {
  PrimeScope const scope((std::uint64_t{1} << 61U) - 1);
  auto const t = Poly::variable();
  check_laws(Integer(7));
  check_laws(fraction(-2, 3));
  check_laws(cpp_rational(cpp_rational(5) / 7));
  check_laws(Modular(-123456789));
  check_laws(Polynomial<Integer>::variable());
  check_laws(Polynomial<Modular>::variable() * Modular(3).inverse());
  check_laws(Function(t + 1, t * t - 2));
  check_laws(1 / RationalFunction<cpp_rational>::variable());
  check_laws(roots(3 * cube(t) - 2 * t - 7)[0]);
  check_laws(Multivariate<Rational>::variable(0) - Multivariate<Rational>::variable(7));
  check_laws(Polynomial<Multivariate<Rational>>::variable() + Multivariate<Rational>::variable(1));
}

TEST_CASE("fractions and prime fields refuse what has no meaning") {
  CHECK(fraction(1, -2) == Rational(-1) / 2);
  CHECK_THROWS_AS(fraction(1, 0), InputError);
  CHECK_THROWS_WITH(Modular(1), Catch::Contains("PrimeScope"));
  for (std::uint64_t const bad : {0ULL, 2ULL, 561ULL, 3215031751ULL, 3825123056546413051ULL, ~0ULL}) {
    CHECK_THROWS_WITH(PrimeScope(bad), Catch::Contains("not an odd prime"));
  }
  PrimeScope const outer(7);
  CHECK_THROWS_AS(Modular(14).inverse(), InputError);
  {
    PrimeScope const inner(101);
    CHECK(Modular(fraction(1, 2)).value() == 51);
  }
  CHECK(Modular(-1).value() == 6);
}

TEST_CASE("a long scalar product modulo a prime equals the one over the integers") {
  for (std::uint64_t const prime : {3ULL, 65537ULL, (1ULL << 62U) - 57}) {
    PrimeScope const scope(prime);
    Random random(prime);
    auto const a = random.wide_polynomial(300, 70);
    auto const b = random.wide_polynomial(200, 70);
    CHECK((detail::convert<Modular>(a) * detail::convert<Modular>(b) == detail::convert<Modular>(a * b)));
  }
}

TEST_CASE("algebraic numbers have exact signs and accurate values") {
  auto const t = Poly::variable();
  auto const found = roots(t * t - 2);
  REQUIRE(found.size() == 2);
  Algebraic const& root = found[0];
  CHECK(root.to_double() == Approx(std::sqrt(2.0)).epsilon(1e-15));
  CHECK(square(root) == 2);
  CHECK(square(root).is_rational());
  CHECK(root == roots(t * t - 2)[0]);
  CHECK_THROWS_WITH(root + found[1], Catch::Contains("different number fields"));

  // Its coefficients have 77 digits and cancel almost entirely.
  Algebraic const tiny = power(1 - root, 201);
  CHECK(tiny.sign() == -1);
  CHECK(tiny.to_double() == Approx(std::pow(1 - std::sqrt(2.0), 201)).epsilon(1e-12).margin(0));
}

TEST_CASE("complex roots are distinct, and satisfy their polynomial") {
  Random random(2);
  for (int degree = 2; degree <= 12; ++degree) {
    auto const f = square_free_part(random.polynomial(degree, 1000));
    auto const found = roots(f, Field::complex);
    REQUIRE(detail::count(found) == f.degree());
    std::complex<double> sum = 0;
    for (auto const& root : found) {
      CHECK(f.at(root).is_zero());
      sum += root.to_complex();
    }
    CHECK(std::abs(sum + Algebraic(f[f.degree() - 1] / f.leading()).to_double()) < 1e-9);
  }
  CHECK_THROWS_WITH(roots(Poly({1, 0, 1}), Field::complex)[0].sign(), Catch::Contains("not real"));
}

TEST_CASE("a fraction of any length and balance is recovered from its residue") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    int const above = random.between(1, 3000);
    int const below = random.between(1, 3000);
    Rational const value = fraction(random.integer(above) * 2 + 1, random.integer(below) * 2 + 1);
    Integer const modulus = Integer(1) << static_cast<unsigned>(above + below + random.between(82, 300));
    Integer inverse;
    mpz_invert(detail::raw(inverse), detail::raw(Integer(denominator(value))), detail::raw(modulus));
    CHECK(detail::reconstruct({numerator(value) * inverse % modulus}, modulus) == std::vector{value});
    CHECK_FALSE(detail::reconstruct({random.integer(above + below + 400) % modulus}, modulus));
  }
}

}  // namespace curveproj::testing::number_types
