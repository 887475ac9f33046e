#pragma once

// The linear space of the matrices that send some points along their images.

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/matrix_kind.hpp"

namespace curveproj::detail {

/// Homogeneous integer coordinates.
using IntegerPoint = std::vector<Integer>;

class MatrixSpace {
 public:
  /// For a kind that is not metric.
  explicit MatrixSpace(MatrixKind const& kind) : kind_(kind) {
    int const columns = kind.columns;
    for (int i = 0; i < kind.rows * columns; ++i) {
      if (kind.affine && i / columns == kind.rows - 1 && i % columns < columns - 1) continue;
      basis_.emplace_back(kind.rows, columns)(i / columns, i % columns) = 1;
    }
  }

  /// Keeps the matrices that send the point to a multiple of its image.
  void require(IntegerPoint const& point, IntegerPoint const& image) {
    checkpoint();
    for (int row = 0; row + 1 < kind_.rows; ++row) {
      std::vector<Integer> errors;
      int pivot = -1;
      for (auto const& matrix : basis_) {
        errors.push_back(dot(matrix.rows()[row], point) * image.back() - depth(matrix, point) * image[row]);
        if (!errors.back().is_zero()) pivot = count(errors) - 1;
      }
      if (pivot < 0) continue;
      for (int i = 0; i < pivot; ++i)
        basis_[i] = combination(errors[pivot], basis_[i], -errors[i], basis_[pivot]);
      basis_.erase(basis_.begin() + pivot);
    }
  }

  [[nodiscard]] std::vector<Matrix<Integer>> const& basis() const { return basis_; }
  [[nodiscard]] int dimension() const { return count(basis_); }

  /// A member of the right kind. That is a condition whose degree is the number of rows, so if any member
  /// meets it, a sum of as many of the basis does.
  [[nodiscard]] std::optional<Matrix<Integer>> member_of_kind() const {
    return sum_of_kind(Matrix<Integer>(kind_.rows, kind_.columns), kind_.rows, dimension());
  }

  /// Adds multiples of the basis to a member, keeping its kind, to give every point a depth that any member
  /// gives it.
  [[nodiscard]] Matrix<Integer> with_depths(Matrix<Integer> member,
                                            std::vector<IntegerPoint> const& points) const {
    for (auto const& direction : basis_) {
      // Each point forbids at most one multiple, and the kind at most four.
      std::vector<bool> forbidden(points.size() + 6, false);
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
    return dot(matrix.rows().back(), point);
  }

 private:
  /// `sum` plus so many more terms from the start of the basis.
  [[nodiscard]] std::optional<Matrix<Integer>> sum_of_kind(Matrix<Integer> const& sum, int terms,
                                                           int end) const {
    if (terms == 0) return kind_.contains(sum) ? std::optional(sum) : std::nullopt;
    for (int i = 0; i < end; ++i) {
      if (auto found = sum_of_kind(combination(1, sum, 1, basis_[i], terms == 1), terms - 1, i + 1))
        return found;
    }
    return std::nullopt;
  }

  static Matrix<Integer> combination(Integer const& s, Matrix<Integer> const& a, Integer const& t,
                                     Matrix<Integer> const& b, bool cancel = true) {
    auto entries = flattened(a);
    auto const others = flattened(b);
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = s * entries[i] + t * others[i];
    if (Integer const common = cancel ? content(entries) : 0; common > 1) {
      for (auto& entry : entries) entry /= common;
    }
    return reshaped(entries, a.row_count());
  }

  MatrixKind kind_;
  std::vector<Matrix<Integer>> basis_;
};

}  // namespace curveproj::detail
