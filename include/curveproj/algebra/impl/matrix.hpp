#pragma once

#include <cstddef>
#include <utility>

#include "curveproj/algebra/matrix.hpp"
#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"

namespace curveproj::detail {

/// A basis in row echelon form that grows one vector at a time.
template <ExactField F>
class Echelon {
 public:
  /// Pivots lie in the first `width` columns; any further columns only follow the row operations.
  explicit Echelon(int width) : width_(width) {}

  /// The vector less its part along the basis.
  [[nodiscard]] std::vector<F> reduce(std::vector<F> vector) const {
    checkpoint();
    for (std::size_t i = 0; i < rows_.size(); ++i) eliminate(vector, i);
    return vector;
  }

  /// Adds the vector to the basis, unless it is in the span already.
  bool add(std::vector<F> vector) {
    vector = reduce(std::move(vector));
    int pivot = 0;
    while (pivot < width_ && is_zero(vector[pivot])) ++pivot;
    if (pivot == width_) return false;
    F const inverse = F(1) / vector[pivot];
    for (auto& entry : vector) entry = entry * inverse;
    rows_.push_back(std::move(vector));
    pivots_.push_back(pivot);
    return true;
  }

  /// Brings the basis to reduced form, with ascending pivots.
  void normalise() {
    for (std::size_t i = rows_.size(); i-- > 0;) {
      checkpoint();
      for (std::size_t above = 0; above < i; ++above) eliminate(rows_[above], i);
    }
    for (std::size_t i = 1; i < rows_.size(); ++i) {
      for (std::size_t j = i; j > 0 && pivots_[j] < pivots_[j - 1]; --j) {
        std::swap(pivots_[j], pivots_[j - 1]);
        std::swap(rows_[j], rows_[j - 1]);
      }
    }
  }

  [[nodiscard]] int rank() const { return count(rows_); }
  [[nodiscard]] std::vector<std::vector<F>> const& rows() const { return rows_; }
  [[nodiscard]] std::vector<int> const& pivots() const { return pivots_; }

 private:
  void eliminate(std::vector<F>& vector, std::size_t index) const {
    auto const& row = rows_[index];
    F const factor = vector[pivots_[index]];
    if (is_zero(factor)) return;
    for (std::size_t j = pivots_[index]; j < row.size(); ++j) vector[j] = vector[j] - factor * row[j];
  }

  int width_;
  std::vector<std::vector<F>> rows_;  // Each is 1 at its pivot, and 0 at the pivots of earlier rows.
  std::vector<int> pivots_;
};

/// The reduced echelon basis of the span of the rows.
template <ExactField F>
Echelon<F> echelon(Matrix<F> const& matrix) {
  Echelon<F> basis(matrix.column_count());
  for (auto const& row : matrix.rows()) basis.add(row);
  basis.normalise();
  return basis;
}

template <Ring R, std::invocable<R const&> Function>
auto applied(Matrix<R> const& matrix, Function const& function) {
  return Matrix(applied(matrix.rows(), [&](std::vector<R> const& row) { return applied(row, function); }));
}

template <Ring S, Ring R>
Matrix<S> convert(Matrix<R> const& matrix) {
  return Matrix<S>(applied(matrix.rows(), [](std::vector<R> const& row) { return convert<S>(row); }));
}

/// The matrix without one row and one column; -1 names none.
template <Ring R>
Matrix<R> without(Matrix<R> const& matrix, int row, int column) {
  auto rows = matrix.rows();
  if (row >= 0) rows.erase(rows.begin() + row);
  if (column >= 0) {
    for (auto& rest : rows) rest.erase(rest.begin() + column);
  }
  return Matrix<R>(std::move(rows));
}

/// The entries, row after row.
template <Ring R>
std::vector<R> flattened(Matrix<R> const& matrix) {
  std::vector<R> entries;
  for (auto const& row : matrix.rows()) entries.insert(entries.end(), row.begin(), row.end());
  return entries;
}

/// The matrix with the given number of rows and these entries, row after row.
template <Ring R>
Matrix<R> reshaped(std::vector<R> const& entries, int rows) {
  Matrix<R> result(rows, count(entries) / rows);
  for (int i = 0; i < count(entries); ++i)
    result(i / result.column_count(), i % result.column_count()) = entries[i];
  return result;
}

/// The determinant without division, by Laplace's expansion: for sizes up to 4 or so.
template <Ring R>
R expanded_determinant(Matrix<R> const& matrix) {
  if (matrix.row_count() <= 1) return matrix.row_count() == 0 ? R(1) : matrix(0, 0);
  R sum(0);
  for (int j = 0; j < matrix.column_count(); ++j) {
    if (is_zero(matrix(0, j))) continue;
    R const term = matrix(0, j) * expanded_determinant(without(matrix, 0, j));
    sum = j % 2 == 0 ? R(sum + term) : R(sum - term);
  }
  return sum;
}

/// The signed maximal minors of n - 1 rows of length n: a vector that they all annihilate.
template <Ring R>
std::vector<R> cross_product(Matrix<R> const& rows) {
  std::vector<R> result;
  for (int j = 0; j < rows.column_count(); ++j) {
    R const minor = expanded_determinant(without(rows, -1, j));
    result.push_back(j % 2 == 0 ? minor : R(-minor));
  }
  return result;
}

/// The inverse times the determinant, without division.
template <Ring R>
Matrix<R> adjugate(Matrix<R> const& matrix) {
  std::vector<std::vector<R>> columns;
  for (int i = 0; i < matrix.row_count(); ++i) {
    columns.push_back(cross_product(without(matrix, i, -1)));
    for (auto& entry : columns.back()) entry = i % 2 == 0 ? entry : R(-entry);
  }
  return Matrix<R>(std::move(columns)).transposed();
}

template <Ring R>
R dot(std::vector<R> const& a, std::vector<R> const& b) {
  DotProduct<R> sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add(a[i], b[i]);
  return sum.value();
}

}  // namespace curveproj::detail

namespace curveproj {

template <Ring R>
Matrix<R>::Matrix(int rows, int columns) : columns_(columns) {
  if (rows < 0 || columns < 0) throw InputError("a matrix has a negative size");
  rows_.assign(static_cast<std::size_t>(rows), Row(static_cast<std::size_t>(columns), R(0)));
}

template <Ring R>
Matrix<R>::Matrix(std::vector<Row> rows)
    : rows_(std::move(rows)), columns_(rows_.empty() ? 0 : detail::count(rows_[0])) {
  for (auto const& row : rows_) {
    if (detail::count(row) != columns_) throw InputError("the rows of a matrix differ in length");
  }
}

template <Ring R>
Matrix<R> Matrix<R>::identity(int size) {
  Matrix result(size, size);
  for (int i = 0; i < size; ++i) result(i, i) = R(1);
  return result;
}

template <Ring R>
Matrix<R> Matrix<R>::transposed() const {
  Matrix result(columns_, row_count());
  for (int i = 0; i < row_count(); ++i) {
    for (int j = 0; j < columns_; ++j) result.rows_[j][i] = rows_[i][j];
  }
  return result;
}

template <Ring R>
std::vector<R> Matrix<R>::times_column(Row const& column) const {
  if (detail::count(column) != columns_) throw InputError("the sizes in a matrix product do not match");
  return detail::applied(rows_, [&](Row const& row) { return detail::dot(row, column); });
}

template <Ring R>
Matrix<R> Matrix<R>::times(Matrix const& other) const {
  Matrix const columns = other.transposed();
  Matrix result(row_count(), other.columns_);
  for (int i = 0; i < row_count(); ++i) result.rows_[i] = columns * rows_[i];
  return result;
}

template <ExactField F>
int rank(Matrix<F> const& matrix) {
  return detail::echelon(matrix).rank();
}

template <ExactField F>
std::vector<std::vector<F>> kernel(Matrix<F> const& matrix) {
  auto const basis = detail::echelon(matrix);
  std::vector<std::vector<F>> result;
  for (int column = 0, next = 0; column < matrix.column_count(); ++column) {
    if (next < basis.rank() && basis.pivots()[next] == column) {
      ++next;
      continue;
    }
    auto& vector = result.emplace_back(matrix.column_count(), F(0));
    vector[column] = F(1);
    for (int i = 0; i < next; ++i) vector[basis.pivots()[i]] = -basis.rows()[i][column];
  }
  return result;
}

template <ExactField F>
F determinant(Matrix<F> const& matrix) {
  if (matrix.row_count() != matrix.column_count()) throw InputError("only a square matrix has a determinant");
  detail::Echelon<F> basis(matrix.column_count());
  F result(1);
  for (auto const& row : matrix.rows()) {
    auto const rest = basis.reduce(row);
    if (!basis.add(rest)) return F(0);
    result = result * rest[basis.pivots().back()];
    for (int const earlier : basis.pivots()) result = earlier > basis.pivots().back() ? F(-result) : result;
  }
  return result;
}

template <ExactField F>
Matrix<F> inverse(Matrix<F> const& matrix) {
  int const size = matrix.row_count();
  if (size != matrix.column_count()) throw InputError("only a square matrix has an inverse");
  detail::Echelon<F> basis(size);
  for (int i = 0; i < size; ++i) {
    auto row = matrix.rows()[i];
    row.resize(2 * row.size(), F(0));
    row[size + i] = F(1);
    if (!basis.add(std::move(row))) throw InputError("a singular matrix has no inverse");
  }
  basis.normalise();
  auto rows = basis.rows();
  for (auto& row : rows) row.erase(row.begin(), row.begin() + size);
  return Matrix<F>(std::move(rows));
}

}  // namespace curveproj
