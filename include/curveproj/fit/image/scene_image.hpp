#pragma once

// A partial image, broken into pieces and resampled at nodes that have a direction.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/fit/camera/lens.hpp"
#include "curveproj/fit/detail/normalization.hpp"
#include "curveproj/fit/detail/outline.hpp"
#include "curveproj/fit/detail/point_grid.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::fitting {

/// The unit of the search's tolerances, in an image of radius 1: a pixel, if the image is about 600 wide.
inline constexpr double pixel = 1.0 / 200;

/// Consecutive samples of one curve of the image, with no jump among them.
struct Piece {
  std::size_t curve = 0;
  std::size_t first_sample = 0;  ///< In that curve. The samples of a closed curve may run on to its first
  Path<2> samples{};             ///< Free of distortion, and normalised
  int begin = 0;                 ///< Its nodes
  int end = 0;
};

struct Node {
  Vec<2> tangent = Vec<2>::UnitX();
  double firmness = 0;  ///< From 1 on a straight stretch to 0 at a corner, where the tangent means nothing
  double along = 0;     ///< Length from the start of its piece
  double weight = 1;
  int piece = 0;
  int first_sample = 0;  ///< It is the mean of the samples from this one of its piece, up to the next node's
};

class SceneImage {
 public:
  Lens lens;
  Frame<2> frame;
  std::vector<Piece> pieces;
  std::vector<Vec<2>> points;  ///< Of the nodes
  std::vector<Node> nodes;
  Box bounds;  ///< Of the nodes, but for strays far from the rest
  PointGrid grid;
  double noise = 0;    ///< Of a sample, or where that is large, of a third of a node's samples together
  double spacing = 0;  ///< Of the nodes, roughly
  double length = 0;

  SceneImage(std::vector<Polyline<2>> const& curves, Lens distortion, Limits const& limits)
      : lens(std::move(distortion)) {
    check_curves(curves, "image", limits);
    for (std::size_t c = 0; c < curves.size(); ++c) add_stretches(curves[c], c);
    if (pieces.empty()) throw BlankImage("the image has no curve: no two different points follow each other");
    scale_to_extent();
    noise = measure_noise();
    break_at_jumps();
    normalise();
    spacing = std::max({3 * pixel, std::min(7 * noise, 20 * pixel), coarse_length() / 20'000});
    int const block = block_for_noise();
    for (auto& piece : pieces) add_nodes(piece, std::min(block, 1 + piece.samples.size() / 4));
    noise /= std::sqrt(std::max(block / 3.0, 1.0));
    for (auto const& point : points) bounds.include(Vec<2>(point.cwiseMax(-4).cwiseMin(4)));
    grid = PointGrid(points, bounds, 6 * pixel);
  }

  [[nodiscard]] int size() const { return static_cast<int>(nodes.size()); }
  [[nodiscard]] double length_of(Piece const& piece) const { return nodes[piece.end - 1].along; }

  /// The first node of its piece that is `distance` or more from node i, which may be negative; or else the
  /// end.
  [[nodiscard]] int walk(int i, double distance) const {
    Piece const& piece = pieces[nodes[i].piece];
    int const step = distance < 0 ? -1 : 1;
    int const last = distance < 0 ? piece.begin : piece.end - 1;
    int j = i;
    while (j != last && std::abs(nodes[j].along - nodes[i].along) < std::abs(distance)) j += step;
    return j;
  }

 private:
  /// Between the points that are NaN, or that the lens cannot show.
  void add_stretches(Polyline<2> const& curve, std::size_t index) {
    std::size_t const count = curve.points.size();
    Piece piece{.curve = index};
    auto const finish = [&](std::size_t next) {
      if (std::ranges::any_of(piece.samples.points,
                              [&](auto const& p) { return p != piece.samples.points[0]; }))
        pieces.push_back(std::move(piece));
      piece = {.curve = index, .first_sample = next};
    };
    for (std::size_t i = 0; i < count + (curve.closed && count > 2 ? 1 : 0); ++i) {
      if (i % 4096 == 0) checkpoint();
      Vec<2> const point(curve.points[i % count].data());
      if (auto const ideal = point.allFinite() ? lens.ideal(point) : std::nullopt) {
        piece.samples.points.push_back(*ideal);
      } else {
        finish(i + 1);
      }
    }
    finish(0);
  }

  /// So that no choice of units overflows or underflows a square.
  void scale_to_extent() {
    Box box;
    for (auto const& piece : pieces)
      for (auto const& point : piece.samples.points) box.include(point);
    frame = {box.low / 2 + box.high / 2, (box.high / 2 - box.low / 2).maxCoeff()};
    if (!std::isnormal(frame.radius))
      throw InputError("the points are too close together for double precision");
    for (auto& piece : pieces)
      for (auto& point : piece.samples.points) point = frame.normalised(point);
  }

  [[nodiscard]] double measure_noise() const {
    std::vector<double> distances;
    for (auto const& piece : pieces) add_roughness(piece.samples, distances);
    return quantile(std::move(distances), 0.5) / 0.8;
  }

  /// Whether step i is far longer than those about it, and does not just go straight on.
  [[nodiscard]] bool is_jump(Path<2> const& path, int i) const {
    double const step = path.step(i).norm();
    int const last = path.size() - 2;
    if (last < 2 ||
        step <= 2 * std::min(path.step(i > 0 ? i - 1 : 1).norm(), path.step(i < last ? i + 1 : i - 1).norm()))
      return false;
    std::vector<double> around;
    for (int j = std::max(i - 5, 0); j <= std::min(i + 5, last); ++j)
      if (j != i) around.push_back(path.step(j).norm());
    if (step <= 4 * quantile(std::move(around), 0.6) + 6 * noise) return false;
    auto const straight = [&](int j) {
      return j < 0 || j > last || path.step(j).dot(path.step(i)) > 0.99 * step * path.step(j).norm();
    };
    return !(straight(i - 1) && straight(i + 1));
  }

  void break_at_jumps() {
    std::vector<Piece> parts;
    for (auto const& [curve, first_sample, samples, begin, end] : pieces) {
      checkpoint();
      for (int first = 0, i = 0; i < samples.size(); ++i) {
        if (i + 1 < samples.size() && !is_jump(samples, i)) continue;
        Path<2> part{{samples.points.begin() + first, samples.points.begin() + i + 1}};
        if (part.length() > 0) parts.push_back({curve, first_sample + first, std::move(part)});
        first = i + 1;
      }
    }
    if (!parts.empty()) pieces = std::move(parts);
  }

  /// By quantiles along the length, so that neither pauses nor stray pieces matter.
  void normalise() {
    double total = 0;
    for (auto const& piece : pieces) total += piece.samples.length();
    std::array<std::vector<double>, 2> picks;
    double ahead = total / 2000;
    for (auto const& piece : pieces) {
      for (int i = 0; i + 1 < piece.samples.size(); ++i) {
        double const step = piece.samples.step(i).norm();
        for (; ahead < step; ahead += total / 1000)
          for (int k = 0; k < 2; ++k) picks[k].push_back(piece.samples.at(i + ahead / step)[k]);
        ahead -= step;
      }
    }
    Frame<2> inner{{quantile(picks[0], 0.5), quantile(picks[1], 0.5)}, 0};
    for (std::size_t i = 0; i < picks[0].size(); ++i)
      picks[0][i] = (Vec<2>(picks[0][i], picks[1][i]) - inner.middle).norm();
    inner.radius = 0.8 * quantile(picks[0], 0.85);
    if (!(inner.radius > 1e-14)) throw InputError("the points are too close together for double precision");
    for (auto& piece : pieces)
      for (auto& point : piece.samples.points) point = inner.normalised(point);
    frame = {frame.original(inner.middle), frame.radius * inner.radius};
    // The corners of a polygon are no noise, but they are few.
    noise /= inner.radius;
    if (noise > (sample_count() < 40 * std::ssize(pieces) ? 8 : 30) * pixel) noise = 0;
  }

  [[nodiscard]] std::ptrdiff_t sample_count() const {
    std::ptrdiff_t count = 0;
    for (auto const& piece : pieces) count += piece.samples.size();
    return count;
  }

  [[nodiscard]] static Path<2> block_means(Path<2> const& samples, int block) {
    Path<2> means{std::vector<Vec<2>>(samples.size() / block, Vec<2>::Zero())};
    for (int i = 0; i < means.size() * block; ++i) means.points[i / block] += samples.points[i] / block;
    return means;
  }

  /// Noise that is large beside the spacing would start nodes of its own, so the samples are first averaged
  /// by their order, in blocks of this many.
  [[nodiscard]] int block_for_noise() const {
    constexpr int trial = 16;
    if (7 * noise <= spacing) return 1;
    double total = 0;
    double steps = 0;
    for (auto const& piece : pieces) {
      Path<2> const means = block_means(piece.samples, trial);
      total += means.length();
      steps += trial * std::max(means.size() - 1, 0);
    }
    return total > 0 ? static_cast<int>(std::clamp(0.8 * spacing * steps / total, 1.0, 64.0)) : 1;
  }

  [[nodiscard]] double coarse_length() const {
    double total = 0;
    for (auto const& piece : pieces) total += merged(piece.samples, 8 * pixel).path.length();
    return total;
  }

  void add_nodes(Piece& piece, int block) {
    checkpoint();
    int const index = static_cast<int>(&piece - pieces.data());
    // Among very many samples to a node, some stray far enough to start one of their own. Blocks of them do
    // not.
    bool const crowded =
        piece.samples.size() > 1000 &&
        piece.samples.size() * spacing > 100 * merged(piece.samples, 2 * spacing).path.length();
    if (crowded) block = std::max(block, 16);
    auto const [means, origins] = merged(block_means(piece.samples, block), spacing / 2);
    piece.begin = size();
    auto const add = [&](Vec<2> const& point, double weight, int first_sample) {
      double const along = size() > piece.begin ? nodes.back().along + (point - points.back()).norm() : 0;
      points.push_back(point);
      nodes.push_back({.along = along, .weight = weight, .piece = index, .first_sample = first_sample});
    };
    for (int i = 0, first = 0; i < means.size(); ++i) {
      int const next = static_cast<int>(2 * origins[i]) - first + 1;
      add(means.points[i], std::min(next - first, 3), first * block);
      int const parts = static_cast<int>(means.step(i).norm() / spacing + 0.3);
      for (int j = 1; j < parts; ++j) add(means.at(i + 1.0 * j / parts), 0.3, next * block);
      first = next;
    }
    piece.end = size();
    length += length_of(piece);
    for (int i = piece.begin; i < piece.end; ++i) {
      Vec<2> const back = points[i] - points[walk(i, -2 * spacing)];
      Vec<2> const ahead = points[walk(i, 2 * spacing)] - points[i];
      if ((back + ahead).squaredNorm() == 0) continue;
      nodes[i].tangent = (back + ahead).normalized();
      double const lengths = back.norm() * ahead.norm();
      nodes[i].firmness = lengths > 0 ? std::clamp(2.5 * back.dot(ahead) / lengths - 1.5, 0.0, 1.0) : 0.5;
    }
  }
};

}  // namespace curveproj::detail::fitting
