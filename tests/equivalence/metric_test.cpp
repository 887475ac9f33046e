#include <catch2/catch.hpp>

#include "../support/motions.hpp"

namespace curveproj::testing::metric {

constexpr std::array groups{Group::euclidean, Group::similarity, Group::equiaffine, Group::affine,
                            Group::projective};

bool is_within(Group smaller, Group larger) {
  return smaller == larger || smaller == Group::euclidean || larger == Group::projective ||
         (larger == Group::affine && smaller != Group::projective);
}

template <std::size_t N>
void check_planted(int seed) {
  Random random(seed);
  Group const group = groups[seed % 5];
  std::vector<Poly> forms;
  while (forms.size() <= N) forms.push_back(random.polynomial(2 + seed / 5 % 6, 4));
  auto const from = curve_of<N>(forms);
  auto const map = member_of(group, N, random);
  auto const to = moved(from, map, random.moebius());
  INFO("seed " << seed << ": " << from << " to " << to);
  for (Group const other : groups) {
    if (is_within(group, other)) CHECK(find_equivalence(from, to, other).yes());
  }
  auto const all = all_equivalences(from, to, group);
  // Conics and twisted cubics have families of symmetries.
  bool const keeps_angles = group == Group::euclidean || group == Group::similarity;
  CHECK(all.infinite() == (seed < 5 ? !keeps_angles : seed < 10 && N == 3 && group == Group::projective));
  if (!all.infinite()) CHECK(is_listed(map, all.maps()));
}

TEST_CASE("A planted map is found in its group and in every larger one") {
  for (int seed = 0; seed < 30; ++seed) {
    check_planted<2>(seed);
    check_planted<3>(seed);
  }
}

/// Checks that the product of any two is listed, by what they do to one point, and returns their number.
template <std::size_t N>
std::size_t order_of(Curve<N> const& curve, Group group) {
  auto const result = symmetries(curve, group);
  REQUIRE(result.yes());
  if (result.infinite()) return 0;
  Doubles point{0.37, 1.91, -0.63};
  point.resize(N);
  std::vector<Doubles> images;
  for (auto const& map : result.maps()) images.push_back(moved_point(map, point));
  for (auto const& map : result.maps()) {
    for (auto const& image : images) {
      auto const product = moved_point(map, image);
      CHECK(std::count_if(images.begin(), images.end(),
                          [&](auto const& p) { return distance(p, product) < 1e-8; }) == 1);
    }
  }
  return images.size();
}

TEST_CASE("Symmetries form a group of the known order, wherever the curve lies") {
  Random random(1);
  for (auto const& [formula, isometries, affine] :
       std::vector<std::tuple<char const*, std::size_t, std::size_t>>{
           {"(2cos t + cos 2t, 2sin t - sin 2t)", 6, 6},
           {"(3cos t, 2sin t)", 4, 0},
           {"(t, t^2)", 2, 0},
           {"x^4 + y^4 = 1", 8, 8},
           {"x^4 + 5y^4 = 1", 4, 8},
           {"y = 2x", 0, 0}}) {
    INFO(formula);
    auto const curve = moved(parse_plane_curve(formula), member_of(Group::similarity, 2, random));
    CHECK(order_of(curve, Group::euclidean) == isometries);
    CHECK(order_of(curve, Group::similarity) == isometries);
    CHECK(order_of(curve, Group::affine) == affine);
  }
  for (auto const& [formula, isometries] :
       std::vector<std::pair<char const*, std::size_t>>{{"(cos t, sin t, cos 2t)", 8},
                                                        {"(cos t, sin t, cos 3t)", 12},
                                                        {"(t, t^2, t^3)", 2},
                                                        {"(2cos t, sin t, 0)", 8},
                                                        {"(cos t, sin t, 1)", 0},
                                                        {"(t, 2t, 1)", 0},
                                                        {"x^2 + y^2 + z^2 = 4, x^2 + y^2 = 2x", 4},
                                                        {"x^4 + y^4 = 1, z = 0", 16}}) {
    INFO(formula);
    CHECK(order_of(moved(parse_space_curve(formula), member_of(Group::euclidean, 3, random)),
                   Group::euclidean) == isometries);
  }
  CHECK(order_of(parse_plane_curve("(t, 2t), 0 <= t <= 1"), Group::euclidean) == 4);
  CHECK(order_of(parse_plane_curve("(cos t, sin t), 0 <= t <= pi/3"), Group::similarity) == 2);
  CHECK(order_of(parse_space_curve("(t, t^2, 0), -1 <= t <= 1"), Group::euclidean) == 4);
  CHECK(order_of(parse_space_curve("(t, t, t), 0 <= t <= 1"), Group::euclidean) == 0);
}

TEST_CASE("Each group tells apart what it should") {
  auto const is_yes = [](char const* from, char const* to) {
    std::string answers;
    for (Group const group : groups) {
      bool const yes = curve_dimension(from) == 2
                           ? find_equivalence(parse_plane_curve(from), parse_plane_curve(to), group).yes()
                           : find_equivalence(parse_space_curve(from), parse_space_curve(to), group).yes();
      answers += yes ? 'y' : 'n';
    }
    return answers;
  };
  CHECK(is_yes("x^2 + y^2 = 1", "x^2 + y^2 = 2") == "nynyy");
  CHECK(is_yes("x^2 + y^2 = 1", "4x^2 + y^2/4 = 1") == "nnyyy");
  CHECK(is_yes("(t, t^2)", "(t, 5t^2)") == "nyyyy");
  CHECK(is_yes("(t, t)", "x = 3") == "yyyyy");
  CHECK(is_yes("(t, t), t = 0..1", "(t, 0), t = 0..1") == "nyyyy");
  CHECK(is_yes("(t, t), t = 0..1", "(t^2, 0), t = -1..2^(1/4)") == "yyyyy");
  CHECK(is_yes("(cos t, sin t, 0)", "(2cos t, 5, 2sin t)") == "nyyyy");
  CHECK(is_yes("(t, t^2, t^3)", "y = x^2, z = 2x*y") == "nnyyy");
  CHECK(is_yes("(t, t^2, t^3)", "(t^2, t^3, 0)") == "nnnnn");
  CHECK(is_yes("(t, 2t, 3t)", "x = 1, y = z") == "yyyyy");
  CHECK(is_yes("y^2 = x^3 - x, z = 0", "z^2 = y^3 - y, x = y") == "nnyyy");
  auto const quartic = parse_space_curve("x^2 + y^2 + z^2 = 4, x^2 + 2y^2 = 3");
  CHECK_THROWS_WITH(symmetries(quartic, Group::affine), Catch::Contains("genus 1"));
}

template <std::size_t N>
void check_points(int seed) {
  Random random(seed);
  Group const group = groups[seed % 5];
  auto map = member_of(group, N, random);
  // Lists that span nothing, a point, a line, a plane, or all there is.
  int const span = seed / 5 % (N + 2);
  std::vector<Point<N>> from;
  std::vector<Point<N>> to;
  while (span > 0 && from.size() < 7) {
    std::vector<Rational> point(N + 1, 1);
    for (int i = 0; i < span - 1; ++i) point[i] = fraction(random.between(-99, 99), 7);
    auto const image = map * point;
    if (image[N].is_zero() && span == 1) return;
    if (image[N].is_zero()) continue;
    std::copy_n(point.begin(), N, from.emplace_back().begin());
    std::transform(image.begin(), image.end() - 1, to.emplace_back().begin(),
                   [&](auto const& x) { return x / image[N]; });
  }
  INFO("seed " << seed << " in dimension " << N);
  auto const all = all_equivalences(from, to, group);
  REQUIRE(all.yes());
  bool const is_conformal = group == Group::euclidean || group == Group::similarity;
  CHECK(all.infinite() == (span < static_cast<int>(N) + (is_conformal ? 0 : 1)));
  if (!all.infinite()) CHECK(is_listed(map, all.maps()));
  if (!all.infinite()) CHECK(all.maps().size() == (span == N ? 2 : 1));
  if (span > 1 && group == Group::similarity) CHECK(find_equivalence(from, to, Group::euclidean).no());
}

TEST_CASE("Point lists of every span have their planted map") {
  for (int seed = 0; seed < 50; ++seed) {
    check_points<2>(seed);
    check_points<3>(seed);
  }
}

}  // namespace curveproj::testing::metric
