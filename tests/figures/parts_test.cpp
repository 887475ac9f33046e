#include <array>
#include <catch2/catch.hpp>
#include <string>

#include "../support/splines.hpp"

namespace curveproj::testing::parts {

template <std::size_t N, std::size_t M>
std::string ranges(Result<N, M> const& result) {
  if (!result.yes()) return result.no() ? "no" : "undecided";
  std::string text;
  for (auto const& [member, lower, upper] : result.part())
    text +=
        std::to_string(member) + ": " + to_string(lower.value()) + " to " + to_string(upper.value()) + ';';
  return text;
}

TEST_CASE("a planted part is found with its parameters, wherever it is cut") {
  for (int seed = 0; seed < 18; ++seed) {
    Random random(seed);
    auto const kind =
        std::array{CameraKind::central, CameraKind::orthographic, CameraKind::scaled_orthographic}[seed % 3];
    int const degree = 1 + seed / 3 % 3;
    auto const spline = Nurbs::random(3, degree, 9, random);
    auto image = spline.moved(metric_camera(kind, random)).reversed().spline<2>();
    Rational const lower = spline.knots[degree + 1] + fraction(1, 3);
    Rational const upper = spline.knots[degree + 8] + fraction(random.between(0, 1), 2);
    image.range = {Algebraic(-upper), Algebraic(-lower)};
    INFO("seed " << seed);
    CHECK(ranges(find_part(spline.spline<3>(), image, kind, seed < 9 ? options_for(kind) : Options())) ==
          "0: " + to_string(lower) + " to " + to_string(upper) + ';');
  }
}

TEST_CASE("one arc is a part of another, or of a whole curve") {
  auto const part = [](char const* whole, char const* arc, Group group = Group::euclidean) {
    return ranges(find_part(parse_plane_curve(whole), parse_plane_curve(arc), group));
  };
  CHECK(part("(t, t^3 + t^2), t = 0..1", "(t^3 + t^2, -t), t = 1/3..1/2") == "0: 1/3 to 1/2;");
  CHECK(part("(t, t^3 + t^2), t = 0..1", "(t, t^3 + t^2), t = 1/3..3/2") == "no");
  CHECK(part("(t, t^5 + t^3 + t^2)", "(t, t^5 + t^3 + t^2), t = -2..5", Group::affine) == "0: -2 to 5;");
  CHECK(part("(t^2, t^4), t = -1..2", "(t, t^2), t = 1/4..4") == "0: -1 to -1/2;0: 1/2 to 2;");
  CHECK(part("(t^2, t^4), t = -1..2", "(t, t^2), t = -1..1") == "no");
  CHECK(part("x^2 + y^2 = 4", "(cos t, sin t), t = 0..pi/2") == "no");
  CHECK(all_parts(parse_plane_curve("x^2 + y^2 = 1"), parse_plane_curve("(cos t, sin t), t = 0..pi/2"),
                  Group::euclidean)
            .infinite());
}

TEST_CASE("a part that can slide fits exactly when it is no longer") {
  auto const fits = [](PlaneCurves const& whole, char const* arc) {
    return find_part(whole, parse_plane_curve(arc), Group::euclidean).answer();
  };
  auto const quarter = parse_plane_curve("(cos t, sin t), t = 0..pi/2");
  CHECK(fits(quarter, "(cos t, sin t), t = pi..4pi/3") == Answer::yes);
  CHECK(fits(quarter, "(cos t, sin t), t = 0..2pi/3") == Answer::no);
  BSpline<2> const corner{{{0, 5}, {0, 0}, {1, 0}}, 1};
  CHECK(fits(corner, "(3t, 4t), t = 0..1") == Answer::yes);
  CHECK(fits(corner, "(3t, 4t), t = 0..1.000001") == Answer::no);
}

TEST_CASE("only the part must be in front of a calibrated camera") {
  Options const options{.intrinsics = Matrix<Rational>::identity(3)};
  auto const image = parse_plane_curve("((t^2 + 1)/(t^5 + t), (t^3 + t^4)/(t^5 + t)), t = 1..2");
  CHECK(ranges(find_part(parse_space_curve("(t^2 + 1, t^3 + t^4, t^5 + t), t = -3..3"), image,
                         CameraKind::central, options)) == "0: 1 to 2;");
  CHECK(find_part(parse_space_curve("(t^2 + 1, t^3 + t^4, -t^5 - t), t = -3..3"), image, CameraKind::central,
                  options)
            .no());
}

}  // namespace curveproj::testing::parts
