#include <catch2/catch.hpp>

#include "../support/motions.hpp"

namespace curveproj::testing::arcs {

/// A camera that has the object's arc from 0 to 1 on one side.
Matrix<Rational> distant_camera(bool parallel, Random& random) {
  auto const view = metric_camera(parallel ? CameraKind::orthographic : CameraKind::central, random);
  return random.invertible(3, true) * view;
}

TEST_CASE("A planted arc is found from another parameter, and a shorter one is not") {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    int const degree = 3 + seed / 2 % 6;
    bool const parallel = seed % 2 == 1;
    auto const whole = random_polynomial_curve<3>(degree, random);
    auto const camera = distant_camera(parallel, random);
    // Both take [1, 2] onto [0, 1]: backwards, and with a fold.
    auto const t = Function::variable();
    auto const curve = moved(image_of<2>(whole, camera), Matrix<Rational>::identity(3),
                             seed < 12 ? (2 - t) / t : square(2 * t - 3));
    auto const object = whole.arc(0, 1);
    auto const image = curve.arc(1, 2);
    INFO("seed " << seed << ": " << object << " to " << image);
    auto const all = all_projections(object, image, kind_of(parallel));
    REQUIRE(all.yes());
    CHECK(all.infinite() == (degree == 3 && !parallel));  // That arc fixes 10 of 11 unknowns.
    if (!all.infinite()) CHECK(is_listed(camera, all.cameras()));
    for (auto const& found : all.cameras()) CHECK(takes_arc_onto(found, object, image));
    Camera const planted(detail::convert<Algebraic>(camera));
    auto const shorter = whole.arc(0, fraction(999, 1000));
    CHECK(verify_camera(object, image, planted, kind_of(parallel)));
    CHECK_FALSE(verify_camera(shorter, image, planted, kind_of(parallel)));
    if (degree > 4) CHECK(project(shorter, image, parallel).no());
  }
}

bool projects(char const* object_text, char const* image_text, CameraKind kind) {
  auto const object = parse_space_curve(object_text);
  auto const image = parse_plane_curve(image_text);
  auto const result = find_projection(object, image, kind);
  REQUIRE_FALSE(result.undecided());
  if (result.yes()) CHECK(takes_arc_onto(result.camera(), object, image));
  return result.yes();
}

TEST_CASE("Folds, families and centres on the curve") {
  using enum CameraKind;
  CHECK(projects("(t^4, t^6, t^5 + t), t = -2..1", "(t^2, t^3), t = 0..3", parallel));
  CHECK_FALSE(projects("(t^4, t^6, t^5 + t), t = -2..1", "(t^2, t^3), t = 1..3", parallel));
  // The fold is at t = sqrt(2/3), where the image's parameter is irrational.
  CHECK(projects("(t^3 - 2t, (t^3 - 2t)^2, t), t = 0..1", "(t, t^2), t = 0..1", parallel));
  CHECK(projects("(t^3 - 2t, (t^3 - 2t)^3, t), t = 0..1", "(t, t^3), t = 0..1", parallel));
  CHECK_FALSE(projects("(t^3 - 2t, (t^3 - 2t)^3, t), t = 0..2", "(t, t^3), t = 1..2", parallel));
  CHECK(projects("(t, t^2, t^3), t = 0..1", "(cos t, sin t), t = 0..3pi/2", central));
  CHECK(projects("(t, t^2, t^3), t = 0..1", "(t^2 - 1, t^3 - t), t = -2..3", central));
  // The only centre is the point t = 0 of the object, which may not lie on the arc.
  CHECK(projects("(t, t^6 + t^3, t^7 + 2t^2 + t^4), t = 1..2", "(t^5 + t^2, t^6 + 2t + t^3), t = 1..2",
                 central));
  CHECK_FALSE(projects("(t, t^6 + t^3, t^7 + 2t^2 + t^4), t = -1..2",
                       "(t^5 + t^2, t^6 + 2t + t^3), t = -1..2", central));
  CHECK(projects("(t, t^3, t), t = -1..2", "(t, 1), t = 0..1", central));
  CHECK(projects("(t, t^3 - t, t), t = -1..1", "(t^2, 1), t = -1..1", parallel));
}

TEST_CASE("An arc may run all round its curve") {
  auto const round = parse_plane_curve(
      "(2(t^3 - 3t)(t^2 - 1)/((t^3 - 3t)^2 + (t^2 - 1)^2), ((t^3 - 3t)^2 - (t^2 - 1)^2)/((t^3 - 3t)^2 + (t^2 "
      "- 1)^2))");
  CHECK(symmetries(round.arc(-3, 3), Group::euclidean).infinite());
  CHECK(symmetries(round.arc(-1, 1), Group::euclidean).infinite());
  CHECK(symmetries(round.arc(0, 1), Group::euclidean).maps().size() == 2);
  CHECK(projective_equivalence(round.arc(-3, 3), round.arc(0, 1)).no());
}

TEST_CASE("A loop is an arc against an arc or a loop, and otherwise the whole curve") {
  using enum CameraKind;
  auto const ring = parse_space_curve("(cos t, sin t, 0), t = 0..2pi");
  CHECK(find_projection(ring, parse_plane_curve("(t, 0), t = -1..1"), orthographic).yes());
  CHECK(find_projection(ring, parse_plane_curve("(t, 0), t = -1..2"), orthographic).no());
  CHECK(central_projection(ring, parse_plane_curve("y = x^2")).yes());
  CHECK(central_projection(ring, parse_plane_curve("(t, t^2), t = 0..1")).no());
  // Seen along y, the saddle runs to and fro on a parabola.
  auto const saddle = parse_space_curve("(cos t, sin t, cos 2t), t = 0..2pi");
  CHECK(find_projection(saddle, parse_plane_curve("(t, 2t^2), t = -1..1"), orthographic).yes());
  CHECK(find_projection(saddle, parse_plane_curve("(t, 2t^2), t = -1..2"), orthographic).no());
  auto const folded = parse_plane_curve("(cos t, cos 3t), t = 0..2pi");
  CHECK(find_equivalence(folded, parse_plane_curve("(t, 4t^3 - 3t), t = -1..1"), Group::euclidean).yes());
  CHECK(affine_equivalence(folded, parse_plane_curve("(t, 4t^3 - 3t), t = -1..0.99")).no());
  // This curve swings along a circle without going round.
  auto const swing =
      parse_space_curve("((1 - cos^2 t)/(1 + cos^2 t), 2cos t/(1 + cos^2 t), sin t), t = 0..2pi");
  auto const circle = parse_plane_curve("(cos t, sin t), t = 0..2pi");
  CHECK(find_projection(swing, circle.whole(), orthographic).yes());
  CHECK(find_projection(swing, circle, orthographic).no());
}

TEST_CASE("What is no pair of arcs is refused") {
  auto const cubic = parse_plane_curve("(t, t^3)");
  CHECK_THROWS_WITH(affine_equivalence(cubic.arc(0, 1), cubic), Catch::Contains("whole curve"));
  CHECK_THROWS_WITH(affine_equivalence(cubic.arc(0, 1), cubic.arc(0, 1), {.field = Field::complex}),
                    Catch::Contains("real"));
}

}  // namespace curveproj::testing::arcs
