#pragma once

// Draws the steps of SVG paths as polylines.

#include <array>
#include <cmath>
#include <numbers>
#include <svgpp/utility/arc_endpoint_to_center.hpp>
#include <utility>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/files/detail/spline.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"
#include "curveproj/readers/detail/svg_syntax.hpp"

namespace curveproj::detail::readers {

class SvgPen {
 public:
  explicit SvgPen(Limits const& limits) : sampler_(limits) {}

  /// Ends the path so far. The next starts with a move, and is drawn through `matrix`.
  void start_path(SvgMatrix const& matrix) {
    lift();
    matrix_ = matrix;
  }

  void draw(SvgStep const& step) {
    auto const& a = step.arguments;
    if (step.command == 'M') {
      lift();
      start_ = at_ = {a[0], a[1]};
      return;
    }
    if (!down_) sampler_.add(placed(at_));
    down_ = true;
    if (step.command == 'L') line_to({a[0], a[1]});
    if (step.command == 'Q') bezier({at_, {a[0], a[1]}, {a[2], a[3]}});
    if (step.command == 'C') bezier({at_, {a[0], a[1]}, {a[2], a[3]}, {a[4], a[5]}});
    if (step.command == 'A')
      arc(a[0], a[1], a[2] * std::numbers::pi / 180, a[3] != 0, a[4] != 0, {a[5], a[6]});
    if (step.command == 'Z') {
      // Rounded relative steps seldom come back exactly.
      if (std::hypot(at_[0] - start_[0], at_[1] - start_[1]) > 1e-12 * std::hypot(at_[0], at_[1]))
        line_to(start_);
      at_ = start_;
      lift();
    }
  }

  [[nodiscard]] bool has_sampled() const { return sampled_; }

  [[nodiscard]] std::vector<Polyline<3>> curves(Limits const& limits) {
    lift();
    return network_.curves(limits);
  }

 private:
  using Point = std::array<double, 2>;

  [[nodiscard]] space::Vector placed(Point const& p) const {
    auto const [a, b, c, d, e, f] = matrix_;
    return {a * p[0] + c * p[1] + e, b * p[0] + d * p[1] + f, 0};
  }

  void lift() {
    if (down_) network_.add_samples(sampler_.take());
    down_ = false;
  }

  void line_to(Point const& end) { sampler_.add(placed(at_ = end)); }

  void bezier(std::vector<Point> const& points) {
    std::vector<space::Spline::Weighted> controls;
    controls.reserve(points.size());
    for (Point const& point : points) controls.push_back({placed(point)[0], placed(point)[1], 0, 1});
    sample(space::bezier_spline(points.size() - 1, std::move(controls), {}), 0, 1, sampler_);
    at_ = points.back();
    sampled_ = true;
  }

  void arc(double rx, double ry, double tilt, bool large, bool sweep, Point const& end) {
    using std::numbers::pi;
    if (rx == 0 || ry == 0 || at_ == end) return line_to(end);
    Point centre{};
    double from = 0;
    double to = 0;
    svgpp::arc_endpoint_to_center(at_[0], at_[1], end[0], end[1], rx, ry, tilt, large, sweep, centre[0],
                                  centre[1], from, to);
    if (sweep != (to > from) && (to != from || large)) to += sweep ? 2 * pi : -2 * pi;
    auto const curve = [&](double angle) {
      if (angle == to) return placed(end);
      double const x = rx * std::cos(angle);
      double const y = ry * std::sin(angle);
      return placed({centre[0] + x * std::cos(tilt) - y * std::sin(tilt),
                     centre[1] + x * std::sin(tilt) + y * std::cos(tilt)});
    };
    sampler_.add_span(curve, from, to);
    at_ = end;
    sampled_ = true;
  }

  space::Sampler sampler_;
  space::CurveNetwork network_;
  SvgMatrix matrix_{};
  Point start_{};
  Point at_{};
  bool down_ = false;
  bool sampled_ = false;
};

}  // namespace curveproj::detail::readers
