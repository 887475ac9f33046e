#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::special_cases {

struct Case {
  char const* object;
  char const* image;
  char const* answers;  // Real central, complex central, real parallel, complex parallel.
};

void check(std::initializer_list<Case> cases) {
  Random random(23);
  for (auto const& [object_text, image_text, answers] : cases) {
    for (int question = 0; question < 8; ++question) {
      INFO(object_text << " to " << image_text << ", question " << question);
      bool const parallel = question % 4 >= 2;
      Options const options{.field = question % 2 == 0 ? Field::real : Field::complex};
      auto object = parse_space_curve(object_text);
      auto image = parse_plane_curve(image_text);
      if (question >= 4) {
        object = moved(object, true, random);
        image = moved(image, parallel, random);
      }
      auto const result = project(object, image, parallel, options);
      CHECK(result.answer() == (answers[question % 4] == 'y' ? Answer::yes : Answer::no));
      CHECK(result.reason().empty() == result.yes());
      if (!result.yes()) continue;
      CHECK(verify_camera(object, image, result.camera(), kind_of(parallel), options));
      if (object.is_parametrised() && image.is_parametrised())
        CHECK(is_verified_yes(result, object, image, parallel));
    }
  }
}

char const* const circle = "((1-t^2)/(1+t^2), 2t/(1+t^2))";
char const* const folium = "(10t/(t^3+1), 10t^2/(t^3+1))";
char const* const viviani = "((1-t^2)^2/(1+t^2)^2, 2t(1-t^2)/(1+t^2)^2, 2t/(1+t^2))";

TEST_CASE("the paper's examples") {
  char const* const twisted = "(s^3, s^2, s)";
  check({{twisted, folium, "yynn"},
         {twisted, "((s^3+3s^2+3s+2)/(s+1), s+1)", "yynn"},
         {twisted, "(w^3/(w+1), w^2/(w+1))", "yynn"},
         {twisted, "((u^3+1)/u, (u^2+1)/u)", "yynn"},
         {twisted, "(t, t^2)", "yyyy"},
         {twisted, circle, "yynn"},
         {twisted, "(t, t^5)", "nnnn"},
         {"(s^4, s^2, s)", "(t^4+t^3, t^2+t)", "nnyy"}});
}

TEST_CASE("lines, planar objects and improper parametrisations") {
  check({{"(t, t^3, 1+2t-t^3)", "(3, t^3)", "yyyy"},
         {"(t^3, t^2, t)", "(t, t)", "nnnn"},
         {"(t, 2t, 3t+1)", "(1/t, 2/t)", "yyyy"},
         {"(t^2, 2t^2, 1)", "(t, t^2)", "nnnn"},
         {"(t, t^3, 0)", "(t, t^2)", "nnnn"},
         {"(t, 1/t, t+1/t)", circle, "yyny"},
         {"(t^2-1, t^3-t, 5)", "(t^2+1, t^3+t)", "nyny"},
         {"(t^6, t^4, t^2)", "((t+1/t)^2+1, (t+1/t)^3+t+1/t)", "yyyy"}});
}

TEST_CASE("real answers differ from complex ones") {
  check({{viviani, "(t, 1/t)", "yyny"},
         {viviani, "(t^2+1, t^3+t)", "nynn"},
         {"(1/t, 1/(t-1), 1/(t+1))", circle, "yyny"},
         {"(1/t, 1/(t-1), 1/(t+1))", folium, "yyny"},
         {"(t, t^3, t^7)", "(t^3, t^7)", "nnyy"}});
}

TEST_CASE("curves of few terms and high degree") {
  check({{"(t, t^3, t^31)", "(t^3, t^31)", "nnyy"}, {"(t, t^3, t^31)", "(t^2, t^31)", "nnnn"}});
}

TEST_CASE("implicit curves") {
  char const* const twisted = "x = y*z, y = z^2";
  char const* const sphere_and_cylinder = "x^2+y^2+z^2 = 1, x^2+y^2 = x";
  char const* const elliptic = "y = x^2, z^2 = x*y+x+1";
  check({{twisted, "x^3+y^3 = 10x*y", "yynn"},
         {twisted, "x^2+y^2 = 3", "yynn"},
         {twisted, "y^2 = x^3+x+1", "nnnn"},
         {sphere_and_cylinder, "(t, 1/t)", "yyny"},
         {sphere_and_cylinder, "y^2 = x^2 (x-1)", "nynn"},
         {"x^2+y^2 = 3, z = x+1", "x*y = 1", "yyny"},
         {"x = 1, y = z", "x + y = 2", "yyyy"},
         {"x^4+y^4 = 1, z = x-y", "x^4-y^4 = 1", "yyny"},
         {elliptic, "y^2 = x^3+x+1", "yyyy"},
         {elliptic, "y^2 = x^3+x-1", "nyny"},
         {elliptic, "y^2 = x^3+x+2", "nnnn"},
         {elliptic, "y = x^2", "yyyy"},
         {elliptic, folium, "nnnn"},
         {elliptic, "x^3 y+y^3+x = 0", "nnnn"}});
}

TEST_CASE("a rational curve gets the same answers given either way") {
  Random random(24);
  for (int round = 0; round < 24; ++round) {
    bool const parallel = round % 2 == 0;
    auto const problem =
        plant(static_cast<Centre>(round / 2 % 3), 4 + round / 12, parallel, round % 4 < 2, random);
    if (!problem) continue;
    INFO(problem->object << " to " << problem->image);
    for (bool const asked : {true, false}) {
      auto const expected = all_projections(problem->object, problem->image, kind_of(asked));
      auto const result = all_projections(problem->object, by_equation(problem->image), kind_of(asked));
      CHECK(result.answer() == expected.answer());
      CHECK(result.infinite() == expected.infinite());
      CHECK(result.cameras().size() == expected.cameras().size());
    }
  }
}

PlaneCurve seen_along_z(Multivariate<Rational> const& first, Multivariate<Rational> const& second) {
  return PlaneCurve::implicit({resultant(detail::collect(first, 2), detail::collect(second, 2))});
}

/// A random map of space, which leaves the end of the z-axis at infinity only for a parallel camera.
Matrix<Rational> placement(bool parallel, Random& random) {
  auto const map = random.invertible(4, true);
  return parallel ? map : map * Matrix<Rational>{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}};
}

TEST_CASE("every view of a space quartic of genus 1 is found") {
  using Form = Multivariate<Rational>;
  Random random(25);
  auto const point = detail::generic_point<Rational>(3, true);
  auto const linear = [&] {
    return detail::dot(detail::convert<Form>(random.invertible(3, false).rows()[0]), point);
  };
  auto const quadratic = [&] { return linear() * linear() + linear() * linear(); };
  for (int round = 0; round < 6; ++round) {
    // Two quadrics, seen from the point at infinity of the z-axis: off both, on both, or the vertex of one.
    auto const z = Form::variable(2);
    Form const first =
        round % 3 == 2 ? square(point[0]) + 2 * square(point[1]) - 7 : linear() * z + quadratic();
    Form const second = (round % 3 == 1 ? linear() * z : square(z) - 30) + quadratic();
    auto const image = seen_along_z(first, second);
    bool const parallel = round < 3;
    auto const space = placement(parallel, random);
    auto const object = moved(SpaceCurve::implicit({first, second}), space);
    INFO(object << " to " << image);
    Options const options{.field = Field::complex};
    auto const result = all_projections(object, image, kind_of(parallel), options);
    REQUIRE(result.yes());
    auto const camera = detail::without(inverse(space), 2, -1);
    // A conic has infinitely many maps, and a central camera can move along the quartic.
    CHECK(result.infinite() == (round % 3 == 2 || round == 4));
    if (!result.infinite()) CHECK(is_listed(camera, result.cameras()));
    if (round == 3) CHECK(result.cameras().size() == 32);
    CHECK(project(object, image, parallel).yes());
  }
}

TEST_CASE("objects of positive genus and higher degree") {
  char const* const elliptic_quintic = "y^2 = x^3+x+1, z = x*y";
  char const* const genus_two = "y^2 = x^5+x+1, z = x^2";
  char const* const genus_four = "x^2+y^2+z^2 = 9, x^3+2y^3+z^3+x*y = 1";
  check({{elliptic_quintic, "y^2 = x^5+x^3+x^2", "nnyy"},
         {elliptic_quintic, "y^2 = x^5+x^3+2x^2", "nnnn"},
         {genus_two, "y^2 = x^5+x+1", "nnyy"},
         {genus_two, "y^2 = x^5+x+2", "nnnn"},
         {genus_two, "y = x^2", "nnyy"},
         {genus_four, "x^4+y^4 = 1", "nnnn"},
         {genus_four, "y^2 = x^3+x+1", "nnnn"}});
}

TEST_CASE("the cones over an implicit object are found, with rational vertices or not") {
  // The first equation makes z a square root, so the object covers the second twice.
  check({{"z^2 = x*y+x+3, y^2 = x^3+x+1", "y^2 = x^3+x+1", "nnyy"},
         {"z^2 = x*y+x+3, y^2 = x^3+x+1", "y^2 = x^3+x+2", "nnnn"},
         {"z^2 = x*y+x+3, y^2 = x^3+x^2", "y^2 = x^3-x^2", "nnny"}});
  // With u, v = x ± √2 y, this is u^2 + v^2 = 2 z^2 + 2 and u^2 v^2 = z^3 + z + 1, and v can be left out.
  auto const object = parse_space_curve("x^2+2y^2 = z^2+1, (x^2-2y^2)^2 = z^3+z+1");
  auto const image = parse_plane_curve("x^2 (2y^2+2-x^2) = y^3+y+1");
  auto const result = parallel_projection(object, image);
  REQUIRE(result.yes());
  CHECK(!result.camera().is_rational());
  CHECK(verify_camera(object, image, result.camera(), CameraKind::parallel));
}

TEST_CASE("planted views of the intersection of a quadric and a cubic are found") {
  using Form = Multivariate<Rational>;
  Random random(26);
  auto const z = Form::variable(2);
  auto const in_plane = [&](int degree) { return random_equation(degree, random).equations()[0]; };
  for (int round = 0; round < 4; ++round) {
    // The centre, at infinity on the z-axis, is off the curve or on it.
    Form const first = (round < 2 ? square(z) : in_plane(1) * z) + in_plane(2);
    Form const second = in_plane(1) * square(z) + in_plane(2) * z + in_plane(3);
    auto const image = seen_along_z(first, second);
    bool const parallel = round % 2 == 0;
    auto const space = placement(parallel, random);
    auto const object = moved(SpaceCurve::implicit({first, second}), space);
    INFO(object << " to " << image);
    auto const result = all_projections(object, image, kind_of(parallel), {.field = Field::complex});
    CHECK(is_listed(detail::without(inverse(space), 2, -1), result.cameras()));
  }
}

TEST_CASE("past its stated limits, an implicit curve is undecided") {
  CHECK_THAT(parallel_projection(parse_space_curve("x^3+6x*y^2 = z^2+2, 3x^2 y+2y^3 = 2z"),
                                 parse_plane_curve("x^3 = y^2"))
                 .reason(),
             Catch::Contains("irrational vertex"));
  CHECK_THAT(central_projection(parse_space_curve("x^7+y^7 = 1, z = x*y"), parse_plane_curve("x^7+y^7 = 2"))
                 .reason(),
             Catch::Contains("up to genus 12"));
  auto const parabola = parse_plane_curve("y = x^2");
  CHECK_THAT(central_projection(parse_space_curve("y = x^5, z = y^5"), parabola).reason(),
             Catch::Contains("up to degree 20"));
  CHECK(central_projection(parse_space_curve("y = x^40, z = y^40"), parabola).undecided());
  CHECK(projective_equivalence(parse_plane_curve("y = x^40"), parabola).no());
}

}  // namespace curveproj::testing::special_cases
