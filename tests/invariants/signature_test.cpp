#include <boost/multiprecision/cpp_int.hpp>
#include <catch2/catch.hpp>

#include "../support/curves.hpp"
#include "curveproj/invariants/detail/germ.hpp"

namespace curveproj::testing::signatures {

PlaneCurve random_curve(Random& random, int degree) {
  return curve_of<2>({random.polynomial(degree), random.polynomial(degree), random.polynomial(degree)});
}

TEST_CASE("the explicit formulas agree with the inductive ones") {
  // On (x, y) with y'' = r^3, the equi-affine arc length is r dx, so no cube root is left.
  Random random(10);
  for (int round = 0; round < 3; ++round) {
    auto const r = random.polynomial(2 + round, 3);
    auto const second = cube(r);
    Poly height;
    for (int i = 0; i <= second.degree(); ++i)
      height = height + Poly::monomial(second[i] / ((i + 1) * (i + 2)), i + 2);
    auto const y = jet(Parametrisation<Rational, 2>{Function::variable(), height});
    auto const along = [&](Function const& f) { return f.derivative() / r; };
    Function const mu = delta1(y) / (9 * power(r, 8));
    // μ = (3κ(κ_ss + 3κ^3) - 5κ_s^2) / (9κ^(8/3)) is -(y''^(-2/3))'' / 2.
    CHECK(mu == Function(1, square(r)).derivative().derivative() / -2);
    auto const mu1 = along(mu);
    auto const mu2 = along(mu1);
    CHECK(mu1 == delta2(y) / (27 * power(y[2], 4)));
    CHECK(affine_k(y).value() == square(mu1) / cube(mu));
    CHECK(affine_t(y).value() == mu2 / (3 * square(mu)));

    // η = e / μ_α^(8/3), and dρ = μ_α^(1/3) dα.
    Function const e = (6 * along(mu2) * mu1 - 7 * square(mu2) - 9 * square(mu1) * mu) / 6;
    CHECK(projective_k(y).value() == cube(e) / power(mu1, 8));
    CHECK(projective_t(y).value() == (along(e) * mu1 - 8 * e * mu2 / 3) / power(mu1, 4));
  }
}

TEST_CASE("a signature is the formulas applied to the jet") {
  Random random(11);
  auto const curve = random_curve(random, 4).parametrisation();
  auto const y = jet(curve);
  for (int k = 0; k < 8; ++k) CHECK(y[k + 1] == y[k].derivative() / curve[0].derivative());
  Jet<Rational> at_seven;
  for (int k = 0; k <= 8; ++k) at_seven[k] = y[k](7);
  CHECK(affine_signature(curve).k(7) == affine_k(at_seven).value());
  CHECK(affine_signature(curve).t(7) == affine_t(at_seven).value());
  CHECK(projective_signature(curve).k(7) == projective_k(at_seven).value());
  CHECK(projective_signature(curve).t(7) == projective_t(at_seven).value());
}

TEST_CASE("signatures are invariant under maps and reparametrisations") {
  Random random(12);
  for (int round = 0; round < 8; ++round) {
    bool const affine = round % 2 == 0;
    auto const curve = random_curve(random, 3 + round / 4);
    auto const parameter = round < 2 ? Function(random.polynomial(2)) : random.moebius();
    auto const other = moved(curve, random.invertible(3, affine), parameter);
    auto const signature = [&](PlaneCurve const& c) {
      return affine ? affine_signature(c.parametrisation()) : projective_signature(c.parametrisation());
    };
    auto const first = signature(curve);
    auto const second = signature(other);
    for (int const s : {11, -23}) {
      CHECK(second.k(s) == first.k(parameter(s)));
      CHECK(second.t(s) == first.t(parameter(s)));
    }
  }
}

TEST_CASE("jets and signatures are the same over cpp_rational and modulo a prime") {
  using boost::multiprecision::cpp_rational;
  auto const t = RationalFunction<cpp_rational>::variable();
  Parametrisation<cpp_rational, 2> const folium{10 * t / (cube(t) + 1), 10 * square(t) / (cube(t) + 1)};
  CHECK((projective_signature(folium).t == -21 * power((cube(t) + 1) / (cube(t) - 1), 4) / 10));
  CHECK((affine_signature(folium).k == square(cube(t) - 1) / (20 * cube(t))));
  CHECK(delta2(jet(Parametrisation<cpp_rational, 2>{t, 1 / t})).is_zero());

  PrimeScope const scope(1000003);
  auto const u = RationalFunction<Modular>::variable();
  CHECK(
      (projective_signature(Parametrisation<Modular, 2>{u, power(u, 5)}).k == Modular(fraction(1029, 128))));
}

TEST_CASE("an implicit curve has the jet and the signatures of its parametrisation") {
  Random random(13);
  auto const curve = random_curve(random, 3);
  auto const implicit = by_equation(curve);
  std::vector<Rational> const parameter{5};
  std::vector const point{curve.parametrisation()[0](5), curve.parametrisation()[1](5)};
  auto const y = jet(implicit);
  auto const expected = jet(curve);
  for (int k = 0; k <= 8; ++k) CHECK(y[k].at(point) == expected[k].at(parameter));
  CHECK(delta1(y).at(point) == delta1(expected).at(parameter));
  CHECK(affine_signature(implicit).t.at(point) == affine_signature(curve).t.at(parameter));
  CHECK(projective_signature(implicit).k.at(point) == projective_signature(curve).k.at(parameter));
  CHECK(projective_signature(implicit).t.at(point) == projective_signature(curve).t.at(parameter));
}

TEST_CASE("the signature of a curve of genus 1 satisfies its equation") {
  auto const curve = parse_plane_curve("y^2 = x^3 + x + 1");
  auto const equation = signature_equation(curve, Group::projective).at(0);
  auto const [k, t] = projective_signature(curve);
  std::vector<Rational> const point{72, 611};
  // K has 8 poles at each of the 27 sextactic points, and the 18 symmetries cover the signature 18 times.
  CHECK(equation.degree() == 8 * 27 / 18);
  CHECK(equation.at<Rational>({k.at(point), t.at(point)}) == 0);
}

TEST_CASE("on a dense implicit curve, the signature is the formulas applied to the jet") {
  // The three equations lead with a power of x, a mixed monomial and a power of y. Each passes through (1,
  // 2).
  for (char const* const formula : {"3x^4 - x^3 y + 2x*y^3 + y^4 + x^2 y - 5y^2 + x + 2y = 20",
                                    "7x^2 y^2 + x*y^3 - 2y^4 + x^3 + 3x*y - y + 4x = 13",
                                    "5y^4 + x^3 - 2x^2 y + y^3 + x*y + 3x - y = 88"}) {
    auto const curve = parse_plane_curve(formula);
    std::vector<Rational> const point{1, 2};
    REQUIRE(curve.equations()[0].at(point) == 0);
    auto const functions = jet(curve);
    Jet<Rational> y;
    for (int k = 0; k <= 8; ++k) y[k] = functions[k].at(point);
    auto const affine = affine_signature(curve);
    auto const projective = projective_signature(curve);
    CHECK(affine.k.at(point) == affine_k(y).value());
    CHECK(affine.t.at(point) == affine_t(y).value());
    CHECK(projective.k.at(point) == projective_k(y).value());
    CHECK(projective.t.at(point) == projective_t(y).value());
  }
}

TEST_CASE("an implicit curve has the signature equation of its parametrisation") {
  for (char const* const formula :
       {"(t^2+t, t^3-2t)", "(t, t^4+t^2)", "(t^2, t^5+t^3)", "(t, t^5+t^2)", "(t+t^4, t^2)"}) {
    auto const curve = parse_plane_curve(formula);
    for (auto const group : {Group::affine, Group::projective})
      CHECK(signature_equation(by_equation(curve), group) == signature_equation(curve, group));
  }
}

TEST_CASE("a signature's equation holds at a point, whether it comes from points or from fibres") {
  for (char const* const formula : {"x^3 y + y^3 + x = 0", "x^3 + y^3 + x*y + x = 1"}) {
    INFO(formula);
    auto const curve = parse_plane_curve(formula);
    auto const equation = signature_equation(curve, Group::affine)[0];
    detail::with_model(curve, {}, [&](detail::Model const& model, detail::Rng& rng) {
      PrimeScope const scope(1'000'000'007);
      auto const [k, t] = detail::invariants_at(detail::random_germ(model, rng), Group::affine);
      CHECK(detail::convert<Modular>(equation).at(std::vector{k, t}).is_zero());
      CHECK_FALSE(detail::convert<Modular>(equation).at(std::vector{k, t + 1}).is_zero());
    });
  }
}

TEST_CASE("a huge signature equation is refused with its degrees") {
  // Δ1 has 8 (d - 2) d = 64 zeros on a quartic. T has poles of order 2 there, and K of order 3.
  CHECK_THROWS_WITH(signature_equation(parse_plane_curve("3x^4 - x^3 y + 2x*y^3 + y^4 - 5y^2 + x + 2y = 20"),
                                       Group::affine),
                    Catch::Contains("degree 128 in K and 192 in T"));
}

TEST_CASE("classification follows Δ1 and Δ2, however the curve is given") {
  using enum CurveClass;
  for (auto const& [formula, expected] : {std::pair("(t^3, 2t^3+1)", line),
                                          {"(t^2, t^4)", parabola},
                                          {"((1-t^2)/(1+t^2), 3t/(1+t^2))", ellipse},
                                          {"(t+1/t, t-1/t)", hyperbola},
                                          {"(t^2, t^3)", general}}) {
    auto const curve = parse_plane_curve(formula);
    for (auto const& given : {curve, by_equation(curve)}) {
      CHECK(classify(given) == expected);
      CHECK(delta1(jet(given)).is_zero() == (expected == line || expected == parabola));
      CHECK(delta2(jet(given)).is_zero() == (expected != general));
    }
  }
}

TEST_CASE("curves without a jet or a signature are refused by name") {
  CHECK(classify(parse_plane_curve("(2, t)")) == CurveClass::line);
  CHECK_THROWS_WITH(jet(parse_plane_curve("(2, t)")), Catch::Contains("x is constant"));
  CHECK_THROWS_WITH(jet(parse_plane_curve("x = 2")), Catch::Contains("x is constant"));
  CHECK_THROWS_WITH(affine_signature(parse_plane_curve("(t, 2t)")), Catch::Contains("line"));
  CHECK_THROWS_WITH(affine_signature(parse_plane_curve("y = x^2")), Catch::Contains("parabola"));
  CHECK_THROWS_WITH(projective_signature(parse_plane_curve("(t, 1/t)")), Catch::Contains("conic"));
}

}  // namespace curveproj::testing::signatures
