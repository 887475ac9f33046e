// Intervals, functions, constants and homogeneous forms, as people and programs write them.

#include <catch2/catch.hpp>
#include <string>

#include "curveproj/parsing/parse.hpp"
#include "curveproj/printing/print.hpp"

namespace grammar_test {

using namespace curveproj;
using Catch::Contains;

TEST_CASE("one arc in the spellings of people and programs") {
  std::string const formula = GENERATE(
      "(t, t^2), -1 <= t <= 1/2", "(t, t^2), -1 ≤ t ≤ 0.5", "<t, t^2>, -1 < t < .5",
      "(t, t^2) -1 <= t <= 1/2", "x = s, y = s^2, s in [-1, 1/2]", "(t, t^2) for t ∈ [-1, 1/2)",
      "(t, t^2), t = -1..1/2", "[t, t^2, t = -1 .. .5]", "(t, t^2), t from -1 to 1/2",
      "t, t^2, t = -1 to 1/2", "x = t, y = t^2 (-1 <= t <= 1/2)", "x = t\ny = t^2\n-1 <= t <= 1/2",
      "t\nt^2\nt = -1..1/2", "t in (-1, 1/2); r(t) = (t, t^2)", "ParametricPlot[{u, u^2}, {u, -1, 1/2}]",
      "Curve((t, t**2), (t, -1, Rational(1, 2)))", "y = x^2, -1 <= x <= 1/2",
      "(t : t^2 : 1), -a <= t <= a/2 where a = 1", R"(x = t,\ y = t^2 \quad -1 \le t \le \frac12)",
      R"(\langle t, t^2 \rangle \text{ for } t \in \left[-1, \frac{1}{2}\right])",
      R"(\left\{\begin{array}{l} x &= t \\ y &= t^2 \end{array}\right., \quad -1 \leq t \leq 0.5)");
  CAPTURE(formula);
  CHECK(parse_plane_curve(formula) == parse_plane_curve("(t, t^2)").arc(-1, fraction(1, 2)));
  CHECK(curve_dimension(formula) == 2);
}

TEST_CASE("one astroid in the spellings of people and programs") {
  std::string const formula =
      GENERATE("(cos^3 t, sin^3 t)", "(cos(t)^3, sin(t)**3)", "{Cos[u]^3, Sin[u]^3}", "(cos³θ, sin³θ)",
               R"((\cos^3\theta, \sin^{3}(\theta)))",
               R"(\left( \cos^{3}{\left(t \right)}, \  \sin^{3}{\left(t \right)}\right))",
               R"({Cos[\[Theta]]^3, Cos[\[Theta] - \[Pi]/2]^3})", "np.array([np.cos(t)**3, math.sin(t)**3])",
               "(1/4 cos3t + 3/4 cost, 3/4 sin t - 1/4 sin 3*t)", "(cos t cos t/sec t, sin^2 t/csc t)",
               "(sin(t + 90°)^3, (tan t cos t)^3)", "x = acos^3 t, y = bsin^3 t, where a = b = 1",
               "(c^3, s^3), c = cos p, s = sin p", "(cos(time)^3, sin(time)^3)",
               "(cos(2πt)^3, sin(2 pi t)^3), 0 <= t < 1", "(cos^3 t, sin^3 t), t in [-1, 6]",
               "(cos^3 t, sin^3 t), -oo < t < oo", "(cos^3 t, sin^3 t), t ∈ ℝ");
  CAPTURE(formula);
  CHECK(parse_plane_curve(formula).whole() ==
        parse_plane_curve("(((1 - t^2)/(1 + t^2))^3, (2t/(1 + t^2))^3)"));
}

TEST_CASE("each form means the curve beside it") {
  auto const [formula, meaning] = GENERATE(table<std::string, std::string>({
      {"r = 1 + cos(theta)", "((1 + cos t) cos t, (1 + cos t) sin t)"},
      {"a = 2; ρ(φ) = a sin 2φ, 0 <= φ <= pi/2.", "(2 sin 2t cos t, 2 sin 2t sin t), 0 <= t <= pi/2"},
      {"r = 3", "(3 cos t, 3 sin t)"},
      {"v^2 = u^3 + 2uv", "y^2 = x^3 + 2xy"},
      {"x0^3 + x_1^3 + 3x₂^3 + x0x1x2", "x^3 + y^3 + 3 + xy = 0"},
      {"Eq(v**2*w, u**3 + w**3)", "y^2 = x^3 + 1"},
      {"(cosh t, sinh t)", "((t + 1/t)/2, (t - 1/t)/2)"},
      {"(e^{2t}, E^(3t))", "(t^2, t^3)"},
      {R"((\operatorname{sech}{\left(t \right)}, \coth t))", "(2t/(t^2 + 1), (t^2 + 1)/(t^2 - 1))"},
      {"(exp(t), exp(-t + ln 3)), log(2)/2 <= t <= log(2)", "(t, 3/t), sqrt(2) <= t <= 2"},
      {"{1/2 (1 + Cos[t]), 1/2 Sin[t]}", "(1/(1 + t^2), t/(1 + t^2))"},
      {"(t, t^2), √3 <= t <= 2", "(t, t^2), sqrt(3) <= t <= 2"},
      {"(tan t, cot 2t)", "(t, (1 - t^2)/(2t))"},
      {"(t, t^2 + sin(t)^2 + cos(t)^2)", "(t, t^2 + 1)"},
      {"(2at, at^2) where a = 3", "(6t, 3t^2)"},
      {"a := 2: [a*t, t^2]:", "(2t, t^2)"},
      {"(t^2 - 1 : t^3 - t : 2)", "((t^2 - 1)/2, (t^3 - t)/2)"},
      {"[st^2 : t^3 : s^3]", "(t^2, t^3)"},
      {"(x : y : z) = (u^2 - v^2 : 2uv : u^2 + v^2)", "((t^2 - 1)/(t^2 + 1), 2t/(t^2 + 1))"},
      {"Vector(2, [t^2, t^3])", "(t^2, t^3)"},
      {R"(\left[\begin{matrix}t^{2}\\t^{3}\end{matrix}\right])", "(t^2, t^3)"},
      {"y^2*z = x^3 + 2*x*z^2", "y^2 = x^3 + 2x"},
      {"X^3 + Y^3 + 2 Z^3", "x^3 + y^3 + 2"},
      {"f(x, y) = x^3 + y^3 - 2*x*y", "x^3 + y^3 = 2xy"},
      {"f(x, y) = x - 1 = 0", "x = 1"},
      {"F[u_, v_] := u^3 - v", "x^3 = y"},
      {"Poly(x**3 - 2*x*y, x, y, domain='ZZ')", "x^3 = 2xy"},
      {"E: y^2 = x^3 + ax + b, with a = -1, b = a^2", "y^2 = x^3 - x + 1"},
      {"y = sqrt(2)^2 x^2 cos(pi/3)", "y = x^2"},
  }));
  CAPTURE(formula);
  CHECK(parse_plane_curve(formula) == parse_plane_curve(meaning));
  CHECK(curve_dimension(formula) == 2);
}

TEST_CASE("forms of space curves") {
  CHECK(curve_dimension("x1 = x2 x3, x2 = x3^2") == 3);
  CHECK(parse_space_curve("x1 = x2 x3, x2 = x3^2") == parse_space_curve("x = y z, y = z^2"));
  auto const [formula, meaning] = GENERATE(table<std::string, std::string>({
      {"[z - x*y, y^2 - x^3 - 2]", "z = xy, y^2 = x^3 + 2"},
      {"I = ideal(y - x^2, z - xy, xz - y^2)", "y = x^2, z = xy, xz = y^2"},
      {"x^2 + y^2 = a^2, z = axy where a = 2", "x^2 + y^2 = 4, z = 2xy"},
      {"(s^2 t : s t^2 : t^3 : s^3)", "(t, t^2, t^3)"},
      {"y = x^2, z = x^3, x in [0, 1]", "(t, t^2, t^3), 0 <= t <= 1"},
      {"x = a(1 + cos t), y = a sin t, z = 2a sin(t/2), where a = 1", "(2cos(t)^2, 2sin(t)cos(t), 2sin(t))"},
  }));
  CAPTURE(formula);
  CHECK(parse_space_curve(formula) == parse_space_curve(meaning));
  CHECK(curve_dimension(formula) == 3);
}

TEST_CASE("the only name of a formula is its parameter, whatever else it can mean") {
  std::string const name =
      GENERATE("e", "E", "I", "S", "cost", "sech", "root", "in", "to", "for", "where", "Poly", "xy", "πt");
  auto const cusp = parse_plane_curve("(t^2 - t, t^3)");
  CHECK(parse_plane_curve('(' + name + "^2 - " + name + ", " + name + "^3)") == cusp);
  CHECK(parse_plane_curve(name + " -> " + '[' + name + ' ' + name + " - " + name + ", " + name + '(' + name +
                          "^2)]") == cusp);
  CHECK(parse_plane_curve("<x, y>=<t<t - 1>, 1..*t^3>") == cusp);
}

TEST_CASE("the substitution and the decimals are reported") {
  CHECK(parse_curve<2>("(t, t^2), t = 0..1").substitution.empty());
  CHECK(parse_curve<2>("(cos t, sin t)").substitution == "u = tan(t/2)");
  CHECK(parse_curve<2>("(cos(u/2), sin(u/3))").substitution == "v = tan(u/12)");
  CHECK(parse_curve<2>("(cos 3θ cos θ, cos 3θ sin θ)").substitution == "u = tan(θ)");
  CHECK(parse_curve<2>("(exp(-4t), cosh(6t))").substitution == "u = exp(2*t)");
  CHECK(parse_arc<2>("(cos t, sin t)", "0", "pi").substitution == "u = tan(t/2 - pi/4)");
  CHECK(parse_arc<2>("(cos t, sin t)", "0", "3pi/2").substitution == "u = tan(t/2 - atan(2))");
  CHECK_FALSE(parse_curve<2>("(t/3, 1e3 t^2), t = 0..1").has_decimals);
  CHECK(parse_curve<2>("(t, 0.333 t^2)").has_decimals);
  CHECK(parse_arc<2>("(t, t^2)", "1e-3", "1").has_decimals);
}

TEST_CASE("an interval beside the formula is in the formula's parameter") {
  CHECK(parse_arc<2>("(cos t, sin t)", "0", "pi/2").curve == parse_plane_curve("(cos t, sin t)").arc(0, 1));
  CHECK(parse_arc<2>("(t, a t^2) where a = 2", "1/3", "sqrt(a)").curve ==
        parse_plane_curve("(t, 2t^2), 1/3 <= t <= √2"));
  CHECK_THROWS_WITH(parse_arc<2>("(t, t^2)", "0", "1 +"), Contains("the interval: expected a number"));
  CHECK_THROWS_WITH(parse_arc<2>("(t, t^2)", "", "1"), Contains("the interval: expected a number"));
  CHECK_THROWS_WITH(parse_arc<2>("(t, t^2), t = 0..1", "0", "1"), Contains("a second"));
  CHECK_THROWS_WITH(parse_arc<2>("y = x^2", "0", "1"), Contains("given by equations"));
}

TEST_CASE("what is no exact curve is refused with the cause") {
  auto const [formula, message] = GENERATE(table<std::string, std::string>({
      {"(t - sin t, 1 - cos t)", "not algebraic: as in a helix"},
      {"(cos t, t)", "; fit takes"},
      {"(cos t, sin(sqrt(2) t))", "not rational multiples of one angle"},
      {"(cos t, sin(pi t))", "not rational multiples of one angle"},
      {"(cos t, exp t)", "both circular and exponential"},
      {"(cos(t^2), sin t)", "not a multiple of the parameter"},
      {"(cos(t + 1), sin t)", "rational multiple of pi"},
      {"(t, e t^2)", "transcendental"},
      {"(t, log t)", "not algebraic"},
      {"(t, sqrt(t))", "roots are taken of algebraic numbers only"},
      {"(t, sqrt(1 - sqrt(2)) t^2)", "not real"},
      {"(t, I t^2)", "imaginary unit"},
      {"(t, tan(pi/2) t^2)", "division by zero"},
      {"y^2 = x^3 + sqrt(2)", "radicals such as sqrt(2)"},
      {"y = sin x", "not algebraic"},
      {"(cos t/2, sin t)", "write cos(t/2) or cos(t)/2"},
      {"(cos a * t, t^2), a = pi", "write cos(a*...) or cos(a)*..."},
      {"(sin^-1 t, t)", "ambiguous"},
      {"(sin2(t), cos t)", "ambiguous"},
      {"(a cos t, b sin t), a = 1", "found \"b\", which has no value"},
      {"x^3 + y^3 = 3axy", "column 14: expected a variable (x, y, z), but found \"a\", which has no value"},
      {"u^2 + v^2 = a^2", "has no value"},
      {"r = a cos t", "has no value"},
      {"r = t", "algebraic"},
      {"u^2 = v^3 + w", "homogeneous, with x, y and z for u, v, w"},
      {"(a t : t^2 : 1)", "\"a\" has no value"},
      {"(a t, t^2), a = b, b = a", "in terms of itself"},
      {"(a t, t^2), a = 1, a = 2", "a value twice"},
      {"x = t, y = t^2, w = t^3", "\"w\" is neither a coordinate nor a constant"},
      {"(t : t^2, 1)", "a colon between all entries"},
      {"(t : t^2 : 0)", "lies at infinity"},
      {"xz^2 = y^2 z", "the line at infinity"},
      {"Poly(x**2 + y, x, y, modulus=5)", "no option but its domain"},
      {"(t, t^2), 1 <= t <= 1", "empty"},
      {"(cos t, sin t), pi <= t <= 0", "empty"},
      {"(t, t^2), 0 <= t", "both ends"},
      {"(t, t^2), 1 >= t >= 0", "ascends"},
      {"(t, t^2), 0 < t < oo", "not a finite number"},
      {"(t, t^2), 0 < t < 2t", "expected a constant"},
      {"(t, t^2), 0 < s < 1", "the one parameter \"s\""},
      {"(t, t^2), 0 < t < 1, 2 < t < 3", "a second"},
      {"y^2 = x^3, 0 < x < 1", "given by equations"},
      {"(t, 1/(t^2 - 2)), 0 <= t <= sqrt(2)", "pole"},
      {"(sec t, tan t), 0 <= t <= 2pi", "pole"},
      {"(sec t, tan t), 0 <= t <= pi/2", "pole"},
      {"(cos t, sin t), 0 <= t <= 1", "the end \"1\" is not algebraic in u = tan(t/2)"},
      {"(cosh t, sinh t), 0 <= t <= 1", "; fit takes"},

  }));
  CAPTURE(formula);
  CHECK_THROWS_WITH(parse_plane_curve(formula), Contains(message));
}

TEST_CASE("functions and radicals have limits") {
  CHECK(parse_real("sqrt(2) + sqrt(3)", {.field_degree = 4}).generator_polynomial().degree() == 4);
  CHECK_THROWS_AS(parse_real("sqrt(2) + sqrt(3)", {.field_degree = 3}), LimitError);
  std::string const number =
      GENERATE("√2 + √3 + √5 + √7 + √11", "√2 + √3 + √5 + 2^(1/13)", "2^(1/1000003)", "2^(1/10^30)",
               "cos(1°)", "cos(pi/10^30)", "(1 + √2)^(10^8)", "√2^(10^30)", "cos t + cos(10^9 t)",
               "cos t + cos(t/1000)", "exp t + exp(501 t)");
  CAPTURE(number);
  CHECK_THROWS_AS(parse_plane_curve("(1, " + number + ')'), LimitError);
  CHECK_THROWS_AS(parse_real("abs abs abs 1", {.nesting = 2}), LimitError);
}

}  // namespace grammar_test
