// Symmetric curves, long coefficients and special centres: the kinds that have routes of their own.

#include <catch2/catch.hpp>

#include "../support/curves.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::testing::hard_curves {

TEST_CASE("objects over curves with many automorphisms are decided") {
  Random random(51);
  // The count is that of the image's real affine symmetries.
  for (auto const& [curve, height, count] : {std::tuple("y^2 = x^5 - x", "x^2", 2U),
                                             {"y^2 = x^5 - 1", "x^2", 2U},
                                             {"x^4 + y^4 = 1", "x^2", 8U},
                                             {"x^3 y + y^3 + x = 0", "x*y", 1U}}) {
    INFO(curve);
    auto const space = random.invertible(4, true);
    auto const plane = random.invertible(3, true);
    auto const object = moved(parse_space_curve(std::string(curve) + ", z = " + height), space);
    auto const image = moved(parse_plane_curve(curve), plane);
    auto const result = all_projections(object, image, CameraKind::parallel);
    CHECK(is_listed(plane * detail::without(inverse(space), 2, -1), result.cameras()));
    CHECK(result.cameras().size() % count == 0);
    auto stretch = plane;
    stretch(0, 1) += fraction(random.integer(56), random.integer(56));
    auto const long_image = moved(image, stretch);
    auto const one = parallel_projection(object, long_image);
    CHECK((one.yes() && one.camera().is_rational()));
  }
  auto const bolza = parse_space_curve("y^2 = x^5 - x, z = x^2");
  CHECK(parallel_projection(bolza, parse_plane_curve("y^2 = x^5 - 1")).no());
  CHECK(parallel_projection(bolza, parse_plane_curve("y^2 = x^5 + x")).no());
  CHECK(parallel_projection(bolza, parse_plane_curve("y^2 = x^5 + x"), {.field = Field::complex}).yes());
}

TEST_CASE("an object of genus 9 is decided", "[.long]") {
  auto const object = parse_space_curve("x^9 + x^5 y - y^5 + y^3 = 0, z = x*y");
  CHECK(parallel_projection(object, parse_plane_curve("x^9 + x^5 y - y^5 + y^3 = 0")).yes());
  CHECK(parallel_projection(object, parse_plane_curve("x^9 + 2x^5 y - y^5 + y^3 = 0")).no());
}

TEST_CASE("the calibrated views of a quartic of genus 1 as a cubic are found") {
  // The object passes through the origin, and (x/z, y/z) is on the cubic.
  auto const object = parse_space_curve("x^2 + y*z + 2z^2 = x, y^2 - x*z + 3z^2 = y + z");
  auto const image = parse_plane_curve("(x^2 + y + 2) (y + 1) = x (y^2 - x + 3)");
  Matrix<Rational> const intrinsics{{2, 0, 1}, {0, 3, -1}, {0, 0, 1}};
  Matrix<Rational> const motion{{fraction(3, 5), fraction(4, 5), 0, 1},
                                {fraction(-4, 5), fraction(3, 5), 0, 2},
                                {0, 0, 1, -1},
                                {0, 0, 0, 1}};
  auto const result = all_projections(moved(object, motion), moved(image, intrinsics), CameraKind::central,
                                      {.intrinsics = intrinsics});
  CHECK_FALSE(result.infinite());
  CHECK(is_listed(intrinsics * detail::without(inverse(motion), 3, -1), result.cameras()));
  CHECK(central_projection(object, image, {.intrinsics = intrinsics}).no());
}

TEST_CASE("a centre on a curve of high degree is found from invariants, or ruled out") {
  Random random(52);
  int proofs = 0;
  for (int round = 0; round < 6; ++round) {
    bool const parallel = round % 2 == 0;
    auto const [object, image, camera] =
        plant(Centre::on_curve, 13 + 3 * round, parallel, false, random).value();
    CHECK(is_listed(camera, all_projections(object, image, kind_of(parallel)).cameras()));
    auto coordinates = image.parametrisation();
    coordinates[0] = coordinates[0] + Function(square(Poly::variable()), coordinates[0].denominator()) / 1000;
    auto const near_miss = project(object, coordinates, parallel);
    CHECK(near_miss.no());
    proofs += static_cast<int>(near_miss.proved());
  }
  CHECK(proofs >= 5);
  // The centre's parameter on the image is ∞.
  auto const t = Poly::variable();
  std::vector<Poly> const view{random.polynomial(15), random.polynomial(15), random.polynomial(15)};
  auto const object = curve_of<3>({view[0], view[1], view[2], t * random.polynomial(15)});
  CHECK(is_verified_yes(central_projection(object, curve_of<2>(view)), object, curve_of<2>(view), false));
}

TEST_CASE("quartics with long coefficients have their planted camera, and irrational ones are right") {
  Random random(53);
  auto const quartics = [&](int count, unsigned bits) {
    std::vector<Poly> forms;
    while (detail::count(forms) < count)
      forms.push_back(detail::convert<Rational>(random.wide_polynomial(4, bits)));
    return forms;
  };
  auto const forms = quartics(4, 56);
  Matrix<Rational> camera(3, 4);
  for (int i = 0; i < 12; ++i) camera(i / 4, i % 4) = random.integer(56);
  auto const image = curve_of<2>(detail::convert<Poly>(camera) * forms);
  CHECK(is_listed(camera, central_projection(curve_of<3>(forms), image).cameras()));

  // In floating point, the camera takes the point s = 2 to the point φ(2).
  auto const object = curve_of<3>(quartics(4, 6));
  auto const other = curve_of<2>(quartics(3, 6));
  auto const result = central_projection(object, other, {.field = Field::complex});
  REQUIRE(result.yes());
  auto const& phi = result.reparametrisation().value();
  auto const point = detail::point_at(detail::homogeneous(object.parametrisation()), Algebraic(2));
  auto const seen = result.camera().matrix() * point;
  auto const values = PlaneMap{seen, {0, 0, 0}, {0, 0, 0}}.to_complex()[0];
  auto const pair = PlaneMap{{phi.numerator(2), phi.denominator(2), 0}, {0, 0, 0}, {0, 0, 0}}.to_complex()[0];
  auto const value = [&](Poly const& f) {
    std::complex<double> sum = 0;
    for (int i = f.degree(); i >= 0; --i) sum = sum * pair[0] / pair[1] + f[i].convert_to<double>();
    return sum;
  };
  auto const& x = other.parametrisation()[0];
  CHECK(std::abs(values[0] / values[2] - value(x.numerator()) / value(x.denominator())) < 1e-8);

  // One wrong digit fails the check.
  auto wrong = result.camera().matrix();
  wrong(0, 0) = wrong(0, 0) + 1;
  CHECK_FALSE(verify_camera(object, other, Camera(wrong), CameraKind::central, {.field = Field::complex}));
}

TEST_CASE("a pure radical is the generator of its field") {
  auto const from = parse_plane_curve("(t, t^35 + t^2)");
  auto const to = parse_plane_curve("(t, t^35 + 2t^2)");
  auto const radical = Polynomial<Integer>::monomial(1, 33) - 2;
  CHECK(affine_equivalence(from, to).map().generator().generator_polynomial() == radical);
  auto const cubic =
      affine_equivalence(parse_plane_curve("(t + 1, t^5 + t^2)"), parse_plane_curve("(3t, t^5 + 16t^2 - 2)"));
  auto const minimal = cubic.map().generator().generator_polynomial();
  CHECK((minimal.degree() == 3 && minimal[1] == 0 && minimal[2] == 0 && abs(minimal[0]) <= 4));
}

}  // namespace curveproj::testing::hard_curves
