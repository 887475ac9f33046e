#include "curveproj/printing/print.hpp"

#include <catch2/catch.hpp>
#include <random>
#include <sstream>
#include <vector>

#include "curveproj/parsing/parse.hpp"

namespace print_test {

using namespace curveproj;

/// Sparse, with many coefficients 1 and -1, since those are what printing leaves out.
Polynomial<Rational> random_polynomial(std::mt19937& random) {
  std::vector<Rational> coefficients(random() % 4 + 1);
  for (auto& c : coefficients)
    c = random() % 2 == 0 ? Rational() : fraction(static_cast<int>(random() % 5) - 2, random() % 3 + 1);
  return Polynomial<Rational>(coefficients);
}

TEST_CASE("what is printed parses back to the same value") {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    auto const top = random_polynomial(random);
    auto const bottom = random_polynomial(random);
    if (bottom.is_zero()) continue;
    RationalFunction<Rational> const f(top, bottom);
    CAPTURE(to_string(f), to_latex(f));
    REQUIRE(parse_rational_function(to_string(f)) == f);
    REQUIRE(parse_rational_function(to_latex(f, "\\tau")) == f);
    REQUIRE(parse_rational_function(to_string(CurveFunction(f))) == f);
    REQUIRE(parse_number(to_latex(top[0])) == top[0]);

    SpaceCurve const curve(f, RationalFunction<Rational>::variable(), top);
    REQUIRE(parse_space_curve(to_string(curve, "s")) == curve);
    REQUIRE(parse_space_curve(to_latex(curve)) == curve);

    auto const z = Multivariate<Rational>::variable(2);
    auto const g = Multivariate<Rational>(top, 0) * Multivariate<Rational>(bottom, 1) + z;
    auto const implicit = SpaceCurve::implicit({g, g * z});
    REQUIRE(parse_space_curve(to_string(implicit)) == implicit);
    REQUIRE(parse_space_curve(to_latex(implicit)) == implicit);
  }
}

TEST_CASE("curves and functions read as they are usually written") {
  auto const folium = parse_plane_curve("(10t/(t^3+1), t^2/(2t^3+2))");
  CHECK(to_string(folium) == "(10*t/(t^3 + 1), t^2/(2*t^3 + 2))");
  CHECK(to_latex(folium) == R"(\left(\frac{10 t}{t^{3} + 1}, \frac{t^{2}}{2 t^{3} + 2}\right))");
  CHECK(to_string(parse_polynomial("1/2 - K^2*T", "KT"), "KT") == "-K^2*T + 1/2");
  CHECK(to_string(CurveFunction(parse_polynomial("x/2"), parse_polynomial("-y*z"))) == "-x/(2*y*z)");
  CHECK(to_latex(CurveFunction(1, -10)) == R"(-\frac{1}{10})");
  CHECK_THROWS_AS(to_string(parse_polynomial("z"), "xy"), InputError);
}

TEST_CASE("a camera and its centre go to a stream") {
  Camera const camera{{1, 0, 0, 0}, {0, 10, 0, 0}, {0, 0, 2, -1}};
  std::ostringstream out;
  out << camera << ' ' << camera.center();
  CHECK(out.str() == "[[1,  0, 0,  0],\n [0, 10, 0,  0],\n [0,  0, 2, -1]] (0, 0, 1/2)");
  CHECK(to_latex(camera) ==
        R"(\begin{pmatrix} 1 & 0 & 0 & 0 \\ 0 & 10 & 0 & 0 \\ 0 & 0 & 2 & -1 \end{pmatrix})");
}

Algebraic largest_root(char const* polynomial) {
  return roots(parse_rational_function(polynomial).numerator())[0];
}

TEST_CASE("a radical is written as one") {
  CHECK(to_string(3 * largest_root("t^2 - 2") - 1) == "-1 + 3*sqrt(2)");
  CHECK(to_string(largest_root("t^2 - t - 1")) == "1/2 + 1/2*sqrt(5)");
  CHECK(to_string(1 - largest_root("t^2 - t - 1")) == "1/2 - 1/2*sqrt(5)");
  CHECK(to_string(largest_root("2t^2 - 9")) == "3/2*sqrt(2)");
  CHECK(to_string(largest_root("t^3 + 16")) == "-2*2^(1/3)");
  CHECK(to_string(largest_root("2t^3 - 1")) == "1/2*2^(2/3)");
  CHECK(to_string(square(largest_root("t^4 - 3"))) == "sqrt(3)");
  CHECK(to_string(square(largest_root("t^4 - 10t^2 + 1"))) == "5 + 2*sqrt(6)");
  CHECK(to_string(largest_root("t^6 - 6t^4 - 4t^3 + 12t^2 - 24t - 4")).find("where a") != std::string::npos);
  CHECK(to_latex(largest_root("t^3 - 2")) == R"(\sqrt[3]{2})");
  Algebraic const a = largest_root("t^2 - 3");
  CHECK(to_string(PlaneMap{{a, 0, 0}, {0, 1, 0}, {0, 0, 1}}).starts_with("[[sqrt(3), 0, 0],"));
  CHECK(detail::printing::plain.entry(2 * a) == "2*a");
}

TEST_CASE("any other irrational number comes with its minimal polynomial and decimal value") {
  Algebraic const a = largest_root("t^3 - t - 1");
  CHECK(to_string(3 * a - 1) == "3*a - 1 where a ≈ 1.32471795724 is a root of a^3 - a - 1");
  CHECK(to_latex(a) == R"(a,\quad a^{3} - a - 1 = 0,\quad a \approx 1.32471795724)");
  Reparametrisation const map{Polynomial<Algebraic>({1 - a, a + 1, -a}), Polynomial<Algebraic>({0, a})};
  CHECK_THAT(to_string(map), Catch::StartsWith("(-a*s^2 + (a + 1)*s - a + 1)/(a*s) where a"));
  Algebraic const i = roots(parse_rational_function("t^2 + 1").numerator(), Field::complex)[0];
  CHECK_THAT(to_string(i), Catch::EndsWith("1i is a root of a^2 + 1"));
}

}  // namespace print_test
