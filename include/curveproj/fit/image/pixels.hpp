#pragma once

// A caller's grey or colour pixels, read in place.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>
#include <span>
#include <type_traits>
#include <variant>
#include <vector>

#include "curveproj/photo/colour_view.hpp"
#include "curveproj/photo/detail/smoothing.hpp"

namespace curveproj::detail::fitting {

class Pixels {
 public:
  /// The channels of a pixel, and zeros.
  using Colour = Eigen::Array4f;

  explicit Pixels(GreyView const& view) : Pixels(std::vector{view}) {}
  explicit Pixels(ColourView const& view)
      : Pixels(std::vector{view.channel(0), view.channel(1), view.channel(2)}) {}

  [[nodiscard]] int width() const { return static_cast<int>(view_.width); }
  [[nodiscard]] int height() const { return static_cast<int>(view_.height); }
  [[nodiscard]] int channels() const { return channels_; }

  /// Whether `sample` may be asked for this place.
  [[nodiscard]] bool contains(Eigen::Vector2f const& place) const {
    return place[0] >= 0 && place[1] >= 0 && place[0] < static_cast<float>(width() - 1) &&
           place[1] < static_cast<float>(height() - 1);
  }

  /// One channel of row y, from column `left` on.
  void read(int channel, int left, int y, Eigen::ArrayXf& values) const {
    std::visit(
        [&]<class Value>(Value const* first) {
          char const* at = address(first, left, y) + channel * next_;
          for (float& value : values) value = level<Value>(std::exchange(at, at + right_));
        },
        view_.pixels);
  }

  /// Bilinear, at `from` and at each `step` on from it. A place outside gets the nearest that is inside.
  void sample(Eigen::Vector2f const& from, Eigen::Vector2f const& step, std::span<Colour> colours) const {
    std::visit(
        [&](auto const* first) {
          channels_ == 1 ? sample<1>(first, from, step, colours) : sample<3>(first, from, step, colours);
        },
        view_.pixels);
  }

 private:
  explicit Pixels(std::vector<GreyView> const& channels)
      : view_(channels[0]), channels_(static_cast<int>(channels.size())) {
    for (GreyView const& channel : channels) static_cast<void>(photo::Rows(channel));  // Checks it
    std::visit(
        [&]<class Value>(Value const* first) {
          right_ = view_.column_stride.value_or(sizeof(Value));
          down_ = view_.row_stride.value_or(right_ * width());
          next_ =
              address(std::get<Value const*>(channels[channels_ / 2].pixels), 0, 0) - address(first, 0, 0);
          if constexpr (std::is_floating_point_v<Value>) measure(first);
        },
        view_.pixels);
  }

  template <class Value>
  char const* address(Value const* first, int x, int y) const {
    return reinterpret_cast<char const*>(first) + y * down_ + x * right_;
  }

  template <class Value>
  static Value stored(char const* at) {
    Value value;
    std::memcpy(&value, at, sizeof value);
    return value;
  }

  template <class Value>
  float level(char const* at) const {
    if constexpr (std::is_floating_point_v<Value>)
      return static_cast<float>((stored<Value>(at) / 2.0 - least_) * gain_);
    return static_cast<float>(stored<Value>(at));
  }

  /// Floating-point pixels may have any unit, and are scaled to the levels of 8 bits.
  template <class Value>
  void measure(Value const* first) {
    double most = -least_;
    for (int y = 0; y < height(); ++y) {
      checkpoint();
      for (int i = 0; i < width() * channels_; ++i) {
        double const half = stored<Value>(address(first, i / channels_, y) + i % channels_ * next_) / 2.0;
        least_ = std::min(least_, half);
        most = std::max(most, half);
      }
    }
    if (most - least_ > 1e-300) gain_ = 255 / (most - least_);
  }

  template <int Channels, class Value>
  void sample(Value const* first, Eigen::Vector2f place, Eigen::Vector2f const& step,
              std::span<Colour> colours) const {
    auto const colour = [&](char const* at) {
      if constexpr (Channels == 1)
        return level<Value>(at);
      else
        return Colour(level<Value>(at), level<Value>(at + next_), level<Value>(at + 2 * next_), 0);
    };
    using Level = decltype(colour(nullptr));
    // Copies, which the compiler may keep in registers while the colours are written.
    std::ptrdiff_t const right = right_;
    std::ptrdiff_t const down = down_;
    Eigen::Array2f const last = Eigen::Array2f(width() - 1, height() - 1) * (1 - 1e-6F);
    for (Colour& result : colours) {
      float const across = std::min(std::max(0.0F, place[0]), last[0]);
      float const below = std::min(std::max(0.0F, place[1]), last[1]);
      int const x = static_cast<int>(across);
      int const y = static_cast<int>(below);
      float const u = across - static_cast<float>(x);
      float const v = below - static_cast<float>(y);
      char const* const at = reinterpret_cast<char const*>(first) + y * down + x * right;
      Level const mixed = (1 - v) * ((1 - u) * colour(at) + u * colour(at + right)) +
                          v * ((1 - u) * colour(at + down) + u * colour(at + down + right));
      if constexpr (Channels == 1)
        result = Colour(mixed, 0, 0, 0);
      else
        result = mixed;
      place += step;
    }
  }

  GreyView view_;  // The first channel
  int channels_;
  std::ptrdiff_t right_ = 0;  // In bytes
  std::ptrdiff_t down_ = 0;
  std::ptrdiff_t next_ = 0;
  double least_ = std::numeric_limits<double>::max();  // Halved, so that no difference overflows
  double gain_ = 1;
};

}  // namespace curveproj::detail::fitting
