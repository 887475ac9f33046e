#pragma once

// Planted fitting problems, and a brute-force judge that shares no code with the library.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::scenes {

inline constexpr double tau = 2 * std::numbers::pi;

/// The standard distributions differ between libraries; these do not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * std::ldexp(engine_() >> 11, -53);
  }

  double normal() {
    double const radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(uniform(0, tau));
  }

  Eigen::Vector3d vector() { return {normal(), normal(), normal()}; }

  Eigen::Matrix3d rotation() {
    return Eigen::Quaterniond{normal(), normal(), normal(), normal()}.normalized().toRotationMatrix();
  }

 private:
  std::mt19937_64 engine_;
};

template <std::size_t N>
Eigen::Matrix<double, int{N}, 1> vec(std::array<double, N> const& point) {
  return Eigen::Matrix<double, int{N}, 1>(point.data());
}

/// The curve on [0, 1].
template <std::invocable<double> Curve>
Polyline<3> sampled(Curve curve, int count, bool closed) {
  Polyline<3> result{.closed = closed};
  for (int i = 0; i < count; ++i) {
    Eigen::Vector3d const p = curve(static_cast<double>(i) / (closed ? count : count - 1));
    result.points.push_back({p.x(), p.y(), p.z()});
  }
  return result;
}

/// Five harmonics with random amplitudes that fall as 1/k; an open curve is 60% of a loop. `thickness` scales
/// it along a random direction.
inline Polyline<3> random_curve(Random& random, int count, bool closed, double thickness = 1) {
  Eigen::Matrix3d const shape = random.rotation() * Eigen::Vector3d(1, 1, thickness).asDiagonal();
  std::array<Eigen::Vector3d, 10> terms;
  for (auto& term : terms) term = shape * random.vector();
  auto const curve = [&](double t) {
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    for (int k = 1; k <= 5; ++k) {
      double const angle = k * t * (closed ? tau : 0.6 * tau);
      sum += (std::cos(angle) * terms[2 * k - 2] + std::sin(angle) * terms[2 * k - 1]) / k;
    }
    return sum;
  };
  return sampled(curve, count, closed);
}

/// From `distance` times the object's radius away; the image is about 500 px wide.
inline CameraMatrix random_camera(Random& random, Polyline<3> const& object, CameraKind kind,
                                  double distance) {
  Eigen::Vector3d middle = Eigen::Vector3d::Zero();
  for (auto const& point : object.points) middle += vec(point) / static_cast<double>(object.points.size());
  double radius = 0;
  for (auto const& point : object.points) radius = std::max(radius, (vec(point) - middle).norm());
  CameraMatrix pose;
  pose.leftCols<3>() = random.rotation() / radius;
  if (kind == CameraKind::parallel) pose.row(2).setZero();
  pose.col(3) = Eigen::Vector3d(0, 0, distance) - pose.leftCols<3>() * middle;
  Eigen::Matrix3d const intrinsics{
      {250 * distance, 0, 320}, {0, 250 * distance * random.uniform(0.9, 1.1), 240}, {0, 0, 1}};
  return intrinsics * pose;
}

inline Polyline<2> picture(CameraMatrix const& camera, Polyline<3> const& object) {
  Polyline<2> image{.closed = object.closed};
  for (auto const& [x, y, z] : object.points) {
    Eigen::Vector3d const ray = camera * Eigen::Vector4d(x, y, z, 1);
    image.points.push_back({ray.x() / ray.z(), ray.y() / ray.z()});
  }
  return image;
}

/// `count` samples even in length, from a random start and in a random direction, with Gaussian noise.
inline Polyline<2> measured(Random& random, Polyline<2> truth, int count, double noise) {
  if (random.uniform() < 0.5) std::reverse(truth.points.begin(), truth.points.end());
  if (truth.closed) truth.points.push_back(truth.points.front());
  std::vector<double> lengths{0};
  for (std::size_t i = 1; i < truth.points.size(); ++i)
    lengths.push_back(lengths.back() + (vec(truth.points[i]) - vec(truth.points[i - 1])).norm());
  double const start = random.uniform();
  Polyline<2> image{.closed = truth.closed};
  for (int i = 0; i < count; ++i) {
    double const at =
        lengths.back() * (truth.closed ? std::fmod(start + 1.0 * i / count, 1.0) : i / (count - 1.0));
    auto const j = std::upper_bound(lengths.begin(), lengths.end() - 1, at) - lengths.begin();
    double const t = (at - lengths[j - 1]) / (lengths[j] - lengths[j - 1]);
    Eigen::Vector2d const p = (1 - t) * vec(truth.points[j - 1]) + t * vec(truth.points[j]);
    image.points.push_back({p.x() + noise * random.normal(), p.y() + noise * random.normal()});
  }
  return image;
}

inline double two_way_distance(Polyline<2> const& first, Polyline<2> const& second) {
  auto const one_way = [](Polyline<2> const& from, Polyline<2> const& to) {
    double sum = 0;
    for (auto const& [x, y] : from.points) {
      double least = HUGE_VAL;
      for (std::size_t i = 0; i + (to.closed ? 0 : 1) < to.points.size(); ++i) {
        auto const [ax, ay] = to.points[i];
        auto const [bx, by] = to.points[(i + 1) % to.points.size()];
        double const squared = std::max((bx - ax) * (bx - ax) + (by - ay) * (by - ay), 1e-300);
        double const t = std::clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / squared, 0.0, 1.0);
        double const dx = x - ax - t * (bx - ax);
        double const dy = y - ay - t * (by - ay);
        least = std::min(least, dx * dx + dy * dy);
      }
      sum += least;
    }
    return sum / static_cast<double>(from.points.size());
  };
  return std::sqrt((one_way(first, second) + one_way(second, first)) / 2);
}

struct Setup {
  CameraKind kind = CameraKind::central;
  double distance = 4;
  int samples = 400;
  double noise = 0.5;
};

struct Scene {
  Polyline<3> object;
  CameraMatrix camera;
  Polyline<2> image;

  Scene(Random& random, Polyline<3> curve, Setup const& setup = {})
      : object(std::move(curve)),
        camera(random_camera(random, object, setup.kind, setup.distance)),
        image(measured(random, picture(camera, object), setup.samples, setup.noise)) {}

  /// In pixels, between the object's pictures by a fitted camera and by the true one.
  [[nodiscard]] double error(CameraMatrix const& fitted) const {
    return two_way_distance(picture(fitted, object), picture(camera, object));
  }
};

}  // namespace curveproj::scenes
