#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::equivalences {

EquivalenceResult equivalence(PlaneCurve const& from, PlaneCurve const& to, bool affine, Field field) {
  return affine ? affine_equivalence(from, to, {.field = field})
                : projective_equivalence(from, to, {.field = field});
}

TEST_CASE("known pairs get their answers, in any coordinates and given either way") {
  struct Pair {
    char const* from;
    char const* to;
    char const* answers;  // Real affine, complex affine, real projective, complex projective.
  };
  Random random(17);
  for (auto const& [from_text, to_text, answers] : {
           Pair{"(10t/(t^3+1), 10t^2/(t^3+1))", "((s^3+3s^2+3s+2)/(s+1), s+1)", "nnyy"},
           Pair{"((u^3+1)/u, (u^2+1)/u)", "((s^3+3s^2+3s+2)/(s+1), s+1)", "nnny"},
           Pair{"(w^3/(w+1), w^2/(w+1))", "(10t/(t^3+1), 10t^2/(t^3+1))", "nnnn"},
           Pair{"(t^2, t^3)", "(t, t^3)", "nnyy"},
           Pair{"(t^2, t^5)", "(t, t^5)", "nnnn"},
           Pair{"(t, t^4+t^2)", "(t, t^4-t^2)", "nyny"},
           Pair{"(t, t^5+t^2)", "(t, t^5-2t^2)", "yyyy"},
           Pair{"(t^4-1, t^6-t^2)", "(t^2-1, t^3-t)", "yyyy"},
           Pair{"((1-t^2)/(1+t^2), 2t/(1+t^2))", "(t, 1/t)", "nyyy"},
           Pair{"(t, t^2)", "(t, 1/t)", "nnyy"},
           Pair{"(2, t)", "(t^2, 1-t^2)", "yyyy"},
           Pair{"(2, t)", "(t, t^2)", "nnnn"},
       }) {
    for (int question = 0; question < 4; ++question) {
      INFO(from_text << " to " << to_text << ", question " << question);
      bool const affine = question < 2;
      Field const field = question % 2 == 0 ? Field::real : Field::complex;
      Answer const expected = answers[question] == 'y' ? Answer::yes : Answer::no;
      auto const from = moved(parse_plane_curve(from_text), affine, random);
      auto const to = parse_plane_curve(to_text);
      auto const result = equivalence(from, to, affine, field);
      REQUIRE(result.answer() == expected);
      if (result.yes()) CHECK(holds(from, to, result.map(), result.reparametrisation().value(), affine));
      if (result.yes() && field == Field::real) CHECK(result.map().is_real());
      CHECK(equivalence(by_equation(from), to, affine, field).answer() == expected);
      CHECK(equivalence(by_equation(to), by_equation(from), affine, field).answer() == expected);
      if (classify(from) == CurveClass::general) {
        CHECK(signatures_equal(from, to, affine ? Group::affine : Group::projective, {.field = field}) ==
              result.yes());
      }
    }
  }
  auto const conic = parse_plane_curve("(t, 1/t)");
  CHECK_THROWS_WITH(signatures_equal(conic, conic, Group::affine), Catch::Contains("conics"));
}

TEST_CASE("the signature test, run literally, agrees with the equivalence test") {
  // The signatures are equal exactly when the point at one arbitrary t0 has a real partner.
  Random random(18);
  int equal = 0;
  for (int round = 0; round < 12; ++round) {
    auto const cubic = [&] {
      return curve_of<2>({random.polynomial(3), random.polynomial(3), random.polynomial(3)});
    };
    auto const first = cubic();
    auto const second = cubic();
    auto const from = projective_signature(first.parametrisation());
    auto const to = projective_signature(second.parametrisation());
    Rational const t0 = 1009;
    auto const partners = gcd((to.k - from.k(t0)).numerator(), (to.t - from.t(t0)).numerator());
    bool const expected = !isolate_real_roots(partners).empty();
    CHECK(signatures_equal(first, second, Group::projective) == expected);
    equal += static_cast<int>(expected);
  }
  CHECK((0 < equal && equal < 12));
}

TEST_CASE("symmetries are counted") {
  auto const count = [](char const* curve, Group group, Field field) {
    auto const result = symmetries(parse_plane_curve(curve), group, {.field = field});
    return result.infinite() ? -1 : detail::count(result.maps());
  };
  char const* const deltoid = "((3-6t^2-t^4)/(1+t^2)^2, 8t^3/(1+t^2)^2)";
  CHECK(count(deltoid, Group::affine, Field::real) == 6);
  CHECK(count("(3t/(1+t^3), 3t^2/(1+t^3))", Group::projective, Field::real) == 2);
  CHECK(count("(3t/(1+t^3), 3t^2/(1+t^3))", Group::projective, Field::complex) == 6);
  CHECK(count("(t, t^13 + t^3)", Group::affine, Field::complex) == 10);
  CHECK(count("(t^7 + 1/t^2, t^2 + 1/t^7)", Group::affine, Field::complex) == 18);
  CHECK(count("(t^2, t^5)", Group::affine, Field::real) == -1);
  CHECK(count("x^2 + y^2 = 3", Group::affine, Field::real) == -1);
  CHECK(count("(x^2 + y^2)^2 = 3(x^2 - y^2)", Group::affine, Field::real) == 4);
  CHECK(count("y^2 = x^3 + x + 1", Group::projective, Field::complex) == 18);
  CHECK(count("y^2 = x^3 + x + 1", Group::projective, Field::real) == 6);
  CHECK(count("x^4 + y^4 = 1", Group::projective, Field::complex) == 96);
  CHECK(count("x^4 + y^4 = 1", Group::affine, Field::real) == 8);
  CHECK(count("x^3 y + y^3 + x = 0", Group::projective, Field::complex) == 168);
  CHECK(count("x^3 y + y^3 + x = 0", Group::projective, Field::real) == 6);
}

TEST_CASE("a planted map between curves of positive genus is found, and a perturbation is not") {
  Random random(19);
  for (int degree = 3; degree <= 5; ++degree) {
    for (bool const affine : {true, false}) {
      auto const from = random_equation(degree, random);
      auto const map = random.invertible(3, affine);
      auto const to = moved(from, map);
      CHECK(is_listed(map, all_equivalences(from, to, affine ? Group::affine : Group::projective).maps()));
      auto const perturbed =
          PlaneCurve::implicit({from.equations()[0] + fraction(1, power(Integer(10), 20))});
      CHECK(equivalence(perturbed, to, affine, Field::complex).no());
    }
  }
  auto const curve = parse_plane_curve("y^2 = x^3 + x + 1");
  auto const twist = parse_plane_curve("y^2 = x^3 + x - 1");
  CHECK(projective_equivalence(curve, twist).no());
  CHECK_FALSE(projective_equivalence(curve, twist, {.field = Field::complex}).map().is_real());
  CHECK(square(affine_equivalence(curve, parse_plane_curve("y^2 = x^3 + 4x + 8")).map().generator()) == 2);
}

}  // namespace curveproj::testing::equivalences
