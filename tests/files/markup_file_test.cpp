#include <catch2/catch.hpp>
#include <numbers>
#include <string>
#include <vector>

#include "reading.hpp"

namespace markup_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

TEST_CASE("labelme's shapes are curves", "[markup_file]") {
  auto const [type, length] =
      GENERATE(table<std::string, double>({{"linestrip", 5}, {"rectangle", 14}, {"circle", 10 * pi}}));
  std::string const text = R"({"shapes": [{"points": [[1, 1], [4, 5]], "shape_type": ")" + type + R"("}]})";
  CHECK(length_of(read(text)) == Approx(length).epsilon(1e-4));
  CHECK_THROWS_WITH(read(replaced(text, "[4, 5]", "[4]")), Contains("not two numbers"));
}

TEST_CASE("Slicer's markups share the first one's axes", "[markup_file]") {
  CHECK(read(slicer_sample).wireframe.curves ==
        std::vector<Polyline<3>>{{{{0, 0, 0}, {3, 0, 0}, {3, 4, 0}}, true}, {{{-1, -2, 3}, {-1, -2, 8}}}});
  CHECK_THROWS_WITH(read(replaced(slicer_sample, "[3, 4, 0]", "[3, null, 0]")),
                    Contains("not three numbers"));
  CHECK(
      read(
          R"({"markups": [{"coordinateUnits": ["um", "UCUM", "micrometer"], "controlPoints": [{"position": [1, 2, 3]}]}]})")
          .units == "um");
  CHECK_THROWS_AS(read("{\"a\":" + std::string(1000, '[')), LimitError);
}

TEST_CASE("a markup or a shape of an unknown kind is named", "[markup_file]") {
  CHECK_THROWS_WITH(read(replaced(slicer_sample, "ClosedCurve", "GridSurface")), Contains("GridSurface"));
  CHECK_THROWS_WITH(read(replaced(slicer_sample, "\"RAS\"", "0")), Contains("LPS or RAS"));
  FileContents const contents = read(R"({"shapes": [{"points": [[0, 0], [3, 4]], "shape_type": "line"},
      {"points": [[0, 0], [1, 0], [0, 1]], "shape_type": "circle"}, {"points": [[0, 0], [1, 1]], "shape_type": "cuboid"}]})");
  CHECK(length_of(contents) == 5);
  CHECK_THAT(notes_of(contents), Contains("\"circle\"") && Contains("\"cuboid\""));
}

}  // namespace markup_file_test
