#pragma once

// A photograph under a Gaussian, on a grid as coarse as that allows, so that the cost does not grow with the
// Gaussian's width.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/photo/grey_view.hpp"

namespace curveproj::detail::photo {

/// The rows of a view as grey levels, in which a step of one may be mere rounding. Floating-point pixels are
/// scaled to span the levels of 16 bits, and a mask of the labels 0 to 3 to span those of 8.
class Rows {
 public:
  explicit Rows(GreyView const& view) : view_(view) {
    if (view.width == 0 || view.height == 0 || std::visit([](auto* p) { return p == nullptr; }, view.pixels))
      throw InputError("the image has no pixels");
    if (std::max(view.width, view.height) > std::size_t{1} << 30U)
      throw LimitError("a side of the image is longer than the limit of 2^30 pixels");
    std::visit([this](auto* pixels) { measure(pixels); }, view.pixels);
  }

  [[nodiscard]] int width() const { return static_cast<int>(view_.width); }
  [[nodiscard]] int height() const { return static_cast<int>(view_.height); }

  /// Adds `weight` times row y to `sum`.
  void add(int y, float weight, float* sum) const {
    std::visit([&](auto* pixels) { add(pixels, y, weight, sum); }, view_.pixels);
  }

 private:
  template <class Pixel>
  Pixel at(Pixel const* pixels, int x, int y) const {
    Pixel value;
    std::memcpy(&value, reinterpret_cast<char const*>(pixels) + y * down_ + x * right_, sizeof value);
    return value;
  }

  template <class Pixel>
  void measure(Pixel const* pixels) {
    right_ = view_.column_stride.value_or(sizeof(Pixel));
    down_ = view_.row_stride.value_or(right_ * width());
    double most = -least_;
    for (int y = 0; y < height(); ++y) {
      checkpoint();
      for (int x = 0; x < width(); ++x) {
        double const value = at(pixels, x, y);
        if (!std::isfinite(value))
          throw InputError("the pixel in row " + std::to_string(y) + ", column " + std::to_string(x) +
                           " is not a finite number");
        least_ = std::min(least_, value);
        most = std::max(most, value);
      }
      if (std::is_integral_v<Pixel> && most > 3) return;
    }
    if (std::is_integral_v<Pixel>)
      gain_ = 64;
    else if (most - least_ > 1e-300)
      gain_ = 65535 / (most / 2 - least_ / 2);
  }

  template <class Pixel>
  void add(Pixel const* pixels, int y, float weight, float* sum) const {
    if constexpr (std::is_floating_point_v<Pixel>) {
      for (int x = 0, count = width(); x < count; ++x)
        sum[x] += weight * static_cast<float>((at(pixels, x, y) / 2.0 - least_ / 2) * gain_);
    } else {
      weight *= static_cast<float>(gain_);
      for (int x = 0, count = width(); x < count; ++x)
        sum[x] += weight * static_cast<float>(at(pixels, x, y));
    }
  }

  GreyView view_;
  std::ptrdiff_t right_ = 0;
  std::ptrdiff_t down_ = 0;
  double least_ = std::numeric_limits<double>::max();
  double gain_ = 1;
};

/// The cell (x, y) lies at the pixel (step x, step y). All lengths but the constructor's are in cells.
class Smoothed {
 public:
  /// In cells. Under a narrower Gaussian, differences between cells are poor derivatives.
  static constexpr double least_sigma = 1.1;

  /// `sigma` is in pixels, and at least `least_sigma`.
  Smoothed(Rows const& rows, double sigma)
      : step_(std::max(1, static_cast<int>(sigma / least_sigma + 1e-6))),
        width_((rows.width() - 1) / step_ + 1),
        height_((rows.height() - 1) / step_ + 1),
        stride_((width_ + block - 1) / block * block),
        sigma_(sigma / step_),
        cells_(static_cast<std::size_t>(stride_) * height_) {
    // The tent of `reduce` has the variance (step² − 1)/6 in pixels.
    std::vector<float> const weights = gaussian(sigma_ * sigma_ - (1 - 1.0 / step_ / step_) / 6);
    int const taps = static_cast<int>(weights.size());
    int const radius = taps / 2;
    std::vector<float> wide(step_ > 1 ? rows.width() : 0);
    std::vector<float> padded(stride_ + taps);
    std::vector<float> recent(static_cast<std::size_t>(stride_) * taps);  // Rows smoothed along x, in a ring
    std::vector<float const*> terms(taps);
    auto const in_ring = [&](int y) { return &recent[static_cast<std::size_t>(y % taps) * stride_]; };
    for (int y = 0; y < height_ + radius; ++y) {
      checkpoint();
      if (y < height_) {
        reduce(rows, y, wide, &padded[radius]);
        std::fill_n(padded.begin(), radius, padded[radius]);
        std::fill(padded.begin() + radius + width_, padded.end(), padded[radius + width_ - 1]);
        for (int k = 0; k < taps; ++k) terms[k] = &padded[k];
        combine(terms, weights, in_ring(y));
      }
      if (y < radius) continue;
      for (int k = 0; k < taps; ++k) terms[k] = in_ring(std::clamp(y - k, 0, height_ - 1));
      combine(terms, weights, &cells_[static_cast<std::size_t>(y - radius) * stride_]);
    }
  }

  [[nodiscard]] int step() const { return step_; }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }
  [[nodiscard]] double sigma() const { return sigma_; }
  [[nodiscard]] float const* cell(int x, int y) const { return &cells_[y * stride() + x]; }

  [[nodiscard]] bool contains(float x, float y) const {
    return x >= 0 && y >= 0 && x < static_cast<float>(width_ - 1) && y < static_cast<float>(height_ - 1);
  }

  /// Bilinear, at a point that the grid contains.
  [[nodiscard]] float between(float x, float y) const {
    float const* p = cell(static_cast<int>(x), static_cast<int>(y));
    float const u = x - std::floor(x);
    float const v = y - std::floor(y);
    return (1 - v) * (p[0] + u * (p[1] - p[0])) + v * (p[stride_] + u * (p[stride_ + 1] - p[stride_]));
  }

 private:
  static constexpr int block = 8;  // Compilers turn a loop of a fixed length into vector code even at -O2.

  static std::vector<float> gaussian(double variance) {
    int const radius = static_cast<int>(std::ceil(3.2 * std::sqrt(variance)));
    std::vector<float> weights;
    float sum = 0;
    for (int k = -radius; k <= radius; ++k)
      sum += weights.emplace_back(static_cast<float>(std::exp(-k * k / (2 * variance))));
    for (float& weight : weights) weight /= sum;
    return weights;
  }

  /// Row y of the grid. A tent, unlike a box, keeps the place of a line that is thinner than a cell.
  void reduce(Rows const& rows, int y, std::vector<float>& wide, float* out) const {
    float* const sum = step_ > 1 ? wide.data() : out;
    auto const tent = [&](int k) { return static_cast<float>(step_ - std::abs(k)) / step_ / step_; };
    std::fill_n(sum, rows.width(), 0.0F);
    for (int k = 1 - step_; k < step_; ++k)
      rows.add(std::clamp(y * step_ + k, 0, rows.height() - 1), tent(k), sum);
    if (step_ == 1) return;
    std::fill_n(out, width_, 0.0F);
    for (int k = 1 - step_, last = rows.width() - 1; k < step_; ++k) {
      float const weight = tent(k);
      for (int x = 0; x < width_; ++x) out[x] += weight * sum[std::clamp(x * step_ + k, 0, last)];
    }
  }

  /// The weighted sum of rows. The weights are symmetric.
  void combine(std::vector<float const*> const& terms, std::vector<float> const& weights, float* out) const {
    std::size_t const middle = terms.size() / 2;
    for (int x = 0; x < stride_; x += block) {
      std::array<float, block> sum{};
      for (std::size_t k = 0; k <= middle; ++k) {
        float const* const a = terms[k] + x;
        float const* const b = terms[2 * middle - k] + x;
        float const weight = k == middle ? weights[k] / 2 : weights[k];
#pragma GCC unroll 8
        for (int i = 0; i < block; ++i) sum[i] += weight * (a[i] + b[i]);
      }
      std::memcpy(out + x, sum.data(), sizeof sum);
    }
  }

  int step_;
  int width_;
  int height_;
  int stride_;
  double sigma_;
  std::vector<float> cells_;
};

}  // namespace curveproj::detail::photo
