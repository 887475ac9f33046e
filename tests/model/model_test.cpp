#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::models {

TEST_CASE("a curve traced several times gets a proper parametrisation") {
  Random random(14);
  for (int round = 0; round < 12; ++round) {
    auto const curve =
        curve_of<2>({random.polynomial(3), random.polynomial(4), random.polynomial(round % 3)});
    CHECK(proper(curve) == curve);
    auto const top = random.polynomial(2 + round % 3);
    Function const cover(top, random.polynomial(round % 2));
    auto const once = proper(moved(curve, Matrix<Rational>::identity(3), cover));
    CHECK(detail::degree_of(detail::homogeneous(once.parametrisation())) == 4);
    CHECK(implicitise(once) == implicitise(curve));
  }
  CHECK(proper(parse_space_curve("(t^6, t^4, t^2)")) == parse_space_curve("(t^3, t^2, t)"));
}

TEST_CASE("the genus sees through any singularities") {
  Random random(15);
  for (auto const& [equation, expected] : {std::pair("y^2 = x^3 + x + 1", 1),
                                           {"y^2 = x^3", 0},
                                           {"y^2 = x^5 - 1", 2},
                                           {"y^2 = x^4 + 1", 1},
                                           {"y^3 = x^7", 0},
                                           {"x^3 y + y^3 + x = 0", 3},
                                           {"(x^2+y^2)^3 = 4x^2 y^2", 0},
                                           {"(y - x^2)^2 = x*y^3", 0},
                                           {"y^3 = x^4 (x-1)(x-2)", 1}}) {
    INFO(equation);
    detail::Rng rng(1, 2);
    auto const curve = parse_plane_curve(equation);
    CHECK(detail::genus(curve.equations()[0], rng) == expected);
    CHECK(detail::genus(moved(curve, false, random).equations()[0], rng) == expected);
  }
}

TEST_CASE("a curve of genus 0 is parametrised, over the rationals if its degree is odd") {
  Random random(16);
  for (int degree = 1; degree <= 6; ++degree) {
    auto const curve = curve_of<2>(
        {random.polynomial(degree, 40), random.polynomial(degree, 40), random.polynomial(degree, 40)});
    auto const equation = implicitise(curve);
    detail::Rng rng(degree, 2);
    auto const forms = detail::parametrise(equation, Field::real, rng);
    CHECK(detail::degree_of(detail::proper(forms)) == degree);
    CHECK(detail::convert<Algebraic>(detail::homogenised(equation, 2)).at(forms).is_zero());
    CHECK(detail::has_root_in(detail::field_of(forms), Field::real));
    CHECK(detail::degree_of(detail::field_of(forms)) <= 2 - degree % 2);
  }
}

TEST_CASE("equations that are not one real curve are refused with the cause") {
  auto const parabola = parse_plane_curve("(t, t^2)");
  for (auto const& [equation, cause] : {std::pair("x^2 = y^2", "reducible"),
                                        {"x^2 + y^2 = 0", "reducible"},
                                        {"x^4 = 2y^2 (y+1)^2", "reducible"},
                                        {"x^2 = 2", "reducible"},
                                        {"x^2 + y^2 = -1", "finitely many real"},
                                        {"x^4 + y^4 + x^2 + y^2 = 0", "finitely many real"}}) {
    CHECK_THROWS_WITH(affine_equivalence(parse_plane_curve(equation), parabola), Catch::Contains(cause));
  }
  for (auto const& [equations, cause] : {std::pair("z = 0, z = 1", "no common solution"),
                                         {"x = 0, y = 0, z^2 = 1", "only finitely many solutions"},
                                         {"x*z = 0, y*z = 0", "surface"},
                                         {"y = x^2, x*z = y^2", "several components"},
                                         {"x*(x-1) = 0, y = 0, x*z = 0", "isolated points"},
                                         {"x^2 + y^2 + z^2 = -1, z = x^2", "finitely many real"}}) {
    CHECK_THROWS_WITH(central_projection(parse_space_curve(equations), parabola), Catch::Contains(cause));
  }
  CHECK(
      projective_equivalence(parse_plane_curve("x^2 + y^2 = -1"), parabola, {.field = Field::complex}).yes());
}

TEST_CASE("a repeated factor is the curve itself, and a tiny oval is a curve") {
  auto const parabola = parse_plane_curve("(t, t^2)");
  CHECK(implicitise(parse_plane_curve("(y - x^2)^2 = 0")) == implicitise(parabola));
  CHECK(implicitise(parse_plane_curve("(x*y - 1)^3 = 0")) == parse_polynomial("x*y - 1"));
  CHECK(parallel_projection(parse_space_curve("(y - x^2)^2 = 0, (z - x*y)^3 = 0"), parabola).yes());
  CHECK(projective_equivalence(parse_plane_curve("(7x - 100)^2 + (y - 9)^2 = 3e-12"), parabola).yes());
  // Two ovals, with the means of their ordinates between them.
  std::string const ovals = "((y - 9)^2 - 1)^2 + (7x - 100)^2 = ";
  CHECK(classify(parse_plane_curve(ovals + "3e-12")) == CurveClass::general);
  CHECK_THROWS_WITH(classify(parse_plane_curve(ovals + "-3e-12")),
                    Catch::Contains("finitely many real points"));
}

TEST_CASE("a curve does not pass for one that only meets it on many parallel lines") {
  auto const object = parse_space_curve("y^2 = x^3+x+1, z = x*y");
  Camera const along_z{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}};
  auto const cubic = parse_polynomial("y^2 - x^3 - x - 1");
  CHECK(verify_camera(object, PlaneCurve::implicit({cubic}), along_z, CameraKind::parallel));
  for (int variable = 0; variable < 2; ++variable) {
    Multivariate<Rational> lines = 1;
    for (int i = 0; i < 7; ++i) {
      lines = lines * (Multivariate<Rational>::variable(variable) - detail::small_integer(i));
      CHECK(!verify_camera(object, PlaneCurve::implicit({cubic + 3 * lines}), along_z, CameraKind::parallel));
    }
  }
}

TEST_CASE("cameras give their centre, their direction and their doubles") {
  Camera const central{{0, 0, 10, 0}, {0, 10, 0, 0}, {1, 0, 0, 1}};
  CHECK(central.center() == std::array<Algebraic, 3>{-1, 0, 0});
  CHECK(central.to_double()[1][1] == 10);
  CHECK_THROWS_AS(central.direction(), InputError);
  Camera const parallel{{1, 0, fraction(1, 2), 0}, {0, 1, -1, 0}, {0, 0, 0, 1}};
  CHECK(parallel.direction() == std::array<Algebraic, 3>{-1, 2, 2});
  CHECK_THROWS_AS(parallel.center(), InputError);

  Algebraic const huge = power(Integer(10), 1000);
  auto const scaled =
      PlaneMap{{huge * roots(Poly({-2, 0, 1}))[0], 0, 0}, {0, huge, 0}, {0, 0, huge}}.to_double();
  CHECK(scaled[0][0] / scaled[2][2] == Approx(1.4142135623730951));
  CHECK_THROWS_WITH((PlaneMap{{1, 0}, {0, 1}}), Catch::Contains("3 rows of 3"));
}

}  // namespace curveproj::testing::models
