#pragma once

// Pieces of curves, joined into the longest curves that do not branch.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/detail/space.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::space {

using Indices = std::vector<std::size_t>;

/// Two pieces are joined where they share a vertex that nothing else uses, and where their loose ends, and no
/// others, lie at one place.
class CurveNetwork {
 public:
  explicit CurveNetwork(std::vector<Vector> vertices = {}) : vertices_(std::move(vertices)) {}

  /// Through vertices that the network has.
  void add_path(Indices path) {
    path.erase(std::unique(path.begin(), path.end()), path.end());
    if (path.size() >= 2) pieces_.push_back(std::move(path));
  }

  /// Through new vertices. It is a loop if it ends where it starts, as nearly as rounded numbers allow.
  void add_samples(std::vector<Vector> const& points) {
    Indices path;
    Box box;
    for (Vector const& point : points) {
      path.push_back(vertices_.size());
      vertices_.push_back(point);
      box.add(point);
    }
    if (points.size() > 3 && distance(points.front(), points.back()) <= 1e-5 * box.diagonal())
      path.back() = path.front();
    add_path(std::move(path));
  }

  /// Each runs from its lowest-numbered end, or round a loop from its lowest-numbered vertex.
  [[nodiscard]] std::vector<Polyline<3>> curves(Limits const& limits) const {
    Indices const partner = partners();
    std::vector<bool> done(pieces_.size());
    std::vector<Polyline<3>> result;
    std::size_t points = 0;
    for (bool const loops : {false, true}) {
      for (std::size_t end = 0; end < partner.size(); ++end) {
        if (done[end / 2] || (!loops && partner[end] != none)) continue;
        result.push_back(walk(end, partner, done));
        points += result.back().points.size();
        if (points > limits.samples) refuse_more_points(limits);
      }
    }
    return result;
  }

 private:
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  /// Piece i has the ends 2i and 2i + 1.
  [[nodiscard]] std::size_t vertex_at(std::size_t end) const {
    return end % 2 == 0 ? pieces_[end / 2].front() : pieces_[end / 2].back();
  }

  /// Whether two long pieces leave their ends in one direction, as paths from the root of a tree do.
  [[nodiscard]] bool run_together(std::size_t one, std::size_t other) const {
    if (pieces_[one / 2].size() == 2 || pieces_[other / 2].size() == 2) return false;
    auto const direction = [&](std::size_t end) {
      Indices const& piece = pieces_[end / 2];
      return difference(vertices_[piece[end % 2 == 0 ? 1 : piece.size() - 2]], vertices_[vertex_at(end)]);
    };
    Vector const a = direction(one);
    Vector const b = direction(other);
    return dot(a, b) > 0.999 * norm(a) * norm(b);
  }

  /// For each end, the end that it is joined to, or `none`.
  [[nodiscard]] Indices partners() const {
    Indices edges_at(vertices_.size());
    Box box;
    for (Indices const& piece : pieces_) {
      for (std::size_t const vertex : piece) {
        edges_at[vertex] += 2;
        box.add(vertices_[vertex]);
      }
      --edges_at[piece.front()];
      --edges_at[piece.back()];
    }
    double const cell = 1e-7 * box.diagonal();
    if (!pieces_.empty() && !std::isfinite(cell)) throw InputError("the coordinates are too large");
    // The place of an end is its vertex, or if it is loose, its cell in a fine grid.
    using Place = std::pair<std::size_t, Vector>;
    std::vector<std::pair<Place, std::size_t>> ends;
    for (std::size_t end = 0; end < 2 * pieces_.size(); ++end) {
      std::size_t const vertex = vertex_at(end);
      if (edges_at[vertex] == 2) ends.push_back({{vertex, {}}, end});
      if (edges_at[vertex] != 1) continue;
      Vector place = difference(vertices_[vertex], box.least);
      // The offset keeps round numbers away from the borders of the cells.
      for (double& x : place) x = cell > 0 ? std::floor(x / cell + 0.3819660) : 0;
      ends.push_back({{none, place}, end});
    }
    std::sort(ends.begin(), ends.end());
    Indices partner(2 * pieces_.size(), none);
    for (std::size_t i = 0, next = 0; i < ends.size(); i = next) {
      while (next < ends.size() && ends[next].first == ends[i].first) ++next;
      if (next != i + 2 || (ends[i].first.first == none && run_together(ends[i].second, ends[i + 1].second)))
        continue;
      partner[ends[i].second] = ends[i + 1].second;
      partner[ends[i + 1].second] = ends[i].second;
    }
    return partner;
  }

  [[nodiscard]] Polyline<3> walk(std::size_t start, Indices const& partner, std::vector<bool>& done) const {
    Indices path{vertex_at(start)};
    for (std::size_t end = start; end != none && !done[end / 2]; end = partner[end ^ 1U]) {
      Indices const& piece = pieces_[end / 2];
      done[end / 2] = true;
      if (end % 2 == 0) path.insert(path.end(), piece.begin() + 1, piece.end());
      if (end % 2 == 1) path.insert(path.end(), piece.rbegin() + 1, piece.rend());
    }
    Polyline<3> curve{.closed = path.size() > 3 && (partner[start] != none || path.front() == path.back())};
    if (curve.closed) {
      path.pop_back();
      std::rotate(path.begin(), std::min_element(path.begin(), path.end()), path.end());
      if (path.back() < path[1]) std::reverse(path.begin() + 1, path.end());
    } else if (path.back() < path.front()) {
      std::reverse(path.begin(), path.end());
    }
    for (std::size_t const vertex : path) curve.points.push_back(vertices_[vertex]);
    return curve;
  }

  std::vector<Vector> vertices_;
  std::vector<Indices> pieces_;  // Each of two vertices or more
};

}  // namespace curveproj::detail::space
