#include <catch2/catch.hpp>

#include "../support/motions.hpp"

namespace curveproj::testing::radicals {

TEST_CASE("A planted camera is found among radicals, and not for their conjugates") {
  std::array const numbers{"sqrt(2)", "2^(1/3)", "sqrt(1 + sqrt(3))"};
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    int const degree = 3 + seed % 6;
    bool const parallel = seed / 6 == 1;
    Algebraic const a = parse_real(numbers[seed / 2 % 3]);
    auto const with = [&, rational = random_polynomial_curve<3>(degree, random)](Algebraic const& x) {
      auto coordinates = rational.algebraic_parametrisation();
      coordinates[0] = coordinates[0] + RationalFunction<Algebraic>(Polynomial<Algebraic>::monomial(x, 2));
      return SpaceCurve::algebraic(coordinates);
    };
    auto camera = detail::convert<Algebraic>(
        metric_camera(parallel ? CameraKind::orthographic : CameraKind::central, random));
    camera(0, 1) = camera(0, 1) + a;
    auto const image = image_of<2>(with(a), camera);
    INFO("seed " << seed << ": " << with(a) << " to " << image);
    CHECK(verify_camera(with(a), image, Camera(camera), kind_of(parallel)));
    CHECK(project(with(a), image, parallel).yes());
    auto const on_arcs = project(with(a).arc(0, 1), image.arc(0, 1), parallel);
    REQUIRE(on_arcs.yes());
    CHECK(takes_arc_onto(on_arcs.camera(), with(a).arc(0, 1), image.arc(0, 1)));
    if (degree > 5) CHECK(project(with(-a), image, parallel).no());
  }
}

TEST_CASE("A radical is the real number written") {
  auto const circle = parse_plane_curve("x^2 + y^2 = 1");
  auto const conic = [](std::string const& k) {
    return parse_plane_curve("(1/(t^2 + " + k + "), t/(t^2 + " + k + "))");
  };
  CHECK(affine_equivalence(conic("sqrt(2)"), circle).yes());
  CHECK(affine_equivalence(conic("1 - sqrt(2)"), circle).no());
  CHECK(affine_equivalence(conic("1 - sqrt(2)"), circle, {.field = Field::complex}).yes());
  CHECK(affine_equivalence(conic("sqrt(2)"), conic("sqrt(3) - 1")).yes());
  CHECK(affine_equivalence(conic("sqrt(2)"), conic("sqrt(3) - 2")).no());
  auto const quartic = [](std::string const& k) { return parse_plane_curve("(t, t^4 + (" + k + ") t^2)"); };
  CHECK(all_equivalences(quartic("sqrt(2)"), quartic("1"), Group::affine).maps().size() == 2);
  CHECK(affine_equivalence(quartic("sqrt(2)"), quartic("-sqrt(2)")).no());
  CHECK(all_equivalences(quartic("sqrt(2)"), quartic("-sqrt(2)"), Group::affine, {.field = Field::complex})
            .maps()
            .size() == 2);
}

TEST_CASE("Radicals with planes, lines, cones and implicit objects") {
  auto const projects = [](char const* object, char const* image, CameraKind kind) {
    return find_projection(parse_space_curve(object), parse_plane_curve(image), kind).yes();
  };
  using enum CameraKind;
  CHECK(projects("(cos t, sin t, sqrt(3) cos t)", "x^2 + y^2 = 1", orthographic));
  CHECK_FALSE(projects("(cos t, sin t, sqrt(3) cos t)", "x^2 + y^2 = 2", orthographic));
  CHECK(projects("(t, sqrt(2) t^2, sqrt(2) t)", "(t, sqrt(3) t)", central));
  CHECK(projects("(t^2 + sqrt(2) t^5, t^6 + t^2, t^5)", "(t, t^3)", parallel));
  CHECK(projects("x^2 + y^2 + z^2 = 4, x^2 + 2y^2 = 3", "(sqrt(3) cos t, sqrt(3/2) sin t)", orthographic));
  CHECK_FALSE(
      projects("x^2 + y^2 + z^2 = 4, x^2 + 2y^2 = 3", "(sqrt(3) cos t, sqrt(2) sin t)", orthographic));
}

TEST_CASE("A planted view of a trigonometric curve is found after a change of phase") {
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    std::array<std::string, 3> rows;
    for (auto& row : rows) {
      for (int k = 1; k <= 2 + seed % 3; ++k) {
        for (char const* const wave : {")cos(", ")sin("})
          row += " + (" + std::to_string(random.not_zero(4)) + wave + std::to_string(k) + "(@))";
      }
    }
    auto const with_angle = [](std::string text, std::string const& angle) {
      for (auto at = text.find('@'); at != std::string::npos; at = text.find('@')) text.replace(at, 1, angle);
      return text;
    };
    auto const object =
        parse_space_curve(with_angle("(0" + rows[0] + ", 0" + rows[1] + ", 0" + rows[2] + ')', "t"));
    auto const image = parse_plane_curve(
        with_angle("(0" + rows[0] + rows[2] + ", 1" + rows[1] + ')', seed < 3 ? "t + pi/2" : "t + pi/3"));
    INFO("seed " << seed);
    auto const all = all_projections(object, image, CameraKind::parallel);
    CHECK(is_listed(Matrix<Rational>{{1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 0, 1}}, all.cameras()));
  }
}

}  // namespace curveproj::testing::radicals
