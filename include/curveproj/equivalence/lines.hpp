#pragma once

#include <vector>

#include "curveproj/decision/search.hpp"
#include "curveproj/model/model.hpp"

namespace curveproj::detail {

/// Affine coordinates, as rows: the curve's hyperplanes, then enough of x, y and z, then 1.
inline std::vector<std::vector<Rational>> adapted_coordinates(Model const& curve) {
  auto rows = curve.hyperplanes();
  int const size = count(rows[0]);
  Echelon<Rational> directions(size - 1);
  for (auto const& row : rows) directions.add(row);
  auto const units = Matrix<Rational>::identity(size);
  for (auto const& unit : units.rows()) {
    if (directions.add(unit)) rows.push_back(unit);
  }
  rows.push_back(units.rows().back());
  return rows;
}

/// Takes a line, or a planar curve in space, onto a line in the plane. There are always infinitely many ways.
inline void find_maps_onto_line(Model const& source, Model const& line, Search& search) {
  auto const from = adapted_coordinates(source);
  auto depth = from.back();
  if (from.size() == 4 && !search.kind.affine) {
    for (int j = 0; j < 4; ++j) depth[j] += from[1][j];
  }
  auto const map = inverse(Matrix<Rational>(adapted_coordinates(line))) *
                   Matrix<Rational>{from[0], from[from.size() - 2], depth};
  search.add({{convert<Algebraic>(flattened(map))}, true});
}

}  // namespace curveproj::detail
