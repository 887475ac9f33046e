#pragma once

#include <initializer_list>
#include <vector>

#include "curveproj/algebra/ring.hpp"

namespace curveproj {

/// A dense matrix over the ring R.
template <Ring R>
class Matrix {
 public:
  using Row = std::vector<R>;

  Matrix() = default;
  /// The zero matrix.
  Matrix(int rows, int columns);
  explicit Matrix(std::vector<Row> rows);
  Matrix(std::initializer_list<Row> rows) : Matrix(std::vector<Row>(rows)) {}

  [[nodiscard]] static Matrix identity(int size);

  [[nodiscard]] int row_count() const { return detail::count(rows_); }
  [[nodiscard]] int column_count() const { return columns_; }
  [[nodiscard]] std::vector<Row> const& rows() const { return rows_; }
  [[nodiscard]] R& operator()(int row, int column) { return rows_.at(row).at(column); }
  [[nodiscard]] R const& operator()(int row, int column) const { return rows_.at(row).at(column); }

  [[nodiscard]] Matrix transposed() const;

  friend Row operator*(Matrix const& a, Row const& column) { return a.times_column(column); }
  friend Matrix operator*(Matrix const& a, Matrix const& b) { return a.times(b); }
  friend bool operator==(Matrix const&, Matrix const&) = default;

 private:
  [[nodiscard]] Row times_column(Row const& column) const;
  [[nodiscard]] Matrix times(Matrix const& other) const;

  std::vector<Row> rows_;  // Each has `columns_` entries.
  int columns_ = 0;
};

template <ExactField F>
[[nodiscard]] int rank(Matrix<F> const& matrix);

/// A basis of the columns v with matrix * v = 0.
template <ExactField F>
[[nodiscard]] std::vector<std::vector<F>> kernel(Matrix<F> const& matrix);

template <ExactField F>
[[nodiscard]] F determinant(Matrix<F> const& matrix);

template <ExactField F>
[[nodiscard]] Matrix<F> inverse(Matrix<F> const& matrix);

}  // namespace curveproj

#include "curveproj/algebra/impl/matrix.hpp"
