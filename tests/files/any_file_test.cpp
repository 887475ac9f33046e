#include <catch2/catch.hpp>
#include <sstream>
#include <stop_token>
#include <string>

#include "curveproj/core/budget.hpp"
#include "reading.hpp"

namespace any_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;

TEST_CASE("each format is known by its content, in any encoding, and is never read in part", "[any_file]") {
  Sample const sample = GENERATE(from_range(text_samples()));
  check_in_every_encoding(sample);
  check_every_cut(sample.text);
  check_every_cut(deflated(sample.text, true));
  CHECK_THROWS_AS(read(sample.text, "", {.samples = 2}), LimitError);
  CHECK_THROWS_AS(read(sample.text, "", {.line_bytes = 15}), LimitError);
}

TEST_CASE("OBJ files and tables are told apart whatever their endings", "[any_file]") {
  check_in_every_encoding({"OBJ", "# wire\no wire\nv 0 0 0\nv 3 4 0\nl 1 2\n", 5});
  CHECK(read("1,2,3\n4,5,6\n", ".obj").format == "table");
  CHECK(read("v u\n1 2\n3 4\n", ".stl").format == "table");
  std::istringstream object("v 0 0 0\nv 3 4 0\n");
  CHECK_THROWS_WITH(read_any_stream(object, "", 2, {}), Contains("the image belongs here"));
}

TEST_CASE("a format that is not read is named, with what to do", "[any_file]") {
  using namespace std::string_literals;
  auto const [bytes, ending, message] = GENERATE(table<std::string, std::string, std::string>({
      {"999\nnote\n  0\nSECTION\n  2\nENTITIES\n", "", "DXF files are not read as curves; export SVG"},
      {"OFF\n3 1 0\n", "", "OFF files are not read as curves; export OBJ"},
      {std::string(83, '\0'), ".STL", "STL file is cut short"},
      {"PK\x03\x04\0\0xl/workbook.xml"s, "", "xlsx"},
      {"\x89PNG\r\n\x1A\n\0"s, ".csv", "PNG"},
      {"<?xml version=\"1.0\"?><gpx/>", "", "only SVG and VTK"},
      {R"({"points": [[1, 2]]})", "", "no \"markups\""},
      {"hello", ".step", "no STEP file"},
  }));
  CHECK_THROWS_WITH(read(bytes, ending), Contains(message));
}

TEST_CASE("compressed data cannot grow past the limit", "[any_file]") {
  CHECK_THROWS_AS(read(deflated(std::string(1'000'000, '\n'), true), "", {.line_bytes = 100'000}),
                  LimitError);
}

TEST_CASE("reading obeys the time limit", "[any_file]") {
  std::stop_source stop;
  stop.request_stop();
  Budget const budget(std::nullopt, stop.get_token());
  CHECK_THROWS_AS(read(GENERATE(from_range(text_samples())).text), Interrupted);
}

TEST_CASE("an OBJ vertex is followed by nothing but numbers", "[any_file]") {
  CHECK_THROWS_WITH(read("v 0 0 0\nv 1 1 0 v 2 0 0\nv 3 3 3\n"), Contains("line 2: \"v\" is neither"));
  CHECK(length_of(read("v 0 0 0 1 0 0\nv 3 4 0 0.5\n")) == 5);
}

}  // namespace any_file_test
