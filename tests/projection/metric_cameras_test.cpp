#include <catch2/catch.hpp>

#include "../support/motions.hpp"

namespace curveproj::testing::metric_cameras {

constexpr std::array kinds{CameraKind::orthographic, CameraKind::scaled_orthographic, CameraKind::central};

TEST_CASE("A planted metric camera is found, with its pose, and is a camera of each looser kind") {
  for (int seed = 0; seed < 36; ++seed) {
    Random random(seed);
    CameraKind const kind = kinds[seed % 3];
    auto object = random_polynomial_curve<3>(2 + seed / 3 % 6, random);
    auto const camera = metric_camera(kind, random);
    auto image = image_of<2>(object, camera);
    if (seed >= 18) {
      object = object.arc(0, 1);
      image = image.arc(0, 1);
    }
    INFO("seed " << seed << ": " << object << " to " << image);
    auto const all = all_projections(object, image, kind, options_for(kind));
    REQUIRE(all.yes());
    CHECK(all.infinite() == (seed < 3));  // Only a whole parabola fixes too little.
    if (!all.infinite()) CHECK(is_listed(camera, all.cameras()));
    for (std::size_t i = 0; i < all.cameras().size(); ++i) CHECK(has_true_pose(all, kind, i));
    CHECK(verify_camera(object, image, all.camera(), kind, options_for(kind)));
    CHECK(project(object, image, kind != CameraKind::central).yes());
    if (kind == CameraKind::orthographic)
      CHECK(find_projection(object, image, CameraKind::scaled_orthographic).yes());
    if (object.is_arc()) CHECK(takes_arc_onto(all.camera(), object, image));
  }
}

std::string answers(char const* object, char const* image) {
  std::string result;
  for (CameraKind const kind : kinds) {
    auto const found =
        find_projection(parse_space_curve(object), parse_plane_curve(image), kind, options_for(kind));
    if (found.yes()) CHECK(has_true_pose(found, kind));
    result += found.yes() ? 'y' : found.no() ? 'n' : '?';
  }
  return result;
}

TEST_CASE("Planar objects and lines") {
  CHECK(answers("(cos t, sin t, 0)", "x^2 + 4y^2 = 1") == "yyy");
  CHECK(answers("(cos t, sin t, 0)", "x^2 + y^2 = 1") == "yyy");
  CHECK(answers("(cos t, sin t, 0)", "4x^2 + y^2 = 4") == "nyy");
  CHECK(answers("(cos t, sin t, 0)", "9x^2 + 4y^2 = 1") == "nyy");
  CHECK(answers("(cos t, sin t, 0)", "y = x^2") == "nny");
  CHECK(answers("(t, t^2, t)", "y = 7x^2") == "yyy");
  CHECK(answers("y^2 = x^3 - x, z = 0", "4y^2 = x^3 - x") == "yyn");
  CHECK(answers("(t, t^2, t)", "x + 2y = 1") == "yyy");
  CHECK(answers("(t, 2t, t)", "x + 2y = 1") == "yyy");
  CHECK(answers("(t, t^2, t^3)", "x + 2y = 1") == "nnn");
  CHECK(answers("(t, t, t), t = 0..1", "(t, t), t = 0..1") == "yyy");
  CHECK(answers("(t, t, t), t = 0..1", "(t, t), t = 0..2") == "nyy");
}

TEST_CASE("A planar arc is seen edge on as long as any of its widths, and no other length") {
  // The widths of this arc run from 1 to 2.
  for (auto const& [segment, expected] :
       std::vector<std::pair<char const*, char const*>>{{"(t, 0), t = 0..2", "yyy"},
                                                        {"(t, 0), t = 0..1", "yyy"},
                                                        {"(t, t), t = 0..1", "yyy"},
                                                        {"(t, 0), t = 0..2.01", "nyy"},
                                                        {"(t, 0), t = 0..0.99", "nyy"}}) {
    INFO(segment);
    CHECK(answers("(t, t^2, 0), t = -1..1", segment) == expected);
  }
  CHECK(answers("(cos t, sin t, 0), t = 0..3pi/2", "(t, 0), t = 0..2") == "yyy");
}

TEST_CASE("An arc must lie in front of a calibrated camera, and a whole curve need not") {
  Random random(5);
  auto const object = random_polynomial_curve<3>(6, random);
  auto const image = image_of<2>(object, metric_camera(CameraKind::central, random));
  auto mirror = Matrix<Rational>::identity(4);
  mirror(0, 0) = -1;
  auto const mirrored = moved(object, mirror);
  CHECK(central_projection(mirrored, image, {.intrinsics = lens}).yes());
  CHECK(central_projection(mirrored.arc(0, 1), image.arc(0, 1)).yes());
  CHECK(central_projection(mirrored.arc(0, 1), image.arc(0, 1), {.intrinsics = lens}).no());
}

TEST_CASE("Metric cameras for point lists of every length and span") {
  for (int seed = 0; seed < 72; ++seed) {
    Random random(seed);
    CameraKind const kind = kinds[seed % 3];
    auto const camera = metric_camera(kind, random);
    SpacePoints object;
    PlanePoints image;
    while (detail::count(object) < seed / 9) {
      std::vector<Rational> point(4, 1);
      for (int i = 0; i <= seed / 3 % 3; ++i) point[i] = random.between(-20, 20);
      auto const seen = camera * point;
      object.push_back({point[0], point[1], point[2]});
      image.push_back({seen[0] / seen[2], seen[1] / seen[2]});
    }
    INFO("seed " << seed);
    auto const one = find_projection(object, image, kind, options_for(kind));
    REQUIRE(one.yes());
    CHECK(has_true_pose(one, kind));
    CHECK(verify_camera(object, image, one.camera(), kind, options_for(kind)));
    if (kind == CameraKind::central && !object.empty()) {
      auto const pose = one.pose().value();
      CHECK(((pose.rotation * std::vector<Algebraic>(object[0].begin(), object[0].end()))[2] +
             pose.translation[2])
                .sign() == 1);
    }
    auto const all = all_projections(object, image, kind, options_for(kind));
    detail::Echelon<Rational> span(4);
    for (auto const& [x, y, z] : object) span.add({x, y, z, 1});
    CHECK(all.infinite() == (span.rank() < 3));
    if (!all.infinite()) CHECK(is_listed(camera, all.cameras()));
    if (object.size() < 6) continue;
    image[0][0] += 1;
    CHECK(find_projection(object, image, kind, options_for(kind)).no());
  }
}

TEST_CASE("Bad intrinsics are named") {
  auto const object = parse_space_curve("(t, t^2, t^3)");
  auto const image = parse_plane_curve("(t^2, t^3)");
  CHECK_THROWS_WITH(central_projection(object, image, {.intrinsics = lens.transposed()}),
                    Catch::Contains("transposed"));
  CHECK_THROWS_WITH(central_projection(object, image, {.intrinsics = Matrix<Rational>(3, 3)}),
                    Catch::Contains("singular"));
  CHECK_THROWS_WITH(parallel_projection(object, image, {.intrinsics = lens}),
                    Catch::Contains("only a central"));
  CHECK_THROWS_WITH(affine_equivalence(image, image, {.intrinsics = lens}), Catch::Contains("camera"));
}

}  // namespace curveproj::testing::metric_cameras
