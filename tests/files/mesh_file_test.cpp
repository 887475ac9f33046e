#include <algorithm>
#include <array>
#include <bit>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

#include "reading.hpp"

namespace mesh_file_test {

using namespace curveproj;
using namespace curveproj::testing;
using Catch::Contains;
using std::numbers::pi;

template <class Number>
requires std::is_arithmetic_v<Number> std::string bytes_of(std::vector<Number> const& numbers,
                                                           std::endian order = std::endian::little) {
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

std::vector<float> const coordinates{0, 0, 0, 3, 4, 0, 3, 4, 12};
std::vector<Polyline<3>> const bent_line{{{{0, 0, 0}, {3, 4, 0}, {3, 4, 12}}}};

TEST_CASE("legacy VTK is read in each of its layouts", "[mesh_file]") {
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

TEST_CASE("a bad legacy VTK file is refused", "[mesh_file]") {
  CHECK_THROWS_WITH(read(vtk_header + vtk_points + "LINES 1 3\n2 0 4\n"), Contains("uses point 4"));
  CHECK_THROWS_WITH(read(vtk_header + vtk_points + "LINES 2 3\n2 0 1\n"), Contains("do not match"));
  CHECK_THROWS_AS(read(vtk_header + "POINTS 99999999999 float\n"), LimitError);
}

TEST_CASE("VTK files may hold only points, or arrays of bits, but not only solid cells", "[mesh_file]") {
  CHECK(read(vtk_header + "POINTS 3 float\n0 0 0 3 4 0 3 4 12\n").wireframe.curves == bent_line);
  CHECK(read(replaced(vtk_header, "ASCII", "BINARY") + "FIELD f 1\nmask 1 9 bit\n\xFF\x80\nPOINTS 3 float\n" +
             bytes_of(coordinates, std::endian::big))
            .wireframe.curves == bent_line);
  CHECK_THROWS_WITH(read(replaced(vtk_header, "POLYDATA", "UNSTRUCTURED_GRID") + vtk_points +
                         "CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\n"),
                    Contains("solid"));
}

TEST_CASE("binary STL and PLY give what their text gives", "[mesh_file]") {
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
          "[mesh_file]") {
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

TEST_CASE("paths from the root of a tree stay apart", "[mesh_file]") {
  std::string const paths =
      "POINTS 6 float\n0 0 0 1 0 0 2 1 0\n0 0 0 1 0 0 2 -1 0\nLINES 2 8\n3 0 1 2\n3 3 4 5\n";
  CHECK(read(vtk_header + paths).wireframe.curves.size() == 2);
}

TEST_CASE("VTK's XML is read in each of its encodings", "[mesh_file]") {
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

}  // namespace mesh_file_test
