#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "curveproj/fit/camera/rough_camera.hpp"
#include "curveproj/fit/image/scene_image.hpp"

namespace curveproj::detail::fitting {

/// A point of the image with a well-measured tangent, and the way that its piece goes on to each side.
class Anchor {
 public:
  Vec<2> point;
  Vec<2> tangent;

  /// Nothing at an end or a sharp bend. The piece is followed for `farthest` at most.
  [[nodiscard]] static std::optional<Anchor> at(SceneImage const& image, int node, double unit,
                                                double farthest) {
    for (double const window : {24 * unit, 12 * unit, 6 * unit}) {
      double const half = std::max(window, 1.5 * image.spacing);
      int const first = image.walk(node, -half);
      int const last = image.walk(node, half);
      Vec<2> const back = image.points[node] - image.points[first];
      Vec<2> const ahead = image.points[last] - image.points[node];
      if (std::min(back.norm(), ahead.norm()) < 0.85 * half) continue;
      if (back.dot(ahead) < 0.88 * back.norm() * ahead.norm()) continue;
      Anchor anchor;
      anchor.point = image.points[node];
      anchor.tangent = Vec<2>::Zero();
      for (int k = 1; k <= std::min(node - first, last - node); ++k)
        anchor.tangent += k * (image.points[node + k] - image.points[node - k]);
      anchor.tangent.normalize();
      anchor.density_ = static_cast<float>((steps - 1) / farthest);
      anchor.slack_ = static_cast<float>(1.5 * unit);
      for (int side = 0; side < 2; ++side) anchor.trace(image, node, side);
      return anchor;
    }
    return std::nullopt;
  }

  /// How far from the point the piece is known, against the tangent (0) or along it (1).
  [[nodiscard]] float reach(int side) const { return reaches_[side]; }

  /// Whether the piece could pass through a place, given small errors in the anchor and in the direction.
  [[nodiscard]] bool admits(int side, float x, float y) const {
    x -= static_cast<float>(point[0]);
    y -= static_cast<float>(point[1]);
    float const distance = std::sqrt(x * x + y * y);
    // It is never negative, so cutting it off rounds, without the call that lround costs.
    float const place = std::min(reaches_[side], distance) * density_ + 0.5F;
    Rough const& heading = headings_[side][static_cast<int>(place)];
    float const miss =
        std::abs(heading.x * y - heading.y * x) + positive_part(-heading.x * x - heading.y * y);
    // Beyond its reach, the piece may have turned.
    return miss < slack_ + 0.12F * distance + positive_part(distance - reaches_[side]) / 2;
  }

 private:
  static constexpr int steps = 24;

  /// It stops at a corner, where the image's curve may go on along another of the object's, and at a turn
  /// back.
  void trace(SceneImage const& image, int node, int side) {
    Piece const& piece = image.pieces[image.nodes[node].piece];
    int const direction = 2 * side - 1;
    int filled = 0;
    double reached = 0;
    for (int i = node + direction; i >= piece.begin && i < piece.end && filled < steps; i += direction) {
      Vec<2> const offset = image.points[i] - point;
      if (offset.norm() <= reached || image.nodes[i].firmness == 0) break;
      reached = offset.norm();
      Vec<2> const heading = reached < 3 * image.spacing ? Vec<2>(direction * tangent) : offset / reached;
      for (; filled < steps && filled <= reached * density_; ++filled)
        headings_[side][filled] = Rough::from({heading[0], heading[1], 0});
    }
    reaches_[side] = static_cast<float>(filled - 1) / density_;
  }

  float density_ = 0;  // Steps in a unit of length
  float slack_ = 0;
  std::array<float, 2> reaches_{};
  std::array<std::array<Rough, steps>, 2>
      headings_{};  // To where the piece first gets each number of steps away
};

}  // namespace curveproj::detail::fitting
