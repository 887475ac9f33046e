#include "curveproj/sampling/sample.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <string>

#include "../support/random.hpp"
#include "curveproj/geometry/bezier.hpp"
#include "curveproj/parsing/parse.hpp"

namespace sample_test {

using namespace curveproj;
using Catch::Contains;
using Vector = std::array<double, 3>;

template <std::size_t N>
double distance_to(Polyline<N> const& line, Vector const& p) {
  double least = HUGE_VAL;
  for (std::size_t i = 0; i + (line.closed ? 0 : 1) < line.points.size(); ++i) {
    auto const& a = line.points[i];
    auto const& b = line.points[(i + 1) % line.points.size()];
    double along = 0;
    double length = 0;
    for (std::size_t k = 0; k < N; ++k) {
      along += (p[k] - a[k]) * (b[k] - a[k]);
      length += (b[k] - a[k]) * (b[k] - a[k]);
    }
    double squared = 0;
    for (std::size_t k = 0; k < N; ++k)
      squared += std::pow(a[k] + std::clamp(along / length, 0.0, 1.0) * (b[k] - a[k]) - p[k], 2);
    least = std::min(least, squared);
  }
  return std::sqrt(least);
}

TEST_CASE("a helix is sampled within a millionth of its size") {
  auto const line = sample_formula<3>("(cos t, sin t, t/5), 0 <= t <= 20");
  CHECK(line == sample_formula<3>("(cos t, sin t, t/5)", "0", "20"));
  CHECK_FALSE(line.closed);
  CHECK(line.points.front() == Vector{1, 0, 0});
  CHECK(line.points.back()[2] == Approx(4));
  for (int i = 0; i < 200; ++i) {
    double const t = i * 0.0997;
    CHECK(distance_to(line, {std::cos(t), std::sin(t), t / 5}) < 1.1e-6 * std::hypot(2, 2, 4));
  }
}

TEST_CASE("a Bézier arc is sampled within a millionth of its size, at any degree") {
  testing::Random random(31);
  for (int const degree : {3, 5, 8, 60}) {
    SpacePoints points(degree + 1);
    for (auto& point : points)
      point = {random.between(0, 100), random.between(0, 100), random.between(0, 100)};
    auto const curve = bezier(points).arc(0, 1);
    auto const line = sample_curve(curve);
    auto const& x = curve.parametrisation();
    for (int i = 0; i <= 37; ++i) {
      Rational const t = fraction(i, 37);
      CHECK(distance_to(line, {x[0](t).convert_to<double>(), x[1](t).convert_to<double>(),
                               x[2](t).convert_to<double>()}) < 1.1e-6 * 174);
    }
    CHECK(line.points.back()[0] == Approx(points.back()[0].convert_to<double>()).margin(1e-9));
  }
}

TEST_CASE("a closed curve is sampled once round") {
  std::string const formula = GENERATE(
      "(cos t, sin t)", "(cos(3t + 0.3), sin(3t + 0.3))", "(cos t, sin t), 0 <= t <= 100",
      "(cos t, sin t), t = 0..6.28318", "(cos(t)^2 - sin(t)^2, 2 sin t cos t)",
      "(cos(t + sin(t/2)/3), sin(t + sin(t/2)/3)), t = 0..2pi", "((1 - t^2)/(1 + t^2), 2t/(1 + t^2))",
      "((10^12 - t^2)/(10^12 + t^2), 2*10^6 t/(10^12 + t^2))", "(2s^2 - t^2 : sqrt(8) st : 2s^2 + t^2)");
  CAPTURE(formula);
  auto const line = sample_formula<2>(formula);
  double length = 0;
  for (std::size_t i = 0; i < line.points.size(); ++i) {
    auto const& next = line.points[(i + 1) % line.points.size()];
    length += std::hypot(next[0] - line.points[i][0], next[1] - line.points[i][1]);
  }
  CHECK(line.closed);
  CHECK(length == Approx(2 * std::numbers::pi).epsilon(2e-6));
}

TEST_CASE("formulas that only floating point takes") {
  auto const folded = sample_formula<2>("(cos t, cos 2t)");
  CHECK_FALSE(folded.closed);
  CHECK(folded.points.back()[0] == Approx(-1));
  CHECK(sample_formula<2>("y = sin(x)/x, 0 <= x <= 9").points[0][1] == Approx(1));
  CHECK(sample_formula<2>("y = x^(1/3), -8 <= x <= 8").points[0][1] == Approx(-2));
  CHECK(sample_formula<2>("(sqrt(sin t), 2^t), 0 <= t <= pi").points.back()[0] == Approx(0).margin(1e-8));
  auto const last =
      sample_formula<3>("(atan t + abs(-t), e^t log t, tanh t + sec t), 1 <= t <= 1.5").points.back();
  CHECK(last[0] == Approx(std::atan(1.5) + 1.5));
  CHECK(last[1] == Approx(std::exp(1.5) * std::log(1.5)));
  CHECK(last[2] == Approx(std::tanh(1.5) + 1 / std::cos(1.5)));
}

TEST_CASE("what cannot be sampled is refused with the cause") {
  auto const [formula, message] = GENERATE(table<std::string, std::string>({
      {"(t, sin t)", "only over an interval"},
      {"(t, t^2)", "only over an interval"},
      {"(t, sqrt(t))", "only over an interval"},
      {"(t, tan t), 0 <= t <= 2", "pole"},
      {"(t, tan t), 0 <= t <= pi/2", "pole"},
      {"(t, 1/t), 0 <= t <= 1", "pole"},
      {"(t, sqrt(t)), -1 <= t <= 1", "no real point at the parameter -1"},
      {"(t, t^2), 1 <= t <= 0", "empty"},
      {"(t, t^2), 0 <= t <= 1/0", "not a finite real number"},
      {"(cos(t)^2 + sin(t)^2, 1), 0 <= t <= 1", "a point"},
      {"(a t : t^2 : 1), 0 <= t <= 1", "\"a\" has no value"},
      {"x^2 + y^2 = 1", "given by equations"},
  }));
  CAPTURE(formula);
  CHECK_THROWS_WITH(sample_formula<2>(formula), Contains(message));
  CHECK_THROWS_AS(sample_formula<2>("(cos t, sin t)", {.samples = 500}), LimitError);
}

}  // namespace sample_test
