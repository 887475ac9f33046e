#include "curveproj/files/point_file.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstdio>
#include <random>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "contents.hpp"

namespace point_file_test {

using namespace curveproj;
using Catch::Contains;
using testing::notes_of;
using Rows2 = std::vector<std::array<double, 2>>;
using Rows3 = std::vector<std::array<double, 3>>;

template <std::size_t N>
auto points_in(std::string const& text, Limits const& limits = {}) {
  std::istringstream in(text);
  return read_points<N>(in, limits);
}

FileContents table_in(std::string const& text, int dimension = 0) {
  std::istringstream in(text);
  return read_table(in, dimension);
}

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
  CHECK(table_in(text).wireframe.curves == std::vector<Polyline<3>>{{points_in<3>(text)}});
}

TEST_CASE("an image table has two coordinates", "[point_file]") {
  CHECK(points_in<2>("Run 3\nMarch 5, 2024\n1,5\n2,25\n") == Rows2{{1, 5}, {2, 25}});
  CHECK(points_in<2>("u,v\n10,20,0.9\n13,24,0.8\n") == Rows2{{10, 20}, {13, 24}});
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

TEST_CASE("a number that was printed in full is read back exactly", "[point_file]") {
  std::mt19937_64 random(1);
  for (int i = 0; i < 2000; ++i) {
    double const x = std::ldexp(static_cast<double>(random()), static_cast<int>(random() % 2000) - 1100);
    auto const thousandths = static_cast<double>(random() % 100'000'000);
    std::array<char, 80> row{};
    std::snprintf(row.data(), row.size(), "%.17g %.3f", x, thousandths / 1000);
    REQUIRE(points_in<2>(row.data()) == Rows2{{x, thousandths / 1000}});
  }
}

TEST_CASE("points are read as programs print them", "[point_file]") {
  std::string const text = GENERATE(
      as<std::string>{}, "{{1.5, -2, 3}, {4, 5, 6}, {7, 8, 9}}", "[(1.5, -2, 3), (4, 5, 6), (7, 8, 9)]\n",
      "(1.5, -2, 3) (4, 5, 6) (7, 8, 9)", "[[ 1.5 -2.   3. ]\n [ 4.   5.   6. ]\n [ 7.   8.   9. ]]",
      "array([[ 1.5, -2. ,  3. ],\n [4., 5.,\n 6.], [7., 8., 9.]], shape=(3, 3), dtype=float32)",
      "// wire\nstatic const float p[3][3] = {\n {1.5f, -2.f, 3}, /* b */ {4, 5, 6},\n {7, 8, 9}, // c\n};",
      "std::vector<cv::Point3d> p{cv::Point3d(1.5, -2, 3), {4, 5, 6}, {7, 8, 9}};",
      "p = np.array([[1.5, -2, 3], [4, 5, 6], [7, 8, 9]])",
      "[(np.float64(1.5), np.int64(-2), 3), array([4., 5., 6.]), array([7., 8., 9.])]",
      "[\n [\n  1.5,\n  -2,\n  3\n ],\n [4, 5, 6],\n [7, 8, 9]\n]",
      "[[[1.5 -2 3]]\n\n [[4 5 6]]\n\n [[7 8 9]]]", "P = [1.5 -2 3; 4 5 6; 7 8 9];",
      "[1.5, -2, 3;\n 4, 5, 6;\n 7, 8, 9]", "[1.5 -2 3\n4 5 6\n7 8 9]", "(1,5; -2; 3)\n(4; 5; 6)\n(7; 8; 9)",
      "Wire (2)\n(z, y, x)\n(3, -2, 1.5)\n(6, 5, 4)\n(9, 8, 7)",
      // With an index
      ",0,1,2\n0,1.5,-2,3\n1,4,5,6\n2,7,8,9\n", "\t0\t1\t2\n7\t1.5\t-2\t3\n3\t4\t5\t6\n5\t7\t8\t9\n",
      ",Unnamed: 0,east,north,up\n0,0,1.5,-2,3\n1,1,4,5,6\n2,2,7,8,9\n", "0,1.5,-2,3\n1,4,5,6\n2,7,8,9\n",
      "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,3\n\"2\",4,5,6\n\"3\",7,8,9\n",
      "\"x\" \"y\" \"z\"\n\"1\" 1.5 -2 3\n\"2\" 4 5 6\n\"3\" 7 8 9\n",
      "     0  1  2\n0  1.5 -2  3\n1  4.0  5  6\n2  7.0  8  9\n", "x,y,z\na,1.5,-2,3\nb,4,5,6\nc,7,8,9\n",
      "   t  x  y  z\n0  0.1 1.5 -2  3\n1  0.2 4  5  6\n2  0.3 7  8  9\n",
      // With more fields than the header
      "x,y,z\n1.5,-2,3,0.5\n4,5,6,0.5\n7,8,9,0.5\n", "id,x,y,z\n0,1.5,-2,3,1\n1,4,5,6,1\n2,7,8,9,1\n",
      "x,y,z\n1.5,-2,3\n4,5,6,a kink\n7,8,9\n");
  CAPTURE(text);
  Rows3 const expected{{1.5, -2, 3}, {4, 5, 6}, {7, 8, 9}};
  CHECK(points_in<3>(text) == expected);
  CHECK(table_in(text).wireframe.curves == std::vector<Polyline<3>>{{expected}});
}

TEST_CASE("an index is never taken for a coordinate", "[point_file]") {
  std::string const text =
      GENERATE(as<std::string>{}, ",0,1\n0,5,6\n1,7,8\n2,9,9\n", ",x,y\n0,5,6\n1,7,8\n2,9,9\n",
               "frame,x,y\n1,5,6\n2,7,8\n3,9,9\n", "id;a;b\n4;5;6\n2;7;8\n3;9;9\n");
  CAPTURE(text);
  CHECK(table_in(text).dimension == 2);
  CHECK(points_in<2>(text) == Rows2{{5, 6}, {7, 8}, {9, 9}});
  CHECK_THROWS_WITH(points_in<3>(text), Contains("beside the index there are 2 columns, not 3"));
}

TEST_CASE("pandas' header is told from a first point, and a note says which it was", "[point_file]") {
  auto const [rest, header] = GENERATE(table<std::string, bool>({
      {"864.84,480.0\n862.39,497.66\n858.52,514.54\n", true},
      {"864,480\n862,497\n858,514\n", true},
      {"0.1,1.0\n0.2,0.98\n0.3,0.95\n0.4,0.92\n", true},
      {"31.5,-7.25\n-20.5,44.5\n12.25,9.5\n-3.5,-30.5\n", true},
      {"0.1,0.995\n0.2,0.98\n0.3,0.955\n0.4,0.921\n", false},
      {"2,5\n4,6\n7,3\n", false},
  }));
  CAPTURE(rest);
  FileContents const contents = table_in("0,1\n" + rest);
  CHECK(contents.wireframe.curves[0].points.size() == points_in<2>(rest).size() + (header ? 0 : 1));
  CHECK_THAT(notes_of(contents), Contains(header ? "taken for pandas' header" : "taken for a point"));
  CHECK(points_in<2>("a,b\n0,1\n" + rest).front() == std::array{0.0, 1.0});
}

TEST_CASE("a table breaks at rows of NaN and between lists", "[point_file]") {
  std::string const text =
      GENERATE("1 2\n3 4\nNaN NaN\n5 6\n7 8\n", "nan,nan\n1,2\n3,4\nnan,nan\nNA,NA\n5,6\n7,8\nnan\n",
               ",x,y\n0,1,2\n1,3,4\n2,,\n3,5,6\n4,7,8\n", "[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]",
               "[(1, 2), (3, 4), (None, None), (5, 6), (7, 8)]");
  CAPTURE(text);
  FileContents const contents = table_in(text);
  CHECK(plane_curves(contents) == std::vector<Polyline<2>>{{{{1, 2}, {3, 4}}}, {{{5, 6}, {7, 8}}}});
  CHECK(contents.gaps > 0);
  CHECK_THROWS_AS(points_in<2>(text), InputError);
}

TEST_CASE("a table that could be misread is refused", "[point_file]") {
  auto const [text, message] = GENERATE(table<std::string, std::string>({
      {"[[1, 2], [3, 4], [5, 6", "line 1: a bracket opens here and never closes"},
      {"[[1 2]\n [3 4]\n ...\n [5 6]]", "line 3: \"...\" stands for points"},
      {"[[1, 2, 3, 4], [5, 6, 7, 8]]", "each point in brackets of its own"},
      {"name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: \"Total,4,6\" sums up the points"},
      {",0,1,2\n0,1,2,\n1,3,4,\n2,5,6,\n", "line 2"},
      {"[[1, 2], 3, [4, 5]]", "has 1 column"},
      {"x,y\n1,5,2,25\n3,5,4,75\n", "decimal commas"},
      {"x,y\n999.5,2.5\n1,000.5,2.5\n", "line 3: \"1,000.5,2.5\" has 3 columns, not 2"},
      {"x y\n1.5 2.5\n3.5 4.5 5.5 6.5\n", "has 4 columns, not 2"},
      {"x,y\n10,1.5,2.5\n20,3.5,4.5\n", "might be an index"},
      {"name x y\nPoint 1 5 6\nPoint 2 7 8\n", "labels with blanks"},
      {"X,Y,Z,u,v\n1,2,3,4,5\n1,2,oops,4,5\n", "line 3: \"oops\" is not a number"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(table_in(text), Contains(message));
  CHECK_THROWS_AS(points_in<2>(std::string(300, '[') + "1, 2"), LimitError);
}

TEST_CASE("3D Slicer's tables are read as stored, without points that were never placed", "[point_file]") {
  std::string const fcsv =
      "# Markups fiducial file version = 5.2\n# CoordinateSystem = RAS\n"
      "# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID\n"
      "0,1,2,3,0,0,0,1,1,1,0,P #1,,,2,0\n1,0,0,0,0,0,0,1,1,1,0,P-2,,,0,0\n2,4,5,6.5,0,0,0,1,1,1,0,\"P, "
      "3\",,,2,0\n";
  std::string const csv =
      "label,r,a,s,defined,selected,visible,locked,description\n"
      "(a) #1,1,2,3,1,1,1,0,\nb,,,,0,1,1,0,\nc,4,5,6.5,1,1,1,0,\n";
  std::string const text = GENERATE_COPY(fcsv, csv);
  FileContents const contents = table_in(text);
  CHECK(contents.format == "Slicer markups");
  CHECK(contents.units == "mm");
  CHECK(contents.wireframe.curves == std::vector<Polyline<3>>{{{{1, 2, 3}, {4, 5, 6.5}}}});
  CHECK_THAT(notes_of(contents), Contains("RAS") && Contains("1 row without a point"));
  CHECK_THROWS_WITH(table_in(text.substr(0, text.find("6.5") + 1)), Contains("cut short"));
}

TEST_CASE("a table's header picks the position among other columns", "[point_file]") {
  std::string const header = GENERATE(
      "vel_x,vel_y,vel_z,pos_x,pos_y,pos_z", "U:0,U:1,U:2,Points:0,Points:1,Points:2",
      "normal.x,normal.y,normal.z,tip.x,tip.y,tip.z", "x_err,y_err,z_err,x,y,z", "v_x,v_y,v_z,px,py,pz");
  FileContents const contents = table_in(header + "\n7,7,7,1,2,3\n7,7,7,4,5,6\n");
  CHECK(contents.wireframe.curves == std::vector<Polyline<3>>{{{{1, 2, 3}, {4, 5, 6}}}});
  CHECK_THAT(notes_of(contents), Contains("x, y and z are the columns"));
  CHECK_THROWS_AS(table_in("a_x,a_y,b_x,b_y\n1,2,3,4\n5,6,7,8\n"), InputError);
}

TEST_CASE("a table's rows and columns, ids, marks of visibility and units are honoured", "[point_file]") {
  std::string const table = GENERATE("Row (px),Col (px)\n2,1\n4,3\nnan,nan\n6,5\n8,7\n",
                                     "index,axis-0,axis-1\n0,2,1\n0,4,3\n1,6,5\n1,8,7\n",
                                     "id,track_id,x,y\n1,a,1,2\n2,b,5,6\n3,a,3,4\n4,b,7,8\n",
                                     "x,y,Visibility\n1,2,1\n3,4,1\n0,0,0\n5,6,2\n7,8,1\n");
  CHECK(plane_curves(table_in(table)) == std::vector<Polyline<2>>{{{{1, 2}, {3, 4}}}, {{{5, 6}, {7, 8}}}});
  CHECK(table_in("id,x,y\n1,1,2\n2,3,4\n1,5,6\n2,7,8\n").wireframe.curves.size() == 1);
  for (std::string const header : {"x (mm) y (m)", "x_mm y_m", "x y\nmm m"})
    CHECK_THROWS_WITH(table_in(header + "\n1 2\n3 4\n"), Contains("different units"));
}

TEST_CASE("a mark of visibility is honoured in any spelling, or refused", "[point_file]") {
  auto const with = [](std::string const& name, std::string const& seen, std::string const& unseen) {
    return table_in("x,y," + name + "\n1,2," + seen + "\n0,0," + unseen + "\n3,4,\n");
  };
  for (auto const& contents : {with("valid", "T", "F"), with("visible", "1.00", "0.00"),
                               with("occluded", "n", "2"), with("visibility", "Visible", "Occluded")})
    CHECK(plane_curves(contents) == std::vector<Polyline<2>>{{{{1, 2}}}, {{{3, 4}}}});
  CHECK_THROWS_WITH(with("visible", "WAHR", "FALSCH"),
                    Contains("line 2: \"WAHR\" in the column \"visible\""));
}

TEST_CASE("units are compared however they are spelt", "[point_file]") {
  CHECK_THROWS_WITH(table_in("x (meters),y (millimetres)\n1,2\n"), Contains("different units"));
  CHECK(table_in("x (mm),y (millimetres)\n1,2\n").units == "mm");
  CHECK(table_in("x (inch),y (inches)\n1,2\n").units == "inch");
}

TEST_CASE("no column stands in for a coordinate that is empty", "[point_file]") {
  CHECK_THROWS_WITH(table_in("id\tu\tv\n1\t1200\t\n2\t1210\t\n"), Contains("line 2"));
  CHECK_THROWS_WITH(table_in("frame,x,y\n1,1200,\n2,1210,\n"), Contains("line 2"));
  CHECK_THROWS_WITH(table_in("id\tu\tv\n1\t\t300\n2\t1210\t980\n"),
                    Contains("line 2: a coordinate is missing"));
}

TEST_CASE("a note gives the names and the marks that could mean something else", "[point_file]") {
  CHECK_THAT(notes_of(table_in("r,theta\n1,2\n3,4\n")), Contains(R"(x and y are the columns "r", "theta")"));
  CHECK_THAT(notes_of(table_in("1.200\t300\n")), Contains("\"1.200\" was taken for decimals"));
  CHECK(table_in("1.2\t300\n").notes.empty());
}

}  // namespace point_file_test
