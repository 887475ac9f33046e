#include <catch2/catch.hpp>
#include <numbers>
#include <string>
#include <vector>

#include "reading.hpp"

namespace svg_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

TEST_CASE("SVG shapes have their true lengths", "[svg_file]") {
  auto const [body, length] = GENERATE(table<std::string, double>({
      {R"x(<circle r="10" transform="scale(2)"/>)x", 40 * pi},
      {R"(<ellipse rx="2" ry="1"/>)", 9.688448},
      {R"(<rect width="50%" height="20" rx="5"/>)", 100 + 10 * pi},
      {R"(<line x2="1in"/><polygon points="0,1 3,1 3,5"/><polyline points="0 9 1. 9"/>)", 109},
      {R"(<path d="M0 0a1 1 0 0020 0m5 5h2"/>)", 10 * pi + 2},
      {R"(<path d="M10 0A10 10 0 1 1 0-10"/>)", 15 * pi},
      {R"(<path d="M0 0Q1 2 2 0T4 0"/>)", 2 * 2.957886},
      {R"(<path d="M0 0h3v4zl-1 0"/>)", 13},
      {R"x(<g transform="matrix(.5-0 0 .5.5.5)"><path d="M0 0h4" transform="skewY(45)"/></g>)x",
       2 * std::numbers::sqrt2},
      {R"x(<defs><path id="a" d="M0 0h4"/></defs><use href="#a" y="1"/><use xlink:href="#a" transform="scale(2)"/>)x",
       12},
      {R"(<symbol id="s" viewBox="0 0 1 1"><path d="M0 0h1"/></symbol><use href="#s" width="8" height="6"/>)",
       6},
      {R"(<style>.a, #b {display: none}</style><path class="c a" d="M0 0h1"/><path d="M0 1h2"/>)"
       R"(<g style="visibility:hidden"><path d="M0 2h4"/><path visibility="visible" d="M0 3h8"/></g>)",
       10},
      {R"(<style>.b{display:none} .a{display:inline}</style><path class="b a" d="M0 0h1"/>)", 1},
      {R"(<style>#p{display:inline} .a{DISPLAY:none!important} g>path{display:none} g .c{display:block}</style>)"
       R"(<path id="p" class="a" style="display:inline" d="M0 0h1"/><g><path d="M0 1h2"/><path class="c" d="M0 2h4"/></g>)",
       4},
      {R"(<style>@media print{.a{display:none}} @media screen{.b{display:none}}</style><style media="print">*{display:none}</style>)"
       R"(<path class="a" d="M0 0h1"/><path class="b" d="M0 1h2"/>)",
       1},
      {R"(<switch><path systemLanguage="de" d="M0 0h1"/><path systemLanguage="fr, en-GB" d="M0 1h2"/></switch>)",
       2},
      {R"(<path d="M0 0A-1 -1 0 0 1 2 0"/>)", pi},
      {R"(<switch><foreignObject requiredExtensions="x"/><path d="M0 0h1"/><path d="M0 1h2"/></switch>)", 1},
  }));
  CAPTURE(body);
  CHECK(length_of(read(svg_with(body))) == Approx(length).epsilon(1e-4));
}

TEST_CASE("an SVG file is placed by its transforms, and says what it leaves out", "[svg_file]") {
  FileContents const contents = read(svg_with(
      R"x(<g transform="translate(10-1)"><svg x="5" width="4" height="2" viewBox="1 1 1 1"><line x1="1" y1="1" x2="2" y2="2"/>)x"
      R"(</svg></g><text>a</text><use href="other.svg#a"/>)"));
  CHECK(plane_curves(contents) == std::vector<Polyline<2>>{{{{16, -1}, {18, 1}}}});
  CHECK(contents.units == "mm");
  CHECK_THAT(notes_of(contents), Contains("1 <text> element") && Contains("1 external reference"));
}

TEST_CASE("an SVG file's entities are expanded, within the limits", "[svg_file]") {
  auto const with = [](std::string const& entities, std::string const& body) {
    return read("<!DOCTYPE svg [" + entities + "]><svg>" + body + "</svg>", "", {.line_bytes = 10'000});
  };
  CHECK(
      length_of(with(
          R"(<!ENTITY off "display:none"><!ENTITY two '<path d="M0 0h2"/><path style="&off;" d="M0 1h4"/>'>)",
          "&two;")) == 2);
  CHECK_THROWS_AS(with(R"(<!ENTITY a "&a;&a;">)", "&a;"), LimitError);
  CHECK_THROWS_WITH(with(R"(<!ENTITY a SYSTEM "other.svg">)", "&a;"), Contains("another file"));
}

TEST_CASE("a traced picture whose viewBox is not its page gets a note", "[svg_file]") {
  auto const notes = [](std::string const& size) {
    return notes_of(
        read("<svg viewBox=\"0 0 96 96\" width=\"" + size + R"("><image/><path d="M0 0h1"/></svg>)"));
  };
  CHECK_THAT(notes("96mm"), Contains("not the page"));
  CHECK_THAT(notes("1in"), !Contains("not the page"));
}

TEST_CASE("a bad SVG file is refused", "[svg_file]") {
  auto const [body, message] = GENERATE(table<std::string, std::string>({
      {R"(<path d="M0 0 L1 1 2"/>)", "the d of a \"path\" element"},
      {R"(<path d="M0 0 L1e999 1"/>)", "the d of"},
      {R"(<circle r="2em"/>)", "the r of"},
      {R"x(<circle r="2" style="transform: scale(2)"/>)x", "CSS"},
      {R"(<g id="a"><use href="#a"/></g>)", "refers to itself"},
      {R"(<style>circle{r:5px}</style><circle r="2"/>)", "CSS"},
      {"&shapes;", "entity"},
      {"<text>a</text>", "no curves"},
  }));
  CHECK_THROWS_WITH(read(svg_with(body)), Contains(message));
}

TEST_CASE("nested SVG references are held to the limits", "[svg_file]") {
  std::string body = "<defs><g id=\"0\"/>";
  for (int i = 1; i < 60; ++i) {
    std::string const use = "<use href=\"#" + std::to_string(i - 1) + "\"/>";
    body.append("<g id=\"").append(std::to_string(i)).append("\">").append(use).append(use).append("</g>");
  }
  body += "</defs><use href=\"#59\"/>";
  CHECK_THROWS_WITH(read(svg_with(body), "", {.samples = 1000}), Contains("references repeat"));
  CHECK_THROWS_WITH(read(svg_with(body), "", {.nesting = 20}), Contains("nest deeper"));
}

TEST_CASE("SVG is known under any prefix, and its properties in any case", "[svg_file]") {
  CHECK(length_of(read(
            svg_with(R"(<s:path xmlns:s="http://www.w3.org/2000/svg" d="M0 0h1"/><o:path d="M0 1h2"/>)"
                     R"(<path display="NONE" d="M0 2h4"/><path visibility="Visible" d="M0 3h8"/>)"))) == 9);
}

TEST_CASE("what could move or hide an SVG shape from elsewhere gets a note", "[svg_file]") {
  CHECK_THAT(notes_of(read(R"(<?xml-stylesheet href="a.css"?>)" +
                           svg_with(R"(<path d="M0 0h1"><animateMotion/></path>)"))),
             Contains("1 external style sheet") && Contains("1 animation"));
}

}  // namespace svg_file_test
