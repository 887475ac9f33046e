#include "curveproj/readers/detail/svg_syntax.hpp"

#include <boost/range/iterator_range.hpp>
#include <svgpp/parser/path_data.hpp>
#include <svgpp/parser/transform_list.hpp>

namespace curveproj::detail::readers {
namespace {

using Absolute = svgpp::tag::coordinate::absolute;

struct Events {
  std::function<void(SvgStep const&)> step{};
  SvgMatrix matrix{1, 0, 0, 1, 0, 0};

  void path_move_to(double x, double y, Absolute) const { step({'M', {x, y}}); }
  void path_line_to(double x, double y, Absolute) const { step({'L', {x, y}}); }
  void path_quadratic_bezier_to(double x1, double y1, double x, double y, Absolute) const {
    step({'Q', {x1, y1, x, y}});
  }
  void path_cubic_bezier_to(double x1, double y1, double x2, double y2, double x, double y, Absolute) const {
    step({'C', {x1, y1, x2, y2, x, y}});
  }
  void path_elliptical_arc_to(double rx, double ry, double degrees, bool large, bool sweep, double x,
                              double y, Absolute) const {
    step({'A', {rx, ry, degrees, large ? 1.0 : 0.0, sweep ? 1.0 : 0.0, x, y}});
  }
  void path_close_subpath() const { step({'Z', {}}); }
  void path_exit() const {}
  void transform_matrix(boost::array<double, 6> const& m) { matrix = {m[0], m[1], m[2], m[3], m[4], m[5]}; }
};

struct ReturnFalse {
  using context_type = Events;

  template <class Attribute, class Value>
  static bool parse_failed(Events const&, Attribute, Value const&) {
    return false;
  }
};

template <class Type, class Attribute>
bool parse(std::string_view text, Events& events) {
  return svgpp::value_parser<Type, svgpp::error_policy<ReturnFalse>>::parse(
      Attribute(), events, boost::make_iterator_range(text.data(), text.data() + text.size()),
      svgpp::tag::source::attribute());
}

}  // namespace

bool parse_svg_path(std::string_view text, std::function<void(SvgStep const&)> const& step) {
  Events events{step};
  return parse<svgpp::tag::type::path_data, svgpp::tag::attribute::d>(text, events);
}

std::optional<SvgMatrix> parse_svg_transform(std::string_view text) {
  Events events;
  if (!parse<svgpp::tag::type::transform_list, svgpp::tag::attribute::transform>(text, events))
    return std::nullopt;
  return events.matrix;
}

}  // namespace curveproj::detail::readers
