#pragma once

// Tells right matches from wrong ones by random sampling, with no threshold: a camera is judged by its number
// of false alarms, as in Moisan and Stival's ORSA.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "curveproj/fit/reprojection.hpp"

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

  /// For the threshold that makes it most significant.
  [[nodiscard]] Agreement best(std::vector<double> errors) const {
    std::sort(errors.begin(), errors.end());
    int const n = static_cast<int>(errors.size());
    Agreement result;
    for (int k = sample_ + 1; k <= n && std::isfinite(errors[k - 1]); ++k) {
      double const hit = std::clamp(std::numbers::pi * errors[k - 1] / area_, 1e-10, 1.0);
      double const tests = std::log(4.0 * (n - sample_)) + log_choices(n, k) + log_choices(k, sample_);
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
};

/// At most 500 matches. A repeated one would confirm itself, so each target comes once.
[[nodiscard]] inline Reprojection jury_of(Reprojection const& matches, Dice& dice) {
  std::vector<int> order(matches.size());
  std::iota(order.begin(), order.end(), 0);
  std::set<std::pair<double, double>> taken;
  std::vector<int> chosen;
  for (int i = 0; i < matches.size() && chosen.size() < 500; ++i) {
    std::swap(order[i], order[i + dice.below(matches.size() - i)]);
    Vec<2> const& target = matches.targets[order[i]];
    if (taken.emplace(target[0], target[1]).second) chosen.push_back(order[i]);
  }
  return matches.subset(chosen);
}

/// `sample` is how many matches fix a camera. If no camera stands out, all the matches are inliers.
[[nodiscard]] inline Consensus find_consensus(Reprojection const& matches, CameraModel const& model,
                                              int sample) {
  Dice dice;
  Reprojection const jury = jury_of(matches, dice);
  Chance const chance(jury, sample);
  constexpr Effort brief{.steps = 8, .tolerance = 1e-3};
  Candidate best;
  Chance::Agreement most;
  std::vector<int> order(jury.size());
  std::iota(order.begin(), order.end(), 0);
  double needed = jury.size() > sample ? 20'000 : 0;
  for (int round = 0; round < needed; ++round) {
    checkpoint();
    for (int i = 0; i < sample; ++i) std::swap(order[i], order[i + dice.below(jury.size() - i)]);
    Reprojection const drawn = jury.subset(std::vector<int>(order.begin(), order.begin() + sample));
    // Zero skew is imposed afterwards, since the linear estimate is far quicker.
    CameraModel const quick = model.rigid() ? model : model.relaxed();
    for (Candidate candidate : cameras_for(drawn, quick, brief, false)) {
      for (int polish = 0; polish < 5; ++polish) {
        std::vector<double> const errors = jury.errors(candidate.camera);
        Chance::Agreement const agreement = chance.best(errors);
        if (agreement.significance <= most.significance) break;
        best = candidate;
        most = agreement;
        refine(candidate, jury.subset(indices_within(errors, most.threshold)), quick, brief);
      }
    }
    // Enough rounds to have drawn a sample of right matches about ten times.
    if (most.significance > 5)
      needed = std::min(20 + 10 * std::pow(1.0 * jury.size() / most.count, sample), 20'000.0);
  }
  Consensus result{.inliers = std::vector<int>(matches.size())};
  std::iota(result.inliers.begin(), result.inliers.end(), 0);
  if (most.count == 0) return result;
  result.significance = most.significance;
  // The most significant threshold cuts off the tail of the noise. A right match is beyond 4.5σ once in
  // 25,000.
  double threshold = most.threshold;
  for (int round = 0; round < 4; ++round) {
    result.inliers = indices_within(matches.errors(best.camera), threshold);
    Reprojection const kept = matches.subset(result.inliers);
    refine(best, kept, model.rigid() ? model : model.relaxed(), brief);
    double const leverage = 1 + 1.0 * model.parameters() / kept.size();
    threshold =
        std::max(squared(4.5 * leverage * noise_of(kept.errors(best.camera), model.parameters())), 1e-12);
    threshold = std::max(threshold, quantile(kept.errors(best.camera), 1.0 * sample / kept.size()));
  }
  return result;
}

}  // namespace curveproj::detail::fitting
