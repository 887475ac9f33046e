// The recorded steps, on the paper's examples. Every number in them is checked by other means.

#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::explanations {

Options const explained{.method = Method::signature, .explain = true};

std::vector<int> numbers_of(std::vector<Step> const& steps) {
  std::vector<int> numbers;
  for (auto const& step : steps) {
    if (numbers.empty() || numbers.back() != step.number) numbers.push_back(step.number);
  }
  return numbers;
}

std::vector<Rational> rational(std::vector<Algebraic> const& values) {
  std::vector<Rational> result;
  for (auto const& x : values) {
    REQUIRE(x.is_rational());
    result.push_back(detail::rational_part(x));
  }
  return result;
}

/// The curve passes through the place, and has the invariants of the point there.
void check_place(PlaneCurve const& curve, CurvePoint const& place, SignaturePoint const& point, bool affine) {
  auto const [k, t] = affine ? affine_signature(curve) : projective_signature(curve);
  std::vector where(place.coordinates.begin(), place.coordinates.end());
  CHECK(implicitise(curve).at(where).is_zero());
  if (curve.is_parametrised()) {
    where = {place.parameter.value()};
    for (int i = 0; i < 2; ++i) CHECK(curve.parametrisation()[i].at(where[0]) == place.coordinates[i]);
  }
  CHECK(k.at(where) == point.k);
  CHECK(t.at(where) == point.t);
}

TEST_CASE("a yes ends with a member of the family, and a point where the signatures meet") {
  struct Example {
    char const* object;
    char const* image;
    bool parallel;
  };
  for (auto const& [object_text, image_text, parallel] : {
           Example{"(s^3, s^2, s)", "(10t/(t^3+1), 10t^2/(t^3+1))", false},
           Example{"(s^3, s^2, s)", "((u^3+1)/u, (u^2+1)/u)", false},
           Example{"(s^3, s^2, s)", "(w^3/(w+1), w^2/(w+1))", false},
           Example{"(s^3, s^2, s)", "y^3 - x*y + 1 = 0", false},
           Example{"(s^4, s^2, s)", "(t^4+t^3, t^2+t)", true},
           Example{"(s^3, s, s^2)", "(t, t^3)", true},
           Example{"(s^3+s, s^2, s^3+s+s^2)", "(t^2, t^3+t)", false},
       }) {
    for (auto const method : {Method::signature, Method::automatic}) {
      INFO(object_text << " onto " << image_text);
      auto const object = parse_space_curve(object_text);
      auto const image = parse_plane_curve(image_text);
      auto const result = project(object, image, parallel, {.method = method, .explain = true});
      REQUIRE(result.yes());
      auto const& steps = result.steps();
      CHECK(numbers_of(steps) ==
            (method == Method::signature ? std::vector{1, 2, 3, 5, 6, 7} : std::vector{0}));
      auto const& member = steps.at(steps.size() - 2).member.value();
      if (!parallel) CHECK(member.center == result.camera().center());
      auto const family = parallel ? parallel_families(object).at(static_cast<int>(member.family) - 1)
                                   : central_family(object);
      auto const view = family.member(rational(member.constants));
      std::vector<Poly> forms;
      for (auto const& f : member.homogeneous) forms.push_back(detail::rational_part(f));
      CHECK(curve_of<2>(forms) == view);
      auto const& point = steps.back().point.value();
      check_place(image, point.on_target, point, parallel);
      check_place(view, point.on_source.value(), point, parallel);
    }
  }
}

TEST_CASE("the steps stop where the paper's do") {
  auto const cubic = parse_space_curve("(s^3, s^2, s)");
  auto const steps = [](SpaceCurve const& object, char const* image) {
    return central_projection(object, parse_plane_curve(image), explained).steps();
  };
  CHECK(numbers_of(steps(cubic, "y = 2x")) == std::vector{1});
  CHECK(numbers_of(steps(cubic, "x^2 + y^2 = 1")) == std::vector{1, 2, 3, 4});
  CHECK(steps(cubic, "x^2 + y^2 = 1").at(3).curve_class == CurveClass::ellipse);
  CHECK(numbers_of(steps(parse_space_curve("(s^2, s, s)"), "(t, t^3)")) == std::vector{1, 2, 3, 5});
  auto const quintic = steps(cubic, "(t, t^5)");
  auto const& point = quintic.at(quintic.size() - 2).point.value();
  CHECK((point.k == fraction(1029, 128) && point.t == 0));
  CHECK(
      central_projection(cubic, parse_plane_curve("y = x^2"), {.method = Method::signature}).steps().empty());
}

TEST_CASE("every centre that is tried has its verdict") {
  auto const verdicts = [](ProjectionResult const& result) {
    std::vector<std::pair<FamilyMember::Family, bool>> found;
    for (auto const& step : result.steps()) {
      if (step.accepted) found.emplace_back(step.member.value().family, *step.accepted);
    }
    return found;
  };
  using enum FamilyMember::Family;
  CHECK(verdicts(parallel_projection(parse_space_curve("(s^4, s^2, s)"),
                                     parse_plane_curve("(t^4+t^3, t^2+t)"), explained)) ==
        std::vector{std::pair(alpha, false), std::pair(delta, true)});
  // The object has a node at the origin, and its view from there is the nodal cubic (s^3, s) / (1 + s^2 -
  // s^3).
  auto const object = parse_space_curve("(s^3 (s^2-1), s (s^2-1), (1+s^2-s^3) (s^2-1))");
  for (bool const is_view : {true, false}) {
    auto const image = parse_plane_curve(is_view ? "(t^3/(1+t^2-t^3), t/(1+t^2-t^3))" : "(t^2, t^3)");
    CHECK(verdicts(central_projection(object, image, explained)) == std::vector{std::pair(epsilon, is_view)});
  }
}

TEST_CASE("an equivalence is explained at irrational points and with irrational maps too") {
  for (auto const& [first, second] : {std::pair("(t, t^4+t^2)", "(t, t^4+2t^2)"),
                                      {"x^3 + 2y^3 = 4", "(x+y)^3 + 2y^3 = 4"},
                                      {"y^2 = x^3 + 4x + 8", "y^2 = x^3 + x + 1"}}) {
    auto const from = parse_plane_curve(first);
    auto const to = parse_plane_curve(second);
    auto const result = affine_equivalence(from, to, {.explain = true});
    CHECK(result.steps().at(0).curve_class == CurveClass::general);
    auto const& point = result.steps().back().point.value();
    check_place(to, point.on_target, point, true);
    check_place(from, point.on_source.value(), point, true);
  }
}

}  // namespace curveproj::testing::explanations
