#include "curveproj/geometry/curve.hpp"

#include <catch2/catch.hpp>

#include "../support/random.hpp"
#include "curveproj/formula/parse.hpp"
#include "curveproj/formula/print.hpp"

namespace curve_test {

using namespace curveproj;
using Catch::Contains;
using General = RationalFunction<Algebraic>;

TEST_CASE("a curve with algebraic coefficients is the ordinary one if they are rational") {
  auto const t = General::variable();
  Algebraic const a = parse_real("sqrt(2)");
  auto const ordinary = PlaneCurve::algebraic({t, a * t * t * a / (t + 1)});
  CHECK(ordinary.is_rational());
  CHECK(ordinary == parse_plane_curve("(t, 2t^2/(t + 1))"));
  CHECK(ordinary.algebraic_parametrisation()[1] == 2 * t * t / (t + 1));

  auto const curve = PlaneCurve::algebraic({t, a * t * t});
  CHECK_FALSE(curve.is_rational());
  CHECK(curve != PlaneCurve::algebraic({t, -a * t * t}));
  CHECK(curve != PlaneCurve::algebraic({t, parse_real("sqrt(3)") * t * t}));
  CHECK(curve == PlaneCurve::algebraic({t, square(parse_real("2^(1/4)")) * t * t}));
  CHECK_THROWS_WITH(curve.parametrisation(), Contains("radicals"));
  CHECK_THROWS_WITH(PlaneCurve::algebraic({General(a), General(1)}), Contains("a point"));
  CHECK_THROWS_WITH(PlaneCurve::algebraic({a * t, parse_real("sqrt(3)") * t}),
                    Contains("different number fields"));
  Algebraic const i = roots(Polynomial<Rational>({1, 0, 1}), Field::complex)[0];
  CHECK_THROWS_WITH(PlaneCurve::algebraic({t, i * t}), Contains("not real"));
  CHECK_THROWS_WITH(curve.arc(0, i), Contains("not real"));
}

TEST_CASE("an arc keeps its curve, and has its ends in the curve's field") {
  auto const curve = parse_plane_curve("(t, sqrt(2) t^2)");
  auto const arc = curve.arc(parse_real("sqrt(3)"), parse_real("sqrt(5)"));
  CHECK(arc.is_arc());
  CHECK(arc != curve);
  CHECK(arc.whole() == curve);
  CHECK(square(arc.algebraic_parametrisation()[1](arc.ends()->upper)) == 50);
  CHECK(arc.arc(0, 1) == curve.arc(0, 1));
  CHECK_THROWS_WITH(curve.arc(1, 1), Contains("empty"));
  CHECK_THROWS_WITH(curve.arc(parse_real("sqrt(3)"), parse_real("sqrt(2)")), Contains("empty"));
  CHECK_THROWS_WITH(parse_plane_curve("y = x^2").arc(0, 1), Contains("given by equations"));
}

TEST_CASE("an arc is refused exactly when a planted pole is in its closed interval") {
  testing::Random random(13);
  auto const t = General::variable();
  Algebraic const a = parse_real("sqrt(2)");
  auto const number = [&] { return random.between(-2, 2) + random.between(-1, 1) * a; };
  for (int round = 0; round < 100; ++round) {
    Algebraic const pole = number();
    Algebraic const lower = number();
    Algebraic const upper = lower + (round % 2 == 0 ? Algebraic(1) : a);
    // The other poles are not real, but close to the interval.
    General const bottom =
        power(t - pole, 1 + round % 3) * (square(t - lower) + Algebraic(fraction(1, 1000)));
    auto const curve = PlaneCurve::algebraic({t, 1 / bottom});
    CAPTURE(pole, lower, upper);
    if ((pole - lower).sign() >= 0 && (upper - pole).sign() >= 0) {
      CHECK_THROWS_WITH(curve.arc(lower, upper), Contains("pole"));
    } else {
      CHECK(curve.arc(lower, upper).is_arc());
    }
  }
}

}  // namespace curve_test
