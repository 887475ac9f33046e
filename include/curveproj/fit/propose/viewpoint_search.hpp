#pragma once

// First guesses without correspondences. Once the centre is chosen, the picture is known up to a map of the
// plane, so only viewpoints are searched: whitening removes the affine part of that map, length along the
// whitened curves pairs their points, and the rest of the camera is linear.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include "curveproj/fit/detail/path.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// Maps the path linearly so that its covariance, weighted by length, is near a multiple of the identity, and
/// returns the map. `blur` is a variance added in every direction, so that a thin path's noise is not blown
/// up.
inline Eigen::Matrix2d whiten(Path<2>& path, double blur) {
  Eigen::Matrix2d whole = Eigen::Matrix2d::Identity();
  // Each round changes the lengths that the next one weighs by.
  for (int round = 0; round < 3; ++round) {
    double total = 1e-300;
    Vec<2> sum = Vec<2>::Zero();
    Eigen::Matrix2d squares = Eigen::Matrix2d::Zero();
    for (int i = 0; i < path.size(); ++i) {
      Vec<2> const step = path.step(i);
      Vec<2> const middle = path.points[i] + step / 2;
      double const length = step.norm();
      total += length;
      sum += length * middle;
      squares += (length * middle) * middle.transpose() + (length / 12 * step) * step.transpose();
    }
    Vec<2> const mean = sum / total;
    Eigen::Matrix2d const c = squares / total - mean * mean.transpose() + blur * whole * whole.transpose();
    // The inverse of the Cholesky factor.
    double const first = std::sqrt(c(0, 0));
    double const slope = c(0, 1) / c(0, 0);
    double const second = std::sqrt(c(1, 1) - slope * c(0, 1));
    Eigen::Matrix2d const map{{1 / first, 0}, {-slope / second, 1 / second}};
    for (auto& point : path.points) point = map * point;
    whole = map * whole;
  }
  return whole;
}

struct Viewpoint {
  Vec<3> direction;    ///< A unit vector, in whitened coordinates
  Vec<3> perspective;  ///< The start of the camera's last row
};

/// Directions on a Fibonacci spiral, each at its own distance, from infinity down to 1.4 times the object's
/// reach. `scale` leads back to unwhitened space, where a real camera's axis points at the object.
[[nodiscard]] inline std::vector<Viewpoint> viewpoints(Path<3> const& object, Vec<3> const& scale,
                                                       bool central, int count = 400) {
  if (!central) count /= 2;
  double reach = 1e-9;
  for (auto const& point : object.points) reach = std::max(reach, point.cwiseProduct(scale).norm());
  std::vector<Viewpoint> result;
  for (int i = 0; i < count; ++i) {
    // Opposite directions give one parallel view.
    double const z = 1 - (central ? 2 : 1) * (i + 0.5) / count;
    double const angle = 2 * std::numbers::pi * std::numbers::phi * i;
    Vec<3> const direction(std::sqrt(1 - z * z) * std::cos(angle), std::sqrt(1 - z * z) * std::sin(angle), z);
    double const nearness =
        central ? 0.7 * std::pow(std::fmod(i * std::numbers::sqrt2, 1.0), 1.5) / reach : 0;
    result.push_back({direction, nearness * direction.cwiseProduct(scale).normalized().cwiseProduct(scale)});
  }
  return result;
}

/// That of a rough camera, and six about it.
[[nodiscard]] inline std::vector<Viewpoint> viewpoints_near(CameraMatrix const& start) {
  constexpr double spread = 0.25;  // In radians: about the spacing of the viewpoints above
  Vec<3> const direction = ray_through(start, project(start, Vec<3>::Zero()));
  Vec<3> const perspective = axis(start, 2) / start(2, 3);
  if (!direction.allFinite() || direction.isZero()) return {};
  std::vector<Viewpoint> result{{direction, perspective}};
  for (int i = 0; i < 6; ++i) {
    Vec<3> const aside = Eigen::AngleAxisd(i * std::numbers::pi / 3, direction) * direction.unitOrthogonal();
    result.push_back({(direction + spread * aside).normalized(), perspective});
  }
  return result;
}

class ViewpointSearch {
 public:
  /// Both paths are closed, or both open. They are compared at `count` nodes.
  ViewpointSearch(Path<3> const& object, Path<2> image, double noise, int count)
      : object_(object), coarse_(object), count_(count) {
    if (object.size() > 2 * count) {
      coarse_positions_ = even_positions(object, 2 * count);
      coarse_ = object.resampled(coarse_positions_);
      coarse_positions_.push_back(object.size());
    }
    whitening_ = whiten(image, 4.0 * noise * noise + 1e-5);
    Path<2> const nodes = image.resampled(even_positions(image, count));
    for (auto const& node : nodes.points) mean_ += node / count;
    for (auto const& node : nodes.points) variance_ += (node - mean_).squaredNorm() / count;
    for (int reversed = 0; reversed < 2; ++reversed) {
      nodes_[reversed].resize(2 * count, 2);
      for (int i = 0; i < 2 * count; ++i)
        nodes_[reversed].row(i) =
            nodes.points[reversed ? reversed_node(i % count, count, image.closed) : i % count] - mean_;
    }
  }

  /// Up to `most` clearly different cameras, the most promising first.
  [[nodiscard]] std::vector<Candidate> best(std::vector<Viewpoint> const& from, std::size_t most) const {
    std::vector<Candidate> all;
    for (auto const& viewpoint : from) try_viewpoint(viewpoint, all);
    sort_by_cost(all);
    std::vector<Candidate> kept;
    constexpr double apart = 0.25;
    for (auto const& candidate : all) {
      auto const alike = [&](Candidate const& other) {
        return other.reversed == candidate.reversed && (other.camera - candidate.camera).norm() < apart;
      };
      if (std::none_of(kept.begin(), kept.end(), alike)) kept.push_back(candidate);
      if (kept.size() == most) break;
    }
    for (auto& candidate : kept)
      candidate.camera.topRows<2>() = whitening_.inverse() * candidate.camera.topRows<2>();
    return kept;
  }

 private:
  /// Appends a camera, to the whitened image, for each direction and each locally best shift.
  void try_viewpoint(Viewpoint const& viewpoint, std::vector<Candidate>& found) const {
    // Dividing by the depth sends the centre to infinity, which leaves an affine camera to find.
    auto const divided = [&](Vec<3> const& point) -> Vec<3> {
      return point / (1 + viewpoint.perspective.dot(point));
    };
    Vec<3> const right = viewpoint.direction.unitOrthogonal();
    CameraMatrix view = CameraMatrix::Zero();
    view.leftCols<3>() << right.transpose(), viewpoint.direction.cross(right).transpose(),
        viewpoint.perspective.transpose();
    view(2, 3) = 1;
    Path<2> seen = project(view, coarse_);
    whiten(seen, 1e-5);
    std::vector<double> const positions = even_positions(seen, count_);

    Eigen::MatrixX3d nodes(count_, 3);
    Vec<3> mean = Vec<3>::Zero();
    Eigen::Matrix3d squares = 1e-6 * Eigen::Matrix3d::Identity();
    for (int i = 0; i < count_; ++i) {
      Vec<3> const node = divided(coarse_.at(positions[i]));
      nodes.row(i) = node;
      mean += node / count_;
      squares += node / count_ * node.transpose();
    }
    Eigen::Matrix3d const inverse = (squares - mean * mean.transpose()).inverse();

    int const shifts = coarse_.closed ? count_ : 1;
    std::vector<Eigen::Matrix<double, 2, 3>> maps(shifts);
    std::vector<double> costs(shifts);
    for (int reversed = 0; reversed < 2; ++reversed) {
      for (int shift = 0; shift < shifts; ++shift) {
        Eigen::Matrix<double, 2, 3> moments;
        for (int row = 0; row < 2; ++row) {
          for (int k = 0; k < 3; ++k)
            moments(row, k) =
                nodes.col(k).dot(nodes_[reversed].col(row).segment(count_ - shift, count_)) / count_;
        }
        maps[shift] = moments * inverse;
        costs[shift] = variance_ - maps[shift].cwiseProduct(moments).sum();
      }
      for (int shift = 0; shift < shifts; ++shift) {
        if (costs[shift] > costs[wrap(shift - 1, shifts)] || costs[shift] > costs[wrap(shift + 1, shifts)])
          continue;
        Vec<2> const offset = mean_ - maps[shift] * mean;
        CameraMatrix camera = view;
        camera.topRows<2>() << maps[shift] + offset * viewpoint.perspective.transpose(), offset;
        found.push_back({camera, costs[shift], reversed == 1, on_object(positions[shift])});
      }
    }
  }

  [[nodiscard]] double on_object(double position) const {
    int const i = static_cast<int>(position);
    if (!coarse_positions_.empty() && i < coarse_.size())
      position = std::lerp(coarse_positions_[i], coarse_positions_[i + 1], position - i);
    return std::fmod(position, object_.size());
  }

  Path<3> const& object_;
  Path<3> coarse_;                        // The object, with no more points than the comparison needs
  std::vector<double> coarse_positions_;  // Of those points on the object; empty when they are all of its own
  int count_;
  Eigen::Matrix2d whitening_;
  Vec<2> mean_ = Vec<2>::Zero();
  double variance_ = 0;
  std::array<Eigen::MatrixX2d, 2> nodes_;  // Whitened and centred, forward and reversed, each twice round
};

}  // namespace curveproj::detail::fitting
