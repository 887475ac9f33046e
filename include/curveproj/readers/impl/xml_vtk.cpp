// VTK's XML files of polydata (.vtp) and of unstructured grids (.vtu).

#include <algorithm>
#include <array>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cstddef>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/readers/detail/cells.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj::detail::readers {
namespace {

/// The bytes of one array, raw or in base 64. VTK encodes a header and its data apart, so padding may come
/// after any group of four characters.
class ArrayBytes {
 public:
  ArrayBytes(std::string_view data, bool base64) : data_(data), base64_(base64) {}

  std::string take(std::size_t count) {
    if (!base64_ && count <= data_.size())
      return std::string(std::exchange(data_, data_.substr(count)).substr(0, count));
    while (decoded_.size() < count) decode_group();
    return std::exchange(decoded_, decoded_.substr(count)).substr(0, count);
  }

 private:
  void decode_group() {
    using namespace boost::archive::iterators;
    std::string group;
    if (decoded_.size() % 4096 == 0) checkpoint();
    for (; base64_ && group.size() < 4 && !data_.empty(); data_.remove_prefix(1))
      if (static_cast<unsigned char>(data_[0]) > ' ') group += data_[0];
    if (group.size() < 4) throw InputError("the file is cut short: an array lacks some of its data");
    std::size_t const padding = group.ends_with("==") ? 2 : group.ends_with('=') ? 1 : 0;
    try {
      transform_width<binary_from_base64<char const*>, 8, 6> byte(group.data());
      for (std::size_t i = padding; i < 3; ++i, ++byte) decoded_ += *byte;
    } catch (dataflow_exception const&) {
      throw InputError("an array's data is not in base 64, or is cut short");
    }
  }

  std::string_view data_;
  bool base64_;
  std::string decoded_;
};

class XmlVtk {
 public:
  XmlVtk(pugi::xml_node root, std::string_view appended, Limits const& limits)
      : root_(root), appended_(appended), limits_(limits), cells_(limits) {}

  FileContents read() {
    std::string const type = root_.attribute("type").value();
    if (type != "PolyData" && type != "UnstructuredGrid")
      throw InputError("this VTK file holds " + text::cited(type) +
                       "; export the curves as polydata, in one file");
    for (pugi::xml_node const piece : root_.child(type.c_str()).children("Piece")) {
      if (std::size_t const points = size_in(piece, "NumberOfPoints"); points > 0) read_piece(piece, points);
    }
    return cells_.contents(type == "PolyData" ? "VTP" : "VTU");
  }

 private:
  [[nodiscard]] std::size_t size_in(pugi::xml_node node, std::string const& attribute) const {
    std::string_view text = node.attribute(attribute.c_str()).as_string("0");
    return size_of(number_of(take_word(text), limits_));
  }

  void read_piece(pugi::xml_node piece, std::size_t points) {
    cells_.add_points(array(piece.child("Points").child("DataArray"), 3 * points, "points"));
    constexpr std::array<std::pair<char const*, CellKind>, 4> sections{{{"Lines", CellKind::polyline},
                                                                        {"Strips", CellKind::strip},
                                                                        {"Polys", CellKind::polygon},
                                                                        {"Cells", {}}}};
    for (auto const& [name, kind] : sections) {
      pugi::xml_node const section = piece.child(name);
      std::size_t const count = size_in(piece, std::string("NumberOf") + name);
      if (count == 0) continue;
      auto const named = [&](char const* part, std::size_t size) {
        return array(section.find_child_by_attribute("DataArray", "Name", part), size, part);
      };
      Numbers const ends = named("offsets", count);
      cells_.add_cells(named("connectivity", size_of(ends.back())), ends,
                       kind == CellKind{} ? named("types", count) : Numbers{static_cast<double>(kind)});
    }
  }

  Numbers array(pugi::xml_node node, std::size_t count, std::string const& what) {
    check_array(count, limits_);
    if (!node) throw InputError("the array of " + what + " is missing");
    std::string_view const format = node.attribute("format").value();
    std::string_view text = node.text().get();
    Numbers numbers;
    if (format == "binary" || format == "appended") {
      NumberType const type = NumberType::named(node.attribute("type").value());
      bool const raw = std::string_view(root_.child("AppendedData").attribute("encoding").value()) == "raw";
      if (format == "appended") text = appended_.substr(std::min(size_in(node, "offset"), appended_.size()));
      numbers = type.decode(unpack({text, format == "binary" || !raw}, count * type.bytes), big_endian());
    } else {
      for (auto word = take_word(text); !word.empty() && numbers.size() <= count; word = take_word(text))
        numbers.push_back(number_of(word, limits_));
    }
    if (numbers.size() != count)
      throw InputError("the array of " + what + " does not have the " + std::to_string(count) +
                       " numbers that it should");
    return numbers;
  }

  [[nodiscard]] bool big_endian() const {
    return std::string_view(root_.attribute("byte_order").value()) == "BigEndian";
  }

  /// Plain data starts with its length. Compressed data starts with the number of blocks, the lengths of a
  /// full block and of the last, and then each block's compressed length. Empty unless it has `expected`
  /// bytes.
  std::string unpack(ArrayBytes bytes, std::size_t expected) {
    NumberType const type = NumberType::named(root_.attribute("header_type").as_string("UInt32"));
    // Many arrays may point at the same data.
    auto const take = [&](std::size_t count) {
      if ((taken_ += count + 1) > limits_.line_bytes) refuse_more_bytes(limits_);
      return bytes.take(count);
    };
    auto const header = [&](std::size_t count) {
      return type.decode(take(count * type.bytes), big_endian());
    };
    std::string_view const compressor = root_.attribute("compressor").value();
    if (compressor.empty()) return size_of(header(1)[0]) == expected ? take(expected) : "";
    if (compressor != "vtkZLibDataCompressor")
      throw InputError(
          "of VTK's compressors only zlib is read, not LZ4 or LZMA; save the file with zlib or none");
    std::string data;
    for (double const length : header(size_of(header(3)[0]))) {
      data += inflated(take(size_of(length)), expected - data.size());
      if (data.size() > expected) return "";
    }
    return data;
  }

  pugi::xml_node root_;
  std::string_view appended_;
  Limits limits_;
  Cells cells_;
  std::size_t taken_ = 0;
};

/// Where the appended data starts and ends, or npos twice. It starts after an underscore.
std::pair<std::size_t, std::size_t> appended_range(std::string_view file) {
  constexpr std::size_t none = std::string_view::npos;
  std::size_t const start = file.find('_', file.find('>', file.find("<AppendedData")));
  if (start == none) return {none, none};
  std::size_t const end = file.rfind("</AppendedData");
  if (end == none || end < start) throw InputError("the file is cut short in its appended data");
  return {start + 1, end};
}

}  // namespace

FileContents read_xml_vtk(std::string_view bytes, Limits const& limits) {
  // Appended data may be raw, and so is taken out before anything is decoded, unless the encoding hides it.
  std::string const decoded = table::contains(bytes, "<AppendedData") ? "" : decoded_text(bytes, limits);
  std::string_view const file = decoded.empty() ? bytes : decoded;
  auto const [start, end] = appended_range(file);
  bool const appended = start != std::string_view::npos;
  pugi::xml_document const document = parsed_xml(
      appended ? decoded_text(std::string(file.substr(0, start)).append(file.substr(end)), limits) : file);
  return XmlVtk(document.document_element(), appended ? file.substr(start, end - start) : "", limits).read();
}

}  // namespace curveproj::detail::readers
