#pragma once

// Refines rough maps between two figures, measures them, and keeps the distinct ones within the tolerance.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/judge/symmetry_group.hpp"
#include "curveproj/fit/refine/figure_distance.hpp"

namespace curveproj::detail::fitting {

struct MeasuredMap {
  Map map = Map::Zero();
  double distance = infinity;  ///< With the allowance for sampling
  double sampling = 0;
  MapModel const* model = nullptr;
};

/// All lengths are in the target's radii.
class NearMaps {
 public:
  NearMaps(Figure const& source, Figure const& target, ToleranceOptions const& options)
      : source_(source),
        target_(target),
        options_(options),
        tolerance_(options.tolerance / target.frame.radius) {}

  [[nodiscard]] std::vector<MeasuredMap> const& found() const { return found_; }
  [[nodiscard]] bool continuous() const { return continuous_; }
  [[nodiscard]] bool too_coarse() const { return too_coarse_; }
  /// How many maps were close on the outlines, and failed on the samples.
  [[nodiscard]] int close_misses() const { return close_misses_; }
  [[nodiscard]] bool done() const { return !found_.empty() && (!options_.all || continuous_); }

  /// Refines a map on the outlines. True if it then comes close enough to be worth a closer look.
  bool approach(Map& map, MapModel const& model) const {
    return rough_cost(map, model, roughly) < worth_a_look();
  }

  /// The model must outlive this. A map that `is_close` would only be spoilt by the outlines.
  void consider(Map map, MapModel const& model, bool is_close = false) {
    if (done()) return;
    double const cost = rough_cost(map, model, is_close ? Effort{} : roughly);
    if (cost < closest_cost_) {
      closest_cost_ = cost;
      closest_ = {.map = map, .model = &model};
    }
    if (!(cost < worth_a_look()) || !admit(map, model) || !options_.all) return;
    if (found_.size() == 1) continuous_ = is_loose(model) || slides(found_[0]);
    if (found_.size() > 1 && !model.camera) close_group();
  }

  /// The first map that passed, or else the closest, which may be the model's nearest to `plain`. It has no
  /// model if there is none at all.
  [[nodiscard]] MeasuredMap best(Map const& plain, MapModel const& model) {
    if (!found_.empty()) return found_[0];
    if (closest_.model != nullptr) {
      FigureDistance const problem = on_samples(*closest_.model);
      minimise(closest_.map, problem, closely);
      note_miss(levelled(measured(closest_.map, problem.model, infinity), problem));
    }
    if (auto const map = model.nearest(plain)) note_miss(measured(*map, model, nearest_miss_.distance));
    if (nearest_miss_.distance <= tolerance_) found_.push_back(nearest_miss_);
    return nearest_miss_;
  }

  /// For one figure twice.
  [[nodiscard]] std::string group() const {
    if (continuous_ || !closed_) return continuous_ ? "continuous" : "";
    GroupCounts counts{.order = static_cast<int>(found_.size())};
    Map const back = found_[0].map.inverse();
    for (MeasuredMap const& one : found_) {
      Map const symmetry = back * one.map;
      // Half the least turn of a group of this order tells its elements apart.
      bool const twice_is_nothing =
          &one != found_.data() && apart(one.map * symmetry, found_[0].map) < 3.0 / counts.order;
      bool const reverses = symmetry.determinant() < 0;
      counts.rotations += reverses ? 0 : 1;
      counts.half_turns += !reverses && twice_is_nothing ? 1 : 0;
      counts.mirrors += reverses && twice_is_nothing && symmetry.trace() > 0 ? 1 : 0;
    }
    return group_name(counts, source_.size);
  }

 private:
  static constexpr Effort roughly{.steps = 24, .tolerance = 5e-3};
  static constexpr Effort closely{.steps = 60, .tolerance = 1e-4};
  /// The largest distance at the least squares is seldom over this many times the least that it can be.
  static constexpr double levelling_gain = 4;

  /// A mean squared distance, with room for how far the outlines stray.
  [[nodiscard]] double worth_a_look() const { return squared(0.02 + 2 * tolerance_); }

  [[nodiscard]] FigureDistance on_outlines(MapModel const& model) const {
    return {model, {source_.probes, source_.outline}, {target_.probes, target_.outline}, options_.matched};
  }
  [[nodiscard]] FigureDistance on_samples(MapModel const& model) const {
    return {model,
            {source_.outline.points(), source_.fine},
            {target_.outline.points(), target_.fine},
            options_.matched};
  }

  double rough_cost(Map& map, MapModel const& model, Effort const& effort) const {
    auto const start = model.nearest(map);
    return start ? minimise(map = *start, on_outlines(model), effort) : infinity;
  }

  /// How far apart two maps put a point of the source.
  [[nodiscard]] double apart(Map const& a, Map const& b, double enough = infinity) const {
    double most = 0;
    for (std::size_t i = 0; i < source_.probes.size() && most <= enough; ++i)
      most = std::max(most, (mapped(a, source_.probes[i]) - mapped(b, source_.probes[i])).norm());
    return most;
  }

  /// Two rigid maps may agree on a flat figure, and differ off it by a reflection.
  [[nodiscard]] bool same(Map const& a, Map const& b, MapModel const& model) const {
    double const close = 0.005 + 3 * tolerance_;
    return apart(a, b, close) <= close &&
           (!model.rigid() || (a / a(3, 3) - b / b(3, 3)).norm() < 0.5 + close);
  }

  [[nodiscard]] MeasuredMap measured(Map const& map, MapModel const& model, double give_up) const {
    auto const seen = source_.fine.under(map);
    // A camera that squeezes all of space to within the tolerance of a line would match anything.
    if (!seen || (model.camera && !model.rigid() &&
                  svd(stretch_at(map, Vec<3>::Zero())).singularValues()[1] < tolerance_ / 4))
      return {};
    auto const is_behind = [&](Vec<3> const& point) { return map.row(3).dot(lifted(point)) < 0; };
    if (model.rigid() && std::ranges::any_of(source_.fine.points(), is_behind)) return {};
    double distance = 0;
    if (options_.matched) {
      for (std::size_t i = 0; i < seen->points().size(); ++i)
        distance = std::max(distance, (seen->points()[i] - target_.fine.points()[i]).norm());
    } else {
      double const slack = 1e-3 * tolerance_ + 1e-14;
      distance = target_.fine.reach_of(*seen, slack, give_up);
      if (distance < infinity) distance = std::max(distance, seen->reach_of(target_.fine, slack, give_up));
    }
    // The greatest row sum of JᵀJ bounds the square of the magnification, and is exact for a similarity.
    double square = 0;
    for (Vec<3> const& point : source_.fine.points()) {
      Eigen::Matrix3d stretch = stretch_at(map, point);
      if (source_.size == 2) stretch(2, 2) = 0;
      square = std::max(square, (stretch * stretch.transpose()).cwiseAbs().rowwise().sum().maxCoeff());
    }
    double const sampling = target_.error + std::sqrt(square) * source_.error;
    return {map, distance + sampling, sampling, &model};
  }

  /// Lowers the largest distance by way of ever higher powers, until it is within the tolerance.
  [[nodiscard]] MeasuredMap levelled(MeasuredMap best, FigureDistance problem) const {
    Map map = best.map;
    for (double const power : {6, 20, 64}) {
      if (best.distance <= tolerance_ || best.distance == infinity || best.distance == best.sampling) break;
      problem.power = power;
      problem.unit = best.distance - best.sampling;
      minimise(map, problem, {.steps = 12, .tolerance = 0.02});
      if (MeasuredMap const next = measured(map, problem.model, best.distance); next.distance < best.distance)
        best = next;
    }
    return best;
  }

  /// Least squares, and then the largest distance if that may decide.
  [[nodiscard]] MeasuredMap settled(Map map, MapModel const& model,
                                    std::optional<Vec<16>> const& held = {}) const {
    FigureDistance problem = on_samples(model);
    problem.held = held;
    if (!(minimise(map, problem, closely) < squared(2 * tolerance_))) return {.map = map};
    MeasuredMap const plain = measured(map, model, levelling_gain * tolerance_);
    if (plain.distance == infinity) return {.map = map};
    return levelled(plain, {model,
                            {source_.fine.points(), source_.fine},
                            {target_.fine.points(), target_.fine},
                            options_.matched,
                            held});
  }

  [[nodiscard]] bool is_found(Map const& map, MapModel const& model) const {
    return std::ranges::any_of(found_, [&](MeasuredMap const& one) { return same(one.map, map, model); });
  }

  void note_miss(MeasuredMap const& miss) {
    too_coarse_ = too_coarse_ || miss.distance - 2 * miss.sampling < tolerance_;
    if (miss.distance < nearest_miss_.distance) nearest_miss_ = miss;
  }

  /// True if it leads to a new map within the tolerance.
  bool admit(Map const& map, MapModel const& model) {
    if (is_found(map, model)) return false;
    MeasuredMap const result = settled(map, model);
    if (result.distance > tolerance_) {
      note_miss(result);
      ++close_misses_;
      return false;
    }
    if (is_found(result.map, model)) return false;
    found_.push_back(result);
    return true;
  }

  /// Two maps differ by a symmetry of the source. This follows every map by those that the search has met.
  void close_group() {
    symmetries_.emplace_back(found_[0].map.inverse() * found_.back().map);
    for (std::size_t i = 0; i < found_.size(); ++i) {
      MapModel const& model = *found_[i].model;
      for (Map const& symmetry : symmetries_) {
        checkpoint();
        Map product = found_[i].map * symmetry;
        if (is_found(product, model) || admit(model.nearest(product).value_or(product), model)) continue;
        closed_ = closed_ && approach(product, model) && is_found(product, model);
      }
    }
  }

  /// Whether the map is free off a flat source.
  [[nodiscard]] bool is_loose(MapModel const& model) const {
    int const spare = source_.size - (model.camera ? source_.dimension(tolerance_ / 2) : model.dimension);
    return spare > (model.rigid() ? 1 : 0);
  }

  /// Pushes the map in the direction that the figures resist least, and sees whether it stays within the
  /// tolerance. The strides are uneven, so that they are not all multiples of a small symmetry.
  [[nodiscard]] bool slides(MeasuredMap const& start) const {
    MapModel const& model = *start.model;
    Tangents<16> const tangents = model.tangents(start.map);
    auto const stiffness = on_outlines(model).equations(start.map).factored(tangents, 1e-12);
    Vec<4> const inertia = lifted(source_.frame.spread).cwiseAbs2();
    Vec<16> push = Vec<16>::LinSpaced(1, 2).cwiseInverse();
    for (int round = 0; round < 8; ++round) {  // Inverse iteration
      Vec<15> const amounts =
          stiffness.solve(tangents.components(as_vector(map_of(push) * inertia.asDiagonal())));
      push.setZero();
      for (int k = 0; k < tangents.count; ++k) push += amounts[k] * tangents.directions[k];
      push.normalize();
    }
    double const stride = std::clamp(3 * tolerance_, 0.1, 0.4);
    double const speed = apart(start.map, start.map + 1e-6 * map_of(push)) / 1e-6;
    Map map = start.map;
    for (double const share : {0.62, 1.0, 1.41}) {
      auto const next = model.nearest(map + share * stride / speed * map_of(push));
      MeasuredMap const result = next ? settled(*next, model, push) : MeasuredMap{};
      if (!(result.distance <= tolerance_)) return false;
      map = result.map;
    }
    return apart(map, start.map) > stride;
  }

  Figure const& source_;
  Figure const& target_;
  ToleranceOptions const& options_;
  double tolerance_;
  std::vector<MeasuredMap> found_;
  std::vector<Map> symmetries_;
  MeasuredMap closest_;  // On the outlines, and not yet measured
  double closest_cost_ = infinity;
  MeasuredMap nearest_miss_;
  int close_misses_ = 0;
  bool continuous_ = false;
  bool too_coarse_ = false;
  bool closed_ = true;
};

}  // namespace curveproj::detail::fitting
