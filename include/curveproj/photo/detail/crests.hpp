#pragma once

// The points of edges and of lines, at most one to a cell of the smoothed image.

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numbers>
#include <optional>
#include <vector>

#include "curveproj/photo/detail/smoothing.hpp"

namespace curveproj::detail::photo {

struct Vector {
  float x = 0;
  float y = 0;

  friend Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y}; }
  friend Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y}; }
  friend Vector operator*(float factor, Vector a) { return {factor * a.x, factor * a.y}; }
  friend float dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }
  friend float cross(Vector a, Vector b) { return a.x * b.y - a.y * b.x; }
  friend float length(Vector a) { return std::sqrt(dot(a, a)); }
};

struct Crest {
  Vector at;      ///< In cells
  Vector normal;  ///< Of length 1. Across an edge it points to the lighter side
  float strength = 0;
};

inline Vector gradient(float const* p, std::ptrdiff_t down) {
  return {(p[1] - p[-1]) / 2, (p[down] - p[-down]) / 2};
}

/// The step to the next cell along the axis that is nearer to `normal`.
inline Vector nearer_axis(Vector normal) {
  return std::abs(normal.x) >= std::abs(normal.y) ? Vector{1, 0} : Vector{0, 1};
}

/// Maxima of the gradient's length (Canny, 1986), placed along an axis of the grid (Devernay, 1995).
struct EdgeDetector {
  static constexpr bool oriented = true;
  std::ptrdiff_t down;

  /// The strength of a step of one grey level.
  [[nodiscard]] static double unit(double sigma) { return 0.4 / sigma; }
  [[nodiscard]] float derivative(float const* p, std::ptrdiff_t along) const {
    return (p[along] - p[-along]) / 2;
  }
  [[nodiscard]] float strength(float const* p) const { return length(gradient(p, down)); }

  [[nodiscard]] std::optional<Crest> crest(float const* p, float least) const {
    Vector const g = gradient(p, down);
    float const here = dot(g, g);
    if (here < least * least) return std::nullopt;
    Vector const axis = nearer_axis(g);
    auto const beside = [&](int side) {
      Vector const h = gradient(p + side * (axis.x > 0 ? 1 : down), down);
      return std::max(dot(h, h) / here, 1e-3F);
    };
    float const before = beside(-1);
    float const after = beside(1);
    if (before >= 1 || after > 1) return std::nullopt;
    // The profile is a Gaussian, so its logarithm is a parabola.
    float const a = std::log(before);
    float const b = std::log(after);
    return Crest{(a - b) / (2 * (a + b)) * axis, 1 / std::sqrt(here) * g, std::sqrt(here)};
  }
};

/// Points where the image is level along the direction in which it bends most (Steger, 1998).
struct LineDetector {
  static constexpr bool oriented = false;
  std::ptrdiff_t down;
  float shade;  ///< 1 for light lines, and −1 for dark ones

  /// The strength of a stroke of one grey level, of the width that suits `sigma`.
  [[nodiscard]] static double unit(double sigma) { return 0.45 / (sigma * sigma); }
  [[nodiscard]] float derivative(float const* p, std::ptrdiff_t along) const {
    return shade * (2 * p[0] - p[along] - p[-along]);
  }
  [[nodiscard]] float strength(float const* p) const { return bend(p).strength; }

  [[nodiscard]] std::optional<Crest> crest(float const* p, float least) const {
    if (std::max(derivative(p, 1), derivative(p, down)) < least / 3) return std::nullopt;
    Crest point = bend(p);
    if (point.strength < least || length(point.normal) == 0) return std::nullopt;
    point.normal = 1 / length(point.normal) * point.normal;
    Vector const axis = nearer_axis(point.normal);
    float const here = dot(gradient(p, down), point.normal);
    int const uphill = shade * here * dot(point.normal, axis) > 0 ? 1 : -1;
    float const there = dot(gradient(p + uphill * (axis.x > 0 ? 1 : down), down), point.normal);
    // Two cells may both claim a point that is halfway between them, but none may be missed.
    if (here * there > 0 || std::abs(here) >= 1.2F * std::abs(there)) return std::nullopt;
    point.at = static_cast<float>(uphill) * here / (here - there) * axis;
    return point;
  }

 private:
  /// The greater eigenvalue of −shade times the Hessian, and an eigenvector of any length.
  [[nodiscard]] Crest bend(float const* p) const {
    float const xx = derivative(p, 1);
    float const yy = derivative(p, down);
    float const xy = shade * (p[down - 1] + p[1 - down] - p[down + 1] - p[-down - 1]) / 4;
    float const greater = (xx + yy) / 2 + length(Vector{(xx - yy) / 2, xy});
    return {{}, xx > yy ? Vector{greater - yy, xy} : Vector{xy, greater - xx}, greater};
  }
};

template <class D>
concept Detector = std::same_as<D, EdgeDetector> || std::same_as<D, LineDetector>;

/// Cells this near the border are left out, since the smoothing has seen past it.
inline int margin(Smoothed const& image) { return static_cast<int>(2 * image.sigma()) + 1; }

/// In the units of a detector's strength.
struct Thresholds {
  float noise = 1;   ///< The standard deviation of the derivative where the image is plain
  float strong = 0;  ///< What one cell in a thousand exceeds
  float low = 1;     ///< A curve goes on through points above it
  float high = 1;    ///< A curve starts at a point above it

  [[nodiscard]] float clarity() const { return strong / noise; }
};

template <Detector D>
Thresholds thresholds(Smoothed const& image, D const& detector) {
  int const border = margin(image);
  int const columns = image.width() - 2 * border;
  int const rows = image.height() - 2 * border;
  if (columns < 1 || rows < 1) return {};
  constexpr std::size_t count = 12'000;
  std::vector<float> derivatives(count);
  std::vector<float> strengths(count);
  for (std::size_t i = 0; i < count; ++i) {
    // Multiples of the golden ratio spread evenly, and fall in step with no pattern of the image.
    double const turns = std::numbers::phi * static_cast<double>(i);
    float const* p = image.cell(border + static_cast<int>((turns - std::floor(turns)) * columns),
                                border + static_cast<int>(i * rows / count));
    derivatives[i] = std::abs(detector.derivative(p, i % 2 == 0 ? 1 : image.stride()));
    strengths[i] = detector.strength(p);
  }
  auto const quantile = [](std::vector<float>& values, double share) {
    auto const at = values.begin() + static_cast<std::ptrdiff_t>(share * count);
    std::nth_element(values.begin(), at, values.end());
    return *at;
  };
  auto const level = static_cast<float>(D::unit(image.sigma()));
  // A quarter of a normal distribution lies within 0.319 standard deviations of its mean.
  float const noise = std::max(quantile(derivatives, 0.25) / 0.319F, level / 4);
  float const strong = quantile(strengths, 0.999);
  return {.noise = noise,
          .strong = strong,
          .low = std::max({3 * noise, 0.04F * strong, 2 * level}),
          .high = std::max({5.5F * noise, 0.1F * strong, 4 * level})};
}

/// The crests of an image, row by row.
class Crests {
 public:
  template <Detector D>
  Crests(Smoothed const& image, D const& detector, float least) {
    int const border = margin(image);
    for (int y = 0; y < image.height(); ++y) {
      checkpoint();
      row_starts_.push_back(points_.size());
      if (y < border || y >= image.height() - border) continue;
      float const* const row = image.cell(0, y);
      for (int x = border, end = image.width() - border; x < end; ++x) {
        auto point = detector.crest(row + x, least);
        if (!point) continue;
        point->at = point->at + Vector{static_cast<float>(x), static_cast<float>(y)};
        points_.push_back(*point);
        columns_.push_back(x);
      }
    }
    row_starts_.push_back(points_.size());
  }

  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] Crest const& operator[](std::size_t i) const { return points_[i]; }

  /// Visits the index of each crest within two cells of a crest's place, along both axes.
  template <std::invocable<std::size_t> Visit>
  void around(Vector at, Visit const& visit) const {
    auto const x = static_cast<int>(std::lround(at.x));
    auto const y = static_cast<int>(std::lround(at.y));
    for (int row = std::max(y - 2, 0); row <= y + 2 && row + 1 < std::ssize(row_starts_); ++row) {
      int const* const end = columns_.data() + row_starts_[row + 1];
      for (int const* column = std::lower_bound(columns_.data() + row_starts_[row], end, x - 2);
           column != end && *column <= x + 2; ++column)
        visit(static_cast<std::size_t>(column - columns_.data()));
    }
  }

 private:
  std::vector<Crest> points_;
  std::vector<int> columns_;
  std::vector<std::size_t> row_starts_;
};

}  // namespace curveproj::detail::photo
