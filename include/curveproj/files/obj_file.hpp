#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <map>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/fields.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj {
namespace detail::obj {

/// The vertices and edges of an OBJ file, in which no vertex has more than two neighbours.
class Chain {
 public:
  explicit Chain(Limits const& limits) : limits_(limits) {}

  void add_statement(std::string_view rest, std::size_t line) {
    std::string keyword(table::take_field(rest, ' '));
    std::transform(keyword.begin(), keyword.end(), keyword.begin(), table::lower);
    if (keyword == "v") add_vertex(rest, line);
    if (keyword == "l") add_edges(rest, line);
    if (keyword == "f" || keyword == "curv" || keyword == "surf") has_other_shapes_ = true;
  }

  /// From its lowest-numbered end, or round a loop from its lowest-numbered vertex.
  [[nodiscard]] Polyline<3> walk() const {
    if (vertices_.empty()) throw InputError("there are no vertices (\"v\" lines)");
    if (links_.empty() && has_other_shapes_)
      throw InputError("there are faces or splines but no polyline (\"l\" lines); export the curve as edges");
    if (links_.empty()) return {.points = vertices_};
    if (auto const& [last, link] = *links_.rbegin(); last > vertices_.size())
      text::fail_at(link.line, "there is no vertex " + std::to_string(last) + ", only " +
                                   std::to_string(vertices_.size()));

    auto const end =
        std::find_if(links_.begin(), links_.end(), [](auto const& link) { return link.second.to[1] == 0; });
    Polyline<3> curve{.closed = end == links_.end()};
    std::size_t const start = (curve.closed ? links_.begin() : end)->first;
    std::size_t previous = 0;
    for (std::size_t at = start; at != 0 && (at != start || previous == 0);) {
      curve.points.push_back(vertices_[at - 1]);
      auto const [a, b] = links_.at(at).to;
      std::size_t const next = previous == 0 && curve.closed ? std::min(a, b) : a == previous ? b : a;
      previous = at;
      at = next;
    }
    if (curve.points.size() < links_.size())
      throw InputError("the edges form several separate curves: the one through vertex " +
                       std::to_string(start) + " has " + std::to_string(curve.points.size()) + " of the " +
                       std::to_string(links_.size()) + " vertices");
    return curve;
  }

 private:
  struct Link {
    std::array<std::size_t, 2> to{};  // Vertex numbers; 0 for none
    std::size_t line = 0;             // Where the vertex was first used
  };

  void add_vertex(std::string_view rest, std::size_t line) {
    table::check_room(vertices_.size(), line, limits_);
    std::array<double, 3> vertex{};  // A weight or a colour may follow.
    for (double& x : vertex) x = table::coordinate(table::take_field(rest, ' '), line, limits_).value;
    vertices_.push_back(vertex);
  }

  void add_edges(std::string_view rest, std::size_t line) {
    std::size_t from = vertex_number(table::take_field(rest, ' '), line);
    do {
      std::size_t const to = vertex_number(table::take_field(rest, ' '), line);
      link(from, to, line);
      link(to, from, line);
      from = to;
    } while (rest.find_first_not_of(table::blanks) != std::string_view::npos);
  }

  /// Counting from 1. In the file, a negative number counts back from the latest vertex.
  [[nodiscard]] std::size_t vertex_number(std::string_view field, std::size_t line) const {
    if (field.empty()) text::fail_at(line, "a polyline needs two vertices or more");
    std::string_view const digits = field.substr(0, field.find('/'));
    long long number = 0;
    auto const [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (number < 0) number += static_cast<long long>(vertices_.size()) + 1;
    if (error != std::errc{} || end != digits.data() + digits.size() || number < 1)
      text::fail_at(line, text::excerpt(field) + " is not the number of a vertex, which counts from 1");
    return static_cast<std::size_t>(number);
  }

  void link(std::size_t from, std::size_t to, std::size_t line) {
    if (from == to) return;
    if (!links_.contains(from)) table::check_room(links_.size(), line, limits_);
    auto& neighbours = links_.try_emplace(from, Link{.line = line}).first->second.to;
    if (neighbours[0] == to || neighbours[1] == to) return;
    if (neighbours[1] != 0)
      text::fail_at(line, "the curve branches at vertex " + std::to_string(from) + ", which is joined to " +
                              std::to_string(neighbours[0]) + ", " + std::to_string(neighbours[1]) + " and " +
                              std::to_string(to));
    neighbours[neighbours[0] == 0 ? 0 : 1] = to;
  }

  Limits limits_;
  std::vector<std::array<double, 3>> vertices_;
  std::map<std::size_t, Link> links_;  // By vertex number, which may come before the vertex does
  bool has_other_shapes_ = false;
};

}  // namespace detail::obj

/// Reads the one curve that the `l` statements of a Wavefront OBJ file form, with edges in any order and
/// direction; without any, the vertices in order. A curve that branches, or comes in pieces, is refused.
[[nodiscard]] inline Polyline<3> read_obj_polyline(std::istream& in, Limits const& limits = {}) {
  detail::text::LineReader reader(in, limits);
  detail::obj::Chain chain(limits);
  std::string statement;
  for (std::string line; reader.next(line);) {
    detail::table::simplify_punctuation(line);
    std::string_view const part = detail::table::trimmed(std::string_view(line).substr(0, line.find('#')));
    if (statement.size() + part.size() > limits.line_bytes)
      detail::text::fail_at<LimitError>(reader.number(), "a statement is longer than the limit of " +
                                                             std::to_string(limits.line_bytes) + " bytes");
    statement += part;
    if (part.ends_with('\\')) {
      statement.back() = ' ';
      continue;
    }
    chain.add_statement(statement, reader.number());
    statement.clear();
  }
  chain.add_statement(statement, reader.number());
  return chain.walk();
}

/// As above; an error starts with the file's name.
[[nodiscard]] inline Polyline<3> read_obj_polyline(std::filesystem::path const& path,
                                                   Limits const& limits = {}) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_obj_polyline(in, limits); });
}

}  // namespace curveproj
