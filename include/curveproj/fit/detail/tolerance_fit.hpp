#pragma once

// The fit of one figure to another within a tolerance: propose, refine, judge.

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/judge/near_maps.hpp"
#include "curveproj/fit/propose/folds.hpp"
#include "curveproj/fit/propose/point_starts.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace curveproj::detail::fitting {

class ToleranceSearch {
 public:
  /// The sizes are those of the two spaces, which differ for a camera.
  ToleranceSearch(SampledFigure<3> const& source, SampledFigure<3> const& target, std::array<int, 2> sizes,
                  ToleranceOptions const& options)
      : given_{&source, &target},
        options_(options),
        is_camera_(sizes[0] != sizes[1]),
        twice_(!is_camera_ && source.curves == target.curves),
        source_(source, sizes[0], true, is_camera_ ? "object" : "first figure", options),
        target_(target, sizes[1], false, is_camera_ ? "image" : "second figure", options),
        tolerance_(options.tolerance / target_.frame.radius),
        model_{sizes[0], std::min(source_.frame.dimension, target_.dimension(tolerance_ / 2)), options.group,
               options.reflections || is_camera_, source_.frame.radius / target_.frame.radius},
        maps_(source_, target_, options) {
    if (tolerance_ >= target_.reach.maxCoeff())
      throw InputError("the tolerance is at least half the target's length, so that any figure would pass");
    if (!std::isnormal(std::pow(model_.scale, 3)))
      throw InputError("the figures differ too much in size for a matrix in double precision");
    if (is_camera_) {
      if (checked_lens(camera_options_, ImageKind::whole_curve).distorts() ||
          options.calibration.estimate_distortion)
        throw InputError("a camera within a tolerance has no distortion; correct the image first");
      model_.camera = setting().model;
      relaxed_ = model_;
      relaxed_.camera = model_.camera->relaxed();
    }
    // An outline keeps closer across a thin figure that the map may widen.
    double const noise = std::min(tolerance_, coarsest_grain);
    auto const widths = [&](Figure const& figure) {
      Vec<3> result = (figure.reach / figure.reach.maxCoeff()).cwiseMax(0.01);
      result.tail(model_.rigid() || is_camera_ ? 3 : 3 - model_.dimension).setOnes();
      return result;
    };
    source_.trace(std::max(grain, noise) * widths(source_));
    target_.trace((grain * widths(target_)).cwiseMax(noise));
    if (options.matched && source_.fine.points().size() != target_.fine.points().size())
      throw InputError("matched lists must have the same number of points");
  }

  [[nodiscard]] ToleranceFit run() {
    MeasuredMap const best = search(Retries::all);
    if (best.model == nullptr) throw InputError("the figures fix no matrix of this kind");
    ToleranceFit fit{restored_map(best)};
    fit.found = !maps_.found().empty();
    fit.too_coarse = maps_.too_coarse() && (!fit.found || options_.all);
    if (!options_.all || !fit.found) return fit;
    fit.continuous = maps_.continuous();
    for (MeasuredMap const& one : maps_.found()) fit.instances.push_back(restored_map(one));
    if (twice_) fit.symmetry_group = maps_.group();
    return fit;
  }

 private:
  /// What a search may try with simpler figures, once it has failed on its own.
  enum class Retries { none, single_covers, all };

  /// How far an outline strays from its figure, in radii: by the tolerance, but within these bounds.
  static constexpr double grain = 0.003;
  static constexpr double coarsest_grain = 0.05;

  [[nodiscard]] Setting setting() const {
    return {camera_options_, source_.frame, {target_.frame.middle.head<2>(), target_.frame.radius}};
  }

  MeasuredMap search(Retries retries) {
    retries_ = retries;
    options_.matched ? propose_from_matches() : propose_from_curves();
    return maps_.best(target_.to_axes.transpose(), model_);
  }

  void propose_from_curves() {
    if (twice_) maps_.consider(target_.to_local * source_.to_local.inverse(), model_);
    bool const one_curve = source_.strokes.size() == 1 && target_.strokes.size() == 1;
    if (is_camera_ && one_curve) propose_from_fit(true);
    if (!is_camera_) propose_from_forms(0);
    if (is_camera_ || !model_.rigid()) propose_from_forms(settling_rounds);
    retry();
    if (is_camera_ && !one_curve && maps_.found().empty()) propose_from_fit(false);
    if (maps_.found().empty()) offer(target_.to_axes.transpose());
    if (is_camera_ && !maps_.found().empty() && !maps_.done()) propose_from_symmetries();
  }

  /// With simpler figures, once at most.
  void retry() {
    Retries const retries = std::exchange(retries_, Retries::none);
    if (retries == Retries::none || !maps_.found().empty()) return;
    if (retries == Retries::single_covers || !propose_from_widened()) propose_from_single_covers();
  }

  /// A camera that has come close as a free matrix leads to those of the model that show the same.
  void offer(Map map) {
    if (!is_camera_ || !model_.rigid()) return maps_.consider(map, model_);
    if (maps_.done() || (!maps_.approach(map, relaxed_) && std::exchange(imposed_, true))) return;
    Reprojection matches{{source_.probes}, {}};
    for (Vec<3> const& point : source_.probes) matches.targets.emplace_back(mapped(map, point).head<2>());
    impose(matches);
  }

  void impose(Reprojection const& matches) {
    auto cameras = cameras_for(matches, *model_.camera, {.steps = 20, .tolerance = 1e-3});
    for (int taken = 0; taken < 2 && !cameras.empty(); ++taken) {
      CameraMatrix const camera = cameras.front().camera;
      maps_.consider(embedded(camera), model_);
      std::erase_if(cameras, [&](Candidate const& other) {
        return !(model_.camera->turn_between(other.camera, camera) > 0.05);
      });
    }
  }

  /// By the direct linear transformation, with either sign across a flat source.
  void propose_from_matches() {
    Points const& from = source_.fine.points();
    Points const& to = target_.fine.points();
    if (is_camera_) {
      Reprojection matches{{from}, {}};
      for (Vec<3> const& point : to) matches.targets.emplace_back(point.head<2>());
      impose(matches);
    }
    NormalEquations<16> equations;
    for (std::size_t i = 0; i < from.size(); ++i) {
      for (int k = 0; k < 3; ++k)
        equations.add(as_vector((Vec<4>::Unit(k) - to[i][k] * Vec<4>::Unit(3)) * lifted(from[i]).transpose()),
                      -to[i][k], 1);
    }
    MapModel free = is_camera_ ? relaxed_ : model_;
    if (!free.perspective()) free.group = Group::affine;
    Map map = map_of(equations.step(free.tangents(Map::Zero()), 1e-12).change) + unit_map(3, 3);
    for (double const sign : {1, -1}) {
      auto const column = [&](int k) -> Vec<3> { return map.col(k).head<3>(); };
      if (int const loose = is_camera_ ? source_.frame.dimension : 1; model_.dimension == 1 && loose < 3)
        map.col(loose).head<3>() =
            sign * (target_.size == 2 ? Vec<3>::UnitZ().cross(column(0)) : column(0).unitOrthogonal());
      if (!is_camera_ && model_.dimension < 3)
        map.col(2).head<3>() = (model_.dimension == 2 ? sign : 1) * column(0).cross(column(1)).normalized();
      maps_.consider(map, model_);
    }
  }

  /// With no rounds, the forms are only centred and scaled.
  void propose_from_forms(int rounds) {
    auto const goal = normal_form(target_.outline, target_.to_axes, model_.dimension, rounds);
    if (!goal || maps_.done()) return;
    Turns const turns(target_.outline, goal->frame, model_);
    Map view = Map::Identity();
    if (is_camera_ && model_.dimension == 1) view.row(1).swap(view.row(2));  // Edge on
    if (auto const form = normal_form(source_.outline, view, model_.dimension, rounds))
      try_turns(turns, form->frame, 6);
    if (rounds == 0 || !(is_camera_ || model_.perspective())) return;

    // Each batch draws some views, and improves the best. The first nearly always finds a map that is there.
    constexpr int batches_per_parameter = 4;
    constexpr int drawn = 48;
    constexpr int improved = 6;
    constexpr double promising = 0.06;  // The RMS difference of the invariants
    ViewProblem const problem(source_.outline, model_, *goal);
    Dice dice;
    std::vector<Vec<4>> tried;
    for (int batch = 0; batch < batches_per_parameter * problem.moves.count && !maps_.done(); ++batch) {
      auto views = problem.drawn(model_, source_.frame.spread, drawn, dice);
      for (int i = 0; i < improved && !views.empty() && !maps_.done(); ++i) {
        view = views.extract(views.begin()).mapped();
        double const cost = minimise(view, problem, {.steps = 12, .tolerance = 0.02});
        // The radii of a few points tell one view from another.
        Vec<4> radii;
        for (int k = 0; k < 4; ++k) {
          Vec<3> const point = mapped(view, source_.probes[k * source_.probes.size() / 4]);
          radii[k] = std::hypot(point[0], point[1], model_.dimension == 3 ? point[2] : 0.0);
        }
        auto const again = [&](Vec<4> const& other) { return (other - radii).norm() < 0.02; };
        if (std::ranges::any_of(tried, again) || (i > 0 && !(cost < squared(promising + 3 * tolerance_))))
          continue;
        tried.push_back(radii);
        try_turns(turns, view, 3);
      }
      retry();
    }
  }

  /// The best `least`, and then all that look right already, as many do for a figure that is nearly
  /// symmetric.
  void try_turns(Turns const& turns, Map const& frame, int least) {
    double const looks_right = 0.04 + 2 * tolerance_;
    // A view that is nearly right for a round picture just fails in every turn, and each of those is costly.
    constexpr int most_close_misses = 12;
    for (auto const& [distance, map] : turns.from(source_, frame)) {
      if (is_camera_ && maps_.found().empty() && maps_.close_misses() > most_close_misses) spare_trials_ = 0;
      if (maps_.done() || (least-- <= 0 && (distance > looks_right || spare_trials_-- <= 0))) return;
      offer(map);
    }
  }

  /// From the search for one whole curve, or from that for partial images.
  void propose_from_fit(bool whole) {
    std::vector<Polyline<2>> image;
    for (Polyline<3> const& stroke : target_.strokes) {
      image.push_back({.closed = stroke.closed});
      for (auto const& point : stroke.points) image.back().points.push_back({point[0], point[1]});
    }
    CameraFit fit;
    try {
      fit = whole ? fit_camera(source_.strokes[0], image[0], camera_options_)
                  : find_camera({source_.strokes}, image, camera_options_);
    } catch (InputError const&) {
      return;  // Those searches refuse some figures that are good here, such as a single segment.
    }
    fit.rivals.insert(fit.rivals.begin(), {fit.matrix});
    for (RivalCamera const& camera : fit.rivals) {
      Map const map = target_.to_local * embedded(camera.matrix) * source_.to_local.inverse();
      maps_.consider(map, model_);
      if (model_.rigid()) offer(map);
    }
  }

  /// The closest map between two simpler figures, in their own coordinates. It need have only the model's
  /// shape.
  [[nodiscard]] std::optional<Map> between(SampledFigure<3> const& source, SampledFigure<3> const& target,
                                           std::array<int, 2> sizes, double tolerance, Retries retries) const
      try {
    ToleranceOptions const options{.tolerance = tolerance,
                                   .group = model_.perspective() ? Group::projective
                                            : model_.rigid()     ? Group::similarity
                                                                 : Group::affine,
                                   .reflections = model_.reflections,
                                   .camera = model_.perspective() ? CameraKind::central
                                             : model_.rigid()     ? CameraKind::scaled_orthographic
                                                                  : CameraKind::parallel,
                                   .limits = options_.limits};
    ToleranceSearch simpler(source, target, sizes, options);
    MeasuredMap const best = simpler.search(retries);
    return best.model == nullptr ? std::nullopt : std::optional(simpler.as_given(best.map));
  } catch (InputError const&) {
    return std::nullopt;  // Too little is left of a figure.
  }

  /// What fixes a map on a thin figure is lost beside its length, unless it is widened first. False if the
  /// figures are wide, or the model would not absorb that.
  bool propose_from_widened() {
    constexpr double thin = 0.25;
    constexpr double most_noise = 0.02;  // In the radii of a widened figure
    auto const widening = [&](Figure const& figure, int dimension) {
      Vec<4> factors = Vec<4>::Ones();
      for (int k = 0; k < dimension; ++k)
        factors[k] = 1 / std::max(figure.frame.spread[k], tolerance_ / most_noise);
      return factors;
    };
    Vec<4> const from = widening(source_, is_camera_ ? source_.frame.dimension : model_.dimension);
    Vec<4> const to = widening(target_, model_.dimension);
    if (model_.rigid() || std::max(from.maxCoeff(), to.maxCoeff()) < 1 / thin) return false;
    Map const source_frame = from.asDiagonal();
    Map const target_frame = to.asDiagonal() * target_.to_axes;
    if (auto const map =
            between(under(source_frame * source_.to_local, *given_[0]),
                    under(target_frame * target_.to_local, *given_[1]), {source_.size, target_.size},
                    tolerance_ * to.maxCoeff(), Retries::single_covers))
      maps_.consider(target_frame.inverse() * *map * source_frame, model_, true);
    return true;
  }

  /// For a figure that runs twice over a stretch, and for an object that does so in its picture.
  void propose_from_single_covers() {
    constexpr double folded = 0.95;  // At most this share of the length is left
    constexpr std::size_t views = 24;
    constexpr int compared = 6;
    SingleCover const goal(target_, target_.to_axes, model_.dimension);
    auto const compare = [&](SingleCover const& cover, Map const& view, int size) {
      if (!maps_.found().empty()) return;
      if (auto const map = between(cover.figure, goal.figure, {size, target_.size}, grain, Retries::none))
        offer(target_.to_axes.transpose() * *map * view);
    };
    int const dimension = is_camera_ ? source_.dimension(tolerance_ / 2) : model_.dimension;
    if (SingleCover const own(source_, Map::Identity(), dimension); std::min(own.share, goal.share) < folded)
      compare(own, Map::Identity(), source_.size);
    if (!is_camera_ || dimension < 3 || model_.dimension < 2 || !maps_.found().empty()) return;
    int left = compared;
    for (Map const& view : folding_views(source_, model_.perspective(), views)) {
      if (SingleCover const seen(source_, view, 2); seen.share < folded && left-- > 0) compare(seen, view, 2);
    }
  }

  /// A camera that follows a symmetry of the object shows the same picture.
  void propose_from_symmetries() {
    Group const group = model_.rigid()         ? Group::euclidean
                        : model_.perspective() ? Group::projective
                                               : Group::affine;
    double const strays = 3 * std::clamp(tolerance_, grain, coarsest_grain);  // The outline will do.
    ToleranceOptions const rough{
        .tolerance = strays * source_.frame.radius, .group = group, .all = true, .limits = options_.limits};
    SampledFigure<3> const object{source_.strokes};
    auto const symmetries = ToleranceSearch(object, object, {3, 3}, rough).run().instances;
    for (MeasuredMap const& camera : std::vector(maps_.found())) {
      for (NearMap const& symmetry : symmetries)
        offer(camera.map * source_.to_local * Map(symmetry.matrix) * source_.to_local.inverse());
    }
  }

  [[nodiscard]] Map as_given(Map const& map) const {
    return target_.to_local.inverse() * map * source_.to_local;
  }

  [[nodiscard]] NearMap restored_map(MeasuredMap const& one) const {
    double const unit = target_.frame.radius;
    NearMap result{.distance = unit * one.distance, .sampling = unit * one.sampling};
    if (is_camera_) {
      CameraFit const fit = restored(camera_in(one.map), 0, setting());
      result.matrix = fit.matrix;
      result.parts = fit.parts;
      return result;
    }
    Map map = as_given(one.map);
    if (!model_.perspective()) map.row(3) << 0, 0, 0, 1;
    if (source_.size == 2) {
      map.row(2) = map.row(3);
      map.col(2) = map.col(3);
    }
    result.matrix = map.topLeftCorner(source_.size + 1, source_.size + 1);
    return result;
  }

  std::array<SampledFigure<3> const*, 2> given_;
  ToleranceOptions const& options_;
  FitOptions camera_options_{.camera = options_.camera,
                             .limits = options_.limits,
                             .calibration = options_.calibration,
                             .threads = 1};
  bool is_camera_;
  bool twice_;
  Figure source_;
  Figure target_;
  double tolerance_;  // In the target's radii
  MapModel model_;
  MapModel relaxed_{};
  NearMaps maps_;
  Retries retries_ = Retries::none;
  bool imposed_ = false;     // A camera of the model has been made from a matrix that was not close
  int spare_trials_ = 1500;  // Bounds the time for a figure that is nearly a circle
};

}  // namespace curveproj::detail::fitting
