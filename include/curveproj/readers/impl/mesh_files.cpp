// STL and PLY, as text or binary. Assimp, OpenMesh and CGAL read them too, but round to floats, print, or
// take a file that is cut short for a whole one, and none of them keeps to limits.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/geometry/detail/faces.hpp"
#include "curveproj/readers/detail/cells.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj::detail::readers {
namespace {

/// The corners of cells of one kind, and where each cell ends among them.
struct CellList {
  CellKind kind;
  Numbers corners{};
  Numbers ends{};

  void end_cell() { ends.push_back(static_cast<double>(corners.size())); }
  void add_to(Cells& cells) const { cells.add_cells(corners, ends, {static_cast<double>(kind)}); }
};

/// Faces whose corners come as coordinates.
class Facets {
 public:
  explicit Facets(Limits const& limits) : limits_(limits) {}

  void add_corner(space::Vector const& point) {
    if (!space::is_finite(point))
      throw InputError("facet " + std::to_string(faces_.ends.size() + 1) + " is not finite");
    check_array(faces_.corners.size(), limits_);
    std::size_t const number = welder_.weld(point, coordinates_.size() / 3);
    if (number == coordinates_.size() / 3)
      coordinates_.insert(coordinates_.end(), point.begin(), point.end());
    faces_.corners.push_back(static_cast<double>(number));
  }

  void end_facet() {
    checkpoint();
    faces_.end_cell();
  }

  [[nodiscard]] FileContents contents() const {
    Cells cells(limits_);
    cells.add_points(coordinates_);
    faces_.add_to(cells);
    return cells.contents("STL");
  }

 private:
  Limits limits_;
  space::Welder welder_{0};
  Numbers coordinates_;
  CellList faces_{CellKind::polygon};
};

// A binary STL file has a title, the number of facets, and for each a normal, three corners and two spare
// bytes.
constexpr std::size_t stl_title_bytes = 80;
constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_facet_bytes = 50;

void read_binary_stl(std::string_view bytes, Facets& facets) {
  if (bytes.size() < stl_header_bytes) throw InputError("the STL file is cut short in its header");
  std::size_t const count = size_of(NumberType::named("uint32").first(bytes.substr(stl_title_bytes), false));
  bytes.remove_prefix(stl_header_bytes);
  if (bytes.size() / stl_facet_bytes != count)
    throw InputError("the STL file is cut short or damaged: its header counts " +
                     text::counted(count, "facet") + ", but it holds " +
                     std::to_string(bytes.size() / stl_facet_bytes));
  NumberType const real = NumberType::named("float");
  for (std::size_t i = 0; i < count; ++i) {
    Numbers const v = real.decode(bytes.substr(i * stl_facet_bytes, stl_facet_bytes), false);
    for (std::size_t k = 3; k < 12; k += 3) facets.add_corner({v[k], v[k + 1], v[k + 2]});
    facets.end_facet();
  }
}

void read_text_stl(std::string_view rest, Facets& facets, Limits const& limits) {
  bool in_solid = false;
  std::size_t corners = 0;
  for (std::string word; !(word = table::lowered(take_word(rest))).empty();) {
    if (word == "vertex") {
      auto const next = [&] { return number_of(take_word(rest), limits); };
      facets.add_corner({next(), next(), next()});
      ++corners;
    } else if (word == "endloop") {
      if (std::exchange(corners, 0) < 3) throw InputError("a facet has fewer than three corners");
      facets.end_facet();
    } else if (word == "normal") {
      for (int k = 0; k < 3; ++k) static_cast<void>(take_word(rest));  // It may be NaN, in any spelling.
    } else if (word.starts_with("solid") || word == "endsolid" || word == "end" || word == "color") {
      take_line(rest);
      in_solid = !word.starts_with("end");
    } else if (!table::among(word, {"facet", "outer", "loop", "endfacet"})) {
      throw InputError(text::cited(word) + " is no word of STL; the file is damaged or cut short");
    }
  }
  if (in_solid || corners > 0) throw InputError("the file is cut short: it does not end with endsolid");
}

struct PlyProperty {
  std::string name;
  NumberType type;
  std::optional<NumberType> length;  ///< For a list
};

struct PlyElement {
  std::string name;
  std::size_t count;
  std::vector<PlyProperty> properties{};
};

class PlyFile {
 public:
  PlyFile(std::string_view bytes, Limits const& limits) : rest_(bytes), limits_(limits) { read_header(); }

  FileContents read() {
    std::vector<std::string> notes;
    for (PlyElement const& element : elements_) {
      if (!read_element(element) && element.count > 0)
        notes.push_back("passed over the elements named " + text::cited(element.name));
    }
    if (!take_word(rest_).empty()) throw InputError("there is more data than the PLY header counts");
    Cells cells(limits_);
    cells.add_points(coordinates_);
    for (CellList const* list : {&faces_, &edges_, &strips_}) list->add_to(cells);
    FileContents contents = cells.contents("PLY");
    contents.notes.insert(contents.notes.end(), notes.begin(), notes.end());
    return contents;
  }

 private:
  void read_header() {
    take_line(rest_);
    for (;;) {
      if (rest_.empty()) throw InputError("the file is cut short: it has no end_header");
      checkpoint();
      std::string_view line = take_line(rest_);
      auto const word = [&] { return table::lowered(text::valid_utf8(take_word(line))); };
      std::string const keyword = word();
      if (keyword == "end_header") break;
      if (keyword == "format") {
        format_ = word();
      } else if (keyword == "element") {
        elements_.push_back({word(), size_of(number_of(word(), limits_))});
      } else if (keyword == "property") {
        if (elements_.empty()) throw InputError("a PLY property comes before any element");
        std::string const first = word();
        auto const length = first == "list" ? std::optional(NumberType::named(word())) : std::nullopt;
        NumberType const type = NumberType::named(length ? word() : first);
        elements_.back().properties.push_back({word(), type, length});
      }
    }
    if (!table::among(format_, {"ascii", "binary_little_endian", "binary_big_endian"}))
      throw InputError("the PLY header names no known format");
  }

  double next(NumberType const& type) {
    if (format_ == "ascii") return number_of(take_word(rest_), limits_);
    if (rest_.size() < type.bytes) throw InputError("the file is cut short: numbers are missing");
    return type.first(std::exchange(rest_, rest_.substr(type.bytes)), format_ == "binary_big_endian");
  }

  /// The places of the properties that give an element's geometry; none if it has no such meaning.
  [[nodiscard]] static std::vector<std::size_t> wanted(PlyElement const& element) {
    std::vector<std::size_t> places;
    auto const need = [&](std::initializer_list<std::string_view> names, bool list) {
      auto const& all = element.properties;
      auto const found = std::find_if(all.begin(), all.end(), [&](PlyProperty const& property) {
        return table::among(property.name, names) && property.length.has_value() == list;
      });
      if (found == all.end())
        throw InputError("the PLY element " + element.name + " has no property " +
                         std::string(*names.begin()));
      places.push_back(static_cast<std::size_t>(found - all.begin()));
    };
    if (element.name == "vertex")
      for (std::string_view const axis : {"x", "y", "z"}) need({axis}, false);
    if (element.name == "edge")
      for (std::string_view const end : {"vertex1", "vertex2"}) need({end}, false);
    if (element.name == "face" || element.name == "tristrips") need({"vertex_indices", "vertex_index"}, true);
    return places;
  }

  /// False if its values were passed over.
  bool read_element(PlyElement const& element) {
    if (element.count == 0 || element.properties.empty()) return false;
    check_array(element.count, limits_);
    std::vector<std::size_t> const places = wanted(element);
    CellList& list = element.name == "face" ? faces_ : element.name == "edge" ? edges_ : strips_;
    std::vector<Numbers> values(element.properties.size());
    for (std::size_t i = 0; i < element.count; ++i) {
      checkpoint();
      for (std::size_t k = 0; k < values.size(); ++k) {
        PlyProperty const& property = element.properties[k];
        std::size_t const length = property.length ? size_of(next(*property.length)) : 1;
        check_array(length + list.corners.size(), limits_);
        values[k].clear();
        while (values[k].size() < length) values[k].push_back(next(property.type));
      }
      for (std::size_t const place : places) {
        for (double const value : values[place]) {
          if (element.name == "tristrips" && value == -1) {
            list.end_cell();
          } else {
            (element.name == "vertex" ? coordinates_ : list.corners).push_back(value);
          }
        }
      }
      if (!places.empty() && element.name != "vertex") list.end_cell();
    }
    return !places.empty();
  }

  std::string_view rest_;
  Limits limits_;
  std::string format_;
  std::vector<PlyElement> elements_;
  Numbers coordinates_;
  CellList faces_{CellKind::polygon};
  CellList edges_{CellKind::line};
  CellList strips_{CellKind::strip};
};

}  // namespace

FileContents read_stl(std::string_view bytes, bool binary, Limits const& limits) {
  Facets facets(limits);
  binary ? read_binary_stl(bytes, facets) : read_text_stl(decoded_text(bytes, limits), facets, limits);
  return facets.contents();
}

FileContents read_ply(std::string_view bytes, Limits const& limits) {
  if (table::contains(bytes.substr(0, bytes.find("end_header")), "format binary"))
    return PlyFile(bytes, limits).read();
  return PlyFile(decoded_text(bytes, limits), limits).read();
}

}  // namespace curveproj::detail::readers
