#include <catch2/catch.hpp>

#include "../support/curves.hpp"
#include "curveproj/decision/detail/question.hpp"

namespace curveproj::testing::planted {

/// Plants one problem and checks that its camera is found. False if this seed makes none.
bool check_planted(int seed) {
  Random random(seed);
  auto const centre = static_cast<Centre>(seed % centre_kinds);
  int const degree = 3 + seed / centre_kinds % 6;
  bool const parallel = seed / 48 % 2 == 1;
  auto const problem = plant(centre, degree, parallel, seed / 96 % 2 == 1, random);
  if (!problem) return false;
  auto const& [object, image, camera] = *problem;
  INFO("seed " << seed << ": " << object << " to " << image);
  CHECK(is_verified_yes(project(object, image, parallel), object, image, parallel));
  auto const& from = object.parametrisation();
  auto const& to = image.parametrisation();
  CHECK((parallel ? parallel_projection(from, to) : central_projection(from, to)).camera() ==
        project(object, image, parallel).camera());
  CHECK(project(object, image, parallel, {.field = Field::complex}).yes());
  auto const all = all_projections(object, image, kind_of(parallel));
  if (is_isolated(camera, object, parallel)) CHECK_FALSE(all.infinite());
  if (!all.infinite()) CHECK(is_listed(camera, all.cameras()));
  return true;
}

/// Takes an unrelated pair of sparse curves, whose answer is not known, and checks what must hold whatever it
/// is.
void check_laws(int seed) {
  Random random(seed);
  bool const parallel = seed % 2 == 1;
  int const degree = 3 + seed / 2 % 5;
  auto const source = plant(static_cast<Centre>(random.between(0, 1)), degree, parallel, true, random);
  auto const other =
      plant(Centre::off_curve, std::max(2, degree - random.between(0, 2)), parallel, true, random);
  if (!source || !other) return;
  auto const& object = source->object;
  // Half the time, the image of the other kind of camera: a near miss.
  bool const related = random.between(0, 1) == 0;
  auto const& image = related ? source->image : other->image;
  bool const asked = related != parallel;
  INFO("seed " << seed << ": " << object << " to " << image);
  auto const real = all_projections(object, image, kind_of(asked));
  REQUIRE_FALSE(real.undecided());
  if (real.yes()) {
    CHECK(is_verified_yes(real, object, image, asked));
    CHECK(project(object, image, asked, {.field = Field::complex}).yes());
  }
  auto const moved_object = moved(object, true, random);
  auto const complete =
      detail::projection(object, image,
                         {.kind = detail::kind_of(asked ? CameraKind::parallel : CameraKind::central),
                          .all = true,
                          .use_invariants = false},
                         {});
  for (auto const& same :
       {all_projections(moved_object, moved(image, asked, random), kind_of(asked)), complete}) {
    CHECK(same.answer() == real.answer());
    CHECK(same.infinite() == real.infinite());
    CHECK(same.cameras().size() == real.cameras().size());
  }
}

TEST_CASE("every kind of centre is found at degrees 3 to 8") {
  int checked = 0;
  for (int seed = 0; seed < 192; ++seed) checked += static_cast<int>(check_planted(seed));
  CHECK(checked > 100);
}

TEST_CASE("coordinates and routes never change an answer, and a real yes is a complex yes") {
  for (int seed = 0; seed < 200; ++seed) check_laws(seed);
}

TEST_CASE("the invariant route and the complete route agree on dense curves") {
  Random random(21);
  for (int round = 0; round < 8; ++round) {
    bool const parallel = round % 2 == 0;
    auto const [object, image, camera] =
        plant(static_cast<Centre>(round / 4), 6 + round / 2 % 2 - round / 4, parallel, false, random).value();
    auto coordinates = image.parametrisation();
    coordinates[0] =
        coordinates[0] + Function(power(Poly::variable(), 2), coordinates[0].denominator()) / 1000;
    for (auto const& target : {image, PlaneCurve(coordinates)}) {
      auto const quick = all_projections(object, target, kind_of(parallel));
      auto const complete =
          detail::projection(object, target,
                             {.kind = detail::kind_of(parallel ? CameraKind::parallel : CameraKind::central),
                              .all = true,
                              .use_invariants = false},
                             {});
      CHECK(quick.yes() == (target == image));
      CHECK(quick.cameras() == complete.cameras());
    }
  }
}

TEST_CASE("every kind of centre is found at degree 24") {
  Random random(22);
  for (int kind = 0; kind < centre_kinds; ++kind) {
    bool const parallel = kind % 2 == 0;
    auto const [object, image, camera] =
        plant(static_cast<Centre>(kind), 24, parallel, false, random).value();
    CHECK(is_listed(camera, project(object, image, parallel).cameras()));
  }
}

TEST_CASE("5,000 planted cameras are found", "[.long]") {
  for (int seed = 1000, checked = 0; checked < 5000; ++seed) checked += static_cast<int>(check_planted(seed));
}

TEST_CASE("the laws hold on 5,000 more seeds", "[.long]") {
  for (int seed = 1000; seed < 6000; ++seed) check_laws(seed);
}

}  // namespace curveproj::testing::planted
