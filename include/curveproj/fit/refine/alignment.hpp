#pragma once

// Pairs the projected object with the image in order, by dynamic time warping. Far from a fit, and wherever a
// curve passes close to itself, plain nearest points would pair the wrong strands.

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "curveproj/fit/detail/path.hpp"
#include "curveproj/fit/refine/curve_distance.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// The cheapest chain of index pairs from the last points of two equally long lists back to their first, in
/// which neither index ever rises and the two differ by at most `band`.
[[nodiscard]] inline std::vector<std::pair<int, int>> warp(std::vector<Vec<2>> const& a,
                                                           std::vector<Vec<2>> const& b, int band) {
  int const count = static_cast<int>(a.size());
  int const width = 2 * band + 3;  // With a border of infinite cost on each side
  std::vector<double> table(static_cast<std::size_t>(count + 1) * width, infinity);
  auto const total = [&](int i, int j) -> double& { return table[(i + 1) * width + j - i + band + 1]; };
  total(-1, -1) = 0;
  for (int i = 0; i < count; ++i) {
    double running = infinity;
    for (int j = std::max(i - band, 0); j <= std::min(i + band, count - 1); ++j) {
      running =
          std::min(running, std::min(total(i - 1, j - 1), total(i - 1, j))) + (a[i] - b[j]).squaredNorm();
      total(i, j) = running;
    }
  }
  std::vector<std::pair<int, int>> chain;
  chain.reserve(2 * a.size());
  for (int i = count - 1, j = i; i >= 0 && j >= 0;) {
    chain.emplace_back(i, j);
    double const both = total(i - 1, j - 1);
    double const only_i = total(i - 1, j);
    double const only_j = total(i, j - 1);
    if (both <= std::min(only_i, only_j)) {
      --i;
      --j;
    } else {
      --(only_i <= only_j ? i : j);
    }
  }
  return chain;
}

/// The two-way distance between the curves, each at `count` nodes even in length, with partners kept in
/// order.
class Alignment {
 public:
  /// Both paths are closed, or both open.
  Alignment(Path<3> const& object, Path<2> const& image, int count)
      : object_(object), image_positions_(even_positions(image, count)), count_(count) {
    nodes_.fill(image.resampled(image_positions_));
    for (int i = 0; i < count; ++i)
      nodes_[1].points[i] = nodes_[0].points[reversed_node(i, count, image.closed)];
  }

  [[nodiscard]] Path<3> const& object() const { return object_; }

  [[nodiscard]] CameraEquations operator()(Candidate& candidate) const {
    Path<2> const& image = nodes_[candidate.reversed ? 1 : 0];
    auto const [positions, nodes, seen, chain] = pair_up(candidate);
    std::vector<Foot> on_seen(count_);
    std::vector<Foot> on_image(count_);
    double drift = 0;
    for (auto const& [i, j] : chain) {
      for (int const back : {0, 1}) {
        on_seen[i].take_if_nearer(seen, seen.index(j - back), image.points[i]);
        on_image[j].take_if_nearer(image, image.index(i - back), seen.points[j]);
      }
      drift += static_cast<double>(j - i) / static_cast<double>(chain.size());
    }
    CurveResiduals residuals{candidate.camera, nodes, seen, image};
    for (int i = 0; i < count_; ++i) {
      residuals.add_image_point(i, on_seen[i]);
      residuals.add_object_point(i, on_image[i]);
    }
    if (object_.closed) {
      // The chain is pinned at the start, so the start follows the chain's mean offset.
      int const node = static_cast<int>(std::floor(drift));
      double const start = std::lerp(unrolled(positions, node), unrolled(positions, node + 1), drift - node);
      candidate.start = std::fmod(start + 2 * object_.size(), object_.size());
    }
    return residuals.equations;
  }

  /// The part of the object that pairs with the image from `image_start` to the next stretch's.
  struct Stretch {
    double image_start;
    double first = infinity;
    double last = -infinity;
  };

  /// One for each node, in the image's own order, with a margin of a node or more on each side.
  [[nodiscard]] std::vector<Stretch> stretches(Candidate const& candidate) const {
    std::vector<Stretch> result;
    result.reserve(count_);
    for (double const position : image_positions_) result.push_back({position});
    Warping const pairing = pair_up(candidate);
    for (auto const& [i, j] : pairing.chain) {
      Stretch& stretch = result[candidate.reversed ? reversed_node(i, count_, object_.closed) : i];
      stretch.first = std::min(stretch.first, unrolled(pairing.positions, j - 3));
      stretch.last = std::max(stretch.last, unrolled(pairing.positions, j + 3));
    }
    return result;
  }

 private:
  static constexpr int band = 12;  // How many nodes apart two partners can be

  struct Warping {
    std::vector<double> positions;  ///< Of the object's nodes
    Path<3> nodes;
    Path<2> seen;
    std::vector<std::pair<int, int>> chain;  ///< Image node, object node
  };

  [[nodiscard]] Warping pair_up(Candidate const& candidate) const {
    Warping pairing;
    pairing.positions = even_positions(project(candidate.camera, object_), count_, candidate.start);
    pairing.nodes = object_.resampled(pairing.positions);
    pairing.seen = project(candidate.camera, pairing.nodes);
    pairing.chain = warp(nodes_[candidate.reversed ? 1 : 0].points, pairing.seen.points, band);
    return pairing;
  }

  /// A node's position, carried on past the ends of a closed object.
  [[nodiscard]] double unrolled(std::vector<double> const& positions, int node) const {
    if (!object_.closed) return positions[std::clamp(node, 0, count_ - 1)];
    int const turns = (node - wrap(node, count_)) / count_;
    return positions[wrap(node, count_)] + turns * object_.size();
  }

  Path<3> const& object_;
  std::vector<double> image_positions_;
  std::array<Path<2>, 2> nodes_;  // Of the image, forward and reversed
  int count_;
};

}  // namespace curveproj::detail::fitting
