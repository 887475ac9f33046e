#include <catch2/catch.hpp>
#include <numeric>

#include "../support/curves.hpp"
#include "curveproj/model/detail/normalisation.hpp"
#include "curveproj/model/detail/singular_points.hpp"

namespace curveproj::testing::singularities {

using namespace detail;

/// The genus, which must also be the number of differentials without poles.
int checked_genus(Multivariate<Rational> const& equation, Rng& rng) {
  PrimeScope const scope(rng.prime(0));
  Normalisation const normal{ModularCurve(equation, rng)};
  CHECK(count(normal.adjoints(equation.degree() - 3)) == normal.genus());
  return normal.genus();
}

TEST_CASE("a cyclic cover of the line has the genus of Riemann and Hurwitz") {
  Random random(41);
  auto const x = Multivariate<Rational>::variable(0);
  for (int round = 0; round < 24; ++round) {
    // y^n = (x - 1) x^a (x^3 - 2)^b, whose last three singular points are conjugate.
    int const n = random.between(3, 7);
    int const a = random.between(0, 5);
    int const b = random.between(0, 2);
    auto const equation =
        power(Multivariate<Rational>::variable(1), n) - (x - 1) * power(x, a) * power(cube(x) - 2, b);
    auto const branching = [n](int exponent) { return n - std::gcd(n, exponent); };
    int const total = branching(1) + branching(a) + 3 * branching(b) + branching(1 + a + 3 * b);
    INFO(n << ' ' << a << ' ' << b);
    Rng rng(round);
    CHECK(checked_genus(equation, rng) == 1 - n + total / 2);
  }
}

TEST_CASE("singular points with conjugate multiple tangents are resolved") {
  // Near t = ±i, or the roots of the cubic, each branch is a cusp at the origin.
  for (char const* const curve :
       {"((t^2+1)^2, t (t^2+1)^2)", "((t^3-2)^2, t (t^3-2)^2)", "((t^2+1)^3, t (t^2+1)^3 + (t^2+1)^4)"}) {
    for (int seed = 0; seed < 4; ++seed) {
      Rng rng(seed);
      CHECK(checked_genus(implicitise(parse_plane_curve(curve)), rng) == 0);
    }
  }
}

TEST_CASE("both searches find a planted singular point of a space curve") {
  Random random(42);
  auto const t = Poly::variable();
  for (auto const& at_point : {t * (t - 1), square(t), square(t) + 1, cube(t) - 2, cube(t) * (t + 5), t}) {
    // With the last of these, the point's other parameter is ∞.
    int const multiplicity = std::max(at_point.degree(), 2);
    std::vector<Poly> forms{0, 0, 0, random.polynomial(14)};
    std::vector<Algebraic> point(4, 1);
    for (int i = 0; i < 3; ++i) {
      Rational const coordinate = fraction(random.integer(40), 7);
      forms[i] = at_point * random.polynomial(14 - multiplicity) + forms[3] * coordinate;
      point[i] = coordinate;
    }
    auto const curve = forms_of(curve_of<3>(forms).parametrisation());
    Rng rng(43, 2);
    auto const all = [&] { return singular_points(at_root(curve, 0), multiplicity, rng); };
    for (auto const& found :
         {rational_singular_points(curve, multiplicity), lift_points(rng, Field::complex, all)}) {
      REQUIRE(found.size() == 1);
      CHECK(rank(Matrix<Algebraic>{found[0], point}) == 1);
    }
    CHECK(rational_singular_points(curve, multiplicity + 1).empty());
  }
}

/// Checks the gap sequences of at most that genus that continue the given one, and counts them.
int check_gaps(std::vector<int>& gaps, int most) {
  int const g = count(gaps);
  int const sum = std::accumulate(gaps.begin(), gaps.end(), 0);
  int const squares = std::inner_product(gaps.begin(), gaps.end(), gaps.begin(), 0);
  if (2 * sum > g * (g + 1)) CHECK(3 * g * (g + 1) * squares > 2 * (2 * g + 1) * sum * sum);
  auto const is_gap = [&](int n) { return std::binary_search(gaps.begin(), gaps.end(), n); };
  int sequences = 1;
  for (int next = g == 0 ? 1 : gaps.back() + 1; g < most && next <= 2 * g + 1; ++next) {
    bool is_sum = false;
    for (int part = 1; part < next; ++part) is_sum = is_sum || (!is_gap(part) && !is_gap(next - part));
    if (is_sum) continue;
    gaps.push_back(next);
    sequences += check_gaps(gaps, most);
    gaps.pop_back();
  }
  return sequences;
}

TEST_CASE("the intrinsic Q has a double pole at every Weierstrass point, up to genus 12") {
  std::vector<int> gaps;
  CHECK(check_gaps(gaps, 12) == 1413);
}

}  // namespace curveproj::testing::singularities
