#pragma once

#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/draws.hpp"
#include "curveproj/core/options.hpp"
#include "curveproj/solve/solver.hpp"

namespace curveproj::detail {

/// The state of one search for cameras or plane maps. Each orbit holds the entries of a matrix, row by row.
struct Search {
  Draws& draws;
  Field numbers = Field::real;
  /// Parallel cameras and affine maps, as opposed to central cameras and projective maps.
  bool affine = false;
  bool all = false;
  /// Off, only the complete route runs. The answers are the same.
  bool use_invariants = true;
  Solutions found{};

  /// Whether looking further could not improve the answer.
  [[nodiscard]] bool is_done() const { return all ? found.infinite : found.has_rational(); }
  /// Whether the answer is known, though a simpler witness might still turn up.
  [[nodiscard]] bool is_answered() const { return all ? found.infinite : !found.orbits.empty(); }
};

/// Why the answer is no, should a search have found nothing.
struct Otherwise {
  std::string reason;
  bool proved = false;
};

/// The points, each the entries of a matrix, that are of the kind sought. Their rank is known to be 3.
inline PointSet of_kind(PointSet set, bool affine) {
  if (set.size() == 0) return set;
  auto const matrix = reshaped(set.residues(), 3);
  int const last = matrix.column_count() - 1;
  if (affine) {
    for (int column = 0; column < last; ++column) set = set.where_zero(matrix(2, column).value());
    return set;
  }
  return last == 2 ? set : set.where_not_zero(expanded_determinant(without(matrix, -1, last)).value());
}

}  // namespace curveproj::detail
