#include <catch2/catch.hpp>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <vector>

#include "curveproj/fit/photograph.hpp"
#include "curveproj/fit/propose/byte_sums.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "solid_scenes.hpp"

namespace solid_fit_test {

using namespace curveproj;
using namespace curveproj::scenes;
using Catch::Contains;

/// A block among clutter.
struct Table {
  Random random;
  Wireframe block = random_block(random);
  Canvas canvas{random, 480, 80};
  Eigen::Matrix3d rotation = Eigen::Quaterniond(0.85, 0.3, 0.38, 0.2).normalized().matrix();
  CameraMatrix truth = canvas.camera(rotation, {330, 130}, 0.3);
  /// The range of distances keeps the tests quick.
  FitOptions options{.calibration = {.intrinsics = canvas.intrinsics}, .distances = {{7, 10}}};

  explicit Table(int seed, double hidden = 0) : random(seed) { canvas.draw(block, truth, hidden); }

  void check(CameraFit const& fit) const {
    CHECK(fit.found);
    CHECK(vertex_error(block, fit.matrix, truth) < 1);
  }
};

TEST_CASE("a solid is found among clutter with no hint, on any number of threads", "[fit]") {
  Table table(1);
  ColourView const photograph = table.canvas.photograph();
  std::vector<double> shares;
  FitOptions options{.calibration = table.options.calibration, .threads = 3, .progress = [&](double share) {
                       shares.push_back(share);
                     }};
  PhotographFit const fit = fit_photograph(table.block, photograph, options);
  table.check(fit);
  CHECK(fit.warnings.empty());
  CHECK(fit.share_seen > 0.7);
  CHECK(fit.pieces.size() == fit.curves.size());
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == Approx(1));
  options.threads = 1;
  CHECK((fit_photograph(table.block, photograph, options).matrix == fit.matrix));
}

TEST_CASE("a solid is found with a quarter hidden", "[fit]") {
  Table table(2, 0.25);
  table.check(fit_photograph(table.block, table.canvas.photograph(), table.options));
}

TEST_CASE("a solid in flat light is recognised by its silhouette", "[fit]") {
  Table table(GENERATE(13, 14, 15));
  table.canvas.shading = 0;
  table.canvas.draw(table.block, table.truth);
  table.options.start = table.canvas.camera(table.rotation, {333, 128}, 0.3);
  table.check(fit_photograph(table.block, table.canvas.photograph(), table.options));
}

TEST_CASE("a solid is found in grey, and in pixels of any unit", "[fit]") {
  Table table(3);
  ColourView const photograph = table.canvas.photograph();
  table.check(fit_photograph(table.block, photograph.channel(1), table.options));
  std::size_t const area = photograph.width * photograph.height;
  std::vector<double> planes(3 * area);
  for (std::size_t i = 0; i < planes.size(); ++i)
    planes[i % 3 * area + i / 3] = 1e-200 * std::get<std::uint8_t const*>(photograph.pixels)[i];
  ColourView const planar{
      planes.data(), photograph.width, photograph.height, {}, 8, static_cast<std::ptrdiff_t>(8 * area)};
  table.check(fit_photograph(table.block, planar, table.options));
  planes[2 * area] = std::nan("");
  CHECK_THROWS_WITH(fit_photograph(table.block, planar, table.options), Contains("not a finite number"));
}

TEST_CASE("the focal length is found with a solid", "[fit]") {
  Random random(4);
  Wireframe const block = random_block(random);
  Canvas canvas(random, 480, 60);
  CameraMatrix const truth = canvas.camera(random.rotation(), {250, 180}, 0.65);
  canvas.draw(block, truth);
  PhotographFit const fit = fit_photograph(block, canvas.photograph(), {.region = {{60, 0, 380, 360}}});
  REQUIRE(fit.found);
  CHECK(vertex_error(block, fit.matrix, truth) < 1);
  CHECK(fit.parts->intrinsics(0, 0) == Approx(canvas.intrinsics(0, 0)).epsilon(0.1));
}

TEST_CASE("a smooth solid is found by its outline, which visible_curves gives", "[fit]") {
  Table table(5);
  Wireframe const ring = bent_ring();
  CameraMatrix const truth = table.canvas.camera(table.rotation, {130, 220}, 0.33);
  table.canvas.draw(ring, truth);
  PhotographFit const fit = fit_photograph(ring, table.canvas.photograph(), table.options);
  REQUIRE(fit.found);
  CHECK(vertex_error(ring, fit.matrix, truth) < 1.5);
  Eigen::AlignedBox2d drawn;
  Eigen::AlignedBox2d expected;
  for (auto const& curve : visible_curves(fit, ring))
    for (auto const& point : curve.points) drawn.extend(vec(point));
  for (auto const& vertex : ring.surface.vertices) expected.extend(vec(*picture_of(fit, vertex)));
  CHECK((drawn.min() - expected.min()).norm() + (drawn.max() - expected.max()).norm() < 0.1);
}

TEST_CASE("cracks and slivers make no creases", "[fit]") {
  Table table(6);
  Random& random = table.random;
  Wireframe broken;
  for (auto const& triangle : table.block.surface.triangles) {
    // Each triangle becomes a sliver and the rest, and their corners move apart.
    auto const corner = [&](int k) -> Eigen::Vector3d {
      return vec(table.block.surface.vertices[triangle[k]]) + 1e-4 * random.vector();
    };
    add_quad(broken.surface, {corner(0), corner(1), corner(2), 0.9999 * corner(2) + 0.0001 * corner(0)});
  }
  ColourView const photograph = table.canvas.photograph();
  PhotographFit const fit = fit_photograph(broken, photograph, table.options);
  table.check(fit);
  CHECK(fit.share_seen ==
        Approx(fit_photograph(table.block, photograph, table.options).share_seen).margin(0.08));
}

TEST_CASE("another solid, a mirror image and a chessboard are not taken for the solid", "[fit]") {
  Table table(7);
  ColourView photograph = table.canvas.photograph();
  CHECK_FALSE(fit_photograph(random_block(table.random), photograph, table.options).found);

  photograph.pixels = std::get<std::uint8_t const*>(photograph.pixels) + 3 * (photograph.width - 1);
  photograph.row_stride = static_cast<std::ptrdiff_t>(3 * photograph.width);
  photograph.column_stride = -3;
  CHECK_FALSE(fit_photograph(table.block, photograph, table.options).found);

  std::vector<std::uint8_t> board;
  for (int y = 0; y < 360; ++y)
    for (int x = 0; x < 480; ++x) board.push_back(((x + y / 8) / 85 + (y + x / 9) / 85) % 2 == 0 ? 40 : 210);
  Mesh cube;
  for (int face = 0; face < 6; ++face) {
    auto const axis = [&](int k) -> Eigen::Vector3d { return Eigen::Vector3d::Unit((face / 2 + k) % 3); };
    Eigen::Vector3d const base = face % 2 * axis(0);
    add_quad(cube, {base, base + axis(1), base + axis(1) + axis(2), base + axis(2)});
  }
  CHECK_FALSE(fit_photograph(of_unit_size(cube), {board.data(), 480, 360}, table.options).found);
}

TEST_CASE("a cylinder is found, but a round or oval dot is not taken for its end", "[fit]") {
  Table table(16);
  Wireframe const roller = cylinder();
  table.canvas.draw(roller, table.canvas.camera(table.rotation, {130, 220}, 0.3));
  CHECK(fit_photograph(roller, table.canvas.photograph(), table.options).found);

  for (double const height : {52.0, 36.0}) {
    std::vector<std::uint8_t> dot;
    for (int y = 0; y < 360; ++y) {
      for (int x = 0; x < 480; ++x) {
        double const beyond = 40 * (std::hypot((x - 250) / 52.0, (y - 170) / height) - 1);
        dot.push_back(static_cast<std::uint8_t>(120 + 80 * std::tanh(beyond)));
      }
    }
    CHECK_FALSE(fit_photograph(roller, {dot.data(), 480, 360}, table.options).found);
  }
}

TEST_CASE("hints narrow the search for a solid", "[fit]") {
  Table table(8);
  ColourView const photograph = table.canvas.photograph();
  FitOptions options = table.options;
  Eigen::Vector3d const forward = table.rotation.row(2);
  SECTION("a rough start") {
    options.start = table.canvas.camera(
        Eigen::AngleAxisd(0.18, Eigen::Vector3d(0.6, 0, 0.8)) * table.rotation, {340, 122}, 0.28);
    table.check(fit_photograph(table.block, photograph, options));
    options.start = table.canvas.camera(table.rotation, {110, 250}, 0.3);
    CHECK_FALSE(fit_photograph(table.block, photograph, options).found);
  }
  SECTION("a region") {
    options.region = {240, 40, 180, 180};
    table.check(fit_photograph(table.block, photograph, options));
    options.region = {0, 150, 200, 200};
    CHECK_FALSE(fit_photograph(table.block, photograph, options).found);
    options.region = {500, 0, 100, 100};
    CHECK_THROWS_WITH(fit_photograph(table.block, photograph, options), Contains("outside the photograph"));
  }
  SECTION("a side") {
    options.up = {-forward.x(), -forward.y(), -forward.z()};
    table.check(fit_photograph(table.block, photograph, options));
    options.up = {forward.x(), forward.y(), forward.z()};
    CHECK_FALSE(fit_photograph(table.block, photograph, options).found);
  }
  SECTION("a time limit") {
    options.time_limit = std::chrono::milliseconds(1);
    CHECK_THROWS_AS(fit_photograph(table.block, photograph, options), Interrupted);
  }
}

TEST_CASE("every copy of a solid is listed once", "[fit]") {
  Table table(9);
  CameraMatrix const second = table.canvas.camera(table.random.rotation(), {120, 230}, 0.33);
  table.canvas.draw(table.block, second);
  table.options.all = true;
  PhotographFit const fit = fit_photograph(table.block, table.canvas.photograph(), table.options);
  REQUIRE(fit.instances.size() == 2);
  for (CameraMatrix const& truth : {table.truth, second})
    CHECK(std::ranges::any_of(fit.instances, [&](CameraFit const& copy) {
      return vertex_error(table.block, copy.matrix, truth) < 1;
    }));
}

TEST_CASE("a catalogue of solids names the one that is there", "[fit]") {
  Table table(10);
  std::vector<Wireframe> objects{random_block(table.random), random_block(table.random), table.block,
                                 random_block(table.random)};
  auto const matches =
      match_photograph(objects, table.canvas.photograph(),
                       {.calibration = table.options.calibration, .distances = table.options.distances});
  CHECK(matches[0].index == 2);
  CHECK(matches[0].found);
  CHECK_FALSE(matches[1].found);
}

TEST_CASE("a solid in a blank or tiny photograph, and a surface with no extent", "[fit]") {
  Random random(11);
  Wireframe block = random_block(random);
  std::vector<std::uint8_t> pixels(100 * 100, 90);
  CHECK_THROWS_WITH(fit_photograph(block, {pixels.data(), 100, 100}), Contains("blank"));
  CHECK_THROWS_WITH(fit_photograph(block, {pixels.data(), 1, 1}), Contains("blank"));
  for (auto& vertex : block.surface.vertices) vertex = {1, 2, 3};
  CHECK_THROWS_WITH(fit_photograph(block, {pixels.data(), 100, 100}), Contains("coincide"));
}

TEST_CASE("the sweep's sums are the same on all instructions", "[fit]") {
  using namespace detail::fitting;
  Random random(12);
  std::vector<std::uint8_t> bytes(2000);
  for (auto& byte : bytes) byte = static_cast<std::uint8_t>(random.uniform(0, 4));
  std::vector<int> offsets(64);
  for (int& offset : offsets) offset = static_cast<int>(random.uniform(-800, 800));
  auto const add = GENERATE(&add_runs, &add_runs_portably);
  ByteRun sums{};
  ByteRun highest{};
  highest.fill(96);
  add(&bytes[800], offsets, sums, highest);
  for (int i = 0; i < 256; ++i) {
    int sum = 0;
    for (int const offset : offsets) sum += bytes[800 + offset + i];
    REQUIRE(sums[i] == sum);
    REQUIRE(highest[i] == std::max(sum, 96));
  }
}

}  // namespace solid_fit_test
