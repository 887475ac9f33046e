#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "../support/scratch_file.hpp"
#include "../support/tool_run.hpp"
#include "curveproj/requests.hpp"

namespace options_test {

using namespace curveproj;
using Catch::Contains;
using testing::ScratchFile;

/// All that the tool prints.
std::string said(std::vector<std::string> const& arguments) {
  testing::Run const result = testing::run(arguments);
  return result.out + result.err;
}

TEST_CASE("a formula may start with a minus sign") {
  std::string const formula = GENERATE("-x**2 + y", "-x*x+y", "-x\u00B2-y", "-(y - xx)", "-2xx-y");
  CHECK_THAT(said({"equivalent", formula, "y = x^2"}), Catch::StartsWith("yes"));
  CHECK_THAT(said({"equivalent", "-h"}), Contains("--affine"));
}

TEST_CASE("whole numbers in options are decimal") {
  CHECK_THAT(said({"signature", "--max-degree", "010", "y = x^11"}), Contains("limit of 10"));
  CHECK_THAT(said({"--max-degree=09", "signature", "y = x^11"}), Contains("limit of 9"));
}

TEST_CASE("an example in the help keeps its lines") {
  CHECK_THAT(said({"batch", "--help"}),
             Contains("Example:\n  echo '{") && Contains("}' |\n    curveproj batch"));
}

TEST_CASE("inspect says what was read, in words, in JSON and in a picture") {
  ScratchFile const table("A title\nx (px),y (px)\n0,0\n3,4\nnan,nan\n5,5\n5,7\n");
  CHECK_THAT(said({"inspect", table.name()}),
             Contains("curves     2\n") && Contains("x from 0 to 5, y from 0 to 7") &&
                 Contains("note       passed over 1 line above the first row"));
  ScratchFile const picture("");
  auto reply = nlohmann::json::parse(said({"inspect", table.name(), "--json", "--svg", picture.name()}));
  reply.erase("notes");
  CHECK(reply ==
        nlohmann::json::parse(R"({"format": "table", "dimension": 2, "curves": 2, "closed": 0, "points": 4,
      "triangles": 0, "length": 7, "box": [[0, 0], [5, 7]], "units": "px"})"));
  CHECK(nlohmann::json::parse(said({"inspect", picture.name(), "--json"})).at("format") == "SVG");
  CHECK_THAT(said({"inspect", table.name(), "--object"}), Contains("2 columns, not 3"));
  CHECK_THAT(said({"inspect", table.name(), "--svg", table.name()}), Contains("would replace"));
}

TEST_CASE("inspect shows a calibration's cameras, and a fit takes the one that is named") {
  ScratchFile const rig(
      "a: {intrinsics: [8, 9, 3, 2], model: fisheye, D: [0.5]}\nb: {K: [0, 0, 0, 0, 0, 0, 0, 0, 0]}\n");
  CHECK_THAT(said({"inspect", rig.name()}),
             Contains("K          8 0 3\n") && Contains("fisheye 0.5") && Contains("refused    K is zero"));
  CHECK(nlohmann::json::parse(said({"inspect", rig.name(), "--json"}))
            .at("cameras")[0]
            .at("distortion_model") == "fisheye");
  CHECK_THAT(said({"fit", "o", "i", "--intrinsics", rig.name()}), Contains("choose one by its name: a, b"));
  CHECK_THAT(said({"fit", "o", "i", "--intrinsics", rig.name(), "--camera-name", "b"}),
             Contains("K is zero"));
}

TEST_CASE("a file's name may start with a minus sign") {
  CHECK_THAT(said({"inspect", "--", "-k.obj"}), Contains("curveproj: -k.obj: no such file"));
}

TEST_CASE("a matrix is read from a table however it was saved") {
  std::string const text = GENERATE("800.5,0,-3\n0,800,2\n0,0,1\n", "sep=;\n800,5;0;-3\n0;800;2\n0;0;1\n",
                                    "Camera 2\n\"800.5\" 0 \u22123 # x\n% y\n0 800 2\n0 0 1",
                                    "[800.5, 0, -3; 0, 800, 2; 0, 0, 1]");
  ScratchFile const file(text);
  std::string place;
  CHECK(requests::matrix_argument(file.name(), place, {}).dump() ==
        R"([["800.5","0","-3"],["0","800","2"],["0","0","1"]])");
  CHECK_THROWS_WITH(requests::read_start(file.name(), {}), Contains("12 numbers"));
  CHECK_THROWS_WITH(requests::matrix_argument("1, 2 3 4 5 6 7 8 9,10", place, {}), Contains("found 10"));
  CHECK_THROWS_WITH(requests::matrix_argument("(1 2 (3) 4 5 6 7 8 9)", place, {}), Contains("minus sign"));
  CHECK(requests::matrix_argument("((1,2,3),(4,5,6),(7,8,9))", place, {}).size() == 3);
  CHECK_THROWS_WITH(requests::matrix_argument("nan 2 3\n4 5 6\n7 8 9", place, {}),
                    Contains("without \"nan 2 3"));
  CHECK_THROWS_WITH(requests::matrix_argument("1 2 3 4 5 6 7 8 n/a", place, {}), Contains("\"n/a\""));
}

TEST_CASE("a question with a tolerance prints the notes of its files") {
  ScratchFile const drawing(R"(<svg><path d="M0 0h3v1l-2 4"/><text>A</text></svg>)", ".svg");
  CHECK_THAT(said({"equivalent", "--euclidean", "--tolerance", "0.01", drawing.name(), drawing.name()}),
             Contains("found: a map") && Contains("passed over 1 <text> element"));
}

}  // namespace options_test
