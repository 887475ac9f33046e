#pragma once

// The genus of a plane curve with any singularities, its differentials without poles, and its functions with
// at most simple poles at infinity, from the integral closure of its coordinate ring modulo a prime (Trager).

#include <utility>
#include <vector>

#include "curveproj/model/modular_curve.hpp"

namespace curveproj::detail {

class Normalisation {
 public:
  explicit Normalisation(ModularCurve const& curve) : curve_(curve.equation()) {
    for (int i = 0; i < curve_.degree(); ++i) basis_.push_back(Bivariate::monomial(1, i));
    auto const discriminant = resultant(curve_, curve_.derivative());
    if (discriminant.degree() != curve_.degree() * (curve_.degree() - 1)) throw UnluckyPrime();
    auto const singular = square_free_part(gcd(discriminant, discriminant.derivative()));
    while (singular.degree() > 0 && enlarge(singular)) checkpoint();
    for (auto const& element : basis_)
      conductor_ = conductor_ * square(divide_exact(denominator_, element.leading()));
    reduce_at_infinity();
  }

  /// The norm of the zeros that all adjoints share, which are at the singular points.
  [[nodiscard]] ModularPolynomial const& conductor() const { return conductor_; }

  [[nodiscard]] int genus() const {
    int sum = 1;
    for (auto const& element : basis_) sum += pole_order(element) - 1;
    return sum;
  }

  /// A basis of the functions with at most simple poles, all at infinity. Each is multiplied by ∂F/∂y, which
  /// makes it a polynomial.
  [[nodiscard]] std::vector<Bivariate> sections() const {
    std::vector<Bivariate> result;
    for (auto const& element : basis_) {
      if (pole_order(element) > 1) continue;
      result.push_back(over_denominator(element * curve_.derivative()));
      if (pole_order(element) == 0) result.push_back(result.back() * ModularPolynomial::variable());
    }
    return result;
  }

  /// A basis of the A for which A dx / (∂F/∂y) has no pole. They have degree d - 3 at most, and the trace of
  /// f A / (∂F/∂y) is a polynomial for every integral f.
  [[nodiscard]] std::vector<Bivariate> adjoints() const {
    int const d = curve_.degree();
    std::vector<Bivariate> monomials;
    std::vector<std::vector<Modular>> fractional_parts;
    auto products = basis_;
    for (int j = 0; j <= d - 3; ++j) {
      for (int i = 0; i + j <= d - 3; ++i) {
        auto const x_power = ModularPolynomial::monomial(1, i);
        monomials.push_back(Bivariate::monomial(x_power, j));
        auto& row = fractional_parts.emplace_back();
        for (auto const& f : products) {
          auto const part = padded(divide(f[d - 1] * x_power, denominator_).remainder, denominator_.degree());
          row.insert(row.end(), part.begin(), part.end());
        }
      }
      for (auto& f : products) f = divide(f * Bivariate::variable(), curve_).remainder;
    }
    std::vector<Bivariate> result;
    for (auto const& weights : kernel(Matrix<Modular>(std::move(fractional_parts)).transposed()))
      result.push_back(dot(convert<Bivariate>(convert<ModularPolynomial>(weights)), monomials));
    return result;
  }

 private:
  using Vector = std::vector<ModularPolynomial>;

  [[nodiscard]] int pole_order(Bivariate const& element) const {
    return total_degree(element) - denominator_.degree();
  }

  [[nodiscard]] Bivariate over_denominator(Bivariate const& f) const {
    return divide_exact(divide(f, curve_).remainder, Bivariate(denominator_));
  }

  /// The coordinates of f in a basis whose element i has degree i in y.
  static Vector coordinates(Bivariate f, std::vector<Bivariate> const& basis) {
    Vector result(basis.size());
    for (int i = count(basis) - 1; i >= 0; --i) {
      result[i] = divide_exact(f[i], basis[i].leading());
      f = f - basis[i] * result[i];
    }
    return result;
  }

  /// The combinations of `basis_` whose weights every row annihilates modulo q, again as a triangular basis.
  [[nodiscard]] std::vector<Bivariate> solutions(std::vector<Vector> rows, ModularPolynomial const& q) const {
    int const size = count(basis_);
    std::vector<Vector> hermite(size, Vector(size));
    for (int i = 0; i < size; ++i) hermite[i][i] = q;
    for (auto& row : rows) {
      checkpoint();
      for (int i = 0; i < size; ++i) {
        for (int j = i; j < size; ++j) row[j] = divide(row[j], q).remainder;
        while (!row[i].is_zero()) {
          auto const quotient = divide(row[i], hermite[i][i]).quotient;
          for (int j = i; j < size; ++j) row[j] = divide(row[j] - quotient * hermite[i][j], q).remainder;
          if (!row[i].is_zero()) std::swap(row, hermite[i]);
        }
      }
    }
    // The columns of q times the inverse of the triangular matrix.
    std::vector<Bivariate> result(size);
    for (int column = 0; column < size; ++column) {
      Vector weights(size);
      for (int i = column; i >= 0; --i) {
        weights[i] = divide_exact((i == column ? q : 0) - dot(hermite[i], weights), hermite[i][i]);
        result[column] = result[column] + basis_[i] * weights[i];
      }
    }
    return result;
  }

  /// Replaces the ring by the multipliers of the radical of q. False if there are no new ones: then it is
  /// normal.
  bool enlarge(ModularPolynomial const& q) {
    int const size = count(basis_);
    // The trace of f is the coefficient of y^(d-1) in f ∂F/∂y.
    std::vector<Vector> traces(size, Vector(size));
    for (int i = 0; i < size; ++i) {
      auto const dual = over_denominator(basis_[i] * curve_.derivative());
      for (int j = 0; j <= i; ++j) traces[i][j] = traces[j][i] = over_denominator(dual * basis_[j])[size - 1];
    }
    auto const radical = solutions(std::move(traces), q);
    std::vector<Vector> products;
    for (auto const& generator : radical) {
      std::vector<Vector> columns;
      for (auto const& element : basis_)
        columns.push_back(coordinates(over_denominator(element * generator), radical));
      auto const rows = Matrix<ModularPolynomial>(std::move(columns)).transposed();
      products.insert(products.end(), rows.rows().begin(), rows.rows().end());
    }
    auto larger = solutions(std::move(products), q);
    bool grew = false;
    for (int i = 0; i < size; ++i)
      grew = grew || larger[i].leading().degree() < basis_[i].leading().degree() + q.degree();
    if (!grew) return false;
    denominator_ = denominator_ * q;
    auto common = denominator_;
    for (auto const& element : larger) {
      for (auto const& coefficient : element.coefficients()) common = gcd(common, coefficient);
    }
    denominator_ = divide_exact(denominator_, common);
    for (int i = 0; i < size; ++i) basis_[i] = divide_exact(larger[i], Bivariate(common));
    return true;
  }

  /// Makes the leading terms, by total degree, independent (a weak Popov form), so pole orders add up.
  void reduce_at_infinity() {
    std::vector<Bivariate> placed(basis_.size());
    for (auto element : basis_) {
      for (;;) {
        checkpoint();
        int const degree = total_degree(element);
        int j = element.degree();
        while (element[j].is_zero() || element[j].degree() + j < degree) --j;
        if (placed[j].is_zero() || total_degree(placed[j]) > degree) std::swap(placed[j], element);
        if (element.is_zero()) break;
        element = element - placed[j] * divide(element[j], placed[j][j]).quotient;
      }
    }
    basis_ = std::move(placed);
  }

  Bivariate curve_;
  std::vector<Bivariate> basis_;  // Over `denominator_`, a basis of the ring over the polynomials in x.
  ModularPolynomial denominator_ = 1;
  ModularPolynomial conductor_ = 1;
};

/// The genus of an absolutely irreducible plane curve.
inline int genus(RationalMultivariate const& equation, Draws& draws) {
  if (equation.degree() < 3) return 0;
  return vote(draws, [&] { return std::vector{Normalisation(ModularCurve(equation, draws)).genus()}; })[0];
}

}  // namespace curveproj::detail
