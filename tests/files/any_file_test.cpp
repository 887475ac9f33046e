#include "files/any_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <catch2/catch.hpp>
#include <cstdint>
#include <cstdlib>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

#include "contents.hpp"
#include "curveproj/core/error.hpp"
#include "samples.hpp"

namespace any_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

FileContents read(std::string const& bytes, std::string const& ending = "", Limits const& limits = {}) {
  std::istringstream in(bytes);
  return cli::read_any_stream(in, ending, 0, limits);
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

/// A cut file is refused, unless nothing of its curves was lost.
void check_every_cut(std::string const& bytes) {
  Wireframe const whole = read(bytes).wireframe;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    try {
      if (read(bytes.substr(0, size)).wireframe != whole) FAIL("read in part: " << bytes.substr(0, size));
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
  CHECK_THROWS_WITH(cli::read_any_stream(object, "", 2, {}), Contains("the image belongs here"));
}

TEST_CASE("a format that is not read is named, with what to do", "[any_file]") {
  using namespace std::string_literals;
  auto const [bytes, ending, message] = GENERATE(table<std::string, std::string, std::string>({
      {"999\nnote\n  0\nSECTION\n  2\nENTITIES\n", "", "DXF files are not read as curves; export SVG"},
      {"ply\nformat ascii 1.0\nend_header\n1 2 3\n4 5 6\n", ".txt",
       "PLY files are not read as curves; export OBJ"},
      {"solid a\n facet normal 0 0 1\n", "", "STL"},
      {std::string(84, '\0'), ".STL", "STL"},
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

TEST_CASE("a bad SVG file is refused", "[any_file]") {
  auto const [body, message] = GENERATE(table<std::string, std::string>({
      {R"(<path d="M0 0 L1 1 2"/>)", "the d of a \"path\" element"},
      {R"(<path d="M0 0 L1e999 1"/>)", "the d of"},
      {R"(<circle r="2em"/>)", "the r of"},
      {R"x(<circle r="2" style="transform: scale(2)"/>)x", "CSS"},
      {R"(<g id="a"><use href="#a"/></g>)", "refers to itself"},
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
  CHECK_THROWS_AS(read("{\"a\":" + std::string(1000, '[')), LimitError);
}

TEST_CASE("without the helper, a CAD file's error says what to install", "[any_file]") {
  setenv("CURVEPROJ_CAD", "no such program", 1);
  CHECK_THROWS_WITH(read(step_sample), Contains("libocct-data-exchange-dev"));
  setenv("CURVEPROJ_CAD", "false", 1);
  CHECK_THROWS_WITH(read(step_sample), Contains("OpenCASCADE gave up"));
}

#ifdef CURVEPROJ_CAD_HELPER
TEST_CASE("STEP and IGES edges come in millimetres", "[any_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  Sample const sample = GENERATE(from_range(cad_samples()));
  check_in_every_encoding(sample);
  CHECK_THROWS_WITH(read(sample.text.substr(0, sample.text.size() - 20)), Contains("cut short"));
  CHECK_THROWS_AS(read(sample.text, "", {.samples = 1}), LimitError);
}

TEST_CASE("a STEP file that lacks an entity is refused", "[any_file]") {
  setenv("CURVEPROJ_CAD", CURVEPROJ_CAD_HELPER, 1);
  CHECK_THROWS_WITH(read(replaced(step_sample, "(#21))", "(#21,#99))")), Contains("damaged"));
}
#endif

}  // namespace any_file_test
