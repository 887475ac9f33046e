#pragma once

// Tells right matches from wrong ones by random sampling, with no threshold: a camera is judged by its number
// of false alarms, as in Moisan and Stival's ORSA.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numbers>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/fit/propose/point_starts.hpp"
#include "curveproj/fit/propose/three_points.hpp"

namespace curveproj::detail::fitting {

/// How unlikely it is that wrong matches, spread evenly over the image, would agree with a camera so well.
class Chance {
 public:
  /// `sample` matches agree with some camera anyway.
  Chance(Reprojection const& matches, int sample) : sample_(sample), log_factorials_(matches.size() + 1) {
    for (int i = 2; i <= matches.size(); ++i) log_factorials_[i] = log_factorials_[i - 1] + std::log(i);
    // From the quartiles, which far outliers do not move.
    for (int k = 0; k < 2; ++k) {
      std::vector<double> values;
      for (auto const& target : matches.targets) values.push_back(target[k]);
      area_ *= std::max(1.8 * (quantile(values, 0.75) - quantile(values, 0.25)), 1e-6);
    }
  }

  struct Agreement {
    double significance = -infinity;  ///< Minus the natural logarithm of the number of false alarms
    double threshold = infinity;      ///< The largest squared error among the matches that agree
    int count = 0;
  };

  /// The share of wrong matches that have a squared error below this.
  [[nodiscard]] double share_within(double threshold) const { return std::numbers::pi * threshold / area_; }

  /// For the threshold that makes it most significant.
  [[nodiscard]] Agreement best(std::vector<double> errors) const {
    int const n = static_cast<int>(errors.size());
    double const draws = std::log(4.0 * (n - sample_));
    // An error that half of all wrong matches have is never the best threshold.
    std::erase_if(errors, [&](double error) { return !(share_within(error) < 0.5); });
    std::sort(errors.begin(), errors.end());
    Agreement result;
    for (int k = sample_ + 1; k <= std::ssize(errors); ++k) {
      double const hit = std::clamp(share_within(errors[k - 1]), 1e-10, 1.0);
      double const tests = draws + log_choices(n, k) + log_choices(k, sample_);
      double const significance = -tests - (k - sample_) * std::log(hit);
      if (significance > result.significance) result = {significance, errors[k - 1], k};
    }
    return result;
  }

 private:
  [[nodiscard]] double log_choices(int n, int k) const {
    return log_factorials_[n] - log_factorials_[k] - log_factorials_[n - k];
  }

  int sample_;
  std::vector<double> log_factorials_;
  double area_ = 1;
};

[[nodiscard]] inline std::vector<int> indices_within(std::vector<double> const& errors, double threshold) {
  std::vector<int> indices;
  for (int i = 0; i < static_cast<int>(errors.size()); ++i)
    if (errors[i] <= threshold) indices.push_back(i);
  return indices;
}

/// The standard deviation of the noise in one coordinate, from the median of squared errors that a fit of
/// `parameters` has made smaller.
[[nodiscard]] inline double noise_of(std::vector<double> const& errors, int parameters) {
  double const residuals = 2.0 * static_cast<double>(errors.size());
  return std::sqrt(quantile(errors, 0.5) / (2 * std::numbers::ln2) * residuals /
                   std::max(residuals - parameters, 1.0));
}

struct Consensus {
  std::vector<int> inliers;
  double significance = 0;  ///< In nats
  std::optional<CameraMatrix> camera{};
};

/// At most 500 matches, in random order. A repeated one would confirm itself, so each target comes once.
[[nodiscard]] inline Reprojection jury_of(Reprojection const& matches, Dice& dice) {
  constexpr std::size_t most = 500;
  std::vector<int> order(matches.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> chosen;
  std::vector<int> table(4 * std::min(order.size(), most), -1);  // Of the chosen, hashed by their targets
  for (int i = 0; i < matches.size() && chosen.size() < most; ++i) {
    std::swap(order[i], order[i + dice.below(matches.size() - i)]);
    Vec<2> const& target = matches.targets[order[i]];
    std::size_t slot = std::hash<double>()(target[0] + std::numbers::pi * target[1]) % table.size();
    while (table[slot] >= 0 && matches.targets[table[slot]] != target) slot = (slot + 1) % table.size();
    if (table[slot] < 0) chosen.push_back(table[slot] = order[i]);
  }
  return matches.subset(chosen);
}

class ConsensusSearch {
 public:
  /// `sample` is how many matches fix a camera.
  ConsensusSearch(Reprojection const& matches, CameraModel const& model, int sample)
      : matches_(matches),
        // Zero skew is imposed afterwards, since the linear estimate is far quicker.
        model_(model.rigid() ? model : model.relaxed()),
        sample_(sample),
        jury_(jury_of(matches, dice_)),
        chance_(jury_, sample) {
    expect(0);
  }

  /// Draws samples, or with a start only refines that. If no camera stands out, all the matches are inliers.
  [[nodiscard]] Consensus run(std::optional<CameraMatrix> const& start) {
    if (jury_.size() > sample_ && start) polish(*start, 12);
    if (jury_.size() > sample_ && !start) draw_samples();
    Consensus result{.inliers = std::vector<int>(matches_.size())};
    std::iota(result.inliers.begin(), result.inliers.end(), 0);
    if (most_.count == 0) return result;
    // The most significant threshold cuts off the tail of the noise. A right match is beyond 4.5σ once in
    // 25,000.
    double threshold = most_.threshold;
    std::vector<int> agreeing = indices_within(jury_.errors(best_.camera), threshold);
    for (int round = 0; round < 4; ++round) {
      Reprojection const kept = jury_.subset(agreeing);
      if (round > 0) refine(best_, kept, model_, brief);
      std::vector<double> const errors = kept.errors(best_.camera);
      double const leverage = 1 + 1.0 * model_.parameters() / kept.size();
      threshold = std::max({squared(4.5 * leverage * noise_of(errors, model_.parameters())), 1e-12,
                            quantile(errors, 1.0 * sample_ / kept.size())});
      std::vector<int> next = indices_within(jury_.errors(best_.camera), threshold);
      if (next == agreeing) break;
      agreeing = std::move(next);
    }
    return {indices_within(matches_.errors(best_.camera), threshold), most_.significance, best_.camera};
  }

 private:
  static constexpr Effort brief{.steps = 8, .tolerance = 1e-2};
  static constexpr double most_rounds = 20'000;

  void draw_samples() {
    std::vector<int> order(jury_.size());
    std::iota(order.begin(), order.end(), 0);
    Eigen::Matrix3d const intrinsics = model_.sensor * Vec<3>(model_.focal, model_.focal, 1).asDiagonal();
    Eigen::Matrix3d const to_ray = intrinsics.inverse();
    std::vector<Vec<3>> rays;
    for (Vec<2> const& target : jury_.targets)
      rays.emplace_back((to_ray * Vec<3>(target.homogeneous())).normalized());
    for (int round = 0; round < rounds_; ++round) {
      if (round % 16 == 0) checkpoint();
      for (int i = 0; i < sample_; ++i) std::swap(order[i], order[i + dice_.below(jury_.size() - i)]);
      if (model_.freedom != Freedom::pose) {
        for (Candidate const& one :
             cameras_for(jury_.subset({order.begin(), order.begin() + sample_}), model_, brief, false))
          consider(one.camera);
        continue;
      }
      auto const point = [&](int i) -> Vec<3> {
        return jury_.points.points[order[i]].cwiseProduct(model_.scale);
      };
      each_three_point_pose({point(0), point(1), point(2)}, {rays[order[0]], rays[order[1]], rays[order[2]]},
                            [&](CameraMatrix const& pose) {
                              CameraMatrix camera = intrinsics * pose;
                              camera.leftCols<3>() *= model_.scale.asDiagonal();
                              if (camera(2, 3) > 0) consider(camera / camera(2, 3));
                            });
    }
  }

  /// Sets the test below for a camera with which more than this share of the matches agree.
  void expect(double share) {
    constexpr double least_share = 0.08;  // With fewer right matches, no sample of them is drawn anyway.
    constexpr double stray_share = 0.01;
    share = std::clamp(share, least_share, 0.9);
    loose_threshold_ = std::max(stray_share / chance_.share_within(1), most_.count > 0 ? most_.threshold : 0);
    hit_ = std::log(share / stray_share);
    miss_ = std::log((1 - share) / (1 - stray_share));
  }

  /// Wald's sequential test gives up on most wrong cameras after a few matches, and on a right one once
  /// in 30.
  void consider(CameraMatrix const& camera) {
    constexpr double hopeless = -3.5;
    double odds = 0;
    int agreeing = 0;
    for (int k = 0, i = dice_.below(jury_.size()); k < jury_.size();
         ++k, i = i + 1 < jury_.size() ? i + 1 : 0) {
      Vec<3> const seen = camera.leftCols<3>() * jury_.points.points[i] + camera.col(3);
      bool const agrees =
          (seen.head<2>() - seen[2] * jury_.targets[i]).squaredNorm() < loose_threshold_ * seen[2] * seen[2];
      agreeing += agrees ? 1 : 0;
      if ((odds += agrees ? hit_ : miss_) < hopeless) return;
    }
    // Strays within the loose threshold would make every sample of the best camera's matches look better than
    // it.
    if (agreeing > best_agreeing_ && model_.admits(camera) && polish(camera, 5) && is_settled())
      best_agreeing_ = std::max(agreeing, most_.count) + 2;
  }

  /// Refines the camera on what agrees with it for as long as that makes it the best; returns whether it did.
  bool polish(CameraMatrix const& camera, int most) {
    Candidate candidate{camera};
    for (int round = 0; round < most; ++round) {
      std::vector<double> const errors = jury_.errors(candidate.camera);
      Chance::Agreement const agreement = chance_.best(errors);
      if (agreement.significance <= most_.significance) return round > 0;
      bool const same_matches = round > 0 && agreement.count <= most_.count;
      best_ = candidate;
      most_ = agreement;
      if (most_.significance > 5) {
        // Enough rounds to miss a larger consensus once in 100 times, or far more seldom while this one is
        // weak.
        double const share = 1.0 * most_.count / jury_.size();
        rounds_ = std::min((is_settled() ? 4.6 : 10) / std::pow(share, sample_) + (is_settled() ? 2 : 20),
                           most_rounds);
        if (is_settled()) expect(share);
      }
      if (same_matches && is_settled()) break;
      refine(candidate, jury_.subset(indices_within(errors, most_.threshold)), model_, brief);
    }
    return true;
  }

  /// Whether the best camera is far beyond what a wrong one reaches.
  [[nodiscard]] bool is_settled() const { return most_.significance > 40; }

  Reprojection const& matches_;
  CameraModel model_;
  int sample_;
  Dice dice_;
  Reprojection jury_;
  Chance chance_;
  Candidate best_;
  Chance::Agreement most_;
  int best_agreeing_ = 0;
  double rounds_ = most_rounds;
  double loose_threshold_ = 0;
  double hit_ = 0;
  double miss_ = 0;
};

}  // namespace curveproj::detail::fitting
