// The comparison by signature, and the deciders that rest on it.

#include <algorithm>
#include <catch2/catch.hpp>

#include "../support/curves.hpp"
#include "curveproj/decision/detail/question.hpp"

namespace curveproj::testing::signature_method {

Options const by_signature{.method = Method::signature};

Group group_of(bool affine) { return affine ? Group::affine : Group::projective; }

PlaneCurve random_curve(Random& random, int degree) {
  return curve_of<2>({random.polynomial(degree), random.polynomial(degree), random.polynomial(degree)});
}

TEST_CASE("signatures are equal or not, over the reals and over the complex numbers") {
  struct Pair {
    char const* first;
    char const* second;
    char const* answers;  // Real affine, complex affine, real projective, complex projective.
  };
  Random random(31);
  for (auto const& [first, second, answers] : {
           Pair{"(10t/(t^3+1), 10t^2/(t^3+1))", "((s^3+3s^2+3s+2)/(s+1), s+1)", "nnyy"},
           Pair{"((u^3+1)/u, (u^2+1)/u)", "((s^3+3s^2+3s+2)/(s+1), s+1)", "nnny"},
           Pair{"(10t/(t^3+1), 10t^2/(t^3+1))", "x^3 + y^3 = x*y",
                "yyyy"},  // T_A is constant, and K_A is not.
           Pair{"(w^3/(w+1), w^2/(w+1))", "(t^2, t^3)", "nnyy"},
           Pair{"(w^3/(w+1), w^2/(w+1))", "(10t/(t^3+1), 10t^2/(t^3+1))", "nnnn"},
           Pair{"(t^2, t^5)", "y^2 = -3x^5", "yyyy"},
           Pair{"(t^2, t^5)", "(t, t^5)", "nnnn"},
           Pair{"(t, t^4+t^2)", "(t, t^4-t^2)", "nyny"},
           Pair{"(t^4-1, t^6-t^2)", "(t^2-1, t^3-t)", "yyyy"},
           Pair{"(t^2, t^3+t)", "(t, t^4+t)", "nnnn"},
           Pair{"y^2 = x^3 + x + 1", "y^2 = x^3 + 4x + 8", "yyyy"},
           Pair{"y^2 = x^3 + x + 1", "y^2 = x^3 + x - 1", "nyny"},
           Pair{"y^2 = x^3 + x + 1", "y^2 = x^3 + x^2", "nnnn"},
           Pair{"x^4 + y^4 = 1", "x^4 - y^4 = 1", "nyyy"},
       }) {
    for (int question = 0; question < 4; ++question) {
      INFO(first << " and " << second << ", question " << question);
      bool const affine = question < 2;
      Options const options{.field = question % 2 == 0 ? Field::real : Field::complex};
      auto const from = moved(parse_plane_curve(first), affine, random);
      auto const to = parse_plane_curve(second);
      CHECK(signatures_equal(from, to, group_of(affine), options) == (answers[question] == 'y'));
      CHECK(signatures_equal(to, from, group_of(affine), options) == (answers[question] == 'y'));
    }
  }
}

TEST_CASE("what has no signature to compare is refused by name") {
  auto const cubic = parse_plane_curve("(t, t^3)");
  CHECK_THROWS_WITH(signatures_equal(cubic, parse_plane_curve("y = x^2"), Group::affine),
                    Catch::Contains("conics"));
  CHECK_THROWS_WITH(signatures_equal(cubic, cubic.arc(0, 1), Group::affine), Catch::Contains("arc"));
  CHECK_THROWS_WITH(signatures_equal(cubic, cubic, Group::euclidean),
                    Catch::Contains("affine and the projective"));
  CHECK_THROWS_WITH(signature_equation(cubic, Group::similarity),
                    Catch::Contains("affine and the projective"));
  auto const t = RationalFunction<Algebraic>::variable();
  auto const radical = PlaneCurve::algebraic({t, cube(t) + square(t) * roots(Poly({-2, 0, 1}))[0]});
  CHECK_THROWS_WITH(signatures_equal(radical, cubic, Group::affine),
                    Catch::Contains("rational coefficients"));
  CHECK_THROWS_WITH(affine_signature(radical), Catch::Contains("rational coefficients"));
  CHECK(affine_signature(cubic.arc(0, 1)) == affine_signature(cubic));
}

TEST_CASE("both methods find a planted camera, and agree on an unrelated image") {
  Random random(32);
  int unrelated_yes = 0;
  for (int degree = 3; degree <= 12; ++degree) {
    for (int round = 0; round < centre_kinds; ++round) {
      bool const parallel = (round + degree) % 2 == 0;
      auto const problem = plant(static_cast<Centre>(round), degree, parallel, false, random);
      if (!problem) continue;
      auto const& [object, image, camera] = *problem;
      INFO("degree " << degree << ", centre " << round);
      auto const all = all_projections(object, image, kind_of(parallel));
      auto const same = all_projections(object, image, kind_of(parallel), by_signature);
      REQUIRE(is_verified_yes(project(object, image, parallel, by_signature), object, image, parallel));
      CHECK(same.infinite() == all.infinite());
      CHECK(same.cameras().size() == all.cameras().size());
      if (is_isolated(camera, object, parallel)) CHECK_FALSE(same.infinite());
      if (!same.infinite()) CHECK(is_listed(camera, same.cameras()));
      // The signature of a view has accepted its centre, in a numbered step of the paper's algorithm.
      auto const steps =
          project(object, image, parallel, {.method = Method::signature, .explain = true}).steps();
      CHECK(std::any_of(steps.begin(), steps.end(),
                        [](Step const& step) { return step.number >= 4 && step.accepted == true; }));

      auto const other =
          random_curve(random, detail::degree_of(detail::homogeneous(image.parametrisation())));
      auto const expected = project(object, other, parallel);
      auto const result = project(object, other, parallel, by_signature);
      REQUIRE_FALSE(expected.undecided());
      CHECK(result.answer() == expected.answer());
      CHECK(result.proved() == expected.proved());
      unrelated_yes += static_cast<int>(result.yes());
    }
  }
  CHECK(unrelated_yes > 0);  // In low degrees, an unrelated image may be a picture after all.
}

TEST_CASE("the signatures and the Möbius system alone find the same cameras at special centres") {
  Random random(33);
  for (int degree = 5; degree <= 9; ++degree) {
    for (auto const centre : {Centre::node, Centre::cusp, Centre::cone}) {
      bool const parallel = degree % 2 == 0;
      auto const problem = plant(centre, degree, parallel, degree > 7, random);
      if (!problem) continue;
      auto const cameras = [&](bool use_invariants) {
        return detail::projection(problem->object, problem->image,
                                  {detail::kind_of(kind_of(parallel)), true, use_invariants},
                                  {.field = Field::complex});
      };
      auto const by_frames = cameras(true);
      auto const by_system = cameras(false);
      CHECK(by_frames.infinite() == by_system.infinite());
      CHECK(by_frames.cameras().size() == by_system.cameras().size());
      if (is_isolated(problem->camera, problem->object, parallel))
        CHECK((is_listed(problem->camera, by_frames.cameras()) &&
               is_listed(problem->camera, by_system.cameras())));
    }
  }
}

TEST_CASE("a planted map is found by its frames, and a no for an unrelated curve is proved") {
  Random random(34);
  for (int degree = 3; degree <= 12; ++degree) {
    for (bool const affine : {true, false}) {
      INFO("degree " << degree << (affine ? ", affine" : ", projective"));
      auto const from = random_curve(random, degree);
      auto map = random.invertible(3, affine);
      if (degree % 3 == 0) map(0, 2) += fraction(random.integer(70), random.integer(70));  // Past one prime.
      auto const to = moved(from, map, random.moebius());
      auto const result = find_equivalence(from, to, group_of(affine));
      REQUIRE(result.yes());
      CHECK(holds(from, to, result.map(), result.reparametrisation().value(), affine));
      // Maps always go by signature. Lifted into space, the curve can be given to the Möbius system instead.
      auto const by_system = [&](PlaneCurve const& image) {
        SpaceCurve const flat(from.parametrisation()[0], from.parametrisation()[1], 0);
        return detail::projection(flat, image, {detail::kind_of(kind_of(affine)), false, false}, {}).answer();
      };
      if (degree < 8) CHECK(by_system(to) == Answer::yes);
      CHECK(is_listed(map, all_equivalences(from, to, group_of(affine)).maps()));
      CHECK(signatures_equal(from, to, group_of(affine)));
      if (degree == 3 && !affine) continue;  // All nodal cubics are equivalent over the complex numbers.
      auto const other = random_curve(random, degree);
      auto const unrelated = find_equivalence(from, other, group_of(affine));
      CHECK((unrelated.no() && unrelated.proved()));
      if (degree < 8) CHECK(by_system(other) == Answer::no);
      CHECK_FALSE(signatures_equal(from, other, group_of(affine)));
    }
  }
}

TEST_CASE("point lists say that they have no signature") {
  PlanePoints const points{{0, 0}, {1, 0}, {0, 1}};
  auto const result = affine_equivalence(points, points, by_signature);
  CHECK(result.yes());
  CHECK_THAT(result.steps().at(0).text, Catch::Contains("no signature"));
}

TEST_CASE("a no stays proved where singular points spoil the signature's proof") {
  Random random(35);
  auto const cuspidal = [&] {
    auto const s = Poly::variable();
    return curve_of<2>(
        {s * s * random.polynomial(7), s * s * s * random.polynomial(6), random.polynomial(9)});
  };
  auto const first = cuspidal();
  auto const result = projective_equivalence(first, cuspidal());
  CHECK((result.no() && result.proved()));
  CHECK(affine_equivalence(random_equation(4, random), random_equation(4, random)).proved());
}

TEST_CASE("a view from an irrational vertex is compared without its equation") {
  auto const object = parse_space_curve("x^2+2y^2 = z, (x^2-2y^2)^2 = z^4+z^3");
  auto const image = parse_plane_curve("x^2 (2y-x^2) = y^4+y^3");
  auto const result = parallel_projection(object, image);
  REQUIRE(result.yes());
  CHECK(square(result.camera().direction()[0]) == 2 * square(result.camera().direction()[1]));
  CHECK(parallel_projection(object, parse_plane_curve("x^2 (2y-x^2) = y^4+y^3-y")).no());
}

TEST_CASE("one map of a very symmetric curve is the simplest") {
  for (char const* const formula :
       {"x^8 + y^8 = 1", "10x^3 y^3 + 9(x^5+y^5) - 45x^2 y^2 - 135x*y + 27 = 0"}) {
    auto const curve = parse_plane_curve(formula);
    CHECK(projective_equivalence(curve, curve).map().is_rational());
    CHECK(affine_equivalence(curve, curve, {.field = Field::complex}).map().is_rational());
  }
}

TEST_CASE("a long map of a symmetric curve is found, with all its companions") {
  Random random(36);
  // The counts are those of the real affine and projective symmetries.
  for (auto const& [formula, affine_count, count] :
       {std::tuple("x^4 + y^4 = 1", 8U, 8U),
        {"x^5 + y^5 = 1", 2U, 6U},
        {"x^3 y + y^3 + x = 0", 1U, 6U},
        {"((3t^3 - t)/(t^2+1)^2, (3t^2 - 1)/(t^2+1)^2)", 6U, 6U}}) {
    for (bool const affine : {true, false}) {
      INFO(formula << (affine ? ", affine" : ", projective"));
      auto map = Matrix<Rational>::identity(3);
      for (int i = 0; i < (affine ? 6 : 9); ++i) map(i / 3, i % 3) = random.integer(56);
      auto const curve = parse_plane_curve(formula);
      auto const image = moved(curve, map);
      CHECK(find_equivalence(curve, image, group_of(affine)).map().is_rational());
      auto const forth = all_equivalences(curve, image, group_of(affine)).maps();
      auto const back = all_equivalences(image, curve, group_of(affine)).maps();
      CHECK((is_listed(map, forth) && is_listed(inverse(map), back)));
      CHECK(forth.size() == (affine ? affine_count : count));
      CHECK(back.size() == forth.size());
    }
  }
}

TEST_CASE("many maps are lifted in parts, and none is lost") {
  auto const count = [](char const* from, char const* to, Field field) {
    return all_equivalences(parse_plane_curve(from), parse_plane_curve(to), Group::affine, {.field = field})
        .maps()
        .size();
  };
  // x^6 + y^6 = 1 has 2 · 6 · 6 complex symmetries, and 8 real ones.
  CHECK(count("x^6 + y^6 = 1", "(x+y)^6 + (y-1)^6 = 1", Field::complex) == 72);
  CHECK(count("x^6 + y^6 = 1", "(x+y)^6 + (y-1)^6 = 1", Field::real) == 8);
  CHECK(count("x^6 + y^6 = 1", "x^6 - y^6 = 1", Field::complex) == 72);
  CHECK(count("x^6 + y^6 = 1", "x^6 - y^6 = 1", Field::real) == 0);
  CHECK(count("x^6 + y^6 = 1", "x^6 + 8y^6 = 1", Field::real) == 8);
  CHECK(count("x^6 + y^6 = 1", "2x^6 + 3y^6 = 1", Field::real) == 8);
}

}  // namespace curveproj::testing::signature_method
