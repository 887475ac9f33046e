#pragma once

// R and t of a camera of a metric kind, up to one factor that is as short as its entries.

#include <utility>
#include <vector>

#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/geometry/transformation.hpp"

namespace curveproj::detail {

/// For an affine camera, `scale` is the length of its rows, and the last entry is 1. For any other it is 1.
inline PoseMultiple pose_multiple(Matrix<Algebraic> const& camera, Algebraic const& scale,
                                  MatrixKind const& kind) {
  auto const part = kind.linear_part(camera);
  // K⁻¹ P = μ [R | t], whose left block has determinant μ³ and rows of squared length μ². An affine camera
  // has two such rows, with μ the scale, and their cross product is μ² times the third.
  auto rows =
      (kind.affine ? without(camera, 2, -1) : convert<Algebraic>(kind.inverse_intrinsics.value()) * camera)
          .rows();
  PoseMultiple result{
      {.scale = scale},
      kind.affine ? square(scale) : expanded_determinant(part) / dot(part.rows()[0], part.rows()[0])};
  for (int i = 0; i < count(rows); ++i) {
    for (auto& x : rows[i]) x = x * scale;
    result.pose.translation[i] = rows[i].back();
    rows[i].pop_back();
  }
  if (kind.affine) rows.push_back(cross_product(part));
  result.pose.rotation = Matrix<Algebraic>(std::move(rows));
  return result;
}

}  // namespace curveproj::detail
