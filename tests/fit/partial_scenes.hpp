#pragma once

// Planted scenes for calibrated cameras: partial views, clutter and a lens.

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "curveproj/geometry/wireframe.hpp"
#include "scenes.hpp"

namespace curveproj::scenes {

inline constexpr std::array<double, 2> frame_size{1280, 960};

/// As cv::projectPoints, with the first five coefficients.
inline std::array<double, 2> through_lens(Eigen::Matrix3d const& k, Eigen::Vector3d const& in_camera,
                                          std::vector<double> c) {
  c.resize(5);
  double const x = in_camera.x() / in_camera.z();
  double const y = in_camera.y() / in_camera.z();
  double const r = x * x + y * y;
  double const radial = 1 + c[0] * r + c[1] * r * r + c[4] * r * r * r;
  return {k(0, 0) * (x * radial + 2 * c[2] * x * y + c[3] * (r + 2 * x * x)) + k(0, 2),
          k(1, 1) * (y * radial + c[2] * (r + 2 * y * y) + 2 * c[3] * x * y) + k(1, 2)};
}

struct RealCamera {
  Eigen::Matrix3d intrinsics;
  Eigen::Matrix3d rotation;
  Eigen::Vector3d center;
  std::vector<double> distortion{};

  [[nodiscard]] CameraMatrix matrix() const {
    CameraMatrix result;
    result.leftCols<3>() = intrinsics * rotation;
    result.col(3) = -result.leftCols<3>() * center;
    return result;
  }

  [[nodiscard]] Polyline<2> picture(Polyline<3> const& curve) const {
    Polyline<2> image{.closed = curve.closed};
    for (auto const& point : curve.points)
      image.points.push_back(through_lens(intrinsics, rotation * (vec(point) - center), distortion));
    return image;
  }
};

inline Eigen::Matrix3d square_intrinsics(double focal) {
  return Eigen::Matrix3d{{focal, 0, (frame_size[0] - 1) / 2}, {0, focal, (frame_size[1] - 1) / 2}, {0, 0, 1}};
}

/// From `distance` radii away and a little off the axis; the picture is about 600 px wide.
inline RealCamera real_camera(Random& random, std::vector<Polyline<3>> const& curves, double distance) {
  Eigen::AlignedBox3d box;
  for (auto const& curve : curves)
    for (auto const& point : curve.points) box.extend(vec(point));
  double radius = 0;
  for (auto const& curve : curves)
    for (auto const& point : curve.points) radius = std::max(radius, (vec(point) - box.center()).norm());
  Eigen::Matrix3d const rotation = random.rotation();
  Eigen::Vector3d const middle{random.uniform(-0.3, 0.3), random.uniform(-0.3, 0.3), distance};
  return {square_intrinsics(330 * distance), rotation, box.center() - radius * rotation.transpose() * middle};
}

inline double length_of(Polyline<2> const& curve) {
  double sum = 0;
  for (std::size_t i = 1; i < curve.points.size() + (curve.closed ? 1 : 0); ++i)
    sum += (vec(curve.points[i % curve.points.size()]) - vec(curve.points[i - 1])).norm();
  return sum;
}

struct View {
  double share = 0.6;  ///< The rest is behind one to three discs
  double clutter = 0;  ///< Samples of other curves, for each of the object
  double noise = 0.5;
  double step = 2;  ///< Between samples, in pixels
};

/// With clutter, the curves are also cut every 300 px or so, as an edge detector would.
inline std::vector<Polyline<2>> pieces_of(Random& random, std::vector<Polyline<2>> paths, View const& view) {
  std::vector<std::array<double, 2>> all;
  for (auto& path : paths) {
    path = measured(random, path, 2 + static_cast<int>(length_of(path) / view.step), view.noise);
    all.insert(all.end(), path.points.begin(), path.points.end());
  }
  std::vector<Eigen::Vector2d> discs(1 + static_cast<int>(random.uniform(0, 3)));
  for (auto& disc : discs)
    disc = vec(all[static_cast<std::size_t>(random.uniform(0, static_cast<double>(all.size())))]);
  auto const reach = [&](std::array<double, 2> const& point) {
    double least = HUGE_VAL;
    for (auto const& disc : discs) least = std::min(least, (vec(point) - disc).norm());
    return least;
  };
  std::vector<double> reaches(all.size());
  std::transform(all.begin(), all.end(), reaches.begin(), reach);
  std::sort(reaches.begin(), reaches.end());
  double const radius = reaches[static_cast<std::size_t>((1 - view.share) * static_cast<double>(all.size()))];
  std::vector<Polyline<2>> pieces;
  for (auto const& path : paths) {
    pieces.emplace_back();
    for (auto const& point : path.points) {
      if (reach(point) < radius || (view.clutter > 0 && random.uniform() < view.step / 300)) {
        pieces.emplace_back();
      } else {
        pieces.back().points.push_back(point);
      }
    }
  }
  std::erase_if(pieces, [](auto const& piece) { return piece.points.size() < 4; });
  return pieces;
}

inline double count_of(std::vector<Polyline<2>> const& curves) {
  double count = 0;
  for (auto const& curve : curves) count += static_cast<double>(curve.points.size());
  return count;
}

struct PartialScene {
  Wireframe object;
  RealCamera camera;
  std::vector<Polyline<2>> image{};
  std::size_t true_pieces = 0;  ///< The image's first curves are the object's, and the rest are clutter

  /// Makes the image. The clutter is pieces of other random curves, of the same size and in the same place.
  void shoot(Random& random, View const& view) {
    std::vector<Polyline<2>> paths;
    for (auto const& curve : object.curves) paths.push_back(camera.picture(curve));
    image = pieces_of(random, paths, view);
    true_pieces = image.size();
    for (double const wanted = (1 + view.clutter) * count_of(image); count_of(image) < wanted;) {
      Polyline<3> const other = random_curve(random, 400, true);
      View whole = view;
      whole.share = 1;
      auto const pieces = pieces_of(random, {real_camera(random, {other}, 4).picture(other)}, whole);
      image.push_back(
          pieces[static_cast<std::size_t>(random.uniform(0, static_cast<double>(pieces.size())))]);
    }
  }

  [[nodiscard]] FitOptions known() const {
    return {.calibration = {.intrinsics = camera.intrinsics, .distortion = camera.distortion}};
  }

  /// In pixels, between the pictures by a fitted camera and by the true one, of the curve where they differ
  /// most.
  [[nodiscard]] double error(CameraMatrix const& fitted) const {
    double most = 0;
    for (auto const& curve : object.curves)
      most = std::max(most, two_way_distance(picture(fitted, curve), picture(camera.matrix(), curve)));
    return most;
  }
};

inline PartialScene partial_scene(Random& random, std::vector<Polyline<3>> const& curves,
                                  View const& view = {}) {
  PartialScene scene{{.curves = curves}, real_camera(random, curves, random.uniform(2.5, 6))};
  scene.shoot(random, view);
  return scene;
}

/// A flight path 30 long and 1 wide, seen from 2 to 4 to its side. A third of it is out of the frame, and
/// some of that behind the camera. The image is one table: samples even in time, with three gaps that nothing
/// marks.
struct TrackScene : PartialScene {
  Polyline<3> in_frame;

  explicit TrackScene(Random& random) {
    std::array<std::array<double, 4>, 6> waves{};
    for (auto& wave : waves)
      wave = {random.uniform(3, 12), random.uniform(0, tau), random.uniform(3, 12), random.uniform(0, tau)};
    auto const path = [&](double t) {
      Eigen::Vector3d point(30 * t, 0, 0);
      for (auto const& [a, b, c, d] : waves)
        point += 0.13 * Eigen::Vector3d(0, std::sin(tau * a * t + b), std::sin(tau * c * t + d));
      return point;
    };
    object.curves = {sampled(path, 1500, false)};
    double const aside = random.uniform(2, 4);
    double const around = random.uniform(0, tau);
    Eigen::Vector3d const outward(0, std::cos(around), std::sin(around));
    camera.intrinsics = square_intrinsics(1000);
    camera.center = Eigen::Vector3d(10 - 0.8 * aside, 0, 0) + aside * outward;
    Eigen::Vector3d const forward = (Eigen::Vector3d(10 + 2 * aside, 0, 0) - camera.center).normalized();
    camera.rotation.row(1) = forward.cross(outward + 0.2 * random.vector()).normalized();
    camera.rotation.row(2) = forward;
    camera.rotation.row(0) = camera.rotation.row(1).cross(forward);
    std::array const gaps{random.uniform(0.35, 0.5), random.uniform(0.5, 0.7), random.uniform(0.7, 0.9)};
    image.emplace_back();
    for (int i = 0; i < 1100; ++i) {
      double const t = i / 1099.0;
      Eigen::Vector3d const point = path(t);
      Eigen::Vector3d const ray = camera.rotation * (point - camera.center);
      auto const [x, y] = through_lens(camera.intrinsics, ray, {});
      if (ray.z() <= 0 || std::min({x, y, frame_size[0] - x, frame_size[1] - y}) < 0) continue;
      in_frame.points.push_back({point.x(), point.y(), point.z()});
      if (std::none_of(gaps.begin(), gaps.end(), [&](double gap) { return std::abs(t - gap) < 0.015; }))
        image[0].points.push_back({x + 0.5 * random.normal(), y + 0.5 * random.normal()});
    }
  }

  [[nodiscard]] double error_in_frame(CameraMatrix const& fitted) const {
    return two_way_distance(picture(fitted, in_frame), picture(camera.matrix(), in_frame));
  }
};

}  // namespace curveproj::scenes
