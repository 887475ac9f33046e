#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"
#include "curveproj/geometry/curve.hpp"

namespace curveproj {

/// A map from N-space to M-space: M + 1 rows of N + 1 entries, acting on columns (x, y, [z,] 1). It is
/// defined up to a factor, and its entries lie in one number field.
template <std::size_t N, std::size_t M = 2>
requires PlaneOrSpace<N> && PlaneOrSpace<M>
class Transformation {
 public:
  template <class T>
  using Rows = std::array<std::array<T, N + 1>, M + 1>;

  explicit Transformation(Matrix<Algebraic> matrix) : matrix_(std::move(matrix)) {
    if (matrix_.row_count() != M + 1 || matrix_.column_count() != N + 1) {
      throw InputError("the matrix must have " + std::to_string(M + 1) + " rows of " + std::to_string(N + 1) +
                       " entries");
    }
    Algebraic const a = generator();
    for (auto const& entry : detail::flattened(matrix_))
      static_cast<void>(entry - a);  // Throws for a second field.
  }
  Transformation(std::initializer_list<std::vector<Algebraic>> rows)
      : Transformation(Matrix<Algebraic>(rows)) {}

  [[nodiscard]] Matrix<Algebraic> const& matrix() const { return matrix_; }
  [[nodiscard]] Algebraic const& operator()(int row, int column) const { return matrix_(row, column); }

  /// The number a in which the entries are polynomials; zero when they are all rational.
  [[nodiscard]] Algebraic generator() const {
    return detail::generator_of(detail::field_of(detail::flattened(matrix_)));
  }
  [[nodiscard]] bool is_rational() const { return generator().is_rational(); }
  [[nodiscard]] bool is_real() const { return generator().generator_interval().has_value(); }
  /// Whether the last row is (0, ..., 0, w): a parallel camera, or an affine map.
  [[nodiscard]] bool is_affine() const {
    auto const& last = matrix_.rows()[M];
    return detail::all_zero(std::vector(last.begin(), last.end() - 1)) && !last.back().is_zero();
  }

  /// The entries, all scaled by a power of two if that is needed to fit the range of a double.
  [[nodiscard]] Rows<std::complex<double>> to_complex() const {
    Algebraic const step = Integer(Integer(1) << 900U);
    auto entries = detail::flattened(matrix_);
    for (;;) {
      Rows<std::complex<double>> rows{};
      double largest = 0;
      for (std::size_t i = 0; i < entries.size(); ++i) {
        largest = std::max(largest, std::abs(rows[i / (N + 1)][i % (N + 1)] = entries[i].to_complex()));
      }
      if ((largest > 1e-150 && largest < 1e150) || detail::all_zero(entries)) return rows;
      for (auto& entry : entries) entry = largest > 1 ? entry / step : entry * step;
    }
  }
  /// Like `to_complex`. Throws unless the map is real.
  [[nodiscard]] Rows<double> to_double() const {
    if (!is_real()) throw InputError("the matrix is not real; convert it with to_complex");
    Rows<double> rows{};
    auto const entries = to_complex();
    for (std::size_t i = 0; i < (M + 1) * (N + 1); ++i)
      rows[i / (N + 1)][i % (N + 1)] = entries[i / (N + 1)][i % (N + 1)].real();
    return rows;
  }

  /// The centre of a central camera. Throws if it is at infinity.
  [[nodiscard]] std::array<Algebraic, 3> center() const requires(N > M) {
    auto const point = detail::cross_product(matrix_);
    if (point[3].is_zero()) throw InputError("the camera's centre is at infinity; ask for its direction");
    return {point[0] / point[3], point[1] / point[3], point[2] / point[3]};
  }
  /// The direction along which a parallel camera projects. Throws if the centre is not at infinity.
  [[nodiscard]] std::array<Algebraic, 3> direction() const requires(N > M) {
    auto point = detail::cross_product(matrix_);
    if (!point[3].is_zero() || detail::all_zero(point))
      throw InputError("the camera has no direction of projection");
    Algebraic const last = point[detail::last_not_zero(point)];
    for (auto& coordinate : point) coordinate = coordinate / last;
    point = detail::primitive(point);
    return {point[0], point[1], point[2]};
  }

  /// Whether the matrices are equal, entry by entry.
  friend bool operator==(Transformation const& a, Transformation const& b) {
    auto const field = detail::field_of(a.generator());
    auto const other = detail::field_of(b.generator());
    return (!field || !other || detail::same_field(*field, *other)) && a.matrix_ == b.matrix_;
  }

 private:
  Matrix<Algebraic> matrix_;
};

using Camera = Transformation<3>;
using PlaneMap = Transformation<2>;
using SpaceMap = Transformation<3, 3>;

/// t = numerator(s) / denominator(s): the parameter on the target at which the source's point s is seen.
struct Reparametrisation {
  Polynomial<Algebraic> numerator;
  Polynomial<Algebraic> denominator;
};

/// The motion X → R X + t from the object's coordinates to those of a camera, which looks along z.
struct Pose {
  Matrix<Algebraic> rotation{};  ///< R, with determinant 1
  std::array<Algebraic, 3>
      translation{};    ///< t. An orthographic camera leaves its depth free; that is 0 here
  Algebraic scale = 1;  ///< The magnification of a scaled orthographic camera
};

/// A pose whose R and t are still to be divided by one number. In a large field that multiplies their digits.
struct PoseMultiple {
  Pose pose{};
  Algebraic divisor = 1;
};

}  // namespace curveproj
