#pragma once

// The statements of a Wavefront OBJ file, as they stand.

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <istream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/detail/spline.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"
#include "curveproj/geometry/detail/faces.hpp"
#include "curveproj/geometry/detail/space.hpp"

namespace curveproj::detail::obj {

/// Vertices are numbered from 0 here.
struct Path {
  space::Indices vertices{};
  std::size_t line = 0;
};

struct FreeForm {
  std::string type{};  ///< "bspline", "bezier", ...
  bool rational = false;
  std::size_t degree = 0;
  Path controls{};
  double from = 0;
  double to = 0;
  std::vector<double> knots{};
  std::string written{};  ///< The range and then the knots, as they stand in the file
};

struct Statements {
  std::vector<space::Vector> vertices{};
  std::vector<double> weights{};
  std::vector<Path> polylines{};
  std::vector<FreeForm> free_forms{};
  std::vector<space::Indices> faces{};
  space::Indices object_starts{0};  ///< The number of vertices before each `o`
  space::Indices group_starts{0};   ///< Likewise, for `o` and `g`
  std::size_t surfaces = 0;
  std::size_t unknown = 0;  ///< Statements of no known kind, and those that name other files
  std::size_t cut_line =
      0;  ///< A last line that lists vertices and has no end, if the last vertex is not used
  std::vector<std::string> written_vertices{};  ///< If their text is kept

  void require_whole() const {
    if (cut_line != 0)
      text::fail_at(cut_line,
                    "the file seems cut short, since this line has no end and the last vertex is not used");
  }
};

class StatementReader {
 public:
  explicit StatementReader(Limits const& limits, bool keeps_text = false)
      : limits_(limits), keeps_text_(keeps_text) {}

  [[nodiscard]] Statements read(std::istream& in) && {
    text::LineReader reader(in, limits_);
    std::string statement;
    for (std::string line; reader.next(line);) {
      line_ = reader.number();
      table::simplify_punctuation(line);
      std::string_view const part = table::trimmed(std::string_view(line).substr(0, line.find('#')));
      if (statement.size() + part.size() > limits_.line_bytes)
        text::fail_at<LimitError>(line_, "a statement is longer than the limit of " +
                                             std::to_string(limits_.line_bytes) + " bytes");
      statement += part;
      if (part.ends_with('\\')) {
        statement.back() = ' ';
      } else {
        add(std::exchange(statement, {}));
      }
    }
    if (!statement.empty()) text::fail_at(line_, "the file is cut short in a continued line");
    if (body_ != Body::none || awaits_curve_)
      text::fail_at(line_, "the file is cut short: a curve has no \"end\"");
    if (file_.vertices.empty()) throw InputError("there are no vertices (\"v\" lines)");
    if (highest_.first > file_.vertices.size())
      text::fail_at(highest_.second, "there is no vertex " + std::to_string(highest_.first) + ", only " +
                                         std::to_string(file_.vertices.size()));
    if (!reader.line_ended() && last_list_ == line_ && highest_.first < file_.vertices.size())
      file_.cut_line = line_;
    return std::move(file_);
  }

 private:
  enum class Body { none, curve, other };

  void add(std::string_view rest) {
    std::string const keyword = table::lowered(table::take_field(rest, ' '));
    if (keyword == "v") return add_vertex(rest);
    if (keyword == "l") {
      file_.polylines.push_back({vertex_list(rest), line_});
      if (file_.polylines.back().vertices.size() < 2)
        text::fail_at(line_, "a polyline needs two vertices or more");
    } else if (keyword == "f" || keyword == "fo") {
      file_.faces.push_back(vertex_list(rest));
    } else if (keyword == "o" || keyword == "g") {
      if (keyword == "o") start_part(file_.object_starts);
      start_part(file_.group_starts);
    } else if (table::among(keyword, {"cstype", "deg", "curv", "curv2", "surf", "parm", "end"})) {
      add_free_form(keyword, rest);
    } else if (table::parse_number(keyword.substr(0, keyword.find('/')))) {
      text::fail_at(line_, "a line starts with a number; if it goes on from the last, end that one with \\");
    } else if (!table::among(keyword,
                             {"",       "vt",       "vn",       "vp",         "p",        "s",     "mg",
                              "mtllib", "usemtl",   "maplib",   "usemap",     "trim",     "hole",  "scrv",
                              "sp",     "con",      "step",     "bmat",       "ctech",    "stech", "lod",
                              "bevel",  "c_interp", "d_interp", "shadow_obj", "trace_obj"})) {
      ++file_.unknown;
    }
  }

  void start_part(space::Indices& starts) const {
    if (starts.back() != file_.vertices.size()) starts.push_back(file_.vertices.size());
  }

  [[nodiscard]] double number(std::string_view& rest) const {
    return table::coordinate(table::take_field(rest, ' '), line_, limits_).value;
  }

  void add_vertex(std::string_view rest) {
    table::check_room(file_.vertices.size(), line_, limits_);
    if (keeps_text_) file_.written_vertices.emplace_back(rest);
    for (double& x : file_.vertices.emplace_back()) x = number(rest);
    // One more number is a weight, and three are a colour.
    std::string_view const next = table::take_field(rest, ' ');
    auto const weight = table::parse_number(next);
    if (!weight && !next.empty())
      text::fail_at(line_, text::cited(next) + " is neither a weight nor a colour");
    file_.weights.push_back(weight && table::trimmed(rest).empty() ? weight->value : 1);
  }

  void add_free_form(std::string const& keyword, std::string_view rest) {
    if (keyword == "cstype") {
      next_.type = table::lowered(table::take_field(rest, ' '));
      next_.rational = next_.type == "rat";
      if (next_.rational) next_.type = table::lowered(table::take_field(rest, ' '));
      awaits_curve_ = true;
    } else if (keyword == "deg") {
      double const degree = number(rest);
      int const most = std::min(limits_.degree, static_cast<int>(space::highest_spline_degree));
      if (degree > most)
        text::fail_at<LimitError>(line_, "a degree above the limit of " + std::to_string(most));
      if (degree < 1 || degree != static_cast<int>(degree))
        text::fail_at(line_, "a degree must be a whole number above 0");
      next_.degree = static_cast<std::size_t>(degree);
    } else if (keyword == "parm") {
      if (body_ != Body::curve || table::lowered(table::take_field(rest, ' ')) != "u") return;
      file_.free_forms.back().written.append(" ").append(rest);
      for (; !table::trimmed(rest).empty(); count_entry())
        file_.free_forms.back().knots.push_back(number(rest));
    } else if (keyword == "end") {
      body_ = Body::none;
    } else {
      awaits_curve_ = false;
      body_ = keyword == "curv" ? Body::curve : Body::other;
      if (keyword == "surf") ++file_.surfaces;
      if (keyword != "curv") return;
      FreeForm& curve = file_.free_forms.emplace_back(next_);
      std::string_view const range = rest;
      curve.from = number(rest);
      curve.to = number(rest);
      curve.written = range.substr(0, range.size() - rest.size());
      curve.controls = {vertex_list(rest), line_};
    }
  }

  void count_entry() {
    if (++entries_ / space::corners_per_vertex > limits_.samples) table::check_room(entries_, line_, limits_);
  }

  [[nodiscard]] space::Indices vertex_list(std::string_view rest) {
    last_list_ = line_;
    space::Indices list;
    for (; !table::trimmed(rest).empty(); count_entry()) list.push_back(vertex(table::take_field(rest, ' ')));
    if (list.empty()) text::fail_at(line_, "the vertices are missing");
    return list;
  }

  /// In the file, numbers count from 1, and negative ones back from the latest vertex.
  [[nodiscard]] std::size_t vertex(std::string_view field) {
    std::string_view const digits = field.substr(0, field.find('/'));
    long long given = 0;
    auto const [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), given);
    if (given < 0) given += static_cast<long long>(file_.vertices.size()) + 1;
    if (error != std::errc{} || end != digits.data() + digits.size() || given < 1)
      text::fail_at(line_, text::cited(field) + " is not the number of a vertex, which counts from 1");
    auto const index = static_cast<std::size_t>(given - 1);
    table::check_room(index, line_, limits_);
    if (index >= highest_.first) highest_ = {index + 1, line_};
    return index;
  }

  Limits limits_;
  bool keeps_text_;
  Statements file_;
  FreeForm next_;  // The type and degree that are in force
  Body body_ = Body::none;
  bool awaits_curve_ = false;
  std::size_t line_ = 0;
  std::size_t last_list_ = 0;  // The line of the latest list of vertices
  std::size_t entries_ = 0;    // In all lists
  std::pair<std::size_t, std::size_t>
      highest_{};  // Vertex number, which may come before its vertex, and line
};

}  // namespace curveproj::detail::obj
