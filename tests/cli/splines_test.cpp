#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>

#include "../support/scratch_file.hpp"
#include "../support/tool_run.hpp"
#include "curveproj/requests/argument.hpp"

namespace splines_test {

using Catch::Contains;
using curveproj::testing::run;
using curveproj::testing::ScratchFile;

std::string svg(std::string const& shapes) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg">)" + shapes + "</svg>";
}

/// Whether the file is the figure, point for point.
bool holds(std::string const& ending, std::string const& text, std::string const& figure) {
  ScratchFile const file(text, ending);
  auto const reply = run({"equivalent", "--euclidean", "--all", file.name(), figure});
  UNSCOPED_INFO(reply.out << reply.err);
  return reply.out.find("the identity") != std::string::npos;
}

TEST_CASE("an SVG is read with every digit") {
  CHECK(holds(
      ".svg", svg(R"(<path d="m.1.2 3,0v1.00000000000000000001c1 1 2 1 3 0s1-2 2 0q1 1 2 0t2 0z"/>)"),
      R"({"curves": [{"spline": [[12.1, 1.20000000000000000001], [0.1, 0.2], [3.1, 0.2], [3.1, 1.20000000000000000001]], "degree": 1},
      {"bezier": [[3.1, "1.2+1e-20"], [4.1, "2.2+1e-20"], [5.1, "2.2+1e-20"], [6.1, "1.2+1e-20"]]},
      {"bezier": [[6.1, "1.2+1e-20"], [7.1, "0.2+1e-20"], [7.1, "-0.8+1e-20"], [8.1, "1.2+1e-20"]]},
      {"bezier": [[8.1, "1.2+1e-20"], [9.1, "2.2+1e-20"], [10.1, "1.2+1e-20"]]},
      {"bezier": [[10.1, "1.2+1e-20"], [11.1, "0.2+1e-20"], [12.1, "1.2+1e-20"]]}]})"));
  CHECK(holds(
      ".svg", svg(R"x(<g transform="translate(1) rotate(30)"><rect width="2" height="4px"/></g>)x"),
      R"x({"spline": [[1, 0], ["1 + sqrt(3)", 1], ["sqrt(3) - 1", "1 + 2 sqrt(3)"], [-1, "2 sqrt(3)"]], "degree": 1, "periodic": true})x"));
  CHECK(
      holds(".svg",
            svg(R"(<ellipse cx="1" rx="2" ry="3"/><defs><line id="a" x2="1"/></defs><use href="#a" y="7"/>)"),
            R"({"curves": ["(1 + 2cos t, 3sin t), t = 0..2pi", "(t, 7), t = 0..1"]})"));
}

TEST_CASE("an OBJ is read with every digit") {
  std::string const vertices = "v 0 0 0.1\nv 1 2 0 3\nv 3 1 1\nv 4 5 1e-30\n";
  CHECK(
      holds(".obj",
            vertices + "l 1 4 2\ncstype rat bspline\ndeg 2\ncurv 0.5 9 1 2 3 4\nparm u 0 0 0 1 3 3 3\nend\n",
            R"({"curves": [{"spline": [[0, 0, 0.1], [4, 5, 1e-30], [1, 2, 0]], "degree": 1},
      {"spline": [[0, 0, 0.1], [1, 2, 0], [3, 1, 1], [4, 5, 1e-30]], "knots": [0, 0, 0, 1, 3, 3, 3], "weights": [1, 3, 1, 1], "interval": [0.5, 3]}]})"));
  CHECK(holds(".obj", vertices + "cstype bezier\ndeg 3\ncurv 0 1 1 2 3 4\nend\n",
              R"({"bezier": [[0, 0, 0.1], [1, 2, 0], [3, 1, 1], [4, 5, 1e-30]]})"));
}

TEST_CASE("an OBJ spline keeps all of a long list of knots") {
  std::string vertices;
  std::string curve = "cstype bspline\ndeg 1\ncurv 0 1099";
  std::string knots = "\nparm u 0";
  for (int i = 0; i < 1100; ++i) {
    vertices += "v " + std::to_string(i) + " 0 0\n";
    curve += ' ' + std::to_string(i + 1);
    knots += ' ' + std::to_string(i);
  }
  ScratchFile const file(vertices + curve + knots + " 1099\nend\n", ".obj");
  std::string place;
  CHECK(curveproj::requests::figure_argument(file.name(), place, {}).at("curves")[0].at("knots").size() ==
        1102);
}

TEST_CASE("what cannot be read exactly is refused by name") {
  auto const [ending, text, cause] = GENERATE(table<std::string, std::string, std::string>(
      {{".svg", svg(R"(<path d="M0 0A1 1 0 0 1 1 1"/>)"), "elliptical arc"},
       {".svg", svg(R"x(<line x2="1" transform="rotate(17)"/>)x"), "rotate(17)"},
       {".svg", svg(R"(<line x2="1mm"/>)"), "1mm"},
       {".svg", svg(R"(<rect width="2" height="2" rx="1"/>)"), "round corners"},
       {".svg", svg(R"(<line x2="1"/><text>A</text>)"), "<text>"},
       {".svg", svg(R"(<path d="M0 0L1"/>)"), "missing"},
       {".obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "faces"},
       {".obj", "v 0 0 0\nv 1 0 0\ncstype taylor\ndeg 1\ncurv 0 1 1 2\nend\n", "taylor"},
       {".obj", "v 0 0 0\nv 1 0 0\nl 1 2\ncall other.obj\n", "no known kind"},
       {".obj", "v 0 0 0\nv 1 0 0\nl 1 2\no b\nv 0 1 0\nv 0 2 0\n", "bare vertices"},
       {".obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2", "cut short"},
       {".stl", "solid\n", ".stl"}}));
  ScratchFile const file(text, ending);
  auto const reply = run({"equivalent", file.name(), file.name()});
  CHECK(reply.status == 2);
  CHECK_THAT(reply.err, Contains(cause));
}

TEST_CASE("a drawing is an object in the plane z = 0") {
  ScratchFile const file(svg(R"(<polygon points="0,0 2,0 3,2 1,5 -1,1"/>)"), ".svg");
  CHECK(run({"project", "--orthographic", file.name(), file.name()}).status == 0);
}

TEST_CASE("a reply gives the part, the centres, and the words for an extreme map") {
  std::string const arc = R"({"bezier": [[0, 0], [1, 3], [4, 2], [5, 0]])";
  auto const part =
      run({"equivalent", "--euclidean", "--part", "--json", arc + '}', arc + R"(, "interval": [0.25, 1]})"});
  CHECK(nlohmann::json::parse(part.out).at("part").dump() == R"([{"curve":0,"interval":["1/4","1"]}])");
  CHECK_THAT(run({"project", "--all", "(s^3, s^2, s)", "y = x^2"}).out,
             Contains("dimension 1") && Contains("z^2 - y = 0"));
  CHECK(run({"equivalent", "--euclidean", "--no-reflections", "(t, t^2 + t^5)", "(t, -t^2 - t^5)"}).status ==
        1);
  CHECK_THAT(run({"equivalent", "--similarity", "(t, t^2 + t^5)", "(-10^400 (t^2 + t^5), 10^400 t)"}).out,
             Contains("90°") && Contains("scaling by 1e+400"));
  CHECK_THAT(run({"equivalent", "--euclidean", "--explain", "(t, t^2, t^3)", "(t, t^2, 2t^3)"}).out,
             Contains("Möbius"));
  CHECK_THAT(run({"project", "--orthographic", "(cos t, sin t, 0)", "x^2 + 3y^2 = 1"}).out,
             Contains("about (0, 0.57735026919, 0.816496580928)"));
}

}  // namespace splines_test
