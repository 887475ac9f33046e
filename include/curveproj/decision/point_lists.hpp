#pragma once

// Ordered point lists. The matrices that send each point along its image form a linear space, so the question
// is whether some member of that has the right kind and a depth other than zero at every point.

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/verification.hpp"

namespace curveproj::detail {

/// Homogeneous integer coordinates.
using IntegerPoint = std::vector<Integer>;

template <std::size_t N>
std::vector<IntegerPoint> integer_points(std::vector<Point<N>> const& points) {
  std::vector<IntegerPoint> result;
  result.reserve(points.size());
  for (auto const& point : points) {
    checkpoint();
    auto common = common_denominator({point.begin(), point.end()});
    common.numerators.push_back(std::move(common.denominator));
    result.push_back(std::move(common.numerators));
  }
  return result;
}

class MatrixSpace {
 public:
  explicit MatrixSpace(MatrixKind const& kind) : kind_(kind) {
    int const columns = kind.columns;
    for (int i = 0; i < 3 * columns; ++i) {
      if (kind.affine && i / columns == 2 && i % columns < columns - 1) continue;
      basis_.emplace_back(3, columns)(i / columns, i % columns) = 1;
    }
  }

  /// Keeps the matrices that send the point to a multiple of its image.
  void require(IntegerPoint const& point, IntegerPoint const& image) {
    checkpoint();
    for (int row = 0; row < 2; ++row) {
      std::vector<Integer> errors;
      int pivot = -1;
      for (auto const& matrix : basis_) {
        errors.push_back(dot(matrix.rows()[row], point) * image[2] - depth(matrix, point) * image[row]);
        if (!errors.back().is_zero()) pivot = count(errors) - 1;
      }
      if (pivot < 0) continue;
      for (int i = 0; i < pivot; ++i)
        basis_[i] = combination(errors[pivot], basis_[i], -errors[i], basis_[pivot]);
      basis_.erase(basis_.begin() + pivot);
    }
  }

  [[nodiscard]] int dimension() const { return count(basis_); }

  /// A member of the right kind. That is a cubic condition, so if any member meets it, a sum of three of the
  /// basis does.
  [[nodiscard]] std::optional<Matrix<Integer>> member_of_kind() const {
    for (int i = 0; i < dimension(); ++i) {
      for (int j = 0; j <= i; ++j) {
        for (int k = 0; k <= j; ++k) {
          auto sum = combination(1, combination(1, basis_[i], 1, basis_[j], false), 1, basis_[k]);
          if (kind_.contains(sum)) return sum;
        }
      }
    }
    return std::nullopt;
  }

  /// Adds multiples of the basis to a member, keeping its kind, to give every point a depth that any member
  /// gives it.
  [[nodiscard]] Matrix<Integer> with_depths(Matrix<Integer> member,
                                            std::vector<IntegerPoint> const& points) const {
    for (auto const& direction : basis_) {
      // Each point forbids at most one multiple, and the kind at most three.
      std::vector<bool> forbidden(points.size() + 5, false);
      bool helps = false;
      for (auto const& point : points) {
        checkpoint();
        Integer const now = depth(member, point);
        Integer const change = depth(direction, point);
        if (change.is_zero()) continue;
        helps = helps || now.is_zero();
        Integer const multiple = -now / change;
        if (multiple > 0 && multiple < forbidden.size() && multiple * change == -now)
          forbidden[multiple.convert_to<std::size_t>()] = true;
      }
      for (std::size_t multiple = 1; helps; ++multiple) {
        if (forbidden[multiple]) continue;
        auto moved = combination(1, member, multiple, direction);
        helps = !kind_.contains(moved);
        if (!helps) member = std::move(moved);
      }
    }
    return member;
  }

  static Integer depth(Matrix<Integer> const& matrix, IntegerPoint const& point) {
    return dot(matrix.rows()[2], point);
  }

 private:
  static Matrix<Integer> combination(Integer const& s, Matrix<Integer> const& a, Integer const& t,
                                     Matrix<Integer> const& b, bool cancel = true) {
    auto entries = flattened(a);
    auto const others = flattened(b);
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = s * entries[i] + t * others[i];
    if (Integer const common = cancel ? content(entries) : 0; common > 1) {
      for (auto& entry : entries) entry /= common;
    }
    return reshaped(entries, 3);
  }

  MatrixKind kind_;
  std::vector<Matrix<Integer>> basis_;
};

inline void require_equal_lengths(std::size_t first, std::size_t second) {
  if (first == second) return;
  throw InputError("the lists have " + std::to_string(first) + " and " + std::to_string(second) +
                   " points, but points are matched by position");
}

/// The index of the first point that the matrix does not take to its image, or the number of points.
template <Ring R>
std::size_t first_missed(Matrix<R> const& matrix, std::vector<IntegerPoint> const& points,
                         std::vector<IntegerPoint> const& images) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    checkpoint();
    auto const seen = matrix * convert<R>(points[i]);
    auto const& image = images[i];
    if (is_zero(seen[2]) || seen[0] * image[2] != seen[2] * image[0] ||
        seen[1] * image[2] != seen[2] * image[1])
      return i;
  }
  return points.size();
}

inline Verdict decide_point_lists(std::vector<IntegerPoint> const& points,
                                  std::vector<IntegerPoint> const& images, MatrixKind const& kind, bool all) {
  std::string const& what = kind.name;
  require_equal_lengths(points.size(), images.size());
  MatrixSpace space(kind);
  for (std::size_t i = 0; i < points.size(); ++i) {
    space.require(points[i], images[i]);
    if (space.dimension() == 0)
      return {Answer::no, "no " + what + " fits the first " + std::to_string(i + 1) + " points", true};
  }
  auto const member = space.member_of_kind();
  if (!member) return {Answer::no, "the matrices that fit the points include no " + what, true};
  auto const matrix = space.with_depths(*member, points);
  if (auto const missed = first_missed(matrix, points, images); missed < points.size()) {
    return {Answer::no,
            "every matrix that fits the other points leaves point " + std::to_string(missed + 1) +
                " without an image",
            true};
  }
  auto entries = convert<Algebraic>(flattened(matrix));
  Algebraic const scale = kind.affine      ? entries.back()
                          : points.empty() ? 1
                                           : Algebraic(MatrixSpace::depth(matrix, points[0]).sign());
  for (auto& entry : entries) entry = entry / scale;
  return {Answer::yes, {}, true, all && space.dimension() > 1, {{reshaped(entries, 3), {}}}};
}

}  // namespace curveproj::detail
