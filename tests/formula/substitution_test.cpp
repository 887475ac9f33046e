// Planted trigonometric curves and radicals, checked against floating point and through the deciders.

#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "../support/random.hpp"

#include "curveproj/parsing/parse.hpp"
#include "curveproj/printing/print.hpp"
#include "curveproj/projection/projection.hpp"

namespace substitution_test {

using namespace curveproj;
using std::numbers::pi;
using testing::Random;

/// A sum of waves with the frequencies 1 to n, which has degree 2n in u.
class Waves {
 public:
  /// The phases are multiples of pi/parts.
  Waves(Random& random, int n, int parts) : parts_(parts) {
    for (int k = 1; k <= n; ++k) {
      int const size = random.not_zero(9);
      terms_.push_back({size, k, random.between(-2 * parts, 2 * parts)});
    }
  }

  [[nodiscard]] std::string text(std::string const& t = "t") const {
    std::string out = "(0";
    for (auto const& [size, k, phase] : terms_) {
      out += " + " + std::to_string(size) + (k % 2 == 0 ? " sin(" : " cos(") + std::to_string(k) + t + " + " +
             std::to_string(phase) + "pi/" + std::to_string(parts_) + ')';
    }
    return out + ')';
  }

  [[nodiscard]] double at(double t) const {
    double sum = 0;
    for (auto const& [size, k, phase] : terms_)
      sum += size * std::cos(k * t + phase * pi / parts_ - (k % 2 == 0 ? pi / 2 : 0));
    return sum;
  }

 private:
  int parts_;
  std::vector<std::array<int, 3>> terms_;
};

template <std::size_t N>
void check_round_trip(Curve<N> const& curve) {
  CAPTURE(to_string(curve), to_latex(curve));
  CHECK(parse_curve<N>(to_string(curve, "s")).curve == curve);
  CHECK(parse_curve<N>(to_latex(curve)).curve == curve);
}

TEST_CASE("a trigonometric arc has the points of its formula, wherever its interval lies") {
  Random random(21);
  for (int round = 0; round < 60; ++round) {
    int const parts = std::array{2, 3, 4, 6, 5}[round % 5];
    std::array const waves{Waves(random, 2 + round % 3, parts), Waves(random, 2 + round % 2, parts)};
    int const from = random.between(-5 * parts, 5 * parts);
    int const to = from + random.between(1, 2 * parts - 1);
    auto const end = [&](int k) { return std::to_string(k) + "pi/" + std::to_string(parts); };
    std::string const formula =
        waves[0].text() + ", " + waves[1].text() + ", " + end(from) + " <= t <= " + end(to);
    CAPTURE(formula);
    auto const arc = parse_plane_curve(formula);
    auto const [lower, upper] = arc.ends().value();
    // Turning the angle adds a constant to atan(u), so the middles of the two intervals agree as the ends do.
    Algebraic const middle =
        Rational(std::tan((std::atan(lower.to_double()) + std::atan(upper.to_double())) / 2));
    for (auto const& [u, k] : {std::pair(lower, 2 * from), {middle, from + to}, {upper, 2 * to}}) {
      for (std::size_t axis = 0; axis < 2; ++axis)
        CHECK(arc.algebraic_parametrisation()[axis](u).to_double() ==
              Approx(waves[axis].at(k * pi / parts / 2)).margin(1e-9));
    }
    check_round_trip(arc);
  }
}

TEST_CASE("a whole period is a loop, and so are all real parameters of a bounded curve") {
  auto const loop = parse_plane_curve("(cos t, sqrt(2) sin 2t), 1 <= t <= 1 + 2pi");
  CHECK(loop == parse_plane_curve("(cos t, sqrt(2) sin 2t)").loop());
  CHECK(loop != loop.whole());
  CHECK_FALSE(loop.arc(0, 1).is_loop());
  check_round_trip(loop);
  CHECK(parse_plane_curve("(cos 3t cos t, cos 3t sin t), 0 <= t <= pi").is_loop());
  CHECK(parse_plane_curve("(cos t, sin t), 0 <= t <= 7").is_loop());
  CHECK(parse_arc<2>("(1/(1 + t^2), t/(1 + t^2))", "-inf", "inf").curve.is_loop());
  CHECK(parse_plane_curve("(cos t, sin t), 0 <= t <= 11pi/6").is_arc());
  CHECK(parse_plane_curve("(t, t^2), t in R") == parse_plane_curve("(t, t^2)"));
  CHECK(parse_plane_curve("(cos t, sin t), 0 <= t <= 6.2831853071795865").is_loop());
  CHECK(parse_plane_curve("(cos t, sin t), 0 <= t <= 6.28318530717958647692528676655900577").is_loop());
  CHECK_THROWS_WITH(parse_plane_curve("(cos t, sin t), 0 <= t <= 6.28318530717958647692528676655900576"),
                    Catch::Contains("not algebraic"));
  CHECK_THROWS_WITH(parse_plane_curve("(t, 1/(1 + t^2))").loop(), Catch::Contains("pole"));
}

TEST_CASE("all real parameters of an exponential give only the positive half of its line") {
  auto const half = parse_curve<2>("(tanh t, sech t), -inf <= t <= inf");
  CHECK(half.curve == parse_plane_curve("(2u/(1 + u^2), (1 - u^2)/(1 + u^2)), -1 <= u <= 1"));
  CHECK(half.substitution == "u = tanh(t/2)");
  CHECK(parse_arc<2>("(tanh t, sech t)", "-inf", "inf").curve == half.curve);
  CHECK(parse_plane_curve("(tanh 3t, sech 3t), t in R") == half.curve);
  // The pole of this curve is at a negative exp(t).
  CHECK(parse_plane_curve("(1/(1 + e^t), 1/(1 + e^t)^2), t in R") ==
        parse_plane_curve("((1 - u)/2, (1 - u)^2/4), -1 <= u <= 1"));
  CHECK(parse_plane_curve("(cosh t, sinh t), t in R") == parse_plane_curve("(cosh t, sinh t)"));
}

TEST_CASE("a planted picture of a trigonometric curve is found") {
  Random random(22);
  for (int n = 2; n <= 4; ++n) {
    std::array const waves{Waves(random, n, 6), Waves(random, n, 6), Waves(random, n, 6)};
    auto const object = parse_space_curve(waves[0].text() + ", " + waves[1].text() + ", " + waves[2].text());
    auto const moved = [&](int axis) { return waves[axis].text("(pi/3 - s)"); };
    std::string const depth = "/(100 + " + moved(2) + ')';
    CAPTURE(object);
    auto const seen = moved(0).append(depth).append(", (").append(moved(1)).append(" + 1)").append(depth);
    CHECK(central_projection(object, parse_plane_curve(seen)).yes());
    std::string const image = moved(0) + " + 2" + moved(2) + ", " + moved(1) + " - " + moved(2);
    CHECK(parallel_projection(object, parse_plane_curve(image)).yes());
    if (n > 2) CHECK(parallel_projection(object, parse_plane_curve(image + " + sin(s)/100")).no());
  }
}

TEST_CASE("a radical is the real number written") {
  Random random(23);
  std::array<std::vector<int>, 4> const towers{{{2, 2, 2}, {3, 2}, {2, 5}, {4, 3}}};
  for (int round = 0; round < 60; ++round) {
    // Nested roots of sums, with an index whose product stays within the limit.
    std::string text = std::to_string(random.between(2, 12));
    double value = std::stod(text);
    for (int const index : towers[round % 4]) {
      int const factor = random.not_zero(2);
      int const shift = random.between(8, 12);
      text.insert(0, std::to_string(shift) + " + " + std::to_string(factor) + '(');
      text += ")^(1/" + std::to_string(index) + ')';
      value = shift + factor * std::pow(value, 1.0 / index);
    }
    CAPTURE(text);
    Algebraic const x = parse_real(text);
    CHECK(x.to_double() == Approx(value).epsilon(1e-12));
    CHECK(parse_real(to_string(x)).to_double() == Approx(value).epsilon(1e-12));
    int const degree = 3 + round % 6;
    if (round < 24)
      check_round_trip(parse_space_curve("(t, t^2/(t + c), c^2 t^" + std::to_string(degree) +
                                         "), 0 <= t <= c, c = " + text));
  }
}

TEST_CASE("one number has one value and a short generator, however it is written") {
  auto const [text, printed] = GENERATE(table<std::string, std::string>({
      {"sqrt(8)/2", "sqrt(2)"},
      {"sqrt(3 - 2sqrt(2))", "-1 + sqrt(2)"},
      {"sqrt(20 + 2 sqrt(91)) - √7", "sqrt(13)"},
      {"Sqrt[2] Sqrt[3]", "sqrt(6)"},
      {"2 cos(pi/5)", "1/2 + 1/2*sqrt(5)"},
      {"tan(15 Degree)", "2 - sqrt(3)"},
      {"(2 + sqrt(5))^(1/3) + cbrt(2 - sqrt(5))", "1"},
      {"(-16)**Rational(1, 3)", "-2*2^(1/3)"},
      {R"(\sqrt[3]{2}\sqrt2)", "32^(1/6)"},
      {"Surd[4, 4] + root(0, 5)", "sqrt(2)"},
      {"2^-0.5", "1/2*sqrt(2)"},
  }));
  CAPTURE(text);
  Algebraic const x = parse_real(text);
  CHECK(to_string(x) == printed);
  CHECK(x.generator_polynomial().degree() == parse_real(printed).generator_polynomial().degree());
  CHECK(parse_real(to_latex(x)).to_double() == Approx(x.to_double()));
}

TEST_CASE("a printed generator is told from a conjugate that is very close") {
  auto const t = RationalFunction<Algebraic>::variable();
  auto const close = roots(parse_rational_function("t^3 - 2(10^8 t - 1)^2").numerator());
  REQUIRE(close.size() == 3);
  for (auto const& a : close) check_round_trip(PlaneCurve::algebraic({t, a * t * t}));
}

}  // namespace substitution_test
