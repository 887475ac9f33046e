#pragma once

// Linear conditions on a matrix, over a number field or modulo a prime.

#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/completion.hpp"

namespace curveproj::detail {

/// The matrix takes the point into the hyperplane.
struct Incidence {
  std::vector<Algebraic> point;
  std::vector<Algebraic> hyperplane;
};

/// Adds those that take the point to a multiple of the image, which is zero if the image is.
inline void add_incidences(std::vector<Incidence>& list, std::vector<Algebraic> const& point,
                           std::vector<Algebraic> const& image) {
  int const pivot = last_not_zero(image);
  for (int i = 0; i < count(image); ++i) {
    if (i == pivot) continue;
    auto& plane = list.emplace_back(Incidence{point, std::vector<Algebraic>(image.size())}).hyperplane;
    plane[i] = pivot < 0 ? 1 : image[pivot];
    if (pivot >= 0) plane[pivot] = -image[i];
  }
}

/// The matrices of a kind's shape that meet some conditions. Their entries are taken row after row.
template <ExactField F>
class LinearConditions {
 public:
  explicit LinearConditions(MatrixKind const& kind)
      : rows_(kind.rows), size_(kind.rows * kind.columns), conditions_(size_) {
    for (int i = size_ - kind.columns; kind.affine && i + 1 < size_; ++i) {
      std::vector<F> row(size_);
      row[i] = 1;
      conditions_.add(std::move(row));
    }
  }

  void require(std::vector<F> const& point, std::vector<F> const& hyperplane) {
    std::vector<F> row;
    row.reserve(size_);
    for (auto const& weight : hyperplane) {
      for (auto const& x : point) row.push_back(weight * x);
    }
    conditions_.add(std::move(row));
  }

  [[nodiscard]] int dimension() const { return size_ - conditions_.rank(); }

  /// The member that has these entries wherever an entry is free.
  [[nodiscard]] Matrix<F> member(std::vector<F> entries) const {
    for (int i = conditions_.rank() - 1; i >= 0; --i) {
      int const pivot = conditions_.pivots()[i];
      entries[pivot] = 0;
      entries[pivot] = -dot(conditions_.rows()[i], entries);
    }
    return reshaped(entries, rows_);
  }

  [[nodiscard]] std::vector<std::vector<F>> basis() const { return kernel(Matrix<F>(conditions_.rows())); }

 private:
  int rows_;
  int size_;
  Echelon<F> conditions_;
};

/// No conditions but that the normals of the source's hyperplanes go to zero, as `completions` allows.
inline LinearConditions<Algebraic> on_span(Vectors const& hyperplanes, MatrixKind const& kind) {
  std::vector<Incidence> list;
  for (auto const& plane : hyperplanes)
    add_incidences(list, at_infinity(plane), std::vector<Algebraic>(kind.rows));
  LinearConditions<Algebraic> conditions(kind);
  for (auto const& [point, plane] : list) conditions.require(point, plane);
  return conditions;
}

/// Takes in the completions of the one matrix that some conditions `on_span` leave.
inline void add_sole_member(LinearConditions<Algebraic> const& conditions, Vectors const& hyperplanes,
                            Search& search) {
  Candidate const partial{reshaped(conditions.basis()[0], search.kind.rows),
                          generator_of(search.coefficients)};
  if (!search.kind.affine || !partial.matrix.rows().back().back().is_zero())
    search.found.add(completions(partial, hyperplanes, search, search.all));
}

/// Takes in the matrices that send each first path to its second, parameter for parameter, if those fix one.
/// A view that was made by projecting control points is of this sort, however much of it coincides.
inline void try_equal_parameters(std::vector<std::pair<Forms, Forms>> const& paths,
                                 Vectors const& hyperplanes, Search& search) {
  auto conditions = on_span(hyperplanes, search.kind);
  for (auto const& [from, to] : paths) {
    for (int u = 0; u <= degree_of(from) + degree_of(to) && conditions.dimension() > 1; ++u) {
      checkpoint();
      std::vector<Incidence> list;
      add_incidences(list, point_at(from, Algebraic(u)), point_at(to, Algebraic(u)));
      for (auto const& [point, plane] : list) conditions.require(point, plane);
    }
  }
  if (conditions.dimension() == 1) add_sole_member(conditions, hyperplanes, search);
}

}  // namespace curveproj::detail
