#pragma once

#include <Eigen/Core>
#include <Eigen/LU>

#include "curveproj/core/error.hpp"
#include "curveproj/fit/decomposition.hpp"

namespace curveproj {

CURVEPROJ_FIT_API CameraDecomposition decompose_camera(CameraMatrix const& matrix) {
  if (!matrix.allFinite()) throw InputError("the camera has an entry that is NaN or infinite");
  // The RQ decomposition, by Gram-Schmidt from the last row up. Each row is scaled first, so that no square
  // overflows or underflows.
  Eigen::Vector3d const scales = matrix.leftCols<3>().cwiseAbs().rowwise().maxCoeff();
  Eigen::Matrix3d upper = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d rotation;
  Eigen::Vector3d translation;
  for (int i = 2; i >= 0; --i) {
    Eigen::RowVector3d row = matrix.row(i).head<3>() / scales[i];
    double offset = matrix(i, 3) / scales[i];
    // The second pass removes what rounding left after the first.
    for (int pass = 0; pass < 2; ++pass) {
      for (int j = i + 1; j < 3; ++j) {
        double const part = row.dot(rotation.row(j));
        upper(i, j) += part;
        row -= part * rotation.row(j);
        offset -= part * translation[j];
      }
    }
    upper(i, i) = row.norm();
    if (scales[i] == 0 || upper(i, i) < 1e-15)
      throw InputError("the camera is not central: its left 3x3 block is singular");
    rotation.row(i) = row / upper(i, i);
    translation[i] = offset / upper(i, i);
  }
  if (rotation.determinant() < 0) {
    rotation *= -1;
    translation *= -1;
  }
  for (int i = 0; i < 3; ++i) upper.row(i) = upper.row(i) / upper(2, 2) * (scales[i] / scales[2]);
  return {upper, rotation, translation, -rotation.transpose() * translation};
}

}  // namespace curveproj
