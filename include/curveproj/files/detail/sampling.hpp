#pragma once

// Smooth curves as polylines: one rule for splines, arcs and CAD edges.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/detail/space.hpp"
#include "curveproj/geometry/detail/subdivision.hpp"

namespace curveproj::detail::space {

/// How far a polyline may stray from a span, as a share of the span's own size.
inline constexpr double sampling_tolerance = 1e-4;

inline constexpr char const* sampling_note =
    "smooth curves were sampled to within 1/10000 of the size of each span";

/// Collects the points of one curve, and counts those of all curves against the limit.
class Sampler {
 public:
  using Function = std::function<Vector(double)>;

  explicit Sampler(Limits const& limits) : limits_(limits) {}

  void add(Vector const& point) {
    if (!is_finite(point)) throw InputError("a curve has a point that is not finite");
    if (++count_ > limits_.samples) refuse_more_points(limits_);
    if (points_.empty() || points_.back() != point) points_.push_back(point);
  }

  /// Adds the curve after `from`, up to `to`. It must be smooth there, and wind no more than a polynomial of
  /// the given degree.
  void add_span(Function const& curve, double from, double to, int degree = 3) {
    Box box;
    for (int i = 0; i <= 2 * degree; ++i) box.add(curve(std::lerp(from, to, 0.5 * i / degree)));
    // The second term keeps rounding errors from being taken for bends.
    double const tolerance = sampling_tolerance * box.diagonal() + 1e-13 * norm(box.greatest);
    int const parts = (degree + 2) / 3;
    std::vector<double> first;
    for (int i = 0; i <= parts; ++i) first.push_back(std::lerp(from, to, 1.0 * i / parts));
    Line line([&](std::vector<double> const& parameters) { return points_on(curve, parameters); }, first);
    // The worst point may lie between those tried, and be a little further off.
    auto const strays = [&](Line::Step const& step) { return Line::deviation(step) > 0.9 * tolerance; };
    for (int round = 0; round < most_rounds && line.halve(strays); ++round) {
      if (count_ + line.points().size() - 1 > limits_.samples) refuse_more_points(limits_);
    }
    std::for_each(line.points().begin() + 1, line.points().end(), [&](Vector const& point) { add(point); });
  }

  /// The points since the last call.
  [[nodiscard]] std::vector<Vector> take() { return std::exchange(points_, {}); }

 private:
  using Line = Subdivision<double, 3>;
  static constexpr int most_rounds = 40;

  std::vector<Vector> points_on(Function const& curve, std::vector<double> const& parameters) {
    std::vector<Vector> points(parameters.size());
    std::transform(parameters.begin(), parameters.end(), points.begin(), curve);
    if (auto const bad = std::find_if_not(points.begin(), points.end(), is_finite); bad != points.end())
      add(*bad);
    return points;
  }

  Limits limits_;
  std::vector<Vector> points_;
  std::size_t count_ = 0;
};

}  // namespace curveproj::detail::space
