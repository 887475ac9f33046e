#include "curveproj/files/point_file.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace curveproj;
using Catch::Contains;
using Rows2 = std::vector<std::array<double, 2>>;
using Rows3 = std::vector<std::array<double, 3>>;

template <std::size_t N>
auto points_in(std::string const& text, Limits const& limits = {}) {
  std::istringstream in(text);
  return read_points<N>(in, limits);
}

}  // namespace

TEST_CASE("a table gives the same points however it was saved", "[point_file]") {
  std::string const text = GENERATE(as<std::string>{},                                            //
                                    "1.5 -2 3\n4 5.25 1600\n",                                    //
                                    "  1.5\t\t-2\t3\t\r\n\r\n4 5.25   1600",                      //
                                    "\xEF\xBB\xBFx,y,z\n1.5,-2,3,\n,,\n4, 5.25, 1600\n",          //
                                    "sep=;\nX;Y;Z\n1,5;-2;3\n;;\n4;5,25;1.600,0\n",               //
                                    "1,5 -2 3\n4 5,25 1600\n",                                    //
                                    "\"1,5\",\"-2\",\"3\"\n\"4\",\"5,25\",\"1600\"\n",            //
                                    "1.5\t-2\t3\n4\t5.25\t1,600.0\n",                             //
                                    "Wire 7, run 3\nMarch 5, 2024, noon\n1.5 -2 3\n4 5.25 1600",  //
                                    "# a\n% b\n1.5 -2 3 # c\n// d\n4 5.25 1600\n",                //
                                    "2\n+1.5 \u22122\u00A03.\n04 .525E1 1.6D+03\n",               //
                                    "[[1.5, -2, 3],\n [4, 5.25, 1600]]\n",                        //
                                    "(1.5, -2, 3),\n(4, 5.25, 1600)\n",                           //
                                    ",x,y,z\n0,1.5,-2,3\n1,4,5.25,1600\n",                        //
                                    "# z (mm) y (mm) x (mm)\n3 -2 1.5\n1600 5.25 4\n",            //
                                    "name,pos_x,pos_y,pos_z,note\n,\xB5m,\xB5m,\xB5m,\nleft "
                                    "end,1.5,-2,3,\"a, \"\"b\"\"\"\nB,4,5.25,1600,\n",
                                    "id\tx\ty\tz\n\t1.5\t-2\t3\npoint b\t4\t5.25\t1600\n");
  CAPTURE(text);
  CHECK(points_in<3>(text) == Rows3{{1.5, -2, 3}, {4, 5.25, 1600}});
}

TEST_CASE("an image table has two coordinates", "[point_file]") {
  CHECK(points_in<2>("Run 3\nMarch 5, 2024\n1,5\n2,25\n") == Rows2{{1, 5}, {2, 25}});
  CHECK(points_in<2>("1,5 2,25\n") == Rows2{{1.5, 2.25}});
  CHECK(points_in<2>("1,302;976\n") == Rows2{{1.302, 976}});
  CHECK(points_in<2>("1e-999 5e-324\n") == Rows2{{0, 5e-324}});
  std::string const both = "X,Y,Z,u,v\n1,2,3,4,5\n";
  CHECK(points_in<2>(both) == Rows2{{4, 5}});
  CHECK(points_in<3>(both) == Rows3{{1, 2, 3}});
  CHECK_THROWS_WITH(points_in<2>("x,y,z\n1,2,3\n"), Contains("3 columns, not 2"));
}

TEST_CASE("a damaged table is refused with the line and the cause", "[point_file]") {
  auto const [text, message] = GENERATE(table<std::string, std::string>({
      {"", "there are no points"},
      {"x y\n", "line 1: \"x y\" is not a row of 2 numbers"},
      {"1 2\n\n3 NaN\n", "line 3: \"NaN\" is not a finite number"},
      {"-inf 2\n3 4\n", "line 1: \"-inf\" is not a finite number"},
      {"1 2\n3 1e999\n", "line 2: \"1e999\" is not a finite number"},
      {"1 2\n3 0.1e999\n", "line 2: \"0.1e999\" is not a finite number"},
      {"1 2\n3 --4\n", "line 2: \"--4\" is not a number"},
      {"1 2\n3\n", "line 2: \"3\" has 1 column, not 2"},
      {"1\n2\n3\n", "line 2: \"2\" has 1 column, not 2"},
      {"1,5;2,5\n3,5\n", "line 2: \"3,5\" has 1 column, not 2"},
      {"1 2\ntotal 3\n", "line 2: \"total\" is not a number"},
      {"1,5,2,5\n", "line 1: \"1,5,2,5\" has 4 columns, not 2"},
      {"1,5;2\n3.5;4\n", "line 2: \"3.5\" and \"1,5\" on line 1 use different decimal marks"},
      {"1,302\t976\n", "line 1: the mark in \"1,302\" could be for decimals or thousands"},
      {"1.302;976\n", "line 1: the mark in \"1.302\" could be for decimals or thousands"},
      // A damaged first row must not pass for a title.
      {"1.O 2\n3 4\n", "line 1: \"1.O\" is not a number"},
      {"NA 2\n3 4\n", "line 1: \"NA\" is not a number"},
      {"#N/A,2\n3,4\n", "line 1: \"#N/A\" is not a number"},
      {"about 1,2\n3,4\n", "line 1: \"about 1\" is not a number"},
      {"x,y\nabout 1, 2\n3, 4\n", "line 2: \"about 1\" is not a number"},
      {",2\n3,4\n", "line 1: a coordinate is missing"},
      {"7\n3 4\n", "line 1: a lone number"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(points_in<2>(text), Contains(message));
}

TEST_CASE("a table is refused at the first row past a limit", "[point_file]") {
  CHECK(points_in<2>("1 2\n3 4\n", {.samples = 2}).size() == 2);
  CHECK_THROWS_MATCHES(points_in<2>("1 2\n3 4\n5 6\nbad", {.samples = 2}), LimitError,
                       Catch::Message("line 3: more points than the limit of 2"));
  CHECK_THROWS_AS(points_in<2>("1 23456\n", {.line_bytes = 6}), LimitError);
  CHECK_THROWS_AS(points_in<2>("1 23456\n", {.digits = 4}), LimitError);
}
