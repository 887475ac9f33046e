// What a caller gets besides yes or no, and what happens when time or luck runs out.

#include <catch2/catch.hpp>
#include <chrono>
#include <thread>

#include "../support/curves.hpp"
#include "curveproj/decision/detail/question.hpp"

namespace curveproj::testing::answers {

TEST_CASE("two general quartics have 24 complex cameras") {
  Random random(26);
  auto const quartic = [&] { return random.polynomial(4, 3); };
  auto const object = curve_of<3>({quartic(), quartic(), quartic(), quartic()});
  auto const image = curve_of<2>({quartic(), quartic(), quartic()});
  auto const complex = all_projections(object, image, CameraKind::central, {.field = Field::complex});
  REQUIRE(complex.cameras().size() == 24);
  std::size_t real = 0;
  for (auto const& camera : complex.cameras()) real += static_cast<std::size_t>(camera.is_real());
  CHECK(all_projections(object, image, CameraKind::central).cameras().size() == real);

  // In floating point too, the camera takes the point s = 2 to the point φ(2).
  auto const& phi = complex.reparametrisation(23).value();
  auto const t = phi.numerator(2).to_complex() / phi.denominator(2).to_complex();
  auto const value = [&](Poly const& f) {
    std::complex<double> sum = 0;
    for (int i = f.degree(); i >= 0; --i) sum = sum * t + f[i].convert_to<double>();
    return sum;
  };
  auto const matrix = complex.cameras()[23].to_complex();
  std::array<std::complex<double>, 3> seen{matrix[0][3], matrix[1][3], matrix[2][3]};
  for (int i = 0; i < 9; ++i)
    seen[i / 3] += matrix[i / 3][i % 3] * object.parametrisation()[i % 3](2).convert_to<double>();
  auto const& x = image.parametrisation()[0];
  CHECK(std::abs(seen[0] / seen[2] - value(x.numerator()) / value(x.denominator())) < 1e-8);
}

TEST_CASE("a rational camera with small entries is preferred, and an irrational one is a plain root") {
  auto const result = all_projections(parse_space_curve("(s^3, s^2, s)"),
                                      parse_plane_curve("(10t/(t^3+1), 10t^2/(t^3+1))"), CameraKind::central);
  CHECK(result.infinite());
  CHECK(result.cameras() == std::vector{Camera{{0, 0, 10, 0}, {0, 10, 0, 0}, {1, 0, 0, 1}}});
  auto const elliptic = central_projection(parse_space_curve("y = x^2, z^2 = x*y + x + 1"),
                                           parse_plane_curve("y^2 = x^3 + x + 1"));
  CHECK(elliptic.camera().is_rational());
  auto const ellipses = parallel_projection(parse_space_curve("((1-t^2)/(1+t^2), 2t/(1+t^2), 0)"),
                                            parse_plane_curve("x^2 + 3y^2 = 1"));
  CHECK(square(ellipses.camera().generator()) == 3);
}

TEST_CASE("a camera that the user supplies is verified") {
  auto const object = parse_space_curve("(s^4, s^2, s)");
  auto const image = parse_plane_curve("(t^4+t^3, t^2+t)");
  auto const camera = [](int denominator) {
    return Camera{{fraction(1, denominator), fraction(-3, 128), fraction(1, 32), fraction(-3, 256)},
                  {0, fraction(1, 16), fraction(1, 8), fraction(-3, 16)},
                  {0, 0, 0, 1}};
  };
  for (auto const& target : {image, by_equation(image)}) {
    CHECK(verify_camera(object, target, camera(256), CameraKind::parallel));
    CHECK_FALSE(verify_camera(object, target, camera(156), CameraKind::parallel));  // As the paper prints it.
    CHECK_FALSE(verify_camera(object, target, camera(256), CameraKind::central));
  }
  Camera const along_z{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}};
  for (char const* const line : {"(0, 0, t)", "x = 0, y = 0"}) {
    CHECK_FALSE(
        verify_camera(parse_space_curve(line), parse_plane_curve("(t, 0)"), along_z, CameraKind::parallel));
  }
  Camera const to_infinity{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}};
  CHECK_FALSE(verify_camera(parse_space_curve("(t, t^2, 0)"), parse_plane_curve("(t, 0)"), to_infinity,
                            CameraKind::central));
}

TEST_CASE("a no says whether it is proved, and has no camera") {
  Random random(27);
  auto const object = plant(Centre::off_curve, 9, false, false, random).value().object;
  auto const result =
      central_projection(object, plant(Centre::off_curve, 9, false, false, random).value().image);
  CHECK((result.no() && result.proved()));
  CHECK_THROWS_WITH(result.camera(), Catch::Contains(result.reason()));
  CHECK_FALSE(central_projection(object, parse_plane_curve("(t, t^2)")).proved());
}

TEST_CASE("unlucky primes do not change an answer") {
  detail::Rng source(28);
  std::vector<std::uint64_t> const primes{source.prime(0), source.prime(1), source.prime(2), source.prime(3)};
  Rational const p = primes[0];
  Rational const all = p * primes[1] * primes[2] * primes[3];
  Random random(28);
  for (int const degree : {3, 5, 8}) {
    std::vector<Poly> forms;
    while (forms.size() < 4) forms.push_back(random.polynomial(degree));
    auto const ask = [&](std::vector<Poly> const& object_forms, Poly const& error, bool parallel) {
      auto const object = curve_of<3>(object_forms);
      auto const image =
          curve_of<2>({object_forms[0], object_forms[1], object_forms[parallel ? 3 : 2] + error});
      auto const result =
          detail::projection(object, image,
                             {.kind = detail::kind_of(parallel ? CameraKind::parallel : CameraKind::central),
                              .first_primes = primes},
                             {});
      CHECK(result.yes() == (result.yes() && is_verified_yes(result, object, image, parallel)));
      return result.answer();
    };
    for (bool const parallel : {true, false}) {
      INFO("degree " << degree << ", parallel " << parallel);
      auto leading = forms;  // All four divide every leading coefficient.
      for (auto& f : leading) f = f + Poly::monomial(f.leading() * (all - 1), degree);
      CHECK(ask(leading, 0, parallel) == Answer::yes);
      auto planar = forms;  // All four make the object planar.
      planar[2] = forms[0] - forms[1] + forms[2] * all;
      CHECK(ask(planar, 0, parallel) == Answer::yes);
      auto based = forms;  // The first puts the centre on the curve.
      for (int i = 0; i < 4; ++i) based[i] = forms[i] + (i == (parallel ? 2 : 3) ? 0 : forms[i][0] * (p - 1));
      CHECK(ask(based, 0, parallel) == Answer::yes);
      // Modulo all four, a no looks like a yes.
      if (degree > 3) CHECK(ask(forms, Poly::monomial(all, 2), parallel) == Answer::no);
    }
  }
}

TEST_CASE("a time limit or a stop gives undecided, never no") {
  using namespace std::chrono_literals;
  Random random(29);
  // Ruling out a node as the centre takes minutes at this degree.
  auto const object =
      curve_of<3>({random.polynomial(200), random.polynomial(200), random.polynomial(200), 1});
  auto const image = curve_of<2>({random.polynomial(198), random.polynomial(198), 1});
  for (auto const limit : {0ms, 30ms}) {
    auto const result = central_projection(object, image, {.time_limit = limit});
    CHECK(result.undecided());
    CHECK_THAT(result.reason(), Catch::Contains("time limit"));
  }
  std::stop_source stop;
  std::jthread const stopper([&] {
    std::this_thread::sleep_for(30ms);
    stop.request_stop();
  });
  CHECK(central_projection(object, image, {.stop_token = stop.get_token()}).undecided());
  CHECK_THROWS_AS(
      signature_equation(parse_plane_curve("(t^2, t^3+t)"), Group::projective, {.time_limit = 0s}),
      Interrupted);
  CHECK(central_projection(parse_space_curve("(t, t^2, t^3)"), parse_plane_curve("(t, t^2)"),
                           {.time_limit = 1h})
            .yes());
}

TEST_CASE("limits are checked before the work") {
  auto const object = parse_space_curve("(1/t^2, 1/(t-1)^2, 1000t)");
  auto const image = parse_plane_curve("(t, t^2)");
  CHECK_THROWS_WITH(central_projection(object, image, {.limits = {.degree = 4}}),
                    Catch::Contains("degree 5"));
  CHECK_THROWS_AS(central_projection(object, image, {.limits = {.digits = 3}}), LimitError);
  CHECK_NOTHROW(central_projection(object, image, {.limits = {.degree = 5, .digits = 4}}));
}

TEST_CASE("several threads get the answers of one") {
  Random random(30);
  std::vector<Planted> problems;
  problems.reserve(centre_kinds);
  for (int kind = 0; kind < centre_kinds; ++kind)
    problems.push_back(plant(static_cast<Centre>(kind), 7, false, false, random).value());
  auto const solve_all = [&] {
    std::vector<Camera> cameras;
    cameras.reserve(problems.size());
    for (auto const& problem : problems)
      cameras.push_back(central_projection(problem.object, problem.image).camera());
    return cameras;
  };
  std::array<std::vector<Camera>, 4> results;
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (auto& result : results) threads.emplace_back([&] { result = solve_all(); });
  }
  for (auto const& result : results) CHECK(result == solve_all());
}

}  // namespace curveproj::testing::answers
