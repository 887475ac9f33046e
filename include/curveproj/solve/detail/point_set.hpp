#pragma once

// Finite sets of points modulo the prime in force, which need not have coordinates in the prime field.

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/residue.hpp"
#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::detail {

/// One point for each root of a monic, square-free polynomial: the values of the coordinates there.
struct PointSet {
  ModularPolynomial modulus = 1;
  std::vector<ModularPolynomial> coordinates{};
  /// Optional: a function of the point that has shorter values than the coordinates, to index a large set by.
  ModularPolynomial label{};

  [[nodiscard]] static PointSet of(ModularPolynomial const& modulus,
                                   std::vector<ModularResidue> const& values) {
    return {modulus, applied(values, [](ModularResidue const& value) { return value.value(); })};
  }

  [[nodiscard]] int size() const { return modulus.degree(); }

  [[nodiscard]] std::vector<ModularResidue> residues() const {
    auto const ring = ModularResidue::generator(modulus);
    return applied(coordinates, [&](ModularPolynomial const& coordinate) { return ring.with(coordinate); });
  }

  /// The points where a function vanishes, and those where it does not.
  [[nodiscard]] PointSet where_zero(ModularPolynomial const& f) const {
    return {gcd(modulus, f), coordinates, label};
  }
  [[nodiscard]] PointSet where_not_zero(ModularPolynomial const& f) const {
    return {divide_exact(modulus, gcd(modulus, f)), coordinates, label};
  }
};

/// The union of two sets with coprime moduli.
inline PointSet united(PointSet const& a, PointSet const& b) {
  if (a.size() == 0 || b.size() == 0) return a.size() == 0 ? b : a;
  auto const ring = ModularResidue::generator(b.modulus);
  auto const inverse = ring.with(a.modulus).inverse();
  PointSet result{a.modulus * b.modulus};
  for (int i = 0; i < count(a.coordinates); ++i) {
    auto const step = ring.with(b.coordinates[i] - a.coordinates[i]) * inverse;
    result.coordinates.push_back(a.coordinates[i] + a.modulus * step.value());
  }
  return result;
}

/// The powers of one element u of a finite algebra, up to the first that depends on the earlier ones.
class PowerBasis {
 public:
  using Vector = std::vector<Modular>;

  /// The algebra's unit is the first basis vector.
  PowerBasis(int dimension, std::function<Vector(Vector const&)> const& times_u)
      : dimension_(dimension), powers_(dimension) {
    Vector power(static_cast<std::size_t>(dimension));
    power[0] = 1;
    for (int exponent = 0;; ++exponent, power = times_u(power)) {
      auto row = tagged(power);
      row[dimension + exponent] = 1;
      row = powers_.reduce(std::move(row));
      minimal_ = ModularPolynomial(Vector(row.begin() + dimension, row.end()));
      if (!powers_.add(std::move(row))) return;
    }
  }

  [[nodiscard]] ModularPolynomial const& minimal_polynomial() const { return minimal_; }

  /// The element as a polynomial in u, if it is one.
  [[nodiscard]] std::optional<ModularPolynomial> express(Vector const& element) const {
    auto const row = powers_.reduce(tagged(element));
    if (!all_zero(Vector(row.begin(), row.begin() + dimension_))) return std::nullopt;
    return -ModularPolynomial(Vector(row.begin() + dimension_, row.end()));
  }

 private:
  /// With room to record which powers were combined.
  [[nodiscard]] Vector tagged(Vector vector) const {
    vector.resize(2 * static_cast<std::size_t>(dimension_) + 1);
    return vector;
  }

  int dimension_;
  Echelon<Modular> powers_;
  ModularPolynomial minimal_;
};

/// Row j holds the sums over all points of `values[j]` times the powers 0 to n - 1 of u, for a set of n.
/// Each sum is a linear form that depends on a high power, at a product with a low one (Shoup).
inline Matrix<Modular> power_sums(ModularResidue const& u, std::vector<ModularResidue> const& values) {
  auto const& f = u.modulus();
  int const n = f.degree();

  std::vector<std::vector<Modular>> products;
  ModularResidue low = 1;
  int steps = 0;
  for (; steps * steps * count(values) < 3 * n && steps < n; ++steps, low = low * u) {
    for (auto const& v : values) products.push_back(padded(v.value() * low.value(), 2 * n - 1));
  }
  Matrix<Modular> const table(std::move(products));
  Matrix<Modular> sums(count(values), n);
  // The sums of g x^k are the coefficients of g f' / f at infinity.
  auto const reciprocal = series_quotient<Modular>(1, reversed(f, n), 2 * n - 1);
  auto high = u.with(f.derivative());
  for (int start = 0; start < n; start += steps, high = high * low) {
    checkpoint();
    auto const block = table * padded(reversed(high.value(), n - 1) * reciprocal, 2 * n - 1);
    for (int i = 0; i < count(block) && start + i / count(values) < n; ++i)
      sums(i % count(values), start + i / count(values)) = block[i];
  }
  return sums;
}

/// The monic polynomial whose roots are the distinct values of u on a set, by Newton's identities.
inline ModularPolynomial minimal_polynomial(ModularResidue const& u) {
  auto const sums = power_sums(u, {u}).rows()[0];
  int const n = count(sums);
  std::vector<Modular> coefficients(n + 1, 1);
  for (int k = 1; k <= n; ++k) {
    DotProduct<Modular> sum;
    for (int i = 1; i <= k; ++i) sum.add(sums[i - 1], coefficients[n - k + i]);
    coefficients[n - k] = -sum.value() / k;
  }
  return square_free_part(ModularPolynomial(std::move(coefficients)));
}

/// The distinct points among `coordinates`, indexed by the roots of the minimal polynomial of u; none
/// if u does not tell the points apart.
inline std::optional<PointSet> indexed_by(ModularResidue const& u, std::vector<ModularResidue> coordinates) {
  PointSet result{minimal_polynomial(u)};
  if (result.size() < u.modulus().degree()) {
    Rng weights(Modular::prime());
    auto finer = u;
    for (auto const& x : coordinates) finer = finer + x * weights.element();
    if (minimal_polynomial(finer).degree() != result.size()) return std::nullopt;
  }
  // The sum of v / (T - u) over the points has the minimal polynomial as its denominator (Rouillier).
  coordinates.emplace_back(1);
  auto const sums = power_sums(u, coordinates);
  auto const ring = ModularResidue::generator(result.modulus);
  auto const numerator = [&](int row) {
    auto const& list = sums.rows()[row];
    ModularPolynomial const series(std::vector(list.rend() - result.size(), list.rend()));
    return ring.with(shifted_down(series * result.modulus, result.size()));
  };
  auto const scale = numerator(count(coordinates) - 1).inverse();
  for (int j = 0; j + 1 < count(coordinates); ++j)
    result.coordinates.push_back((numerator(j) * scale).value());
  return result;
}

}  // namespace curveproj::detail
