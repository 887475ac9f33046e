#include "curveproj/readers/any_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numbers>
#include <sstream>
#include <stop_token>
#include <string>
#include <vector>

#include "contents.hpp"
#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "samples.hpp"

namespace any_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

FileContents read(std::string const& bytes, std::string const& ending = "", Limits const& limits = {}) {
  std::istringstream in(bytes);
  return read_any_stream(in, ending, 0, limits);
}

std::string replaced(std::string text, std::string const& from, std::string const& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string utf16(std::string const& ascii) {
  std::string wide = "\xFF\xFE";
  for (char const c : ascii) wide.append(1, c).append(1, '\0');
  return wide;
}

template <class Number>
std::string bytes_of(std::vector<Number> const& numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (Number const number : numbers) {
    auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) std::reverse(raw.begin(), raw.end());
    bytes.append(raw.data(), raw.size());
  }
  return bytes;
}

std::string base64(std::string const& bytes) {
  using namespace boost::archive::iterators;
  using Encoder = base64_from_binary<transform_width<char const*, 6, 8>>;
  return std::string(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

std::string deflated(std::string bytes, bool gzip) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + (gzip ? 16 : 0), 8, Z_DEFAULT_STRATEGY);
  std::string out(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  deflate(&stream, Z_FINISH);
  out.resize(stream.total_out);
  deflateEnd(&stream);
  return out;
}

void check_in_every_encoding(Sample const& sample) {
  CAPTURE(sample.format);
  FileContents const plain = read(sample.text, ".dat");
  CHECK(plain.format == sample.format);
  CHECK(length_of(plain) == Approx(sample.length).epsilon(1e-4));
  std::string const dos = replaced(sample.text, "\n", "\r\n");
  for (auto const& other :
       {"\xEF\xBB\xBF" + dos, utf16(dos), replaced(sample.text, "\n", "\r"), deflated(dos, true)})
    CHECK(read(other).wireframe == plain.wireframe);
}

/// A cut file is refused, unless nothing of its curves was lost, or the format cannot show it and a note
/// warns.
void check_every_cut(std::string const& bytes) {
  Wireframe const whole = read(bytes).wireframe;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    try {
      FileContents const part = read(bytes.substr(0, size));
      if (part.wireframe != whole && notes_of(part).find("cut short") == std::string::npos)
        FAIL("read in part: " << bytes.substr(0, size));
    } catch (InputError const&) {
      continue;
    }
  }
}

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

TEST_CASE("SVG shapes have their true lengths", "[any_file]") {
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

TEST_CASE("an SVG file is placed by its transforms, and says what it leaves out", "[any_file]") {
  FileContents const contents = read(svg_with(
      R"x(<g transform="translate(10-1)"><svg x="5" width="4" height="2" viewBox="1 1 1 1"><line x1="1" y1="1" x2="2" y2="2"/>)x"
      R"(</svg></g><text>a</text><use href="other.svg#a"/>)"));
  CHECK(plane_curves(contents) == std::vector<Polyline<2>>{{{{16, -1}, {18, 1}}}});
  CHECK(contents.units == "mm");
  CHECK_THAT(notes_of(contents), Contains("1 <text> element") && Contains("1 external reference"));
}

TEST_CASE("an SVG file's entities are expanded, within the limits", "[any_file]") {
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

TEST_CASE("a traced picture whose viewBox is not its page gets a note", "[any_file]") {
  auto const notes = [](std::string const& size) {
    return notes_of(
        read("<svg viewBox=\"0 0 96 96\" width=\"" + size + R"("><image/><path d="M0 0h1"/></svg>)"));
  };
  CHECK_THAT(notes("96mm"), Contains("not the page"));
  CHECK_THAT(notes("1in"), !Contains("not the page"));
}

TEST_CASE("a table's header picks the position among other columns", "[any_file]") {
  std::string const header = GENERATE(
      "vel_x,vel_y,vel_z,pos_x,pos_y,pos_z", "U:0,U:1,U:2,Points:0,Points:1,Points:2",
      "normal.x,normal.y,normal.z,tip.x,tip.y,tip.z", "x_err,y_err,z_err,x,y,z", "v_x,v_y,v_z,px,py,pz");
  FileContents const contents = read(header + "\n7,7,7,1,2,3\n7,7,7,4,5,6\n");
  CHECK(contents.wireframe.curves == std::vector<Polyline<3>>{{{{1, 2, 3}, {4, 5, 6}}}});
  CHECK_THAT(notes_of(contents), Contains("x, y and z are the columns"));
  CHECK_THROWS_AS(read("a_x,a_y,b_x,b_y\n1,2,3,4\n5,6,7,8\n"), InputError);
}

TEST_CASE("a table's rows and columns, ids, marks of visibility and units are honoured", "[any_file]") {
  std::string const table = GENERATE("Row (px),Col (px)\n2,1\n4,3\nnan,nan\n6,5\n8,7\n",
                                     "index,axis-0,axis-1\n0,2,1\n0,4,3\n1,6,5\n1,8,7\n",
                                     "id,track_id,x,y\n1,a,1,2\n2,b,5,6\n3,a,3,4\n4,b,7,8\n",
                                     "x,y,Visibility\n1,2,1\n3,4,1\n0,0,0\n5,6,2\n7,8,1\n");
  CHECK(plane_curves(read(table)) == std::vector<Polyline<2>>{{{{1, 2}, {3, 4}}}, {{{5, 6}, {7, 8}}}});
  CHECK(read("id,x,y\n1,1,2\n2,3,4\n1,5,6\n2,7,8\n").wireframe.curves.size() == 1);
  for (std::string const header : {"x (mm) y (m)", "x_mm y_m", "x y\nmm m"})
    CHECK_THROWS_WITH(read(header + "\n1 2\n3 4\n"), Contains("different units"));
}

TEST_CASE("labelme's shapes are curves", "[any_file]") {
  auto const [type, length] =
      GENERATE(table<std::string, double>({{"linestrip", 5}, {"rectangle", 14}, {"circle", 10 * pi}}));
  std::string const text = R"({"shapes": [{"points": [[1, 1], [4, 5]], "shape_type": ")" + type + R"("}]})";
  CHECK(length_of(read(text)) == Approx(length).epsilon(1e-4));
  CHECK_THROWS_WITH(read(replaced(text, "[4, 5]", "[4]")), Contains("not two numbers"));
}

TEST_CASE("a bad SVG file is refused", "[any_file]") {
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

TEST_CASE("nested SVG references are held to the limits", "[any_file]") {
  std::string body = "<defs><g id=\"0\"/>";
  for (int i = 1; i < 60; ++i) {
    std::string const use = "<use href=\"#" + std::to_string(i - 1) + "\"/>";
    body.append("<g id=\"").append(std::to_string(i)).append("\">").append(use).append(use).append("</g>");
  }
  body += "</defs><use href=\"#59\"/>";
  CHECK_THROWS_WITH(read(svg_with(body), "", {.samples = 1000}), Contains("references repeat"));
  CHECK_THROWS_WITH(read(svg_with(body), "", {.nesting = 20}), Contains("nest deeper"));
}

std::vector<float> const coordinates{0, 0, 0, 3, 4, 0, 3, 4, 12};
std::vector<Polyline<3>> const bent_line{{{{0, 0, 0}, {3, 4, 0}, {3, 4, 12}}}};

TEST_CASE("legacy VTK is read in each of its layouts", "[any_file]") {
  constexpr auto big = std::endian::big;
  std::string const binary = replaced(vtk_header, "ASCII", "BINARY");
  std::string const points = "POINTS 3 float\n" + bytes_of(coordinates, big) + '\n';
  std::string const bytes = GENERATE_COPY(
      binary + points + "LINES 1 4\n" + bytes_of<std::int32_t>({3, 0, 1, 2}, big) + '\n',
      binary + points + "LINES 2 3\nOFFSETS vtktypeint64\n" + bytes_of<std::int64_t>({0, 3}, big) +
          "\nCONNECTIVITY vtktypeint64\n" + bytes_of<std::int64_t>({0, 1, 2}, big),
      vtk_header + "FIELD FieldData 2\nTIME 1 1 double\n0.5\nname 1 1 string\naorta\n" + vtk_points +
          "METADATA\nCOMPONENT_NAMES\n\ny\n\nINFORMATION 0\n\nLINES 1 4\n3 0 1 2\nPOINT_DATA 4\n",
      replaced(vtk_header, "POLYDATA", "UNSTRUCTURED_GRID") + vtk_points +
          "CELLS 2 6\n2 0 1\n2 1 2\nCELL_TYPES 2\n3\n3\n");
  CHECK(read(bytes).wireframe.curves == bent_line);
  check_every_cut(bytes);
}

TEST_CASE("a bad legacy VTK file is refused", "[any_file]") {
  CHECK_THROWS_WITH(read(vtk_header + vtk_points + "LINES 1 3\n2 0 4\n"), Contains("uses point 4"));
  CHECK_THROWS_WITH(read(vtk_header + vtk_points + "LINES 2 3\n2 0 1\n"), Contains("do not match"));
  CHECK_THROWS_AS(read(vtk_header + "POINTS 99999999999 float\n"), LimitError);
}

TEST_CASE("VTK files may hold only points, or arrays of bits, but not only solid cells", "[any_file]") {
  CHECK(read(vtk_header + "POINTS 3 float\n0 0 0 3 4 0 3 4 12\n").wireframe.curves == bent_line);
  CHECK(read(replaced(vtk_header, "ASCII", "BINARY") + "FIELD f 1\nmask 1 9 bit\n\xFF\x80\nPOINTS 3 float\n" +
             bytes_of(coordinates, std::endian::big))
            .wireframe.curves == bent_line);
  CHECK_THROWS_WITH(read(replaced(vtk_header, "POLYDATA", "UNSTRUCTURED_GRID") + vtk_points +
                         "CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\n"),
                    Contains("solid"));
}

TEST_CASE("binary STL and PLY give what their text gives", "[any_file]") {
  std::string const header =
      "ply\nformat FORMAT 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 1\nproperty uchar red\nproperty list uchar int vertex_index\nend_header\n";
  auto const ply = [&](char const* format, std::endian order) {
    return replaced(header, "FORMAT", format) + bytes_of(coordinates, order) + "\7\3" +
           bytes_of<std::int32_t>({0, 1, 2}, order);
  };
  Wireframe const triangle =
      read(replaced(header, "FORMAT", "ascii") + "0 0 0\n3 4 0\n3 4 12\n7 3 0 1 2\n").wireframe;
  CHECK(triangle.surface.triangles.size() == 1);
  std::string const stl = "solid" + std::string(75, ' ') + bytes_of<std::uint32_t>({1, 0, 0, 0}) +
                          bytes_of(coordinates) + std::string(2, '\0');
  for (auto const& bytes :
       {stl, ply("binary_little_endian", std::endian::little), ply("binary_big_endian", std::endian::big)}) {
    CHECK(read(bytes).wireframe == triangle);
    check_every_cut(bytes);
    CHECK_THROWS_AS(read(bytes, "", {.samples = 2}), LimitError);
  }
  CHECK_THROWS_AS(read(replaced(replaced(header, "FORMAT", "ascii"), "vertex 3", "vertex 99999999999")),
                  LimitError);
}

TEST_CASE("a smooth solid has a surface and no curves, though rounding parts its seam and poles",
          "[any_file]") {
  std::ostringstream stl;
  stl << "solid ball\n";
  for (int i = 0; i < 24 * 12; ++i) {
    stl << "facet normal nan nan nan outer loop\n";
    for (auto const& [across, down] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
      double const a = (i % 24 + across) * pi / 12;
      double const b = (i / 24 + down) * pi / 12;  // NOLINT(bugprone-integer-division)
      stl << "vertex " << std::cos(a) * std::sin(b) << ' ' << std::sin(a) * std::sin(b) << ' ' << std::cos(b)
          << '\n';
    }
    stl << "endloop endfacet\n";
  }
  Wireframe const ball = read(stl.str() + "endsolid").wireframe;
  CHECK(ball.curves.empty());
  CHECK(ball.surface.triangles.size() == 24 * 22);
}

TEST_CASE("reading obeys the time limit", "[any_file]") {
  std::stop_source stop;
  stop.request_stop();
  Budget const budget(std::nullopt, stop.get_token());
  CHECK_THROWS_AS(read(GENERATE(from_range(text_samples())).text), Interrupted);
}

TEST_CASE("paths from the root of a tree stay apart", "[any_file]") {
  std::string const paths =
      "POINTS 6 float\n0 0 0 1 0 0 2 1 0\n0 0 0 1 0 0 2 -1 0\nLINES 2 8\n3 0 1 2\n3 3 4 5\n";
  CHECK(read(vtk_header + paths).wireframe.curves.size() == 2);
}

TEST_CASE("VTK's XML is read in each of its encodings", "[any_file]") {
  std::string const data = bytes_of(coordinates);
  std::string const first = deflated(data.substr(0, 24), false);
  std::string const second = deflated(data.substr(24), false);
  std::string const blocks = bytes_of<std::uint64_t>({2, 24, 12, first.size(), second.size()});
  std::string const zlib = R"(header_type="UInt64" compressor="vtkZLibDataCompressor")";
  std::string const plain = bytes_of<std::uint32_t>({36}) + data;
  std::string const bytes =
      GENERATE_COPY(vtp_with("", "format=\"binary\">\n" + base64(plain) + '\n'),
                    vtp_with("byte_order=\"BigEndian\"",
                             "format=\"binary\">" + base64(bytes_of<std::uint32_t>({36}, std::endian::big)) +
                                 base64(bytes_of(coordinates, std::endian::big))),
                    vtp_with(zlib, "format=\"binary\">" + base64(blocks) + base64(first + second)),
                    vtp_with("", R"(format="appended" offset="2">)",
                             "<AppendedData encoding=\"raw\">\n_<&" + plain + "</AppendedData>"),
                    vtp_with(zlib, R"(format="appended" offset="0">)",
                             "<AppendedData encoding=\"base64\">_" + base64(blocks) + base64(first + second) +
                                 "</AppendedData>"));
  CHECK(read(bytes).wireframe.curves == bent_line);
  check_every_cut(bytes);
  CHECK_THROWS_WITH(read(replaced(bytes, "Points=\"3\"", "Points=\"2\"")),
                    Contains("does not have the 6 numbers"));
}

TEST_CASE("Slicer's markups share the first one's axes", "[any_file]") {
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

TEST_CASE("without the helper, a CAD file's error says what to install", "[any_file]") {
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

TEST_CASE("STEP and IGES edges come in millimetres", "[any_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  Sample const sample = GENERATE(from_range(cad_samples()));
  check_in_every_encoding(sample);
  CHECK_THROWS_WITH(read(sample.text.substr(0, sample.text.size() - 20)), Contains("cut short"));
  CHECK_THROWS_AS(read(sample.text, "", {.samples = 1}), LimitError);
}

TEST_CASE("IGES entities are blanked, scaled and mirrored, and faces share their edges", "[any_file]") {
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

TEST_CASE("a mapped item of STEP is scaled, and refused if it is mirrored", "[any_file]") {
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

TEST_CASE("a STEP file that lacks an entity is refused", "[any_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  CHECK_THROWS_WITH(read(replaced(step_sample, "(#21))", "(#21,#99))")), Contains("damaged"));
}
#endif

}  // namespace any_file_test
