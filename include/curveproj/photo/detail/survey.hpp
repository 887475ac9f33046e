#pragma once

// A first look at a photograph, through its edges: how much to smooth it, and what strokes it has.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/geometry/polyline.hpp"
#include "curveproj/photo/detail/strokes.hpp"
#include "curveproj/photo/feature.hpp"

namespace curveproj::detail::photo {

/// A curve in pixels, and its contrast summed along it.
struct RatedCurve {
  Polyline<2> curve;
  double rating = 0;
};

template <Detector D>
RatedCurve rated(Chain const& chain, Smoothed const& image) {
  double const step = image.step();
  RatedCurve result{{.closed = chain.closed}, step * chain.total_strength() / D::unit(image.sigma())};
  result.curve.points.reserve(chain.points.size());
  for (Crest const& point : chain.points)
    result.curve.points.push_back({step * point.at.x, step * point.at.y});
  return result;
}

/// The standard deviation, in cells, of the Gaussian that the gradient's profile is like at the median edge.
inline double blur_of(Smoothed const& image, std::vector<Crest> const& edges) {
  std::vector<std::pair<int, float>> widths;
  float total = 0;
  for (Crest const& edge : edges) {
    auto const steep_for = [&](float side) {
      float previous = image.between(edge.at.x, edge.at.y);
      for (int k = 0;; ++k) {
        Vector const p = edge.at + side * static_cast<float>(k + 1) * edge.normal;
        if (k == 40 || !image.contains(p.x, p.y)) return k;
        float const level = image.between(p.x, p.y);
        if (side * (level - std::exchange(previous, level)) < 0.3F * edge.strength) return k;
      }
    };
    widths.emplace_back(steep_for(1) + steep_for(-1), edge.strength);
    total += edge.strength;
  }
  std::sort(widths.begin(), widths.end());
  float below = 0;
  for (auto const& [width, strength] : widths) {
    below += strength;
    if (2 * below >= total) return width / 3.1;  // A Gaussian is above 0.3 of its peak over 3.1 deviations.
  }
  return 0;
}

class Survey {
 public:
  explicit Survey(GreyView const& view) : rows_(view), diagonal_(std::hypot(rows_.width(), rows_.height())) {
    double const pixels = static_cast<double>(view.width) * static_cast<double>(view.height);
    Level level(rows_, Smoothed::least_sigma * std::ceil(std::sqrt(pixels / most_cells)));
    // Smoothing helps as long as it makes the edges clearer, or while nothing yet stands out of the noise.
    for (double sigma = level.sigma(); level.thresholds.clarity() < 15 && sigma < diagonal_ / 150;) {
      Level coarser(rows_, sigma *= 2);
      if (coarser.thresholds.clarity() > 1.3 * level.thresholds.clarity()) {
        level = std::move(coarser);
      } else if (level.thresholds.clarity() > 5) {
        break;
      }
    }
    std::vector<Crest> sample = find_edges(level);
    if (double const blur = blur_of(level.image, sample); blur > 2.4 * level.image.sigma()) {
      level = Level(rows_, level.image.step() * blur / 1.5);
      sample = find_edges(level);
    }
    // Noise turns the direction of a line more than that of an edge.
    line_sigma_ = level.sigma() * (level.thresholds.clarity() < 25 ? 1.6 : 1.1);
    strokes_ = strokes_beside(level.image, sample, static_cast<float>(std::max(diagonal_ / 30, 16.0)));
    level_.emplace(std::move(level));
  }

  /// The pixels as they were smoothed for the edges, and the deviation of their derivative where they are
  /// plain.
  [[nodiscard]] Smoothed const& smoothed() const { return level_->image; }
  [[nodiscard]] float noise() const { return level_->thresholds.noise; }

  /// In pixels, of the commonest strokes of a kind of lines.
  [[nodiscard]] float stroke_width(Feature feature) const { return kinds_of(feature).front().width; }

  /// Of the strength of all edges, the share along thin strokes, or along wider ones if nearly all are alike.
  [[nodiscard]] double line_share() const {
    double thin = 0;
    for (Stroke const& stroke : strokes_)
      if (stroke.width <= std::max(diagonal_ / 120, 8.0)) thin += stroke.share;
    auto const kinds = common_strokes(strokes_);
    return kinds.empty() || kinds.front().share < 0.75 ? thin : std::max<double>(thin, kinds.front().share);
  }

  [[nodiscard]] Feature likely_feature() const {
    return line_share() > 0.55 ? Feature::lines : Feature::edges;
  }

  /// `feature` is not `automatic`. In a busy image the faintest curves are left out.
  [[nodiscard]] std::vector<Polyline<2>> curves(Feature feature) const {
    std::vector<RatedCurve> found = feature == Feature::edges ? edges_ : lines(feature);
    std::stable_sort(found.begin(), found.end(),
                     [](auto const& a, auto const& b) { return a.rating > b.rating; });
    std::vector<Polyline<2>> result;
    double room = 30 * std::min(diagonal_, 3000.0);
    for (RatedCurve& one : found) {
      if (room < 0) break;
      room -= static_cast<double>(one.curve.points.size());
      result.push_back(std::move(one.curve));
    }
    return result;
  }

 private:
  static constexpr double most_cells = 1 << 22;

  struct Level {
    Smoothed image;
    Thresholds thresholds;

    Level(Rows const& rows, double sigma_in_pixels)
        : image(rows, sigma_in_pixels), thresholds(photo::thresholds(image, EdgeDetector{image.stride()})) {}
    [[nodiscard]] double sigma() const { return image.sigma() * image.step(); }
  };

  /// Sets `edges_`, and gives a sample of their points.
  std::vector<Crest> find_edges(Level const& level) {
    auto const chains = distinct_chains(level.image, EdgeDetector{level.image.stride()}, level.thresholds);
    edges_.clear();
    std::size_t count = 0;
    for (Chain const& chain : chains)
      count += edges_.emplace_back(rated<EdgeDetector>(chain, level.image)).curve.points.size();
    std::vector<Crest> sample;
    std::size_t seen = 0;
    for (Chain const& chain : chains)
      for (Crest const& point : chain.points)
        if (seen++ % (count / 2000 + 1) == 0 && point.strength > 0) sample.push_back(point);
    return sample;
  }

  [[nodiscard]] std::vector<Stroke> kinds_of(Feature feature) const {
    std::vector<Stroke> strokes = strokes_;
    auto const unwanted = [&](Stroke const& stroke) {
      return feature == (stroke.shade > 0 ? Feature::dark_lines : Feature::light_lines);
    };
    std::erase_if(strokes, unwanted);
    std::vector<Stroke> kinds = common_strokes(std::move(strokes));
    if (kinds.empty()) kinds = {{.shade = 1}, {.shade = -1}};  // Their edges may be too faint to be seen.
    std::erase_if(kinds, unwanted);
    return kinds;
  }

  /// Each kind of stroke is followed under its own Gaussian. Where two find one line, the commoner keeps it.
  [[nodiscard]] std::vector<RatedCurve> lines(Feature feature) const {
    std::vector<RatedCurve> found;
    std::vector<float> shades;
    for (Stroke const& kind : kinds_of(feature)) {
      // Below a deviation of 0.29 widths, a stroke does not bend most in its middle.
      Smoothed const image(rows_, std::max(line_sigma_, 0.36 * kind.width));
      LineDetector const detector{image.stride(), kind.shade};
      std::vector<bool> taken(static_cast<std::size_t>(image.width()) * image.height());
      auto const cell_of = [&](double x, double y) {
        return std::clamp(std::lround(y), 0L, image.height() - 1L) * image.width() +
               std::clamp(std::lround(x), 0L, image.width() - 1L);
      };
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (shades[i] != kind.shade) continue;
        for (auto const& [x, y] : found[i].curve.points)
          for (int dy = -2; dy <= 2; ++dy)
            for (int dx = -2; dx <= 2; ++dx)
              taken[cell_of(x / image.step() + dx, y / image.step() + dy)] = true;
      }
      auto const is_taken = [&](Crest const& point) -> bool {
        return taken[cell_of(point.at.x, point.at.y)];
      };
      for (Chain const& chain : distinct_chains(image, detector, thresholds(image, detector))) {
        for (auto first = chain.points.begin(), end = chain.points.end(); first != end;) {
          auto const last = std::find_if(first, end, is_taken);
          bool const closed = chain.closed && last - first == std::ssize(chain.points);
          if (last - first >= 8) found.push_back(rated<LineDetector>({{first, last}, closed}, image));
          first = std::find_if_not(last, end, is_taken);
        }
      }
      shades.resize(found.size(), kind.shade);
    }
    return found;
  }

  Rows rows_;
  double diagonal_;
  double line_sigma_ = 0;  // The least, in pixels
  std::optional<Level> level_;
  std::vector<RatedCurve> edges_;
  std::vector<Stroke> strokes_;
};

}  // namespace curveproj::detail::photo
