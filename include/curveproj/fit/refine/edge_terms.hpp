#pragma once

// A solid's contour laid over a photograph, and the refinement of its camera on the edges that lie across
// the contour's normals. It needs no map of the whole image, so one pose in one frame is cheap.
//
// Cameras here take the solid's own coordinates to the pixels of the picture without distortion.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/lens.hpp"
#include "curveproj/fit/camera/restoration.hpp"
#include "curveproj/fit/image/edge_profile.hpp"
#include "curveproj/fit/object/solid.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// The middle of the solid's picture, and its radius there.
[[nodiscard]] inline Frame<2> frame_of(CameraMatrix const& camera) {
  Vec<2> const middle = project(camera, Vec<3>(0, 0, 0));
  Vec<3> const across = axis(camera, 0) - middle[0] * axis(camera, 2);
  Vec<3> const down = axis(camera, 1) - middle[1] * axis(camera, 2);
  return {middle, std::sqrt(across.cross(down).norm()) / camera(2, 3)};
}

/// The camera to a frame's normalised coordinates, and back.
[[nodiscard]] inline CameraMatrix in_frame(CameraMatrix camera, Frame<2> const& frame) {
  camera.topRows<2>() = (camera.topRows<2>() - frame.middle * camera.row(2)) / frame.radius;
  return camera / camera(2, 3);
}
[[nodiscard]] inline CameraMatrix in_pixels(CameraMatrix camera, Frame<2> const& frame) {
  camera.topRows<2>() = frame.radius * camera.topRows<2>() + frame.middle * camera.row(2);
  return camera;
}

/// The camera's centre; for a parallel one, a point far back along its rays.
[[nodiscard]] inline Point eye_of(CameraMatrix const& camera) {
  constexpr double far = 1000;
  Vec<3> const back = -ray_through(camera, project(camera, Vec<3>(0, 0, 0)));
  return (std::abs(axis(camera, 2).dot(back)) * far > std::abs(camera(2, 3)) ? center_of(camera)
                                                                             : Vec<3>(far * back))
      .cast<float>();
}

/// What a fit of a solid works on.
struct SolidScene {
  Solid const& solid;
  Pixels const& pixels;
  Lens const& lens;
  FitOptions const& options;
};

/// One point of the contour, with the edges across it.
struct Look : ContourPoint {
  Vec<2> place;
  Vec<2> normal;
  EdgeProfile profile;
};

class Tracing {
 public:
  /// In steps. A larger picture is read in longer ones, since no model or lens is truer than that.
  static constexpr double largest_radius = 160.0;
  static constexpr double spacing = 4.0;  ///< Of the looks, in steps
  /// The radius, in pixels, beyond which a camera is no view of the solid.
  static constexpr double widest = 1e6;
  static constexpr std::size_t fewest = 12;  ///< Looks that are worth a step or a rating

  Frame<2> frame;
  double step;              ///< In pixels
  std::vector<Look> looks;  ///< Those in the photograph
  std::vector<Sighting> outside;
  float noise = 0;  ///< The gradient that plain ground has

  /// With steps of `coarseness` times the usual length, and so many of them either way.
  Tracing(SolidScene const& scene, CameraMatrix const& camera, double coarseness, int reach)
      : frame(frame_of(camera)),
        step(coarseness * std::max(1.0, frame.radius / largest_radius)),
        scene_(&scene) {
    if (!(frame.radius > 1 && frame.radius < widest && camera.allFinite())) return;
    std::vector<double> quiet;
    // A small picture still gets over a hundred looks.
    double const apart = std::min(spacing * step / frame.radius, 0.06);
    std::vector<ContourPoint> const contour = scene.solid.contour(eye_of(camera), static_cast<float>(apart));
    looks.reserve(contour.size());
    for (ContourPoint const& one : contour) {
      Vec<3> const point = one.point.cast<double>();
      Vec<2> const place = project(camera, point);
      Vec<2> const along = project(camera, Vec<3>(point + 1e-3 * one.tangent.cast<double>())) - place;
      Vec<2> const normal = Vec<2>(-along[1], along[0]).normalized();
      auto const profile = depth(camera, point) > 0 ? profile_at(place, normal, reach) : std::nullopt;
      if (!profile) {
        if (depth(camera, point) > 0) outside.push_back({point, Vec<2>::Zero(), normal});
        continue;
      }
      looks.push_back({one, place, normal, *profile});
      quiet.push_back(profile->quiet);
    }
    noise =
        static_cast<float>(std::max(quantile(std::move(quiet), 0.1), 0.25));  // At least what rounding leaves
  }

  /// Nothing outside the photograph.
  [[nodiscard]] std::optional<EdgeProfile> profile_at(Vec<2> const& place, Vec<2> const& normal,
                                                      int reach) const {
    if (!scene_->lens.reaches(place)) return std::nullopt;
    Vec<2> const real = scene_->lens.distorted(place);
    Eigen::Vector2f const middle = real.cast<float>();
    if (!scene_->pixels.contains(middle)) return std::nullopt;
    return EdgeProfile(scene_->pixels, middle,
                       (scene_->lens.distorted(Vec<2>(place + step * normal)) - real).cast<float>(), reach);
  }

  [[nodiscard]] Vec<2> place_of(Look const& look, EdgeProfile::Edge const& edge) const {
    return look.place + edge.offset * step * look.normal;
  }

  /// From 0 to 1: how surely it is an edge, and one that runs along the contour.
  [[nodiscard]] float quality(EdgeProfile::Edge const& edge) const {
    constexpr float above_noise = 2.5F;   // So many times the noise is an edge as often as not
    constexpr float widest_slant = 0.5F;  // 27°
    float const power = edge.strength * edge.strength;
    return power / (power + above_noise * above_noise * noise * noise) *
           std::max(0.0F, 1 - edge.slant * edge.slant / (widest_slant * widest_slant));
  }

  /// For a camera in the frame, the edge that suits each look best. Its weight falls to 0 at `tolerance`
  /// steps from the contour (Tukey's).
  [[nodiscard]] std::vector<Sighting> sightings(CameraMatrix const& camera, double tolerance) const {
    std::vector<Sighting> result;
    result.reserve(looks.size());
    for (Look const& look : looks) {
      Vec<3> const point = look.point.cast<double>();
      double const moved = look.normal.dot(frame.original(project(camera, point)) - look.place) / step;
      double best = 0;
      EdgeProfile::Edge chosen{};
      for (auto const& edge : look.profile) {
        if (std::abs(edge.offset - moved) >= tolerance) continue;
        double const weight = quality(edge) * squared(1 - squared((edge.offset - moved) / tolerance));
        if (weight > best) best = weight, chosen = edge;
      }
      if (best > 0) result.push_back({point, frame.normalised(place_of(look, chosen)), look.normal, best});
    }
    return result;
  }

 private:
  SolidScene const* scene_;
};

/// One reading of the photograph, and a step of the refinement for each tolerance.
[[nodiscard]] inline CameraMatrix drawn_to_edges(SolidScene const& scene, CameraMatrix const& start,
                                                 double coarseness,
                                                 std::initializer_list<double> tolerances) {
  Tracing const tracing(scene, start, coarseness, static_cast<int>(std::ceil(std::max(tolerances))));
  if (!(tracing.frame.radius > 1 && tracing.frame.radius < Tracing::widest)) return start;
  CameraModel model(scene.options, scene.solid.frame, tracing.frame);
  if (mirrors(start)) model = model.mirrored();
  CameraMatrix camera = model.nearest(in_frame(start, tracing.frame));
  for (double const tolerance : tolerances) {
    auto const sightings = tracing.sightings(camera, tolerance);
    if (sightings.size() >= Tracing::fewest)
      camera = stepped(camera, equations_of(sightings, camera), model, 1);
  }
  return in_pixels(camera, tracing.frame);
}

/// From within about one step of the edges.
[[nodiscard]] inline CameraMatrix polished(SolidScene const& scene, CameraMatrix const& start) {
  return drawn_to_edges(scene, start, 1, {2.5, 1.5, 1.2});
}

/// From within about three steps.
[[nodiscard]] inline CameraMatrix settled(SolidScene const& scene, CameraMatrix const& start) {
  return polished(scene, drawn_to_edges(scene, start, 1, {4, 3, 2}));
}

/// From within about a tenth of the radius, to within three steps.
[[nodiscard]] inline CameraMatrix roughly_drawn(SolidScene const& scene, CameraMatrix const& start) {
  return drawn_to_edges(scene, start, 2, {8, 6, 4, 3});
}

/// From as far, coarse to fine.
[[nodiscard]] inline CameraMatrix followed(SolidScene const& scene, CameraMatrix const& start) {
  return settled(scene, roughly_drawn(scene, start));
}

/// The same for a start that may be good already, such as a video's last frame.
[[nodiscard]] inline CameraMatrix tracked(SolidScene const& scene, CameraMatrix const& start) {
  constexpr double good_start = 2;  // In pixels: one that coarse steps move by less needs no middling ones
  CameraMatrix const next = roughly_drawn(scene, start);
  double moved = 0;
  for (int k = 0; k < 6; ++k) {
    Vec<3> const pole = (k < 3 ? 1 : -1) * Vec<3>::Unit(k % 3);
    moved = std::max(moved, (project(next, pole) - project(start, pole)).norm());
  }
  return moved < good_start ? polished(scene, next) : settled(scene, next);
}

/// A camera of the caller's on the solid's own coordinates.
[[nodiscard]] inline CameraMatrix on_solid(CameraMatrix camera, Solid const& solid) {
  camera.col(3) += camera.leftCols<3>() * solid.frame.middle;
  camera.leftCols<3>() = Eigen::Matrix3d(solid.frame.radius * camera.leftCols<3>()) * solid.frame.axes;
  return camera;
}

/// The options' start, if the solid's middle is in front of it.
[[nodiscard]] inline std::optional<CameraMatrix> start_of(SolidScene const& scene) {
  Frame<2> const frame{Vec<2>(scene.pixels.width(), scene.pixels.height()) / 2, 1.0 * scene.pixels.width()};
  auto const start = Setting{scene.options, scene.solid.frame, frame}.start();
  return start && (*start)(2, 3) > 0 ? std::optional(in_pixels(*start, frame)) : std::nullopt;
}

}  // namespace curveproj::detail::fitting
