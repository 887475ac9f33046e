#include <algorithm>
#include <catch2/catch.hpp>

#include "../support/motions.hpp"

namespace curveproj::testing::orientation {

Options const direct{.reflections = false};

template <std::size_t N>
void check_against_all_maps(char const* from, char const* to, Group group) {
  INFO(from << " to " << to);
  auto const maps = all_equivalences(parse_curve<N>(from).curve, parse_curve<N>(to).curve, group).maps();
  REQUIRE_FALSE(maps.empty());
  auto const expected = std::count_if(maps.begin(), maps.end(),
                                      [](auto const& map) { return determinant(map.matrix()).sign() > 0; });
  CHECK(std::ssize(
            all_equivalences(parse_curve<N>(from).curve, parse_curve<N>(to).curve, group, direct).maps()) ==
        expected);
}

TEST_CASE("without reflections, just the maps of positive determinant are left") {
  check_against_all_maps<2>("x^2 + 2y^2 = 1", "2x^2 + y^2 = 1", Group::euclidean);
  check_against_all_maps<2>("x^4 + y^4 = 1", "x^4 + y^4 = 2", Group::affine);
  check_against_all_maps<2>("(t, t^2), t = 0..1", "(t, -t^2), t = 0..1", Group::similarity);
  check_against_all_maps<3>("(cos t, sin t, cos 3t)", "(cos t, sin t, sin 3t)", Group::euclidean);
  check_against_all_maps<3>("(t, t^2 + t^5, 0)", "(t, -t^2 - t^5, 0)", Group::euclidean);
  check_against_all_maps<3>("(t, t^2, t^3 + t^6)", "(t, t^2, -t^3 - t^6)", Group::projective);
}

TEST_CASE("a family keeps or changes its orientation as a whole, or has both") {
  auto const answer = [](char const* from, char const* to, Group group) {
    return all_equivalences(parse_space_curve(from), parse_space_curve(to), group, direct);
  };
  // Under t → a t + b the determinant is a^6, so a twisted cubic has a hand.
  CHECK(answer("(t, t^2, t^3)", "(t, t^2, -t^3)", Group::projective).no());
  CHECK(answer("(t, t^2, t^3)", "(t, -t^2, -t^3)", Group::affine).infinite());
  for (char const* const flat : {"(t, t^2 + t^5, 0)", "(t, -t^2 - t^5, 0)"}) {
    auto const result = answer("(t, t^2 + t^5, 0)", flat, Group::equiaffine);
    CHECK((result.infinite() && determinant(result.map().matrix()) == 1));
  }
}

TEST_CASE("point lists keep their orientation") {
  SpacePoints const corner{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  SpacePoints const mirrored{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, -1}};
  CHECK(find_equivalence(corner, mirrored, Group::affine, direct).no());
  CHECK(find_equivalence(corner, mirrored, Group::euclidean, direct).no());
  CHECK(determinant(find_equivalence(corner, mirrored, Group::projective, direct).map().matrix()).sign() > 0);
  CHECK(symmetries(PlanePoints{{0, 0}, {1, 2}}, Group::euclidean, direct).maps().size() == 1);
}

TEST_CASE("what has no orientation is refused") {
  auto const curve = parse_plane_curve("(t, t^3)");
  CHECK_THROWS_WITH(symmetries(curve, Group::projective, direct), Catch::Contains("no orientation"));
  CHECK_THROWS_WITH(symmetries(curve, Group::affine, {.field = Field::complex, .reflections = false}),
                    Catch::Contains("real"));
  CHECK_THROWS_WITH(central_projection(parse_space_curve("(t, t^2, t^3)"), curve, direct),
                    Catch::Contains("only of maps"));
}

}  // namespace curveproj::testing::orientation
