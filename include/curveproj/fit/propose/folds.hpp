#pragma once

// Figures that run twice over a stretch, and views that fold an object onto itself. The moments count such a
// stretch twice, so it is left out once before they are taken.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/fit/propose/normal_forms.hpp"

namespace curveproj::detail::fitting {

/// The outline under a map of its local coordinates.
[[nodiscard]] inline std::vector<Path<3>> paths_under(Map const& map, Figure const& figure) {
  std::vector<Path<3>> paths;
  for (Polyline<3> const& stroke : under(map * figure.to_local, {figure.strokes}).curves) {
    paths.push_back({.closed = stroke.closed});
    for (auto const& point : stroke.points) paths.back().points.emplace_back(point.data());
  }
  return paths;
}

/// The first `dimension` coordinates of a view of a figure, roughly, with each stretch once.
struct SingleCover {
  SampledFigure<3> figure{};
  double share = 1;  ///< Of the length, that is left

  SingleCover(Figure const& whole, Map const& view, int dimension) {
    constexpr double step = 0.05;  // In the radii of the view's normal form
    constexpr double most_steps = 2000;
    auto const form = normal_form(whole.outline, view, dimension, settling_rounds);
    if (!form) return;
    Map const frame = with_axes(form->frame, dimension);
    auto const paths = paths_under(frame, whole);
    double length = 0;
    for (Path<3> const& path : paths) length += path.length();
    if (!(length < most_steps * step)) return;
    double kept = 0;
    for (Path<3> const& path : paths) {
      int const steps = static_cast<int>(std::ceil(path.length() / step));
      if (path.length() < step / 2) continue;
      Path<3> const even = path.resampled(even_positions(path, path.closed ? steps : steps + 1));
      for (int i = 0, last = -2; i < steps; ++i) {
        Vec<3> const& from = even.points[i];
        Vec<3> const& to = even.points[even.next(i)];
        if (covers(from) && covers(to) && covers((from + to) / 2)) continue;
        if (std::exchange(last, i) < i - 1) figure.curves.push_back({{{from[0], from[1], from[2]}}});
        figure.curves.back().points.push_back({to[0], to[1], to[2]});
        kept += path.length() / steps;
      }
    }
    share = kept / length;
    figure = under(with_axes(view * form->frame.inverse(), dimension), std::move(figure));
  }

 private:
  [[nodiscard]] bool covers(Vec<3> const& point) const {
    constexpr double width = 0.02;
    return std::ranges::any_of(figure.curves, [&](Polyline<3> const& curve) {
      return std::ranges::adjacent_find(curve.points, [&](auto const& a, auto const& b) {
               return foot_between(Vec<3>(a.data()), Vec<3>(b.data()), point).squared_distance <
                      squared(width);
             }) != curve.points.end();
    });
  }
};

/// A line through two points of an object.
using Secant = Eigen::ParametrizedLine<double, 3>;

/// Two stretches have one picture only if their tangents lie in a plane with the ray. So these chords, from a
/// few points to those where that holds, include rays of every view that folds much of the object.
[[nodiscard]] inline std::vector<Secant> tangent_chords(Figure const& object) {
  constexpr std::size_t starts = 12;
  constexpr double flat = 1e-3;
  auto const paths = paths_under(Map::Identity(), object);
  std::vector<Secant> chords;
  auto const add = [&](Vec<3> const& from, Vec<3> const& to) {
    if ((to - from).norm() > 0.1) chords.push_back(Secant::Through(from, to));
  };
  for (std::size_t k = 0; k < starts; ++k) {
    auto const [first, second] = object.outline.segments()[k * object.outline.segments().size() / starts];
    Vec<3> const& start = object.outline.points()[first];
    Vec<3> const along = object.outline.points()[second] - start;
    for (Path<3> const& path : paths) {
      auto const twist = [&](int i) {
        return along.normalized().cross(path.step(i).normalized()).dot(path.points[i] - start);
      };
      for (int i = 0; i < path.size(); ++i) {
        // Segments in one plane may correspond end to end. Elsewhere a segment has the tangent of its middle.
        double const here = twist(i);
        double const next = twist(path.next(i));
        if (std::abs(here) < flat) add(start, path.points[i]);
        if (here * next < 0) add(start + along / 2, path.at(i + 0.5 + here / (here - next)));
      }
    }
  }
  return chords;
}

/// Views from the points that the most chords pass through: at infinity, and elsewhere too if `central`.
[[nodiscard]] inline std::vector<Map> folding_views(Figure const& object, bool central, std::size_t most) {
  constexpr double leeway = 0.03;  // An angle
  constexpr std::size_t most_chords = 1000;
  constexpr std::size_t paired = 100;
  auto const chords = tangent_chords(object);
  std::multimap<int, Vec<4>> centres;
  auto const rate = [&](Vec<4> const& centre) {
    auto const passes = [&](Secant const& chord) {
      Vec<3> const ray = centre.head<3>() - centre[3] * chord.origin();
      return ray.cross(chord.direction()).squaredNorm() < squared(leeway) * ray.squaredNorm();
    };
    centres.emplace(-std::ranges::count_if(chords, passes), centre.normalized());
  };
  for (std::size_t i = 0; i < chords.size(); i += 1 + chords.size() / most_chords)
    rate(lifted(chords[i].direction()) - Vec<4>::Unit(3));
  std::size_t const stride = 1 + chords.size() / paired;
  for (std::size_t i = 0; central && i < chords.size(); i += stride) {
    checkpoint();
    for (std::size_t j = 0; j < i; j += stride) {
      Vec<3> const normal = chords[i].direction().cross(chords[j].direction());
      Vec<3> const offset = chords[j].origin() - chords[i].origin();
      if (normal.norm() < leeway || std::abs(offset.dot(normal)) > leeway * normal.norm()) continue;
      rate(lifted(chords[i].pointAt(offset.cross(chords[j].direction()).dot(normal) / normal.squaredNorm())));
    }
  }
  std::vector<Map> views;
  std::vector<Vec<4>> taken;
  for (auto const& entry : centres) {
    Vec<4> const& centre = entry.second;
    auto const close = [&](Vec<4> const& other) { return std::abs(other.dot(centre)) > std::cos(leeway); };
    if (views.size() == most || std::ranges::any_of(taken, close)) continue;
    taken.push_back(centre);
    Vec<3> const back = centre.head<3>().normalized();
    Map view = Map::Identity();
    view.topLeftCorner<3, 3>() << back.unitOrthogonal().transpose(),
        back.cross(back.unitOrthogonal()).transpose(), back.transpose();
    view.row(3).head<3>() = -centre[3] / centre.head<3>().norm() * back;
    if (object.outline.points_under(view)) views.push_back(view);
  }
  return views;
}

}  // namespace curveproj::detail::fitting
