#pragma once

// The camera that induces a given isomorphism of two curves, from their power series in one parameter.

#include <utility>
#include <vector>

#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/point_set.hpp"

namespace curveproj::detail {

/// A camera P satisfies P Γ = λ γ. If some combination of the image's coordinates γ is 1, then λ is a
/// combination of the object's coordinates Γ, and its four weights solve a linear system: each λ γ_j must be
/// such a combination too. Unless the image is a conic, they are unique up to scale.
class GermMatch {
 public:
  using Series = FormsOver<ModularResidue>;

  /// `terms` must exceed the sum of the two degrees, which is how often λ γ_j - P_j Γ can vanish.
  GermMatch(Series object, int terms, bool affine, Rng& rng)
      : object_(std::move(object)), terms_(terms), affine_(affine), rng_(rng) {
    auto const random = convert<ModularResidue>(random_matrix(terms, 4, rng));
    auto const square = coefficients(object_) * random;
    if (is_zero(determinant(square))) throw UnluckyPrime();
    to_weights_ = random * inverse(square);
  }

  /// Four random equations of the system. This matrix takes the image's coefficients, row after row, to their
  /// 16 coefficients.
  [[nodiscard]] Matrix<ModularResidue> random_equations() const {
    Matrix<ModularResidue> result(16, 3 * terms_);
    for (int row = 0; row < 4; ++row) {
      for (int j = 0; j < 3; ++j) {
        auto const functional = vanishing_on_object(affine_ && j == 2);
        for (int i = 0; i < 4; ++i) {
          for (int k = 0; k < terms_; ++k) {
            result(4 * row + i, j * terms_ + k) =
                dot(padded(object_[i], terms_ - k), std::vector(functional.begin() + k, functional.end()));
          }
        }
      }
    }
    return result;
  }

  /// The 4×4 matrix of some `random_equations`. It is singular where there is a camera.
  [[nodiscard]] Matrix<ModularResidue> system(Matrix<ModularResidue> const& equations,
                                              Series const& image) const {
    return reshaped(equations * flattened(coefficients(image)), 4);
  }

  /// The camera that the first three equations of a system give.
  [[nodiscard]] Matrix<ModularResidue> camera(Matrix<ModularResidue> const& system,
                                              Series const& image) const {
    auto const lambda =
        transformed(Matrix<ModularResidue>{cross_product(without(system, 3, -1))}, object_)[0];
    Series seen;
    for (auto const& f : image) seen.push_back(series_product(lambda, f, terms_));
    return coefficients(seen) * to_weights_;
  }

  /// The cameras, at those roots of the series' modulus where there is one.
  [[nodiscard]] PointSet cameras(Series const& image, ModularPolynomial const& modulus) const {
    auto const matrix = system(random_equations(), image);
    return PointSet::of(modulus, flattened(camera(matrix, image)))
        .where_zero(expanded_determinant(matrix).value());
  }

 private:
  [[nodiscard]] Matrix<ModularResidue> coefficients(Series const& series) const {
    return coefficient_matrix(series, terms_);
  }

  /// A random linear form on series that is zero on the object's coordinates, or on the last one alone.
  [[nodiscard]] std::vector<ModularResidue> vanishing_on_object(bool last_alone) const {
    auto functional = convert<ModularResidue>(random_matrix(1, terms_, rng_).rows()[0]);
    auto values = coefficients(object_) * functional;
    for (int i = 0; i < 3 && last_alone; ++i) values[i] = 0;
    auto const excess = to_weights_ * values;
    for (int k = 0; k < terms_; ++k) functional[k] = functional[k] - excess[k];
    return functional;
  }

  Series object_;
  int terms_;
  bool affine_;
  Rng& rng_;
  Matrix<ModularResidue> to_weights_;  // Takes a combination of the object's coordinates to its weights.
};

/// f(u τ), for each of the series.
template <Ring R>
FormsOver<R> rescaled(FormsOver<R> series, R const& u) {
  for (auto& f : series) {
    R scale = 1;
    f = applied(f, [&](R const& coefficient) { return coefficient * std::exchange(scale, scale * u); });
  }
  return series;
}

}  // namespace curveproj::detail
