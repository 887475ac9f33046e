// Every invariant, signature and signature equation printed in Burdis, Kogan and Hong (2013). Where the paper
// has a misprint, the test says so and holds the right value.

#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::paper_values {

char const* const x1 = "(10t/(t^3+1), 10t^2/(t^3+1))";
char const* const x2 = "((s^3+3s^2+3s+2)/(s+1), s+1)";
char const* const x3 = "(w^3/(w+1), w^2/(w+1))";
char const* const x4 = "((u^3+1)/u, (u^2+1)/u)";

void check_signature(char const* curve, Group group, char const* k, char const* t) {
  INFO(curve);
  auto const coordinates = parse_plane_curve(curve).parametrisation();
  auto const signature =
      group == Group::affine ? affine_signature(coordinates) : projective_signature(coordinates);
  CHECK(signature.k == parse_rational_function(k));
  CHECK(signature.t == parse_rational_function(t));
}

std::vector<Multivariate<Rational>> equation(char const* text) {
  return {detail::primitive(parse_polynomial(text, "kt"))};
}

TEST_CASE("the projective signatures of the paper") {
  check_signature(x1, Group::projective, "-9261/50 * (t^6-t^3+1)^3 * t^3 / (t^3-1)^8",
                  "-21/10 * (t^3+1)^4 / (t^3-1)^4");
  check_signature(x2, Group::projective,
                  "-9261/50 * (s+1)^3 * (s^6+6s^5+15s^4+19s^3+12s^2+3s+1)^3 / ((s^2+3s+3)^8 * s^8)",
                  "-21/10 * (s^3+3s^2+3s+2)^4 / ((s^2+3s+3)^4 * s^4)");
  check_signature(x3, Group::projective, "250047/12800", "0");
  check_signature(x4, Group::projective,
                  "-6751269/50 * (u-1)^3 * (u^2-u+1)^3 * (u^3-3u^2+1)^3 * u^3 / (u^3-6u^2+3u+1)^8",
                  "-189/10 * (u^3+1-3u)^4 / (u^3-6u^2+3u+1)^4");
  check_signature("(t, t^5)", Group::projective, "1029/128", "0");
}

TEST_CASE("the affine signatures of the paper") {
  // The paper prints the folium's K with the opposite sign.
  check_signature(x1, Group::affine, "(t^3-1)^2 / (20t^3)", "-1/10");
  check_signature("(t^4+t^3, t^2+t)", Group::affine,
                  "-1600 * (24t^5+51t^4+57t^3+33t^2+9t+1)^2 / (24t^3+32t^2+24t+5)^3",
                  "-40 * (448t^7+1304t^6+1956t^5+1735t^4+915t^3+287t^2+51t+4) / (24t^3+32t^2+24t+5)^2");
  check_signature("(s^4+20s, s^2+2s)", Group::affine,
                  "-25/2 * (6s^5+21s^4+84s^3+90s^2+30s+25)^2 / (3s^3+7s^2+25s+5)^3",
                  "-5 * (14s^7+65s^6+294s^5+535s^4+450s^3+415s^2+250s+25) / (3s^3+7s^2+25s+5)^2");
  check_signature("((1-t^2)/(1+t^2), 2t/(1+t^2))", Group::affine, "0", "0");
  check_signature("(t, 1/t)", Group::affine, "0", "0");
}

TEST_CASE("the signature equations of the paper") {
  auto const nodal = equation(
      "62523502209 + 39697461720t - 6401203200k + 5250987000t^2 - 2032128000k*t + 163840000k^2 + 259308000t^3"
      "+ 53760000k*t^2 + 4410000t^4");
  std::vector<std::vector<Multivariate<Rational>>> affine;
  for (char const* const formula : {x1, x2, x3, x4}) {
    auto const curve = parse_plane_curve(formula);
    auto const expected =
        formula == x3 ? std::vector{equation("12800k - 250047")[0], equation("t")[0]} : nodal;
    CHECK(signature_equation(curve, Group::projective) == expected);
    CHECK(signature_equation(by_equation(curve), Group::projective) == expected);
    auto const own = signature_equation(curve, Group::affine);
    CHECK(signature_equation(by_equation(curve), Group::affine) == own);
    for (auto const& other : affine) CHECK(own != other);
    affine.push_back(own);
  }
  CHECK(signature_equation(parse_plane_curve("(t^4+t^3, t^2+t)"), Group::affine) ==
        signature_equation(parse_plane_curve("(s^4+20s, s^2+2s)"), Group::affine));
}

TEST_CASE("the cubics have the printed equations") {
  for (auto const& [curve, printed] : {std::pair(x1, "x^3+y^3-10x*y"),
                                       {x2, "y^3-x*y+1"},
                                       {x3, "y^3-x^2+x*y^2"},
                                       {x4, "y^3-x*y^2+x^2-x*y+2x-3y+2"},
                                       {"(t^4+t^3, t^2+t)", "y^4-2x*y^2+x^2-x*y"}}) {
    CHECK(implicitise(parse_plane_curve(curve)) == detail::primitive(parse_polynomial(printed)));
  }
}

TEST_CASE("the family (s^4 + b s^2, s)") {
  auto const families = parallel_families(parse_space_curve("(s^4, s^2, s)"));
  CHECK(classify(families[0].member({})) == CurveClass::parabola);
  CHECK(families[2].member({20, 2}) == parse_plane_curve("(s^4+20s, s^2+2s)"));
  auto const function = [](char const* top, char const* bottom) {
    return CurveFunction(parse_polynomial(top, "sb"), parse_polynomial(bottom, "sb"));
  };
  auto const [k, t] = affine_signature(families[1]);
  CHECK((k == function("100 (3b - 14s^2)^2 s^2", "(b - 14s^2)^3")));
  CHECK((t == function("-5 (b^2 - 56b*s^2 + 140s^4)", "(b - 14s^2)^2")));
  auto const printed = equation("245t^3 + 40000 - 448k^2 + 3780t*k - 1575t^2 + 14525k - 6000t");
  for (int const b : {1, -3}) CHECK(signature_equation(families[1].member({b}), Group::affine) == printed);
  // The paper claims that equation for every b, but at 0 the signature is one point.
  check_signature("(s^4, s)", Group::affine, "-50/7", "-25/7");
}

TEST_CASE("the twisted cubic's family of images") {
  auto const family = central_family(parse_space_curve("(s^3, s^2, s)"));
  auto const [k, t] = projective_signature(family);
  auto const conic_test = delta2(jet(family));
  Random random(9);
  for (int round = 0; round < 5; ++round) {
    std::vector<Rational> point;
    while (point.size() < 4) point.emplace_back(random.between(-50, 50));
    auto const member = family.member({point[1], point[2], point[3]}).parametrisation();
    auto const own = projective_signature(member);
    CHECK(k.at(point) == own.k(point[0]));
    CHECK(t.at(point) == own.t(point[0]));
    CHECK(conic_test.at(point) == delta2(jet(member))(point[0]));
    CHECK(signature_equation(member, Group::projective) ==
          signature_equation(parse_plane_curve(x2), Group::projective));

    Rational const a = point[1];
    CHECK(conic_test.at<Rational>({a + 1, -cube(a), -square(a), -a}) == 0);
    // The paper prints + a y.
    auto const xy = detail::generic_point<Rational>(2, false);
    CHECK(implicitise(family.member({-cube(a), -square(a), -a})) ==
          square(xy[1]) - a * xy[1] - xy[0] + square(a));
  }
  CHECK(k.at<Rational>({5, 0, 0, 1}) == fraction(250047, 12800));
}

TEST_CASE("the image's equation is A_c, B_c or C_c according to the centre") {
  auto const object = parse_space_curve("x = y*z, y = z^2");
  auto const check = [&](char const* printed, std::vector<Rational> const& c) {
    auto point = detail::generic_point<Rational>(2, false);
    point.insert(point.end(), c.begin(), c.end());
    auto const image = PlaneCurve::implicit({parse_polynomial(printed, "xyabc").at(point)});
    CHECK(verify_camera(object, image, Camera{{1, 0, 0, c[0]}, {0, 1, 0, c[1]}, {0, 0, 1, c[2]}},
                        CameraKind::central));
    CHECK(implicitise(image) == implicitise(central_family(parse_space_curve("(s^3, s^2, s)")).member(c)));
    CHECK(central_projection(object, image).yes());
  };
  check(
      "(c^3-a) y^3 + (c^2+b) y^2 x - (c^2+b) x^2 + (a+c*b) x*y - 3(a*c+c^2 b) y^2 + 2(a*c-b^2) x + 3(b^2 "
      "c+a*b) y - a^2 - b^3",
      {2, 5, -3});
  check("y^3 + 3c*y^2 - x*y + 3c^2 y - 2c*x + a + c^3", {5, -4, 2});
  check("y^2 + c*y - x + c^2", {8, -4, 2});
}

TEST_CASE("the twisted cubic is a conic from its own points, and a cuspidal cubic from its tangents") {
  auto const cubic = parse_space_curve("(s^3, s^2, s)");
  auto const centres = [&](char const* image, CameraKind kind = CameraKind::central) {
    return camera_centers(cubic, parse_plane_curve(image), kind);
  };
  auto const on_curve = centres("x^2 + y^2 = 1");
  CHECK(on_curve.dimension == 1);
  CHECK(on_curve.equations ==
        std::vector{parse_polynomial("z^2 - y"), parse_polynomial("y z - x"), parse_polynomial("y^2 - x z")});
  auto const on_tangents = centres(x3);
  CHECK(on_tangents.dimension == 2);
  CHECK(on_tangents.equations == std::vector{parse_polynomial("4(z^2 - y)(y^2 - x z) - (y z - x)^2")});
  CHECK(centres(x1).dimension == 3);
  CHECK(centres("(t, t^5)").dimension == -1);
  auto const along_tangents = centres("y^2 = x^3", CameraKind::parallel);
  CHECK(along_tangents.dimension == 1);
  CHECK(along_tangents.equations == std::vector{parse_polynomial("3y^2 - 4x z")});
  CHECK_THROWS_WITH(centres(x1, CameraKind::orthographic), Catch::Contains("central and parallel"));
}

}  // namespace curveproj::testing::paper_values
