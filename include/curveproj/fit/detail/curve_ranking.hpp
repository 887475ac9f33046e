#pragma once

// One whole curve against a catalogue. Of a large one, only the objects that look best at a glance are
// fitted.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <tuple>
#include <vector>

#include "curveproj/fit/detail/ranking.hpp"
#include "curveproj/fit/detail/whole_fit.hpp"
#include "curveproj/fit/propose/screening.hpp"

namespace curveproj::detail::fitting {

class CurveRanking {
 public:
  CurveRanking(std::vector<Polyline<3> const*> const& objects, Image const& image,
               MatchOptions const& options)
      : objects_(objects),
        image_(image),
        options_(options),
        each_(fit_options(options)),
        plain_(image.whole(checked_lens(each_, ImageKind::whole_curve))) {}

  /// Those that are found first, and then the closest.
  [[nodiscard]] std::vector<CatalogMatch> run() {
    if (objects_.size() > fitted_whole) {
      shortlist();
    } else {
      for (std::size_t i = 0; i < objects_.size(); ++i) static_cast<void>(object(i));
    }
    auto matches = fit_each(objects_.size(), options_, [&](std::size_t i) {
      return rough_.empty() || chosen_[i] ? fit(i, false) : passed_over(i);
    });
    std::stable_sort(matches.begin(), matches.end(), [](auto const& a, auto const& b) {
      return std::tie(b.found, a.distance) < std::tie(a.found, b.distance);
    });
    // Only the closest object can tell whether the image is out of order.
    if (!plain_->suspects.empty() && !matches.empty()) static_cast<void>(fit(matches.front().index, true));
    return matches;
  }

 private:
  static constexpr std::size_t fitted_whole =
      100;  // In a catalogue of up to so many, every object is fitted.
  static constexpr std::size_t finalists = 12;
  static constexpr Screening glance{.viewpoints = 40, .nodes = 48, .cameras = 3, .steps = 3};
  static constexpr Screening second_look{.viewpoints = 160, .nodes = 64, .cameras = 6, .steps = 5};

  [[nodiscard]] WholeObject object(std::size_t i) const {
    return {*objects_[i], object_name(options_, i), options_.limits};
  }

  [[nodiscard]] CameraFit fit(std::size_t i, bool decisive) const {
    return fit_whole_curve(
        object(i), [&](Lens const& lens) { return image_.whole(lens); }, each_, decisive);
  }

  /// A glance at all, and a second look at the best tenth.
  void shortlist() {
    Path<2> const outline = outline_of(plain_->plane.path, 512).path;
    std::vector<std::size_t> order(objects_.size());
    std::iota(order.begin(), order.end(), 0);
    rough_.resize(objects_.size());
    auto const keep = [&](Screening const& how, std::size_t count) {
      in_parallel(order.size(), options_.threads, [&](std::size_t k) {
        WhitenedObject const frame = object(order[k]).frame;
        rough_[order[k]] = rough_fit(frame, outline, CameraModel(each_, frame, plain_->plane), how);
      });
      std::stable_sort(order.begin(), order.end(),
                       [&](auto a, auto b) { return rough_[a].cost < rough_[b].cost; });
      order.resize(count);
    };
    keep(glance, std::max(objects_.size() / 10, 4 * finalists));
    keep(second_look, finalists);
    chosen_.resize(objects_.size());
    // Objects that look as good as the best cannot be told from it without a fit.
    for (std::size_t i = 0; i < objects_.size(); ++i)
      chosen_[i] = rough_[i].cost <= 1.5 * rough_[order.front()].cost;
    for (std::size_t const i : order) chosen_[i] = true;
  }

  /// The rough camera, as one of the model's, with its true distance.
  [[nodiscard]] CameraFit passed_over(std::size_t i) const {
    WhitenedObject const frame = object(i).frame;
    Setting const setting{each_, frame, plain_->plane};
    Evidence evidence = no_evidence(setting.model);
    if (Candidate best{setting.model.nearest(rough_[i].camera)};
        std::isfinite(rough_[i].cost) && best.camera.allFinite()) {
      refine(best, CurveDistance(frame.path, plain_->plane.path), setting.model,
             {.steps = 0, .tolerance = 1});
      evidence.best = best;
      evidence.share_seen = 1;
    }
    return judge(evidence, setting);
  }

  std::vector<Polyline<3> const*> const& objects_;
  Image const& image_;
  MatchOptions const& options_;
  FitOptions each_;
  std::shared_ptr<WholeImage const> plain_;
  std::vector<Candidate> rough_;
  std::vector<bool> chosen_;
};

}  // namespace curveproj::detail::fitting
