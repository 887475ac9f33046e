#include "curveproj/requests/detail/exact_files.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <set>
#include <string_view>
#include <vector>

#include "curveproj/files/detail/obj_statements.hpp"
#include "curveproj/parsing/parse.hpp"
#include "curveproj/printing/print.hpp"
#include "curveproj/readers/detail/whole_files.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/solve/detail/real_field.hpp"

namespace curveproj::detail::messages {
namespace {

/// Words, each with the numbers that follow it. SVG++ would round those to doubles. Its own reader has
/// already put a blank between any two.
class SvgWords {
 public:
  SvgWords(std::string_view text, Limits const& limits) : rest_(text), limits_(limits) {}

  [[nodiscard]] bool at_end() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n,()"), rest_.size()));
    return rest_.empty();
  }
  [[nodiscard]] bool at_number() {
    return !at_end() && std::isalpha(static_cast<unsigned char>(rest_[0])) == 0;
  }

  std::string_view take(std::size_t length) {
    std::string_view const taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view word() { return take(rest_.find_first_of(" \t\r\n(")); }

  Algebraic number() {
    checkpoint();
    std::string_view const digits = at_number() ? take(rest_.find_first_not_of("0123456789.eE+-")) : "";
    if (digits.empty()) throw InputError("a number is missing in a path or a transform");
    return parse_number(digits, limits_);
  }

 private:
  std::string_view rest_;
  Limits limits_;
};

/// SVG++ has checked the number of arguments.
Matrix<Algebraic> svg_transform(std::string_view name, std::vector<Algebraic> x, Limits const& limits) {
  std::size_t const given = x.size();
  x.resize(6);
  auto const of_angle = [&](std::string const& function) {
    return reading(std::string(name) + '(' + to_string(x[0]) + ") cannot be read exactly",
                   [&] { return parse_real(function + "((" + to_string(x[0]) + ") pi/180)", limits); });
  };
  if (name == "matrix") return {{x[0], x[2], x[4]}, {x[1], x[3], x[5]}, {0, 0, 1}};
  if (name == "translate") return {{1, 0, x[0]}, {0, 1, x[1]}, {0, 0, 1}};
  if (name == "scale") return {{x[0], 0, 0}, {0, x[given > 1 ? 1 : 0], 0}, {0, 0, 1}};
  if (name != "rotate")
    return {{1, name == "skewX" ? of_angle("tan") : 0, 0},
            {name == "skewY" ? of_angle("tan") : 0, 1, 0},
            {0, 0, 1}};
  auto const turn = common_field({of_angle("cos"), of_angle("sin")});
  auto const& c = turn[0];
  auto const& s = turn[1];
  return {{c, -s, x[1] - c * x[1] + s * x[2]}, {s, c, x[2] - s * x[1] - c * x[2]}, {0, 0, 1}};
}

class ExactPen {
 public:
  using Place = std::vector<Algebraic>;

  ExactPen(std::string_view transforms, bool in_space, nlohmann::json& curves, Limits const& limits)
      : in_space_(in_space), curves_(curves), limits_(limits) {
    RealField field;
    for (SvgWords words(transforms, limits); !words.at_end();) {
      std::string_view const name = words.word();
      std::vector<Algebraic> arguments;
      while (words.at_number()) arguments.push_back(words.number());
      auto const step = field(svg_transform(name, arguments, limits));
      if (degree_of(field.pointer()) > limits.field_degree)
        throw LimitError(
            "the angles of a shape's transforms cannot be read exactly: their field is above the limit");
      matrix_ = field(matrix_) * step;
    }
  }

  /// Four conic arcs, whose weights are rational.
  void unit_circle() {
    for (int const x : {1, -1}) {
      for (int const y : {1, -1}) add({{x, 0}, {x, y}, {0, y}})["weights"] = {1, 1, 2};
    }
  }

  void path(std::string_view data) {
    char command = 0;
    for (SvgWords words(data, limits_); !words.at_end();) {
      bool const repeats = words.at_number();
      char const before = static_cast<char>(std::toupper(command));
      if (!repeats) command = words.take(1)[0];
      if (repeats && before == 'M') command = command == 'M' ? 'L' : 'l';
      char const kind = static_cast<char>(std::toupper(command));
      if (kind == 'A')
        throw InputError(
            "an elliptical arc (the command A) cannot be read exactly; convert it to Bézier curves");
      if (std::string_view("MLHVCSQTZ").find(kind) == std::string_view::npos ||
          (before == 0 && kind != 'M') || (repeats && kind == 'Z'))
        throw InputError("the data of a path cannot be read");
      bool const continues = (kind == 'S' && (before == 'C' || before == 'S')) ||
                             (kind == 'T' && (before == 'Q' || before == 'T'));
      step(kind, kind != command, continues, words);
    }
  }

 private:
  void step(char kind, bool is_relative, bool continues, SvgWords& words) {
    std::vector<Place> points{at_};
    if (kind == 'S' || kind == 'T')
      points.push_back(continues ? Place{2 * at_[0] - control_[0], 2 * at_[1] - control_[1]} : at_);
    for (int left = kind == 'Z'                  ? 0
                    : kind == 'C'                ? 3
                    : kind == 'S' || kind == 'Q' ? 2
                                                 : 1;
         left > 0; --left) {
      auto& point = points.emplace_back(at_);
      for (int axis = kind == 'V' ? 1 : 0; axis < (kind == 'H' ? 1 : 2); ++axis)
        point[axis] = words.number() + (is_relative ? at_[axis] : 0);
    }
    if (kind == 'Z') points.push_back(start_);
    if (kind == 'M') start_ = points.back();
    if (kind != 'M' && std::count(points.begin(), points.end(), at_) < count(points)) add(points);
    control_ = points[points.size() - 2];
    at_ = points.back();
  }

  nlohmann::json& add(std::vector<Place> const& points) {
    if (curves_.size() >= limits_.samples)
      throw LimitError("there are more curves than the limit of " + std::to_string(limits_.samples));
    nlohmann::json rows;
    for (auto const& point : points) {
      auto const placed = matrix_ * Place{point[0], point[1], 1};
      auto& row = rows.emplace_back(std::vector{to_string(placed[0]), to_string(placed[1])});
      if (in_space_) row.push_back(0);
    }
    return curves_.emplace_back(nlohmann::json{{"spline", std::move(rows)}, {"degree", points.size() - 1}});
  }

  bool in_space_;
  nlohmann::json& curves_;
  Limits limits_;
  Matrix<Algebraic> matrix_ = Matrix<Algebraic>::identity(3);
  Place at_{0, 0};
  Place start_{0, 0};
  Place control_{0, 0};  // The last but one of the latest step.
};

std::vector<std::string> fields_in(std::string_view text) {
  std::vector<std::string> fields;
  while (!table::trimmed(text).empty()) fields.emplace_back(table::take_field(text, ' '));
  return fields;
}

/// Throws for all that `read_obj` would draw or note beside the lines and splines.
void require_only_curves(obj::Statements const& file) {
  file.require_whole();
  if (!file.faces.empty() || file.surfaces > 0)
    throw InputError("faces and surfaces cannot be read exactly; export their edges as lines or splines");
  if (file.unknown > 0)
    throw InputError(text::counted(file.unknown, "statement") + " of no known kind cannot be read exactly");
  std::set<std::size_t> used;
  for (auto const& line : file.polylines) used.insert(line.vertices.begin(), line.vertices.end());
  for (auto const& curve : file.free_forms)
    used.insert(curve.controls.vertices.begin(), curve.controls.vertices.end());
  for (std::size_t i = 0; i < file.object_starts.size(); ++i) {
    std::size_t const first = file.object_starts[i];
    std::size_t const end =
        i + 1 < file.object_starts.size() ? file.object_starts[i + 1] : file.vertices.size();
    if (!used.empty() && end - first > 1 && used.lower_bound(first) == used.lower_bound(end))
      throw InputError("an object of bare vertices cannot be read exactly; join them by a line (\"l\")");
  }
}

nlohmann::json obj_spline(obj::Path const& controls, std::size_t degree, bool is_rational,
                          obj::Statements const& file) {
  nlohmann::json spline{{"degree", degree}};
  for (std::size_t const vertex : controls.vertices) {
    auto const numbers = fields_in(file.written_vertices[vertex]);
    spline["spline"].push_back(std::vector(numbers.begin(), numbers.begin() + 3));
    if (is_rational) spline["weights"].push_back(numbers.size() == 4 ? numbers[3] : "1");
  }
  return spline;
}

nlohmann::json obj_free_form(obj::FreeForm const& curve, obj::Statements const& file, Limits const& limits) {
  if ((curve.type != "bspline" && curve.type != "bezier") || curve.degree == 0)
    text::fail_at(curve.controls.line, "a curve of the type " + text::cited(curve.type) +
                                           " cannot be read exactly; export B-splines with their degree");
  auto spline = obj_spline(curve.controls, curve.degree, curve.rational, file);
  auto const numbers = fields_in(curve.written);
  std::vector<std::string> knots(numbers.begin() + 2, numbers.end());
  if (curve.type == "bezier") {
    auto breaks = std::exchange(knots, {});
    for (std::size_t i = 0; curve.knots.empty() && i * curve.degree < curve.controls.vertices.size(); ++i)
      breaks.push_back(std::to_string(i));
    for (std::size_t i = 0; i < breaks.size(); ++i)
      knots.insert(knots.end(), curve.degree + (i == 0 || i + 1 == breaks.size() ? 1 : 0), breaks[i]);
  }
  spline["knots"] = knots;
  if (curve.knots.empty() || knots.size() <= 2 * curve.degree + 1) return spline;
  // Programs write ranges that reach past the knots.
  auto const value = [&](std::string const& digits) { return parse_number(digits, limits); };
  Rational const from = std::max(std::min(value(numbers[0]), value(numbers[1])), value(knots[curve.degree]));
  Rational const to =
      std::min(std::max(value(numbers[0]), value(numbers[1])), value(knots[knots.size() - 1 - curve.degree]));
  spline["interval"] = std::vector{to_string(from), to_string(to)};
  return spline;
}

nlohmann::json as_union(nlohmann::json curves) {
  if (curves.empty()) throw InputError("there are no lines or splines");
  return {{"curves", std::move(curves)}};
}

}  // namespace

nlohmann::json exact_svg(std::string const& text, bool in_space, Limits const& limits) {
  auto curves = nlohmann::json::array();
  for (auto const& shape : readers::written_svg(text, limits)) {
    ExactPen pen(shape.transforms, in_space, curves, limits);
    shape.path.empty() ? pen.unit_circle() : pen.path(shape.path);
  }
  return as_union(std::move(curves));
}

nlohmann::json exact_obj(std::istream& in, Limits const& limits) {
  auto const file = obj::StatementReader(limits, true).read(in);
  require_only_curves(file);
  auto curves = nlohmann::json::array();
  for (auto const& line : file.polylines) curves.push_back(obj_spline(line, 1, false, file));
  for (auto const& curve : file.free_forms) curves.push_back(obj_free_form(curve, file, limits));
  return as_union(std::move(curves));
}

}  // namespace curveproj::detail::messages
