#include "curveproj/files/obj_file.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace {

using namespace curveproj;
using Catch::Contains;

Polyline<3> curve_in(std::string const& text, Limits const& limits = {}) {
  std::istringstream in(text);
  return read_obj_polyline(in, limits);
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

}  // namespace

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
