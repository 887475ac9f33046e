#include "curveproj/files/obj_file.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "contents.hpp"

namespace obj_file_test {

using namespace curveproj;
using Catch::Contains;
using testing::length_of;
using testing::notes_of;
using Curves = std::vector<Polyline<3>>;

Polyline<3> curve_in(std::string const& text, Limits const& limits = {}) {
  std::istringstream in(text);
  return read_obj_polyline(in, limits);
}

FileContents obj_in(std::string const& text, Limits const& limits = {}) {
  std::istringstream in(text);
  return read_obj(in, limits);
}

/// Vertex i is at (i, 0, 0).
std::string vertices(int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += "v " + std::to_string(i) + " 0 0\n";
  return text;
}

Polyline<3> through(std::vector<int> const& numbers, bool closed) {
  Polyline<3> curve{.closed = closed};
  for (int const number : numbers) curve.points.push_back({static_cast<double>(number), 0, 0});
  return curve;
}

TEST_CASE("OBJ edges in any order and direction give one curve", "[obj_file]") {
  bool const closed = GENERATE(false, true);
  std::mt19937 random(GENERATE(range(1, 6)));
  std::vector<int> const order{1, 3, 7, 2, 8, 4, 6, 5};
  std::vector<std::string> edges;
  for (std::size_t i = 0; i + (closed ? 0 : 1) < order.size(); ++i) {
    std::string a = std::to_string(order[i]);
    std::string b = std::to_string(order[(i + 1) % order.size()]);
    if (random() % 2 == 0) a.swap(b);
    edges.push_back("l " + a.append(" ").append(b) + '\n');
  }
  std::shuffle(edges.begin(), edges.end(), random);
  std::string text = vertices(8);
  for (auto const& edge : edges) text += edge;
  CHECK(curve_in(text) == through(order, closed));
}

TEST_CASE("OBJ polylines may be written in any of the format's ways", "[obj_file]") {
  CHECK(curve_in(vertices(4) + "l 1 2 3 4 1") == through({1, 2, 3, 4}, true));
  CHECK(curve_in(vertices(4) + "l -4 -2 \\\r\n -1 # end\n") == through({1, 3, 4}, false));
  CHECK(curve_in("o wire\nl 1/1 2/2 2/2\nl 2 1\nvt 0 0\n" + vertices(2)) == through({1, 2}, false));
  CHECK(curve_in("v 1 0 0 0.5 0.5 0.5\nv 2,0 0 0\n") == through({1, 2}, false));
}

TEST_CASE("an OBJ file that is not one curve is refused by name", "[obj_file]") {
  auto const [rest, message] = GENERATE(table<std::string, std::string>({
      {"l 1 2 3\nl 2 4\n", "line 6: the curve branches at vertex 2"},
      {"l 1 2\nl 3 4\n", "several separate curves"},
      {"f 1 2 3\n", "no polyline"},
      {"l 1 2\nl 2 9\n", "line 6: there is no vertex 9"},
      {"l 0 1\n", "line 5: \"0\" is not the number of a vertex"},
      {"l -5 1\n", "line 5: \"-5\" is not the number of a vertex"},
      {"l 1 99999999999999999999\n", "is not the number of a vertex"},
      {"l 1\n", "line 5: a polyline needs two vertices"},
      {"v 1 2\n", "line 5: a coordinate is missing"},
      {"v 1 nan 2\n", "line 5: \"nan\" is not a finite number"},
  }));
  CHECK_THROWS_WITH(curve_in(vertices(4) + rest), Contains(message));
  CHECK_THROWS_WITH(curve_in("# empty\n"), Contains("no vertices"));
}

TEST_CASE("an OBJ file is refused at the first line past a limit", "[obj_file]") {
  CHECK(curve_in(vertices(3) + "l 1 2 3 1", {.samples = 3}).closed);
  CHECK_THROWS_AS(curve_in(vertices(4), {.samples = 3}), LimitError);
  CHECK_THROWS_AS(curve_in("l 1 2 3 4", {.samples = 3}), LimitError);
  CHECK_THROWS_AS(curve_in("l 1 2 \\\n3 4 5 \\\n6 7 8", {.line_bytes = 10}), LimitError);
}

TEST_CASE("an OBJ file gives every curve, joined where nothing branches", "[obj_file]") {
  auto const curves = [](std::string const& text) { return obj_in(text).wireframe.curves; };
  CHECK(curves(vertices(5) + "l 1 2\nl 2 3\nl 2 4\nl 4 5\n") ==
        Curves{through({1, 2}, false), through({2, 3}, false), through({2, 4, 5}, false)});
  CHECK(curves(vertices(5) + "l 1 3 5\nl 2 3 4\n") ==
        Curves{through({1, 3, 5}, false), through({2, 3, 4}, false)});
  CHECK(curves("o a\nv 1 0 0\nv 2 0 0\no b\nv 3 0 0\nv 4 0 0\n") ==
        Curves{through({1, 2}, false), through({3, 4}, false)});
  CHECK(curves("o a\nv 1 0 0\nv 2 0 0\nl 1 2\no b\nv 3 0 0\nv 4 0 0\n").size() == 2);
  // Each edge has vertices of its own.
  CHECK(curves("v 1 0 0\nv 2 0 0\nl -2 -1\nv 3 0 0\nv 2 0 0\nl -2 -1\nv 3 0 0\nv 1 0 0\nl -2 -1\n") ==
        Curves{through({1, 2, 3}, true)});
  CHECK(curves(vertices(4) + "l 1 2\ncstype bspline\ndeg 1\ncurv 0 2 2 3 4\nparm u 0 0 1 2 2\nend\n") ==
        Curves{through({1, 2, 3, 4}, false)});
  CHECK_THAT(notes_of(obj_in(vertices(4) + "l 1 2\ncall other.obj\n")),
             Contains("2 vertices on no curve") && Contains("1 statement"));
}

TEST_CASE("free-form curves are sampled to the stated tolerance", "[obj_file]") {
  std::string const corner = " 0 0.70710678118654752\n";
  std::string const square = "v 1 0 0\nv 1 1" + corner + "v 0 1 0\nv -1 1" + corner + "v -1 0 0\nv -1 -1" +
                             corner + "v 0 -1 0\nv 1 -1" + corner;
  std::string const circle = GENERATE(
      "cstype rat bspline\ndeg 2\ncurv 0 4 1 2 3 4 5 6 7 8 1\nparm u 0 0 0 1 1 2 2 3 3 4 4 4\nend\n",
      "cstype rat bspline\ndeg 2\ncurv -9 9 1 2 3 4 5 6 7 8 1\nparm u 0 0 0 1e-6 1e-6 2 2 3 3 4 4 4\nend\n",
      "cstype rat bezier\ndeg 2\ncurv 0 4 1 2 3 4 5 6 7 8 1\nparm u 0 1 2 3 4\nend\n");
  Polyline<3> const curve = curve_in(square + circle);
  CHECK(curve.closed);
  auto previous = curve.points.back();
  for (auto const& point : curve.points) {
    CHECK(std::hypot(point[0], point[1]) == Approx(1).margin(1e-12));
    CHECK(std::hypot(point[0] + previous[0], point[1] + previous[1]) / 2 >= 1 - 1e-4 * std::numbers::sqrt2);
    previous = point;
  }
  CHECK_THROWS_AS(obj_in(square + circle, {.samples = 100}), LimitError);
}

TEST_CASE("a free-form curve keeps to its range and its kind", "[obj_file]") {
  auto const ends = [](std::string const& body) {
    auto const points = curve_in(vertices(4) + body + "\nend\n").points;
    return std::vector{points.front()[0], points.back()[0]};
  };
  using Catch::Matchers::Approx;
  CHECK_THAT(ends("cstype bezier\ndeg 3\ncurv 0 0.5 1 2 3 4\nparm u 0 1"), Approx<double>({1, 2.5}));
  CHECK_THAT(ends("cstype bspline\ndeg 3\ncurv 0 7 1 2 3 4\nparm u 0 1 2 3 4 5 6 7"), Approx<double>({2, 3}));
  CHECK_THAT(ends("cstype cardinal\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1"), Approx<double>({2, 3}));
}

TEST_CASE("a damaged or cut OBJ file is refused", "[obj_file]") {
  auto const [rest, message] = GENERATE(table<std::string, std::string>({
      {"l 1 2\ncstype bspline\ndeg 1\n", "cut short"},
      {"cstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 0 1 1\n", "cut short"},
      {"l 1 2 3", "cut short"},
      {"l 1 2 \\\n", "cut short"},
      {"l 1 2\n3 4\n", "line 6: a line starts with a number"},
      {"cstype bspline\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 0 1 1\nend\n",
       "line 7: the curve needs 6 knots, not 4"},
      {"cstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 2 1 1\nend\n", "must not decrease"},
      {"cstype bspline\ndeg 1\ncurv 0 2 1 2 3 4\nparm u 0 0 1 1 2 2\nend\n", "jumps"},
      {"cstype taylor\ndeg 1\ncurv 0 1 1 2\nend\n", "\"taylor\" are not read"},
      {"cstype bspline\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nend\n", "surfaces but no curves"},
      {"deg 1000\n", "limit"},
  }));
  CHECK_THROWS_WITH(obj_in(vertices(4) + rest), Contains(message));
}

TEST_CASE("faces give their sharp and boundary edges, and triangles", "[obj_file]") {
  std::string corners;
  for (int i = 0; i < 8; ++i)
    corners +=
        "v " + std::to_string(i % 2) + ' ' + std::to_string(i / 2 % 2) + ' ' + std::to_string(i / 4) + '\n';
  // One side is two triangles that face opposite ways, and one has vertices of its own.
  FileContents const cube =
      obj_in(corners + corners +
             "f 1 3 4\nf 1 2 4\nf 5/1 6/1 8/1 7/1\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 10 12 16 14\n");
  CHECK(cube.wireframe.curves.size() == 12);
  CHECK(length_of(cube) == 12);
  CHECK(cube.wireframe.surface.triangles.size() == 12);

  FileContents const bent = obj_in("v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6\n");
  REQUIRE(bent.wireframe.curves.size() == 1);
  CHECK(bent.wireframe.curves[0].closed);
  double area = 0;
  for (auto const& [a, b, c] : bent.wireframe.surface.triangles) {
    auto const& v = bent.wireframe.surface.vertices;
    area +=
        std::abs((v[b][0] - v[a][0]) * (v[c][1] - v[a][1]) - (v[b][1] - v[a][1]) * (v[c][0] - v[a][0])) / 2;
  }
  CHECK(area == 3);
}

}  // namespace obj_file_test
