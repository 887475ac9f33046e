#pragma once

// The kinds of camera and the groups of maps. Each is one line of `kind_of`.

#include <concepts>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"
#include "curveproj/core/camera_kind.hpp"
#include "curveproj/core/group.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj::detail {

/// The matrices sought. They have full rank and count up to a factor. L is the linear part: the matrix
/// without its last column and, if it is affine, without its last row (0, ..., 0, w).
struct MatrixKind {
  enum class Scale { free, unit_length, unit_volume };

  std::string name;
  int rows = 3;
  int columns = 4;
  bool affine = false;
  bool conformal = false;  ///< The rows of L, or of K⁻¹ L, are orthogonal and equally long
  Scale scale = Scale::free;
  std::optional<Matrix<Integer>> inverse_intrinsics{};  ///< A positive multiple of K⁻¹
  bool oriented = false;                                ///< The map must keep the orientation

  [[nodiscard]] bool is_camera() const { return rows < columns; }
  [[nodiscard]] bool is_metric() const { return conformal || scale != Scale::free; }

  /// The same without its metric conditions.
  [[nodiscard]] MatrixKind shape() const {
    return {.name = name, .rows = rows, .columns = columns, .affine = affine};
  }

  /// For a real calibrated camera: whether a point with last coordinate 1 and this depth under the matrix
  /// lies in front. The matrix is μ K [R | t], where μ has the sign of the determinant of K⁻¹ L.
  [[nodiscard]] bool is_in_front(Matrix<Algebraic> const& camera, Algebraic const& depth) const {
    return (expanded_determinant(linear_part(camera)) * depth * inverse_intrinsics.value()(2, 2)).sign() > 0;
  }

  /// For a real matrix: whether it has the orientation that is asked for, if any is. With 4 rows a factor
  /// does not change the determinant's sign; with 3 the matrix is affine, and the sign is that of its linear
  /// part.
  [[nodiscard]] bool has_orientation(Matrix<Algebraic> const& map) const {
    return !oriented || expanded_determinant(rows == 4 ? map : linear_part(map)).sign() > 0;
  }

  /// L, or K⁻¹ L.
  template <Ring R>
  [[nodiscard]] Matrix<R> linear_part(Matrix<R> const& matrix) const {
    auto part = without(matrix, affine ? rows - 1 : -1, columns - 1);
    if (!inverse_intrinsics) return part;
    using Scalar = std::conditional_t<std::constructible_from<R, Integer>, Integer, Modular>;
    return convert<R>(convert<Scalar>(*inverse_intrinsics)) * part;
  }

  /// Forms in the entries that vanish on the matrices of this kind.
  template <Ring R>
  [[nodiscard]] std::vector<R> equations(Matrix<R> const& matrix) const {
    auto const& last = matrix.rows().back();
    std::vector<R> result(last.begin(), affine ? last.end() - 1 : last.begin());
    if (!is_metric()) return result;
    auto const part = linear_part(matrix);
    if (scale == Scale::unit_volume) {
      result.push_back(square(expanded_determinant(part)) - power(last.back(), 2 * (rows - 1)));
      return result;
    }
    auto const gram = part * part.transposed();
    R const length = scale == Scale::unit_length ? square(last.back()) : gram(0, 0);
    for (int i = 0; i < gram.row_count(); ++i) {
      for (int j = 0; j <= i; ++j) result.push_back(i == j ? R(gram(i, i) - length) : gram(i, j));
    }
    return result;
  }

  /// Forms that do not all vanish on a matrix of this kind: some of its largest minors.
  template <Ring R>
  [[nodiscard]] std::vector<R> minors(Matrix<R> const& matrix) const {
    if (is_camera() && affine) return cross_product(matrix);
    return {expanded_determinant(is_camera() ? without(matrix, -1, 3) : matrix)};
  }

  template <Ring R>
  [[nodiscard]] bool contains(Matrix<R> const& matrix) const {
    return all_zero(equations(matrix)) && !all_zero(minors(matrix));
  }
};

/// The maps of the plane, or with `dimension` 3 of space.
inline MatrixKind kind_of(Group group, int dimension = 2) {
  using enum MatrixKind::Scale;
  MatrixKind kind{.name = "projective map"};
  if (group == Group::affine) kind = {.name = "affine map", .affine = true};
  if (group == Group::equiaffine) kind = {.name = "equiaffine map", .affine = true, .scale = unit_volume};
  if (group == Group::similarity) kind = {.name = "similarity", .affine = true, .conformal = true};
  if (group == Group::euclidean)
    kind = {.name = "isometry", .affine = true, .conformal = true, .scale = unit_length};
  kind.rows = kind.columns = dimension + 1;
  return kind;
}

inline MatrixKind kind_of(CameraKind camera, std::optional<Matrix<Rational>> const& intrinsics = {}) {
  using enum MatrixKind::Scale;
  if (intrinsics) {
    if (camera != CameraKind::central) throw InputError("only a central camera has intrinsics");
    if (intrinsics->row_count() != 3 || intrinsics->column_count() != 3)
      throw InputError("the intrinsics must have 3 rows of 3 numbers");
    if (!all_zero(std::vector{(*intrinsics)(2, 0), (*intrinsics)(2, 1)}))
      throw InputError("the last row of the intrinsics must start with 0, 0; is the matrix transposed?");
    if (determinant(*intrinsics).is_zero()) throw InputError("the intrinsics are a singular matrix");
    auto const multiple = reshaped(common_denominator(flattened(inverse(*intrinsics))).numerators, 3);
    return {.name = "calibrated camera", .conformal = true, .inverse_intrinsics = multiple};
  }
  if (camera == CameraKind::parallel) return {.name = "parallel camera", .affine = true};
  if (camera == CameraKind::scaled_orthographic)
    return {.name = "scaled orthographic camera", .affine = true, .conformal = true};
  if (camera == CameraKind::orthographic)
    return {.name = "orthographic camera", .affine = true, .conformal = true, .scale = unit_length};
  return {.name = "central camera"};
}

/// The maps of a group that the options allow.
inline MatrixKind kind_of(Group group, int dimension, Options const& options) {
  auto kind = kind_of(group, dimension);
  if (options.reflections) return kind;
  if (options.field == Field::complex) throw InputError("only real maps keep or reverse an orientation");
  if (!kind.affine && dimension == 2)
    throw InputError(
        "the projective plane has no orientation, so reflections cannot be left out; choose an affine group");
  kind.oriented = true;
  kind.name = "orientation-preserving " + kind.name;
  return kind;
}

}  // namespace curveproj::detail
