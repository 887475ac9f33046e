#pragma once

// A source that lies in a plane or a line fixes a matrix only there. The others are that one plus V H, where
// the rows of H are the hyperplanes that hold the source, and V is free.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/search.hpp"
#include "curveproj/solve/detail/square_root.hpp"

namespace curveproj::detail {

using Vectors = std::vector<std::vector<Algebraic>>;

/// a + factor · b.
inline std::vector<Algebraic> plus(std::vector<Algebraic> a, Algebraic const& factor,
                                   std::vector<Algebraic> const& b) {
  for (int i = 0; i < count(a); ++i) a[i] = a[i] + factor * b[i];
  return a;
}

/// The homogeneous vector with a zero in place of its last entry: of a hyperplane, its normal.
inline std::vector<Algebraic> at_infinity(std::vector<Algebraic> vector) {
  vector.back() = 0;
  return vector;
}

/// Gram and Schmidt's process on hyperplanes or directions, without square roots.
inline Vectors orthogonalised(Vectors rows) {
  for (int i = 0; i < count(rows); ++i) {
    for (int j = 0; j < i; ++j) {
      auto const normal = at_infinity(rows[j]);
      rows[i] = plus(rows[i], -dot(rows[i], normal) / dot(normal, normal), rows[j]);
    }
    rows[i] = primitive(rows[i]);
  }
  return rows;
}

/// An orthogonal basis of the directions within all the hyperplanes, as points at infinity with `size`
/// entries.
inline Vectors directions_in(Vectors hyperplanes, int size) {
  hyperplanes.emplace_back(size).back() = 1;
  return orthogonalised(kernel(Matrix<Algebraic>(std::move(hyperplanes))));
}

/// What a conformal kind asks of a matrix that is known along some orthogonal directions alone. `spare` is an
/// unknown of no other use.
template <Ring R>
std::vector<R> equations_along(std::vector<std::vector<R>> directions, Matrix<R> const& matrix,
                               MatrixKind const& kind, R const& spare) {
  bool const unit = kind.scale == MatrixKind::Scale::unit_length;
  auto const part = kind.linear_part(matrix);
  auto const w2 = square(matrix.rows().back().back());
  std::vector<std::vector<R>> images;
  std::vector<R> lengths;
  for (auto& e : directions) {
    e.pop_back();
    images.push_back(part * e);
    lengths.push_back(dot(e, e));
  }
  std::vector<R> equations{spare};
  if (kind.is_camera() && kind.affine) {
    if (!unit) return equations;
    // L Lᵀ = w² I, so with b the images of two unit directions, D = w² I - Σ b bᵀ is v vᵀ for the image v of
    // the normal. That is real exactly when det D is zero and the trace of D is a square.
    Matrix<R> rest(2, 2);
    for (int i = 0; i < 4; ++i) {
      rest(i / 2, i % 2) = (i % 3 == 0 ? w2 * lengths[0] * lengths[1] : R(0)) -
                           lengths[1] * images[0][i / 2] * images[0][i % 2] -
                           lengths[0] * images[1][i / 2] * images[1][i % 2];
    }
    return {expanded_determinant(rest), square(spare) - rest(0, 0) - rest(1, 1)};
  }
  for (int i = 0; i < count(images); ++i) {
    for (int j = 0; j < i; ++j) equations.push_back(dot(images[i], images[j]));
    equations.push_back(unit ? dot(images[i], images[i]) - w2 * lengths[i]
                             : dot(images[i], images[i]) * lengths[0] -
                                   dot(images[0], images[0]) * lengths[i]);
  }
  return equations;
}

/// The matrix with its action on the normal of one of some orthogonal hyperplanes multiplied by a factor.
inline Matrix<Algebraic> scaled_across(Matrix<Algebraic> const& matrix,
                                       std::vector<Algebraic> const& hyperplane, Algebraic const& factor) {
  auto const normal = at_infinity(hyperplane);
  auto rows = matrix.rows();
  for (auto& row : rows) row = plus(row, (factor - 1) * dot(row, normal) / dot(normal, normal), hyperplane);
  return Matrix<Algebraic>(std::move(rows));
}

/// A completion of full rank. The minors are linear in each column of V, so if there is one, then one has a
/// single small entry in each column, or none.
inline std::optional<Matrix<Algebraic>> of_full_rank(Matrix<Algebraic> const& partial,
                                                     Vectors const& hyperplanes, MatrixKind const& kind) {
  int const choices = kind.affine ? kind.rows : kind.rows + 1;
  int patterns = 1;
  for (int i = 0; i < count(hyperplanes); ++i) patterns *= choices;
  for (int attempt = 0; attempt < 4 * patterns; ++attempt) {
    auto rows = partial.rows();
    for (int i = 0, pattern = attempt; i < count(hyperplanes); ++i, pattern /= choices) {
      int const row = choices - 1 - pattern % choices;
      if (pattern % choices > 0) rows[row] = plus(rows[row], 1 + attempt / patterns, hyperplanes[i]);
    }
    if (Matrix<Algebraic> matrix(std::move(rows)); !all_zero(kind.minors(matrix))) return matrix;
  }
  return std::nullopt;
}

/// Completes a matrix to a conformal kind by Cholesky's method, one hyperplane at a time. With the matrix
/// zero on the normals, D = λ I - L Lᵀ must be the sum of v vᵀ over the images v of the unit normals. For any
/// z, one v may be D z / √(zᵀ D z); for the last normal, that is the only choice but for its sign.
class ConformalCompletion {
 public:
  ConformalCompletion(Vectors hyperplanes, Search const& search, bool all)
      : hyperplanes_(std::move(hyperplanes)),
        search_(search),
        kind_(search.kind),
        all_(all && hyperplanes_.size() == 1) {}

  Solutions of(Candidate partial) {
    for (int i = 0; i < count(hyperplanes_); ++i)
      partial.matrix = scaled_across(partial.matrix, hyperplane(i, partial), 0);
    extend(partial.orbit(), count(hyperplanes_));
    found_.infinite = !found_.orbits.empty() && hyperplanes_.size() > 1;
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::vector<Algebraic> hyperplane(int index, Candidate const& candidate) const {
    return mapped(Matrix<Algebraic>{hyperplanes_[index]}, candidate.generator).rows()[0];
  }

  /// `left` normals are still without an image.
  void extend(Orbit const& orbit, int left) {
    if (!all_ && !found_.orbits.empty()) return;
    auto const partial = Candidate::of(primitive(orbit), kind_.rows, search_.coefficients);
    if (left == 0 || kind_.contains(partial.matrix)) {
      if (search_.admits(orbit)) found_.add({{orbit}});
      return;
    }
    auto const part = kind_.linear_part(partial.matrix);
    auto const gram = part * part.transposed();
    Algebraic trace;
    for (int i = 0; i < gram.row_count(); ++i) trace = trace + gram(i, i);
    Algebraic const w = partial.matrix.rows().back().back();
    if (kind_.scale == MatrixKind::Scale::unit_length) return add_normal(partial, square(w), left);
    if (gram.row_count() == kind_.columns - 1)
      return add_normal(partial, trace / (gram.row_count() - left), left);
    if (left == 2) return add_normal(partial, trace.is_zero() ? 1 : trace, left);
    // For a scaled orthographic camera, λ is an eigenvalue. It rides along as one more coordinate, λ / w.
    auto p = plus(partial.orbit(), 2 * w - 1, partial.orbit());
    p.push_back(trace);
    Orbit q(p.size());
    q.back() = 1;
    for (auto point : with_square_root(p, q, square(trace) - 4 * expanded_determinant(gram), search_.numbers,
                                       search_.rng)) {
      Algebraic const ratio = point.back();
      point.pop_back();
      add_normal(Candidate::of(point, kind_.rows, search_.coefficients), ratio * point.back(), left);
    }
  }

  void add_normal(Candidate const& partial, Algebraic const& lambda, int left) {
    auto const part = kind_.linear_part(partial.matrix);
    int const size = part.row_count();
    std::vector<Algebraic> image;
    Algebraic length;
    for (int choice = 1; length.is_zero(); ++choice) {
      if (choice == 1 << size) return;
      std::vector<Algebraic> z(size);
      for (int i = 0; i < size; ++i) z[i] = choice >> i & 1;
      image = plus(plus(z, lambda - 1, z), -1, part * (part.transposed() * z));
      length = dot(z, image);
    }
    if (kind_.inverse_intrinsics) image = inverse(convert<Algebraic>(*kind_.inverse_intrinsics)) * image;
    image.resize(kind_.rows);
    auto const plane = hyperplane(left - 1, partial);
    Candidate const change{Matrix<Algebraic>{image}.transposed() * Matrix<Algebraic>{plane},
                           partial.generator};
    for (auto const& orbit :
         with_square_root(change.orbit(), partial.orbit(), length * dot(plane, at_infinity(plane)),
                          search_.numbers, search_.rng))
      extend(orbit, left - 1);
  }

  Vectors hyperplanes_;  // Orthogonal, in the field of the radicals.
  Search const& search_;
  MatrixKind const& kind_;
  bool all_;
  Solutions found_;
};

/// The matrices that the search admits and that agree with `partial` on the hyperplanes, of which there are
/// at most two if the kind is conformal. Unless `all` is set, one is enough.
inline Solutions completions(Candidate partial, Vectors hyperplanes, Search const& search, bool all) {
  auto const& kind = search.kind;
  if (kind.is_metric()) hyperplanes = orthogonalised(hyperplanes);
  if (kind.conformal) return ConformalCompletion(std::move(hyperplanes), search, all).of(std::move(partial));
  if (!hyperplanes.empty()) {
    hyperplanes = mapped(Matrix<Algebraic>(hyperplanes), partial.generator).rows();
    auto matrix = of_full_rank(partial.matrix, hyperplanes, kind);
    if (!matrix) return {};
    if (kind.is_metric()) {
      auto const volume = power(matrix->rows().back().back(), kind.rows - 1);
      matrix =
          scaled_across(*matrix, hyperplanes[0], volume / expanded_determinant(kind.linear_part(*matrix)));
    }
    partial.matrix = std::move(*matrix);
  }
  auto orbit = partial.orbit();
  bool admitted = !search.is_strict() || search.admits(orbit);
  if (!admitted && kind.oriented && !hyperplanes.empty()) {
    partial.matrix = scaled_across(partial.matrix, hyperplanes[0], -1);
    admitted = search.admits(orbit = partial.orbit());
  }
  if (!admitted) return {};
  return {{std::move(orbit)}, !hyperplanes.empty()};
}

/// Whether some root of a matrix that is right on a plane has a completion of the kind, at far less cost than
/// finding one. It says nothing of arcs.
inline bool has_completion(Candidate const& partial, Matrix<Algebraic> const& directions,
                           Search const& search) {
  auto const& kind = search.kind;
  std::vector<Algebraic> values;
  if (kind.conformal)
    values = equations_along(mapped(directions, partial.generator).rows(), partial.matrix, kind, Algebraic());
  Algebraic trace;
  if (kind.is_camera() && kind.scale == MatrixKind::Scale::unit_length)
    trace = -std::exchange(values.back(), 0);
  if (!all_zero(values)) return false;
  if (search.numbers == Field::complex) return true;
  auto const roots = embeddings(partial.field(), Field::real);
  return std::any_of(roots.begin(), roots.end(), [&](FieldPointer const& root) {
    return is_generator_of(search.coefficients, embedded(partial.generator, root)) &&
           embedded(trace, root).sign() >= 0;
  });
}

/// Takes in the completions of the solutions of a system, whose outputs are partial matrices.
inline void solve_and_complete(System& system, Vectors const& hyperplanes, Search& search) {
  auto const complete = [&](Orbit const& orbit, bool all) {
    return completions(Candidate::of(orbit, search.kind.rows, search.coefficients), hyperplanes, search, all);
  };
  Search partial = search;
  partial.found = {};
  partial.admits = [&](Orbit const& orbit) { return !complete(orbit, false).orbits.empty(); };
  partial.solve(system);
  for (auto const& orbit : partial.found.orbits) search.found.add(complete(orbit, search.all));
  search.found.infinite = search.found.infinite || partial.found.infinite;
}

}  // namespace curveproj::detail
