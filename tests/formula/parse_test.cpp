#include "curveproj/parsing/parse.hpp"

#include <catch2/catch.hpp>
#include <chrono>
#include <random>
#include <string>

#include "curveproj/printing/print.hpp"

namespace parse_test {

using namespace curveproj;
using Catch::Contains;
using Function = RationalFunction<Rational>;

std::string repeated(std::string const& text, int times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

TEST_CASE("one parametrisation in the spellings of people and programs") {
  auto const t = Function::variable();
  std::string const formula = GENERATE(
      "(t^2 - 1, t^3 - t)", "t^2-1, t^3-t", "[s**2 - 1, s**3 - s]", "{u^2 - 1, u (u^2 - 1)}",
      "<T^2-1, T^3-T>;", "(t² − 1, t·(t+1)(t−1))", "(θ² – 1; θ³ – θ).", "(𝑡^2-1, 𝑡^3-𝑡)",
      "(t_1^2-1, t_1^3-t_1)", "((tau^2-1, tau^3-tau))", "x = t^2 - 1, y = t^3 - t",
      "Y = t^3 - t; X = t^2 - 1", "x(t) = t^2 - 1; y(t) = t^3 - t", "x = z^2-1, y = z^3-z",
      "x[t_] := t^2 - 1; y[t_] := t^3 - t", "{x -> t^2 - 1, y -> t^3 - t}", "x == t^2 - 1 && y == t^3 - t",
      "x = t^2 - 1 and y = t^3 - t", "γ(t) = (t^2 - 1, t^3 - t)", "(x, y) = (t^2 - 1, t^3 - t)",
      "t -> [t^2-1, t^3-t]:", "Matrix([[t**2 - 1], [t**3 - t]])", "Point2D(t**2 - 1, t**3 - t)",
      "[t.^2 - 1, t.*t.*t - t]", "(x^2 - 1, x^3 - x)", "# A node\nx = t^2\n  - 1  # wrapped\ny = t^3 -\n t\n",
      "t^2 - 1\r\nt^3 - t", "(t^2 - 1, t\n (t^2 - 1))",
      R"($\left(t^{2} - 1,\; \frac{t^{4}}{t} - 1 \cdot t\right)$)", R"((\theta^2-1, \theta^3-\theta))",
      "((t^3-t)/t, +t^3 + --t - 02t)", "(1/t^-2 - 1, t⁴t⁻¹ - t^1^5)", "\"(t^2 - 1, t^3 - t)\"");
  CAPTURE(formula);
  CHECK(parse_plane_curve(formula) == PlaneCurve(t * t - 1, t * t * t - t));
}

TEST_CASE("one equation in several spellings") {
  auto const x = Multivariate<Rational>::variable(0);
  auto const y = Multivariate<Rational>::variable(1);
  std::string const formula = GENERATE(
      "x*y^2 = x^3 + 1", "xy^2 - x^3 - 1 = 0", "X Y^2 == X^2 X + 1", "Eq(x*y**2, x**3 + 1)", "xy² − x³ − 1",
      "y^2 = x^2 + 1/x", "y^2/x = x + 1/x^2", "[y^2/(x + 1) = (x^2 - x + 1)/x]", "x(y^2 - x^2) = 1");
  CAPTURE(formula);
  CHECK(parse_plane_curve(formula) == PlaneCurve::implicit({x * y * y - x * x * x - 1}));
}

TEST_CASE("space curves") {
  auto const t = Function::variable();
  CHECK(parse_space_curve("z = s^3, x = s, y = 2") == SpaceCurve(t, 2, t * t * t));
  CHECK(to_string(parse_space_curve("x = y*z, y = z^2")) == "-y*z + x = 0, -z^2 + y = 0");
  CHECK(parse_space_curve("x = z^3, y = z^2, z = z").equations().size() == 2);
  CHECK_THROWS_WITH(parse_space_curve("(x, y, x*y)"), Contains("one parameter"));
  CHECK_THROWS_WITH(parse_space_curve("(t, t^2)"), Contains("3 coordinates of a space curve"));
  CHECK_THROWS_WITH(parse_space_curve("x^2 + y^2 = z"), Contains("at least two equations"));
}

TEST_CASE("numbers are exact") {
  CHECK(parse_number("0.1") == fraction(1, 10));
  CHECK(parse_number("010") == 10);
  CHECK(parse_number("-6/4") == fraction(-3, 2));
  CHECK(parse_number("1/2/2") == fraction(1, 4));
  CHECK(parse_number("1/0.5") == 2);
  CHECK(parse_number("-2^2") == -4);
  CHECK(parse_number("2^3^2") == 512);
  CHECK(parse_number("1.50E+2") == 150);
  CHECK(parse_number("100.") == 100);
  CHECK(parse_number(".5e−1") == fraction(1, 20));
  CHECK(parse_number("2.5*^-3") == fraction(1, 400));
  CHECK(parse_number("12\\\n34") == 1234);
  CHECK(parse_number("0e99999999999999999999") == 0);
  CHECK(parse_number("(-1)^99999999999999999999999") == -1);
  CHECK(parse_number("1." + repeated("0", 30'000)) == 1);
  for (char const* const bad :
       {"", "-", "1/0", "1/", "1.2.3", "1 2", "0x10", "1e", "t", "nan", "0^-1", "1,5"})
    CHECK_THROWS_AS(parse_number(bad), InputError);
}

TEST_CASE("an error gives the column and the cause") {
  auto const [formula, message] = GENERATE(table<std::string, std::string>(
      {{"", "column 1: expected a number, a variable or an opening bracket, but found the end"},
       {"(t^2, (t^3)", "column 12: expected \")\", but found the end"},
       {"(t^2, t^3]", "column 10: expected \")\", but found \"]\""},
       {"t^2, t^3)", "column 9: expected an operator or a comma"},
       {"(θ² +, θ)", "column 6: expected a number, a variable or an opening bracket, but found \",\""},
       {"x = t\ny = t ? 2", "line 2, column 7: expected a number, a variable, an operator or a bracket"},
       {"(t, \xFF)", "a byte that is not text"},
       {"(t 2, t)", "column 4: expected an operator, but found \"2\""},
       {"(t/(t-t), t)", "column 3: division by zero"},
       {"(s, t^2)", "column 5: expected the one parameter \"s\", but found \"t\""},
       {"x(s) = t, y(s) = t^2", "expected the one parameter \"s\""},
       {"x = t, x = t^2", "column 8: expected each of x and y once"},
       {"(y, x) = (t, t^2)", "column 3"},
       {"x = t, t^2", "column 8: expected \"=\" in every entry"},
       {"(Cos[t], t)", "column 10: the curve is not algebraic"},
       {"(pi, pi^2)", "column 2: pi is transcendental"},
       {"(t^0.5, t)", "column 3: expected a whole number as the exponent"},
       {"(2^t, t)", "column 3: expected a whole number as the exponent"},
       {"(t⁻, t)", "expected a whole number in the superscript"},
       {"x2 + y2 = 1", "column 2: expected \"^\" or \"*\" before a number"},
       {"y = z^2", "column 5: expected a variable (x, y), but found \"z\""},
       {"x^2", "found 1 coordinate"},
       {"(t/t, 2)", "a point and not a curve"}}));
  CAPTURE(formula);
  CHECK_THROWS_WITH(parse_plane_curve(formula), Contains(message));
}

TEST_CASE("an ambiguous form gets both readings") {
  CHECK_THROWS_WITH(parse_plane_curve("(1/2t, t^2)"),
                    "column 3: \"1/2t\" is ambiguous: write (1/2)*t or 1/(2*t)");
  CHECK_THROWS_WITH(parse_plane_curve("(t, 1 + 3t/t^2(t+1))"), Contains("(3t/t^2)*(t+1) or 3t/(t^2*(t+1))"));
  CHECK_THROWS_WITH(parse_plane_curve("1/xy = 2"), Contains("(1/x)*y or 1/(x*y)"));
  CHECK_THROWS_WITH(parse_plane_curve("y(x) = x^3"), Contains("write y or y*x"));
  CHECK_THROWS_WITH(parse_plane_curve("(2e+1, e^2)"), Contains("\"2e+1\" is ambiguous"));
}

TEST_CASE("each limit admits its value and refuses the next") {
  CHECK(parse_rational_function("(t+1)^500").degree() == 500);
  CHECK_THROWS_AS(parse_rational_function("t^250*t^251"), LimitError);
  CHECK(parse_rational_function("t^501", {.degree = 501}).degree() == 501);
  CHECK(parse_number(repeated("9", 20'000)) + 1 == 10 * parse_number("10^19999"));
  CHECK_THROWS_AS(parse_number(repeated("9", 20'000) + "+1"), LimitError);
  CHECK_THROWS_AS(parse_number("1" + repeated("0", 20'000)), LimitError);
  CHECK_THROWS_AS(parse_number("1e-20000"), LimitError);
  CHECK(parse_number(repeated("(", 200) + "1" + repeated(")", 200)) == 1);
  CHECK_THROWS_AS(parse_number(repeated("(", 201) + "1" + repeated(")", 201)), LimitError);
  CHECK(parse_number("12345678", {.line_bytes = 8}) == 12'345'678);
  CHECK_THROWS_AS(parse_number("123456789", {.line_bytes = 8}), LimitError);
}

TEST_CASE("short formulas that stand for huge values are refused") {
  std::string fractions = "y = x";
  for (int k = 1; k < 20; ++k) fractions += " + 1/(10^9000 + " + std::to_string(k) + ')';
  std::string const formula = GENERATE_COPY(
      as<std::string>(), "y = 9^9^9^9", "y = x^99999999999999999999", "y = 1e99999999999999999999",
      "y = (10^9999x+1)^500", "y = " + repeated("9^20000*", 1000) + 'x',
      "y = " + repeated("1^", 100'000) + '1', "(x+y+z+1)^500 = 0", "(x+1)^160(y+1)^160(z+1)^160 = 0",
      "(x+y+1)^100*9^20000 = 0", "y = " + repeated("1e19999-1e19999+", 20'000) + 'x',
      repeated("y = x, ", 2000) + "y = x", fractions);
  CAPTURE(formula.substr(0, 40));
  CHECK_THROWS_AS(parse_space_curve(formula + ", z = 0"), LimitError);
}

TEST_CASE("a time limit covers parsing") {
  detail::Budget const spent(std::chrono::seconds(0), {});
  CHECK_THROWS_AS(parse_plane_curve("(t^2, t^3)"), Interrupted);
}

/// A random formula with full brackets, and its value by the library's own arithmetic.
std::pair<std::string, Function> random_formula(std::mt19937& random, int depth) {
  int const small = static_cast<int>(random() % 4);
  if (depth == 0)
    return random() % 2 == 0 ? std::pair<std::string, Function>("t", Function::variable())
                             : std::pair<std::string, Function>(std::to_string(small), small);
  auto const [left, a] = random_formula(random, depth - 1);
  auto const [right, b] = random_formula(random, depth - 1);
  switch (random() % 5) {
    case 0:
      return {left + '-' + '(' + right + ')', a - b};
    case 1:
      return {'(' + left + ")(" + right + ')', a * b};
    case 2:
      return {'(' + left + ")^" + std::to_string(small), power(a, small)};
    case 3:
      if (!b.is_zero()) return {'(' + left + ")/(" + right + ')', a / b};
      break;
    default:
      break;
  }
  return {left + '+' + right, a + b};
}

TEST_CASE("random formulas have the values that arithmetic gives them") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    auto const [formula, value] = random_formula(random, 5);
    CAPTURE(formula);
    REQUIRE(parse_rational_function(formula) == value);
  }
}

TEST_CASE("dense products in several variables") {
  auto const base = parse_polynomial("x/2 - 3y + z + 1");
  CHECK(parse_polynomial("(x/2 - 3y + z + 1)^12") == power(base, 12));
  CHECK(parse_polynomial("(kT + 1)^2", "KT") == parse_polynomial("x^2y^2 + 2xy + 1"));
  CHECK_THROWS_WITH(parse_polynomial("1/x"), Contains("expected a polynomial"));
}

}  // namespace parse_test
