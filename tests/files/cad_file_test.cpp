#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <string>
#include <vector>

#include "reading.hpp"

namespace cad_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

TEST_CASE("without the helper, a CAD file's error says what to install", "[cad_file]") {
  setenv("CURVEPROJ_CAD", "no such program", 1);
  CHECK_THROWS_WITH(read(step_sample), Contains("libocct-data-exchange-dev"));
  setenv("CURVEPROJ_CAD", "false", 1);
  CHECK_THROWS_WITH(read(step_sample), Contains("OpenCASCADE gave up"));
}

#ifdef CURVEPROJ_CAD_HELPER
double least_x_of(FileContents const& contents) {
  double least = HUGE_VAL;
  for (auto const& curve : contents.wireframe.curves)
    for (auto const& point : curve.points) least = std::min(least, point[0]);
  return least;
}

TEST_CASE("STEP and IGES edges come in millimetres", "[cad_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  Sample const sample = GENERATE(from_range(cad_samples()));
  check_in_every_encoding(sample);
  CHECK_THROWS_WITH(read(sample.text.substr(0, sample.text.size() - 20)), Contains("cut short"));
  CHECK_THROWS_AS(read(sample.text, "", {.samples = 1}), LimitError);
}

TEST_CASE("IGES entities are blanked, scaled and mirrored, and faces share their edges", "[cad_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  constexpr int blanked = 1'000'000;
  constexpr int dependent = 10'000;
  IgesEntity const mirror{"124,-1.,0.,0.,1.,0.,1.,0.,0.,0.,0.,1.,0.;"};
  IgesEntity const arc{"100,0.,0.,0.,1.,0.,0.,1.;", dependent, 1};
  auto const line = [](std::string const& ends) { return IgesEntity{"110," + ends + ';', dependent}; };
  auto const [entities, length, least_x] = GENERATE_COPY(table<std::vector<IgesEntity>, double, double>({
      {{{"110,0.,0.,0.,3.,4.,0.;"}, {"110,-9.,0.,0.,0.,0.,1.;", blanked}}, 50, 0},
      {{mirror, arc, {"308,0,1Ha,1,3;", dependent}, {"408,5,5.,0.,0.,2.;"}}, 10 * pi, 50},
      {{mirror, arc, line("1.,1.,0.,3.,1.,0."), {"102,2,3,5;"}}, 5 * pi + 20, 0},
      {{{"124,2.,0.,0.,0.,0.,1.,0.,0.,0.,0.,1.,0.;"}, {"100,0.,0.,0.,1.,0.,1.,0.;", 0, 1}}, 96.88448, -20},
      {{line("0.,0.,0.,1.,0.,0."), line("1.,0.,0.,1.,1.,0."), {"122,1,0.,0.,1.;"}, {"122,3,1.,0.,1.;"}},
       70,
       0},
  }));
  FileContents const contents = read(iges_sample(entities));
  CHECK(length_of(contents) == Approx(length).epsilon(1e-4));
  CHECK(least_x_of(contents) == Approx(least_x).margin(1e-2));
}

TEST_CASE("a mapped item of STEP is scaled, and refused if it is mirrored", "[cad_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  std::string const mapped = replaced(
      replaced(step_sample, "(#7,#9)", "(#7,#30)"), "#20=",
      "#30=SHAPE_REPRESENTATION('',(#31),#10);#31=MAPPED_ITEM('',#32,#33);#32=REPRESENTATION_MAP(#34,#9);\n"
      "#33=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#26,$,#35,3.,#25);#34=AXIS2_PLACEMENT_3D('',#36,#25,"
      "#26);\n"
      "#35=CARTESIAN_POINT('',(10.,0.,0.));#36=CARTESIAN_POINT('',(0.,0.,0.));#37=DIRECTION('',(0.,-1.,0.));"
      "\n#20=");
  FileContents const contents = read(mapped);
  CHECK(length_of(contents) == Approx(6 * pi * 25.4).epsilon(1e-4));
  CHECK(least_x_of(contents) == Approx(4 * 25.4));
  CHECK_THROWS_WITH(read(replaced(mapped, "#26,$", "#26,#37")), Contains("mirrored"));
}

TEST_CASE("a STEP file that lacks an entity is refused", "[cad_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  CHECK_THROWS_WITH(read(replaced(step_sample, "(#21))", "(#21,#99))")), Contains("damaged"));
}
#endif

}  // namespace cad_file_test
