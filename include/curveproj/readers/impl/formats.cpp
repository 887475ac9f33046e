#include "curveproj/readers/detail/formats.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <sstream>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"

namespace curveproj::detail::readers {
namespace {

using table::among;
using table::contains;
using table::trimmed;

struct ForeignFormat {
  std::string_view name;
  std::string_view endings;  // Each between blanks
  std::string_view start;    // Of the bytes, if it tells the format
  std::string_view advice;
};

constexpr std::string_view as_cad = "export STEP or IGES instead";
constexpr std::string_view as_csv = "save the points as CSV instead";
constexpr std::string_view as_obj = "export OBJ, STL or PLY instead";
constexpr std::string_view as_svg = "convert it to SVG";
constexpr std::string_view as_drawing =
    "export SVG for a flat drawing, or STEP, IGES or OBJ for curves in space";
constexpr std::string_view as_centreline = "export a centreline as VTK or Slicer markups instead";
constexpr std::string_view as_photograph = "give a PNG or JPEG photograph to fit or match as the image";

constexpr std::array<ForeignFormat, 22> foreign_formats{{
    {"DXF", " .dxf ", "AutoCAD Binary DXF", as_drawing},
    {"DWG", " .dwg ", "AC10", as_drawing},
    {"OFF", " .off ", "", as_obj},
    {"glTF", " .gltf .glb ", "glTF", as_obj},
    {"FBX", " .fbx ", "Kaydara FBX", as_obj},
    {"Blender", " .blend ", "BLENDER-v", as_obj},
    {"Rhino", " .3dm ", "3D Geometry File Format", as_cad},
    {"Native CAD", " .sldprt .sldasm .ipt .catpart .prt .f3d .fcstd .x_t .sat .brep ", "", as_cad},
    {"Spreadsheet (xlsx, xls, ods)", " .xlsx .xlsm .xls .ods ", "", as_csv},
    {"ZIP", " .zip .npz .mrb .3mf ", "PK\x03\x04", "unpack it, and give the file with the curves"},
    {"NumPy", " .npy ", "\x93NUMPY", "write a table with numpy.savetxt instead"},
    {"MATLAB", " .mat ", "MATLAB 5.0 MAT-file", "write a table with writematrix instead"},
    {"HDF5", " .h5 .hdf5 ", "\x89HDF", as_csv},
    {"Parquet", " .parquet ", "PAR1", as_csv},
    {"PDF", " .pdf .ai ", "%PDF-", as_svg},
    {"PostScript", " .eps .ps ", "%!PS", as_svg},
    {"NRRD", " .nrrd ", "NRRD000", as_centreline},
    {"DICOM and NIfTI", " .dcm .nii ", "", as_centreline},
    {"PNG", " .png ", "\x89PNG", as_photograph},
    {"JPEG", " .jpg .jpeg ", "\xFF\xD8\xFF", as_photograph},
    {"TIFF", " .tif .tiff ", "II*", as_photograph},
    {"GIF, BMP and WebP", " .gif .bmp .webp ", "GIF8", as_photograph},
}};

std::string objection_to(ForeignFormat const& format) {
  return std::string(format.name) + " files are not read as curves; " + std::string(format.advice);
}

[[noreturn]] void refuse_as(std::string_view ending) {
  throw InputError(objection_to_ending(ending).value());
}

void refuse_foreign_bytes(std::string_view bytes) {
  bool const binary = bytes.find('\0') != std::string_view::npos;
  bool const zip = bytes.starts_with("PK\x03\x04");
  if ((zip && (contains(bytes, "xl/") || contains(bytes, "opendocument.spreadsheet"))) ||
      bytes.starts_with("\xD0\xCF\x11\xE0"))
    refuse_as(".xlsx");
  for (ForeignFormat const& format : foreign_formats) {
    // A few letters could also start a table's title.
    bool const telling = binary || format.start.size() > 4;
    if (telling && !format.start.empty() && bytes.starts_with(format.start))
      throw InputError(objection_to(format));
  }
  if (bytes.size() > 132 && binary && bytes.substr(128, 4) == "DICM") refuse_as(".dcm");
}

/// The lines that are not blank, up to the first that is not text.
std::vector<std::string> first_lines(std::string_view bytes) {
  std::istringstream in{std::string(bytes)};
  std::vector<std::string> lines;
  try {
    text::LineReader reader(in, {});
    for (std::string line; reader.next(line);) {
      table::simplify_punctuation(line);
      if (!trimmed(line).empty()) lines.push_back(line);
    }
  } catch (InputError const&) {
    return lines;
  }
  return lines;
}

/// Its title may be anything, even "solid". The count after it ends in a zero byte, as do nearly all facets,
/// whose last two bytes are spare. UTF-16 and UTF-32 have more zeros, and others' binary files are named by
/// their titles.
bool starts_binary_stl(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 134 || bytes[83] != 0 || bytes.substr(132, 2) != "\0\0"sv) return false;
  bool const wide_text =
      bytes.starts_with("\xFF\xFE") || bytes.starts_with("\0\0\xFE\xFF"sv) ||
      (bytes.substr(0, 4) != "\0\0\0\0"sv && bytes.substr(0, 2).find('\0') != std::string_view::npos);
  return !wide_text && !bytes.starts_with("ply") && !bytes.starts_with("# vtk") && !bytes.starts_with('<');
}

/// The first column to mark a section is the 73rd.
bool starts_iges(std::string_view line) {
  line = line.substr(0, line.size() > 400 ? 80 : line.size());
  std::size_t const mark = line.find_last_not_of("0123456789 ");
  return mark != std::string_view::npos && mark >= 64 && among(line.substr(mark, 1), {"S", "G"}) &&
         trimmed(line.substr(mark + 1), "0 ") == "1";
}

std::optional<Format> format_of_statements(std::vector<std::string> const& lines) {
  bool first = true;
  for (std::string_view rest : lines) {
    if (trimmed(rest).starts_with('#')) continue;
    std::string const word = table::lowered(table::take_field(rest, ' '));
    auto const number = [&] { return table::parse_number(table::take_field(rest, ' ')).has_value(); };
    if (first && table::parse_number(word.substr(0, word.find_first_of(",;")))) return Format::table;
    if (word == "v" && number() && number() && number()) return Format::obj;
    if (!among(word, {"o", "g", "s", "l", "f", "vt", "vn", "vp", "mtllib", "usemtl", "cstype", "deg"})) break;
    first = false;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Format> format_by_content(std::string_view first_bytes) {
  if (first_bytes.starts_with("\x1F\x8B")) return Format::gzip;
  refuse_foreign_bytes(first_bytes);
  if (starts_binary_stl(first_bytes)) return Format::binary_stl;
  std::vector<std::string> const lines = first_lines(first_bytes);
  if (lines.empty()) return std::nullopt;
  auto const line = [&](std::size_t i) { return i < lines.size() ? trimmed(lines[i]) : std::string_view(); };
  auto const mentions = [&](std::string_view part) {
    return std::any_of(lines.begin(), lines.end(), [&](auto const& text) { return contains(text, part); });
  };
  std::string_view const first = line(0);

  if (table::lowered(first.substr(0, 14)) == "# vtk datafile") return Format::legacy_vtk;
  if (first.starts_with("ISO-10303-21") || (first.starts_with("/*") && mentions("ISO-10303-21;")))
    return Format::step;
  if (starts_iges(lines[0])) return Format::iges;
  if (first.starts_with('<')) {
    if (mentions("<VTKFile")) return Format::xml_vtk;
    if (mentions("<svg") || mentions(":svg") || mentions("DOCTYPE svg")) return Format::svg;
    if (first.starts_with("<?xml")) throw InputError("of XML files, only SVG and VTK's are read");
  }
  if (first.starts_with('{') && (first == "{" ? line(1) : trimmed(first.substr(1))).starts_with('"')) {
    if (mentions("\"asset\"") || mentions("\"accessors\"")) refuse_as(".gltf");
    return Format::json_markups;
  }
  std::size_t code = 0;
  while (line(code) == "999") code += 2;  // DXF's comments
  if (line(code) == "0" && line(code + 1) == "SECTION") refuse_as(".dxf");
  if (first == "ply" && mentions("format ")) return Format::ply;
  if (table::lowered(first.substr(0, 5)) == "solid" &&
      (mentions("facet") || mentions("FACET") || mentions("endsolid")))
    return Format::text_stl;
  if (among(first, {"OFF", "COFF", "NOFF"})) refuse_as(".off");
  return format_of_statements(lines);
}

std::optional<std::string> objection_to_ending(std::string_view ending) {
  if (among(ending, {".step", ".stp"})) return "this is no STEP file: it does not start with ISO-10303-21";
  if (among(ending, {".iges", ".igs"})) return "this is no IGES file: its first line has no S in column 73";
  if (ending == ".stl")
    return "this is no STL file: it is not binary, and does not start with a solid and a facet";
  if (ending == ".ply") return "this is no PLY file: it does not start with \"ply\" and a format";
  if (ending == ".vtk") return "this is no VTK file: it does not start with \"# vtk DataFile\"";
  if (among(ending, {".vtp", ".vtu"})) return "this is no VTK file: it has no <VTKFile> element";
  for (ForeignFormat const& format : foreign_formats)
    if (contains(format.endings, ' ' + std::string(ending) + ' ')) return objection_to(format);
  return std::nullopt;
}

}  // namespace curveproj::detail::readers
