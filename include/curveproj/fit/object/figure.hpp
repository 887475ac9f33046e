#pragma once

// A source or a target of a fit within a tolerance: in normalised coordinates, at two levels of detail.

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/detail/wire.hpp"
#include "curveproj/fit/tolerance.hpp"

namespace curveproj::detail::fitting {

/// It leaves the sampling error out.
[[nodiscard]] inline SampledFigure<3> under(Map const& map, SampledFigure<3> figure) {
  for (Polyline<3>& curve : figure.curves)
    for (auto& point : curve.points) Eigen::Map<Vec<3>>(point.data()) = mapped(map, Vec<3>(point.data()));
  return {std::move(figure.curves)};
}

class Figure {
 public:
  int size;              ///< 2 in the plane, 3 in space
  WhitenedObject frame;  ///< In its true proportions
  Map to_local = Map::Identity();
  Map to_axes = Map::Identity();  ///< From local coordinates to the principal axes
  Vec<3> reach;                   ///< Half its extent along each of those
  double error;                   ///< Of the sampling
  Wire fine{};
  Wire outline{};                      ///< Through some of the same points
  std::vector<Polyline<3>> strokes{};  ///< The outline, in the caller's coordinates
  Points probes{};                     ///< A few of the outline's points

  /// A source is turned onto its axes, and a target is not, since a calibration refers to its x and y.
  Figure(SampledFigure<3> const& given, int dimension, bool is_source, std::string const& name,
         ToleranceOptions const& options)
      : size(dimension),
        frame(frame_of(given, dimension, name, options.limits)),
        error(given.sampling_error / frame.radius) {
    (is_source ? to_local : to_axes).topLeftCorner<3, 3>() = frame.axes.transpose();
    to_local.topRows<3>() /= frame.radius;
    to_local.col(3).head<3>() = -to_local.topLeftCorner<3, 3>() * frame.middle;
    Eigen::AlignedBox3d box;
    for (Polyline<3> const& curve : given.curves) {
      for (std::size_t i = 0; i < curve.points.size(); ++i) {
        if (i == 0 || options.matched) paths_.emplace_back();
        paths_.back().push_back(to_local.topLeftCorner<3, 3>() *
                                (Vec<3>(curve.points[i].data()) - frame.middle));
        box.extend(mapped(to_axes, paths_.back().back()));
      }
      if (curve.closed && curve.points.size() > 2 && !options.matched)
        paths_.back().push_back(Vec<3>(paths_.back().front()));
    }
    reach = box.sizes() / 2;
    if (!options.matched && std::ranges::all_of(paths_, [](Points const& path) { return path.size() < 2; }))
      throw InputError("the " + name + " has only lone points; lists of points must be matched");
  }

  /// The number of axes along which it reaches further than `thickness`.
  [[nodiscard]] int dimension(double thickness) const {
    return reach[2] > thickness ? 3 : reach[1] > thickness ? 2 : 1;
  }

  /// Makes the wires. The outline may stray by `grain` along each principal axis.
  void trace(Vec<3> const& grain) {
    constexpr std::size_t probe_count = 48;
    double length = 0;
    for (Points const& path : paths_)
      for (std::size_t i = 1; i < path.size(); ++i) length += (path[i] - path[i - 1]).norm();
    double const step = std::max(longest_step, length / most_steps);
    Map const back = to_local.inverse();
    std::vector<Points> outlines;
    for (Points& path : paths_) {
      path = divided(path, step);
      outlines.push_back(simplified(path, grain, step));
      auto& stroke = strokes.emplace_back();
      for (Vec<3> const& point : outlines.back())
        Eigen::Map<Vec<3>>(stroke.points.emplace_back().data()) = mapped(back, point);
      stroke.closed = path.size() > 3 && (path.front() - path.back()).norm() < grain[0];
      if (stroke.closed) stroke.points.pop_back();
      // Nothing but its ends keeps an arc from sliding along itself.
      if (!stroke.closed && probes.size() < probe_count / 2)
        probes.insert(probes.end(), {path.front(), path.back()});
    }
    fine = wire_of(std::exchange(paths_, {}));
    outline = wire_of(outlines);
    std::size_t const count = outline.points().size();
    for (std::size_t i = 0; i < std::min(count, probe_count); ++i)
      probes.push_back(outline.points()[i * count / std::min(count, probe_count)]);
  }

  /// With points added, so that no step is longer than `step`.
  [[nodiscard]] static Points divided(Points const& path, double step) {
    Points result{path.front()};
    for (std::size_t i = 1; i < path.size(); ++i) {
      int const parts = static_cast<int>(std::ceil((path[i] - path[i - 1]).norm() / step));
      for (int k = parts - 1; k >= 0; --k) result.emplace_back(path[i] + (path[i - 1] - path[i]) * k / parts);
    }
    return result;
  }

 private:
  static constexpr double longest_step = 0.2;  // In radii: a straight edge gets several probes
  static constexpr double most_steps = 2e4;    // That are added to a very long figure

  [[nodiscard]] static WhitenedObject frame_of(SampledFigure<3> const& given, int dimension,
                                               std::string const& name, Limits const& limits) {
    check_curves(given.curves, name, limits);
    if (!(given.sampling_error >= 0)) throw InputError("the sampling error must not be negative");
    std::vector<std::array<double, 3>> all;
    for (auto const& curve : given.curves) all.insert(all.end(), curve.points.begin(), curve.points.end());
    check_points(all, name, 2, limits);
    Centered<3> points = centered<3>(all, false, Weighting::by_point);
    Eigen::Matrix3d const spread = points.covariance;
    points.path = {};
    WhitenedObject result(std::move(points));
    result.restore_proportions();
    double const slant = std::atan2(2 * spread(0, 1), spread(0, 0) - spread(1, 1)) / 2;
    if (dimension == 2)
      result.axes << std::cos(slant), -std::sin(slant), 0, std::sin(slant), std::cos(slant), 0, 0, 0, 1;
    return result;
  }

  /// By the method of Douglas and Peucker. Noise within the grain then adds nothing to the length.
  [[nodiscard]] Points simplified(Points const& path, Vec<3> const& grain, double step) const {
    Eigen::Matrix3d const scale = grain.cwiseInverse().asDiagonal() * to_axes.topLeftCorner<3, 3>();
    Points result{path.front()};
    std::vector<std::size_t> ends{path.size() - 1};
    for (std::size_t first = 0; first + 1 < path.size();) {
      std::size_t const last = ends.back();
      if (last - first > 1024) checkpoint();
      Vec<3> const chord = scale * (path[last] - path[first]);
      std::size_t cut = (path[last] - path[first]).norm() > step ? (first + last) / 2 : first;
      double worst = 1;
      for (std::size_t i = first + 1; i < last; ++i) {
        if (double const gap =
                foot_between(Vec<3>::Zero(), chord, scale * (path[i] - path[first])).squared_distance;
            gap > worst) {
          worst = gap;
          cut = i;
        }
      }
      if (cut > first) {
        ends.push_back(cut);
      } else {
        result.push_back(path[first = last]);
        ends.pop_back();
      }
    }
    return result;
  }

  [[nodiscard]] static Wire wire_of(std::vector<Points> const& paths) {
    Points points;
    std::vector<Wire::Segment> segments;
    for (Points const& path : paths) {
      int const first = static_cast<int>(points.size());
      points.insert(points.end(), path.begin(), path.end());
      if (path.size() == 1) segments.push_back({first, first});
      for (int i = first + 1; i < std::ssize(points); ++i) segments.push_back({i - 1, i});
    }
    return {std::move(points), std::move(segments)};
  }

  std::vector<Points> paths_;  // Until it is traced. A closed one ends on its first point.
};

}  // namespace curveproj::detail::fitting
