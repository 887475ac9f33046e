#pragma once

// Rough maps between whole figures. Moments bring each figure to a normal form, which leaves only a rotation
// or a reflection, and its farthest points give that. A perspective, or a camera's centre, is chosen first,
// so that the invariants of the two forms agree.

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

#include "curveproj/fit/camera/map_model.hpp"
#include "curveproj/fit/refine/least_squares.hpp"

namespace curveproj::detail::fitting {

struct NormalForm {
  Map frame;  ///< Takes the figure to where its length has the mean 0 and the RMS radius 1
  Vec<12> invariants;
};

/// Means along the wire that no rotation or reflection changes, each scaled to vary about equally.
[[nodiscard]] inline Vec<12> invariants_of(Points const& points, Wire const& wire) {
  constexpr std::array gauss_nodes{0.21132486540518713, 0.78867513459481287};
  double length = 0;
  Vec<4> means = Vec<4>::Zero();
  Vec<3> skew = Vec<3>::Zero();
  Vec<3> lean = Vec<3>::Zero();
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d rim = Eigen::Matrix3d::Zero();
  for (auto const& [from, to] : wire.segments()) {
    Vec<3> const step = points[to] - points[from];
    double const weight = step.norm() + 1e-100;
    for (double const node : gauss_nodes) {
      Vec<3> const x = points[from] + node * step;
      double const square = x.squaredNorm();
      double const outward = x.dot(step) / weight;
      length += weight;
      means += weight * Vec<4>(1 / (1 + 4 * square), squared(square), squared(outward),
                               squared(outward) / (0.3 + square));
      skew += weight * square * x;
      lean += outward * step;
      spread += weight * x * x.transpose();
      rim += weight * square * x * x.transpose();
    }
  }
  means /= length, skew /= length, lean /= length, spread /= length, rim /= length;
  auto const size = [](Vec<3> const& vector) { return std::sqrt(vector.squaredNorm() + 1e-4); };
  Vec<12> result;
  result << 2 * std::log(length), 5 * means[0], 2 * std::log(means[1]), 3 * means[2], 3 * means[3],
      size(skew), 3 * size(lean), size(skew - 3 * lean), 2 * size(spread * skew), 5 * size(spread * lean),
      5 * spread.norm(), 3 * rim.norm() / means[1];
  return result;
}

/// Of the first `dimension` coordinates of a view. Each round stretches them, so that the tangents and the
/// points together spread more evenly. In the limit, an affine image of the figure has a congruent form.
[[nodiscard]] inline std::optional<NormalForm> normal_form(Wire const& wire, Map const& view, int dimension,
                                                           int rounds) {
  auto points = wire.points_under(view);
  if (!points) return std::nullopt;
  Vec<3> const kept(1, dimension > 1 ? 1 : 0, dimension > 2 ? 1 : 0);
  Eigen::Matrix3d const rest = (Vec<3>::Ones() - kept).asDiagonal();
  Map total = Map::Identity();
  for (Vec<3>& point : *points) point = point.cwiseProduct(kept);
  for (int round = 0; round <= rounds; ++round) {
    double length = 0;
    Vec<3> mean = Vec<3>::Zero();
    Eigen::Matrix3d tangents = Eigen::Matrix3d::Zero();
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (auto const& [from, to] : wire.segments()) {
      Vec<3> const step = (*points)[to] - (*points)[from];
      Vec<3> const middle = (*points)[from] + step / 2;
      double const weight = step.norm() + 1e-100;
      Eigen::Matrix3d const square = step * step.transpose();
      length += weight;
      mean += weight * middle;
      tangents += square * (1 / weight);
      spread += weight * middle * middle.transpose() + weight / 12 * square;
    }
    mean /= length;
    spread = spread / length - mean * mean.transpose();
    Eigen::Matrix3d linear = kept.asDiagonal();
    if (round < rounds) {
      Eigen::Matrix3d const even = tangents / length + spread / spread.trace() + rest;
      linear = Eigen::Matrix3d(even.llt().matrixL()).inverse() - rest;
    }
    linear /= std::sqrt((linear * spread * linear.transpose()).trace());
    for (Vec<3>& point : *points) point = linear * (point - mean);
    Map change = Map::Identity();
    change.topRows<3>() << linear + rest, -linear * mean;
    total = change * total;
  }
  NormalForm form{total * view, invariants_of(*points, wire)};
  return form.invariants.allFinite() ? std::optional(form) : std::nullopt;
}

/// Enough for a thin figure to settle: a round takes at least the square root of what is left.
inline constexpr int settling_rounds = 12;

/// Seeks the view of the source whose normal form has the target's invariants.
struct ViewProblem {
  static constexpr int size = 16;
  using State = Map;

  Wire const& wire;
  int dimension;
  Vec<12> wanted;
  Tangents<16> moves{};  ///< Single entries of a matrix that acts on the view

  ViewProblem(Wire const& source, MapModel const& model, NormalForm const& target)
      : wire(source), dimension(model.dimension), wanted(target.invariants) {
    for (int k = 0; model.perspective() && k < (model.camera ? 3 : dimension); ++k)
      moves.add(as_vector(unit_map(3, k)));
    for (int k = 0; model.camera && k < dimension; ++k) moves.add(as_vector(unit_map(k, 2)));
  }

  /// By differences, after a few rounds, since the view is close to a normal form already.
  [[nodiscard]] NormalEquations<16> equations(Map& view) const {
    constexpr int rounds = 3;
    constexpr double nudge = 1e-3;
    NormalEquations<16> result;
    auto const here = normal_form(wire, view, dimension, rounds);
    if (!here) {
      result.add(Vec<16>::Zero(), infinity, 1);
      return result;
    }
    Eigen::Matrix<double, 16, 12> slopes = Eigen::Matrix<double, 16, 12>::Zero();
    for (int k = 0; k < moves.count; ++k) {
      if (auto const there = normal_form(wire, *moved(view, nudge * moves.directions[k]), dimension, rounds))
        slopes += moves.directions[k] * ((there->invariants - here->invariants) / nudge).transpose();
    }
    for (int i = 0; i < 12; ++i) result.add(slopes.col(i), here->invariants[i] - wanted[i], 1.0 / 12);
    view = here->frame;
    return result;
  }

  [[nodiscard]] Tangents<16> tangents(Map const& /*view*/) const { return moves; }
  [[nodiscard]] static std::optional<Map> moved(Map const& view, Vec<16> const& change) {
    return view + map_of(change) * view;
  }

  /// The normal forms of some random views, by how far their invariants are from those wanted.
  [[nodiscard]] std::multimap<double, Map> drawn(MapModel const& model, Vec<3> const& spread, int count,
                                                 Dice& dice) const {
    auto const any = [&] { return 2 * dice.uniform() - 1; };
    std::multimap<double, Map> views;
    for (int i = 0; i < count; ++i) {
      Map view = Map::Identity();
      if (model.camera)
        view.topLeftCorner<3, 3>() = Eigen::Quaterniond{any(), any(), any(), any()}.normalized().matrix();
      Vec<3> forward{any(), any(), any()};
      for (int k = 0; k < 3 && !model.camera; ++k) forward[k] = k < dimension ? forward[k] / spread[k] : 0;
      if (model.camera && i % 2 == 0) forward = view.row(2).head<3>();  // As a real camera has it
      double nearest = 1e-9;
      for (Vec<3> const& point : wire.points()) nearest = std::max(nearest, -forward.dot(point));
      // Now and then the horizon crosses the figure's hull, where it may pass between two parts.
      double const strength = i % 8 == 7 ? 1 / (dice.uniform() + 0.05) : 0.97 * std::sqrt(dice.uniform());
      if (model.perspective()) view.row(3).head<3>() = strength / nearest * forward;
      if (auto const form = normal_form(wire, view, dimension, settling_rounds / 2))
        views.emplace((form->invariants - wanted).norm(), form->frame);
    }
    return views;
  }
};

/// The rotations and reflections that may take a normal form of the source to one of the target.
class Turns {
 public:
  Turns(Wire const& target, Map const& frame, MapModel const& model)
      : model_(model), back_(frame.inverse()), target_(*target.under(flat(frame))), dots_(dots_of(target_)) {}

  /// As maps between the figures, by the RMS distance at which they leave the source's probes.
  [[nodiscard]] std::multimap<double, Map> from(Figure const& source, Map const& frame) const {
    constexpr double hopeless = 0.3;  // In radii; the refinement seldom comes home from further
    std::multimap<double, Map> maps;
    auto const seen = source.outline.under(flat(frame));
    if (!seen) return maps;
    auto const farthest = [&](Vec<3> const& axis) {
      return *std::ranges::max_element(seen->points(), {},
                                       [&](Vec<3> const& p) { return across(p, axis).squaredNorm(); });
    };
    Vec<3> const first = farthest(Vec<3>::Zero());
    Vec<3> const axis = first.normalized();
    bool const solid = model_.dimension == 3;
    Vec<3> const second = solid ? farthest(axis) : Vec<3>::UnitZ().cross(axis);
    Vec<3> const side = across(second, axis).normalized();
    Points probes;
    for (std::size_t i = 0; i < source.probes.size(); i += 2)
      probes.push_back(mapped(flat(frame), source.probes[i]));
    auto const rate = [&](Vec<3> const& a, Vec<3> const& b, double sign) {
      Map turn = Map::Identity();
      turn.topLeftCorner<3, 3>() =
          a * axis.transpose() + b * side.transpose() + sign * a.cross(b) * axis.cross(side).transpose();
      Map const map = back_ * turn * frame;
      if (!model_.reflections && map.determinant() < 0) return;
      double cost = 0;
      for (std::size_t i = 0; i < probes.size() && cost < squared(hopeless); ++i)
        cost +=
            target_.nearest(mapped(turn, probes[i])).squared_distance / static_cast<double>(probes.size());
      if (cost < squared(hopeless)) maps.emplace(std::sqrt(cost), map);
    };
    for (Vec<3> const& a : directions_like(Vec<3>::Zero(), 0, first.norm())) {
      checkpoint();
      Vec<3> const normal = Vec<3>::UnitZ().cross(a);
      for (Vec<3> const& b :
           solid ? directions_like(a, second.dot(axis), second.dot(side)) : Points{normal, -normal}) {
        // In the plane, the sign is the one that leaves z alone.
        double const sign = solid ? 1 : b.dot(normal);
        rate(a, b, sign);
        if (model_.size == 3 && !model_.camera) rate(a, b, -sign);
      }
    }
    return maps;
  }

 private:
  static constexpr double spacing = 0.05;  // Of the target's points, and of the directions that are tried

  [[nodiscard]] static Vec<3> across(Vec<3> const& point, Vec<3> const& axis) {
    return point - point.dot(axis) * axis;
  }

  [[nodiscard]] Map flat(Map const& frame) const { return with_axes(frame, model_.dimension); }

  [[nodiscard]] static Points dots_of(Wire const& wire) {
    Points dots;
    for (auto const& [from, to] : wire.segments())
      for (Vec<3> const& dot : Figure::divided({wire.points()[from], wire.points()[to]}, spacing))
        dots.push_back(dot);
    return dots;
  }

  /// From the axis to the target's points that lie about so far along it and from it. The farthest come
  /// first, so that a tip is taken rather than its flanks.
  [[nodiscard]] Points directions_like(Vec<3> const& axis, double along, double radius) const {
    constexpr double leeway = 0.15;  // For the error of a normal form
    std::multimap<double, Vec<3>> sorted;
    for (Vec<3> const& dot : dots_) {
      double const distance = across(dot, axis).norm();
      if (std::abs(distance - radius) < leeway * radius && std::abs(dot.dot(axis) - along) < leeway)
        sorted.emplace(-distance, across(dot, axis) / distance);
    }
    Points distinct;
    for (auto const& entry : sorted) {
      auto const close = [&](Vec<3> const& other) { return (other - entry.second).norm() < spacing; };
      if (std::ranges::none_of(distinct, close)) distinct.push_back(entry.second);
    }
    return distinct;
  }

  MapModel const& model_;
  Map back_;
  Wire target_;
  Points dots_;
};

}  // namespace curveproj::detail::fitting
