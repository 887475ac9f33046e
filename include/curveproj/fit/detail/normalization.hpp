#pragma once

// Checks the input, and moves it to coordinates in which units and offsets are gone.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <Eigen/LU>
#include <Eigen/SVD>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/detail/path.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::fitting {

/// Throws unless the points are finite, within the limit, and `needed` of them are distinct.
template <std::size_t N>
void check_points(std::vector<std::array<double, N>> const& points, std::string const& name,
                  std::size_t needed, Limits const& limits) {
  std::string const has =
      "the " + name + " has " + std::to_string(points.size()) + " point" + (points.size() == 1 ? "" : "s");
  // Paths index with int, up to twice their size.
  std::size_t const most = std::min(limits.samples, std::size_t{1} << 29);
  if (points.size() > most) throw LimitError(has + ", more than the limit of " + std::to_string(most));
  std::set<std::array<double, N>> distinct;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (double const x : points[i]) {
      if (!std::isfinite(x))
        throw InputError("point " + std::to_string(i + 1) + " of the " + name + " has a coordinate that is " +
                         (std::isnan(x) ? "NaN" : "infinite"));
    }
    if (distinct.size() < needed) distinct.insert(points[i]);
  }
  std::string const need = "at least " + std::to_string(needed) + " are needed";
  if (points.size() < needed) throw InputError(has + ", and " + need);
  if (distinct.size() < needed)
    throw InputError(has + ", but they coincide, leaving " + std::to_string(distinct.size()) + " where " +
                     need);
}

/// Throws unless the curves hold at least 2 points and no more than the limit, and none is infinite.
template <std::size_t N>
void check_curves(std::vector<Polyline<N>> const& curves, std::string const& name, Limits const& limits) {
  std::size_t count = 0;
  for (std::size_t c = 0; c < curves.size(); ++c) {
    for (std::size_t i = 0; i < curves[c].points.size(); ++i, ++count) {
      for (double const x : curves[c].points[i]) {
        if (std::isinf(x) || (N == 3 && std::isnan(x)))
          throw InputError("point " + std::to_string(i + 1) +
                           (curves.size() > 1 ? " of curve " + std::to_string(c + 1) : "") + " of the " +
                           name + " has a coordinate that is " + (std::isnan(x) ? "NaN" : "infinite"));
      }
    }
  }
  std::size_t const most = std::min(limits.samples, std::size_t{1} << 29);
  if (count > most)
    throw LimitError("the " + name + " has " + std::to_string(count) + " points, more than the limit of " +
                     std::to_string(most));
  if (count == 0) throw InputError("the " + name + " has no points");
}

enum class Weighting { by_point, by_length };

/// Normalised coordinates: an original is `middle + radius * point`.
template <int N>
struct Frame {
  Vec<N> middle;
  double radius;

  [[nodiscard]] Vec<N> original(Vec<N> const& point) const { return middle + radius * point; }
  [[nodiscard]] Vec<N> normalised(Vec<N> const& point) const { return (point - middle) / radius; }
};

/// Points moved to mean 0 and RMS radius 1.
template <int N>
struct Centered : Frame<N> {
  Path<N> path;
  Eigen::Matrix<double, N, N> covariance;
};

/// The points must not all coincide.
template <int N>
[[nodiscard]] Centered<N> centered(std::vector<std::array<double, std::size_t{N}>> const& points, bool closed,
                                   Weighting weighting) {
  Path<N> path{.closed = closed};
  path.points.reserve(points.size());
  // Halved, and scaled before anything is squared, so that no choice of units overflows or underflows.
  Vec<N> const first(points.front().data());
  double extent = 0;
  for (auto const& point : points) {
    path.points.emplace_back(Vec<N>(point.data()) / 2 - first / 2);
    extent = std::max(extent, path.points.back().cwiseAbs().maxCoeff());
  }
  if (!std::isnormal(extent)) throw InputError("the points are too close together for double precision");
  for (auto& point : path.points) point /= extent;

  std::vector<double> weights(points.size(), weighting == Weighting::by_point ? 1 : 0);
  for (int i = 0; weighting == Weighting::by_length && i < path.size(); ++i)
    for (int const end : {i, path.next(i)}) weights[end] += path.step(i).norm();
  double total = 0;
  Vec<N> mean = Vec<N>::Zero();
  for (int i = 0; i < path.size(); ++i) {
    total += weights[i];
    mean += weights[i] * path.points[i];
  }
  mean /= total;
  Eigen::Matrix<double, N, N> covariance = Eigen::Matrix<double, N, N>::Zero();
  for (int i = 0; i < path.size(); ++i) {
    path.points[i] -= mean;
    covariance += weights[i] / total * path.points[i] * path.points[i].transpose();
  }
  double const radius = std::sqrt(covariance.trace());
  for (auto& point : path.points) point /= radius;
  return {{first + 2 * mean * extent, 2 * radius * extent}, std::move(path), covariance / (radius * radius)};
}

[[nodiscard]] inline Eigen::JacobiSVD<Eigen::Matrix3d> svd(Eigen::Matrix3d const& matrix) {
  return Eigen::JacobiSVD<Eigen::Matrix3d>(matrix, Eigen::ComputeFullU | Eigen::ComputeFullV);
}

/// An object on its principal axes, each scaled to unit spread. A camera absorbs this change exactly, and in
/// these coordinates a change in any of its entries moves the image about equally far.
struct WhitenedObject {
  Path<3> path;
  Vec<3> middle;
  double radius;
  Eigen::Matrix3d axes;  ///< A rotation; its columns are the principal axes, the longest first
  Vec<3> spread;         ///< RMS extent along each axis, as a fraction of the radius
  Vec<3> scale;          ///< What each coordinate was divided by: the spread, unless that would blow up noise
  int dimension = 0;     ///< 1 on a line and 2 in a plane, up to rounding; the other coordinates are 0

  explicit WhitenedObject(Centered<3> object)
      : path(std::move(object.path)), middle(object.middle), radius(object.radius) {
    auto const principal = svd(object.covariance);
    axes = principal.matrixU();
    // Signs that rounding cannot flip.
    for (int k = 0; k < 2; ++k)
      if (axes.col(k).dot(Vec<3>(0.83, 0.47, 0.29)) < 0) axes.col(k) *= -1;
    if (axes.determinant() < 0) axes.col(2) *= -1;
    spread = principal.singularValues().cwiseSqrt();
    scale = spread.cwiseMax(0.01);
    Vec<3> factor = Vec<3>::Zero();
    for (; dimension < 3 && spread[dimension] > 1e-7; ++dimension) factor[dimension] = 1 / scale[dimension];
    for (auto& point : path.points) point = factor.cwiseProduct(axes.transpose() * point);
  }

  /// Leaves the object on its axes, but in its true proportions.
  void restore_proportions() {
    for (auto& point : path.points) point = point.cwiseProduct(scale);
    scale.setOnes();
  }

  [[nodiscard]] Vec<3> normalised(Vec<3> const& point) const {
    return (axes.transpose() * ((point - middle) / radius)).cwiseQuotient(scale);
  }

  [[nodiscard]] Path<3> normalised(Polyline<3> const& curve) const {
    Path<3> result{.closed = curve.closed && curve.points.size() > 2};
    for (auto const& point : curve.points) result.points.push_back(normalised(Vec<3>(point.data())));
    return result;
  }

  [[nodiscard]] Vec<3> original(Vec<3> const& point) const {
    return middle + radius * (axes * Vec<3>(point.cwiseProduct(scale)));
  }

  [[nodiscard]] bool nearly_planar() const { return spread[2] < 2e-3; }
};

}  // namespace curveproj::detail::fitting
