#include "curveproj/drawing/sketch.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <string>

#include "curveproj/formula/parse.hpp"

namespace sketch_test {

using namespace curveproj;

template <std::size_t N>
double gap_to(Sketch<N> const& drawn, std::array<double, N> const& point) {
  double least = HUGE_VAL;
  for (auto const& branch : drawn.branches)
    for (auto const& p : branch.points) least = std::min(least, detail::drawing::distance(p, point));
  return least;
}

TEST_CASE("a circle is drawn whole, wherever it is and however it is given") {
  auto const [formula, centre, radius] = GENERATE(
      table<std::string, double, double>({{"((1-t^2)/(1+t^2), 2t/(1+t^2))", 0, 1},
                                          {"((1-(t-5000)^2)/(1+(t-5000)^2), 2(t-5000)/(1+(t-5000)^2))", 0, 1},
                                          {"((1e12-t^2)/(1e12+t^2), 2e6t/(1e12+t^2))", 0, 1},
                                          {"x^2 + y^2 = 1", 0, 1},
                                          {"(x^2 + y^2 - 1)^2 = 0", 0, 1},
                                          {"x^2 + y^2 = 1e-6", 0, 1e-3},
                                          {"x^2 + y^2 = 1e8", 0, 1e4},
                                          {"(x - 500)^2 + (y - 500)^2 = 4", 500, 2}}));
  CAPTURE(formula);
  auto const drawn = sketch(parse_plane_curve(formula));
  REQUIRE(drawn.branches.size() == 1);
  CHECK(drawn.branches[0].closed);
  double worst = 0;
  for (auto const& [x, y] : drawn.branches[0].points)
    worst = std::max(worst, std::abs(std::hypot(x - centre, y - centre) - radius));
  CHECK(worst < 1e-5 * radius);
  for (int k = 0; k < 7; ++k)
    CHECK(gap_to(drawn, {centre + radius * std::cos(k), centre + radius * std::sin(k)}) < 0.02 * radius);
}

TEST_CASE("an arc is drawn from end to end, and radicals as the real numbers that they are") {
  auto const arc = sketch(parse_plane_curve("(t, t^2)").arc(-1, 2)).branches.at(0);
  CHECK_FALSE(arc.closed);
  CHECK(arc.points.front() == std::array{-1.0, 1.0});
  CHECK(arc.points.back() == std::array{2.0, 4.0});

  Algebraic const root = roots(Polynomial<Rational>({-2, 0, 1})).at(0);
  auto coordinates = parse_plane_curve("((1-t^2)/(1+t^2), 2t/(1+t^2))").algebraic_parametrisation();
  coordinates[0] = coordinates[0] + RationalFunction<Algebraic>(root);
  auto const circle = sketch(PlaneCurve::algebraic(coordinates)).branches.at(0);
  double worst = 0;
  for (auto const& [x, y] : circle.points)
    worst = std::max(worst, std::abs(std::hypot(x - root.to_double(), y) - 1));
  CHECK(circle.closed);
  CHECK(worst < 1e-12);
}

TEST_CASE("tracing finds every branch, and both sides of nodes and cusps") {
  auto const elliptic = sketch(parse_plane_curve("y^2 = x^3 - x"));
  CHECK(elliptic.branches.size() == 2);
  for (double const x : {-1, 0, 1}) CHECK(gap_to(elliptic, {x, 0}) < 0.03);
  for (double const sign : {-1, 1}) {
    CHECK(gap_to(sketch(parse_plane_curve("y^2 = x^3")), {0.25, sign * 0.125}) < 0.02);
    CHECK(gap_to(sketch(parse_plane_curve("y^2 = x^3 + x^2")), {sign * 0.75, sign > 0 ? 0.992 : 0.375}) <
          0.03);
  }
  CHECK(sketch(parse_plane_curve("x^2 + y^2 = -1")).branches.empty());
}

TEST_CASE("the projection of a traced space curve lies on the image") {
  auto const cubic = sketch(parse_space_curve("x = y*z, y = z^2, x*z = y^2"));
  auto const seen = sketch(cubic, Camera{{0, 0, 1, 0}, {0, 1, 0, 0}, {1, 0, 0, 1}});
  for (double const s : {-3.0, -0.5, 0.1, 1.0, 5.0})
    CHECK(gap_to(seen, {s / (s * s * s + 1), s * s / (s * s * s + 1)}) < 0.02);
}

TEST_CASE("points become dots, and those past the range of a double are not drawn") {
  auto const dots = sketch(PlanePoints{{fraction(1, 4), -2}, {parse_number("1e400"), 0}});
  CHECK(dots.points[0] == std::array{0.25, -2.0});
  CHECK(std::isinf(dots.points[1][0]));
}

}  // namespace sketch_test
