#pragma once

// The distances between a moved source and a target, both ways, as a problem for `minimise`.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <optional>

#include "curveproj/fit/camera/map_model.hpp"
#include "curveproj/fit/refine/least_squares.hpp"

namespace curveproj::detail::fitting {

/// Some points of a figure, and the wire on which the other figure's points find their partners.
struct Side {
  Points const& probes;
  Wire const& wire;
};

/// The cost is the mean of (distance / unit)^power. High powers lead to the least largest distance.
struct FigureDistance {
  static constexpr int size = 16;
  using State = Map;

  MapModel const& model;
  Side source;
  Side target;
  bool matched;
  std::optional<Vec<16>> held{};  ///< A unit direction in which the map must not move
  double power = 2;
  double unit = 1;

  [[nodiscard]] NormalEquations<16> equations(Map const& map) const {
    NormalEquations<16> result;
    auto const seen = source.wire.under(map);
    if (!seen) {
      result.add(Vec<16>::Zero(), infinity, 1);
      return result;
    }
    if (matched) {
      for (std::size_t i = 0; i < source.wire.points().size(); ++i)
        add(result, map, source.wire.points()[i], target.wire.points()[i], Vec<3>::Zero());
      result.scale(1.0 / static_cast<double>(source.wire.points().size()));
      return result;
    }
    Foot foot;
    for (Vec<3> const& point : source.probes) {
      foot = target.wire.nearest(mapped(map, point), foot.segment);
      auto const [from, to] = target.wire.segments()[foot.segment];
      Vec<3> const step = target.wire.points()[to] - target.wire.points()[from];
      add(result, map, point, target.wire.points()[from] + foot.fraction * step, step);
    }
    foot = {};
    for (Vec<3> const& point : target.probes) {
      foot = seen->nearest(point, foot.segment);
      auto const [from, to] = seen->segments()[foot.segment];
      // Perspective does not keep fractions of a segment.
      Vec<4> const start = lifted(source.wire.points()[from]);
      Vec<4> const end = lifted(source.wire.points()[to]);
      Vec<4> const place =
          (1 - foot.fraction) * map.row(3).dot(end) * start + foot.fraction * map.row(3).dot(start) * end;
      add(result, map, place.head<3>() / place[3], point, seen->points()[to] - seen->points()[from]);
    }
    result.scale(1.0 / static_cast<double>(source.probes.size() + target.probes.size()));
    return result;
  }

  [[nodiscard]] Tangents<16> tangents(Map const& map) const {
    Tangents<16> all = model.tangents(map);
    if (!held) return all;
    int along = 0;
    Vec<15> const shares = all.components(*held);
    shares.cwiseAbs().maxCoeff(&along);
    Tangents<16> rest;
    for (int k = 0; k < all.count; ++k)
      if (k != along) rest.add(all.directions[k] - shares[k] / shares[along] * all.directions[along]);
    return rest;
  }

  [[nodiscard]] std::optional<Map> moved(Map const& map, Vec<16> const& change) const {
    return model.nearest(map + unit * map_of(change));
  }

 private:
  /// The picture of `point` should lie at `place`, but may slide along `step` unless it is past an end. The
  /// factors make the step Newton's for the power.
  void add(NormalEquations<16>& equations, Map const& map, Vec<3> const& point, Vec<3> const& place,
           Vec<3> const& step) const {
    Vec<3> const seen = mapped(map, point);
    Vec<4> const scaled = lifted(point) / map.row(3).dot(lifted(point));
    double const distance = (seen - place).norm();
    double const weight = power == 2 ? 1 : std::pow(distance / unit, power - 2);
    if (weight < 1e-12) return;
    auto const row = [&](Vec<3> const& direction, double residual) {
      Vec<4> const across(direction[0], direction[1], direction[2], -direction.dot(seen));
      equations.add(as_vector(across * scaled.transpose()), residual, weight);
    };
    Vec<3> const tangent = step.isZero(0) ? Vec<3>::Zero() : step.normalized();
    // Below this distance, the direction of the offset is rounding.
    Vec<3> const away = distance > 1e-13    ? Vec<3>((seen - place) / distance)
                        : tangent.isZero(0) ? Vec<3>::UnitX()
                                            : tangent.unitOrthogonal();
    bool const slides = !tangent.isZero(0) && std::abs(tangent.dot(away)) < 0.5;
    Vec<3> const aside = slides ? away.cross(tangent).normalized() : away.unitOrthogonal();
    row((power - 1) * away, distance / unit);
    if (seen[2] != 0 || aside.head<2>().squaredNorm() > 0) row(std::sqrt(power - 1) * aside, 0);
    if (!slides) row(std::sqrt(power - 1) * away.cross(aside), 0);
  }
};

}  // namespace curveproj::detail::fitting
