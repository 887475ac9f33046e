#pragma once

// Where a ray crosses a set of triangles: a tree of boxes, four to a node and four triangles to a leaf, so
// that each test fills a vector register.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"

namespace curveproj::detail::fitting {

using Point = Eigen::Vector3f;
using Triangle = std::array<Point, 3>;

class BoxTree {
 public:
  BoxTree() = default;

  explicit BoxTree(std::vector<Triangle> triangles) {
    if (!triangles.empty()) add_node(triangles, 0);
  }

  [[nodiscard]] bool empty() const { return nodes_.empty(); }

  /// Calls `stop(t)` for each crossing at `from + t along` with t between `least` and `most`, in no order,
  /// until it returns true. Says whether it did.
  template <std::predicate<float> Stop>
  bool cross(Point const& from, Point const& along, float least, float most, Stop const& stop) const {
    if (empty()) return false;
    Fours const origin = spread(from);
    Fours const direction = spread(along);
    Fours const inverse =
        spread(along.unaryExpr([](float x) { return std::abs(x) < tiny ? 1 / tiny : 1 / x; }));
    std::array<int, 3 * (deepest + 32)> pending;
    pending[0] = 0;
    for (int count = 1; count > 0;) {
      int const index = pending[--count];
      if (index < 0) {
        auto const [inside, t] = leaves_[~index].crossings(origin, direction);
        for (int i = 0; i < 4; ++i)
          if (inside[i] >= 0 && t[i] > least && t[i] < most && stop(t[i])) return true;
        continue;
      }
      Node const& node = nodes_[index];
      Four enter = Four::Constant(least);
      Four leave = Four::Constant(most);
      for (int k = 0; k < 3; ++k) {
        Four const a = (node.low[k] - origin[k]) * inverse[k];
        Four const b = (node.high[k] - origin[k]) * inverse[k];
        enter = enter.max(a.min(b));
        leave = leave.min(a.max(b));
      }
      for (int i = 0; i < node.count; ++i) {
        pending[count] = node.children[i];
        count += enter[i] <= leave[i] ? 1 : 0;
      }
    }
    return false;
  }

 private:
  using Four = Eigen::Array4f;
  using Fours = std::array<Four, 3>;  // Four points or vectors
  using Bounds = Eigen::AlignedBox3f;

  static constexpr float tiny = 1e-20F;
  static constexpr float rounding = 1e-6F;  // Of coordinates near 1
  static constexpr int deepest = 24;        // Below it, nodes are split evenly

  static Fours spread(Point const& p) {
    return {Four::Constant(p[0]), Four::Constant(p[1]), Four::Constant(p[2])};
  }
  static Four dot(Fours const& a, Fours const& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
  static Fours product(Fours const& a, Fours const& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }

  struct Node {
    Fours low = spread(Point::Zero());
    Fours high = low;
    std::array<int, 4> children{};  // The complement of a leaf's index is negative
    int count = 0;
  };

  struct Leaf {
    Fours corner = spread(Point::Zero());
    Fours first = corner;  // The sides from the corner
    Fours second = corner;

    /// A number that is at least 0 where the line meets the triangle, and its parameter there (Möller and
    /// Trumbore). An unused triangle gives a parameter that is NaN.
    [[nodiscard]] std::pair<Four, Four> crossings(Fours const& from, Fours const& along) const {
      Fours const offset{from[0] - corner[0], from[1] - corner[1], from[2] - corner[2]};
      Fours const p = product(along, second);
      Fours const q = product(offset, first);
      Four const inverse = dot(first, p).inverse();
      Four const u = dot(offset, p) * inverse;
      Four const v = dot(along, q) * inverse;
      return {u.min(v).min(1 - u - v) + rounding, dot(second, q) * inverse};
    }
  };

  static Point middle(Triangle const& t) { return (t[0] + t[1] + t[2]) / 3; }
  static Bounds bounds(Triangle const& t) { return Bounds(t[0]).extend(t[1]).extend(t[2]); }

  /// Reorders the triangles, and returns how many go to the first of two boxes. A ray meets a box in
  /// proportion to its area, so the cut is the one of a few with the least sum of area times count.
  static std::size_t split(std::span<Triangle> triangles) {
    constexpr int bins = 8;
    Bounds middles;
    for (Triangle const& t : triangles) middles.extend(middle(t));
    Point const scale = (bins - 0.01F) * (middles.sizes().array() + rounding).inverse();
    auto const bin = [&](Triangle const& t, int k) {
      return static_cast<int>((middle(t)[k] - middles.min()[k]) * scale[k]);
    };
    struct Group {
      Bounds box;
      float count = 0;
      void add(Group const& other) { box.extend(other.box), count += other.count; }
      [[nodiscard]] float cost() const {
        Point const s = box.sizes();
        return count > 0 ? count * (s[0] * s[1] + s[1] * s[2] + s[2] * s[0])
                         : std::numeric_limits<float>::max();
      }
    };
    std::array<std::array<Group, bins>, 3> groups;
    for (Triangle const& t : triangles)
      for (int k = 0; k < 3; ++k) groups[k][bin(t, k)].add({bounds(t), 1});
    float least = std::numeric_limits<float>::max();
    std::pair cut{0, 0};
    for (int k = 0; k < 3; ++k) {
      std::array<Group, bins> after = groups[k];
      for (int b = bins - 1; b > 0; --b) after[b - 1].add(after[b]);
      Group before;
      for (int b = 1; b < bins; ++b) {
        before.add(groups[k][b - 1]);
        if (float const cost = before.cost() + after[b].cost(); cost < least) least = cost, cut = {k, b};
      }
    }
    if (cut.second == 0) return triangles.size() / 2;
    return std::partition(triangles.begin(), triangles.end(),
                          [&](Triangle const& t) { return bin(t, cut.first) < cut.second; }) -
           triangles.begin();
  }

  int add_node(std::span<Triangle> triangles, int depth) {
    if (triangles.size() > 1000) checkpoint();
    std::vector<std::span<Triangle>> parts{triangles};
    while (parts.size() < 4) {
      auto& largest =
          *std::max_element(parts.begin(), parts.end(), [](auto a, auto b) { return a.size() < b.size(); });
      if (largest.size() <= 4) break;
      std::size_t const count = depth < deepest ? split(largest) : largest.size() / 2;
      auto const rest = largest.subspan(count);
      largest = largest.first(count);
      parts.push_back(rest);
    }
    auto const index = static_cast<int>(nodes_.size());
    nodes_.emplace_back();
    Node node;
    for (auto const part : parts) {
      Bounds box;
      for (Triangle const& t : part) box.extend(bounds(t));
      for (int k = 0; k < 3; ++k) {
        node.low[k][node.count] = box.min()[k] - rounding;
        node.high[k][node.count] = box.max()[k] + rounding;
      }
      node.children[node.count++] = part.size() <= 4 ? add_leaf(part) : add_node(part, depth + 1);
    }
    nodes_[index] = node;
    return index;
  }

  int add_leaf(std::span<Triangle> triangles) {
    Leaf& leaf = leaves_.emplace_back();
    for (int i = 0; Triangle const& t : triangles) {
      for (int k = 0; k < 3; ++k) {
        leaf.corner[k][i] = t[0][k];
        leaf.first[k][i] = t[1][k] - t[0][k];
        leaf.second[k][i] = t[2][k] - t[0][k];
      }
      ++i;
    }
    return ~static_cast<int>(leaves_.size() - 1);
  }

  std::vector<Node> nodes_;
  std::vector<Leaf> leaves_;
};

}  // namespace curveproj::detail::fitting
