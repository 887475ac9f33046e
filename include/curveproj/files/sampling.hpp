#pragma once

// Smooth curves as polylines: one rule for splines, arcs and CAD edges.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/space.hpp"

namespace curveproj::detail::space {

/// How far a polyline may stray from a span, as a share of the span's own size.
inline constexpr double sampling_tolerance = 1e-4;

inline constexpr char const* sampling_note =
    "smooth curves were sampled to within 1/10000 of the size of each span";

[[noreturn]] inline void refuse_more_points(Limits const& limits) {
  throw LimitError("more points than the limit of " + std::to_string(limits.samples));
}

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
    for (int i = 0; i < parts; ++i) {
      auto const at = [&](double step) {
        double const t = std::lerp(from, to, step / parts);
        return Sample{t, curve(t)};
      };
      bisect(curve, at(i), at(i + 0.5), at(i + 1), tolerance, 0);
    }
  }

  /// The points since the last call.
  [[nodiscard]] std::vector<Vector> take() { return std::exchange(points_, {}); }

 private:
  struct Sample {
    double t;
    Vector point;
  };

  void bisect(Function const& curve, Sample const& a, Sample const& middle, Sample const& b, double tolerance,
              int depth) {
    auto const between = [&](Sample const& p, Sample const& q) {
      double const t = p.t / 2 + q.t / 2;
      return Sample{t, curve(t)};
    };
    Vector const chord = difference(b.point, a.point);
    auto const strays = [&](Sample const& sample) {
      if (!is_finite(sample.point)) add(sample.point);
      double const along = dot(difference(sample.point, a.point), chord) / dot(chord, chord);
      Vector const nearest = moved(a.point, along > 0 ? std::min(along, 1.0) : 0, chord);
      // The worst point may lie between those tried, and be a little further off.
      return distance(sample.point, nearest) > 0.9 * tolerance;
    };
    Sample const left = between(a, middle);
    Sample const right = between(middle, b);
    if (depth >= 40 || !(strays(middle) || strays(left) || strays(right))) return add(b.point);
    bisect(curve, a, left, middle, tolerance, depth + 1);
    bisect(curve, middle, right, b, tolerance, depth + 1);
  }

  Limits limits_;
  std::vector<Vector> points_;
  std::size_t count_ = 0;
};

}  // namespace curveproj::detail::space
