#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/drawing/detail/svg_view.hpp"
#include "curveproj/drawing/svg.hpp"
#include "curveproj/files/detail/characters.hpp"

namespace curveproj {
namespace detail::svg {

inline constexpr double panel_side = 400;
inline constexpr double margin = 20;
inline constexpr double panel_top = 44;

struct Pen {
  std::string_view colour;
  double width;
  double dot_radius;
};

inline constexpr Pen object_pen{"#333a45", 1.8, 3};
inline constexpr Pen image_pen{"#8fc1ee", 5, 3.5};
inline constexpr Pen projection_pen{"#c8321e", 1.3, 1.6};
inline constexpr Pen contradicted_pen{"#ffc400", 6, 4};
inline constexpr Pen axis_pen{"#1f9d55", 0.8, 3};
// Thinner and brighter, so that a photograph shows under them.
inline constexpr Pen traced_pen{"#2fa8ff", 1.6, 1.6};
inline constexpr Pen overlay_pen{"#ff3b1e", 0.7, 1};

/// With one decimal, whatever the locale.
[[nodiscard]] inline std::string number(double non_negative) {
  long const tenths = std::lround(10 * non_negative);
  return std::to_string(tenths / 10) + (tenths % 10 == 0 ? "" : '.' + std::to_string(tenths % 10));
}

/// At most `most` characters of `text`, as XML character data.
[[nodiscard]] inline std::string escaped(std::string_view text, std::size_t most) {
  std::string out;
  for (char const c : text::shortened(text, most))
    out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '"' ? "&quot;" : std::string{c};
  return out;
}

[[nodiscard]] inline std::string label(Point const& at, std::string_view text,
                                       std::string_view attributes = "", std::size_t most = 56) {
  if (text.empty()) return "";
  return "<text x=\"" + number(at[0]) + "\" y=\"" + number(at[1]) + '"' + std::string(attributes) + '>' +
         escaped(text, most) + "</text>\n";
}

/// A line through points of the page, without those too close together to see.
[[nodiscard]] inline std::string stroke(std::vector<Point> const& points, Pen const& pen) {
  std::string path;
  Point last = points.front();
  for (Point const& p : points) {
    if (!path.empty() && &p != &points.back() && std::hypot(p[0] - last[0], p[1] - last[1]) < 0.5) continue;
    path += (path.empty() ? "M" : "L") + number(p[0]) + ' ' + number(p[1]);
    last = p;
  }
  return "<path d=\"" + path + "\" fill=\"none\" stroke=\"" + std::string(pen.colour) + "\" stroke-width=\"" +
         number(pen.width) + "\"/>\n";
}

[[nodiscard]] inline std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    std::string_view const group = bytes.substr(i, 3);
    unsigned bits = 0;
    for (std::size_t k = 0; k < 3; ++k)
      bits = bits << 8U | (k < group.size() ? static_cast<unsigned char>(group[k]) : 0U);
    for (std::size_t k = 0; k < 4; ++k) out += k <= group.size() ? digits[bits >> (18 - 6 * k) & 63U] : '=';
  }
  return out;
}

/// A view, placed on the page.
struct Panel {
  double left;
  View view;
  bool y_down;

  [[nodiscard]] Point on_page(Point const& local) const {
    return {left + (1 + local[0]) * panel_side / 2,
            panel_top + (1 + (y_down ? local[1] : -local[1])) * panel_side / 2};
  }

  [[nodiscard]] std::string frame(std::string_view caption) const {
    return "<rect x=\"" + number(left) + "\" y=\"" + number(panel_top) + "\" width=\"" + number(panel_side) +
           "\" height=\"" + number(panel_side) + "\" fill=\"none\" stroke=\"#d0d4da\"/>\n" +
           label({left, panel_top + panel_side + margin}, caption);
  }

  [[nodiscard]] std::string draw(Backdrop const& photograph) const {
    auto const [x, y] = on_page(view.local({-0.5, -0.5}));
    double const scale = panel_side / (2 * view.half_side);
    return R"(<image xmlns:xlink="http://www.w3.org/1999/xlink" preserveAspectRatio="none" x=")" + number(x) +
           "\" y=\"" + number(y) + "\" width=\"" + number(scale * static_cast<double>(photograph.width)) +
           "\" height=\"" + number(scale * static_cast<double>(photograph.height)) +
           "\" xlink:href=\"data:image/png;base64," + base64(photograph.png) + "\"/>\n";
  }

  [[nodiscard]] std::string draw(Sketch<2> const& sketch, Pen const& pen) const {
    std::string out;
    for (auto const& branch : sketch.branches) {
      for (auto& piece : visible_pieces(branch, view)) {
        for (Point& p : piece) p = on_page(p);
        out += stroke(piece, pen);
      }
    }
    std::set<Point> taken;  // One dot to a pixel keeps the file small.
    for (Point const& p : sketch.points) {
      if (!drawable(p) || !in_view(view.local(p))) continue;
      auto const [x, y] = on_page(view.local(p));
      if (!taken.insert({std::round(x), std::round(y)}).second) continue;
      out += "<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(pen.dot_radius) +
             "\" fill=\"" + std::string(pen.colour) + "\"/>\n";
    }
    return out;
  }
};

/// Space as seen from above and to one side, with z up, along no axis or diagonal.
[[nodiscard]] inline Point oblique(std::array<double, 3> const& p) {
  return {-0.53 * p[0] + 0.848 * p[1], -0.358 * p[0] - 0.224 * p[1] + 0.906 * p[2]};
}

[[nodiscard]] inline Sketch<2> flattened(Sketch<3> const& object, bool from_above) {
  auto const seen = [&](std::array<double, 3> const& p) {
    return from_above ? Point{p[0], p[1]} : oblique(p);
  };
  Sketch<2> flat;
  for (auto const& branch : object.branches) {
    flat.branches.push_back({.closed = branch.closed});
    for (auto const& p : branch.points) flat.branches.back().points.push_back(seen(p));
  }
  for (auto const& p : object.points) flat.points.push_back(seen(p));
  return flat;
}

[[nodiscard]] inline std::string axes(Point const& origin) {
  std::string out;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::array<double, 3> unit{};
    unit[axis] = 1;
    Point const step = oblique(unit);
    auto const at = [&](double length) {
      return Point{origin[0] + length * step[0], origin[1] - length * step[1]};
    };
    out += stroke({origin, at(22)}, {"#8a919c", 1, 0});
    out += label(at(33), std::string_view("xyz").substr(axis, 1),
                 R"( dy="4" text-anchor="middle" fill="#8a919c")");
  }
  return out;
}

inline void append_points(std::vector<Point>& all, Sketch<2> const& sketch) {
  all.insert(all.end(), sketch.points.begin(), sketch.points.end());
  for (auto const& branch : sketch.branches)
    all.insert(all.end(), branch.points.begin(), branch.points.end());
}

[[nodiscard]] inline std::string object_panel(Picture const& picture) {
  Sketch<2> const object = flattened(picture.object, picture.plane_object);
  std::vector<Point> all;
  append_points(all, object);
  Panel const panel{margin, choose_view(all, picture.crop), false};
  return panel.frame(picture.object_caption) +
         (picture.plane_object ? "" : axes({margin + 30, panel_top + panel_side - 24})) +
         panel.draw(object, object_pen);
}

[[nodiscard]] inline std::string image_panel(Picture const& picture) {
  std::vector<Point> all;
  append_points(all, picture.image);
  std::size_t const in_image = all.size();
  append_points(all, picture.projection);
  Backdrop const& photograph = picture.backdrop;
  bool const over = !photograph.png.empty() && photograph.width > 0 && photograph.height > 0;
  Point const size{static_cast<double>(photograph.width), static_cast<double>(photograph.height)};
  View const view = over ? View{{(size[0] - 1) / 2, (size[1] - 1) / 2}, std::max(size[0], size[1]) / 2}
                         : choose_view(all, picture.crop);
  Panel const panel{2 * margin + panel_side, view, over || picture.y_down};
  Pen const& under = over ? traced_pen : image_pen;
  Pen const& above = over ? overlay_pen : projection_pen;
  auto const key = [&](double offset, std::string_view name, Pen const& pen) {
    Point const at{panel.left + offset, panel_top + panel_side + 2 * margin};
    return stroke({{at[0] + 2, at[1] - 4}, {at[0] + 22, at[1] - 4}}, pen) + label({at[0] + 30, at[1]}, name);
  };
  return (over ? panel.draw(photograph) : "") + panel.frame(picture.image_caption) +
         panel.draw(picture.contradicted, contradicted_pen) + panel.draw(picture.image, under) +
         panel.draw(picture.projection, above) + panel.draw(picture.axes, axis_pen) +
         (in_image > 0 ? key(0, "image", under) : "") +
         (all.size() > in_image ? key(100, "projected object", above) : "") +
         (picture.axes.branches.empty() ? "" : key(260, "axes and mirrors", axis_pen)) +
         (picture.contradicted.branches.empty() ? "" : key(260, "contradicted", contradicted_pen));
}

}  // namespace detail::svg

inline std::string to_svg(Picture const& picture) {
  namespace svg = detail::svg;
  std::string const width = svg::number(2 * svg::panel_side + 3 * svg::margin);
  std::string const height = svg::number(svg::panel_top + svg::panel_side + 2.75 * svg::margin);
  return R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" + width + "\" height=\"" + height +
         "\" viewBox=\"0 0 " + width + ' ' + height +
         R"(" font-family="sans-serif" font-size="13" stroke-linecap="round" stroke-linejoin="round">)" +
         "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" +
         svg::label({svg::margin, 28}, picture.title, " font-size=\"16\"", 92) + svg::object_panel(picture) +
         svg::image_panel(picture) + "</svg>\n";
}

}  // namespace curveproj
