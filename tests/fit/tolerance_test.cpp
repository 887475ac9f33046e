#include <Eigen/Core>
#include <Eigen/LU>
#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numbers>
#include <string>
#include <vector>

#include "curveproj/fit/tolerance.hpp"
#include "planted_figures.hpp"

namespace curveproj::testing::figures {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr std::array all_groups{Group::euclidean, Group::similarity, Group::equiaffine, Group::affine,
                                Group::projective};
constexpr std::array all_sorts{Sort::open, Sort::closed, Sort::drawing, Sort::polygons};

/// Every group in the plane and in space, and every camera, as questions without figures.
std::vector<Question> all_kinds() {
  std::vector<Question> kinds;
  for (int const size : {2, 3})
    for (Group const group : all_groups) kinds.push_back({{}, {}, {size, size}, {.group = group}});
  for (int camera = 0; camera < 5; ++camera)
    kinds.push_back({{}, {}, {3, 2}, {.camera = static_cast<CameraKind>(camera % 4)}});
  kinds.back().options.calibration.intrinsics = Eigen::Matrix3d{{800, 0, 320}, {0, 800, 240}, {0, 0, 1}};
  return kinds;
}

bool is_of_its_kind(Eigen::MatrixXd const& matrix, Question const& q) {
  auto const [size, rows] = q.sizes;
  ToleranceOptions const& o = q.options;
  bool const camera = size != rows;
  Eigen::Matrix3d linear = Eigen::Matrix3d::Zero();
  linear.topLeftCorner(rows, size) = matrix.topLeftCorner(rows, size);
  auto const is_conformal = [&](int count, bool keeps_lengths) {
    Eigen::Matrix3d const gram = linear * linear.transpose();
    return (gram / (keeps_lengths ? 1 : gram(0, 0))).topLeftCorner(count, count).isIdentity(1e-11);
  };
  if (o.calibration.intrinsics) {
    linear = o.calibration.intrinsics->inverse() * Eigen::Matrix3d(matrix.leftCols(3));
    return is_conformal(3, true);
  }
  if (camera ? o.camera == CameraKind::central : o.group == Group::projective) return true;
  if (!matrix.row(rows).head(size).isZero(0) || matrix(rows, size) != 1) return false;
  if (camera)
    return o.camera == CameraKind::parallel || is_conformal(2, o.camera == CameraKind::orthographic);
  if (size == 2) linear(2, 2) = 1;
  if (!o.reflections && linear.determinant() < 0) return false;
  if (o.group == Group::equiaffine) return std::abs(std::abs(linear.determinant()) - 1) < 1e-11;
  return o.group == Group::affine || is_conformal(size, o.group == Group::euclidean);
}

/// Whether it is found. Whatever the verdict, the matrix and its distance must be right.
bool is_found(Question const& q) {
  ToleranceFit const fit = answer(q);
  CHECK(is_of_its_kind(fit.matrix, q));
  CHECK(fit.found == (fit.distance <= q.options.tolerance));
  if (!q.options.matched)
    CHECK(largest_distance(moved(q.source, fit.matrix), q.target, 11) <= fit.distance * (1 + 1e-6) + 1e-12);
  return fit.found;
}

void find_planted(int count, std::uint64_t seed) {
  Planter planter(seed);
  for (Question kind : all_kinds()) {
    int missed = 0;
    for (int i = 0; i < count; ++i) {
      kind.options.reflections = i % 3 != 0;
      missed += is_found(planter.planted(all_sorts[i % 4], kind.sizes, kind.options)) ? 0 : 1;
    }
    CAPTURE(kind.sizes, kind.options.group, kind.options.camera);
    CHECK(100 * missed <= count);
  }
}

Strokes traced(std::function<Eigen::Vector3d(double)> const& curve, int steps, double end = full_turn) {
  Strokes strokes(1);
  for (int i = 0; i <= steps; ++i) strokes[0].push_back(curve(end * i / steps));
  return strokes;
}

Strokes polygon(int corners, double height = 0, double phase = 0) {
  return traced([&](double t) { return Eigen::Vector3d(std::cos(t + phase), std::sin(t + phase), height); },
                corners);
}

Strokes joined(Strokes a, Strokes const& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// The segments of that length between the corners.
Strokes edges(std::vector<Eigen::Vector3d> const& corners, double length) {
  Strokes strokes;
  for (std::size_t i = 0; i < corners.size(); ++i)
    for (std::size_t k = 0; k < i; ++k)
      if (std::abs((corners[i] - corners[k]).norm() - length) < 1e-9)
        strokes.push_back({corners[i], corners[k]});
  return strokes;
}

Strokes cube() {
  return edges({{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0, 1, 1}, {1, 0, 0}, {1, 0, 1}, {1, 1, 0}, {1, 1, 1}}, 1);
}

Strokes rounded(Strokes strokes) {
  for (auto& stroke : strokes)
    for (auto& point : stroke) point = (1e5 * point).array().round() / 1e5;
  return strokes;
}

/// Of the figure after a map of the group, and rounding.
std::string symmetries(Strokes const& figure, int size, Group group, bool reflections = true) {
  Question q{
      figure, {}, {size, size}, {.tolerance = 1e-3, .group = group, .reflections = reflections, .all = true}};
  q.target = q.source = rounded(moved(figure, Planter(5).matrix(q)));
  return answer(q).symmetry_group;
}

TEST_CASE("Planted maps and cameras are found under noise of a third of the tolerance") {
  find_planted(24, 1);
}
TEST_CASE("99 in 100 planted maps and cameras are found", "[.long]") { find_planted(1000, 2); }

TEST_CASE("A figure with a dent or a missing part is not found") {
  Planter planter(3);
  for (Question const& kind : all_kinds()) {
    Question q = planter.planted(Sort::drawing, kind.sizes, kind.options);
    q.target = moved(q.source, planter.matrix(q));
    q.options.tolerance = 1e-4;
    q.target[0][1][0] += 0.1;
    CHECK_FALSE(is_found(q));
  }
  Strokes fewer = cube();
  fewer.pop_back();
  CHECK_FALSE(is_found({cube(), fewer, {3, 3}, {.tolerance = 0.1, .group = Group::similarity}}));
  CHECK_FALSE(is_found({fewer, cube(), {3, 3}, {.tolerance = 0.1, .group = Group::similarity}}));
}

TEST_CASE("The largest distance decides, wherever it lies") {
  // Least squares leaves the spike nearly all its height, but a shift halves it.
  Strokes const flat{{{0, 0, 0}, {10, 0, 0}, {10, 3, 0}}};
  Strokes const spiked{{{0, 0, 0}, {4.9, 0, 0}, {5, 0.02, 0}, {5.1, 0, 0}, {10, 0, 0}, {10, 3, 0}}};
  CHECK(is_found({flat, spiked, {2, 2}, {.tolerance = 0.0108, .group = Group::euclidean}}));
  CHECK_FALSE(is_found({flat, spiked, {2, 2}, {.tolerance = 0.0098, .group = Group::euclidean}}));
  // Here it lies between the points of both.
  Strokes const gapped{{{0, 0, 0}, {4.32, 0, 0}}, {{4.36, 0, 0}, {10, 0, 0}, {10, 3, 0}}};
  CHECK(answer({flat, gapped, {2, 2}, {.tolerance = 0.01, .group = Group::euclidean}}).distance ==
        Approx(0.02).epsilon(0.01));
}

TEST_CASE("The sampling error of the source counts as the map magnifies it") {
  SampledFigure<2> const small{{{{{0, 0}, {2, 0}, {2, 1}}}}, 0.001};
  SampledFigure<2> const large{{{{{0, 0}, {20, 0}, {20, 10}}}}, 0.002};
  ToleranceFit const fit = fit_map_within(small, large, {.tolerance = 0.011, .group = Group::similarity});
  CHECK(fit.sampling == Approx(0.012));
  CHECK((!fit.found && fit.too_coarse));
  CHECK(fit_map_within(small, large, {.tolerance = 0.013, .group = Group::similarity}).found);
}

TEST_CASE("Flat and straight figures, stacked ones and matched points have their maps") {
  Planter planter(4);
  Strokes const flat = planter.figure(Sort::closed, 2);
  for (Question q : all_kinds()) {
    bool const in_space = q.sizes[0] == 3;
    Strokes const stacked = in_space ? joined(polygon(90), polygon(5, 1))
                                     : Strokes{{{0, 0, 0}, {3, 0, 0}}, {{1, 1, 0}, {2, 1, 0}}};
    std::vector const sources{flat, Strokes{{{0, 0, 0}, {1, 2, 0}}}, stacked, in_space ? cube() : polygon(4),
                              polygon(300)};
    for (std::size_t i = 0; i <= sources.size(); ++i) {
      q.options.matched = i == sources.size();
      q.source = q.options.matched ? planter.figure(Sort::polygons, q.sizes[0]) : sources[i];
      q.target = rounded(moved(q.source, planter.matrix(q)));
      q.options.tolerance = 1e-4;
      CAPTURE(i, q.sizes, q.options.group, q.options.camera, q.options.calibration.intrinsics.has_value());
      CHECK(is_found(q));
    }
  }
}

TEST_CASE("No map gets within the tolerance by flattening its source") {
  Planter planter(6);
  Strokes const segment{{{0, 0, 0}, {1, 2, 0}}};
  for (Question q : all_kinds()) {
    q.source = planter.figure(Sort::open, q.sizes[0]);
    q.target = segment;
    q.options.tolerance = 1e-3;
    if (q.options.group != Group::equiaffine && !q.options.calibration.intrinsics)
      CHECK_FALSE(answer(q).found);
  }
}

TEST_CASE("Groups of symmetries are named") {
  for (Group const group : all_groups) {
    CAPTURE(group);
    CHECK(symmetries(polygon(6), 2, group) == "dihedral of order 12");
    CHECK(symmetries(polygon(5), 2, group, false) == "cyclic of order 5");
    CHECK(symmetries(polygon(2000), 2, group) == "continuous");
    CHECK(symmetries(cube(), 3, group) == "octahedral with reflections, of order 48 (Oh)");
    CHECK(symmetries(Planter(7).figure(Sort::closed, 3), 3, group) == "trivial");
  }
  Group const rigid = Group::euclidean;
  auto const coil = [](double t) { return Eigen::Vector3d(std::cos(t), std::sin(t), t / 5); };
  auto const parabola = [](double t) { return Eigen::Vector3d(t, t * t, 0); };
  auto const knot = [](double t) {
    return Eigen::Vector3d(std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t),
                           std::sin(3 * t));
  };
  Strokes const tetrahedron = edges({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, std::numbers::sqrt2);
  CHECK(symmetries(polygon(50), 2, rigid) == "dihedral of order 100");
  CHECK(symmetries(cube(), 3, rigid, false) == "octahedral of order 24 (O)");
  CHECK(symmetries(tetrahedron, 3, rigid) == "tetrahedral with reflections, of order 24 (Td)");
  CHECK(symmetries(traced(knot, 600), 3, rigid) == "dihedral of order 6 (D3)");
  CHECK(symmetries(traced(coil, 600, 15), 3, rigid) == "cyclic of order 2 (C2)");
  CHECK(symmetries(polygon(3), 3, rigid) == "dihedral with reflections, of order 12 (D3h)");
  CHECK(symmetries(joined(polygon(4), polygon(4, 1, full_turn / 8)), 3, rigid) ==
        "dihedral with reflections, of order 16 (D4d)");
  CHECK(symmetries(joined(polygon(3), polygon(6, 1)), 3, rigid) ==
        "cyclic with reflections, of order 6 (C3v)");
  CHECK(symmetries(joined(polygon(500), polygon(500, 1)), 3, rigid) == "continuous");
  CHECK(symmetries(polygon(3), 3, Group::affine) == "continuous");
  CHECK(symmetries(polygon(3), 2, Group::projective) == "continuous");
  CHECK(symmetries(polygon(4), 2, Group::projective) == "dihedral of order 8");
  CHECK(symmetries(traced(parabola, 300, 1), 2, Group::affine) == "dihedral of order 2");
  CHECK(symmetries(traced(parabola, 300, 1), 2, Group::projective) == "continuous");
}

TEST_CASE("Every camera of a symmetric object is listed") {
  Question q{cube(), {}, {3, 2}, {.tolerance = 1e-3, .camera = CameraKind::parallel, .all = true}};
  q.target = rounded(moved(q.source, Planter(8).matrix(q)));
  CHECK(answer(q).instances.size() == 48);
}

TEST_CASE("A tolerance that means nothing is refused") {
  using Catch::Contains;
  auto const ask = [](double tolerance) {
    return answer({polygon(4), polygon(4), {2, 2}, {.tolerance = tolerance}});
  };
  for (double const tolerance : {0.0, -1.0, std::nan("")})
    CHECK_THROWS_WITH(ask(tolerance), Contains("positive"));
  for (double const tolerance : {1.01, HUGE_VAL})
    CHECK_THROWS_WITH(ask(tolerance), Contains("any figure would pass"));
  CHECK_THROWS_WITH(answer({{}, polygon(4), {2, 2}, {.tolerance = 0.1}}), Contains("no points"));
  CHECK_THROWS_WITH(answer({polygon(3), polygon(4), {2, 2}, {.tolerance = 0.1, .matched = true}}),
                    Contains("same number"));
}

}  // namespace
}  // namespace curveproj::testing::figures
