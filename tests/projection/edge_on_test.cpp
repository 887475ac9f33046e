// Questions that have a short cut, beside the general routes.

#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "../support/motions.hpp"

namespace curveproj::testing::edge_on {

TEST_CASE("a planar arc of high degree is seen as a segment, in its own parameter or in another") {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    auto const kind = std::array{CameraKind::parallel, CameraKind::central, CameraKind::central,
                                 CameraKind::orthographic}[seed % 4];
    auto const options = seed % 4 == 2 ? options_for(kind) : Options();
    auto const flat = random_polynomial_curve<2>(4 + seed / 4, random).parametrisation();
    auto const object = SpaceCurve(flat[0], flat[1], 0).arc(-1, 1);
    INFO("seed " << seed << ": " << object);
    if (kind != CameraKind::central)
      CHECK(find_projection(object, PlaneCurve(flat[0], 7).arc(-1, 1), kind).yes());
    if (kind == CameraKind::orthographic) continue;
    auto const segment = parse_plane_curve("(t, 2t), t = 0..1");
    CHECK(takes_arc_onto(find_projection(object, segment, kind, options).camera(), object, segment));
  }
}

TEST_CASE("one calibrated view of an ellipse shows infinitely many") {
  Options const options{.intrinsics = Matrix<Rational>::identity(3)};
  auto const object = parse_space_curve("(2cos t, sin t, 2cos t), 0 <= t <= 2pi");
  CHECK(all_projections(object, parse_plane_curve("(2cos t, sin t), 0 <= t <= 2pi"), CameraKind::central,
                        options)
            .infinite());
}

TEST_CASE(
    "a quartic is seen as a cubic by the type of its node, as the Möbius system finds with short numbers") {
  int yes = 0;
  for (int seed = 0; seed < 16; ++seed) {
    Random random(seed);
    auto const form = [&](int degree) { return random.polynomial(degree, 2); };
    auto const object = curve_of<3>({form(4), form(4), form(4), form(4)});
    auto const image = curve_of<2>({form(3), form(3), form(3)});
    auto stretch = Matrix<Rational>::identity(4);
    stretch(0, 1) = random.integer(50);
    INFO("seed " << seed);
    auto const expected = central_projection(object, image).answer();
    CHECK(central_projection(moved(object, stretch), image).answer() == expected);
    yes += static_cast<int>(expected == Answer::yes);
  }
  CHECK((yes > 0 && yes < 16));
}

TEST_CASE("many symmetries of a curve of high degree are all found") {
  CHECK(symmetries(parse_space_curve("(cos t, sin t, cos 9t)"), Group::euclidean).maps().size() == 36);
  // These lie in fields of degree 10.
  auto const crown = symmetries(parse_space_curve("(cos t, sin t, cos 11t), t = 0..2pi"), Group::euclidean);
  CHECK(crown.maps().size() == 44);
  for (auto const& map : crown.maps()) {
    auto const point = moved_point(map, {std::cos(0.3), std::sin(0.3), std::cos(3.3)});
    CHECK(point[2] == Approx(std::cos(11 * std::atan2(point[1], point[0]))));
  }
}

}  // namespace curveproj::testing::edge_on
