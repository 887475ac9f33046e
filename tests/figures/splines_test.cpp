#include <array>
#include <catch2/catch.hpp>
#include <vector>

#include "../support/splines.hpp"

namespace curveproj::testing::splines {

using Catch::Contains;
constexpr std::array groups{Group::affine, Group::projective, Group::euclidean, Group::similarity,
                            Group::equiaffine};

template <std::size_t N>
void check_maps(int seed) {
  Random random(seed);
  Group const group = groups[seed % 5];
  auto const spline = Nurbs::random(N, 1 + seed / 5, 6, random);
  auto map = member_of(group == Group::projective ? Group::affine : group, N, random);
  if (group == Group::projective) map(N, 0) = fraction(1, 50);
  INFO("seed " << seed << " in dimension " << N);
  auto const image = spline.moved(map);
  for (auto const& from : {set_of<N>({spline}), rewritten<N>({spline}, random)}) {
    auto const all = all_equivalences(from, rewritten<N>({image}, random), group);
    CHECK((all.maps().size() == 1 && !all.infinite() && is_listed(map, all.maps())));
    auto spoilt = image;
    spoilt.points[random.between(0, 6)][0] += fraction(1, 1'000'000'000);
    CHECK(find_equivalence(from, rewritten<N>({spoilt}, random), group).no());
  }
  if (group == Group::projective && N == 2) return;
  CHECK(find_equivalence(spline.spline<N>(), image.reversed().template spline<N>(), group,
                         {.reflections = false})
            .yes() == (determinant(map) > 0));
}

TEST_CASE("knots, degrees, directions and order change no map") {
  for (int seed = 0; seed < 20; ++seed) {
    check_maps<2>(seed);
    check_maps<3>(seed);
  }
}

TEST_CASE("knots, degrees, directions and order change no camera") {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    auto const kind =
        std::array{CameraKind::central, CameraKind::orthographic, CameraKind::scaled_orthographic}[seed % 3];
    auto const options = seed % 2 == 0 ? options_for(kind) : Options();
    auto const asked = seed % 6 == 1 ? CameraKind::parallel : kind;
    std::vector const drawing{Nurbs::random(3, 1 + seed / 6, 6, random), Nurbs::random(3, 2, 1, random)};
    auto const camera = metric_camera(kind, random);
    std::vector seen{drawing[1].moved(camera), drawing[0].moved(camera)};
    INFO("seed " << seed);
    auto const object = rewritten<3>(drawing, random);
    auto const all = all_projections(object, rewritten<2>(seen, random), asked, options);
    CHECK((all.cameras().size() == 1 && !all.infinite() && is_listed(camera, all.cameras())));
    Camera const planted(detail::convert<Algebraic>(camera));
    CHECK(verify_camera(object, set_of<2>(seen), planted, asked, options));
    CHECK_FALSE(verify_camera(object, set_of<2>({seen[1]}), planted, asked, options));
    CHECK(verify_camera(object, set_of<2>({seen[1]}), planted, asked, options, Extent::part));
    seen[0].points[1][0] += 1;
    CHECK(find_projection(object, rewritten<2>(seen, random), asked, options).no());
  }
}

TEST_CASE("a drawing along an axis never gets a no") {
  int found = 0;
  constexpr int rounds = 18;
  for (int seed = 0; seed < rounds; ++seed) {
    // A prism over a polygon or a spline, whose edges coincide or shrink to points from above and from the
    // side.
    Random random(seed);
    auto const outline = Nurbs::random(2, 1 + seed / 6, 3, random);
    auto const at_height = [&](int z) { return outline.moved({{1, 0, 0}, {0, 1, 0}, {0, 0, z}, {0, 0, 1}}); };
    std::vector prism{at_height(0), at_height(3)};
    for (auto const& p : {outline.points.front(), outline.points.back()})
      prism.push_back(Nurbs::polyline({{p[0] / p[2], p[1] / p[2], 0}, {p[0] / p[2], p[1] / p[2], 3}}));
    auto const camera =
        rigid_motion(2, random) * detail::without(Matrix<Rational>::identity(4), seed % 3, -1);
    std::vector<Nurbs> seen;
    seen.reserve(prism.size());
    for (auto const& spline : prism) seen.push_back(spline.moved(camera));
    auto const kind = seed % 2 == 0 ? CameraKind::orthographic : CameraKind::parallel;
    INFO("seed " << seed);
    CHECK(find_projection(set_of<3>(prism), set_of<2>(seen), kind).yes());
    auto const image = rewritten<2>(seen, random);
    CHECK(verify_camera(set_of<3>(prism), image, Camera(detail::convert<Algebraic>(camera)), kind));
    auto const result = find_projection(set_of<3>(prism), image, kind);
    CHECK_FALSE(result.no());
    found += static_cast<int>(result.yes());
  }
  CHECK(2 * found > rounds);
}

TEST_CASE("the textbook circle is a circle, and a periodic spline has no ends") {
  Algebraic const w = parse_real("sqrt(2)/2");
  BSpline<2> const circle{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}},
                          2,
                          {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4},
                          {1, w, 1, w, 1, w, 1, w, 1}};
  CHECK(all_equivalences(circle, parse_plane_curve("x^2 + y^2 = 2x"), Group::euclidean).infinite());
  CHECK(find_equivalence(circle, parse_plane_curve("(cos t, sin t), 0 <= t <= pi"), Group::euclidean).no());
  CHECK(find_equivalence(algebraic_bezier<2>({{1, 0}, {1, 1}, {0, 1}}, {1, w, 1}).arc(0, 1),
                         parse_plane_curve("(cos t, sin t), 0 <= t <= pi/2"), Group::euclidean)
            .yes());
  for (int degree = 1; degree <= 4; ++degree) {
    BSpline<2> const rounded{.points = {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, .degree = degree, .periodic = true};
    CHECK(symmetries(rounded, Group::euclidean).maps().size() == 8);
    CHECK(symmetries(rounded, Group::affine, {.reflections = false}).maps().size() == 4);
  }
}

TEST_CASE("unions of loops and of whole curves are decided") {
  auto const rings = set_of<2>({"(cos t, sin t), t = 0..2pi", "(5 + cos t, sin t), t = 0..2pi"});
  CHECK(all_equivalences(rings, set_of<2>({"x^2 + y^2 = 1", "(x - 3)^2 + (y - 4)^2 = 1"}), Group::euclidean)
            .maps()
            .size() == 4);
  CHECK(find_equivalence(rings, set_of<2>({"(cos t, sin t), t = 0..2pi", "(6 + cos t, sin t), t = 0..2pi"}),
                         Group::projective)
            .no());
  auto const secant = set_of<2>({"x^2 + y^2 = 1", "y = x", "(cos t, sin t)"});
  auto const apart = set_of<2>({"y = x^2", "y = -1"});
  CHECK(find_equivalence(secant, set_of<2>({"y = x^2", "y = 1"}), Group::projective).yes());
  CHECK(find_equivalence(secant, apart, Group::projective).no());
  CHECK(find_equivalence(secant, apart, Group::projective, {.field = Field::complex}).yes());
  CHECK(symmetries(set_of<2>({"x = 0", "y = 0", "x + y = 1"}), Group::affine).maps().size() == 6);
}

TEST_CASE("a projective map of a polygon sends no edge through infinity") {
  auto const polygon = [](std::vector<std::array<Algebraic, 2>> corners) {
    return BSpline<2>{.points = std::move(corners), .degree = 1, .periodic = true};
  };
  auto const square = polygon({{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  CHECK(
      all_equivalences(square, polygon({{0, 0}, {3, 0}, {2, 2}, {0, 1}}), Group::projective).maps().size() ==
      8);
  CHECK(find_equivalence(square, polygon({{0, 0}, {4, 0}, {1, 1}, {0, 4}}), Group::projective).no());
  CHECK(symmetries(polygon({{0, 0}, {1, 0}, {0, 1}}), Group::projective).infinite());
}

TEST_CASE("bad splines and sets are named") {
  auto const error = [](BSpline<2> spline) {
    spline.points = {{0, 0}, {1, 2}, {3, 1}, {4, 4}};
    return PlaneCurves(spline);
  };
  CHECK_THROWS_WITH(error({.degree = 4}), Contains("more than 4 control points"));
  CHECK_THROWS_WITH(error({.degree = 0}), Contains("degree"));
  CHECK_THROWS_WITH(error({.knots = {0, 1, 2}}), Contains("8 knots, not 3"));
  CHECK_THROWS_WITH(error({.degree = 1, .knots = {0, 0, 2, 1, 3, 3}}), Contains("knot 4"));
  CHECK_THROWS_WITH(error({.degree = 1, .knots = {0, 0, 0, 1, 3, 3}}), Contains("repeated"));
  CHECK_THROWS_WITH(error({.weights = {1, 0, 1, 1}}), Contains("weight 2"));
  CHECK_THROWS_WITH(error({.weights = {1, 1}}), Contains("2 weights"));
  CHECK_THROWS_WITH(error({.range = Ends{0, 2}}), Contains("interval"));
  CHECK_THROWS_WITH(symmetries(PlaneCurves(), Group::affine), Contains("empty"));
  CHECK_THROWS_WITH(symmetries(set_of<2>({"y = x", "(t, t^2), t = 0..1"}), Group::affine),
                    Contains("both arcs and whole"));
  CHECK_THROWS_WITH(symmetries(error({}).add(BSpline<2>{{{9, 9}, {9, 9}}, 1}), Group::affine),
                    Contains("single point"));
}

}  // namespace curveproj::testing::splines
