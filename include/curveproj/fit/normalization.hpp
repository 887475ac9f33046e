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
#include "curveproj/fit/decomposition.hpp"
#include "curveproj/fit/path.hpp"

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

enum class Weighting { by_point, by_length };

/// Points moved to mean 0 and RMS radius 1: an original is `middle + radius * point`.
template <int N>
struct Centered {
  Path<N> path;
  Vec<N> middle;
  double radius;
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
  return {std::move(path), first + 2 * mean * extent, 2 * radius * extent, covariance / (radius * radius)};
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

  [[nodiscard]] bool nearly_planar() const { return spread[2] < 2e-3; }
};

/// Gives a camera the rank that its kind demands, without moving the object's image noticeably.
inline void complete(CameraMatrix& camera, CameraKind kind, int dimension) {
  if (kind == CameraKind::central && dimension == 2) {
    camera.col(2) =
        camera.col(0).cross(camera.col(1)).normalized() * camera.leftCols<2>().colwise().norm().minCoeff();
  }
  auto const parts = svd(camera.leftCols<3>());
  double const least = std::max(1e-9, 1e-13 * parts.singularValues()[0]);
  for (int k = 0; k < (kind == CameraKind::central ? 3 : 2); ++k) {
    if (parts.singularValues()[k] < least)
      camera.leftCols<3>() += least * parts.matrixU().col(k) * parts.matrixV().col(k).transpose();
  }
  if (kind == CameraKind::parallel) camera.row(2) << 0, 0, 0, 1;
}

/// The fit in the caller's coordinates, from a camera and a mean squared distance in the normalised ones.
[[nodiscard]] inline CameraFit restored(CameraMatrix camera, double cost, CameraKind kind,
                                        WhitenedObject const& object, Centered<2> const& image) {
  camera.leftCols<3>() *= object.scale.cwiseInverse().asDiagonal();
  complete(camera, kind, object.dimension);
  camera.leftCols<3>() *= object.axes.transpose();
  camera.col(3) -= camera.leftCols<3>() * (object.middle / object.radius);
  camera.topRows<2>() = image.radius * camera.topRows<2>() + image.middle * camera.row(2);
  camera.leftCols<3>() /= object.radius;
  if (!camera.allFinite() || !std::isnormal(image.radius / object.radius))
    throw InputError("the object and the image differ too much in size for a camera in double precision");
  CameraFit fit{.matrix = camera, .distance = image.radius * std::sqrt(cost), .found = true, .share_seen = 1};
  if (kind == CameraKind::central && !object.nearly_planar()) {
    try {
      fit.parts = decompose_camera(camera);
    } catch (InputError const&) {
      // Rounding has put the centre at infinity; the fit itself is still good.
    }
  }
  return fit;
}

}  // namespace curveproj::detail::fitting
