#pragma once

// What the names in a table's header mean. All names here are in lower case.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/files/detail/fields.hpp"

namespace curveproj::detail::table {

using Names = std::vector<std::string>;
using Columns = std::vector<std::size_t>;

/// The runs of letters and digits: "pos_x (mm)" has pos, x and mm.
[[nodiscard]] inline Fields words_in(std::string_view name) {
  auto const in_word = [](char c) {
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
  };
  Fields words;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end + 1) {
    for (end = at; end < name.size() && in_word(name[end]);) ++end;
    if (end > at) words.push_back(name.substr(at, end - at));
  }
  return words;
}

[[nodiscard]] inline bool is_length_unit(std::string_view word) {
  return among(word,
               {"nm", "um", "\xC2\xB5m", "\xCE\xBCm", "mm", "cm", "dm", "m", "km", "in", "inch", "ft", "px"});
}

/// One spelling for each unit of length: "mm" for "millimetres" too.
[[nodiscard]] inline std::string unit_symbol(std::string_view word) {
  if (word.size() > 3 && word.ends_with('s')) word.remove_suffix(1);
  if (among(word, {"\xC2\xB5m", "\xCE\xBCm", "micron", "micrometer", "micrometre"})) return "um";
  if (among(word, {"inch", "inche"})) return "in";
  if (among(word, {"foot", "feet"})) return "ft";
  if (word == "pixel") return "px";
  if (!word.ends_with("meter") && !word.ends_with("metre")) return std::string(word);
  word.remove_suffix(5);
  return among(word, {"", "nano", "milli", "centi", "deci", "kilo"}) ? std::string(word.substr(0, 1)) + 'm'
                                                                     : "";
}

/// The unit of length that ends a name, as in "x (mm)" and "x_mm", or that stands alone; empty if none does.
[[nodiscard]] inline std::string_view unit_in(std::string_view name) {
  Fields const words = words_in(name);
  return !words.empty() && is_length_unit(unit_symbol(words.back())) ? words.back() : std::string_view();
}

/// The columns that have each of `letters` as a word of their own, if exactly one has it.
[[nodiscard]] inline Columns columns_with(Names const& names, std::string_view letters) {
  Columns columns;
  for (std::size_t k = 0; k < letters.size(); ++k) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      Fields const words = words_in(names[i]);
      if (std::count(words.begin(), words.end(), letters.substr(k, 1)) == 0) continue;
      if (std::count(columns.begin(), columns.end(), i) > 0) return {};
      columns.push_back(i);
    }
    if (columns.size() != k + 1) return {};
  }
  return columns;
}

/// The words of a name without its unit, run together.
[[nodiscard]] inline std::string bare_name(std::string_view name) {
  Fields words = words_in(name);
  if (words.size() > 1 && is_length_unit(words.back())) words.pop_back();
  std::string bare;
  for (std::string_view const word : words) bare += word;
  return bare;
}

/// The columns with these bare names, if each is there once.
[[nodiscard]] inline Columns columns_named(Names names, std::initializer_list<std::string_view> wanted) {
  for (std::string& name : names) name = bare_name(name);
  Columns columns;
  for (std::string_view const name : wanted) {
    if (std::count(names.begin(), names.end(), name) != 1) return {};
    columns.push_back(static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin()));
  }
  return columns;
}

/// How surely a vector of that name is a position: from 3, with no name, to 0 for a velocity and its like.
[[nodiscard]] inline int rank_as_position(std::string_view stem) {
  if (stem.empty()) return 3;
  if (among(stem, {"p", "pt", "pos", "position", "point", "points", "coord", "coords", "coordinate",
                   "coordinates", "loc", "location", "vertex", "centre", "center"}))
    return 2;
  for (std::string_view const part : {"vel", "acc", "norm", "tangent", "dir", "force", "rot", "orient",
                                      "quat", "ang", "grad", "disp", "std", "err", "size", "scale"})
    if (contains(stem, part)) return 0;
  if (among(stem, {"n", "v", "u", "q"})) return 0;
  return contains(stem, "pos") || contains(stem, "transl") ? 2 : 1;
}

/// The columns of the one vector that is most surely a position: pos_x and pos_y beside vel_x and vel_y, or
/// ParaView's Points:0 and Points:1. A third is there if the vector has one.
[[nodiscard]] inline Columns position_columns(Names const& names) {
  std::map<std::string, std::multimap<std::size_t, std::size_t>> vectors;  // By stem: the column of each axis
  for (std::size_t i = 0; i < names.size(); ++i) {
    Fields words = words_in(names[i]);
    if (words.size() > 1 && is_length_unit(words.back())) words.pop_back();
    auto const letter = std::find_if(words.begin(), words.end(), [](auto word) {
      return among(word, {"x", "y", "z"});
    });
    bool const apart = letter != words.end();
    std::string stem;
    for (auto word = words.begin(); word != words.end(); ++word) stem += word == letter ? "" : *word;
    if (!apart && stem.empty()) continue;
    std::size_t const axis = std::string_view("xyz012").find(apart ? letter->front() : stem.back());
    if (!apart) stem.pop_back();
    // "p0" is more likely a point, and "max" no vector at all.
    if (apart || (axis < 6 && rank_as_position(stem) == 2 && (axis < 3 || words.size() == 2)))
      vectors[stem].emplace(axis % 3, i);
  }
  Columns best;
  int best_rank = 0;
  for (auto const& [stem, axes] : vectors) {
    int const rank = rank_as_position(stem);
    if (axes.count(0) != 1 || axes.count(1) != 1 || axes.count(2) > 1 || rank < best_rank) continue;
    best.clear();
    if (rank > best_rank)
      for (auto const& axis : axes) best.push_back(axis.second);
    best_rank = rank;
  }
  return best;
}

/// The columns of x, y and z, or in the plane those of u and v, of x and y if there is no z, or of the column
/// and the row. Empty if the names do not say.
[[nodiscard]] inline Columns coordinate_columns(Names const& names, std::size_t dimension) {
  if (Columns pixels = columns_with(names, "uv"); dimension == 2 && !pixels.empty()) return pixels;
  Columns const position = position_columns(names);
  // In order of preference. napari counts its axes as NumPy does, the last being x.
  for (Columns const& columns :
       {position.size() == 3 ? position : Columns(),
        position.empty() || position == columns_with(names, "xy") ? columns_with(names, "xyz") : Columns(),
        position, columns_with(names, "xy"), columns_named(names, {"axis2", "axis1", "axis0"}),
        columns_named(names, {"axis1", "axis0"}), columns_named(names, {"column", "row"}),
        columns_named(names, {"col", "row"})}) {
    if (!columns.empty()) return columns.size() == dimension ? columns : Columns();
  }
  return {};
}

/// What a column beside the coordinates may say of its row's point.
enum class Remark { none, curve, perhaps_curve, seen, unseen };

[[nodiscard]] inline Remark remark_in(std::string_view name) {
  std::string word = bare_name(name);
  if (among(word, {"id", "index", "label", "name"})) return Remark::perhaps_curve;
  if (word.starts_with("is")) word.erase(0, 2);
  if (among(word, {"visibility", "visible", "vis", "seen", "valid", "detected", "found", "tracked"}))
    return Remark::seen;
  if (among(word, {"occluded", "hidden", "invisible", "lost", "missing", "outside"})) return Remark::unseen;
  for (std::string_view const kind :
       {"curve", "line", "polyline", "streamline", "path", "track", "trajectory", "particle", "contour",
        "stroke", "segment", "branch", "shape", "feature"}) {
    if (word == "lid" ||
        (word.starts_with(kind) && among(std::string_view(word).substr(kind.size()),
                                         {"", "id", "idx", "index", "no", "num", "number", "name"})))
      return Remark::curve;
  }
  return Remark::none;
}

}  // namespace curveproj::detail::table
