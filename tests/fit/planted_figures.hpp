#pragma once

// Random figures with planted maps, and a measure of their distance that shares nothing with the library.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

#include "curveproj/fit/tolerance.hpp"

namespace curveproj::testing::figures {

using Strokes = std::vector<std::vector<Eigen::Vector3d>>;

enum class Sort { open, closed, drawing, polygons };

/// Two spaces of one size for a map, and 3 and 2 for a camera.
struct Question {
  Strokes source;
  Strokes target;
  std::array<int, 2> sizes;
  ToleranceOptions options;
};

template <std::size_t N>
SampledFigure<N> figure_of(Strokes const& strokes) {
  SampledFigure<N> figure;
  for (auto const& stroke : strokes) {
    auto& points = figure.curves.emplace_back().points;
    for (auto const& point : stroke) std::copy_n(point.data(), N, points.emplace_back().begin());
  }
  return figure;
}

inline ToleranceFit answer(Question const& q) {
  if (q.sizes[0] == 2) return fit_map_within(figure_of<2>(q.source), figure_of<2>(q.target), q.options);
  if (q.sizes[1] == 3) return fit_map_within(figure_of<3>(q.source), figure_of<3>(q.target), q.options);
  return fit_camera_within(figure_of<3>(q.source), figure_of<2>(q.target), q.options);
}

inline Strokes moved(Strokes strokes, Eigen::MatrixXd const& matrix) {
  Eigen::Index const rows = matrix.rows() - 1;
  Eigen::Index const columns = matrix.cols() - 1;
  for (auto& stroke : strokes) {
    for (auto& point : stroke) {
      std::array<double, 4> image{};
      for (int i = 0; i <= rows; ++i) {
        image[i] = matrix(i, columns);
        for (int k = 0; k < columns; ++k) image[i] += matrix(i, k) * point[k];
      }
      for (int i = 0; i < 3; ++i) point[i] = i < rows ? image[i] / image[rows] : 0;
    }
  }
  return strokes;
}

/// By brute force, from every `stride`th point of each figure to the other.
inline double largest_distance(Strokes const& a, Strokes const& b, std::size_t stride = 1) {
  double most = 0;
  for (auto const* from : {&a, &b}) {
    for (auto const& stroke : *from) {
      for (std::size_t i = 0; i < stroke.size(); i += stride) {
        double least = HUGE_VAL;
        for (auto const& other : from == &a ? b : a) {
          for (std::size_t k = 1; k < other.size(); ++k) {
            Eigen::Vector3d const step = other[k] - other[k - 1];
            Eigen::Vector3d const offset = stroke[i] - other[k - 1];
            double const share = std::clamp(offset.dot(step) / (step.squaredNorm() + 1e-300), 0.0, 1.0);
            least = std::min(least, (offset - share * step).squaredNorm());
          }
        }
        most = std::max(most, least);
      }
    }
  }
  return std::sqrt(most);
}

class Planter {
 public:
  explicit Planter(std::uint64_t seed) : engine_(seed) {}

  /// In [-1, 1).
  double any() { return static_cast<double>(engine_() >> 11U) * 0x1p-52 - 1; }
  Eigen::Vector3d point(int size) { return {any(), any(), size == 3 ? any() : 0}; }
  Eigen::Matrix3d turn(int size) {
    if (size == 2) return Eigen::AngleAxisd(4 * any(), Eigen::Vector3d::UnitZ()).matrix();
    return Eigen::Quaterniond{any(), any(), any(), any()}.normalized().matrix();
  }

  /// A sum of a few waves, over a whole period or a part of one.
  std::vector<Eigen::Vector3d> wave(int size, bool closed, int count) {
    std::vector<Eigen::Vector3d> points(count + 1, Eigen::Vector3d::Zero());
    int const waves = 3 + static_cast<int>(1.5 * any());
    for (int k = 1; k <= waves; ++k) {
      std::array const terms{point(size), point(size)};
      for (int i = 0; i <= count; ++i) {
        double const t = (closed ? 2 * std::numbers::pi : 4) * k * i / count;
        points[i] += (std::cos(t) * terms[0] + std::sin(t) * terms[1]) / k;
      }
    }
    return points;
  }

  Strokes figure(Sort sort, int size) {
    if (sort == Sort::open || sort == Sort::closed) return {wave(size, sort == Sort::closed, 200)};
    Strokes strokes;
    for (int left = 4 + static_cast<int>(2 * any()); left > 0; --left) {
      bool const straight = sort == Sort::polygons || left % 2 == 0;
      strokes.push_back(straight ? std::vector{point(size), point(size), point(size)}
                                 : wave(size, any() > 0, 80));
      Eigen::Vector3d const place = point(size);
      for (auto& p : strokes.back()) p = 0.6 * p + place;
    }
    return strokes;
  }

  /// It stretches by up to 7 to 1, and its depths over the figure differ by up to 9 to 1.
  Eigen::MatrixXd matrix(Question const& q) {
    auto const [size, rows] = q.sizes;
    ToleranceOptions const& o = q.options;
    bool const camera = size != rows;
    bool const free = camera ? o.camera <= CameraKind::parallel && !o.calibration.intrinsics
                             : o.group != Group::euclidean && o.group != Group::similarity;
    Eigen::Matrix3d const pose = turn(size);
    Eigen::Matrix3d linear = pose;
    Eigen::Vector3d stretch = point(rows).array().exp();
    if (o.group == Group::equiaffine) stretch[0] /= stretch.prod();
    if (free) linear = turn(rows) * stretch.asDiagonal() * pose;
    if (camera ? o.camera == CameraKind::scaled_orthographic : o.group == Group::similarity)
      linear *= std::exp(2 * any());
    if (!camera && o.reflections && any() > 0) linear.col(0) *= -1;
    Eigen::MatrixXd result = Eigen::MatrixXd::Zero(rows + 1, size + 1);
    result.topLeftCorner(rows, size) = linear.topLeftCorner(rows, size);
    result.col(size).head(rows) = point(rows).head(rows);
    result(rows, size) = 1;
    if (camera ? o.camera != CameraKind::central : o.group != Group::projective) return result;
    Eigen::Vector3d const forward = camera ? pose.row(2) : point(size).normalized();
    double reach = 0;
    for (auto const& stroke : q.source)
      for (auto const& p : stroke) reach = std::max(reach, std::abs(forward.dot(p)));
    result.row(rows).head(size) = forward.head(size);
    result(rows, size) = reach / (0.45 + 0.35 * any());
    // The translation comes after the perspective, so that it does not change the orientation.
    for (int i = 0; i < rows && !camera; ++i)
      result.row(i).head(size) += result(i, size) / result(rows, size) * forward.head(size).transpose();
    return o.calibration.intrinsics ? Eigen::MatrixXd(o.calibration.intrinsics->lazyProduct(result)) : result;
  }

  /// The target is cut, ordered and directed anew, and each of its points is moved by up to a third of the
  /// tolerance, which is from 1/100000 to 1/100 of its size.
  Question planted(Sort sort, std::array<int, 2> sizes, ToleranceOptions const& options) {
    Question q{figure(sort, sizes[0]), {}, sizes, options};
    Eigen::AlignedBox3d box;
    for (auto stroke : moved(q.source, matrix(q))) {
      for (auto const& p : stroke) box.extend(p);
      if (any() > 0) std::reverse(stroke.begin(), stroke.end());
      auto const cut =
          1 + static_cast<std::ptrdiff_t>((any() + 1) / 2 * static_cast<double>(stroke.size() - 2));
      if (sort == Sort::closed) {
        std::rotate(stroke.begin(), stroke.begin() + cut, stroke.end() - 1);
        stroke.back() = stroke.front();
      } else if (sort != Sort::open && any() > 0) {
        q.target.emplace_back(stroke.begin() + cut, stroke.end());
        stroke.resize(cut + 1);
      }
      q.target.insert(q.target.begin(), stroke);
    }
    q.options.tolerance = box.sizes().maxCoeff() * std::pow(10, -3.5 + 1.5 * any());
    for (auto& stroke : q.target)
      for (auto& p : stroke)
        p += q.options.tolerance / 3 * std::sqrt(std::abs(any())) * point(sizes[1]).normalized();
    return q;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace curveproj::testing::figures
