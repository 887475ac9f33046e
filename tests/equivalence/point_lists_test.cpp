#include <catch2/catch.hpp>

#include "../support/curves.hpp"

namespace curveproj::testing::point_lists {

/// The points' images, if they all have one.
std::optional<PlanePoints> seen_by(Matrix<Rational> const& camera, SpacePoints const& points) {
  PlanePoints image;
  for (auto const& [x, y, z] : points) {
    auto const seen = camera * std::vector<Rational>{x, y, z, 1};
    if (seen[2] == 0) return std::nullopt;
    image.push_back({seen[0] / seen[2], seen[1] / seen[2]});
  }
  return image;
}

/// The dimension of the space of matrices that send each point along its image.
int free_entries(SpacePoints const& object, PlanePoints const& image, bool parallel) {
  std::vector<std::vector<Rational>> rows(1, std::vector<Rational>(12));
  for (int j = 8; parallel && j < 11; ++j) rows.emplace_back(12)[j] = 1;
  for (std::size_t i = 0; i < 2 * object.size(); ++i) {
    auto& row = rows.emplace_back(12);
    for (std::size_t j = 0; j < 4; ++j) {
      row[4 * (i % 2) + j] = j < 3 ? object[i / 2][j] : 1;
      row[8 + j] = -image[i / 2][i % 2] * row[4 * (i % 2) + j];
    }
  }
  return 12 - rank(Matrix<Rational>(rows));
}

TEST_CASE("planted cameras are found for lists of any size and shape") {
  Random random(20);
  for (int round = 0; round < 400; ++round) {
    bool const parallel = round % 2 == 0;
    int const span = random.between(0, 3);
    auto const frame = random.invertible(4, true);
    SpacePoints object(random.between(0, 9));
    for (auto& point : object) {
      std::vector<Rational> local{0, 0, 0, 1};
      for (int i = 0; i < span; ++i) local[i] = random.between(-2, 2);
      local = frame * local;
      point = {local[0], local[1], local[2]};
    }
    auto const plane = random.invertible(3, parallel);
    auto const camera = plane * detail::without(random.invertible(4, true), parallel ? 2 : 3, -1);
    auto const image = seen_by(camera, object);
    if (!image) continue;
    auto const result = all_projections(object, *image, kind_of(parallel));
    REQUIRE(result.yes());
    Matrix<Rational> found(3, 4);
    for (int i = 0; i < 12; ++i) found(i / 4, i % 4) = result.camera()(i / 4, i % 4).polynomial()[0];
    CHECK(seen_by(found, object) == image);
    CHECK((parallel ? result.camera().is_affine() && rank(found) == 3
                    : rank(detail::without(found, -1, 3)) == 3));
    CHECK(result.infinite() == (free_entries(object, *image, parallel) > 1));
    if (!result.infinite()) CHECK(is_listed(camera, result.cameras()));
    CHECK(verify_camera(object, *image, result.camera(), kind_of(parallel)));
    CHECK_FALSE(verify_camera(object, *image, result.camera(), kind_of(!parallel)));
  }
}

TEST_CASE("no point may be the centre, or go to infinity") {
  SpacePoints object{{1, 0, 1}, {0, 1, 1}, {2, 2, 2}, {3, -6, 3}, {4, 8, -1}, {-5, 1, 2}, {7, 2, 5}};
  auto image = seen_by(detail::without(Matrix<Rational>::identity(4), 3, -1), object).value();
  CHECK(central_projection(object, image).yes());
  CHECK(parallel_projection(object, image).no());
  object.push_back({0, 0, 0});
  image.push_back({1, 1});
  auto const result = central_projection(object, image);
  CHECK((result.no() && result.proved()));
  CHECK_THAT(result.reason(), Catch::Contains("point 8"));
  CHECK(central_projection(SpacePoints{{1, 2, 3}, {1, 2, 3}}, PlanePoints{{0, 0}, {0, 1}}).no());
}

TEST_CASE("plane lists are equivalent exactly when an invertible map matches them") {
  PlanePoints const square{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  PlanePoints const kite{{0, 0}, {1, 0}, {3, 3}, {0, 1}};
  PlanePoints const flat{{0, 0}, {1, 0}, {2, 0}, {1, 0}};
  CHECK(projective_equivalence(square, kite).yes());
  CHECK_FALSE(all_equivalences(square, kite, Group::projective).infinite());
  CHECK(affine_equivalence(square, kite).no());
  CHECK(affine_equivalence(square, flat).no());
  CHECK(all_equivalences(flat, flat, Group::affine).infinite());
  CHECK_THROWS_WITH(affine_equivalence(square, PlanePoints{{0, 0}}), Catch::Contains("4 and 1 points"));
  CHECK_THROWS_AS(affine_equivalence(square, kite, {.limits = {.samples = 3}}), LimitError);
}

}  // namespace curveproj::testing::point_lists
