#pragma once

namespace curveproj {

/// The maps that count. Euclidean and similar ones include reflections.
enum class Group {
  affine,      ///< Invertible, with last row (0, ..., 0, 1)
  projective,  ///< Any invertible matrix
  euclidean,   ///< Affine, and keeping lengths
  similarity,  ///< Affine, and keeping angles
  equiaffine,  ///< Affine, with determinant 1 or -1
};

}  // namespace curveproj
