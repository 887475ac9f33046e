#pragma once

// Propose, refine, judge.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/lens_fit.hpp"
#include "curveproj/fit/detail/solid_fit.hpp"
#include "curveproj/fit/propose/solid_search.hpp"

namespace curveproj::detail::fitting {

/// One attempt, under one lens.
class SolidFitter {
 public:
  std::vector<Polyline<2>> edges;  ///< Of the copies so far
  std::vector<Finding> copies;     ///< Those that are found, the most significant first
  std::optional<Finding> closest;  ///< If there is none: the best that was met

  SolidFitter(PreparedSolid const& solid, SurveyedPhotograph const& photograph, FitOptions const& options,
              Lens const& lens, Care care)
      : solid_(solid),
        photograph_(photograph),
        scene_{solid.solid, photograph.pixels(), lens, options},
        care_(care) {}

  void run() {
    FitOptions const& options = scene_.options;
    auto const start = start_of(scene_);
    if (options.start && !start) return;
    SolidTrials direct;
    if (start) {
      // A good start, such as the last frame's, needs no map of the image.
      SolidTrial const& trial = direct.emplace_back(scene_, tracked(scene_, *start));
      if (take(trial, [](Evidence& evidence) { evidence.refuted = evidence.error > doubtless; })) return;
      closest.reset();
    }
    std::vector<Scope> const scopes = scopes_of(scene_, start);
    for (std::size_t i = 0; i < scopes.size() && copies.empty() && (i == 0 || care_ == Care::full); ++i) {
      auto const image = image_for(scopes[i]);
      SolidSearch const search(scene_, solid_, *image, breadth(i == 0));
      SolidTrials trials = start ? search.near(*start) : search.anywhere(i == 0 ? options.progress : nullptr);
      add_trials(trials, direct);
      while (!trials.empty() && take_best(search, trials) && options.all && !start) drop_taken(trials);
    }
    if (scopes.empty() && start) take(direct.front(), [](Evidence&) {});
  }

 private:
  /// In merit: about what the best wrong pose of a search has, and a clear step up from one pose to another.
  static constexpr double usual_merit = 2;
  static constexpr double clear_gain = 7.5;
  /// A pose that is right but for one part misses a larger share than this.
  static constexpr double doubtless = 0.25;

  /// A full search is as wide as it takes to keep a solid with a third hidden. One that shows whole is
  /// usually first in every list.
  [[nodiscard]] Breadth breadth(bool first) const {
    if (care_ == Care::glance)
      return {.dense = false, .placements = 30, .coarse = 5, .fine = 100, .finalists = 6};
    if (!first) return {.dense = true, .placements = 60, .coarse = 12, .fine = 200, .finalists = 10};
    std::size_t const more = scene_.options.all ? 4 : 1;
    return {.dense = true, .placements = 120, .coarse = 24, .fine = more * 500, .finalists = more * 30};
  }

  [[nodiscard]] std::shared_ptr<SolidImage const> image_for(Scope const& scope) const {
    return photograph_.solid_image([&](std::shared_ptr<SolidImage const> last) {
      if (last && last->scope == scope && last->lens == scene_.lens) return last;
      return std::make_shared<SolidImage const>(scene_.pixels, scene_.lens, scope, scene_.options.threads);
    });
  }

  [[nodiscard]] static bool in_one_place(SolidTrial const& a, SolidTrial const& b) {
    Frame<2> const& frame = a.tracing.frame;
    return (frame.middle - b.tracing.frame.middle).norm() + std::abs(frame.radius - b.tracing.frame.radius) <
           frame.radius / 2;
  }

  /// Whether it may lead to a true pose.
  [[nodiscard]] static bool is_promising(SolidTrial const& trial) {
    return trial.rating.merit > usual_merit || trial.rating.significance > 0;
  }

  /// The cameras of the best trials in up to `count` different places.
  [[nodiscard]] static std::vector<CameraMatrix> leaders(SolidTrials const& trials, std::size_t count) {
    std::vector<CameraMatrix> cameras;
    for (auto trial = trials.begin(); trial != trials.end() && cameras.size() < count; ++trial)
      if (std::none_of(trials.begin(), trial,
                       [&](auto const& better) { return in_one_place(better, *trial); }))
        cameras.push_back(trial->camera);
    return cameras;
  }

  void drop_taken(SolidTrials& trials) const {
    std::erase_if(trials,
                  [&](SolidTrial const& trial) { return shares_edges(trial.edges(scene_.lens), edges); });
  }

  /// Tries what looks like the best of the trials, and judges the winner. Says whether that is found.
  bool take_best(SolidSearch const& search, SolidTrials& trials) {
    bool const blind = !scene_.options.start;
    if (blind && (care_ == Care::full || is_promising(trials.front()))) {
      // Where a look-alike wins clearly, its own look-alikes get their turn.
      for (std::size_t places : {care_ == Care::full ? 3 : 1, 1, 1}) {
        double const before = trials.front().rating.merit;
        add_trials(trials, search.alike(leaders(trials, places), false));
        if (trials.front().rating.merit < before + clear_gain + scatter_of_ratings * std::abs(before)) break;
      }
    }
    if (is_promising(trials.front())) add_trials(trials, search.shaken(trials.front().camera));
    drop_taken(trials);
    if (trials.empty()) return false;
    // A solid whose inner lines do not show has little merit, and may still be the only one to convince.
    auto const convinces = [](SolidTrial const& trial) {
      return trial.rating.significance > least_significance && !is_refuted(trial);
    };
    if (auto const first = std::ranges::find_if(trials, convinces);
        first != trials.end() && !in_one_place(*first, trials.front()))
      std::rotate(trials.begin(), first, first + 1);
    SolidTrial const best(scene_, drawn_to_edges(scene_, trials.front().camera, 1, {1.5, 1.2, 1.2}));
    bool const found = take(best, [&](Evidence& evidence) {
      if (!blind || evidence.significance < least_significance) return;
      add_rivals(evidence, best, trials);
      if (scene_.options.camera == CameraKind::central)
        evidence.mirror_significance = mirror_significance(search, best);
    });
    trials.erase(trials.begin());
    return found;
  }

  /// Judges a trial, once `amend` has added what the search knows. Says whether it is found.
  bool take(SolidTrial const& best, std::function<void(Evidence&)> const& amend) {
    if (best.rating.hits.empty()) return false;
    Setting const setting{scene_.options, solid_.solid.frame, best.tracing.frame};
    Evidence evidence = solid_evidence(best, setting.model);
    amend(evidence);
    Finding finding = finding_of(evidence, setting, scene_.lens);
    if (!finding.fit.found) {
      if (!closest || is_better(finding.fit, closest->fit)) closest = std::move(finding);
      return false;
    }
    for (Polyline<2>& edge : best.edges(scene_.lens)) {
      finding.fit.pieces.push_back({edges.size(), 0, edge.points.size() - 1, 0});
      edges.push_back(std::move(edge));
    }
    copies.push_back(std::move(finding));
    return true;
  }

  void add_rivals(Evidence& evidence, SolidTrial const& best, SolidTrials const& trials) const {
    constexpr double least_angle = 0.2;
    std::vector<CameraMatrix> known{evidence.best.camera};
    CameraModel const model(scene_.options, solid_.solid.frame, best.tracing.frame);
    for (SolidTrial const& trial : trials) {
      if (trial.rating.merit < best.rating.merit - scatter_of_ratings * std::abs(best.rating.merit)) break;
      CameraMatrix const camera = in_frame(trial.camera, best.tracing.frame);
      if (!in_one_place(best, trial) || std::ranges::any_of(known, [&](auto const& other) {
            return model.turn_between(camera, other) < least_angle;
          }))
        continue;
      known.push_back(camera);
      double const scale = trial.tracing.frame.radius / best.tracing.frame.radius;
      evidence.rivals.push_back({camera, squared(scale) * solid_evidence(trial, model).best.cost});
    }
    if (evidence.rivals.empty()) return;
    for (int index = 0; Path<3> const& crease : solid_.solid.creases())
      evidence.shape.add(crease, index++, 0.1);
  }

  /// A solid that is its own mirror image fits either way, and must not lose by the scatter.
  [[nodiscard]] static double mirror_significance(SolidSearch const& search, SolidTrial const& best) {
    SolidTrials const trials = search.alike({best.camera}, true);
    return trials.empty() ? -infinity : (1 - scatter_of_ratings) * trials.front().rating.significance;
  }

  PreparedSolid const& solid_;
  SurveyedPhotograph const& photograph_;
  SolidScene scene_;
  Care care_;
};

CURVEPROJ_FIT_API PhotographFit fit_solid(Object const& object, SurveyedPhotograph const& photograph,
                                          FitOptions const& options, Care care) {
  PreparedSolid const& solid =
      object.solid([&] { return std::make_shared<PreparedSolid const>(object.given, options.limits); });
  // The edges of every attempt are kept, since the pieces of whichever wins refer to them.
  std::vector<Polyline<2>> edges;
  CameraFit fit = fit_through_lens(
      options, ImageKind::partial, [&](FitOptions const& asked, Lens const& lens) -> Finding {
        SolidFitter fitter(solid, photograph, asked, lens, care);
        fitter.run();
        if (fitter.copies.empty()) {
          Vec<2> const half = Vec<2>(photograph.size().data()) / 2;
          Setting const setting{asked, solid.solid.frame, {half, half.norm()}};
          return fitter.closest ? *fitter.closest : Finding{judge(no_evidence(setting.model), setting)};
        }
        std::vector<CameraFit> instances;
        for (Finding& copy : fitter.copies) {
          for (MatchedPiece& piece : copy.fit.pieces) piece.image_curve += edges.size();
          if (options.all) instances.push_back(copy.fit);
        }
        edges.insert(edges.end(), fitter.edges.begin(), fitter.edges.end());
        fitter.copies.front().fit.instances = std::move(instances);
        return fitter.copies.front();
      });
  return {std::move(fit), Feature::edges, std::move(edges)};
}

CURVEPROJ_FIT_API std::vector<Polyline<3>> lines_of_surface(Wireframe const& object,
                                                            CameraMatrix const& camera) {
  Solid const solid(object, "object", {.samples = SIZE_MAX});
  std::vector<Path<3>> paths = solid.outlines(eye_of(on_solid(camera, solid)));
  if (object.curves.empty())
    for (Path<3>& crease : solid.creases()) paths.push_back(std::move(crease));
  std::vector<Polyline<3>> lines(paths.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (Vec<3> const& point : paths[i].points) {
      Vec<3> const original = solid.frame.original(point);
      lines[i].points.push_back({original[0], original[1], original[2]});
    }
  }
  return lines;
}

}  // namespace curveproj::detail::fitting
