#include "curveproj/geometry/bezier.hpp"

#include <catch2/catch.hpp>
#include <random>
#include <vector>

namespace bezier_test {

using namespace curveproj;

Rational de_casteljau(std::vector<Rational> values, Rational const& t) {
  for (; values.size() > 1; values.pop_back())
    for (std::size_t i = 0; i + 1 < values.size(); ++i) values[i] = (1 - t) * values[i] + t * values[i + 1];
  return values[0];
}

TEST_CASE("a rational Bézier curve agrees with de Casteljau's construction") {
  std::mt19937 random(3);
  auto const positive = [&] { return fraction(random() % 50 + 1, random() % 4 + 1); };
  for (std::size_t size = 2; size < 12; ++size) {
    SpacePoints points(size);
    std::vector<Rational> weights(size);
    for (auto& point : points) point = {positive(), -positive(), positive() - 9};
    for (auto& weight : weights) weight = positive();
    auto const curve = bezier(points, weights);
    Rational const t = 1 / (1 + positive());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      std::vector<Rational> weighted = weights;
      for (std::size_t i = 0; i < size; ++i) weighted[i] *= points[i][axis];
      CHECK(curve.parametrisation()[axis](t) == de_casteljau(weighted, t) / de_casteljau(weights, t));
    }
  }
}

TEST_CASE("a Bézier curve without weights is polynomial, and may have lower degree") {
  auto const t = RationalFunction<Rational>::variable();
  CHECK(bezier<2>({{0, 0}, {1, 1}, {2, 1}, {3, 0}}) == PlaneCurve(3 * t, 3 * t - 3 * t * t));
}

TEST_CASE("control points that give no curve are refused") {
  PlanePoints const points{{0, 0}, {1, 1}, {2, 0}};
  CHECK_THROWS_WITH(bezier(PlanePoints{}), Catch::Contains("at least two"));
  CHECK_THROWS_WITH(bezier(points, {1, 2}), Catch::Contains("3 control points but 2 weights"));
  CHECK_THROWS_WITH(bezier(points, {0, 0, 0}), Catch::Contains("every weight"));
  CHECK_THROWS_WITH(bezier(points, {0, 1, 0}), Catch::Contains("a point"));
  CHECK_THROWS_AS(bezier(points, {}, {.degree = 1}), LimitError);
  CHECK_THROWS_AS(bezier(points, {fraction(1, 97), fraction(1, 89), fraction(1, 83)}, {.digits = 3}),
                  LimitError);
}

}  // namespace bezier_test
