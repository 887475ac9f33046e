#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"

namespace curveproj::detail::fitting {

template <int N>
using Vec = Eigen::Matrix<double, N, 1>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

[[nodiscard]] constexpr double squared(double x) { return x * x; }
[[nodiscard]] inline double cross(Vec<2> const& a, Vec<2> const& b) { return a[0] * b[1] - a[1] * b[0]; }

/// The value that `share` of the others lie below; 0 if there are none.
[[nodiscard]] inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  auto const place =
      std::min(static_cast<std::size_t>(share * static_cast<double>(values.size())), values.size() - 1);
  std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(place), values.end());
  return values[place];
}

/// The same numbers on every platform: SplitMix64, of Steele, Lea and Flood.
class Dice {
 public:
  /// The odd factor keeps the streams of neighbouring seeds far apart.
  explicit Dice(std::uint64_t seed = 0) : state_(seed * 0xd1342543de82ef95) {}

  /// In [0, 1).
  double uniform() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return static_cast<double>((z ^ (z >> 31)) >> 11) * 0x1p-53;
  }

  int below(int count) { return static_cast<int>(uniform() * count); }

 private:
  std::uint64_t state_;
};

/// `i` modulo `count`, never negative.
[[nodiscard]] inline int wrap(int i, int count) {
  return i >= 0 && i < count ? i : (i % count + count) % count;
}

/// A polyline to compute with. Segment i runs from point i to point next(i), so the last segment of an open
/// path is a single point. A position is a segment's index plus the fraction of the way along it.
template <int N>
struct Path {
  std::vector<Vec<N>> points{};
  bool closed = false;

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }

  /// Any integer as an index: wrapped round a closed path, and held at the ends of an open one.
  [[nodiscard]] int index(int i) const { return closed ? wrap(i, size()) : std::clamp(i, 0, size() - 1); }
  [[nodiscard]] int next(int i) const { return i + 1 < size() ? i + 1 : closed ? 0 : i; }
  [[nodiscard]] Vec<N> step(int i) const { return points[next(i)] - points[i]; }

  [[nodiscard]] Vec<N> at(double position) const {
    int const segment = static_cast<int>(position);
    int const i = index(segment);
    return points[i] + (position - segment) * step(i);
  }

  [[nodiscard]] double length() const {
    double sum = 0;
    for (int i = 0; i < size(); ++i) sum += step(i).norm();
    return sum;
  }

  [[nodiscard]] Path resampled(std::vector<double> const& positions) const {
    Path result{.points = std::vector<Vec<N>>(positions.size()), .closed = closed};
    for (int i = 0; i < result.size(); ++i) result.points[i] = at(positions[i]);
    return result;
  }
};

/// `count` increasing positions, evenly spaced in length: from end to end of an open path, or once round a
/// closed one from `start`, which is in [0, size).
template <int N>
[[nodiscard]] std::vector<double> even_positions(Path<N> const& path, int count, double start = 0) {
  std::vector<double> lengths(path.size());
  double total = 0;
  for (int i = 0; i < path.size(); ++i) total += lengths[i] = path.step(i).norm();
  double const spacing = total / (path.closed ? count : count - 1);
  int segment = static_cast<int>(start);
  int const last = path.closed ? segment + path.size() : path.size() - 1;
  double along = (start - segment) * lengths[segment];
  auto const length = [&] { return lengths[segment < path.size() ? segment : segment - path.size()]; };
  std::vector<double> positions(count);
  for (double& position : positions) {
    for (; segment < last && along >= length(); ++segment) along -= length();
    position = segment + (length() > 0 ? std::min(along / length(), 1.0) : 0);
    along += spacing;
  }
  return positions;
}

/// Which of `count` nodes, even along the image, comes at place `i` when the image is reversed.
[[nodiscard]] inline int reversed_node(int i, int count, bool closed) {
  return closed ? wrap(-i, count) : count - 1 - i;
}

struct Box {
  Vec<2> low = Vec<2>::Constant(infinity);
  Vec<2> high = Vec<2>::Constant(-infinity);

  void include(Box const& other) {
    low = low.cwiseMin(other.low);
    high = high.cwiseMax(other.high);
  }

  void include(Vec<2> const& point) { include(Box{point, point}); }
  [[nodiscard]] Box grown(double margin) const { return {low.array() - margin, high.array() + margin}; }

  /// The squared distance from a point; infinite for an empty box.
  [[nodiscard]] double gap(Vec<2> const& point) const {
    return (low - point).cwiseMax(point - high).cwiseMax(0.0).squaredNorm();
  }
};

/// The point of a path that is nearest to some other point.
struct Foot {
  int segment = 0;
  double fraction = 0;
  double squared_distance = infinity;

  void take_if_nearer(Path<2> const& path, int candidate, Vec<2> const& point) {
    Vec<2> const step = path.step(candidate);
    Vec<2> const offset = point - path.points[candidate];
    double const along = offset.dot(step);
    double const whole = step.squaredNorm();
    double const t = along <= 0 ? 0 : along >= whole ? 1 : along / whole;
    double const gap = (offset - t * step).squaredNorm();
    if (gap < squared_distance) *this = {candidate, t, gap};
  }
};

[[nodiscard]] inline double depth(CameraMatrix const& camera, Vec<3> const& point) {
  return camera.row(2).head<3>().dot(point) + camera(2, 3);
}

[[nodiscard]] inline Vec<2> project(CameraMatrix const& camera, Vec<3> const& point) {
  return (camera.topLeftCorner<2, 3>() * point + camera.col(3).head<2>()) / depth(camera, point);
}

[[nodiscard]] inline Path<2> project(CameraMatrix const& camera, Path<3> const& path) {
  Path<2> seen{.points = std::vector<Vec<2>>(path.points.size()), .closed = path.closed};
  for (int i = 0; i < path.size(); ++i) seen.points[i] = project(camera, path.points[i]);
  return seen;
}

[[nodiscard]] inline double least_depth(CameraMatrix const& camera, Path<3> const& path) {
  double least = infinity;
  for (auto const& point : path.points) least = std::min(least, depth(camera, point));
  return least;
}

/// The position on `object` whose image is `foot`. Perspective does not keep fractions of a segment.
[[nodiscard]] inline double position_in_space(CameraMatrix const& camera, Path<3> const& object,
                                              Foot const& foot) {
  double const gone = foot.fraction * depth(camera, object.points[foot.segment]);
  double const left = (1 - foot.fraction) * depth(camera, object.points[object.next(foot.segment)]);
  return foot.segment + gone / (gone + left);
}

}  // namespace curveproj::detail::fitting
