#include <catch2/catch.hpp>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "../support/scratch_file.hpp"
#include "tool.hpp"

namespace options_test {

using namespace curveproj;
using Catch::Contains;
using testing::ScratchFile;

/// All that the tool prints.
std::string said(std::vector<std::string> const& arguments) {
  std::vector<char const*> argv{"curveproj"};
  for (auto const& argument : arguments) argv.push_back(argument.c_str());
  std::ostringstream out;
  auto* const real_out = std::cout.rdbuf(out.rdbuf());
  auto* const real_err = std::cerr.rdbuf(out.rdbuf());
  static_cast<void>(cli::run_tool(static_cast<int>(argv.size()), argv.data()));
  std::cout.rdbuf(real_out);
  std::cerr.rdbuf(real_err);
  return out.str();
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

}  // namespace options_test
