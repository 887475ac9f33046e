#pragma once

namespace curveproj {

enum class CameraKind {
  central,              ///< The left 3×3 block of the matrix is invertible
  parallel,             ///< The matrix has rank 3 and last row (0, 0, 0, 1)
  orthographic,         ///< Parallel, and the first two rows of the left block are orthonormal
  scaled_orthographic,  ///< Orthographic, followed by a magnification
};

}  // namespace curveproj
