// 3D Slicer's markups (.mrk.json), and labelme's shapes.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <map>
#include <nlohmann/json.hpp>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj::detail::readers {
namespace {

/// Keeps only the values that lead to curves, as the parser meets them, so that no tree is built.
class MarkupEvents : public nlohmann::json_sax<nlohmann::json> {
 public:
  struct Markup {
    std::string type{};
    std::string axes = "LPS";
    std::string units = "mm";
    Polyline<3> curve{};
  };

  explicit MarkupEvents(Limits const& limits) : limits_(limits) {}

  std::vector<Markup> markups;
  std::vector<Markup> shapes;  // labelme's
  std::size_t unplaced = 0;

  bool null() override { return other_value(); }
  bool boolean(bool /*value*/) override { return other_value(); }
  bool binary(binary_t& /*value*/) override { return other_value(); }
  bool number_integer(number_integer_t value) override { return number(static_cast<double>(value)); }
  bool number_unsigned(number_unsigned_t value) override { return number(static_cast<double>(value)); }
  bool number_float(number_float_t value, string_t const& /*text*/) override { return number(value); }

  bool string(string_t& value) override {
    if (at({"markups", "[", "type"})) markups.back().type = value;
    if (at({"markups", "[", "coordinateSystem"})) markups.back().axes = value;
    // A list is a code: the unit, the scheme that defines it, and its name.
    bool const code = at({"markups", "[", "coordinateUnits", "["}) && markups.back().units.empty();
    if (code || at({"markups", "[", "coordinateUnits"})) markups.back().units = value;
    if (at({"shapes", "[", "shape_type"})) shapes.back().type = value;
    if (at({"markups", "[", "controlPoints", "[", "positionStatus"}))
      placed_ = value != "undefined" && value != "missing";
    return other_value();
  }

  bool key(string_t& name) override {
    path_.back() = name == "[" ? "" : name;
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (at({"markups", "[", "coordinateUnits"})) markups.back().units.clear();
    if (at({"shapes", "[", "points", "["})) position_.clear();
    return enter("[");
  }

  bool end_array() override {
    leave();
    if (!at({"shapes", "[", "points", "["})) return true;
    if (++points_ > limits_.samples) space::refuse_more_points(limits_);
    if (position_.size() != 2) refuse_position();
    shapes.back().curve.points.push_back({position_[0], position_[1], 0});
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    if (at({"markups", "["}) || at({"shapes", "["})) {
      if (markups.size() + shapes.size() >= limits_.samples) space::refuse_more_points(limits_);
      (path_[0] == "shapes" ? shapes : markups).emplace_back();
    }
    if (at({"markups", "[", "controlPoints", "["})) {
      position_.clear();
      placed_ = true;
    }
    return enter("");
  }

  bool end_object() override {
    leave();
    if (!at({"markups", "[", "controlPoints", "["})) return true;
    if (++points_ > limits_.samples) space::refuse_more_points(limits_);
    if (placed_ && position_.size() != 3) refuse_position();
    if (placed_) markups.back().curve.points.push_back({position_[0], position_[1], position_[2]});
    if (!placed_) ++unplaced;
    return true;
  }

  bool parse_error(std::size_t byte, std::string const& /*token*/,
                   nlohmann::json::exception const& /*error*/) override {
    throw InputError("the JSON is damaged or cut short at byte " + std::to_string(byte));
  }

 private:
  [[nodiscard]] bool at(std::initializer_list<std::string_view> steps) const {
    return std::equal(path_.begin(), path_.end(), steps.begin(), steps.end());
  }

  [[nodiscard]] bool in_position() const {
    return at({"markups", "[", "controlPoints", "[", "position", "["}) ||
           at({"shapes", "[", "points", "[", "["});
  }

  [[noreturn]] void refuse_position() const {
    throw InputError(path_[0] == "shapes" ? "a shape's point is not two numbers"
                                          : "a control point's position is not three numbers");
  }

  bool number(double value) {
    if (at({"markups", "[", "coordinateSystem"})) markups.back().axes.clear();
    if (!in_position()) return other_value();
    if (position_.size() == 3) refuse_position();
    position_.push_back(value);
    return true;
  }

  [[nodiscard]] bool other_value() const {
    if (in_position() || at({"markups", "[", "controlPoints", "["}) || at({"shapes", "[", "points", "["}))
      refuse_position();
    return true;
  }

  bool enter(std::string_view step) {
    constexpr int depth_of_slicer = 8;
    checkpoint();
    if (in_position() || (step == "[" && at({"markups", "[", "controlPoints", "["}))) refuse_position();
    if (path_.size() >= static_cast<std::size_t>(std::max(limits_.nesting, depth_of_slicer)))
      refuse_deeper_nesting(limits_);
    path_.emplace_back(step);
    return true;
  }

  bool leave() {
    path_.pop_back();
    return true;
  }

  Limits limits_;
  std::vector<std::string> path_;  // The key in each open object, and "[" for each open list
  std::vector<double> position_;
  bool placed_ = true;
  std::size_t points_ = 0;
};

/// A rectangle is given by two corners, and a circle by its centre and a point on it.
FileContents labelme_contents(std::vector<MarkupEvents::Markup> const& shapes, Limits const& limits) {
  FileContents contents{.format = "labelme", .dimension = 2, .units = "px"};
  space::Sampler sampler(limits);
  Polyline<3> marks;
  std::map<std::string, std::size_t> others;  // By their types
  for (auto const& shape : shapes) {
    auto const& points = shape.curve.points;
    bool const spanned = table::among(shape.type, {"rectangle", "circle"}) && points.size() == 2;
    if (table::among(shape.type, {"point", "points"}))
      marks.points.insert(marks.points.end(), points.begin(), points.end());
    if (!spanned &&
        (points.size() < 2 || !table::among(shape.type, {"line", "linestrip", "polygon", "rectangle", ""}))) {
      ++others[text::cited(shape.type)];
      continue;
    }
    space::Vector const a = points[0];
    space::Vector const b = points[1];
    if (!spanned) {
      for (auto const& point : points) sampler.add(point);
    } else if (shape.type == "rectangle") {
      for (space::Vector const& corner : {a, {b[0], a[1], 0}, b, {a[0], b[1], 0}}) sampler.add(corner);
    } else {
      auto const circle = [&](double t) {
        return space::moved(a, space::distance(a, b), {std::cos(t), std::sin(t), 0});
      };
      sampler.add_span(circle, 0, 2 * std::numbers::pi);
    }
    contents.wireframe.curves.push_back({sampler.take(), !shape.type.starts_with("line")});
  }
  contents.bare_points = contents.wireframe.curves.empty();
  if (contents.bare_points && marks.points.empty())
    throw InputError("labelme's shapes hold no lines or points");
  if (contents.bare_points) contents.wireframe.curves.push_back(std::move(marks));
  for (auto const& [type, count] : others) {
    if (!contents.bare_points || !type.starts_with("\"point"))
      pass_over(contents, count, "shape of the type " + type, "shapes of the type " + type);
  }
  return contents;
}

}  // namespace

FileContents read_json_markups(std::string_view bytes, Limits const& limits) {
  using table::among;
  MarkupEvents events(limits);
  nlohmann::json::sax_parse(decoded_text(bytes, limits), &events);
  if (!events.shapes.empty()) return labelme_contents(events.shapes, limits);
  if (events.markups.empty())
    throw InputError(
        R"(this JSON has no "markups" of 3D Slicer or "shapes" of labelme; other points must be a plain list, as [[1, 2], [3, 4]])");

  FileContents contents{.format = "Slicer markups", .bare_points = true, .gaps = events.unplaced};
  auto& curves = contents.wireframe.curves;
  std::string axes;
  for (auto& markup : events.markups) {
    if (among(markup.type, {"Plane", "ROI"}) || markup.curve.points.empty()) continue;
    if (!among(markup.type, {"Fiducial", "Line", "Angle", "Curve", "ClosedCurve", ""}))
      throw InputError("markups of the type " + text::cited(markup.type) +
                       " are not read; save only the curves");
    if (!among(markup.axes, {"LPS", "RAS"})) throw InputError("the coordinate system must be LPS or RAS");
    if (curves.empty()) {
      axes = markup.axes;
      contents.units = markup.units;
    }
    if (markup.units != contents.units) throw InputError("the markups are in different units");
    if (markup.axes != axes) {
      for (auto& point : markup.curve.points) point = {-point[0], -point[1], point[2]};
    }
    markup.curve.closed = markup.type == "ClosedCurve";
    contents.bare_points = contents.bare_points && markup.type == "Fiducial";
    curves.push_back(std::move(markup.curve));
  }
  if (curves.empty()) throw InputError("there are no curves or lists with control points");
  contents.gaps += curves.size() - 1;
  contents.notes.push_back("the coordinates are " + axes + ", as the first markup stores them");
  if (!contents.bare_points) contents.notes.emplace_back("the control points were joined by straight lines");
  pass_over(contents, events.markups.size() - curves.size(), "plane, region or empty markup",
            "planes, regions or empty markups");
  pass_over(contents, events.unplaced, "point that was never placed", "points that were never placed");
  return contents;
}

}  // namespace curveproj::detail::readers
