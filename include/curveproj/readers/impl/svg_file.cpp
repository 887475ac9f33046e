// The outlines of an SVG drawing, in the user units of its root.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <functional>
#include <map>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/svg_attributes.hpp"
#include "curveproj/readers/detail/svg_pen.hpp"
#include "curveproj/readers/detail/svg_styles.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj::detail::readers {
namespace svg {
namespace {

using table::among;

/// What an element takes over from those around it.
struct Frame {
  SvgMatrix matrix{1, 0, 0, 1, 0, 0};
  double width = 300;  // Of the viewport, for percentages. CSS gives this size to a picture that has none.
  double height = 150;
  bool visible = true;
  int depth = 0;
  std::string transforms{};  // As they are written, if shapes are.

  void apply(SvgMatrix const& inner) {
    auto const [a, b, c, d, e, f] = matrix;
    matrix = {a * inner[0] + c * inner[1], b * inner[0] + d * inner[1],     a * inner[2] + c * inner[3],
              b * inner[2] + d * inner[3], a * inner[4] + c * inner[5] + e, b * inner[4] + d * inner[5] + f};
  }

  [[nodiscard]] double x(pugi::xml_node node, char const* name) const {
    return length(node, name, width).value_or(0);
  }
  [[nodiscard]] double y(pugi::xml_node node, char const* name) const {
    return length(node, name, height).value_or(0);
  }
};

class Drawing : pugi::xml_tree_walker {
 public:
  Drawing(std::string_view bytes, Limits const& limits)
      : document_(parsed_xml(with_entities(decoded_text(bytes, limits), limits))),
        limits_(limits),
        pen_(limits),
        effort_left_(8.0 * static_cast<double>(bytes.size()) + 4.0 * static_cast<double>(limits.samples)) {
    std::string_view const name = root_.name();
    prefixes_.emplace(name.substr(0, name.find(':') + 1));
    if (name_of(root_) != "svg") throw InputError("this is no SVG file: its root is not an <svg> element");
    document_.traverse(*this);
  }

  std::vector<WrittenShape> written() {
    std::vector<WrittenShape> shapes;
    written_ = &shapes;
    visit(root_, {});
    passed_over_.erase("hidden element");
    if (!passed_over_.empty()) refuse_inexact("the " + passed_over_.begin()->first);
    return shapes;
  }

  FileContents read() {
    Frame frame;
    auto const box = view_box(root_);
    frame.width = box ? (*box)[2] : length(root_, "width", frame.width).value_or(frame.width);
    frame.height = box ? (*box)[3] : length(root_, "height", frame.height).value_or(frame.height);
    visit(root_, frame);

    FileContents contents{
        .format = "SVG", .dimension = 2, .wireframe = {pen_.curves(limits_)}, .units = "px"};
    if (box) {
      auto const width = split_length(root_.attribute("width").value());
      bool const same =
          width && width->first == (*box)[2] && among(width->second, {"", "px", "mm", "cm", "in", "pt"});
      contents.units = !same ? "user units" : width->second.empty() ? "px" : width->second;
    }
    if (passed_over_.contains("<image> element") && box && !is_page(*box))
      contents.notes.emplace_back(
          "the viewBox is not the page in pixels, so the coordinates may not be those of the traced picture");
    if (pen_.has_sampled()) contents.notes.emplace_back(space::sampling_note);
    for (auto const& [what, count] : passed_over_) pass_over(contents, count, what);
    if (contents.wireframe.curves.empty())
      throw InputError("there are no curves: the drawing shows no path or shape of its own");
    return contents;
  }

 private:
  [[nodiscard]] std::string_view name_of(pugi::xml_node node) const {
    std::string_view const name = node.name();
    std::string_view const prefix = name.substr(0, name.find(':') + 1);
    return prefixes_.contains(prefix) ? name.substr(prefix.size()) : name;
  }

  [[nodiscard]] bool is_page(std::array<double, 4> const& box) const {
    auto const same = [&](char const* side, double size) {
      return std::abs(length(root_, side, size).value_or(size) - size) < 0.5;
    };
    return box[0] == 0 && box[1] == 0 && same("width", box[2]) && same("height", box[3]);
  }

  /// Collects the ids, prefixes and style sheets, before anything is drawn.
  bool for_each(pugi::xml_node& node) override {
    if (pugi::xml_attribute const id = node.attribute("id")) by_id_.emplace(id.value(), node);
    for (pugi::xml_attribute const attribute : node.attributes()) {
      if (std::string_view const name = attribute.name();
          name.starts_with("xmlns:") && trim(attribute.value()).ends_with("www.w3.org/2000/svg"))
        prefixes_.insert(std::string(name.substr(6)) + ':');
    }
    if (among(name_of(node), {"animate", "animateMotion", "animateTransform", "set"}))
      ++passed_over_["animation"];
    if (name_of(node) == "xml-stylesheet") ++passed_over_["external style sheet"];
    if (node.type() != pugi::node_element && name_of(node.parent()) == "style" &&
        !styles_.add_sheet(node.value(), node.parent().attribute("media").value()))
      ++passed_over_["complex style sheet"];
    return true;
  }

  /// References can draw one element any number of times, so its text is paid for at each visit.
  void pay_for(pugi::xml_node node) {
    checkpoint();
    effort_left_ -= 16 + static_cast<double>(std::strlen(node.name()) + std::strlen(node.value()));
    for (pugi::xml_attribute const attribute : node.attributes())
      effort_left_ -= 1 + static_cast<double>(std::strlen(attribute.value()));
    if (effort_left_ < 0)
      throw LimitError("references repeat more elements than the limit of " +
                       std::to_string(limits_.samples) + " points allows");
  }

  /// `user` is the <use> element that refers to this one, if any does.
  void visit(pugi::xml_node node, Frame frame, pugi::xml_node user = {}) {
    pay_for(node);
    if (node.type() == pugi::node_pcdata && trim(node.value()).starts_with('&'))
      throw InputError(
          "an XML entity is not declared, or stands for another file; save the drawing as plain SVG");
    std::string_view const name = name_of(node);
    bool const group = among(name, {"svg", "g", "a", "switch"}) || (name == "symbol" && user);
    bool const shape = among(name, {"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"});
    if (among(name, {"text", "image", "foreignObject", "flowRoot"}))
      ++passed_over_['<' + std::string(name) + "> element"];
    if (!group && !shape && name != "use") return;
    if (++frame.depth > limits_.nesting) refuse_deeper_nesting(limits_);
    Properties const css = styles_.of(node);
    auto const style = [&](char const* property) { return property_of(node, css, property); };
    if (auto const visibility = style("visibility"); !among(visibility, {"", "inherit", "unset"}))
      frame.visible = among(visibility, {"visible", "initial"});
    if (style("display") == "none" || !meets_conditions(node) || (shape && !frame.visible)) {
      ++passed_over_["hidden element"];
      return;
    }
    if (!among(style("clip-path"), {"", "none"}) || !among(style("mask"), {"", "none"}))
      ++passed_over_["clipping path"];
    apply_transform(node, css, frame);
    for (char const* const property : {"d", "r", "rx", "ry", "cx", "cy", "x", "y", "width", "height"}) {
      if (css.contains(property) &&
          (name == "path" ? property[0] == 'd' : among(name, {"rect", "circle", "ellipse"})))
        throw InputError(std::string("the ") + property +
                         " of a shape is not read from CSS; make it an attribute");
    }
    if (shape) return written_ != nullptr ? write(node, name, frame) : draw(node, name, frame);
    if (name == "use") return follow(node, frame);
    if (written_ != nullptr && node != root_ && among(name, {"svg", "symbol"})) {
      if (view_box(node)) refuse_inexact("the viewBox of an inner <" + std::string(name) + '>');
      frame.transforms += " translate(" + plain(node, "x") + plain(node, "y") + ')';
    }
    if (node != root_ && among(name, {"svg", "symbol"})) enter_viewport(node, user, frame);
    for (pugi::xml_node const child : node.children()) {
      bool const needs_more =
          name == "switch" && (!meets_conditions(child) || name_of(child) == "foreignObject");
      needs_more ? pay_for(child) : visit(child, frame);
      if (name == "switch" && !needs_more && child.type() == pugi::node_element &&
          !among(name_of(child), {"title", "desc", "metadata"}))
        break;
    }
  }

  /// From CSS, or else from the attribute of that name, in lower case.
  static std::string property_of(pugi::xml_node node, Properties const& css, char const* name) {
    auto const found = css.find(name);
    return found != css.end() ? found->second : table::lowered(trim(node.attribute(name).value()));
  }

  /// As for a reader of English, with no extensions.
  static bool meets_conditions(pugi::xml_node node) {
    if (node.attribute("requiredExtensions")) return false;
    for (std::string_view list = node.attribute("systemLanguage").as_string("en"); !list.empty();) {
      std::string_view language = take_until(list, ',');
      if (table::lowered(take_until(language, '-')) == "en") return true;
    }
    return false;
  }

  void apply_transform(pugi::xml_node node, Properties const& css, Frame& frame) const {
    std::string_view const text = trim(node.attribute("transform").value());
    bool const moved = !among(text, {"", "none"}) && !css.contains("transform");
    auto const in_css = [&](char const* name) { return !among(property_of({}, css, name), {"", "none"}); };
    bool const other_origin =
        property_of(node, css, "transform-origin").find_first_not_of("0px% ") != std::string_view::npos ||
        !among(property_of({}, css, "transform-box"), {"", "view-box"});
    if (in_css("transform") || in_css("translate") || in_css("rotate") || in_css("scale") ||
        (moved && other_origin))
      throw InputError(
          "transforms and their origins in CSS are not read; apply them, or use the attribute \"transform\"");
    if (!moved) return;
    auto const matrix = parse_svg_transform(number_list(node, "transform", limits_));
    if (!matrix) refuse_value(node, "transform");
    frame.apply(*matrix);
    if (written_ != nullptr) frame.transforms += ' ' + number_list(node, "transform", limits_);
  }

  void follow(pugi::xml_node use, Frame frame) {
    std::string_view target;
    for (pugi::xml_attribute const attribute : use.attributes()) {
      std::string_view const name = attribute.name();
      if (name == "href" || (target.empty() && name.ends_with(":href"))) target = trim(attribute.value());
    }
    auto const found = target.starts_with('#') ? by_id_.find(target.substr(1)) : by_id_.end();
    if (found == by_id_.end()) {
      ++passed_over_[target.starts_with('#') ? "broken reference" : "external reference"];
      return;
    }
    if (!following_.insert(use).second)
      throw InputError("a <use> element refers to itself, or to one that holds it");
    frame.apply({1, 0, 0, 1, frame.x(use, "x"), frame.y(use, "y")});
    if (written_ != nullptr) frame.transforms += " translate(" + plain(use, "x") + plain(use, "y") + ')';
    visit(found->second, frame, use);
    following_.erase(use);
  }

  /// Fits the view box of an inner <svg> or a <symbol> into its rectangle, as preserveAspectRatio says.
  static void enter_viewport(pugi::xml_node node, pugi::xml_node user, Frame& frame) {
    auto const size = [&](char const* name, double whole) {
      return length(user, name, whole).value_or(length(node, name, whole).value_or(whole));
    };
    frame.apply({1, 0, 0, 1, frame.x(node, "x"), frame.y(node, "y")});
    frame.width = size("width", frame.width);
    frame.height = size("height", frame.height);
    auto const box = view_box(node);
    if (!box) return;
    auto const [x, y, width, height] = *box;
    std::string_view const rule = node.attribute("preserveAspectRatio").value();
    double across = frame.width / width;
    double down = frame.height / height;
    if (!contains(rule, "none"))
      across = down = contains(rule, "slice") ? std::max(across, down) : std::min(across, down);
    auto const share = [&](char const* least, char const* most) {
      return contains(rule, least) ? 0 : contains(rule, most) ? 1 : 0.5;
    };
    frame.apply({across, 0, 0, down, share("xMin", "xMax") * (frame.width - across * width) - across * x,
                 share("YMin", "YMax") * (frame.height - down * height) - down * y});
    frame.width = width;
    frame.height = height;
  }

  void draw(pugi::xml_node node, std::string_view name, Frame const& frame) {
    pen_.start_path(frame.matrix);
    auto const path = [&](std::string const& data, char const* attribute) {
      if (!parse_svg_path(data, [&](SvgStep const& step) { pen_.draw(step); })) refuse_value(node, attribute);
    };
    if (name == "path") {
      if (trim(node.attribute("d").value()) != "none")
        path(with_positive_radii(number_list(node, "d", limits_)), "d");
    } else if (name.starts_with("poly")) {
      std::string const points = number_list(node, "points", limits_);
      if (points.find_first_not_of("0123456789+-.eE, \t\n") != std::string::npos)
        refuse_value(node, "points");
      if (!trim(points).empty()) path('M' + points + (name == "polygon" ? "Z" : ""), "points");
    } else if (name == "line") {
      pen_.draw({'M', {frame.x(node, "x1"), frame.y(node, "y1")}});
      pen_.draw({'L', {frame.x(node, "x2"), frame.y(node, "y2")}});
    } else {
      // Either radius stands in for the other.
      auto const across = name == "circle"
                              ? length(node, "r", std::hypot(frame.width, frame.height) / std::sqrt(2.0))
                              : length(node, "rx", frame.width);
      auto const down = name == "circle" ? across : length(node, "ry", frame.height);
      double const rx = across.value_or(down.value_or(0));
      double const ry = down.value_or(rx);
      name == "rect"
          ? rounded_box(frame.x(node, "x"), frame.y(node, "y"), frame.x(node, "width"),
                        frame.y(node, "height"), rx, ry)
          : rounded_box(frame.x(node, "cx") - rx, frame.y(node, "cy") - ry, 2 * rx, 2 * ry, rx, ry);
    }
  }

  [[noreturn]] static void refuse_inexact(std::string const& what) {
    throw InputError(what + " cannot be read exactly; convert it to lines and Bézier paths, or remove it");
  }

  /// The digits of a length in user units, between blanks.
  static std::string plain(pugi::xml_node node, char const* attribute) {
    std::string_view text = trim(node.attribute(attribute).value());
    if (text.ends_with("px")) text.remove_suffix(2);
    if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos)
      refuse_inexact("the unit of " + text::cited(text));
    return ' ' + std::string(text.empty() ? "0" : text) + ' ';
  }

  void write(pugi::xml_node node, std::string_view name, Frame const& frame) {
    auto const of = [&](char const* attribute) { return plain(node, attribute); };
    auto const is_positive = [&](char const* attribute) { return frame.x(node, attribute) > 0; };
    WrittenShape shape{frame.transforms, {}};
    if (name == "path" && trim(node.attribute("d").value()) != "none")
      shape.path = number_list(node, "d", limits_);
    if (name.starts_with("poly") && !trim(node.attribute("points").value()).empty())
      shape.path = 'M' + number_list(node, "points", limits_) + (name == "polygon" ? "Z" : "");
    if (name == "line") shape.path = 'M' + of("x1") + of("y1") + of("x2") + of("y2");
    if (name == "rect" && is_positive("width") && is_positive("height")) {
      if (is_positive("rx") || is_positive("ry")) refuse_inexact("a <rect> with round corners");
      shape.path = 'M' + of("x") + of("y") + 'h' + of("width") + 'v' + of("height") + 'H' + of("x") + 'Z';
    }
    char const* const across = name == "circle" ? "r" : node.attribute("rx") ? "rx" : "ry";
    char const* const down = name != "circle" && node.attribute("ry") ? "ry" : across;
    bool const is_round = among(name, {"circle", "ellipse"}) && is_positive(across) && is_positive(down);
    if (is_round)
      shape.transforms += " translate(" + of("cx") + of("cy") + ") scale(" + of(across) + of(down) + ')';
    effort_left_ -= static_cast<double>(shape.transforms.size()) / 16;
    if (is_round || !trim(shape.path).empty()) written_->push_back(std::move(shape));
  }

  /// An ellipse is a box that is all corners.
  void rounded_box(double x, double y, double width, double height, double rx, double ry) {
    if (!(width > 0 && height > 0)) return;
    bool const round = rx > 0 && ry > 0;
    rx = round ? std::min(rx, width / 2) : 0;
    ry = round ? std::min(ry, height / 2) : 0;
    auto const side = [&](bool straight, double x1, double y1, double x2, double y2) {
      if (straight) pen_.draw({'L', {x1, y1}});
      pen_.draw({'A', {rx, ry, 0, 0, 1, x2, y2}});
    };
    pen_.draw({'M', {x + rx, y}});
    side(width > 2 * rx, x + width - rx, y, x + width, y + ry);
    side(height > 2 * ry, x + width, y + height - ry, x + width - rx, y + height);
    side(width > 2 * rx, x + rx, y + height, x, y + height - ry);
    side(height > 2 * ry, x, y + ry, x + rx, y);
    pen_.draw({'Z', {}});
  }

  pugi::xml_document document_;
  pugi::xml_node root_ = document_.document_element();
  Limits limits_;
  SvgPen pen_;
  double effort_left_;
  std::set<std::string, std::less<>> prefixes_;  // Those that stand for SVG, such as "svg:"
  Styles styles_;
  std::map<std::string_view, pugi::xml_node> by_id_;
  std::set<pugi::xml_node> following_;
  std::map<std::string, std::size_t> passed_over_;
  std::vector<WrittenShape>* written_ = nullptr;  // If set, shapes go here in place of being drawn.
};

}  // namespace
}  // namespace svg

FileContents read_svg(std::string_view bytes, Limits const& limits) {
  return svg::Drawing(bytes, limits).read();
}

std::vector<WrittenShape> written_svg(std::string_view bytes, Limits const& limits) {
  return svg::Drawing(bytes, limits).written();
}

}  // namespace curveproj::detail::readers
